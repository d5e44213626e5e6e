//! Reads a file of sites: bare ids, a table, JSON or GeoJSON.

use std::collections::HashMap;
use std::sync::Arc;

use equiloc_solve::Role;

use super::layer::Layer;
use super::matched::{self, Known};
use super::own_columns::OwnColumns;
use super::points::{self, Location};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::places::Places;
use crate::geometry::system::Evidence;
use crate::ids::names::without_role;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{Format, ReadOptions, flag};
use crate::readers::ends::ENDS;
use crate::readers::{detect, instance};
use crate::syntax::features::Features;
use crate::syntax::header::{Column, is_same_name};
use crate::syntax::json::{Cursor, is_object};
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Shape, Table};
use crate::values::id_index::Ids;
use crate::weights::VertexColumns;

/// The names of a column of ids, the most telling first.
const IDS: &[&str] = &["vertex", "node", "vertex_id", "node_id", "osmid", "id"];

/// Gives the sites that the file names by id, or else fills the layer with those that it draws. The
/// ids may be those of the points in the layers that were `read` before.
pub(super) fn sites(
    layer: &mut Layer,
    read: &[Layer],
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<Places> {
    let (source, ids) = (layer.source, draft.site_ids());
    let of_rows = read.iter().flat_map(|layer| &layer.own).filter_map(|(id, _)| id.clone());
    let own_ids: Ids = draft.points.iter().map(|point| point.id.clone()).chain(of_rows).collect();
    let is_own = |id: &str| own_ids.has_any_spelling(without_role(id).map_or(id, |(_, id)| id));
    let is_site = |id: &str| ids.find(id).is_some() || own_ids.has_any_spelling(id) || is_own(id);
    let mut named = draft.namings.iter().map(|naming| naming.ids.iter().collect::<Ids>());
    let by_naming = || named.find_map(|ids| bare_ids(source, &|id| ids.find(id).is_some()));
    if let Some(places) = bare_ids(source, &is_site).or_else(by_naming) {
        return Ok(places);
    }
    let names: Vec<&str> = options.id.as_deref().into_iter().chain(IDS.iter().copied()).collect();
    let promising: Vec<&str> =
        options.point_id.iter().map(String::as_str).chain(names.iter().copied()).collect();
    let id_columns = columns_of_own_ids(read, draft);
    let role_of_ids = |name: &str| {
        id_columns.get(name).copied().filter(|_| !IDS.iter().any(|id| is_same_name(id, name)))
    };
    let known = Known { names: &promising, is_site: &is_site, role_of_ids: &role_of_ids };
    match features(source)? {
        Some(features) if draft.matrix.is_some() => {
            return matched::from_features(layer, features, &known, draft, options);
        }
        Some(features) => {
            return points::from_features(layer, features, draft, options)
                .map(|()| Places::default());
        }
        None if is_object(source) || source.text().trim_start().starts_with('[') => {
            return instance::places::read(source, &Cursor::root(source)?);
        }
        None => {}
    }
    let given = options.ends.as_ref().map(|[from, to]| [&**from, &**to]);
    let pairs: Vec<[&str; 2]> = given.into_iter().chain(ENDS.iter().copied()).collect();
    let expected = [&names, pairs.as_flattened(), &points::names()].concat();
    let table = Table::new(source.view(), &expected, options.decimal)?;
    if draft.matrix.is_some() {
        return matched::from_table(layer, table, &known, draft, options);
    }
    let header = table.header();
    let (id, ends) = (header.find_any(&names)?, header.find_pair(&pairs)?);
    let all_fit =
        |column: Column| table.rows().flatten().all(|row| ids.find(row.text(column)).is_some());
    // Beside coordinates, a plain id is the point's own, even if a vertex has it too.
    let names_vertices = |id: Column| {
        draft.vertices.iter().any(|vertex| vertex.position.is_none())
            || (!is_same_name(header.name(id), "id") && all_fit(id))
    };
    let is_drawn = |location: &Location| match ends {
        // Beside lines, two ends may be cross streets, or the ids of another network.
        Some(ends) => {
            location.has_lines(&table)
                && (draft.is_joined_by_coordinates || !ends.into_iter().all(all_fit))
        }
        None => !id.is_some_and(names_vertices),
    };
    match (
        Location::find(&table, draft.places())?.filter(is_drawn),
        ends.map(|[from, _]| from).or(id),
    ) {
        (Some(location), _) => {
            points::from_table(layer, table, location, draft, options).map(|()| Places::default())
        }
        (None, Some(first)) => rows(layer, &table, first, (id, ends), draft, options),
        (None, None) => matched::from_table(layer, table, &known, draft, options),
    }
}

/// The columns in which the first point of each role has its id.
fn columns_of_own_ids(read: &[Layer], draft: &Draft) -> HashMap<Arc<str>, Role> {
    let mut found = HashMap::new();
    for &role in Role::ALL.iter().rev() {
        let stored = draft.points.iter().find(|point| point.role == role);
        let row = read.iter().find(|layer| layer.role == role).and_then(|layer| layer.own.first());
        let row = row.and_then(|(id, columns)| Some((id.as_ref()?, columns)));
        if let Some((id, columns)) = row.or(stored.map(|point| (&point.id, &point.columns))) {
            let of_ids = columns.iter().filter(|(_, value)| value.to_string() == *id);
            found.extend(of_ids.take(1).map(|(name, _)| (name.clone(), role)));
        }
    }
    found
}

pub(super) fn demand(layer: &mut Layer, draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    if let Some(features) = features(layer.source)? {
        return points::from_features(layer, features, draft, options);
    }
    let table = table_of_points(layer.source, options)?;
    let Some(location) = Location::find(&table, draft.places())? else {
        let contents = table.header().contents();
        return Err(table.header().error(message!(
            format!("points need lon and lat, x and y, or a geometry, but {contents}; "),
            flag::VERTICES.taking("FILE"),
            " takes weights by vertex id"
        )));
    };
    points::from_table(layer, table, location, draft, options)
}

/// What the file shows of its coordinate system, before there is a network to hold it against.
pub(super) fn evidence(source: &Source, options: &ReadOptions) -> Result<Evidence> {
    if let Some(features) = features(source)? {
        return Ok(points::evidence_of(&features));
    }
    let table = table_of_points(source, options)?;
    let location = Location::find(&table, std::iter::empty())?;
    Ok(location.map(|location| location.evidence(&table)).unwrap_or_default())
}

fn table_of_points<'a>(source: &'a Source, options: &ReadOptions) -> Result<Table<'a>> {
    let expected = [VertexColumns::names(options), points::names()].concat();
    Table::new(source.view(), &expected, options.decimal)
}

