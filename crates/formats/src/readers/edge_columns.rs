//! The columns or attributes that describe an edge whose ends are named.

use super::street_columns::{Street, StreetColumns};
use crate::bytes::source::bad_value;
use crate::columns::{Length, LengthColumns};
use crate::draft::{Draft, Origin};
use crate::message::error::{ReadError, Result};
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::{Attributes, Record};
use crate::syntax::shape::{GEOMETRY_NAMES, Line, StatedSystem, read_cell};

pub(crate) struct EdgeColumns {
    /// A graph without edges needs no columns, so an error waits for the first edge.
    streets: Result<StreetColumns>,
    /// The first of these that holds a line gives the shape.
    geometry: Vec<Column>,
    system: StatedSystem,
}

impl EdgeColumns {
    /// `usual` are the names for a length that need no option.
    pub(crate) fn find(header: &Header, usual: &[&str], options: &ReadOptions) -> Self {
        Self {
            streets: StreetColumns::find(header, usual, options),
            geometry: GEOMETRY_NAMES.iter().filter_map(|name| header.get(name)).collect(),
            system: StatedSystem::default(),
        }
    }

    pub(crate) fn with_geometry(mut self, column: Option<Column>) -> Self {
        self.geometry.extend(column.filter(|column| !self.geometry.contains(column)));
        self
    }

    pub(crate) fn lengths(&self) -> LengthColumns {
        self.streets.as_ref().map(|streets| streets.lengths.clone()).unwrap_or_default()
    }

    /// `is_directed` is what the format says. `other_shape` is asked if the record has no line.
    pub(crate) fn add_edge(
        &mut self,
        draft: &mut Draft,
        (header, record): (&Header, &impl Record),
        [from, to]: [usize; 2],
        is_directed: bool,
        other_shape: impl FnOnce(&mut Draft) -> Result<Vec<Line>>,
    ) -> Result<()> {
        let streets = self.streets.as_mut().map_err(|error| error.clone())?;
        let Street { name, length, origin, mut link } = streets.read(header, record)?;
        // Reading goes on, to find what other options the file needs.
        let length = length.unwrap_or_else(|| {
            draft.ask(&flag::LENGTH, || lacks_lengths(header));
            Length::Fixed(1.into())
        });
        let origin = Origin { line: draft.edges.len(), ..origin };
        draft.push_edge(length.edge(from, to), origin)?.name = name;
        draft.suggests_degrees |= streets.tags.osmid.is_some();
        for &column in &self.geometry {
            let Some(text) = record.get_own(column) else { continue };
            let fault =
                |cause| record.fault(Some(column), bad_value(header.name(column), text, cause));
            match read_cell(draft.source, text) {
                Ok(geometry) if link.parts.is_empty() => {
                    self.system.observe(&geometry).map_err(fault)?;
                    link.parts = geometry.lines;
                }
                Ok(_) => {}
                Err(cause) => note_broken(draft, || fault(cause)),
            }
        }
        if link.parts.is_empty() {
            link.parts = other_shape(draft)?;
        }
        if streets.directions.is_drawn_backwards(record) {
            Line::reverse_all(&mut link.parts);
        }
        link.is_directed |= is_directed;
        draft.link_last_edge(link);
        Ok(())
    }

    /// As [`add_edge`](Self::add_edge), for a graph, whose edges have their shapes with them.
    pub(crate) fn add_graph_edge(
        &mut self,
        draft: &mut Draft,
        record: &Attributes,
        ends: [usize; 2],
        is_directed: bool,
    ) -> Result<()> {
        self.add_edge(draft, (&record.header, record), ends, is_directed, |_| Ok(Vec::new()))
    }

    pub(crate) fn finish(&self, header: &Header, draft: &mut Draft) {
        if let Ok(streets) = &self.streets {
            streets.finish(header, draft);
        }
        draft.adopt_system(self.system);
    }
}

fn lacks_lengths(header: &Header) -> ReadError {
    let cause = format!(" must say where the lengths are, as {}", header.lacks("length"));
    header.error(message!(flag::LENGTH.taking("NAME"), cause))
}

/// A shape only matters to points, so one that cannot be read does not stop the reading.
pub(super) fn note_broken(draft: &mut Draft, fault: impl FnOnce() -> ReadError) {
    draft.first_broken_shape.get_or_insert_with(fault);
    draft.origins.last_mut().into_iter().for_each(|origin| origin.has_broken_shape = true);
}
