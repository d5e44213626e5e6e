//! Reads a file of sites: bare ids, a table, JSON or GeoJSON.

use super::points::{self, Location};
use crate::bytes::datum::Kind;
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::places::Places;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{quoted, suggestion};
use crate::options::{Format, ReadOptions, flag};
use crate::readers::edge_table::ENDS;
use crate::readers::geojson::Features;
use crate::readers::{detect, instance};
use crate::sites::snap::Points;
use crate::syntax::header::{Column, is_same_name};
use crate::syntax::json::Cursor;
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Shape, Table};
use crate::values::id_index::Ids;
use crate::weights::VertexColumns;

/// The names of a column of ids, the most telling first.
const IDS: &[&str] = &["vertex", "node", "vertex_id", "node_id", "osmid", "id"];

/// A file has one or the other.
pub(super) type Content = (Places, Points);

pub(super) fn sites(
    source: &Source,
    draft: &mut Draft,
    ids: &Ids,
    options: &ReadOptions,
) -> Result<Content> {
    if let Some(places) = bare_ids(source, ids) {
        return Ok((places, Points::default()));
    }
    if let Some(features) = features(source)? {
        return Ok((Places::default(), points::from_features(features, draft, options, false)?));
    }
    if is_object(source) || source.text().trim_start().starts_with('[') {
        return Ok((instance::places::read(source, &Cursor::root(source)?)?, Points::default()));
    }
    let names: Vec<&str> = options.id.as_deref().into_iter().chain(IDS.iter().copied()).collect();
    let given = options.ends.as_ref().map(|[from, to]| [&**from, &**to]);
    let pairs: Vec<[&str; 2]> = given.into_iter().chain(ENDS.iter().copied()).collect();
    let expected = [&names, pairs.as_flattened(), &points::names()].concat();
    let table = Table::new(source.view(), &expected, options.decimal)?;
    let header = table.header();
    let (id, ends) = (header.find_any(&names)?, header.find_pair(&pairs)?);
    // Beside coordinates, a plain id is the point's own, even if a vertex has it too.
    let names_vertices = |id: Column| {
        draft.vertices.iter().any(|vertex| vertex.position.is_none())
            || (!is_same_name(header.name(id), "id")
                && table.rows().flatten().all(|row| ids.find(row.text(id)).is_some()))
    };
    match Location::find(header, draft)?
        .filter(|_| ends.is_none() && !id.is_some_and(names_vertices))
    {
        Some(location) => {
            Ok((Places::default(), points::from_table(table, location, draft, options, false)?))
        }
        None => Ok((rows(&table, id, ends, draft, options)?, Points::default())),
    }
}

pub(super) fn demand(source: &Source, draft: &mut Draft, options: &ReadOptions) -> Result<Points> {
    if let Some(features) = features(source)? {
        return points::from_features(features, draft, options, true);
    }
    let expected = [VertexColumns::names(options), points::names()].concat();
    let table = Table::new(source.view(), &expected, options.decimal)?;
    let Some(location) = Location::find(table.header(), draft)? else {
        return Err(table.header().error(message!(
            format!("points need lon and lat, or x and y, but {}; ", table.header().contents()),
            flag::VERTICES.taking("FILE"),
            " takes weights by vertex id"
        )));
    };
    points::from_table(table, location, draft, options, true)
}

fn is_object(source: &Source) -> bool {
    source.tokens().first().is_some_and(|root| root.kind == Kind::Object)
        || source.text().trim_start().starts_with('{')
}

fn features<'a>(source: &'a Source) -> Result<Option<Features<'a>>> {
    let document = is_object(source).then(|| Cursor::document(source)).transpose()?;
    let document = document.filter(|document| detect::json_format(document) == Format::GeoJson);
    document.map(|document| Features::open(source, document)).transpose()
}

/// One id a line, or all on one line. The first must be a vertex, or else it could be a header.
fn bare_ids(source: &Source, ids: &Ids) -> Option<Places> {
    let id = |text: &str| {
        let text = text.trim();
        let quoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        (
            source.offset_of(text),
            quoted.map_or_else(|| text.to_owned(), |id| id.replace("\"\"", "\"")),
        )
    };
    let is_vertex = |text: &str| ids.find(&id(text).1).is_some();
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

fn rows(
    table: &Table,
    id: Option<Column>,
    ends: Option<[Column; 2]>,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<Places> {
    let header = table.header();
    let Some(first) = ends.map(|[from, _]| from).or(id) else {
        let first = header.names().next().unwrap_or_default();
        return Err(header.error(format!(
            "the network has no vertex {}, and this is no header with id, from and to, or x and y{}",
            quoted(first),
            suggestion(first, draft.vertices.iter().map(|vertex| &*vertex.id))
        )));
    };
    let required: Vec<Column> = if id.is_some() && ends.is_some() { vec![] } else { vec![first] };
    let shape = Shape { ids: &required, numbers: &[] };
    let body = Body::new(table, &shape, options.comments, || Some(draft.ids()))?;
    draft.notices.extend(body.notices());
    let mut places = Places::default();
    for row in body.rows() {
        let row = row?;
        let text = |column| row.id(column).map(String::from);
        // Beside two ends, an id is that of the edge.
        match ends.filter(|ends| ends.iter().any(|&end| !row.text(end).is_empty())) {
            Some([from, to]) => places.pairs.push((row.at(), [text(from)?, text(to)?])),
            None => places.vertices.push((row.at(), text(id.unwrap_or(first))?)),
        }
    }
    Ok(places)
}
