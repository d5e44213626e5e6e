//! From measured floats to exact decimals.

use equiloc_exact::{Integer, Rational};

/// The decimal places that give a number of this size so many digits after its first. They are
/// at least 3, which is a millimetre where lengths are metres.
pub(crate) fn places(size: f64, digits: u32) -> u32 {
    (f64::from(digits) - size.abs().log10().floor()).clamp(3.0, 300.0) as u32
}

pub(crate) fn rounded(value: &Rational, places: u32) -> Rational {
    let scale = Integer::from(10).pow(places);
    let scaled = value * Rational::from(scale.clone()) + Rational::new(1, 2);
    Rational::new(scaled.floor(), scale)
}

/// A finite coordinate to 13 significant digits.
pub(crate) fn coordinate(value: f64) -> Rational {
    format!("{value:.12e}").parse().unwrap_or_else(|_| Rational::zero())
}
