//! Seeded inputs that the benchmarks share.

use equiloc_exact::{Integer, Polynomial};

/// Polynomials whose coefficients are uniform among the integers of up to `bits` bits.
pub fn polynomials(degree: usize, bits: usize) -> impl Iterator<Item = Polynomial> {
    let mut state = degree as u64;
    let mut bit = move || {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x1405_7b7e_f767_814f);
        Integer::from(state >> 63)
    };
    let mut coefficient = move || (0..bits).fold(-bit(), |high, _| (high << 1) + bit());
    std::iter::repeat_with(move || {
        Polynomial::from_coefficients((0..=degree).map(|_| coefficient()))
    })
}
