//! From measured floats to exact decimals, and to words.

use equiloc_crs::{Surface, Xy};
use equiloc_exact::{Integer, Rational};

/// Lengths are measured to so many decimal places: a millimetre, or a millionth of a plane's unit.
pub(crate) fn measured_places(surface: Surface) -> u32 {
    if surface == Surface::Plane { 6 } else { 3 }
}

/// The *step* to which lengths are rounded. Points that are closer than this are one.
pub(crate) fn step(surface: Surface) -> f64 {
    1.0 / steps_in_unit(surface) as f64
}

fn steps_in_unit(surface: Surface) -> u64 {
    10_u64.pow(measured_places(surface))
}

/// Each segment has a whole number of steps, and at least one, so that lengths add up exactly.
pub(crate) fn length(surface: Surface, line: &[Xy]) -> Rational {
    let scale = steps_in_unit(surface);
    let steps = line.windows(2).map(|pair| {
        Integer::from(((surface.distance(pair[0], pair[1]) * scale as f64).round() as u64).max(1))
    });
    Rational::new(steps.sum::<Integer>(), scale)
}

/// A length that only serves to compare.
pub(crate) fn rough_length(surface: Surface, line: &[Xy]) -> f64 {
    line.windows(2).map(|pair| surface.flat_distance(pair[0], pair[1])).sum()
}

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

pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}

pub(crate) fn shown_point([x, y]: Xy) -> String {
    format!("({x:?}, {y:?})")
}

pub(crate) fn shown_distance(surface: Surface, distance: f64) -> String {
    match surface {
        Surface::Plane if distance >= 100.0 || distance == 0.0 => format!("{distance:.0}"),
        Surface::Plane if distance >= 0.01 => format!("{distance:.3}"),
        Surface::Plane => format!("{distance:.1e}"),
        _ if distance >= 100.0 => format!("{distance:.0} m"),
        _ if distance >= 0.1 || distance == 0.0 => format!("{distance:.1} m"),
        _ => format!("{distance:.3} m"),
    }
}
