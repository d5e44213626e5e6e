//! The floating-point half of the screened method. It only ever discards.
//!
//! [`model`] turns a stretch into a [`profile`]: true bounds on G, rounding errors included. An
//! [`atlas`] collects profiles until a [`goal`] has ruled out all that it can, and [`plan`] puts
//! goals in order to answer a question. `docs/method.md` has the proofs.

mod atlas;
mod balls;
mod bridges;
mod clusters;
mod detours;
mod first_grid;
mod goal;
mod grid;
mod leaves;
mod model;
mod paths;
mod plan;
mod profile;
mod refinement;
mod screening;
mod stretch;
mod terrain;
#[cfg(test)]
mod tests;
mod work;

pub(super) use model::Model;
pub(crate) use plan::Landscape;
pub(super) use plan::Plan;
pub(super) use screening::{Screening, for_baseline, for_frontier};
pub(crate) use terrain::Terrain;
