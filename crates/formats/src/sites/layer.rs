//! What one file of sites or of demand draws on the map.

use std::rc::Rc;

use equiloc_crs::Xy;
use equiloc_exact::Rational;

use crate::bytes::source::Source;
use crate::geometry::system::Evidence;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Existing,
    Candidates,
    Demand,
}

impl Role {
    /// It starts the ids of the vertices that the layer's points get.
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Existing => "existing",
            Self::Candidates => "candidate",
            Self::Demand => "demand",
        }
    }
}

pub(super) struct Layer<'a> {
    pub(super) role: Role,
    pub(super) source: &'a Source<'a>,
    pub(super) evidence: Evidence,
    pub(super) spots: Vec<Spot>,
    /// Each with its offset in the file. Only candidates have any.
    pub(super) lines: Vec<(usize, Vec<Xy>)>,
}

impl<'a> Layer<'a> {
    pub(super) fn new(role: Role, source: &'a Source) -> Self {
        Self { role, source, evidence: Evidence::None, spots: Vec::new(), lines: Vec::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spots.is_empty() && self.lines.is_empty()
    }
}

/// A point, or the one that stands for an area.
pub(super) struct Spot {
    pub(super) position: Xy,
    pub(super) row: Rc<SpotRow>,
}

/// What the points of one feature or row share.
pub(super) struct SpotRow {
    pub(super) at: usize,
    pub(super) name: Option<String>,
    pub(super) weights: Vec<Rational>,
}
