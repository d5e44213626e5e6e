//! The clients' shares of the demand over one span, in floats.

use std::ops::{Add, Mul, Sub};

use super::lanes::{BLOCKS_IN_A_PART, Block, LANES};
use super::rounding::fraction;
use crate::problem::Span;

/// A client with a greater part of what the heaviest leaves is worth a look of its own in a
/// histogram. It only affects speed.
const HEAVY_PART: f64 = 1.0 / 64.0;

/// More than the rounding error of one client's share in one scenario.
const SHARE_ERROR: f64 = 32.0 * f64::EPSILON;

/// A quantity that is linear in s, by its values at s = 0 and s = 1.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Linear(pub(crate) [f64; 2]);

impl Linear {
    /// If neither end is negative, the rounding error is relative to the result.
    pub(crate) fn at(self, s: f64) -> f64 {
        (1.0 - s) * self.0[0] + s * self.0[1]
    }

    /// Its derivative in s.
    pub(crate) fn change(self) -> f64 {
        self.0[1] - self.0[0]
    }

    /// Its least value between two values of s.
    pub(crate) fn least(self, ends: [f64; 2]) -> f64 {
        self.at(ends[0]).min(self.at(ends[1]))
    }

    pub(crate) fn greatest(self) -> f64 {
        self.0[0].max(self.0[1])
    }
}

impl Add for Linear {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }
}

impl Sub for Linear {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
    }
}

impl Mul<f64> for Linear {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|end| end * factor))
    }
}

/// The lists are padded with clients that have no share.
pub(crate) struct Shares {
    /// By block, then by end.
    pub(super) blocks: Vec<[Block; 2]>,
    /// By block, then by client.
    pub(super) pairs: Vec<[Linear; LANES]>,
    /// The most that the share of any set of clients changes over the span.
    pub(crate) shift: f64,
    /// The ranks of the clients that have much of the demand at an end of the span.
    pub(super) heavy: Vec<usize>,
    /// The share of the heaviest client at each end of the span.
    heaviest: [Linear; 2],
    /// Whether G is the same throughout the span.
    pub(crate) is_steady: bool,
}

impl Shares {
    /// `order` lists the clients as distances will.
    pub(crate) fn new(span: &Span, order: &[u32], is_steady: bool) -> Self {
        let mut pairs = vec![[Linear::default(); LANES]; order.len().div_ceil(LANES)];
        for (pair, &client) in pairs.as_flattened_mut().iter_mut().zip(order) {
            let weights = &span.weights[client as usize];
            *pair = Linear([0, 1].map(|end| fraction(&weights[end], &span.totals[end])));
        }
        let blocks =
            pairs.iter().map(|block| [0, 1].map(|end| Block(block.map(|p| p.0[end])))).collect();
        let moved = |part: &[[Linear; LANES]]| -> f64 {
            part.as_flattened().iter().map(|pair| pair.change().abs() / 2.0).sum()
        };
        let shift = pairs.chunks(BLOCKS_IN_A_PART).map(moved).sum();
        let heaviest = [0, 1].map(|end| {
            let all = pairs.as_flattened().iter();
            *all.max_by(|a, b| a.0[end].total_cmp(&b.0[end])).expect("there is a client")
        });
        let least = [0, 1].map(|end| HEAVY_PART * (1.0 - heaviest[end].0[end] + SHARE_ERROR));
        let is_heavy = |own: Linear| own.0[0] > least[0] || own.0[1] > least[1];
        let heavy = (0..order.len()).filter(|&rank| is_heavy(pairs.as_flattened()[rank])).collect();
        Self { blocks, pairs, shift, heavy, heaviest, is_steady }
    }

    pub(crate) fn has_heavy_client(&self) -> bool {
        !self.heavy.is_empty()
    }

    /// At least the share of all clients but some one, between two values of s.
    pub(crate) fn beside_heaviest(&self, ends: [f64; 2]) -> f64 {
        let [first, last] = self.heaviest.map(|share| share.least(ends));
        1.0 - first.max(last) + SHARE_ERROR
    }

    /// Each client's share.
    pub(crate) fn each(&self) -> &[Linear] {
        self.pairs.as_flattened()
    }
}
