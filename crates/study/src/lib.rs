//! Seeded families of instances, and measurements of how the problem grows with them.

mod generate;

pub use generate::{Demand, Family, GenerateError, Recipe};