fn features<'a>(source: &'a Source) -> Result<Option<Features<'a>>> {
    let document = is_object(source).then(|| Cursor::document(source)).transpose()?;
    let document = document.filter(|document| detect::json_format(document) == Format::GeoJson);
    document.map(|document| Features::open(source, document)).transpose()
}

/// One id a line, or all on one line. The first must be a site, or else it could be a header.
fn bare_ids(source: &Source, is_site: &dyn Fn(&str) -> bool) -> Option<Places> {
    let id = |text: &str| {
        let text = text.trim();
        let quoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        (
            source.offset_of(text),
            quoted.map_or_else(|| text.to_owned(), |id| id.replace("\"\"", "\"")),
        )
    };
    let is_vertex = |text: &str| is_site(&id(text).1);
    let is_filled = |text: &&str| !text.trim().is_empty();
    let is_data = |line: &&str| !line.trim_start().starts_with("# ") || is_vertex(line);
    let mut texts: Vec<&str> = source.text().lines().filter(is_filled).filter(is_data).collect();
    if let [line] = texts[..]
        && !is_vertex(line)
    {
        let delimiter = [',', ';', '\t'].into_iter().find(|&c| line.contains(c)).unwrap_or(' ');
        texts = line.split(delimiter).filter(is_filled).collect();
    }
    is_vertex(texts.first()?)
        .then(|| Places { vertices: texts.into_iter().map(id).collect(), ..Places::default() })
}

/// If the rows of vertices have further columns, the layer gets those.
fn rows(
    layer: &mut Layer,
    table: &Table,
    first: Column,
    (id, ends): (Option<Column>, Option<[Column; 2]>),
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<Places> {
    let header = table.header();
    let required: Vec<Column> = if id.is_some() && ends.is_some() { vec![] } else { vec![first] };
    let shape = Shape { ids: &required, numbers: &[] };
    let body = Body::new(table, &shape, options.comments, &|| Some(draft.ids()))?;
    draft.notices.extend(body.notices());
    let place: Vec<Column> = id.into_iter().chain(ends.into_iter().flatten()).collect();
    let mut own = OwnColumns::new(header, &place, options, &mut draft.notices);
    let mut places = Places::default();
    for row in body.rows() {
        let row = row?;
        let text = |column| row.id(column).map(String::from);
        // Beside two ends, an id is that of the edge.
        match ends.filter(|ends| ends.iter().any(|&end| !row.text(end).is_empty())) {
            Some([from, to]) => places.pairs.push((row.at(), [text(from)?, text(to)?])),
            None => {
                places.vertices.push((row.at(), text(id.unwrap_or(first))?));
                own.push(&row);
            }
        }
    }
    if !own.is_empty() {
        layer.keep(own, draft, options);
    }
    Ok(places)
}
