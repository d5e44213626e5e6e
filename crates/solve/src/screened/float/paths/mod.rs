//! Shortest paths in floats, from several sources at a time.

mod contraction;
mod graph;
mod length;

pub(super) use contraction::Link;
pub(super) use graph::{Graph, SOURCES, Tree};
pub(super) use length::BothWays;
