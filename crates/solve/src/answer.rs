//! What the solver returns.

use equiloc_exact::{Algebraic, Rational, RationalFunction};

/// The optimal value of one criterion, and every site that attains it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The optimal value.
    pub value: Algebraic,
    /// The whole optimal set: lone vertices by index, then segments by edge and offset.
    pub optima: Vec<Optimum>,
    /// How much work it took. This is no part of the answer, and equality ignores it.
    pub effort: Effort,
}

impl PartialEq for Solution {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.optima == other.optima
    }
}

impl Eq for Solution {}

/// One connected part of the optimal set on one edge, or a vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// Where it is.
    pub place: Place,
    /// The scenarios in which the optimal value is attained there, in order. For a segment, those
    /// that attain it along some stretch of the segment.
    pub worst_scenarios: Vec<Scenarios>,
}

/// A vertex, or a closed part of an edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// The vertex with this index. No listed segment ends at it.
    Vertex(usize),
    /// A maximal segment. A point inside the edge has `start` equal to `end`.
    Segment {
        /// The index of the edge.
        edge: usize,
        /// The least offset from the edge's `from` end.
        start: Algebraic,
        /// The greatest offset.
        end: Algebraic,
    },
}

/// A closed interval of t, which is usually a single point.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scenarios {
    /// The least t.
    pub start: Algebraic,
    /// The greatest t.
    pub end: Algebraic,
}

/// Counts of the work behind a result. They are the same for any number of threads, but may change
/// between releases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// Vertices whose distances to all others were needed to screen the network.
    pub vertices_visited: usize,
    /// Edges that no ball around a vertex ruled out.
    pub edges_searched: usize,
    /// Edges that reached exact arithmetic.
    pub edges_solved: usize,
    /// Primary regions, or parts of them, that were solved exactly.
    pub regions_solved: usize,
}

/// The value of one site under one criterion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// Its worst G, its worst regret, or its G in the one scenario.
    pub value: Algebraic,
    /// Every scenario in which that value is attained, in order.
    pub worst_scenarios: Vec<Scenarios>,
}

/// The measures of one site in one scenario.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScenarioValues {
    /// M, the mean distance.
    pub mean: Rational,
    /// F, the mean absolute deviation.
    pub deviation: Rational,
    /// G, the objective.
    pub objective: Rational,
}

/// G*(t), the least objective in each scenario, as exact pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptimumEnvelope {
    /// In order of t. A piece ends where the formula changes, and at each of the instance's times.
    pub pieces: Vec<OptimumPiece>,
    /// How much work it took.
    pub effort: Effort,
}

impl OptimumEnvelope {
    /// The values of t between pieces, in order.
    pub fn breakpoints(&self) -> impl Iterator<Item = &Algebraic> {
        self.pieces.iter().skip(1).map(|piece| &piece.scenarios.start)
    }

    /// G*(t), or `None` if `t` is outside the instance's interval.
    pub fn value_at(&self, t: &Rational) -> Option<Rational> {
        let index = self.pieces.partition_point(|p| p.scenarios.end.cmp_rational(t).is_lt());
        let piece = self.pieces.get(index)?;
        if piece.scenarios.start.cmp_rational(t).is_gt() { None } else { piece.value.value_at(t) }
    }
}

/// An interval of t on which G* has one formula.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptimumPiece {
    /// The interval.
    pub scenarios: Scenarios,
    /// G* as a function of t.
    pub value: RationalFunction,
    /// One optimal site for each t of the interval, in order. Others may tie with it.
    pub sites: Vec<OptimumSite>,
}

/// A site that attains G* throughout an interval of t.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptimumSite {
    /// The interval.
    pub scenarios: Scenarios,
    /// The site.
    pub site: MovingSite,
}

/// A site that may move along one edge as t changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MovingSite {
    /// The vertex with this index.
    Vertex(usize),
    /// A point of an edge.
    OnEdge {
        /// The index of the edge.
        edge: usize,
        /// The offset from the edge's `from` end, as a function of t.
        offset: RationalFunction,
    },
}
