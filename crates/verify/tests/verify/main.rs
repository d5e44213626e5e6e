//! Tests of the checker that need no prover.

mod forgeries;
mod reading;
mod soundness;
