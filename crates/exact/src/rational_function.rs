//! Quotients of polynomials, in lowest terms.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Bounds, Interval, Polynomial, Rational};

/// A quotient of integer polynomials. The two share no factor, not even a constant one, and the
/// denominator has a positive leading coefficient, so equal functions are equal values.
///
/// Division by the zero function panics.
///
/// ```
/// use equiloc_exact::{Polynomial, RationalFunction};
/// let top = Polynomial::from_coefficients([-2, 0, 2]);
/// let bottom = Polynomial::from_coefficients([-4, 4]);
/// assert_eq!(RationalFunction::new(top, bottom).to_text("t"), "(t + 1)/2");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl RationalFunction {
    /// The quotient, reduced.
    ///
    /// # Panics
    /// If the denominator is zero.
    pub fn new(mut numerator: Polynomial, mut denominator: Polynomial) -> Self {
        assert!(!denominator.is_zero(), "division by zero");
        let common = numerator.gcd(&denominator);
        if common.degree() > 0 {
            numerator = numerator.divided_by(&common);
            denominator = denominator.divided_by(&common);
        }
        let content = numerator.content_with(denominator.content());
        let content = if denominator.leading().sign().is_lt() { -content } else { content };
        if !content.is_one() {
            numerator = numerator.without_factor(&content);
            denominator = denominator.without_factor(&content);
        }
        Self { numerator, denominator }
    }

    /// The variable itself.
    pub fn variable() -> Self {
        Polynomial::variable().into()
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// Whether this is the zero function.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The greater of the two degrees.
    pub fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree())
    }

    /// The value, if the function is constant.
    pub fn as_constant(&self) -> Option<Rational> {
        (self.degree() == 0)
            .then(|| Rational::new(self.numerator.leading(), self.denominator.leading()))
    }

    /// The value at `x`, or `None` at a pole. For an irrational point, see
    /// [`crate::Algebraic::image`].
    pub fn value_at(&self, x: &Rational) -> Option<Rational> {
        let [top, bottom] = [&self.numerator, &self.denominator].map(|part| {
            part.scaled_value(x) * x.denominator().pow((self.degree() - part.degree()) as u32)
        });
        (!bottom.is_zero()).then(|| Rational::new(top, bottom))
    }

    /// A polynomial whose roots are the points at which this function equals `level`. It has the
    /// sign of the function less `level`, times that of the denominator.
    pub fn numerator_less(&self, level: &Rational) -> Polynomial {
        &self.numerator * level.denominator() - &self.denominator * level.numerator()
    }

    /// Floats that enclose every value on `x`.
    pub fn enclose(&self, x: Interval) -> Interval {
        // One power of two for both parts keeps long coefficients within the range of floats.
        let shift = self.denominator.bits().saturating_sub(64) as isize;
        let [top, bottom] = [&self.numerator, &self.denominator].map(|part| {
            let terms = part.coefficients().iter().rev().map(|c| Interval::scaled(c, -shift));
            terms.reduce(|sum, term| sum * x + term).unwrap_or(Interval::point(0.0))
        });
        top / bottom
    }

    /// Rationals that enclose every value on `x`, or `None` if a pole may be near. They close in on
    /// the value as `x` narrows.
    pub fn bound(&self, x: &Bounds) -> Option<Bounds> {
        Some(&self.numerator.bound(x) * &self.denominator.bound(x).recip()?)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let Self { numerator: top, denominator: bottom } = self;
        Self::new(top.derivative() * bottom - top * bottom.derivative(), bottom * bottom)
    }

    /// The function `self(inner(t))`, or `None` if `inner` is constant at a pole.
    pub fn compose(&self, inner: &Self) -> Option<Self> {
        let [top, bottom] = [&self.numerator, &self.denominator]
            .map(|part| part.substitute(&inner.numerator, &inner.denominator, self.degree()));
        (!bottom.is_zero()).then(|| Self::new(top, bottom))
    }

    /// The function in the named variable: `(t^2 - 1)/(3t + 2)`.
    pub fn to_text(&self, variable: &str) -> String {
        let [top, bottom] = [&self.numerator, &self.denominator].map(|part| part.to_text(variable));
        if bottom == "1" {
            return top;
        }
        let top = if top.contains(' ') { format!("({top})") } else { top };
        match self.denominator.degree() {
            0 => format!("{top}/{bottom}"),
            _ => format!("{top}/({bottom})"),
        }
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Polynomial::constant(1) }
    }
}

impl From<&Rational> for RationalFunction {
    fn from(value: &Rational) -> Self {
        Self {
            numerator: Polynomial::constant(value.numerator().clone()),
            denominator: Polynomial::constant(value.denominator().clone()),
        }
    }
}

impl Add for &RationalFunction {
    type Output = RationalFunction;
    fn add(self, other: Self) -> RationalFunction {
        if self.denominator == other.denominator {
            let sum = &self.numerator + &other.numerator;
            return RationalFunction::new(sum, self.denominator.clone());
        }
        RationalFunction::new(
            &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            &self.denominator * &other.denominator,
        )
    }
}

impl Sub for &RationalFunction {
    type Output = RationalFunction;
    fn sub(self, other: Self) -> RationalFunction {
        self.add(&other.neg())
    }
}

impl Mul for &RationalFunction {
    type Output = RationalFunction;
    fn mul(self, other: Self) -> RationalFunction {
        RationalFunction::new(
            &self.numerator * &other.numerator,
            &self.denominator * &other.denominator,
        )
    }
}

impl Div for &RationalFunction {
    type Output = RationalFunction;
    fn div(self, other: Self) -> RationalFunction {
        RationalFunction::new(
            &self.numerator * &other.denominator,
            &self.denominator * &other.numerator,
        )
    }
}

impl Neg for &RationalFunction {
    type Output = RationalFunction;
    fn neg(self) -> RationalFunction {
        RationalFunction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

forward_field_operators!(RationalFunction);

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text("t"))
    }
}

debug_as_display!(RationalFunction);
