//! Reads a table or a map of sites that are found by their ids, as beside a matrix, though no name
//! need say which column has those.

use std::collections::HashSet;

use equiloc_crs::Surface;
use equiloc_solve::Vertex;

use super::layer::Layer;
use super::own_columns::OwnColumns;
use super::points::evidence_of;
use crate::columns::role::names_row_numbers;
use crate::draft::Draft;
use crate::draft::places::Places;
use crate::geometry::area::representative;
use crate::geometry::measure::coordinate;
use crate::geometry::system::Evidence;
use crate::ids::column::promises_ids;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{quoted, suggestion};
use crate::options::{ReadOptions, flag};
use crate::syntax::features::Features;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::shape::Geometry;
use crate::syntax::table::{Body, Shape, Table};
use crate::values::id_index::plain;
use crate::weights::{Gaps, VertexColumns};

/// The ids are looked for among so many columns, and those that are named for them.
const LEADING_COLUMNS: usize = 200;

/// What is known of the sites before their file is read.
pub(super) struct Known<'k> {
    /// The names that promise ids, the most telling first.
    pub(super) names: &'k [&'k str],
    pub(super) is_site: &'k dyn Fn(&str) -> bool,
}

pub(super) fn from_table(
    layer: &mut Layer,
    mut table: Table,
    known: &Known,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<Places> {
    let mut reader = Reader::new(table.header(), known, draft, options)?;
    table.compare_numbers(&Vec::from_iter(reader.columns.position.into_iter().flatten()));
    let ids = Vec::from_iter(table.header().find_any(known.names)?);
    let body = Body::new(&table, &Shape { ids: &ids, numbers: &[] }, options.comments, &|| {
        Some(draft.site_ids())
    })?;
    draft.notices.extend(body.notices());
    for row in body.rows() {
        reader.add(layer, table.header(), &row?, Geometry::default())?;
    }
    let of_names =
        if reader.columns.has_degrees(table.header()) { Evidence::Degrees } else { Evidence::None };
    layer.evidence = reader.gaps.system.system().map_or(of_names, Evidence::Named);
    reader.finish(layer, table.header(), known, draft, options)
}

pub(super) fn from_features(
    layer: &mut Layer,
    mut features: Features,
    known: &Known,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<Places> {
    layer.evidence = evidence_of(&features);
    let mut reader = Reader::new(features.header(), known, draft, options)?;
    features.for_each(|record, geometry| reader.add(layer, &record.header, record, geometry))?;
    let ids: Option<Vec<String>> = features.ids()?.into_iter().collect();
    reader.candidates.extend(ids.map(|cells| Candidate { column: None, cells }));
    reader.finish(layer, features.header(), known, draft, options)
}

/// A column that may hold the ids, or with `None` the ids of the features themselves.
struct Candidate {
    column: Option<Column>,
    cells: Vec<String>,
}

struct Reader {
    columns: VertexColumns,
    gaps: Gaps,
    own: OwnColumns,
    offsets: Vec<usize>,
    candidates: Vec<Candidate>,
}

impl Reader {
    fn new(
        header: &Header,
        known: &Known,
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<Self> {
        let named: Vec<Column> = known.names.iter().filter_map(|name| header.get(name)).collect();
        let others =
            header.columns().take(LEADING_COLUMNS).filter(|column| !named.contains(column));
        let candidate = |column| Candidate { column: Some(column), cells: Vec::new() };
        Ok(Self {
            columns: VertexColumns::find(header, options, false)?,
            gaps: Gaps::new(options),
            own: OwnColumns::new(header, &[], options, &mut draft.notices),
            offsets: Vec::new(),
            candidates: named.iter().copied().chain(others).map(candidate).collect(),
        })
    }

    fn add(
        &mut self,
        layer: &mut Layer,
        header: &Header,
        record: &impl Record,
        geometry: Geometry,
    ) -> Result<()> {
        let mut site = Vertex::new("", Vec::new());
        self.columns.read(layer.source, header, record, &mut site, &mut self.gaps)?;
        let area =
            (!geometry.areas.is_empty()).then(|| representative(Surface::Plane, geometry.areas));
        layer.positions.push(
            geometry
                .first_point
                .or(area.map(|centre| centre.map(coordinate).into()))
                .or(site.position),
        );
        for Candidate { column, cells } in &mut self.candidates {
            cells.push(
                column.and_then(|column| record.get(column)).unwrap_or_default().trim().to_owned(),
            );
        }
        self.offsets.push(record.at());
        self.own.push(record);
        Ok(())
    }

    fn finish(
        mut self,
        layer: &mut Layer,
        header: &Header,
        known: &Known,
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<Places> {
        let chosen = self.choose(header, known, draft, options)?;
        let Candidate { column, cells } = self.candidates.swap_remove(chosen);
        self.gaps.report(draft);
        let named: Vec<String> =
            options.point_id.iter().filter(|name| self.own.has(name)).cloned().collect();
        column.inspect(|&column| self.own.leave_out(column));
        if !self.own.is_empty() || layer.positions.iter().any(Option::is_some) {
            layer.keep(self.own, draft, options);
        }
        layer.id_columns = named;
        Ok(Places { vertices: self.offsets.into_iter().zip(cells).collect(), ..Places::default() })
    }

    /// Of the candidates that are mostly sites, it is one that is named for ids and has no stray, or
    /// else the only one that is more than row numbers, or else the first.
    fn choose(
        &self,
        header: &Header,
        known: &Known,
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<usize> {
        let rows = self.offsets.len();
        let name =
            |index: usize| self.candidates[index].column.map_or("id", |column| header.name(column));
        let cells = |index: usize| self.candidates[index].cells.iter().map(|cell| plain(cell));
        let found = |index: usize| cells(index).filter(|cell| (known.is_site)(cell)).count();
        let is_named_as = |index: usize, names: &[&str]| {
            names.iter().any(|name| {
                header.get(name).is_some() && header.get(name) == self.candidates[index].column
            })
        };
        let is_promised = |index: &usize| is_named_as(*index, known.names);
        let is_distinct = |index: usize| cells(index).collect::<HashSet<_>>().len() == rows;
        let all = || 0..self.candidates.len();
        let fitting: Vec<usize> = all()
            .filter(|&index| 2 * found(index) > rows && (is_promised(&index) || is_distinct(index)))
            .collect();
        let is_row_numbers = |index: usize| {
            let are_numbers = cells(index).all(|cell| cell.parse::<usize>().is_ok());
            are_numbers
                && (self.candidates[index].column.is_none() || names_row_numbers(name(index)))
        };
        let mut telling: Vec<usize> =
            fitting.iter().copied().filter(|&index| !is_row_numbers(index)).collect();
        if telling.iter().any(|&index| found(index) == rows) {
            telling.retain(|&index| found(index) == rows);
        }
        // In a bare list, a first id that is misspelt must not pass for a header.
        let is_list = header.line.is_some() && header.names.len() == 1;
        let first = header.names().next().unwrap_or_default();
        let chosen = telling.first().or(fitting.first()).copied().or(all().find(is_promised));
        let Some(chosen) =
            chosen.filter(|chosen| !is_list || is_promised(chosen) || promises_ids(first))
        else {
            let nearest = suggestion(first, draft.vertices.iter().map(|vertex| &*vertex.id));
            let cause = match is_list {
                true => format!(
                    "there is no vertex {}, and that is no header such as id{nearest}",
                    quoted(first)
                ),
                false => {
                    format!("no {} has the ids of the sites; {}", header.noun, header.contents())
                }
            };
            return Err(header.error(cause));
        };
        let given: Vec<&str> =
            options.point_id.iter().chain(&options.id).map(String::as_str).collect();
        let rival = telling.iter().copied().find(|&other| !cells(other).eq(cells(chosen)));
        let advice = message!(flag::POINT_ID.taking("NAME"), " says which names the sites");
        let cause = match rival {
            _ if is_named_as(chosen, &given) => return Ok(chosen),
            Some(rival) if !is_promised(&chosen) => {
                let cause = format!(
                    "{} and {} both hold ids of sites, and differ; ",
                    quoted(name(chosen)),
                    quoted(name(rival))
                );
                return Err(header.error(message!(cause, advice)));
            }
            Some(rival) => format!(
                "found the sites by {}, and passed over {}; ",
                quoted(name(chosen)),
                quoted(name(rival))
            ),
            None if is_list && !is_promised(&chosen) => {
                format!("took {} for a header, and not for a site; ", quoted(first))
            }
            None if is_row_numbers(chosen) => {
                format!("found the sites by {}, which may be row numbers; ", quoted(name(chosen)))
            }
            None => return Ok(chosen),
        };
        draft.notices.push(message!(format!("{}: {cause}", header.file), advice));
        Ok(chosen)
    }
}
