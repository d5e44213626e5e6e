//! Reads GraphML as OSMnx, networkx, igraph and Gephi write it.

use std::borrow::Cow;
use std::collections::HashMap;

use equiloc_crs::CoordinateSystem;
use equiloc_solve::Vertex;

use crate::bytes::source::{Source, bad_value};
use crate::draft::{Draft, Listing};
use crate::ids::aliases::Aliases;
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::options::ReadOptions;
use crate::readers::edge_columns::EdgeColumns;
use crate::syntax::header::Column;
use crate::syntax::record::Attributes;
use crate::syntax::xml::{Element, Xml};
use crate::values::id_index::Ids;
use crate::weights::{Gaps, VertexColumns};

/// The `key` elements for nodes, or those for edges.
struct Keys<'a> {
    /// Several keys may share a column: networkx writes one for each type of an attribute.
    columns: HashMap<String, Column>,
    attributes: Attributes<'a>,
}

impl<'a> Keys<'a> {
    fn new(source: &'a Source, noun: &'static str) -> Self {
        Self { columns: HashMap::new(), attributes: Attributes::new(source, noun) }
    }

    /// Reads the `data` elements of a node or edge.
    fn read_data(&mut self, xml: &mut Xml<'a>, parent: &Element) -> Result<()> {
        self.attributes.start(parent.at);
        while let Some(child) = xml.child()? {
            match child.name() {
                "data" => {
                    let key = child.required("key")?;
                    let Some(&column) = self.columns.get(&*key) else {
                        let (key, kind) = (quoted(&key), parent.name());
                        return Err(child.error(format!("no <key> declares {key} for a {kind}")));
                    };
                    self.attributes.set(column, child.at, xml.text()?)?;
                }
                "graph" => return Err(child.error("nested graphs cannot be read; flatten them")),
                _ => xml.skip()?,
            }
        }
        Ok(())
    }
}

pub(crate) fn read<'a>(
    source: &'a Source,
    options: &ReadOptions,
    with_weights: bool,
) -> Result<Draft<'a>> {
    let mut xml = Xml::new(source);
    if xml.child()?.is_none_or(|root| root.name() != "graphml") {
        return Err(source.error("this is not GraphML: the outermost element is not <graphml>"));
    }
    let mut keys = [Keys::new(source, "node attribute"), Keys::new(source, "edge attribute")];
    let (mut draft, mut crs_key) = (None, None);
    while let Some(element) = xml.child()? {
        match element.name() {
            "key" => {
                if element.attribute("attr.name")?.as_deref() == Some("crs")
                    && element.attribute("for")?.as_deref() == Some("graph")
                {
                    crs_key = Some(element.required("id")?.into_owned());
                }
                read_key(&mut xml, &element, &mut keys)?;
            }
            "graph" if draft.is_some() => {
                return Err(element.error("a second graph follows; save each in a file of its own"));
            }
            "graph" => {
                let mut reader = Reader::new(source, &element, &mut keys, options, with_weights)?;
                reader.read_graph(&mut xml, crs_key.as_deref())?;
                draft = Some(reader.finish()?);
            }
            _ => xml.skip()?,
        }
    }
    if let Some(extra) = xml.child()? {
        return Err(extra.error("an element follows </graphml>"));
    }
    draft.ok_or_else(|| source.error("the file has no <graph>"))
}

fn read_key(xml: &mut Xml, key: &Element, [nodes, edges]: &mut [Keys; 2]) -> Result<()> {
    let (id, domain) = (key.required("id")?, key.attribute("for")?);
    let name = key.attribute("attr.name")?.unwrap_or(id.clone());
    let mut default = None;
    while let Some(child) = xml.child()? {
        if child.name() == "default" { default = Some(xml.text()?) } else { xml.skip()? }
    }
    for (kind, keys) in [("node", nodes), ("edge", edges)] {
        if domain.as_deref().is_none_or(|domain| domain == kind || domain == "all") {
            let column = keys.attributes.column(&name);
            if keys.columns.insert(id.to_string(), column).is_some_and(|other| other != column) {
                return Err(key.error(format!(
                    "the key id {} is repeated for another attribute",
                    quoted(&id)
                )));
            }
            if let Some(default) = &default {
                keys.attributes.set_default(column, default);
            }
        }
    }
    Ok(())
}

