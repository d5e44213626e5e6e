//! Reads the node-link JSON of networkx.

use std::borrow::Cow;

use equiloc_crs::CoordinateSystem;
use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::draft::{Draft, Listing};
use crate::ids::aliases::Aliases;
use crate::message::error::Result;
use crate::message::wording::{listed, quoted};
use crate::options::ReadOptions;
use crate::readers::edge_columns::EdgeColumns;
use crate::syntax::json::{Cursor, Document, Value};
use crate::syntax::record::Attributes;
use crate::values::id_index::Ids;
use crate::weights::{Gaps, VertexColumns};

pub(crate) fn read<'a>(
    source: &'a Source,
    document: &Document<'a>,
    options: &ReadOptions,
    with_weights: bool,
) -> Result<Draft<'a>> {
    let field = |names: &[&str]| {
        let mut found = document.iter().filter(|(name, _)| names.contains(&&*name.text));
        match (found.next(), found.next()) {
            (Some((first, _)), Some((second, _))) => {
                let (first, again) = (quoted(&first.text), quoted(&second.text));
                Err(source.error_at(second.at, format!("{again} repeats the field {first}")))
            }
            (only, _) => Ok(only.map(|(_, value)| value)),
        }
    };
    let array = |names: &[&str]| {
        field(names)?.map(|value| value.at).ok_or_else(|| {
            let found = listed(document.iter().map(|(name, _)| &*name.text));
            let names = names.join("\" or \"");
            source.error(format!("a node-link graph needs \"{names}\", but the fields are {found}"))
        })
    };
    let is_directed = match field(&["directed"])? {
        Some(value) if !["true", "false", "1", "0"].contains(&&*value.text) => {
            let cause = bad_value("directed", &value.text, "expected true or false");
            return Err(source.error_at(value.at, cause));
        }
        value => value.is_some_and(|value| ["true", "1"].contains(&&*value.text)),
    };
    let (nodes, edges) = (array(&["nodes"])?, array(&["links", "edges"])?);
    let graph = field(&["graph"])?.filter(|graph| graph.kind == Kind::Object);
    let mut draft = Draft::new(source, Listing::Nodes);
    if let Some(graph) = graph {
        let crs =
            graph.field(source, "crs")?.filter(|it| matches!(it.kind, Kind::String | Kind::Number));
        draft.set_system(crs.and_then(|crs| CoordinateSystem::named(&crs.text)));
    }
    let record = survey(source, nodes, "node attribute", graph, "node_default")?;
    let ids = read_nodes(&mut draft, nodes, record, options, with_weights)?;
    let record = survey(source, edges, "edge attribute", graph, "edge_default")?;
    read_edges(&mut draft, &ids, edges, record, options, is_directed)?;
    Ok(draft)
}

fn read_nodes<'a>(
    draft: &mut Draft<'a>,
    at: usize,
    mut record: Attributes<'a>,
    options: &ReadOptions,
    with_weights: bool,
) -> Result<Ids<'a>> {
    let source = draft.source;
    let columns = VertexColumns::find(&record.header, options, with_weights)?;
    let mut aliases = Aliases::find(&record.header, None, options)?;
    // networkx lets the writer name this field.
    let has = |name: &&str| record.header.names().any(|each| each == *name);
    let id_field =
        ["id"].into_iter().chain(options.id.as_deref()).chain(["name"]).find(has).unwrap_or("id");
    let (mut ids, mut gaps) = (Ids::default(), Gaps::new(options));
    Cursor::new(source, at).array(|cursor| {
        let at = cursor.position();
        let [id, pos] = read_object(cursor, &mut record, [id_field, "pos"])?;
        let id = id_text(source, at, id_field, id)?;
        let mut vertex = Vertex::new(&*id, Vec::new());
        vertex.position = pos.and_then(|pos| point(source, &pos));
        columns.read(source, &record.header, &record, &mut vertex, &mut gaps)?;
        aliases.read(&record, &id);
        draft.declare_vertex(&mut ids, at, id, vertex).map(drop)
    })?;
    aliases.finish(draft)?;
    columns.finish(&record.header, gaps, draft);
    Ok(ids)
}

