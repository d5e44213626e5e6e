//! Passes over one column of floats.

use multiversion::multiversion;

use super::lanes::LANES;

/// The sum of the products, in an order that is the same on every machine.
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn dot(first: &[f64], second: &[f64]) -> f64 {
    let ((blocks, rest), (other_blocks, others)) =
        (first.as_chunks::<LANES>(), second.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in blocks.iter().zip(other_blocks) {
        (0..LANES).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + rest.iter().zip(others).map(|(a, b)| a * b).sum::<f64>()
}

/// Makes each entry of `column` the lesser of those of two others.
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn set_to_least(column: &mut [f64], first: &[f64], second: &[f64]) {
    for ((own, &a), &b) in column.iter_mut().zip(first).zip(second) {
        *own = if a < b { a } else { b };
    }
}

/// The clients from the nearest to the furthest. Distances that differ only in their last bits may
/// be out of order, which loosens a tangent but leaves it true.
pub(crate) fn rising_order(distances: &[f64]) -> impl DoubleEndedIterator<Item = usize> + use<> {
    let mask = distances.len().next_power_of_two() as u64 - 1;
    let mut keys: Vec<u64> =
        distances.iter().zip(0..).map(|(d, k)| d.abs().to_bits() & !mask | k).collect();
    keys.sort_unstable();
    keys.into_iter().map(move |key| (key & mask) as usize)
}
