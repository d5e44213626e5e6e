//! The search for the least worst loss, or for the few least.

use super::verdict::Goal;
use crate::loss::Loss;
use crate::screened::float::profile::{Bounds, Profile, SlabLine};

#[derive(Clone)]
pub(crate) struct Contest<'a> {
    loss: Loss,
    /// For each slab, bounds on G*.
    upper: &'a [SlabLine],
    lower: &'a [SlabLine],
    /// How many sites are wanted. If several, each site must be observed once at most.
    places: usize,
    /// Upper bounds on the worst scores of the best sites so far, in order.
    scores: Vec<f64>,
    /// No site with a greater worst score is wanted.
    pub(crate) limit: f64,
    /// The ceilings of the best site so far.
    pub(crate) leader: Vec<SlabLine>,
}

impl<'a> Contest<'a> {
    pub(crate) fn new(
        loss: Loss,
        [upper, lower]: [&'a [SlabLine]; 2],
        places: usize,
        limit: f64,
    ) -> Self {
        Self { loss, upper, lower, places, scores: Vec::new(), limit, leader: Vec::new() }
    }

    /// The greatest score over all slabs. A ratio of two lines is greatest at an end too.
    fn worst(
        &self,
        profile: &Profile,
        line: impl Fn(&Bounds) -> SlabLine,
        optimum: &[SlabLine],
    ) -> f64 {
        let peak = |bounds: &Bounds| self.peak(line(bounds), optimum[bounds.slab]);
        profile.slabs.iter().map(peak).fold(f64::NEG_INFINITY, f64::max)
    }

    fn peak(&self, value: SlabLine, optimum: SlabLine) -> f64 {
        value.zip(optimum, |value, optimum| self.loss.score(value, optimum)).greatest()
    }

    pub(crate) fn leading_score(&self) -> f64 {
        self.scores[0]
    }

    /// About the worst score at the middle of the profile's stretch.
    pub(crate) fn estimate(&self, profile: &Profile) -> f64 {
        self.worst(profile, |bounds| bounds.ceiling, self.upper)
    }

    /// The slabs that may hold a worst scenario of some site of a stretch, given the profiles of the
    /// stretch and of its ends. With each distance replaced by its chord G is convex, so that the
    /// ends bound it. They are in order of index.
    pub(crate) fn may_be_worst(&self, profile: &Profile, ends: [&Profile; 2]) -> Vec<usize> {
        let floor = self.worst(profile, |bounds| bounds.floor, self.upper);
        let may_be_worst = |(start, end): &(&Bounds, &Bounds)| {
            let highest = start.ceiling.zip(end.ceiling, |a, b| a.max(b) + profile.bulge);
            self.peak(highest, self.lower[start.slab]) >= floor
        };
        let pairs = ends[0].slabs.iter().zip(&ends[1].slabs);
        let mut slabs: Vec<usize> = pairs.filter(may_be_worst).map(|(own, _)| own.slab).collect();
        slabs.sort_unstable();
        slabs
    }
}

impl Goal for Contest<'_> {
    fn observe(&mut self, profile: &Profile) -> bool {
        let score = self.worst(profile, |bounds| bounds.ceiling, self.lower);
        let place = self.scores.partition_point(|&other| other <= score);
        if place == self.places {
            return false;
        } else if place == 0 {
            self.leader = profile.slabs.iter().map(|bounds| bounds.ceiling).collect();
        }
        self.scores.insert(place, score);
        self.scores.truncate(self.places);
        if let Some(&last) = self.scores.get(self.places - 1) {
            self.limit = self.limit.min(last);
        }
        true
    }

    fn margin(&self, profile: &Profile) -> f64 {
        if self.limit == f64::INFINITY {
            return f64::NEG_INFINITY;
        }
        let excess = |value, optimum| value - self.loss.value_for(self.limit, optimum);
        let in_slab = |own: &Bounds| own.floor.zip(self.upper[own.slab], excess).greatest();
        profile.slabs.iter().map(in_slab).fold(f64::NEG_INFINITY, f64::max)
    }

    fn promise(&self, profile: &Profile) -> f64 {
        self.estimate(profile)
    }

    fn is_by_scenario(&self) -> bool {
        // Only a span whose shares stand still is a single slab.
        self.upper.len() == 1
    }

    fn gains_by_halving(&self, profile: &Profile) -> bool {
        let floor = self.worst(profile, |bounds| bounds.floor, self.upper);
        let middle = self.worst(profile, |bounds| bounds.middle, self.upper);
        middle - floor > self.estimate(profile).max(self.limit) - middle
    }
}
