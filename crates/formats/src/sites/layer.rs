//! What one file of sites or of demand draws on the map.

use std::rc::Rc;

use equiloc_crs::Xy;
use equiloc_exact::Rational;
use equiloc_solve::{Point, Role};

use super::own_columns::{OwnColumns, OwnRow};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::geometry::system::Evidence;
use crate::options::ReadOptions;

pub(super) struct Layer<'a> {
    pub(super) role: Role,
    pub(super) source: &'a Source<'a>,
    pub(super) evidence: Evidence,
    pub(super) spots: Vec<Spot>,
    /// Each with its offset in the file. Only candidates have any.
    pub(super) lines: Vec<(usize, Vec<Xy>)>,
    /// The user's own ids and columns, for each feature or row.
    pub(super) own: Vec<OwnRow>,
    /// For each row that names its site by an id, its position, which moves it nowhere.
    pub(super) positions: Vec<Option<(Rational, Rational)>>,
    /// Those of the names given for a column of ids that the file has.
    pub(super) id_columns: Vec<String>,
}

impl<'a> Layer<'a> {
    pub(super) fn new(role: Role, source: &'a Source) -> Self {
        let (spots, lines, own, positions, id_columns) = Default::default();
        Self { role, source, evidence: Evidence::None, spots, lines, own, positions, id_columns }
    }

    /// Takes the rows that were read.
    pub(super) fn keep(&mut self, own: OwnColumns, draft: &mut Draft, options: &ReadOptions) {
        self.id_columns = options.point_id.iter().filter(|name| own.has(name)).cloned().collect();
        let (rows, notice) = own.finish(self.source.name(), !self.spots.is_empty());
        self.own = rows;
        draft.notices.extend(notice);
    }

    /// The point of a row, which has the `usual` id unless the row has its own.
    pub(super) fn point(&self, row: usize, usual: &str, vertex: usize) -> Point {
        let (id, columns) = &self.own[row];
        let mut point = Point::new(self.role, id.as_deref().unwrap_or(usual), vertex);
        point.columns.clone_from(columns);
        point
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
    /// Its index among the layer's `own`.
    pub(super) index: usize,
    pub(super) name: Option<String>,
    pub(super) weights: Vec<Rational>,
}
