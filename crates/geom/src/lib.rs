//! Exact planar geometry, with validators that do not trust the constructions.

pub mod arrangement;
pub mod envelope;