fn read_edges<'a>(
    draft: &mut Draft<'a>,
    ids: &Ids,
    at: usize,
    mut record: Attributes<'a>,
    options: &ReadOptions,
    is_directed: bool,
) -> Result<()> {
    let source = draft.source;
    let [from_field, to_field] =
        options.ends.as_ref().map_or(["source", "target"], |[a, b]| [a, b]);
    let mut columns = EdgeColumns::find(&record.header, &["length"], options);
    Cursor::new(source, at).array(|cursor| {
        let at = cursor.position();
        let [from, to] = read_object(cursor, &mut record, [from_field, to_field])?;
        let end = |field, id| draft.find_vertex(ids, at, field, &id_text(source, at, field, id)?);
        let ends = [end(from_field, from)?, end(to_field, to)?];
        columns.add_graph_edge(draft, &record, ends, is_directed)
    })?;
    columns.finish(&record.header, draft);
    Ok(())
}

/// Gathers the names that occur in an array of objects, and the `defaults` that networkx keeps
/// among the attributes of a graph that it read from GraphML.
fn survey<'a>(
    source: &'a Source,
    at: usize,
    noun: &'static str,
    graph: Option<&Value>,
    defaults: &str,
) -> Result<Attributes<'a>> {
    let mut record = Attributes::new(source, noun);
    Cursor::new(source, at).array(|cursor| {
        cursor.object(|cursor, name| {
            record.column(&name.text);
            cursor.value().map(drop)
        })
    })?;
    let Some(graph) = graph else { return Ok(record) };
    Cursor::new(source, graph.at).object(|cursor, name| {
        let value = cursor.value()?;
        if name.text != defaults || value.kind != Kind::Object {
            return Ok(());
        }
        Cursor::new(source, value.at).object(|cursor, name| {
            let column = record.column(&name.text);
            cursor.value().map(|default| record.set_default(column, &default.text))
        })
    })?;
    Ok(record)
}

/// Reads an object into `record`, and gives the values of two of its fields.
fn read_object<'a>(
    cursor: &mut Cursor<'a>,
    record: &mut Attributes<'a>,
    wanted: [&str; 2],
) -> Result<[Option<Value<'a>>; 2]> {
    let mut found = [None, None];
    record.start(cursor.position());
    cursor.object(|cursor, name| {
        let (column, value) = (record.column(&name.text), cursor.value()?);
        if let Some(slot) = wanted.iter().position(|&wanted| wanted == name.text) {
            found[slot] = Some(value.clone());
        }
        record.set(column, value.at, value.text)
    })?;
    Ok(found)
}

/// A tuple is named as Python's `json.dumps` prints it, however the file spaces it: `[0, "a"]`.
fn id_text<'a>(
    source: &'a Source,
    at: usize,
    field: &str,
    id: Option<Value<'a>>,
) -> Result<Cow<'a, str>> {
    let id = id.ok_or_else(|| source.error_at(at, format!("the field {field:?} is missing")))?;
    match id.kind {
        Kind::String | Kind::Number => Ok(id.text),
        Kind::Word if ["true", "false"].contains(&&*id.text) => Ok(id.text),
        Kind::Array => {
            let mut parts = Vec::new();
            Cursor::new(source, id.at).array(|cursor| {
                let part = cursor.value()?;
                parts.push(match part.kind {
                    Kind::String => serde_json::Value::from(part.text).to_string().into(),
                    Kind::Word => part.text,
                    _ => id_text(source, at, field, Some(part))?,
                });
                Ok(())
            })?;
            Ok(format!("[{}]", parts.join(", ")).into())
        }
        _ => {
            let cause = bad_value(field, &id.text, "expected a string, number or array");
            Err(source.error_at(id.at, cause))
        }
    }
}

/// The `pos` attribute that networkx draws by, if it is a pair of numbers.
fn point(source: &Source, pos: &Value) -> Option<(Rational, Rational)> {
    if pos.kind == Kind::String {
        let (x, y) = pos.text.strip_prefix('[')?.strip_suffix(']')?.split_once(',')?;
        let coordinate = |text: &str| source.parse_number(text.trim().trim_matches('"')).ok();
        return Some((coordinate(x)?, coordinate(y)?));
    }
    let mut pair = Vec::new();
    if pos.kind == Kind::Array {
        Cursor::new(source, pos.at)
            .array(|cursor| cursor.value().map(|each| pair.push(each)))
            .ok()?;
    }
    let [x, y] = &pair[..] else { return None };
    Some((source.parse_number(&x.text).ok()?, source.parse_number(&y.text).ok()?))
}
