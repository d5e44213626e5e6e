//! Tests of the audit.

mod findings;
mod reading;
mod support;
