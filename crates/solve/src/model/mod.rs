//! What a user states: the network, its weights, and the question.

mod instance;
mod question;
mod validate;

pub use instance::{Edge, Instance, Vertex};
pub use question::{Criterion, Objective, Site};
pub use validate::{InstanceError, MAX_DENOMINATOR_BITS};
