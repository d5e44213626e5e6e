//! A stretch of a lot with its profile, and the halving of stretches.

use std::cmp::Ordering;
use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use super::float_problem::FloatProblem;
use super::goal::Goal;
use super::grid::Grid;
use super::paths::Tree;
use super::profile::{Bounds, Profile};
use super::work;
use crate::problem::{Lot, SoleFacility};

/// The ends of a core are rounded outwards, to keep exact offsets short: to about this part of the
/// edge, or of the network's diameter if that is less.
const CORE_STEPS: f64 = 64.0;

/// About how much of the way from the floor to the middle halving gains. It only affects speed.
const GAIN_OF_HALVING: f64 = 0.7;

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
    /// In those slabs; `None` until it is needed.
    pub(super) profile: Option<Arc<Profile>>,
}

impl Stretch {
    pub(super) fn new(lot: Lot, ends: [f64; 2], slabs: Arc<[usize]>) -> Self {
        Self { lot, ends, best_end: None, slabs, profile: None }
    }

    /// A whole edge: its core and what is outside it, if it has one (fact 5).
    pub(super) fn of_edge(
        floats: &FloatProblem,
        grid: &Grid,
        lot: Lot,
        trees: [&Tree; 2],
    ) -> Vec<Self> {
        let whole = Self::new(lot, [0.0, 1.0], grid.all());
        match floats.problem.sole_facility() {
            Some(sole) => whole.cut_at_core(sole, floats, trees),
            None => vec![whole],
        }
    }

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

    pub(super) fn profiled(self, floats: &FloatProblem, grid: &Grid, trees: [&Tree; 2]) -> Self {
        let (lot, trees, ends) = match self.best_end {
            Some(end) => {
                let vertex = self.lot.ends(&floats.problem.network)[end];
                (Lot::Vertex(vertex), [trees[end]; 2], [0.0; 2])
            }
            None => (self.lot, trees, self.ends),
        };
        let profile = floats.profile((lot, ends), trees, grid, &self.slabs);
        Self { profile: Some(profile.into()), ..self }
    }

    /// Keeps the slabs whose bounds pass a test.
    pub(super) fn retain_slabs(&mut self, matters: impl Fn(&Bounds) -> bool) {
        let slabs: Vec<Bounds> = self.profile().slabs.iter().copied().filter(matters).collect();
        if slabs.len() < self.slabs.len() {
            self.slabs = slabs.iter().map(|bounds| bounds.slab).collect();
            self.profile =
                Some(Profile { slabs, leaf_bounds: Vec::new(), ..*self.profile() }.into());
        }
    }

    /// Whether its profile, if it has one, leaves it a chance.
    pub(super) fn is_alive(&self, goal: &impl Goal) -> bool {
        !self.profile.as_ref().is_some_and(|profile| goal.margin(profile) > 0.0)
    }

    /// Whether a pass over the clients may tell more about it.
    pub(super) fn is_open(&self, goal: &impl Goal) -> bool {
        let [start, end] = self.ends;
        let has_quarters = self.best_end.is_none() && end - start >= 4.0 * f64::EPSILON;
        self.profile.as_ref().is_none_or(|profile| has_quarters && goal.gains_by_halving(profile))
    }

    /// By lot, and then along it.
    pub(super) fn order(&self, other: &Self) -> Ordering {
        let along = |end: usize| self.ends[end].total_cmp(&other.ends[end]);
        self.lot.cmp(&other.lot).then(along(0)).then(along(1))
    }

    /// They leave no gap, however the midpoint is rounded.
    fn halves(&self) -> [Self; 2] {
        let [start, end] = self.ends;
        let halves = [[start, start.midpoint(end)], [start.midpoint(end), end]];
        halves.map(|ends| Self::new(self.lot, ends, self.slabs.clone()))
    }
}