struct Reader<'a, 'k> {
    keys: &'k mut [Keys<'a>; 2],
    vertex_columns: VertexColumns,
    aliases: Aliases,
    edge_columns: EdgeColumns,
    is_directed: bool,
    draft: Draft<'a>,
    ids: Ids<'a>,
    gaps: Gaps,
    /// Edges that came before one of their nodes, with the ids of their ends.
    early_edges: Vec<(usize, [String; 2])>,
}

impl<'a, 'k> Reader<'a, 'k> {
    fn new(
        source: &'a Source,
        graph: &Element,
        keys: &'k mut [Keys<'a>; 2],
        options: &ReadOptions,
        with_weights: bool,
    ) -> Result<Self> {
        Ok(Self {
            vertex_columns: VertexColumns::find(&keys[0].attributes.header, options, with_weights)?,
            aliases: Aliases::find(&keys[0].attributes.header, None, options)?,
            edge_columns: EdgeColumns::find(&keys[1].attributes.header, &["length"], options),
            keys,
            is_directed: flag(graph, "edgedefault", &["directed"], &["undirected"])?
                .unwrap_or(false),
            draft: Draft::new(source, Listing::Nodes),
            ids: Ids::default(),
            gaps: Gaps::new(options),
            early_edges: Vec::new(),
        })
    }

    fn read_graph(&mut self, xml: &mut Xml<'a>, crs_key: Option<&str>) -> Result<()> {
        while let Some(element) = xml.child()? {
            match element.name() {
                "node" => self.node(xml, &element)?,
                "edge" => self.edge(xml, &element)?,
                "data" if crs_key.is_some() && element.attribute("key")?.as_deref() == crs_key => {
                    self.draft.set_system(CoordinateSystem::named(&xml.text()?));
                }
                "hyperedge" => return Err(element.error("hyperedges cannot be read")),
                _ => xml.skip()?,
            }
        }
        Ok(())
    }

    fn node(&mut self, xml: &mut Xml<'a>, node: &Element) -> Result<()> {
        let id = node.required("id")?.into_owned();
        self.keys[0].read_data(xml, node)?;
        let (record, mut vertex) = (&self.keys[0].attributes, Vertex::new(&id, Vec::new()));
        let source = self.draft.source;
        self.vertex_columns.read(source, &record.header, record, &mut vertex, &mut self.gaps)?;
        self.aliases.read(record, &id);
        self.draft.declare_vertex(&mut self.ids, node.at, id.into(), vertex).map(drop)
    }

    fn edge(&mut self, xml: &mut Xml<'a>, edge: &Element) -> Result<()> {
        let ids = [edge.required("source")?, edge.required("target")?];
        let is_directed =
            flag(edge, "directed", &["true", "1"], &["false", "0"])?.unwrap_or(self.is_directed);
        self.keys[1].read_data(xml, edge)?;
        let ends = ids.each_ref().map(|id| self.ids.exactly(id));
        if ends.contains(&None) {
            self.early_edges.push((self.draft.edges.len(), ids.map(Cow::into_owned)));
        }
        let (record, ends) = (&self.keys[1].attributes, ends.map(Option::unwrap_or_default));
        self.edge_columns.add_graph_edge(&mut self.draft, record, ends, is_directed)
    }

    fn finish(self) -> Result<Draft<'a>> {
        let mut draft = self.draft;
        for (edge, [source, target]) in self.early_edges {
            let find = |field, id| draft.find_vertex(&self.ids, draft.origins[edge].at, field, id);
            let ends = (find("source", &source)?, find("target", &target)?);
            (draft.edges[edge].from, draft.edges[edge].to) = ends;
        }
        self.edge_columns.finish(&self.keys[1].attributes.header, &mut draft);
        self.aliases.finish(&mut draft)?;
        self.vertex_columns.finish(&self.keys[0].attributes.header, self.gaps, &mut draft);
        Ok(draft)
    }
}

fn flag(element: &Element, name: &str, yes: &[&str], no: &[&str]) -> Result<Option<bool>> {
    let Some(word) = element.attribute(name)? else { return Ok(None) };
    match [yes, no].map(|words| words.iter().any(|each| each.eq_ignore_ascii_case(word.trim()))) {
        [false, false] => {
            Err(element.error(bad_value(name, &word, format!("expected {} or {}", yes[0], no[0]))))
        }
        [is_yes, _] => Ok(Some(is_yes)),
    }
}
