//! Reads decimals and fractions exactly.

use std::str::FromStr;

use crate::{Integer, Rational};

/// The most digits that a decimal, or each part of a fraction, may have.
pub const MAX_DIGITS: usize = 4000;

/// The largest absolute value of a decimal exponent.
pub const MAX_EXPONENT: u32 = 4000;

/// Why a text is no number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseNumberError {
    /// The text is empty.
    #[error("the number is empty")]
    Empty,
    /// The text is neither a decimal nor a fraction.
    #[error("not a number; write a decimal such as 2.5 or 2.5e-1, or a fraction such as 32/19")]
    Malformed,
    /// A fraction over zero.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// More than [`MAX_DIGITS`] digits.
    #[error("the number has more digits than the limit of {MAX_DIGITS}")]
    TooManyDigits,
    /// An exponent beyond [`MAX_EXPONENT`].
    #[error("the exponent is beyond the limit of ±{MAX_EXPONENT}")]
    ExponentTooLarge,
}

impl FromStr for Integer {
    type Err = ParseNumberError;

    /// Reads decimal digits with an optional sign, of any length.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (negative, digits) = split_sign(text);
        let magnitude = is_digits(digits).then(|| Self::from_digits(digits)).flatten();
        let magnitude = magnitude.ok_or(ParseNumberError::Malformed)?;
        Ok(if negative { -magnitude } else { magnitude })
    }
}

impl FromStr for Rational {
    type Err = ParseNumberError;

    /// Reads `-0.25`, `2.5E-1`, `.5` or `32/19`. Nothing passes through a float.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.is_empty() {
            return Err(ParseNumberError::Empty);
        }
        let (negative, unsigned) = split_sign(text);
        let value = match short_decimal(unsigned) {
            Some((digits, places @ ..=19)) => Self::decimal(digits, places),
            _ => match unsigned.split_once('/') {
                Some((numerator, denominator)) => fraction(numerator, denominator)?,
                None => decimal(unsigned)?,
            },
        };
        Ok(if negative { -value } else { value })
    }
}

/// The digits of a number such as `12.5`, and how many of them follow the point.
/// Hidden and unstable: it serves the readers of this workspace.
#[doc(hidden)]
#[inline]
pub fn short_decimal(text: &str) -> Option<(u64, u32)> {
    let (mut digits, mut point) = (0_u64, None);
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits.checked_mul(10)?.checked_add(u64::from(byte - b'0'))?,
            b'.' if point.is_none() => point = Some(index),
            _ => return None,
        }
    }
    let places = point.map_or(0, |point| text.len() - point - 1);
    (text.len() > usize::from(point.is_some()) && text.len() <= 64)
        .then_some((digits, places as u32))
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The integer whose digits are those of `head` followed by those of `tail`.
fn join_digits(head: &str, tail: &str) -> Result<Integer, ParseNumberError> {
    let digits = || head.bytes().chain(tail.bytes());
    match head.len() + tail.len() {
        _ if !digits().all(|byte| byte.is_ascii_digit()) => Err(ParseNumberError::Malformed),
        0 => Err(ParseNumberError::Malformed),
        1..=19 => Ok(digits().fold(0, |sum, byte| sum * 10 + u64::from(byte - b'0')).into()),
        20..=MAX_DIGITS => [head, tail].concat().parse(),
        _ => Err(ParseNumberError::TooManyDigits),
    }
}

fn fraction(numerator: &str, denominator: &str) -> Result<Rational, ParseNumberError> {
    let (numerator, denominator) = (join_digits(numerator, "")?, join_digits(denominator, "")?);
    if denominator.is_zero() {
        return Err(ParseNumberError::ZeroDenominator);
    }
    Ok(Rational::new(numerator, denominator))
}

fn decimal(text: &str) -> Result<Rational, ParseNumberError> {
    let (mantissa, power) = match text.split_once(['e', 'E']) {
        Some((mantissa, power)) => (mantissa, Some(power)),
        None => (text, None),
    };
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = join_digits(whole, places)?;
    let shift = power.map_or(Ok(0), exponent)? - places.len() as i32;
    if shift == 0 {
        return Ok(digits.into());
    }
    let scale = Integer::from(10).pow(shift.unsigned_abs());
    Ok(if shift > 0 { (digits * scale).into() } else { Rational::new(digits, scale) })
}

fn exponent(text: &str) -> Result<i32, ParseNumberError> {
    let (negative, digits) = split_sign(text);
    if !is_digits(digits) {
        return Err(ParseNumberError::Malformed);
    }
    match digits.parse::<u32>() {
        Ok(size) if size <= MAX_EXPONENT => Ok(if negative { -(size as i32) } else { size as i32 }),
        _ => Err(ParseNumberError::ExponentTooLarge),
    }
}
