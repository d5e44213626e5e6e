//! Exact location.

mod model;

pub use model::{
    Criterion, Edge, Instance, InstanceError, MAX_DENOMINATOR_BITS, Objective, Site, Vertex,
};
