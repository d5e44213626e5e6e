//! The figures that have axes.

mod arrangement;
mod domain;
mod envelope;
mod optimum;

pub(crate) use arrangement::{arrangement, refined};
pub(crate) use envelope::envelope;
pub(crate) use optimum::optimum;

const WIDTH: f64 = 720.0;
/// The room for an axis to the left of a frame, and for one below it.
const LEFT_MARGIN: f64 = 84.0;
const BOTTOM_MARGIN: f64 = 50.0;

const NAME_FONT: f64 = 14.0;
const NUMBER_FONT: f64 = 11.5;
