//! The search for the least worst case: it narrows the stretch by cutting planes, and then the
//! scenarios to those that may be worst on it.

use std::collections::VecDeque;
use std::sync::Arc;

use super::model::Model;
use super::profile::{EdgeProbe, Grid, Profile};
use super::reference::{Reference, Scale};
use super::sweep::{Search, Searched};
use super::{Survivor, join_cells};

// These limits only say when to hand over to exact arithmetic.
const MOST_HALVINGS: u32 = 14;
const MOST_ZOOMS: u32 = 3;
const CELLS_IN_A_ZOOM: usize = 16;

#[derive(Clone)]
pub(super) struct WorstCaseSearch<'a> {
    model: &'a Model,
    reference: &'a Reference<'a>,
    /// The model's grids.
    scales: Arc<[Scale]>,
    /// At least the optimal value.
    best: f64,
}

pub(super) struct Leaf {
    stretch: [f64; 2],
    scenarios: Vec<(usize, [f64; 2])>,
    /// At most the worst case anywhere on the stretch.
    floor: f64,
}

/// A stretch, with grids that hold the worst scenarios of all its sites.
#[derive(Clone)]
struct Node {
    stretch: [f64; 2],
    scales: Arc<[Scale]>,
    halvings: u32,
    zooms: u32,
}

/// The worst case on a stretch is at least `height + ξ · slope`, for ξ from −1 to 1.
#[derive(Clone, Copy)]
struct Cut {
    height: f64,
    slope: f64,
}

impl Cut {
    fn at(self, position: f64) -> f64 {
        self.height + position * self.slope
    }
}

/// The ξ at which no cut is above `limit`.
fn window_below(cuts: &[Cut], limit: f64) -> Option<[f64; 2]> {
    let (mut low, mut high) = (-1.0_f64, 1.0_f64);
    for cut in cuts {
        match [cut.at(-1.0) > limit, cut.at(1.0) > limit] {
            [true, true] => return None,
            [true, false] => low = low.max((limit - cut.height) / cut.slope),
            [false, true] => high = high.min((limit - cut.height) / cut.slope),
            [false, false] => {}
        }
    }
    let [low, high] = [low, high].map(|position| position.clamp(-1.0, 1.0));
    (low <= high).then_some([low, high])
}

/// A lower bound on the highest cut over a window, by bisection on its slope.
fn lowest_point(cuts: &[Cut], [mut low, mut high]: [f64; 2]) -> f64 {
    let mut top = cuts[0];
    for _ in 0..12 {
        let middle = (low + high) / 2.0;
        top = cuts
            .iter()
            .fold(top, |top, &cut| if cut.at(middle) > top.at(middle) { cut } else { top });
        if top.slope > 0.0 { high = middle } else { low = middle }
    }
    top.at(low).min(top.at(high))
}

/// The part of a stretch between two values of ξ.
fn part_of([start, end]: [f64; 2], window: [f64; 2]) -> [f64; 2] {
    window.map(|position| match position {
        1.0 => end,
        _ => (start + (position + 1.0) / 2.0 * (end - start)).clamp(start, end),
    })
}

fn total_width(cells: impl Iterator<Item = (usize, [f64; 2])>) -> f64 {
    cells.map(|(_, [start, end])| end - start).sum()
}

impl<'a> WorstCaseSearch<'a> {
    pub(super) fn new(model: &'a Model, reference: &'a Reference) -> Self {
        let scales = model.grids.iter().map(|grid| reference.on(grid.clone())).collect();
        Self { model, reference, scales, best: f64::INFINITY }
    }

    fn profiles(&self, probe: &mut EdgeProbe, stretch: [f64; 2], scales: &[Scale]) -> Vec<Profile> {
        let distances = probe.measure(stretch);
        scales.iter().map(|scale| distances.profile(self.model, &scale.grid)).collect()
    }

    /// A bound on the worst case at the middle of the profiles' stretch.
    fn ceiling(scales: &[Scale], profiles: &[Profile]) -> f64 {
        let peaks = scales.iter().zip(profiles).flat_map(|(scale, profile)| scale.peaks(profile));
        peaks.fold(f64::NEG_INFINITY, f64::max)
    }

