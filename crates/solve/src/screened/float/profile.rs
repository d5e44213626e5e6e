//! True bounds on G over a stretch of a lot, for some slabs of a grid.

use crate::measure::LeafBound;

/// A linear function of s over one slab, by its values at the two ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SlabLine(pub(crate) [f64; 2]);

impl SlabLine {
    pub(crate) const TOP: Self = Self([f64::INFINITY; 2]);
    pub(crate) const BOTTOM: Self = Self([f64::NEG_INFINITY; 2]);

    /// The least that it is above the other.
    pub(crate) fn clearance(self, other: Self) -> f64 {
        (self.0[0] - other.0[0]).min(self.0[1] - other.0[1])
    }

    /// Twice its value at the middle of the slab.
    pub(crate) fn height(self) -> f64 {
        self.0[0] + self.0[1]
    }

    pub(crate) fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self([0, 1].map(|end| operation(self.0[end], other.0[end])))
    }

    /// The line over the `k`-th of some equal parts of its slab.
    pub(crate) fn part(self, k: usize, parts: usize) -> Self {
        let [first, last] = self.0;
        let at = |k: usize| first + (last - first) * (k as f64 / parts as f64);
        if self.height().is_finite() { Self([at(k), at(k + 1)]) } else { self }
    }

    pub(crate) fn greatest(self) -> f64 {
        self.0[0].max(self.0[1])
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// Its index in the grid.
    pub(crate) slab: usize,
    /// At most G on the whole stretch.
    pub(crate) floor: SlabLine,
    /// At most G at the middle of the stretch. Halving the stretch brings the floor up to this.
    pub(crate) middle: SlabLine,
    /// At least G at the middle of the stretch.
    pub(crate) ceiling: SlabLine,
}

/// Each bound holds with half the slack to spare, which pays for comparing them.
pub(crate) struct Profile {
    pub(crate) slabs: Vec<Bounds>,
    /// An end of the stretch, 0 or 1, at which G is less than at any other of its sites.
    pub(crate) only_best_end: Option<usize>,
    /// Whether it has the clients in buckets, where their full order would give closer bounds.
    pub(crate) has_buckets: bool,
    /// About how many turns the stretch has. It only affects speed.
    pub(crate) turns: f64,
    /// The most that G is above the greater of its values at the two ends of the stretch.
    pub(crate) bulge: f64,
    /// For a vertex: the most that G falls for each unit of the way from it.
    pub(crate) slope: f64,
    /// A lesser such slope, with the distance up to which it holds.
    pub(crate) gentle_slope: Option<(f64, f64)>,
    /// For a vertex: that of each slab, if the measure has any.
    pub(crate) leaf_bounds: Vec<LeafBound>,
}

impl Profile {
    /// For a vertex: G has fallen by less than `margin` at every site that is nearer than this.
    pub(crate) fn radius(&self, margin: f64) -> f64 {
        let radius = margin / self.slope;
        match self.gentle_slope {
            Some((slope, horizon)) if margin > 0.0 => radius.max((margin / slope).min(horizon)),
            _ => radius,
        }
    }
}
