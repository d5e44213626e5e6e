//! Checks a certificate that an optimal value lies in an interval, and that a site attains it.
//!
//! The checker trusts neither the solver nor the certificate. It validates the instance, computes
//! its own distances, and proves that the certificate's rules hold and leave no point out. It
//! uses no floats, does no optimisation, and shares no code with the solver.
//!
//! ```
//! use equiloc_verify::{Certificate, Instance};
//! let instance = Instance::from_json(include_str!("../examples/path.json"))?;
//! let certificate = Certificate::from_json(include_str!("../examples/path-certificate.json"))?;
//! certificate.verify(&instance)?;
//! assert_eq!(certificate.proofs[0].lower.to_string(), "0.92");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Reading order
//!
//! | file | what it holds |
//! |---|---|
//! | `certificate.rs` | what a certificate says |
//! | `check.rs` | why its parts add up to its claim |
//! | `cover.rs` | why no point of the network is left out |
//! | `goal.rs` | the inequality behind each rule |
//! | `view.rs` | the forms that bound the objective from below |
//! | `ceiling.rs` | the objective at one site, for all t |
//! | `network.rs`, `polynomial.rs`, `number.rs` | distances and arithmetic |
//! | `instance.rs`, `read.rs` | the instance, and its JSON format |
//! | `limit.rs` | the bound on the length of numbers |

#![deny(clippy::float_arithmetic)]

mod ceiling;
mod certificate;
mod check;
mod cover;
mod error;
mod goal;
mod instance;
mod limit;
mod network;
mod number;
mod polynomial;
mod read;
mod view;

pub use certificate::{Certificate, Criterion, Objective, Proof, Site};
pub use error::{Malformed, Rejection};
pub use instance::{Edge, Instance, Vertex};
pub use number::Number;

/// The rules one at a time, so that a prover can try them. Not part of the stable interface.
#[doc(hidden)]
pub mod rules {
    pub use crate::certificate::{Anchor, Ball, Cover, EdgeCover, Evidence, Scenario, Step};
    pub use crate::cover::Reach;
    pub use crate::goal::{Cell, EveryTime, Goal, SomeTime};
    pub use crate::network::Network;
    pub use crate::view::View;
}
