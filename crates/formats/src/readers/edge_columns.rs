//! The columns or attributes that describe an edge.

use equiloc_exact::Rational;

use super::lengths;
use crate::bytes::source::bad_value;
use crate::draft::{Draft, Link, TagColumns};
use crate::message::error::{ReadError, Result};
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;
use crate::syntax::shape::{GEOMETRY_NAMES, read_cell};

/// What a format says of the direction of an edge.
#[derive(Clone, Copy)]
pub(crate) struct Direction {
    pub(crate) is_directed: bool,
    /// Whether tags may say more.
    pub(crate) is_tagged: bool,
}

impl Direction {
    pub(crate) fn in_graph(is_directed: bool) -> Self {
        Self { is_directed, is_tagged: !is_directed }
    }
}

pub(crate) struct EdgeColumns {
    /// A graph without edges needs none, so the error waits for the first edge.
    length: Result<Column>,
    /// In place of that, one for each scenario.
    lengths: Result<Vec<Column>>,
    name: Option<Column>,
    tags: TagColumns,
    /// The first of these that holds a line gives the shape.
    geometry: Vec<Column>,
}

impl EdgeColumns {
    /// `usual` are the names for a length that need no option.
    pub(crate) fn find(header: &Header, usual: &[&str], options: &ReadOptions) -> Result<Self> {
        let length = match &options.length {
            Some(name) => header.require(name),
            None => header.find_any(usual)?.ok_or_else(|| {
                let lacks = header.lacks("length");
                let cause = format!(" must say where the lengths are, as {lacks}");
                header.error(message!(flag::LENGTH.taking("NAME"), cause))
            }),
        };
        let geometry = GEOMETRY_NAMES.iter().filter_map(|name| header.get(name)).collect();
        let lengths = lengths::columns(header, options);
        Ok(Self {
            length,
            lengths,
            name: header.get("name"),
            tags: TagColumns::find(header),
            geometry,
        })
    }

    pub(crate) fn with_geometry(mut self, column: Option<Column>) -> Self {
        self.geometry.extend(column.filter(|column| !self.geometry.contains(column)));
        self
    }

    pub(crate) fn length(&self) -> Option<Column> {
        self.length.as_ref().ok().copied()
    }

    /// The columns that the lengths are read from.
    pub(crate) fn numbers(&self) -> Vec<Column> {
        match &self.lengths {
            Ok(columns) if !columns.is_empty() => columns.clone(),
            _ => Vec::from_iter(self.length()),
        }
    }

    pub(crate) fn add_edge(
        &self,
        draft: &mut Draft,
        header: &Header,
        record: &impl Record,
        [from, to]: [usize; 2],
        Direction { is_directed, is_tagged }: Direction,
    ) -> Result<()> {
        let lengths = lengths::read(header, record, self.lengths.as_ref().map_err(Clone::clone)?)?;
        let length = match &self.length {
            _ if !lengths.is_empty() => Rational::zero(),
            Ok(column) => record.number(header, *column)?,
            // Reading goes on, to find what other options the file needs.
            Err(refusal) if refusal.names(&flag::LENGTH) => {
                draft.ask(&flag::LENGTH, || refusal.clone());
                Rational::one()
            }
            Err(error) => return Err(error.clone()),
        };
        let edge = draft.edges.len();
        let added = draft.add_edge(record.at(), from, to, length)?;
        added.name = name(record, self.name);
        if !lengths.is_empty() {
            *added = added.clone().with_lengths(lengths);
        }
        if is_tagged {
            draft.origins[edge].flow = self.tags.flow(record);
        }
        draft.origins[edge].level = self.tags.level(record);
        draft.suggests_degrees |= self.tags.osmid.is_some();
        let mut link = Link { is_directed, ways: self.tags.ways(record), ..Link::default() };
        for (&column, text) in
            self.geometry.iter().filter_map(|it| Some((it, record.get_own(*it)?)))
        {
            match read_cell(draft.source, text) {
                Ok(geometry) if link.parts.is_empty() => link.parts = geometry.lines,
                Ok(_) => {}
                Err(cause) => note_broken(draft, || {
                    record.fault(Some(column), bad_value(header.name(column), text, cause))
                }),
            }
        }
        draft.link_last_edge(link);
        Ok(())
    }
}

/// A shape only matters to points, so one that cannot be read does not stop the reading.
pub(super) fn note_broken(draft: &mut Draft, fault: impl FnOnce() -> ReadError) {
    draft.first_broken_shape.get_or_insert_with(fault);
    draft.origins.last_mut().into_iter().for_each(|origin| origin.has_broken_shape = true);
}