    /// Narrows one node, to nothing, to more nodes, or to a leaf.
    fn examine(
        &mut self,
        probe: &mut EdgeProbe,
        node: Node,
        pending: &mut VecDeque<Node>,
    ) -> Option<Leaf> {
        let profiles = self.profiles(probe, node.stretch, &node.scales);
        let ceiling = Self::ceiling(&node.scales, &profiles);
        self.best = self.best.min(ceiling);
        let mut highest_sample = f64::NEG_INFINITY;
        let mut cuts = Vec::new();
        for (scale, profile) in node.scales.iter().zip(&profiles) {
            for (sample, reference) in profile.samples.iter().zip(&scale.values) {
                highest_sample = highest_sample.max(sample.value - reference);
                cuts.push(Cut {
                    height: sample.value - reference - sample.penalty,
                    slope: sample.slope,
                });
            }
        }
        let window = window_below(&cuts, self.limit())?;
        let (stretch @ [start, end], floor) =
            (part_of(node.stretch, window), lowest_point(&cuts, window));
        let (lost_to_stretch, lost_to_grid) = (highest_sample - floor, ceiling - highest_sample);
        if lost_to_stretch > lost_to_grid.max(self.model.slack) && node.halvings < MOST_HALVINGS {
            let middle = (start + end) / 2.0;
            let is_much_narrower = window[1] - window[0] <= 1.0;
            let parts =
                if is_much_narrower { vec![stretch] } else { vec![[start, middle], [middle, end]] };
            let halvings = node.halvings + 1;
            pending.extend(parts.into_iter().map(|stretch| Node {
                stretch,
                halvings,
                ..node.clone()
            }));
            return None;
        }
        let scenarios = self.possibly_worst(probe, stretch, &node.scales, &profiles, floor);
        let before = total_width(node.scales.iter().flat_map(|scale| scale.grid.cells()));
        if node.zooms < MOST_ZOOMS && total_width(scenarios.iter().copied()) <= before / 2.0 {
            let zoom = |(span, range)| self.reference.on(Grid::new(span, range, CELLS_IN_A_ZOOM));
            let scales = scenarios.into_iter().map(zoom).collect();
            pending.push_back(Node { stretch, scales, zooms: node.zooms + 1, ..node });
            return None;
        }
        Some(Leaf { stretch, scenarios, floor })
    }

    /// The cells in which some site of the stretch may reach `floor`. With every distance replaced
    /// by its chord G is convex, so the two ends bound it. A distance is above its chord by at most
    /// twice its gap on any stretch that holds this one, and G moves by at most twice as much.
    fn possibly_worst(
        &self,
        probe: &mut EdgeProbe,
        stretch: [f64; 2],
        scales: &[Scale],
        around: &[Profile],
        floor: f64,
    ) -> Vec<(usize, [f64; 2])> {
        let [left, right] = stretch.map(|end| self.profiles(probe, [end, end], scales));
        let mut cells = Vec::new();
        for (k, scale) in scales.iter().enumerate() {
            let peaks = scale.peaks(&left[k]).zip(scale.peaks(&right[k]));
            for ((cell, (left, right)), ends) in
                scale.grid.cells().zip(peaks).zip(around[k].samples.windows(2))
            {
                let bulge = 4.0 * ends[0].gap.max(ends[1].gap);
                if left.max(right) + bulge >= floor - self.model.slack {
                    cells.push(cell);
                }
            }
        }
        join_cells(cells.into_iter())
    }
}

impl Search for WorstCaseSearch<'_> {
    type Leaf = Leaf;

    fn observe(&mut self, profiles: &[Profile]) {
        self.best = self.best.min(Self::ceiling(&self.scales, profiles));
    }

    fn merge(&mut self, other: &Self) {
        self.best = self.best.min(other.best);
    }

    /// Bounds the site's worst case.
    fn score(&self, floors: &[[f64; 2]]) -> f64 {
        let references = self.scales.iter().flat_map(|scale| scale.values.windows(2));
        let cells = floors.iter().zip(references).map(|(f, r)| (f[0] - r[0]).max(f[1] - r[1]));
        cells.fold(f64::NEG_INFINITY, f64::max)
    }

    fn limit(&self) -> f64 {
        self.best + self.model.slack
    }

    fn search(&mut self, probe: &mut EdgeProbe, stretch: [f64; 2]) -> Searched<Leaf> {
        let mut leaves = Vec::new();
        let scales = self.scales.clone();
        let mut pending = VecDeque::from([Node { stretch, scales, halvings: 0, zooms: 0 }]);
        while let Some(node) = pending.pop_front() {
            leaves.extend(self.examine(probe, node, &mut pending));
        }
        Searched { leaves, regret: f64::NEG_INFINITY }
    }

    fn survivor(&self, edge: usize, Leaf { stretch, scenarios, floor }: Leaf) -> Option<Survivor> {
        (floor <= self.limit()).then_some(Survivor { edge, stretch, scenarios })
    }
}
