//! A stretch of a lot with its profile.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::sync::Arc;

use super::float_problem::FloatProblem;
use super::goal::Goal;
use super::grid::Grid;
use super::paths::Tree;
use super::profile::{Bounds, Profile};
use crate::problem::{Lot, SoleFacility};

/// The ends of a core are rounded outwards, to keep exact offsets short: to about this part of the
/// edge, or of the network's diameter if that is less.
const CORE_STEPS: f64 = 64.0;

/// The ends of the stretches beside an existing facility are multiples of one part in so many.
const CUT_STEPS: f64 = (1 << 24) as f64;

#[derive(Clone)]
pub(crate) struct Stretch {
    pub(super) lot: Lot,
    /// As fractions of the lot's length.
    pub(super) ends: [f64; 2],
    /// For a stretch outside the core: the end of the lot that it holds, 0 or 1. That end is as good
    /// as any of its sites in every scenario, and lends it its profile.
    pub(super) best_end: Option<usize>,
    /// The slabs that still matter on it, in order of scenario.
    pub(super) slabs: Arc<[usize]>,
    /// In those slabs. In some or all of them it may have only the floors of a longer stretch.
    pub(super) profile: Option<Arc<Profile>>,
}

impl Stretch {
    pub(super) fn new(lot: Lot, ends: [f64; 2], slabs: Arc<[usize]>) -> Self {
        Self { lot, ends, best_end: None, slabs, profile: None }
    }

    /// A whole edge, cut where many clients turn at once.
    pub(super) fn of_edge(
        floats: &FloatProblem,
        grid: &Grid,
        lot: Lot,
        trees: [&Tree; 2],
    ) -> Vec<Self> {
        let whole = Self::new(lot, [0.0, 1.0], grid.all());
        match floats.problem.sole_facility() {
            Some(sole) => whole.cut_at_core(sole, floats, trees),
            None => whole.cut_at_existing(floats),
        }
    }

    /// Nobody comes through an end to a site that is further from it than an existing facility is.
    /// The cuts are just before that, and only affect speed.
    fn cut_at_existing(self, floats: &FloatProblem) -> Vec<Self> {
        let (network, ends) = (floats.float_network, self.lot.ends(&floats.problem.network));
        let [first, last] = ends.map(|end| {
            let part = network.to_existing[end] / network.length(self.lot);
            ((part * CUT_STEPS).floor() - 1.0) / CUT_STEPS
        });
        let mut cuts = vec![0.0, first, 1.0 - last, 1.0];
        cuts.retain(|cut| (0.0..=1.0).contains(cut));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts.windows(2).map(|ends| Self { ends: [ends[0], ends[1]], ..self.clone() }).collect()
    }

    /// Gives its core, and what is outside it (fact 5).
    fn cut_at_core(self, _: SoleFacility, floats: &FloatProblem, trees: [&Tree; 2]) -> Vec<Self> {
        let lot = self.lot;
        let length = floats.float_network.length(lot);
        let [first, last] = floats.distances(lot, trees, [0.0, 1.0]).bottlenecks();
        let slack = floats.slack_on(lot, [0.5; 2]);
        let count = CORE_STEPS * (length.min(1e15) as u64).next_power_of_two() as f64;
        let steps = |offset: f64| (offset / length * count).clamp(0.0, count);
        let [start, end] = [steps(first - slack).floor(), steps(last + slack).ceil()];
        let parts = [([0.0, start], Some(0)), ([start, end], None), ([end, count], Some(1))];
        let stretch = |(ends, best_end): ([f64; 2], _)| Self {
            ends: ends.map(|end| end / count),
            best_end,
            ..self.clone()
        };
        parts.into_iter().filter(|([start, end], _)| start < end).map(stretch).collect()
    }

    pub(super) fn profile(&self) -> &Profile {
        self.profile.as_ref().expect("a stretch that is kept has been profiled")
    }

    /// With its own bounds in every slab.
    pub(super) fn profiled(self, floats: &FloatProblem, grid: &Grid, trees: [&Tree; 2]) -> Self {
        Self { profile: Some(self.profile_in(&self.slabs, (floats, grid), trees).into()), ..self }
    }

