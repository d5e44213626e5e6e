//! One problem in floats, and the bound on their error.
//!
//! Lengths are in units of the terrain, so no two vertices are more than 1 apart. G is scaled so
//! that its two factors sum to 1.

use std::borrow::Cow;
use std::collections::BTreeMap;

use equiloc_exact::Rational;

use super::bridges::{Bridge, bridges};
use super::paths::Tree;
use super::profile::{Bounds, Line, Profile};
use super::terrain::{LONGEST, Terrain};
use crate::distances::{Sample, Shares, Stretch, fraction};
use crate::measure::{Enclosure, Rule, Slab, rule_of};
use crate::monitor::Monitor;
use crate::problem::{Lot, Problem};

/// The slack, in units of the rounding error δ of one sum. `docs/method.md` derives both.
const SLACK_IN_ERRORS: f64 = 512.0;
/// What δ allows for beyond one rounding for each vertex.
const FURTHER_ROUNDINGS: usize = 4096;

/// Beyond any value of G on an edge of the greatest length, and far from overflow.
const VOID: f64 = LONGEST * LONGEST * LONGEST;

pub(crate) struct Model<'a> {
    pub(super) problem: &'a Problem,
    pub(super) terrain: &'a Terrain,
    pub(super) monitor: &'a dyn Monitor,
    pub(super) rule: Box<dyn Rule>,
    pub(super) spans: Vec<Shares>,
    /// The factors of M and F in each objective. A profile has the bounds of each, slab by slab.
    pub(super) objectives: Vec<[f64; 2]>,
    /// They hold every allowed site that may be optimal, for any loss. They are in order.
    pub(in crate::screened) lots: Cow<'a, [Lot]>,
    /// The value of G that is 1 here.
    pub(super) value_unit: Rational,
    /// For each edge, its length for the purpose of [`Profile::radius`]. On a bridge G may change
    /// slowly, so that the bridge counts for less.
    pub(super) steps: Vec<f64>,
    /// How far from a vertex its gentle slope holds. It only affects speed.
    horizon: f64,
}

