//! Reads a table or a map of sites that are found by their ids, as beside a matrix, though no name
//! need say which column has those.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashSet;

use equiloc_crs::Surface;
use equiloc_solve::{Role, Vertex};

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
    /// The role of the points that have their own ids in a column of this name, if any do.
    pub(super) role_of_ids: &'k dyn Fn(&str) -> Option<Role>,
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

/// How surely a candidate holds ids, if they fit; the least sure first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Promise {
    RowNumbers,
    /// Numbers under any name, where ids are expected.
    Leading,
    /// Text, or a name like those of ids.
    Likely,
    Named,
    Given,
}

struct Fit {
    index: usize,
    promise: Promise,
    /// How many of its cells are sites.
    found: usize,
}

impl Candidate {
    fn name<'h>(&self, header: &'h Header) -> &'h str {
        self.column.map_or("id", |column| header.name(column))
    }

    fn ids(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.cells.iter().map(|cell| plain(cell))
    }

    /// `None` for numbers that may be anything, as those of beds or floors fit small ids by chance.
    fn promise(
        &self,
        header: &Header,
        known: &Known,
        options: &ReadOptions,
        is_leading: bool,
    ) -> Option<Promise> {
        let is_called = |name: &str| self.column.is_some() && header.get(name) == self.column;
        let (name, are_numbers) =
            (self.name(header), self.ids().all(|id| id.parse::<usize>().is_ok()));
        Some(match () {
            _ if options.point_id.iter().chain(&options.id).any(|name| is_called(name)) => {
                Promise::Given
            }
            _ if known.names.iter().any(|name| is_called(name))
                || (known.role_of_ids)(name).is_some() =>
            {
                Promise::Named
            }
            _ if are_numbers && (self.column.is_none() || names_row_numbers(name)) => {
                Promise::RowNumbers
            }
            _ if !are_numbers || promises_ids(name) => Promise::Likely,
            _ if is_leading => Promise::Leading,
            _ => return None,
        })
    }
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
        let role = (known.role_of_ids)(self.candidates[chosen].name(header));
        let Candidate { column, cells } = self.candidates.swap_remove(chosen);
        // Under the heading of the user's own ids, a number is theirs even if a vertex has it too.
        let cells = cells
            .into_iter()
            .map(|id| role.map_or(id.clone(), |role| format!("{}:{id}", role.name())));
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

    /// Of the candidates that are mostly sites, it is the one that an option names; or else one that
    /// is more than row numbers, then one with no stray, and then the most promising.
    fn choose(
        &self,
        header: &Header,
        known: &Known,
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<usize> {
        let rows = self.offsets.len();
        let mut fitting = Vec::new();
        let mut is_leading = true;
        for (index, candidate) in self.candidates.iter().enumerate() {
            let promise = candidate.promise(header, known, options, is_leading);
            is_leading &= promise == Some(Promise::RowNumbers) || promise >= Some(Promise::Named);
            let found = candidate.cells.iter().filter(|cell| (known.is_site)(cell)).count();
            let is_plausible =
                2 * found > rows && candidate.ids().collect::<HashSet<_>>().len() == rows;
            let promise = promise.filter(|promise| is_plausible || *promise >= Promise::Named);
            fitting.extend(promise.map(|promise| Fit { index, promise, found }));
        }
        fitting.sort_by_key(|fit| {
            let is_telling = fit.promise > Promise::RowNumbers && 2 * fit.found > rows;
            Reverse((
                fit.promise == Promise::Given && fit.found > 0,
                is_telling,
                fit.found == rows,
                fit.promise,
            ))
        });
        // In a bare list, a first id that is misspelt must not pass for a header.
        let is_list = header.line.is_some() && header.names.len() == 1;
        let first = header.names().next().unwrap_or_default();
        let advice = message!(flag::POINT_ID.taking("NAME"), " says which names the sites");
        let Some(best) = fitting
            .first()
            .filter(|best| !is_list || best.promise >= Promise::Named || promises_ids(first))
        else {
            let nearest = suggestion(first, draft.vertices.iter().map(|vertex| &*vertex.id));
            return Err(header.error(match is_list {
                true => format!(
                    "there is no vertex {}, and that is no header such as id{nearest}",
                    quoted(first)
                )
                .into(),
                false => message!(
                    format!(
                        "no {} is known to hold ids of sites ({}); ",
                        header.noun,
                        header.contents()
                    ),
                    advice
                ),
            }));
        };
        let name = |fit: &Fit| quoted(self.candidates[fit.index].name(header));
        let is_rival = |fit: &&Fit| {
            let differs = !self.candidates[fit.index].ids().eq(self.candidates[best.index].ids());
            fit.promise >= Promise::Likely && fit.found == rows && differs
        };
        let cause = match (best.promise, fitting.iter().find(is_rival)) {
            (Promise::Given, _) => return Ok(best.index),
            (Promise::Named, Some(rival)) => {
                format!("found the sites by {}, and passed over {}; ", name(best), name(rival))
            }
            (_, Some(rival)) => {
                let cause = format!(
                    "{} and {} both hold ids of sites, and differ; ",
                    name(best),
                    name(rival)
                );
                return Err(header.error(message!(cause, advice)));
            }
            (Promise::Likely, None) if is_list => {
                format!("took {} for a header, and not for a site; ", name(best))
            }
            (Promise::Named | Promise::Likely, None) => return Ok(best.index),
            (_, None) => format!("found the sites by the numbers in {}; ", name(best)),
        };
        draft.notices.push(message!(format!("{}: {cause}", header.file), advice));
        Ok(best.index)
    }
}
