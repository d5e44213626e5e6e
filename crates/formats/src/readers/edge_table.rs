//! Reads a table with one edge, or one line of a map, a row.

use std::collections::HashSet;

use super::edge_columns::EdgeColumns;
use super::ends::{ENDS, EndNames};
use super::gmns::{self, LinkShapes};
use super::map::Map;
use super::matrix;
use crate::bytes::input::Input;
use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::message::error::{ReadError, Result};
use crate::message::message;
use crate::message::wording::{counted, quoted};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::shape::{GEOMETRY_NAMES, geometry_column};
use crate::syntax::table::{Body, Shape, Table};
use crate::values::id_index::{Ids, plain};

const LENGTHS: &[&str] = &["length", "distance"];

pub(crate) struct EdgeTable<'a> {
    source: &'a Source<'a>,
    table: Table<'a>,
    ends: Option<[Column; 2]>,
    /// The column that holds lines.
    lines: Option<Column>,
    columns: EdgeColumns,
}

impl<'a> EdgeTable<'a> {
    pub(crate) fn open(source: &'a Source, options: &ReadOptions) -> Result<Self> {
        let mut expected = [ENDS.as_flattened(), LENGTHS, GEOMETRY_NAMES].concat();
        expected.extend(
            options
                .ends
                .iter()
                .flatten()
                .chain(&options.length)
                .chain(&options.lengths)
                .map(String::as_str),
        );
        let mut table = Table::new(source.view(), &expected, options.decimal)?;
        let header = table.header();
        let ends = match &options.ends {
            Some([from, to]) => Some([header.require(from)?, header.require(to)?]),
            None => header.find_pair(ENDS)?,
        };
        let lines = geometry_column(&table, |geometry| !geometry.lines.is_empty());
        let columns = EdgeColumns::find(header, LENGTHS, options).with_geometry(lines);
        if let numbers @ [_, _, ..] = &columns.lengths().numbers()[..] {
            table.compare_numbers(numbers);
        }
        Ok(Self { source, table, ends, lines, columns })
    }

    /// The table as a map, if its lines must give the lengths, or show where the edges meet.
    pub(crate) fn as_map(&self, options: &ReadOptions) -> Result<Option<Map<'a>>> {
        let header = self.table.header();
        let names = self.ends.map(|ends| EndNames::of(header, ends));
        let has_lengths = !self.columns.lengths().columns.is_empty();
        let is_complete = |it: &EndNames| has_lengths || gmns::is_link_table(&it.0[0]);
        let is_sure = |it: &EndNames| is_complete(it) && !it.may_be_places(options);
        let Some(lines) = self.lines.filter(|_| !names.as_ref().is_some_and(is_sure)) else {
            return Ok(None);
        };
        let body = Body::new(
            &self.table,
            &Shape { ids: &[lines], numbers: &[] },
            options.comments,
            &|| None,
        );
        let map = body.and_then(|body| {
            let usual = if names.is_some() { LENGTHS } else { &[] };
            Map::of_table(self.source, (&self.table, &body), lines, usual, options)
        });
        match map {
            // As an edge table it needs no shapes, and so may be read in spite of them.
            Ok(map)
                if names.as_ref().is_some_and(is_complete)
                    && self.ends.is_some_and(|ends| map.agrees_with(ends)) =>
            {
                Ok(None)
            }
            Err(_) if names.as_ref().is_some_and(is_complete) => Ok(None),
            map => map.map(Some),
        }
    }

    /// `input` is the table's own. The vertex table, if there is one, helps to tell ids from comments.
    pub(crate) fn read(
        mut self,
        input: Option<&Input>,
        vertices: Option<&Table>,
        options: &ReadOptions,
    ) -> Result<Draft<'a>> {
        let (table, header) = (&self.table, self.table.header());
        let ends = self.ends.ok_or_else(|| lacks_ends(header))?;
        let shape = Shape { ids: &ends, numbers: &self.columns.lengths().columns };
        let body = Body::new(table, &shape, options.comments, &|| vertices.map(Table::cells))?;
        if options.ends.is_none() {
            self.check_for_other_ends(&body, ends)?;
        }
        let (mut draft, mut ids) = (Draft::new(self.source, Listing::Ends), Ids::default());
        draft.id_columns = EndNames::of(header, ends).0.into();
        draft.notices.extend(body.notices());
        let shapes = LinkShapes::find(&mut draft, header, ends[0], input, options)?;
        for row in body.rows() {
            let row = row?;
            let mut vertex = |column| draft.end(&mut ids, row.at(), row.id(column)?);
            let vertices = [vertex(ends[0])?, vertex(ends[1])?];
            let other_shape = |draft: &mut Draft| shapes.of_row(draft, header, &row);
            self.columns.add_edge(&mut draft, (header, &row), vertices, false, other_shape)?;
        }
        if draft.edges.is_empty() {
            return Err(header.error("the table has no rows below its header"));
        }
        self.columns.finish(header, &mut draft);
        shapes.finish(&mut draft, table);
        draft.matrix_hint = matrix::hint(&draft);
        Ok(draft)
    }

    /// Beside `from_id` and `to_id`, `from` and `to` may be names that two places share.
    fn check_for_other_ends(&self, body: &Body, ends: [Column; 2]) -> Result<()> {
        let header = self.table.header();
        let vertex_count = |ends: [Column; 2]| {
            let mut ids = HashSet::new();
            for row in body.rows().flatten() {
                ids.extend(ends.map(|column| plain(row.text(column)).into_owned()));
            }
            (!ids.contains("")).then_some(ids.len())
        };
        let of_ids = ENDS.iter().filter(|[from, _]| from.contains("_id") || from.contains("node"));
        let rivals = of_ids.filter_map(|[from, to]| Some([header.get(from)?, header.get(to)?]));
        for rival in rivals.filter(|&rival| rival != ends) {
            let (Some(here), Some(there)) = (vertex_count(ends), vertex_count(rival)) else {
                continue;
            };
            if here != there {
                let [[a, b], [c, d]] = [ends, rival].map(|e| e.map(|c| quoted(header.name(c))));
                let here = counted(here, "vertex");
                return Err(header.error(message!(
                    format!("{a} and {b} name {here}, but {c} and {d} name {there}; "),
                    flag::ENDS.taking("A,B"),
                    " says which are the ends"
                )));
            }
        }
        Ok(())
    }
}

fn lacks_ends(header: &Header) -> ReadError {
    let missing = if header.get("from").is_some() { "to" } else { "from" };
    header.error(message!(
        "an edge table needs a header with from and to, source and target, or u and v, ",
        "or a column of WKT lines; ",
        flag::ENDS.taking("A,B"),
        " names other columns, and ",
        flag::FORMAT,
        format!(" any other format, such as matrix; {}", header.lacks(missing))
    ))
}
