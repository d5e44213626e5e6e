//! Numbers in blocks, which the compiler turns into vector instructions.
//!
//! A loop over blocks is compiled for AVX2 as well, and chosen at run time. Both versions add in the
//! same order, so they give the same bits.

use std::array::from_fn;

pub(crate) const LANES: usize = 4;

/// A long sum is taken in parts of so many blocks, so that its rounding error stays small.
pub(super) const BLOCKS_IN_A_PART: usize = 1024;

/// The most roundings that a term passes in such a sum, for so many clients.
pub(crate) fn roundings_of_a_sum(clients: usize) -> usize {
    let part = BLOCKS_IN_A_PART * LANES;
    clients.min(part) + clients / part
}

/// One number for each of a few clients. It never straddles two cache lines.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct Block(pub(crate) [f64; LANES]);

impl Block {
    #[inline(always)]
    pub(super) fn all(value: f64) -> Self {
        Self([value; LANES])
    }
}

/// The values in blocks, the last of which is filled up with `padding`.
pub(crate) fn blocks(values: impl IntoIterator<Item = f64>, padding: f64) -> Vec<Block> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.resize(values.len().next_multiple_of(LANES), padding);
    values.as_chunks().0.iter().copied().map(Block).collect()
}

#[inline(always)]
pub(super) fn zip(a: Block, b: Block, operation: impl Fn(f64, f64) -> f64) -> Block {
    Block(from_fn(|lane| operation(a.0[lane], b.0[lane])))
}

/// Unlike [`f64::min`], it is one instruction. No distance is NaN.
#[inline(always)]
pub(super) fn least(a: Block, b: Block) -> Block {
    zip(a, b, |a, b| if a < b { a } else { b })
}

#[inline(always)]
pub(super) fn greatest(a: Block, b: Block) -> Block {
    zip(a, b, |a, b| if a > b { a } else { b })
}

/// Adds shares times values to the sums, at each end of a span.
#[inline(always)]
pub(super) fn accumulate(sums: &mut [Block; 2], shares: &[Block; 2], values: Block) {
    for end in 0..2 {
        sums[end] = zip(sums[end], zip(shares[end], values, |a, b| a * b), |a, b| a + b);
    }
}
