//! Points as a file gives them.

use equiloc_exact::Rational;

use crate::bytes::source::Source;
use crate::geometry::Xy;

/// The points of one file.
#[derive(Default)]
pub(crate) struct Points {
    pub(crate) spots: Vec<Spot>,
    /// The coordinate system, if the file names it.
    pub(crate) crs: Option<String>,
    /// Whether its format or its columns stand for longitude and latitude.
    pub(crate) suggests_degrees: bool,
}

pub(crate) struct Spot {
    pub(crate) at: usize,
    pub(crate) position: Xy,
    pub(crate) name: Option<String>,
    pub(crate) weights: Vec<Rational>,
}

/// Points with their file, and the word that starts the ids of their vertices.
pub(crate) struct Layer<'a> {
    pub(crate) role: &'static str,
    pub(crate) source: &'a Source<'a>,
    pub(crate) points: &'a Points,
}
