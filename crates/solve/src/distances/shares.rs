//! The clients' shares of the demand over one span, in floats.

use std::ops::{Add, Mul, Sub};

use equiloc_exact::{Integer, Interval};

use super::lanes::{Block, LANES};
use crate::problem::Span;

/// A client with a greater share is worth a look of its own in a histogram. It only affects speed.
const HEAVY_SHARE: f64 = 1.0 / 64.0;

/// A quotient that is not negative, with a relative error below 16 roundoffs, or else an absolute
/// one below 2⁻¹⁰⁰⁰. One that is too large for a float gives a float above 2¹⁰⁰⁰.
pub(crate) fn fraction(part: &Integer, whole: &Integer) -> f64 {
    let machine = |number: &Integer| i64::try_from(number.to_i128()?).ok();
    match machine(part).zip(machine(whole)) {
        Some((part, whole)) => part as f64 / whole as f64,
        None => Interval::quotient(part, whole).low().max(0.0),
    }
}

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
        let shift = pairs.as_flattened().iter().map(|pair| pair.change().abs() / 2.0).sum();
        let is_heavy = |&rank: &usize| pairs.as_flattened()[rank].greatest() > HEAVY_SHARE;
        let heavy = (0..order.len()).filter(is_heavy).collect();
        Self { blocks, pairs, shift, heavy, is_steady }
    }

    /// Each client's share.
    pub(crate) fn each(&self) -> &[Linear] {
        self.pairs.as_flattened()
    }
}
