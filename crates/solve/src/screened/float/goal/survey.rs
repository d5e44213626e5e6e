//! The search for G*: a site is ruled out in a slab if another beats it throughout.

use super::verdict::Goal;
use crate::screened::float::profile::{Bounds, Line, Patch, Profile};

/// For each slab, what is known of G* and what is asked about it.
#[derive(Clone)]
pub(crate) struct Survey {
    /// At least G*: the ceiling of one site.
    pub(crate) upper: Vec<Line>,
    /// At most G*.
    pub(crate) lower: Vec<Line>,
    /// It is enough to know that G* is above this. The top asks for every optimal site, and the
    /// bottom for nothing.
    pub(crate) enough: Vec<Line>,
}

impl Survey {
    /// Asks for every optimal site in every slab.
    pub(crate) fn new(slabs: usize) -> Self {
        let [upper, lower, enough] =
            [Line::TOP, Line::BOTTOM, Line::TOP].map(|line| vec![line; slabs]);
        Self { upper, lower, enough }
    }

    /// The upper and the lower bounds.
    pub(crate) fn bounds(&self) -> [&[Line]; 2] {
        [&self.upper, &self.lower]
    }

    pub(crate) fn margin_in(&self, slab: usize, bounds: &Bounds) -> f64 {
        self.clearance(slab, bounds.floor)
    }

    fn clearance(&self, slab: usize, line: Line) -> f64 {
        line.clearance(self.upper[slab]).max(line.clearance(self.enough[slab]))
    }

    /// Raises the lower bounds, given all that a sweep left. In each scenario G* is attained on one
    /// of those patches, or else it is above what is enough.
    pub(crate) fn conclude(&mut self, patches: &[Patch]) {
        for slab in 0..self.lower.len() {
            let bounds = patches.iter().map(|patch| &patch.profile.slabs[slab]);
            let alive = bounds.filter(|bounds| self.margin_in(slab, bounds) <= 0.0);
            let lower = alive.fold(self.enough[slab], |least, own| least.zip(own.floor, f64::min));
            assert!(lower.clearance(self.upper[slab]) <= 0.0, "some site is optimal");
            if lower.height() > self.lower[slab].height() {
                self.lower[slab] = lower;
            }
        }
    }
}

impl Goal for Survey {
    const FINEST: f64 = 1.0 / 4096.0;

    fn observe(&mut self, profile: &Profile) -> bool {
        let mut is_news = false;
        for (upper, bounds) in self.upper.iter_mut().zip(&profile.slabs) {
            if bounds.ceiling.height() < upper.height() {
                (*upper, is_news) = (bounds.ceiling, true);
            }
        }
        is_news
    }

    fn margin(&self, profile: &Profile) -> f64 {
        let margins = profile.slabs.iter().enumerate().map(|(slab, own)| self.margin_in(slab, own));
        margins.fold(f64::INFINITY, f64::min)
    }

    fn is_by_scenario(&self) -> bool {
        true
    }

    fn gains_by_halving(&self, profile: &Profile) -> bool {
        profile.slabs.iter().enumerate().any(|(slab, own)| {
            let [floor, middle, ceiling] = [own.floor, own.middle, own.ceiling].map(Line::height);
            let doubt = self.upper[slab].height().min(self.enough[slab].height()) - floor;
            let room = -2.0 * self.clearance(slab, own.middle);
            self.margin_in(slab, own) <= 0.0
                && middle - floor > room.max(ceiling - middle)
                && doubt > 2.0 * (ceiling - middle)
        })
    }
}
