//! The search for G*: a site is ruled out in a cell of scenarios if another beats it throughout.

use std::collections::VecDeque;

use super::model::Model;
use super::profile::{EdgeProbe, Grid, Profile};
use super::sweep::{Search, Searched};
use super::{Survivor, join_cells};

/// How often a stretch may be halved. The exact solver is quick on short stretches anyway.
const MOST_HALVINGS: u32 = 10;

#[derive(Clone)]
pub(super) struct BaselineSearch<'a> {
    model: &'a Model,
    /// For each cell of the model's grids, the ends of a line that is above G*.
    ceilings: Vec<[f64; 2]>,
}

pub(super) struct Leaf {
    stretch: [f64; 2],
    floors: Vec<[f64; 2]>,
}

/// The least that one line is above another, over a cell.
fn clearance(floor: &[f64; 2], ceiling: &[f64; 2]) -> f64 {
    (floor[0] - ceiling[0]).min(floor[1] - ceiling[1])
}

impl<'a> BaselineSearch<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        let cells = model.grids.iter().flat_map(Grid::cells);
        Self { model, ceilings: cells.map(|_| [f64::INFINITY; 2]).collect() }
    }

    fn lower_ceilings(&mut self, others: impl Iterator<Item = [f64; 2]>) {
        for (ceiling, other) in self.ceilings.iter_mut().zip(others) {
            if other[0] + other[1] < ceiling[0] + ceiling[1] {
                *ceiling = other;
            }
        }
    }

    fn is_alive(&self, cell: usize, floor: &[f64; 2]) -> bool {
        clearance(floor, &self.ceilings[cell]) <= self.limit()
    }

    /// Whether, in some cell that is alive, the stretch's width costs more than the cell's does.
    fn gains_by_halving(&self, profiles: &[Profile], floors: &[[f64; 2]]) -> bool {
        let cells =
            profiles.iter().flat_map(|profile| profile.samples.windows(2).zip(profile.ceilings()));
        cells.zip(floors).enumerate().any(|(cell, ((ends, ceiling), floor))| {
            let by_width =
                (ends[0].slope + ends[1].slope).abs() + ends[0].penalty + ends[1].penalty;
            let in_all = ceiling[0] + ceiling[1] - floor[0] - floor[1];
            self.is_alive(cell, floor) && by_width > (in_all - by_width).max(self.model.slack)
        })
    }
}

impl Search for BaselineSearch<'_> {
    type Leaf = Leaf;

    fn observe(&mut self, profiles: &[Profile]) {
        self.lower_ceilings(profiles.iter().flat_map(Profile::ceilings));
    }

    fn merge(&mut self, other: &Self) {
        self.lower_ceilings(other.ceilings.iter().copied());
    }

    /// Bounds the site's least regret over all scenarios.
    fn score(&self, floors: &[[f64; 2]]) -> f64 {
        let clearances = floors.iter().zip(&self.ceilings).map(|(f, c)| clearance(f, c));
        clearances.fold(f64::INFINITY, f64::min)
    }

    fn limit(&self) -> f64 {
        self.model.slack
    }

    fn search(&mut self, probe: &mut EdgeProbe, stretch: [f64; 2]) -> Searched<Leaf> {
        let (mut leaves, mut regret) = (Vec::new(), f64::INFINITY);
        let mut pending = VecDeque::from([(stretch, 0)]);
        while let Some((stretch @ [start, end], halvings)) = pending.pop_front() {
            let distances = probe.measure(stretch);
            let profiles: Vec<Profile> =
                self.model.grids.iter().map(|grid| distances.profile(self.model, grid)).collect();
            self.observe(&profiles);
            let floors: Vec<[f64; 2]> = profiles.iter().flat_map(Profile::floors).collect();
            let is_alive = self.score(&floors) <= self.limit();
            let middle = (start + end) / 2.0;
            let can_halve = halvings < MOST_HALVINGS && start < middle && middle < end;
            if is_alive && can_halve && self.gains_by_halving(&profiles, &floors) {
                pending.extend([[start, middle], [middle, end]].map(|half| (half, halvings + 1)));
                continue;
            }
            let margins = floors.as_flattened().iter().zip(self.ceilings.as_flattened());
            regret = regret.min(margins.map(|(f, c)| f - c).fold(f64::NEG_INFINITY, f64::max));
            leaves.extend(is_alive.then_some(Leaf { stretch, floors }));
        }
        Searched { leaves, regret }
    }

    fn survivor(&self, edge: usize, Leaf { stretch, floors }: Leaf) -> Option<Survivor> {
        let cells = self.model.grids.iter().flat_map(Grid::cells).enumerate();
        let alive = cells.filter(|(cell, _)| self.is_alive(*cell, &floors[*cell]));
        let scenarios = join_cells(alive.map(|(_, cell)| cell));
        (!scenarios.is_empty()).then_some(Survivor { edge, stretch, scenarios })
    }
}
