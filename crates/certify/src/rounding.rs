//! Short numbers near given ones, which keep a certificate small and quick to check.

use equiloc_exact::{Algebraic, Integer, Rational};
use equiloc_verify::Number;

use crate::convert::{number, rational};

/// The simplest fraction in the middle third of an interval that is not a point.
pub(crate) fn middle([start, end]: &[Number; 2]) -> Number {
    let (start, end) = (rational(start), rational(end));
    let third = (&end - &start) / Rational::from(3);
    number(&simplest(&(start + &third), &(end - &third)))
}

/// The simplest fraction between two numbers, or the number itself if they are equal.
pub(crate) fn simplest(low: &Rational, high: &Rational) -> Rational {
    low.simplest_between(high).unwrap_or_else(|| low.clone())
}

/// Rationals on either side of `value` and at most `width` apart.
pub(crate) fn enclose(value: &Algebraic, width: &Rational) -> (Rational, Rational) {
    let mut bits = 64;
    loop {
        let bounds = value.bounds(bits);
        if bounds.high() - bounds.low() <= *width {
            return (bounds.low().clone(), bounds.high().clone());
        }
        bits *= 2;
    }
}

/// A simple fraction within `error` of `value`. Both lie in `range`, whose ends are kept as such.
pub(crate) fn approximate(value: &Algebraic, error: &Rational, range: [&Rational; 2]) -> Rational {
    let (low, high) = enclose(value, &(error / Rational::from(2)));
    let (low, high) = (high - error, low + error);
    match range {
        [start, _] if low <= *start => start.clone(),
        [_, end] if high >= *end => end.clone(),
        _ => simplest(&low, &high),
    }
}

/// The largest power of ten that is at most `value`, which is positive.
pub(crate) fn power_of_ten_below(value: &Rational) -> Rational {
    let digits = |integer: &Integer| integer.to_string().len() as u32;
    let power = |integer| Integer::from(10).pow(digits(integer));
    let guess = Rational::new(power(value.numerator()), power(value.denominator()));
    if guess <= *value { guess } else { guess / Rational::from(10) }
}

/// `count` times a power of ten, in the form that prints as a decimal.
pub(crate) fn decimal(count: Integer, unit: &Rational) -> Number {
    let numerator = (count * unit.numerator()).into();
    num_rational::BigRational::new_raw(numerator, unit.denominator().into()).into()
}

/// A positive number cut to its first three digits.
pub(crate) fn three_digits(value: &Rational) -> Number {
    let unit = power_of_ten_below(value) / Rational::from(100);
    decimal((value / &unit).floor(), &unit)
}