impl<'a> Model<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        terrain: &'a Terrain,
        monitor: &'a dyn Monitor,
    ) -> Self {
        let rule = rule_of(problem);
        let spans: Vec<Shares> =
            problem.spans.iter().map(|span| Shares::new(span, terrain.clients())).collect();
        let unit = problem.network.unscaled(&terrain.unit);
        let power = (1..rule.degree()).fold(unit.clone(), |power, _| power * &unit);
        let factors = [&problem.factors[0] * unit, &problem.factors[1] * power];
        let value_unit: Rational = factors.iter().sum();
        let factors = factors.map(|factor| factor / &value_unit);
        let objectives = vec![factors.map(|part| fraction(part.numerator(), part.denominator()))];
        let caps = terrain.caps.iter().flat_map(|block| block.0).zip(spans[0].each());
        let horizon = caps.map(|(cap, share)| cap * share.at(0.5)).sum::<f64>() / 4.0;
        let (steps, lots) = (terrain.lengths.clone(), Cow::Borrowed(&*problem.lots));
        let mut model = Self {
            problem,
            terrain,
            monitor,
            rule,
            spans,
            objectives,
            lots,
            value_unit,
            steps,
            horizon,
        };
        if problem.caps.is_none() {
            model.use_bridges();
        }
        model
    }

    /// A model with two objectives: M alone, and F alone.
    pub(crate) fn apart(
        problem: &'a Problem,
        terrain: &'a Terrain,
        monitor: &'a dyn Monitor,
    ) -> Self {
        let (objectives, steps) = (vec![[1.0, 0.0], [0.0, 1.0]], terrain.lengths.clone());
        let lots = Cow::Borrowed(&*problem.lots);
        Self { objectives, lots, steps, ..Self::new(problem, terrain, monitor) }
    }

    /// Along a bridge all distances grow alike, except that those of the side ahead then fall by
    /// twice as much. If G ignores a common growth, the bridge counts for less. If not, G may be
    /// sure to rise towards the lighter side, and then only the heavier end can be optimal.
    fn use_bridges(&mut self) {
        let (problem, [a, b], slack) = (self.problem, self.objectives[0], self.slack(0.0));
        let growth = if self.rule.ignores_shifts() { a } else { a + b };
        let is_level = problem.factors[0].is_zero() && self.rule.ignores_shifts();
        let mut best_ends = BTreeMap::new();
        let bridges = bridges(problem, self.terrain.clients(), &self.spans);
        for Bridge { edge, share, heavier_end } in bridges {
            let fall = 2.0 * self.slope(share + slack, 1.0);
            if is_level {
                self.steps[edge] *= (fall / self.slope(1.0, 1.0)).min(1.0);
            } else if growth > fall + slack {
                best_ends.insert(edge, heavier_end);
            }
        }
        if !best_ends.is_empty() {
            let narrowed = |&lot: &Lot| match lot {
                Lot::Edge(edge) => best_ends.get(&edge).map_or(lot, |&end| Lot::Vertex(end)),
                Lot::Vertex(_) => lot,
            };
            self.lots =
                Lot::fewest(self.lots.iter().map(narrowed).collect(), &problem.network).into();
        }
    }

    /// An edge is ruled out if its ends are, and their radii sum to more than this.
    ///
    /// The sites of an edge are no better than those of a twin that is as short as any path between
    /// its ends: their distances are the twin's, all grown alike.
    pub(super) fn gap_to_close(&self, edge: usize) -> f64 {
        match &self.problem.caps {
            Some(_) => self.steps[edge],
            None => self.steps[edge].min(self.terrain.detours[edge]),
        }
    }

    /// At least twice the rounding error of any bound on a lot of this length.
    pub(super) fn slack(&self, length: f64) -> f64 {
        if length >= LONGEST {
            return VOID;
        }
        let roundings = (self.problem.network.vertex_count() + FURTHER_ROUNDINGS) as f64;
        let size = (1.0 + length).powi(self.rule.degree() as i32);
        SLACK_IN_ERRORS * roundings * (f64::EPSILON / 2.0) * size
    }

    /// Calls `work` with the trees of a lot's ends.
    pub(super) fn with_ends<T>(&self, lot: Lot, work: impl FnOnce([&Tree; 2]) -> T) -> T {
        self.terrain
            .with_trees(&lot.ends(&self.problem.network), |trees| work([trees[0], trees[1]]))
    }

    /// The part of a lot between two fractions of its length, given the trees of its ends.
    pub(super) fn stretch<'t>(
        &'t self,
        lot: Lot,
        ends: [&'t Tree; 2],
        part: [f64; 2],
    ) -> Stretch<'t> {
        Stretch::new(ends, &self.terrain.caps, self.terrain.length(lot), part)
    }

    /// Costs two passes over the clients for each span of the grid.
    pub(super) fn profile(&self, lot: Lot, stretch: Stretch, grid: &[Slab]) -> Profile {
        let length = self.terrain.length(lot);
        let slack = self.slack(length);
        let mut bounds = Vec::with_capacity(grid.len() * self.objectives.len());
        let (mut bulge, mut highest, mut movable) = (0.0_f64, 0.0_f64, 0.0_f64);
        let mut reliefs = Vec::new();
        let has_gentle_slope = !lot.is_edge() && self.problem.caps.is_some();
        for slabs in grid.chunk_by(|a, b| a.span == b.span) {
            let sample = Sample::new(stretch, &self.spans[slabs[0].span]);
            for (slab, enclosure) in slabs.iter().zip(self.rule.enclose(&sample, slabs)) {
                let blend = |&factors| blend(factors, &sample, slab, &enclosure, slack);
                bounds.extend(self.objectives.iter().map(blend));
                reliefs.extend(enclosure.relief.filter(|_| !lot.is_edge()));
                highest = highest.max(enclosure.above[0]).max(enclosure.above[1]);
            }
            if sample.greatest_gap > 0.0 {
                // A distance is above its chord by twice its gap at most.
                let share = (sample.mean.gap.greatest() / sample.greatest_gap).min(1.0);
                let slope = self.slope(share, (1.0 + length).powi(2) / 4.0);
                bulge = bulge.max(2.0 * sample.greatest_gap * slope);
            }
            if has_gentle_slope {
                movable = movable.max(sample.share_within(self.horizon + slack).greatest());
            }
        }
        let gentle_slope = (self.slope(movable, highest + slack), self.horizon);
        Profile {
            slabs: bounds,
            bulge: bulge + slack,
            slope: self.slope(1.0, highest + slack),
            gentle_slope: has_gentle_slope.then_some(gentle_slope),
            reliefs,
        }
    }

    /// As [`Rule::lipschitz`], for G.
    fn slope(&self, share: f64, at_most: f64) -> f64 {
        let measure = self.rule.lipschitz(share, at_most);
        self.objectives.iter().map(|[a, b]| a * share + b * measure).fold(0.0, f64::max)
    }
}

/// Bounds on aM + bF, from those on F. M is linear in s, and at least its chord along the stretch.
fn blend(
    [a, b]: [f64; 2],
    sample: &Sample,
    slab: &Slab,
    measure: &Enclosure,
    slack: f64,
) -> Bounds {
    let mean = sample.mean;
    let [first, last] = [0, 1].map(|end| {
        let (s, cut) = (slab.ends[end], measure.below[end]);
        let middle = a * mean.middle.at(s) + b * cut.value - slack;
        let slope = a * mean.swing.at(s) + b * cut.slope;
        let floor = middle - slope.abs() - (a * mean.gap.at(s) + b * cut.penalty);
        [floor, middle, a * mean.middle.at(s) + b * measure.above[end] + slack]
    });
    let [floor, middle, ceiling] = [0, 1, 2].map(|k| Line([first[k], last[k]]));
    assert!((ceiling.height() - floor.height()).is_finite(), "a bound is a number");
    Bounds { floor, middle, ceiling }
}
