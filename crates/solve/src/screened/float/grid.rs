//! The slabs into which the scenarios are cut. How fine they are only affects speed.

use std::ops::Range;
use std::sync::Arc;

use crate::distances::Shares;
use crate::measure::Slab;

/// A slab that is cut stays in the list, so that an index always means the same slab. Every end is
/// dyadic, and so exact.
#[derive(Clone)]
pub(super) struct Grid {
    pub(super) slabs: Vec<Slab>,
    /// Whether profiles put the clients in their full order, and not just in buckets.
    pub(super) sorts_clients: bool,
}

impl Grid {
    /// All scenarios that may differ in G, in order, with so many parts to a span.
    pub(super) fn even(spans: &[Shares], parts: usize) -> Self {
        let of_span = |(span, shares): (usize, &Shares)| {
            cut(Slab { span, ends: [0.0, 1.0] }, if shares.is_steady { 1 } else { parts })
        };
        Self::of(spans.iter().enumerate().flat_map(of_span).collect())
    }

    pub(super) fn of(slabs: Vec<Slab>) -> Self {
        Self { slabs, sorts_clients: false }
    }

    /// Another grid, in which some slabs have given way to their halves.
    pub(super) fn halved(&self, is_halved: impl Fn(usize) -> bool) -> Self {
        let parts = |(index, &slab)| cut(slab, 1 + usize::from(is_halved(index)));
        Self::of(self.slabs.iter().enumerate().flat_map(parts).collect())
    }

    pub(super) fn len(&self) -> usize {
        self.slabs.len()
    }

    pub(super) fn all(&self) -> Arc<[usize]> {
        (0..self.len()).collect()
    }

    /// How many spans hold these slabs, which are in order of scenario.
    pub(super) fn spans_of(&self, slabs: &[usize]) -> usize {
        slabs.chunk_by(|&a, &b| self.slabs[a].span == self.slabs[b].span).count()
    }

    /// Whether G may change within a slab, and the ends of so many parts of it are floats.
    pub(super) fn can_cut(&self, spans: &[Shares], slab: usize, parts: usize) -> bool {
        let slab = self.slabs[slab];
        !spans[slab.span].is_steady && slab.width() >= parts as f64 * f64::EPSILON
    }

    /// Adds the equal parts of a slab, whose number is a power of 2.
    pub(super) fn cut(&mut self, slab: usize, parts: usize) -> Range<usize> {
        self.slabs.extend(cut(self.slabs[slab], parts));
        self.len() - parts..self.len()
    }
}

fn cut(slab: Slab, parts: usize) -> impl Iterator<Item = Slab> {
    let point = move |k: usize| slab.ends[0] + slab.width() * (k as f64 / parts as f64);
    (0..parts).map(move |k| Slab { ends: [point(k), point(k + 1)], ..slab })
}
