//! The paper's objects on one edge.

mod arrangement;
mod envelope;
mod formula;

pub use arrangement::ArrangementReport;
pub use envelope::EdgeEnvelopeReport;
