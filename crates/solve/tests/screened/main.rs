//! Holds the solver against the definition and against invariances.

mod against_definition;
mod definition;
mod instances;
mod invariance;
