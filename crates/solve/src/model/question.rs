//! What to minimise, and where.

use equiloc_exact::Rational;

/// The function G(x, t) of a site and a scenario.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// F, the mean absolute deviation of the distances.
    #[default]
    Mad,
    /// M, the mean distance.
    Median,
    /// M + λF, for this λ ≥ 0.
    Mixed(Rational),
}

impl Objective {
    /// The factors (a, b) in G = aM + bF.
    pub fn factors(&self) -> (Rational, Rational) {
        match self {
            Self::Mad => (Rational::zero(), Rational::one()),
            Self::Median => (Rational::one(), Rational::zero()),
            Self::Mixed(lambda) => (Rational::one(), lambda.clone()),
        }
    }

    /// `mad`, `median` or `mixed`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Mad => "mad",
            Self::Median => "median",
            Self::Mixed(_) => "mixed",
        }
    }
}

/// How the scenarios combine into one value for a site.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// The worst G over all t.
    Minmax,
    /// The worst G − G* over all t.
    Regret,
    /// G at this t alone.
    Static(Rational),
}

impl Criterion {
    /// `minmax`, `regret` or `static`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Minmax => "minmax",
            Self::Regret => "regret",
            Self::Static(_) => "static",
        }
    }
}

/// A rational point of the network.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    /// The vertex with this index.
    Vertex(usize),
    /// A point of an edge.
    OnEdge {
        /// The index of the edge.
        edge: usize,
        /// The distance from the edge's `from` end, along the edge.
        offset: Rational,
    },
}
