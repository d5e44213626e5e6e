//! The loops over all clients, in blocks that the compiler turns into vector instructions.
//!
//! Each is compiled for AVX2 as well, and chosen at run time. Both versions add in the same order,
//! so they give the same bits.

use std::array::from_fn;

use multiversion::multiversion;

pub(super) const LANES: usize = 4;

/// One number for each of a few clients. Lists are padded with clients that have no share.
pub(super) type Block = [f64; LANES];

/// A quantity that is linear in s, by its values at s = 0 and s = 1.
pub(super) type Linear = [f64; 2];

/// The clients' shares at s = 0 and s = 1.
pub(super) type ShareBlock = [Block; 2];

#[inline(always)]
fn accumulate(sums: &mut ShareBlock, shares: &ShareBlock, values: &Block) {
    for end in 0..2 {
        sums[end] = from_fn(|lane| sums[end][lane] + shares[end][lane] * values[lane]);
    }
}

/// Kept apart, or the compiler vectorises across the sums in place of the lanes.
#[inline(never)]
fn totals(sums: &[ShareBlock; 3]) -> [Linear; 3] {
    sums.map(|sum| sum.map(|lanes| lanes.iter().sum()))
}

/// Σ p · y for three lists y.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn weighted_sums(shares: &[ShareBlock], lists: [&[Block]; 3]) -> [Linear; 3] {
    let mut sums = [ShareBlock::default(); 3];
    for (((shares, a), b), c) in shares.iter().zip(lists[0]).zip(lists[1]).zip(lists[2]) {
        accumulate(&mut sums[0], shares, a);
        accumulate(&mut sums[1], shares, b);
        accumulate(&mut sums[2], shares, c);
    }
    totals(&sums)
}

/// Σ p, Σ p · middle and Σ p · swing over the clients whose middle is above `level`.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn sums_above(
    shares: &[ShareBlock],
    middles: &[Block],
    swings: &[Block],
    level: f64,
) -> [Linear; 3] {
    let mut sums = [ShareBlock::default(); 3];
    for ((shares, middle), swing) in shares.iter().zip(middles).zip(swings) {
        let counts: Block = from_fn(|lane| if middle[lane] > level { 1.0 } else { 0.0 });
        let counted: ShareBlock = from_fn(|end| from_fn(|lane| shares[end][lane] * counts[lane]));
        accumulate(&mut sums[0], &counted, &[1.0; LANES]);
        accumulate(&mut sums[1], &counted, middle);
        accumulate(&mut sums[2], &counted, swing);
    }
    totals(&sums)
}

/// A bit for each of up to 64 values, set if it is above `low` and not above `high`.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn mark_between(values: &[f64], low: f64, high: f64) -> u64 {
    let bit =
        |(index, &value): (usize, &f64)| u64::from((value > low) & (value <= high)) << (index & 63);
    values.iter().enumerate().map(bit).fold(0, |marks, bit| marks | bit)
}

/// Fills in the middle, swing and gap of each distance. `offsets` and `rests` are the distances of
/// a stretch's start, middle and end from the two ends of its edge.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn measure_stretch(
    near: &[f64],
    far: &[f64],
    [offsets, rests]: [[f64; 3]; 2],
    middles: &mut [f64],
    swings: &mut [f64],
    gaps: &mut [f64],
) {
    let outputs = middles.iter_mut().zip(swings).zip(gaps);
    for (((middle, swing), gap), (near, far)) in outputs.zip(near.iter().zip(far)) {
        let [first, halfway, last]: [f64; 3] = from_fn(|k| {
            let (one_way, other_way) = (near + offsets[k], far + rests[k]);
            if one_way < other_way { one_way } else { other_way }
        });
        *middle = halfway;
        *swing = (last - first) / 2.0;
        *gap = halfway - (first + last) / 2.0;
    }
}
