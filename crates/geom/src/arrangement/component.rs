//! Splits curves into their irreducible components, each listed once.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use equiloc_exact::{Bilinear, Integer, Interval, Polynomial, Rational};

use super::Rectangle;

/// A line, or a hyperbola with both its branches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    /// Its equation, with coprime coefficients of which the first that is not zero is positive.
    pub curve: Bilinear,
    /// The curves of which it is a part, in order. A side of the rectangle may have none.
    pub sources: Vec<usize>,
}

impl Component {
    /// Its x, if it is a vertical line.
    pub fn vertical_at(&self) -> Option<Rational> {
        let [_, _, c, d] = self.curve.coefficients();
        (self.is_vertical() && !c.is_zero()).then(|| Rational::new(-d, c.clone()))
    }

    /// Its t over `x`; `None` at a pole, and for a vertical line.
    pub fn t_at(&self, x: &Rational) -> Option<Rational> {
        let [a, b, c, d] = self.curve.coefficients();
        root_at([a, b], [c, d], x)
    }

    /// Its x at the height `t`; `None` at a pole, and for a horizontal line.
    pub fn x_at(&self, t: &Rational) -> Option<Rational> {
        let [a, b, c, d] = self.curve.coefficients();
        root_at([a, c], [b, d], t)
    }

    pub(super) fn is_vertical(&self) -> bool {
        self.curve.coefficients()[..2].iter().all(Integer::is_zero)
    }

    /// The factor of t and the rest, as polynomials in x.
    pub(super) fn in_powers_of_t(&self) -> [Polynomial; 2] {
        let [a, b, c, d] = self.curve.coefficients();
        [[b, a], [d, c]].map(|part| Polynomial::from_coefficients(part.map(Integer::clone)))
    }
}

/// The y for which `factor`(z) · y + `rest`(z) = 0, where both are linear, highest power first.
fn root_at(factor: [&Integer; 2], rest: [&Integer; 2], z: &Rational) -> Option<Rational> {
    let [factor, rest] = [factor, rest].map(|[p, q]| p * z.numerator() + q * z.denominator());
    (!factor.is_zero()).then(|| Rational::new(-rest, factor))
}

/// Floats around the coefficients, on a common scale that keeps them from overflowing.
pub(super) fn enclose(curve: &Bilinear) -> [Interval; 4] {
    let bits = curve.coefficients().iter().map(Integer::bits).max().unwrap_or(0);
    let scale = Integer::one() << bits;
    curve.coefficients().each_ref().map(|c| Interval::quotient(c, &scale))
}

/// The line at the height `t`.
pub(super) fn horizontal(t: &Rational) -> Bilinear {
    Bilinear::new(0, t.denominator().clone(), 0, -t.numerator())
}

fn vertical(x: &Rational) -> Bilinear {
    Bilinear::new(0, 0, x.denominator().clone(), -x.numerator())
}

pub(super) fn components(curves: &[Bilinear], rectangle: &Rectangle) -> Vec<Component> {
    let sides = rectangle.x.iter().map(vertical).chain(rectangle.t.iter().map(horizontal));
    let mut sources: BTreeMap<_, _> = sides.map(|side| (side, Vec::new())).collect();
    for (index, curve) in curves.iter().enumerate() {
        for factor in factors(curve).iter().filter(|factor| meets(factor, rectangle)) {
            sources.entry(normalised(factor)).or_default().push(index);
        }
    }
    sources.into_iter().map(|(curve, sources)| Component { curve, sources }).collect()
}

fn factors(curve: &Bilinear) -> Vec<Bilinear> {
    let [a, b, c, _] = curve.coefficients();
    if curve.is_zero() {
        Vec::new()
    } else if !a.is_zero() && curve.is_separable() {
        vec![Bilinear::new(0, 0, a.clone(), b.clone()), Bilinear::new(0, a.clone(), 0, c.clone())]
    } else {
        vec![curve.clone()]
    }
}

/// A bilinear function has its least and greatest values at corners.
fn meets(curve: &Bilinear, rectangle: &Rectangle) -> bool {
    let signs: Vec<_> = rectangle.corners().map(|(x, t)| sign_at(curve, x, t)).collect();
    signs.iter().any(|sign| sign.is_le()) && signs.iter().any(|sign| sign.is_ge())
}

/// The sign of the curve's function at (x, t), without reducing any fraction.
pub(super) fn sign_at(curve: &Bilinear, x: &Rational, t: &Rational) -> Ordering {
    let [a, b, c, d] = curve.coefficients();
    let [factor, rest] = [[a, b], [c, d]].map(|[p, q]| p * x.numerator() + q * x.denominator());
    (factor * t.numerator() + rest * t.denominator()).sign()
}

fn normalised(curve: &Bilinear) -> Bilinear {
    let coefficients = curve.coefficients();
    let content = coefficients.iter().fold(Integer::zero(), |common, c| common.gcd(c));
    let is_negative = coefficients.iter().find(|c| !c.is_zero()).is_some_and(|c| c.sign().is_lt());
    let divisor = if is_negative { -content } else { content };
    let [a, b, c, d] = coefficients.each_ref().map(|c| c / &divisor);
    Bilinear::new(a, b, c, d)
}