/// Many edges may shrink to one vertex. The first of them stands for all.
pub(super) fn drop_repeated_vertices(floats: &FloatProblem, stretches: &mut Vec<Stretch>) {
    let mut seen = HashSet::new();
    stretches.retain(|own| {
        let end = [[0.0; 2], [1.0; 2]].iter().position(|point| *point == own.ends);
        end.is_none_or(|end| seen.insert(own.lot.ends(&floats.problem.network)[end]))
    });
}

/// The exact work on some stretches of one lot.
pub(super) fn exact_work<'s>(
    floats: &FloatProblem,
    grid: &Grid,
    stretches: impl Iterator<Item = &'s Stretch>,
) -> f64 {
    let cells = |slabs: &[usize]| -> f64 {
        slabs.iter().map(|&slab| work::cells(floats, grid.slabs[slab])).sum()
    };
    let (mut count, mut slabs) = (0.0, Vec::new());
    for own in stretches {
        let (turns, cells) = (floats.turns(own.lot, own.ends), cells(&own.slabs));
        let is_steady = own.slabs.iter().all(|&slab| floats.spans[grid.slabs[slab].span].is_steady);
        // A best site moves no further than its stretch allows, or than the demand does.
        let swaps = if is_steady { 0.0 } else { turns.min(cells) * work::swaps(floats) };
        count += turns * grid.spans_of(&own.slabs) as f64 + swaps;
        slabs.extend_from_slice(&own.slabs);
    }
    slabs.sort_unstable();
    slabs.dedup();
    work::of_exact_lot(floats) + (count + cells(&slabs)) * work::of_cell(floats)
}

/// Whether the halves of a stretch are likely to be ruled out. If not, quarters save their passes.
fn halves_may_do(profile: &Profile, goal: &impl Goal) -> bool {
    let doubts = profile.slabs.iter().map(|own| own.middle.clearance(own.floor));
    -goal.margin(profile) < GAIN_OF_HALVING * doubts.fold(0.0, f64::max)
}

/// Profiles and halves the stretches of one lot, the widest first, until none is open or that has
/// cost a part of solving them exactly. Gives the stretches, dead ones too, and the profiles that
/// were news to the goal. `is_covered` tells those that are ruled out without a profile.
pub(super) fn halve(
    (floats, grid): (&FloatProblem, &Grid),
    (stretches, trees): (Vec<Stretch>, [&Tree; 2]),
    is_covered: impl Fn(&Stretch) -> bool,
    goal: &mut impl Goal,
) -> (Vec<Stretch>, Vec<Arc<Profile>>) {
    let living = || stretches.iter().filter(|own| !is_covered(own) && own.is_alive(goal));
    let mut budget = work::PART_TO_RISK * exact_work(floats, grid, living());
    let mut news: Vec<_> = living().filter_map(|own| own.profile.clone()).collect();
    news.retain(|known| goal.observe(known));
    let (mut done, mut pending) = (Vec::with_capacity(stretches.len()), VecDeque::from(stretches));
    while let Some(stretch) = pending.pop_front() {
        let is_spent = budget <= 0.0 && stretch.profile.is_some();
        if is_spent || is_covered(&stretch) || !stretch.is_alive(goal) || !stretch.is_open(goal) {
            done.push(stretch);
        } else if stretch.profile.is_none() {
            let stretch = stretch.profiled(floats, grid, trees);
            news.extend(stretch.profile.clone().filter(|profile| goal.observe(profile)));
            pending.push_back(stretch);
        } else if let Some(end) = stretch.profile().only_best_end {
            pending.push_back(Stretch::new(stretch.lot, [stretch.ends[end]; 2], stretch.slabs));
        } else {
            let (halves, before) = (stretch.halves(), pending.len());
            match halves_may_do(stretch.profile(), goal) {
                true => pending.extend(halves),
                false => pending.extend(halves.iter().flat_map(Stretch::halves)),
            }
            budget -=
                (pending.len() - before) as f64 * work::of_profile(floats, grid, &stretch.slabs);
        }
    }
    done.sort_by(Stretch::order);
    (done, news)
}
