//! The search for G*: a site is ruled out in a slab if another beats it throughout.

use super::verdict::Goal;
use crate::screened::float::profile::{Bounds, Profile, SlabLine};

/// For each slab, what is known of G* and what is asked about it.
#[derive(Clone)]
pub(crate) struct Survey {
    /// At least G*: the ceiling of one site.
    pub(crate) upper: Vec<SlabLine>,
    /// At most G*.
    pub(crate) lower: Vec<SlabLine>,
    /// It is enough to know that G* is above this. The top asks for every optimal site, and the
    /// bottom for nothing.
    pub(crate) enough: Vec<SlabLine>,
}

impl Survey {
    /// Asks for every optimal site in every slab.
    pub(crate) fn new(slabs: usize) -> Self {
        let [upper, lower, enough] =
            [SlabLine::TOP, SlabLine::BOTTOM, SlabLine::TOP].map(|line| vec![line; slabs]);
        Self { upper, lower, enough }
    }

    /// The upper and the lower bounds.
    pub(crate) fn bounds(&self) -> [&[SlabLine]; 2] {
        [&self.upper, &self.lower]
    }

    /// Asks for every optimal site in some slabs, and for nothing in the others.
    pub(crate) fn ask(&mut self, is_wanted: impl Fn(usize) -> bool) {
        for (slab, enough) in self.enough.iter_mut().enumerate() {
            *enough = if is_wanted(slab) { SlabLine::TOP } else { SlabLine::BOTTOM };
        }
    }

    /// Follows a grid that has added the equal parts of a slab.
    pub(crate) fn cut(&mut self, slab: usize, parts: usize) {
        for lines in [&mut self.upper, &mut self.lower, &mut self.enough] {
            let whole = lines[slab];
            lines.extend((0..parts).map(|k| whole.part(k, parts)));
        }
    }

    pub(crate) fn margin_in(&self, bounds: &Bounds) -> f64 {
        self.clearance(bounds.slab, bounds.floor)
    }

    fn clearance(&self, slab: usize, line: SlabLine) -> f64 {
        line.clearance(self.upper[slab]).max(line.clearance(self.enough[slab]))
    }

    /// Raises the lower bounds, given all that a sweep left. In each scenario G* is attained on one
    /// of those stretches, or else it is above what is enough.
    pub(crate) fn conclude<'p>(&mut self, left: impl Iterator<Item = &'p Profile>) {
        let mut least = self.enough.clone();
        for own in left.flat_map(|profile| &profile.slabs).filter(|own| self.margin_in(own) <= 0.0)
        {
            least[own.slab] = least[own.slab].zip(own.floor, f64::min);
        }
        for (slab, lower) in least.into_iter().enumerate() {
            assert!(lower.clearance(self.upper[slab]) <= 0.0, "some site is optimal");
            if lower.height() > self.lower[slab].height() {
                self.lower[slab] = lower;
            }
        }
    }
}

impl Goal for Survey {
    fn observe(&mut self, profile: &Profile) -> bool {
        let mut is_news = false;
        for bounds in &profile.slabs {
            let upper = &mut self.upper[bounds.slab];
            if bounds.ceiling.height() < upper.height() {
                (*upper, is_news) = (bounds.ceiling, true);
            }
        }
        is_news
    }

    fn margin(&self, profile: &Profile) -> f64 {
        profile.slabs.iter().map(|own| self.margin_in(own)).fold(f64::INFINITY, f64::min)
    }

    fn needs(&self, bounds: &Bounds) -> bool {
        self.margin_in(bounds) <= 0.0
    }

    fn is_by_scenario(&self) -> bool {
        true
    }

    fn gains_by_halving(&self, profile: &Profile) -> bool {
        profile.slabs.iter().any(|own| {
            let slab = own.slab;
            let [floor, middle, ceiling] =
                [own.floor, own.middle, own.ceiling].map(SlabLine::height);
            let doubt = self.upper[slab].height().min(self.enough[slab].height()) - floor;
            let room = -2.0 * self.clearance(slab, own.middle);
            self.margin_in(own) <= 0.0
                && middle - floor > room.max(ceiling - middle)
                && doubt > 2.0 * (ceiling - middle)
        })
    }
}
