//! The bilinear function axt + bt + cx + d, and the curve on which it vanishes.

use std::fmt;

use crate::{Integer, Polynomial, Rational, RationalFunction};

/// The function axt + bt + cx + d with integer coefficients.
///
/// Its zeros form a hyperbola with asymptotes along the axes, a line, a vertical and a horizontal
/// line together, nothing, or the whole plane.
///
/// ```
/// use equiloc_exact::{Bilinear, Rational};
/// let curve = Bilinear::new(2, 0, 0, -1); // 2xt = 1
/// assert_eq!(curve.x_of_t().unwrap().value_at(&3.into()), Some(Rational::new(1, 6)));
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bilinear {
    coefficients: [Integer; 4],
}

impl Bilinear {
    /// The function axt + bt + cx + d.
    pub fn new(
        a: impl Into<Integer>,
        b: impl Into<Integer>,
        c: impl Into<Integer>,
        d: impl Into<Integer>,
    ) -> Self {
        Self { coefficients: [a.into(), b.into(), c.into(), d.into()] }
    }

    /// The function with these a, b, c and d, scaled by a positive factor to coprime integers.
    /// It has the same sign everywhere.
    pub fn from_rationals(coefficients: &[Rational; 4]) -> Self {
        let common = coefficients.iter().fold(Integer::one(), |m, c| m.lcm(c.denominator()));
        let scaled = coefficients.each_ref().map(|c| c.numerator() * (&common / c.denominator()));
        let content = scaled.iter().fold(Integer::zero(), |g, c| g.gcd(c)).max(Integer::one());
        Self { coefficients: scaled.map(|c| c / &content) }
    }

    /// a, b, c and d.
    pub fn coefficients(&self) -> &[Integer; 4] {
        &self.coefficients
    }

    /// Whether it vanishes on the whole plane.
    pub fn is_zero(&self) -> bool {
        self.coefficients.iter().all(Integer::is_zero)
    }

    /// Whether it is a function of x times a function of t, so that its curve holds only vertical
    /// and horizontal lines.
    pub fn is_separable(&self) -> bool {
        let [a, b, c, d] = &self.coefficients;
        a * d == b * c
    }

    /// The value at (x, t).
    pub fn value_at(&self, x: &Rational, t: &Rational) -> Rational {
        let [a, b, c, d] = self.coefficients.each_ref().map(Rational::from);
        (a * x + b) * t + c * x + d
    }

    /// x = −(bt + d)/(at + c), reduced, so without any horizontal line of the curve.
    /// `None` if the function does not depend on x.
    pub fn x_of_t(&self) -> Option<RationalFunction> {
        let [a, b, c, d] = &self.coefficients;
        solve([d, b], [c, a])
    }

    /// t = −(cx + d)/(ax + b), reduced, so without any vertical line of the curve.
    /// `None` if the function does not depend on t.
    pub fn t_of_x(&self) -> Option<RationalFunction> {
        let [a, b, c, d] = &self.coefficients;
        solve([d, c], [b, a])
    }
}

fn solve(constant: [&Integer; 2], factor: [&Integer; 2]) -> Option<RationalFunction> {
    let [constant, factor] =
        [constant, factor].map(|part| Polynomial::from_coefficients(part.map(Integer::clone)));
    (!factor.is_zero()).then(|| RationalFunction::new(-constant, factor))
}

impl fmt::Display for Bilinear {
    /// Writes `2xt - 3t + x - 1`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.coefficients.iter().zip(["xt", "t", "x", ""]);
        f.write_str(&crate::polynomial::sum_text(terms.map(|(c, name)| (c, name.to_owned()))))
    }
}

debug_as_display!(Bilinear);
