//! Polynomials in u, the part of a span of time that has passed.

use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::Number;

/// Σₖ cₖ (1 − u)ᵈ⁻ᵏ uᵏ over a positive denominator, where d + 1 is the number of coefficients.
///
/// In this basis a linear function is its two end values, a product is a convolution, and
/// coefficients that are not negative show that the polynomial is not negative on [0, 1].
#[derive(Clone, Debug)]
pub struct Polynomial {
    coefficients: Vec<BigInt>,
    denominator: BigInt,
}

impl Polynomial {
    /// The linear function with these values at u = 0 and u = 1.
    pub(crate) fn linear(ends: [BigInt; 2]) -> Self {
        Self { coefficients: ends.into(), denominator: BigInt::one() }
    }

    pub(crate) fn times(&self, factor: &Number) -> Self {
        Self {
            coefficients: self.coefficients.iter().map(|c| c * factor.numerator()).collect(),
            denominator: &self.denominator * factor.denominator(),
        }
    }

    pub(crate) fn at(&self, u: &Number) -> Number {
        let rest = u.denominator() - u.numerator();
        let (mut sum, mut power) = (self.coefficients[0].clone(), BigInt::one());
        let mut denominator = self.denominator.clone();
        for coefficient in &self.coefficients[1..] {
            power *= u.numerator();
            sum = sum * &rest + coefficient * &power;
            denominator *= u.denominator();
        }
        Number::new(sum, denominator)
    }

    /// Whether this is shown not to be negative on [0, 1]. For a quadratic the test is complete.
    pub(crate) fn is_nonnegative(&self) -> bool {
        match &self.coefficients[..] {
            [a, b, c] if b.is_negative() => a.is_positive() && b * b <= 4 * a * c,
            all => !all.iter().any(Signed::is_negative),
        }
    }

    fn combine(&self, other: &Self, operation: fn(BigInt, BigInt) -> BigInt) -> Self {
        assert_eq!(self.coefficients.len(), other.coefficients.len(), "the degrees differ");
        let pairs = self.coefficients.iter().zip(&other.coefficients);
        if self.denominator == other.denominator {
            let coefficients = pairs.map(|(a, b)| operation(a.clone(), b.clone())).collect();
            return Self { coefficients, denominator: self.denominator.clone() };
        }
        let crossed = pairs.map(|(a, b)| operation(a * &other.denominator, b * &self.denominator));
        Self {
            coefficients: crossed.collect(),
            denominator: &self.denominator * &other.denominator,
        }
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: Self) -> Polynomial {
        self.combine(other, Add::add)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        self.combine(other, Sub::sub)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        let count = self.coefficients.len() + other.coefficients.len() - 1;
        let mut coefficients = vec![BigInt::zero(); count];
        for (i, a) in self.coefficients.iter().enumerate() {
            for (j, b) in other.coefficients.iter().enumerate() {
                coefficients[i + j] += a * b;
            }
        }
        Polynomial { coefficients, denominator: &self.denominator * &other.denominator }
    }
}

/// The substitution u = (1 − v)·start + v·end, which stretches a range of u to [0, 1].
pub(crate) struct Window {
    /// (1 − u)², (1 − u)u and u² as polynomials in v. They share one denominator.
    basis: [Polynomial; 3],
}

impl Window {
    pub(crate) fn new([start, end]: [&Number; 2]) -> Self {
        let denominator = start.denominator() * end.denominator();
        let ends = [start.numerator() * end.denominator(), end.numerator() * start.denominator()];
        let rests = ends.iter().map(|end| &denominator - end).collect();
        let rest = Polynomial { coefficients: rests, denominator: denominator.clone() };
        let u = Polynomial { coefficients: ends.into(), denominator };
        Self { basis: [&rest * &rest, &rest * &u, &u * &u] }
    }

    /// A quadratic in u as a quadratic in v.
    pub(crate) fn restrict(&self, quadratic: &Polynomial) -> Polynomial {
        assert_eq!(quadratic.coefficients.len(), self.basis.len(), "not a quadratic");
        let terms = || quadratic.coefficients.iter().zip(&self.basis);
        let coefficient = |k: usize| terms().map(|(c, basis)| c * &basis.coefficients[k]).sum();
        let denominator = &quadratic.denominator * &self.basis[0].denominator;
        Polynomial { coefficients: (0..3).map(coefficient).collect(), denominator }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quadratic(coefficients: [i32; 3]) -> Polynomial {
        Polynomial { coefficients: coefficients.map(BigInt::from).into(), denominator: 7.into() }
    }

    fn small_quadratics() -> impl Iterator<Item = Polynomial> {
        (0..343).map(|k| quadratic([k % 7 - 3, k / 7 % 7 - 3, k / 49 - 3]))
    }

    fn part(numerator: i32, denominator: i32) -> Number {
        Number::new(numerator.into(), denominator.into())
    }

    #[test]
    fn the_sign_test_is_complete_for_quadratics() {
        for p in small_quadratics() {
            let sampled = (0..=120).all(|k| !p.at(&part(k, 120)).is_negative());
            assert_eq!(p.is_nonnegative(), sampled, "{p:?}");
        }
    }

    #[test]
    fn operations_agree_with_values() {
        let (q, v) = (quadratic([2, -5, 1]).times(&part(-3, 4)), part(2, 7));
        let window = Window::new([&part(1, 3), &part(4, 5)]);
        for p in small_quadratics() {
            assert_eq!((&p + &q).at(&v), &p.at(&v) + &q.at(&v));
            assert_eq!((&p - &q).at(&v), &p.at(&v) - &q.at(&v));
            assert_eq!((&p * &q).at(&v), &p.at(&v) * &q.at(&v));
            assert_eq!(window.restrict(&p).at(&v), p.at(&part(7, 15)));
        }
    }
}
