//! True bounds on G over a stretch of a lot, for some slabs of a grid.

use crate::measure::{LeafBound, Slab};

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
    /// The slope in ξ of the cut whose least value is the floor.
    pub(crate) tilt: SlabLine,
}

impl Bounds {
    pub(crate) fn of_floor(slab: usize, floor: SlabLine) -> Self {
        Self { slab, floor, middle: floor, ceiling: SlabLine::TOP, tilt: SlabLine([0.0; 2]) }
    }

    /// Turns the bounds on G at a vertex into those on G + lift·s², given the concavity of G.
    pub(crate) fn lift(&mut self, slab: Slab, [lift, concavity]: [f64; 2]) {
        let added = |less: f64| SlabLine(slab.ends.map(|s| lift * s * s - less * slab.sag()));
        let (below, above) = (added((lift - concavity).max(0.0)), added(lift.min(concavity)));
        let sum = |line: SlabLine, added: SlabLine| line.zip(added, |own, added| own + added);
        (self.floor, self.middle, self.ceiling) =
            (sum(self.floor, below), sum(self.middle, below), sum(self.ceiling, above));
    }

    pub(crate) fn has_ceiling(&self) -> bool {
        self.ceiling != SlabLine::TOP
    }
}

/// Each bound holds with half the slack to spare, which pays for comparing them.
#[derive(Clone)]
pub(crate) struct Profile {
    pub(crate) slabs: Vec<Bounds>,
    /// An end of the stretch, 0 or 1, at which G is less than at any other of its sites.
    pub(crate) only_best_end: Option<usize>,
    /// Whether it has the clients in buckets, where their full order would give closer bounds.
    pub(crate) has_buckets: bool,
    /// About how many turns the stretch has. It only affects speed.
    pub(crate) turns: f64,
    /// By how much its bounds were moved outwards, at most. It only affects speed.
    pub(crate) slack: f64,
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
    /// One that has floors and nothing else.
    pub(crate) fn of_floors(slabs: Vec<Bounds>) -> Self {
        Self {
            slabs,
            only_best_end: None,
            has_buckets: false,
            turns: 0.0,
            slack: 0.0,
            bulge: f64::INFINITY,
            slope: f64::INFINITY,
            gentle_slope: None,
            leaf_bounds: Vec::new(),
        }
    }

    /// That of a site of a table, from those of its columns.
    pub(crate) fn of_layers(layers: impl Iterator<Item = Self>) -> Self {
        layers.fold(Self { bulge: 0.0, ..Self::of_floors(Vec::new()) }, |mut all, own| {
            all.slabs.extend(own.slabs);
            Self { has_buckets: own.has_buckets, slack: all.slack.max(own.slack), ..all }
        })
    }

    /// With the bounds of a newer profile, in those of its slabs that the newer one has.
    pub(crate) fn updated(&self, newer: Self) -> Self {
        let mut news = newer.slabs.into_iter().peekable();
        let bounds = |own: &Bounds| news.next_if(|new| new.slab == own.slab).unwrap_or(*own);
        let has_buckets = self.has_buckets || newer.has_buckets;
        Self {
            has_buckets,
            turns: newer.turns,
            slack: newer.slack,
            ..Self::of_floors(self.slabs.iter().map(bounds).collect())
        }
    }

    /// The floors that its cuts give to the part of its stretch between two values of ξ.
    pub(crate) fn floors_between(&self, [start, end]: [f64; 2]) -> Self {
        let raised = |floor: f64, tilt: f64| floor + (tilt.abs() + (start * tilt).min(end * tilt));
        let bounds = |own: &Bounds| Bounds::of_floor(own.slab, own.floor.zip(own.tilt, raised));
        Self::of_floors(self.slabs.iter().map(bounds).collect())
    }

    /// For a vertex: G has fallen by less than `margin` at every site that is nearer than this.
    pub(crate) fn radius(&self, margin: f64) -> f64 {
        let radius = margin / self.slope;
        match self.gentle_slope {
            Some((slope, horizon)) if margin > 0.0 => radius.max((margin / slope).min(horizon)),
            _ => radius,
        }
    }
}
