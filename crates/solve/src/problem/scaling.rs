//! Rationals as integers over one denominator.

use std::borrow::Borrow;

use equiloc_exact::{Integer, Rational};

pub(super) fn common_denominator(numbers: impl Iterator<Item = impl Borrow<Rational>>) -> Integer {
    let mut common = Integer::one();
    for number in numbers.filter(|number| !number.borrow().is_integer()) {
        if !(&common % number.borrow().denominator()).is_zero() {
            common = common.lcm(number.borrow().denominator());
        }
    }
    common
}

/// The number times a multiple of its denominator.
pub(super) fn scaled(number: &Rational, scale: &Integer) -> Integer {
    match number.denominator() {
        denominator if denominator == scale => number.numerator().clone(),
        denominator => number.numerator() * (scale / denominator),
    }
}

/// The least common denominator, and the numerators over it.
pub(super) fn over_common_denominator(numbers: &[&Rational]) -> (Integer, Vec<Integer>) {
    let common = common_denominator(numbers.iter().copied());
    let numerators = numbers.iter().map(|number| scaled(number, &common)).collect();
    (common, numerators)
}
