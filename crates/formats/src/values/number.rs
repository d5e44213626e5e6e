//! The spellings of a number that every format allows.

use equiloc_exact::{Integer, MAX_DIGITS, MAX_EXPONENT, ParseNumberError, Rational};

/// Allows for blanks around the number, a typographic minus, and hexadecimal floats.
pub(crate) fn parse(text: &str) -> Result<Rational, ParseNumberError> {
    text.parse().or_else(|_| {
        let plain = text.trim().replace(['\u{2212}', '\u{2013}'], "-");
        hexadecimal(&plain.to_ascii_lowercase()).map_or_else(|| plain.parse(), Ok)
    })
}

/// `0x1.8p+1`, as C, Java, R and Python write a float that must lose nothing.
fn hexadecimal(text: &str) -> Option<Rational> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.strip_prefix("0x")?.split_once('p')?;
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= MAX_EXPONENT)?;
    if !(1..=MAX_DIGITS / 4).contains(&(whole.len() + places.len())) {
        return None;
    }
    let mut digits = Integer::from(0);
    for digit in whole.chars().chain(places.chars()) {
        digits = digits * Integer::from(16) + Integer::from(u64::from(digit.to_digit(16)?));
    }
    let shift = exponent - 4 * places.len() as i32;
    let scale = Integer::from(2).pow(shift.unsigned_abs());
    let value = if shift < 0 { Rational::new(digits, scale) } else { (digits * scale).into() };
    Some(if text.starts_with('-') { -value } else { value })
}

/// Whether this has nothing but digits, which holds for an empty text.
pub(crate) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of a whole number that was written as a float: `2.0`, `2,00`, `1e+05`, `1.5E7`.
/// No program writes a float as `007.0` or `12e3`, so those are none.
pub(crate) fn whole_float(text: &str) -> Option<String> {
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with('-')));
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) || is_digits(unsigned) {
        return None;
    }
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(usize::from(exponent.parse::<u8>().ok()?))),
        None => (unsigned, None),
    };
    let (whole, places) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let is_normal = match exponent {
        Some(exponent) => whole.len() == 1 && (whole != "0" || (exponent == 0 && mantissa != "0")),
        None => !places.is_empty() && (whole == "0" || !whole.starts_with('0')),
    };
    let (places, shift) = (places.trim_end_matches('0'), exponent.unwrap_or(0));
    (is_normal && is_digits(whole) && is_digits(places) && places.len() <= shift)
        .then(|| format!("{sign}{whole}{places:0<shift$}"))
}

/// A count or an index, which a data frame may have held as a float.
pub(crate) fn count(text: &str) -> Option<usize> {
    text.parse().ok().or_else(|| whole_float(text)?.parse().ok())
}
