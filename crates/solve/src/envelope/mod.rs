//! The envelopes that both methods end in: G* over the scenarios, the worst case over the offsets,
//! and the frontier. Nothing here knows where a form came from.

mod arc;
mod baseline;
mod branch;
mod frontier;
mod gather;
mod line;
mod term;
mod variance_curve;
mod worst_case;

pub(crate) use baseline::{Baseline, BaselinePiece, SitePath, pieces_between};
pub(crate) use branch::{Branch, Shape};
pub(crate) use frontier::{Step, frontier};
pub(crate) use gather::{Best, union};
pub(crate) use term::Term;
pub(crate) use variance_curve::VarianceCurve;
pub(crate) use worst_case::{Minimum, WorstCase, WorstCurve};
