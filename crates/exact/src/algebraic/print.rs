//! Decimals, floats and radicals.

use std::fmt;

use super::{Algebraic, precisions};
use crate::polynomial::sum_text;
use crate::{Integer, Rational};

/// Squares of the integers below this are taken out of a radicand. Finding larger square factors
/// would mean factoring it.
const LARGEST_EXTRACTED: u32 = 1000;

/// A number of degree 2, as (constant + coefficient · √radicand) / denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Radical {
    /// The term without a root.
    pub constant: Integer,
    /// The factor of the root; not zero.
    pub coefficient: Integer,
    /// Positive, not a square, and free of the squares of small numbers.
    pub radicand: Integer,
    /// Positive.
    pub denominator: Integer,
}

impl Algebraic {
    /// The decimal with `digits` places after the point, correctly rounded, ties to even.
    pub fn to_decimal(&self, digits: u32) -> String {
        self.rounded(|value| value.to_decimal(digits))
    }

    /// The nearest float, ties to even.
    pub fn to_f64(&self) -> f64 {
        f64::from_bits(self.rounded(|value| value.to_f64().to_bits()))
    }

    /// Applies a monotone rounding whose steps are at rational points.
    fn rounded<T: PartialEq>(&self, round: impl Fn(&Rational) -> T) -> T {
        let settled = |bits| {
            let bounds = self.bounds(bits);
            let low = round(bounds.low());
            if low == round(bounds.high()) {
                return Some(low);
            }
            // Bounds never settle a rational that sits on a step.
            self.to_rational().map(|value| round(&value))
        };
        precisions().find_map(settled).expect("an irrational number is on no step")
    }

    /// The number in radicals, if its degree is 2.
    pub fn to_radical(&self) -> Option<Radical> {
        let minimal = self.minimal_polynomial();
        let [c, b, a] = minimal.coefficients() else { return None };
        let mut radicand = b * b - ((a * c) << 2);
        let is_upper = self.cmp_rational(&Rational::new(-b, a << 1)).is_gt();
        let mut coefficient = Integer::from(if is_upper { 1 } else { -1 });
        for factor in 2..LARGEST_EXTRACTED {
            let square = Integer::from(factor * factor);
            while (&radicand % &square).is_zero() {
                radicand /= &square;
                coefficient *= Integer::from(factor);
            }
        }
        let common = coefficient.gcd(b).gcd(&(a << 1));
        let [constant, coefficient, denominator] = [-b, coefficient, a << 1].map(|n| n / &common);
        Some(Radical { constant, coefficient, radicand, denominator })
    }
}

impl fmt::Display for Radical {
    /// Writes `(-9 + √417)/8`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms =
            [(&self.constant, String::new()), (&self.coefficient, format!("√{}", self.radicand))];
        let sum = sum_text(terms.into_iter());
        match (self.denominator.is_one(), self.constant.is_zero()) {
            (true, _) => f.write_str(&sum),
            (false, true) => write!(f, "{sum}/{}", self.denominator),
            (false, false) => write!(f, "({sum})/{}", self.denominator),
        }
    }
}

impl fmt::Display for Algebraic {
    /// Writes a fraction, a radical, or the minimal polynomial with an isolating interval.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.to_rational() {
            return write!(f, "{value}");
        }
        if let Some(radical) = self.to_radical() {
            return write!(f, "{radical}");
        }
        let (polynomial, bounds) = (self.minimal_polynomial(), self.isolating_interval());
        write!(
            f,
            "the root of {} in [{}, {}]",
            polynomial.to_text("z"),
            bounds.low(),
            bounds.high()
        )
    }
}

debug_as_display!(Algebraic);
