//! Exact distances as floats, and how large those may be.

use equiloc_exact::{Integer, Interval};

use crate::problem::Table;

/// Bounds are void where a length or a distance is this great, so that nothing overflows.
pub(crate) const LONGEST: f64 = 1e30;

/// A quotient that is not negative, with a relative error below 16 roundoffs, or else an absolute
/// one below 2⁻¹⁰⁰⁰. One that is too large for a float gives a float above 2¹⁰⁰⁰.
pub(crate) fn fraction(part: &Integer, whole: &Integer) -> f64 {
    let machine = |number: &Integer| i64::try_from(number.to_i128()?).ok();
    match machine(part).zip(machine(whole)) {
        Some((part, whole)) => part as f64 / whole as f64,
        None => Interval::quotient(part, whole).low().max(0.0),
    }
}

/// For a measure of cover: a client is covered just if its float is at most this level. The columns
/// in floats are made to keep that promise.
pub(crate) fn cover_level(table: &Table) -> Option<f64> {
    let twice = (table.within.clone()? << 1) + Integer::one();
    Some(fraction(&twice, &(table.unit.clone() << 1)).min(2.0 * LONGEST))
}
