//! The worst case over all scenarios, as an exact convex function of the offset.
//!
//! On a primary region the worst objective, or the worst regret, is the maximum of finitely many
//! [`Term`]s over their scenarios. Each term yields [`Branch`]es: a line for each scenario that may
//! stay worst while x moves, and an arc where the worst scenario moves with x.

mod arc;
mod branch;
mod term;

use branch::Trend;
pub(crate) use branch::{Branch, Shape};
use equiloc_exact::Algebraic;
use equiloc_geom::envelope::{Envelope, Side};
pub(crate) use term::Term;

use crate::Scenarios;
use crate::problem::Problem;

/// The upper envelope of branches that cover a stretch of one primary region.
pub(crate) struct WorstCase {
    pub(crate) branches: Vec<Branch>,
    pub(crate) envelope: Envelope,
}

/// The least worst case, attained from `start` to `end` and nowhere else in the stretch.
pub(crate) struct Minimum {
    pub(crate) value: Algebraic,
    pub(crate) start: Algebraic,
    pub(crate) end: Algebraic,
}

impl WorstCase {
    pub(crate) fn new(branches: Vec<Branch>) -> Self {
        Self { envelope: Envelope::new(&branches, Side::Upper), branches }
    }

    pub(crate) fn minimum(&self) -> Minimum {
        let (start, end) = self.minimisers();
        Minimum { value: self.value_at(&start), start, end }
    }

    pub(crate) fn value_at(&self, x: &Algebraic) -> Algebraic {
        let tied = self.branches_at(x);
        let cheapest = tied.iter().min_by_key(|branch| branch.cost()).expect("there is no gap");
        cheapest.value_at(x, &tied)
    }

    /// The envelope is convex: it falls, may stay level, and then rises.
    fn minimisers(&self) -> (Algebraic, Algebraic) {
        let mut start = &self.envelope.breakpoints()[0].x;
        let mut end = start;
        for piece in self.envelope.pieces() {
            match self.branches[piece.curves[0]].trend(&piece.start.x, &piece.end.x) {
                Trend::Falls => (start, end) = (&piece.end.x, &piece.end.x),
                Trend::Level => end = &piece.end.x,
                Trend::TurnsAt(x) => return (x.clone(), x),
                Trend::Rises => break,
            }
        }
        (start.clone(), end.clone())
    }

    pub(crate) fn branches_at(&self, x: &Algebraic) -> Vec<&Branch> {
        self.envelope.curves_at(x).iter().map(|&index| &self.branches[index]).collect()
    }

    /// The worst scenarios at a point, or along any stretch of a segment; unordered.
    pub(crate) fn scenarios(&self, problem: &Problem, minimum: &Minimum) -> Vec<Scenarios> {
        let Minimum { start, end, .. } = minimum;
        let worst = if start == end {
            self.branches_at(start)
        } else {
            let level = self.envelope.pieces().filter(|p| *start <= p.start.x && p.end.x <= *end);
            level.flat_map(|piece| piece.curves).map(|&index| &self.branches[index]).collect()
        };
        let in_time = |branch: &&Branch| {
            let [first, last] = branch.scenarios_at(start, &worst);
            problem.spans[branch.span].scenarios(&first, &last)
        };
        worst.iter().map(in_time).collect()
    }
}
