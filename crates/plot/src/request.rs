//! Which figure to draw, and of what.

use std::fmt;
use std::str::FromStr;

use equiloc_solve::{Criterion, SolveError, Solver};

use crate::{figures, network};

/// A kind of figure. It parses from its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// The network, with the optimal sites of each criterion.
    Network,
    /// One edge's subdivision P(Dₑ), with its stationary curves.
    Arrangement,
    /// The least objective in each scenario, beside the path of a site that attains it. It shows
    /// the edges that hold the site longest, unless it is given one.
    Optimum,
    /// One edge's refined subdivision P′(Dₑ), with the lines of τ.
    Refined,
    /// The value of each criterion along one edge: Uₑ and U′ₑ.
    Envelope,
}

impl Figure {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Network, Self::Arrangement, Self::Optimum, Self::Refined, Self::Envelope];

    /// `network`, `arrangement`, `optimum`, `refined` or `envelope`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Arrangement => "arrangement",
            Self::Optimum => "optimum",
            Self::Refined => "refined",
            Self::Envelope => "envelope",
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Figure {
    type Err = PlotError;

    fn from_str(name: &str) -> Result<Self, PlotError> {
        let found = Self::ALL.iter().copied().find(|figure| figure.name() == name);
        found.ok_or_else(|| PlotError::UnknownFigure { name: name.to_owned() })
    }
}

/// What a figure is about. An option that it has no use for is an error.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PlotOptions {
    edge: Option<usize>,
    criteria: Vec<Criterion>,
}

impl PlotOptions {
    /// The edge, or none.
    #[must_use]
    pub fn with_edge(self, edge: impl Into<Option<usize>>) -> Self {
        Self { edge: edge.into(), ..self }
    }

    /// The criteria of a network or an envelope. With none, they are minmax and regret.
    #[must_use]
    pub fn with_criteria(self, criteria: Vec<Criterion>) -> Self {
        Self { criteria, ..self }
    }
}

/// Why a figure cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum PlotError {
    #[error("there is no figure {name:?}; the figures are {}", all_names())]
    UnknownFigure { name: String },
    #[error("the {figure} figure needs an edge")]
    MissingEdge { figure: Figure },
    #[error("the {figure} figure takes no {option}")]
    UnusedOption { figure: Figure, option: &'static str },
    #[error(transparent)]
    Solve(#[from] SolveError),
}

fn all_names() -> String {
    Figure::ALL.iter().map(|figure| figure.name()).collect::<Vec<_>>().join(", ")
}

/// Draws a figure of the solver's instance and objective, as an SVG document.
///
/// # Errors
/// If the options do not fit the figure or the instance, or the solver fails.
pub fn plot(solver: &Solver, figure: Figure, options: &PlotOptions) -> Result<String, PlotError> {
    let count = solver.instance().edges().len();
    match options.edge {
        Some(_) if figure == Figure::Network => {
            return Err(PlotError::UnusedOption { figure, option: "edge" });
        }
        Some(edge) if edge >= count => return Err(SolveError::NoSuchEdge { edge, count }.into()),
        _ => {}
    }
    let criteria = match (figure, &options.criteria[..]) {
        (_, []) => &[Criterion::Minmax, Criterion::Regret],
        (Figure::Network | Figure::Envelope, given) => given,
        _ => return Err(PlotError::UnusedOption { figure, option: "criterion or scenario" }),
    };
    let edge = || options.edge.ok_or(PlotError::MissingEdge { figure });
    Ok(match figure {
        Figure::Network => network::network(solver, criteria)?,
        Figure::Arrangement => figures::arrangement(solver, edge()?)?,
        Figure::Optimum => figures::optimum(solver, options.edge)?,
        Figure::Refined => figures::refined(solver, edge()?)?,
        Figure::Envelope => figures::envelope(solver, edge()?, criteria)?,
    })
}
