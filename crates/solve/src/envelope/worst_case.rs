//! The worst loss over the scenarios, as an exact convex function of the offset.
//!
//! On a window the worst case is the maximum of finitely many terms over their scenarios. Each term
//! yields curves: one for each scenario that may stay worst while x moves, and one wherever the
//! worst scenario moves with x.

use equiloc_exact::Algebraic;
use equiloc_geom::envelope::{Curve, Envelope, Side};

use crate::answer::Scenarios;
use crate::problem::Problem;

/// A convex function of x that is nowhere above the true worst case.
pub(crate) trait WorstCurve: Curve {
    fn span(&self) -> usize;

    /// The exact value at `x`. Curves that meet this one there make it much cheaper to find.
    fn value_at(&self, x: &Algebraic, tied: &[&Self]) -> Algebraic;

    /// The least and the greatest s that give the value at `x`.
    fn scenarios_at(&self, x: &Algebraic, tied: &[&Self]) -> [Algebraic; 2];

    /// Ranks curves by the work in [`WorstCurve::value_at`].
    fn cost(&self) -> usize;

    fn trend(&self, low: &Algebraic, high: &Algebraic) -> Trend;
}

/// What a curve does on an interval.
pub(crate) enum Trend {
    Falls,
    Level,
    TurnsAt(Algebraic),
    Rises,
}

/// The upper envelope of curves that cover a window.
pub(crate) struct WorstCase<S> {
    pub(crate) curves: Vec<S>,
    pub(crate) envelope: Envelope,
}

/// The least worst case, attained from `start` to `end` and nowhere else in the window.
pub(crate) struct Minimum {
    pub(crate) value: Algebraic,
    pub(crate) start: Algebraic,
    pub(crate) end: Algebraic,
}

impl Minimum {
    /// An offset whose worst scenarios are those of the whole minimum. The loss in each scenario is
    /// convex, so one that attains the value inside a segment attains it all along.
    pub(crate) fn inner_point(&self) -> Algebraic {
        self.start.rational_between(&self.end).map_or_else(|| self.start.clone(), Algebraic::from)
    }
}

impl<S: WorstCurve> WorstCase<S> {
    pub(crate) fn new(curves: Vec<S>) -> Self {
        let envelope = Envelope::new(&curves, Side::Upper);
        assert!(envelope.pieces().all(|piece| !piece.curves.is_empty()), "curves leave no gap");
        Self { envelope, curves }
    }

    pub(crate) fn minimum(&self) -> Minimum {
        let [start, end] = self.minimisers();
        Minimum { value: self.value_at(&start), start, end }
    }

    pub(crate) fn value_at(&self, x: &Algebraic) -> Algebraic {
        let tied = self.curves_at(x);
        let cheapest = tied.iter().min_by_key(|curve| curve.cost()).expect("x is in the window");
        cheapest.value_at(x, &tied)
    }

    /// The envelope is convex: it falls, may stay level, and then rises.
    pub(crate) fn minimisers(&self) -> [Algebraic; 2] {
        let mut start = &self.envelope.breakpoints()[0].x;
        let mut end = start;
        for piece in self.envelope.pieces() {
            match self.curves[piece.curves[0]].trend(&piece.start.x, &piece.end.x) {
                Trend::Falls => {
                    assert!(start == end, "a convex function does not fall after being level");
                    (start, end) = (&piece.end.x, &piece.end.x);
                }
                Trend::Level => end = &piece.end.x,
                Trend::TurnsAt(x) => return [x.clone(), x],
                Trend::Rises => break,
            }
        }
        [start.clone(), end.clone()]
    }

    pub(crate) fn curves_at(&self, x: &Algebraic) -> Vec<&S> {
        self.envelope.curves_at(x).iter().map(|&index| &self.curves[index]).collect()
    }

    /// The worst scenarios at `x`, unordered.
    pub(crate) fn scenarios_at(&self, problem: &Problem, x: &Algebraic) -> Vec<Scenarios> {
        let worst = self.curves_at(x);
        let in_time = |curve: &&S| {
            let [first, last] = curve.scenarios_at(x, &worst);
            problem.spans[curve.span()].scenarios(&first, &last)
        };
        worst.iter().map(in_time).collect()
    }
}
