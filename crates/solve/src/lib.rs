//! The fairest sites for facilities on a network whose demand changes, exactly.
//!
//! A site is any point of any edge; with one-way edges, zones, lengths by scenario, a [`Matrix`]
//! or the measure `uncovered`, it is a vertex. Its objective G is a [`Measure`] of how unfair its
//! distances to the weighted vertices are, their mean, or a mix. A [`Solver`] minimises G in one
//! scenario, in the worst scenario, or by worst regret, and gives the exact value and *every* optimal site.
//! A [`Planner`] does the same for several facilities at once.
//!
//! ```
//! use equiloc_solve::{Criterion, Edge, Instance, Objective, Place, Solver, Vertex};
//!
//! let times = vec![1.into(), 4.into()];
//! let vertices = [("v1", 1, 2), ("v2", 2, -1), ("v3", -1, 5)]
//!     .map(|(id, alpha, beta)| Vertex::linear(id, &alpha.into(), &beta.into(), &times));
//! let edges = vec![Edge::new(0, 1, 2.into()), Edge::new(1, 2, 4.into())];
//! let instance = Instance::new(times, vertices.into(), edges)?;
//!
//! let solution = Solver::new(&instance, Objective::Mad)?.solve(&Criterion::Regret)?;
//! assert_eq!(solution.value.to_string(), "11/26");
//! let Place::Segment { edge, start, .. } = &solution.optima[0].place else { panic!() };
//! assert_eq!((*edge, start.to_string().as_str()), (1, "20/13"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Work is shared among the threads of the current rayon pool. No result depends on their number.

// Each module uses only those above it.
mod parallel;
#[cfg(test)]
mod seeded;
mod sorting;

mod model;

mod answer;
mod error;
mod latest;
mod monitor;

mod problem;

mod distances;
mod loss;

mod measure;

mod envelope;

mod exhaustive;
mod reach;
mod scope;
mod screened;

mod solver;

mod apart;
mod nearest;
mod outcome;
pub mod paper;
mod plans;

pub use answer::{
    Effort, Evaluation, Frontier, FrontierPiece, MovingSite, Optimum, OptimumEnvelope,
    OptimumPiece, OptimumSite, Outcome, Place, Plans, Ranked, RankedPlan, Ranking, ScenarioValues,
    Scenarios, Solution, Track, Unreached,
};
pub use error::SolveError;
#[doc(hidden)]
pub use model::travel_rule;
pub use model::why_finite_sites;
pub use model::{
    Attribute, Candidates, Criterion, Edge, Instance, InstanceError, MAX_DENOMINATOR_BITS, Matrix,
    MatrixError, Measure, Method, Objective, ObjectiveError, ObjectiveOptions, Point, Role, Site,
    TravelDirection, Vertex,
};
pub use monitor::Monitor;
#[doc(hidden)]
pub use nearest::Trip;
pub use plans::Planner;
#[doc(hidden)]
pub use reach::{sites_ruled_out, trip_beyond_unreachable};
pub use solver::Solver;
