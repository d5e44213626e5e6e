//! The screened method: floats with a proven error discard most of the network and most scenarios,
//! and exact arithmetic solves what is left.

mod exact;
mod float;
mod questions;
mod survivor;

pub(crate) use float::{FloatNetwork, OptimumBounds};
pub(crate) use questions::{Screened, formulas_at, worst_of_column};
