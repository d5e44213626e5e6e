//! Holds the crate against num-rational, naive versions and planted answers.

mod algebraic;
mod factor;
mod numbers;
mod polynomial;
mod support;
