//! Tests of the prover together with the checker.

mod mutations;
mod proofs;
mod stored;
mod support;
