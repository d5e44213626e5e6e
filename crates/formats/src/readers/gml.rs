//! Reads the Graph Modelling Language, as networkx, igraph, yEd and the Topology Zoo write it.

use equiloc_crs::CoordinateSystem;
use equiloc_solve::Vertex;

use crate::bytes::source::{Source, bad_value};
use crate::draft::{Draft, Listing};
use crate::ids::aliases::Aliases;
use crate::message::error::Result;
use crate::options::ReadOptions;
use crate::readers::edge_columns::EdgeColumns;
use crate::syntax::gml::{Entry, document};
use crate::syntax::name::name;
use crate::syntax::record::{Attributes, Record};
use crate::syntax::shape::Point;
use crate::values::id_index::Ids;
use crate::weights::{Gaps, VertexColumns};

pub(crate) fn read<'a>(
    source: &'a Source,
    options: &ReadOptions,
    with_weights: bool,
) -> Result<Draft<'a>> {
    let graph = only(source, document(source)?, "graph")?
        .ok_or_else(|| source.error("the file has no graph [ … ]"))?;
    let is_directed = match only(source, graph.parts(), "directed")? {
        Some(flag) if !["0", "1"].contains(&&*flag.text()) => {
            return Err(
                source.error_at(flag.at, bad_value("directed", &flag.text(), "expected 0 or 1"))
            );
        }
        flag => flag.is_some_and(|flag| flag.text() == "1"),
    };
    let mut draft = Draft::new(source, Listing::Nodes);
    draft.set_system(
        named(graph.parts(), "crs").next().and_then(|it| CoordinateSystem::named(&it.text())),
    );
    let ids = read_nodes(&mut draft, graph, options, with_weights)?;

    let mut record = survey(source, graph, "edge", "edge attribute");
    let mut columns = EdgeColumns::find(&record.header, &["length"], options);
    for edge in named(graph.parts(), "edge") {
        let end = |key| {
            let id = required(source, edge, key)?;
            draft.find_vertex(&ids, id.at, key, &id.text())
        };
        let ends = [end("source")?, end("target")?];
        load(&mut record, edge);
        columns.add_graph_edge(&mut draft, &record, ends, is_directed)?;
    }
    columns.finish(&record.header, &mut draft);
    Ok(draft)
}

fn read_nodes<'a>(
    draft: &mut Draft<'a>,
    graph: Entry<'a>,
    options: &ReadOptions,
    with_weights: bool,
) -> Result<Ids<'a>> {
    let source = draft.source;
    let mut record = survey(source, graph, "node", "node attribute");
    let columns = VertexColumns::find(&record.header, options, with_weights)?;
    // networkx numbers the ids itself, and keeps the user's node in the label.
    let label = record.header.get("label");
    let mut aliases = Aliases::find(&record.header, label, options)?;
    let (mut ids, mut gaps) = (Ids::default(), Gaps::new(options));
    for node in named(graph.parts(), "node") {
        let id = required(source, node, "id")?.text();
        load(&mut record, node);
        let mut vertex = Vertex::new(&*id, Vec::new());
        (vertex.name, vertex.position) = (name(&record, label), drawn_at(source, node));
        columns.read(source, &record.header, &record, &mut vertex, &mut gaps)?;
        aliases.read(&record, &id);
        draft.declare_vertex(&mut ids, node.at, id, vertex)?;
    }
    aliases.finish(draft)?;
    columns.finish(&record.header, gaps, draft);
    Ok(ids)
}

fn named<'a>(list: impl Iterator<Item = Entry<'a>>, key: &str) -> impl Iterator<Item = Entry<'a>> {
    list.filter(move |entry| entry.key.eq_ignore_ascii_case(key))
}

fn only<'a>(
    source: &Source,
    list: impl Iterator<Item = Entry<'a>>,
    key: &str,
) -> Result<Option<Entry<'a>>> {
    let mut found = named(list, key);
    let Some(first) = found.next() else { return Ok(None) };
    found.next().map_or(Ok(Some(first)), |it| {
        Err(source.error_at(it.at, format!("{key:?} is given twice")))
    })
}

fn required<'a>(source: &Source, parent: Entry<'a>, key: &str) -> Result<Entry<'a>> {
    let entry = only(source, parent.parts(), key)?.filter(|entry| !entry.is_list());
    entry.ok_or_else(|| source.error_at(parent.at, format!("the {} has no {key:?}", parent.key)))
}

fn survey<'a>(source: &'a Source, graph: Entry, kind: &str, noun: &'static str) -> Attributes<'a> {
    let mut record = Attributes::new(source, noun);
    for entry in named(graph.parts(), kind).flat_map(|each| each.parts()) {
        record.column(entry.key);
    }
    record
}

/// A repeated key is a list, which is no number. Of several names the first will do.
fn load<'a>(record: &mut Attributes<'a>, parent: Entry<'a>) {
    record.start(parent.at);
    for entry in parent.parts() {
        let column = record.column(entry.key);
        match record.get_own(column) {
            None => record.replace(column, entry.at, entry.text()),
            Some(_) if ["name", "label"].contains(&entry.key) => {}
            Some(_) => record.replace(column, entry.at, "[…]".into()),
        }
    }
}

/// The place in a drawing: `graphics [ x … y … ]`, or the `pos` of networkx.
fn drawn_at(source: &Source, node: Entry) -> Option<Point> {
    let [x, y] = match named(node.parts(), "graphics").next() {
        Some(graphics) => ["x", "y"].map(|key| named(graphics.parts(), key).next()),
        None => [0, 1].map(|k| named(node.parts(), "pos").nth(k)),
    };
    Some((source.parse_number(&x?.text()).ok()?, source.parse_number(&y?.text()).ok()?))
}
