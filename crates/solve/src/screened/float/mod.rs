//! The floating-point half of the screened method. It only ever discards.
//!
//! [`float_problem`] gives a stretch its [`profile`]: true bounds on G, rounding errors included. A
//! sweep fills a [`profile_cache`] until a [`goal`] has ruled out all that it can, [`loss_sweeps`]
//! puts sweeps in order, and [`refinement`] narrows what they leave. The numbered facts, and the
//! bound on the errors, are in `docs/proofs.md`.

mod balls;
mod bridges;
mod clusters;
mod detours;
mod first_grid;
mod float_network;
mod float_problem;
mod float_table;
mod goal;
mod grid;
mod loss_sweeps;
mod narrowing;
mod paths;
mod profile;
mod profile_cache;
mod refinement;
mod round;
mod screening;
mod spokes;
mod stretch;
mod survivors;
#[cfg(test)]
mod tests;
mod work;

pub(crate) use float_network::FloatNetwork;
pub(super) use float_problem::FloatProblem;
pub(super) use loss_sweeps::LossSweeps;
pub(crate) use loss_sweeps::OptimumBounds;
pub(super) use screening::{Screening, for_baseline, for_frontier};