    /// With its own bounds in each span in which the goal lacks some. Each span costs passes.
    pub(super) fn profiled_for(
        self,
        goal: &impl Goal,
        (floats, grid): (&FloatProblem, &Grid),
        trees: [&Tree; 2],
    ) -> Self {
        let Some(known) = &self.profile else { return self.profiled(floats, grid, trees) };
        let spans =
            || known.slabs.chunk_by(|a, b| grid.slabs[a.slab].span == grid.slabs[b.slab].span);
        let is_lacking = |span: &&[Bounds]| span.iter().any(|own| lacks(goal, own));
        if spans().all(|span| is_lacking(&span)) {
            return self.profiled(floats, grid, trees);
        }
        let slabs: Vec<usize> = spans().filter(is_lacking).flatten().map(|own| own.slab).collect();
        let profile = known.updated(self.profile_in(&slabs, (floats, grid), trees));
        Self { profile: Some(profile.into()), ..self }
    }

    fn profile_in(
        &self,
        slabs: &[usize],
        (floats, grid): (&FloatProblem, &Grid),
        trees: [&Tree; 2],
    ) -> Profile {
        let (lot, trees, ends) = match self.best_end {
            Some(end) => {
                let vertex = self.lot.ends(&floats.problem.network)[end];
                (Lot::Vertex(vertex), [trees[end]; 2], [0.0; 2])
            }
            None => (self.lot, trees, self.ends),
        };
        floats.profile((lot, ends), trees, grid, slabs)
    }

    /// Keeps the slabs whose bounds pass a test.
    pub(super) fn retain_slabs(&mut self, matters: impl Fn(&Bounds) -> bool) {
        if self.profile().slabs.iter().all(&matters) {
            return;
        }
        let profile = Arc::make_mut(self.profile.as_mut().expect("it has just been read"));
        profile.slabs.retain(matters);
        profile.slabs.shrink_to(2 * profile.slabs.len());
        profile.leaf_bounds = Vec::new();
        self.slabs = profile.slabs.iter().map(|bounds| bounds.slab).collect();
    }

    /// What is left of it after it has been narrowed for a goal. Where it has no bounds of its own,
    /// it was ruled out.
    pub(super) fn left_by(mut self, goal: &impl Goal) -> Option<Self> {
        self.profile.as_ref().filter(|_| self.is_alive(goal))?;
        self.retain_slabs(Bounds::has_ceiling);
        (!self.slabs.is_empty()).then_some(self)
    }

    /// Whether its profile, if it has one, leaves it a chance.
    pub(super) fn is_alive(&self, goal: &impl Goal) -> bool {
        !self.profile.as_ref().is_some_and(|profile| goal.margin(profile) > 0.0)
    }

    /// Whether it has its own bounds wherever they matter to the goal.
    pub(super) fn is_profiled_for(&self, goal: &impl Goal) -> bool {
        self.profile
            .as_ref()
            .is_some_and(|profile| !profile.slabs.iter().any(|own| lacks(goal, own)))
    }

    /// Whether shorter stretches may tell more than its own profile does.
    pub(super) fn gains_by_cutting(&self, goal: &impl Goal) -> bool {
        let [start, end] = self.ends;
        let has_quarters = self.best_end.is_none() && end - start >= 4.0 * f64::EPSILON;
        has_quarters && goal.gains_by_halving(self.profile())
    }

    /// By lot, and then along it.
    pub(super) fn order(&self, other: &Self) -> Ordering {
        let along = |end: usize| self.ends[end].total_cmp(&other.ends[end]);
        self.lot.cmp(&other.lot).then(along(0)).then(along(1))
    }

    /// One of its parts, with the floors that its own profile gives there.
    pub(super) fn part(&self, ends: [f64; 2]) -> Self {
        let [start, end] = self.ends;
        let positions = ends.map(|own| 2.0 * (own - start) / (end - start) - 1.0);
        let profile = Some(self.profile().floors_between(positions).into());
        Self { profile, ..Self::new(self.lot, ends, self.slabs.clone()) }
    }
}

fn lacks(goal: &impl Goal, bounds: &Bounds) -> bool {
    !bounds.has_ceiling() && goal.needs(bounds)
}

/// Many edges may shrink to one vertex. The first of them stands for all.
pub(super) fn drop_repeated_vertices(floats: &FloatProblem, stretches: &mut Vec<Stretch>) {
    let mut seen = HashSet::new();
    stretches.retain(|own| {
        let end = [[0.0; 2], [1.0; 2]].iter().position(|point| *point == own.ends);
        end.is_none_or(|end| seen.insert(own.lot.ends(&floats.problem.network)[end]))
    });
}
