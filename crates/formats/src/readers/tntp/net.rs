//! Reads a TNTP net file: one directed link a line.

use equiloc_solve::Vertex;

use super::heading;
use super::lines::{Metadata, content_lines, fields};
use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::counted;
use crate::options::{ReadOptions, flag};
use crate::readers::zones;

pub(crate) fn read<'a>(source: &'a Source, options: &ReadOptions) -> Result<Draft<'a>> {
    let metadata = Metadata::read(source)?;
    if content_lines(metadata.body).next().is_some_and(|line| line.starts_with("Origin")) {
        return Err(source.error(message!(
            "this is a TNTP trips file; give the net file, and this as ",
            flag::TRIPS
        )));
    }
    let declared = |tag, limit| {
        let count = |value| Ok((source.offset_of(value), source.count(tag, value, limit)?));
        metadata.get(tag).map(count).transpose()
    };
    let nodes = declared("NUMBER OF NODES", MAX_VERTICES)?;
    let links = declared("NUMBER OF LINKS", MAX_EDGES)?;

    let mut draft = Draft::new(source, Listing::Nodes);
    read_links(&mut draft, metadata.body, options)?;
    if let Some((at, links)) = links.filter(|&(_, links)| links != draft.edges.len()) {
        let cause = format!("NUMBER OF LINKS is {links}, but the file has {}", draft.edges.len());
        return Err(source.error_at(at, cause));
    }
    add_nodes(&mut draft, nodes)?;
    let zones = match declared("FIRST THRU NODE", usize::MAX)? {
        Some((_, first @ 2..)) => Some((first - 1, "below FIRST THRU NODE")),
        _ if options.avoid_zones => {
            declared("NUMBER OF ZONES", usize::MAX)?.map(|(_, count)| (count, "of zones"))
        }
        _ => None,
    };
    if let Some((last, which)) = zones {
        let is_zone = |vertex: &Vertex| vertex.id.parse().is_ok_and(|node: usize| node <= last);
        let is_zone: Vec<bool> = draft.vertices.iter().map(is_zone).collect();
        zones::apply(
            &mut draft,
            &is_zone,
            &format!("the {} {which}", counted(last, "node")),
            options,
        );
    }
    Ok(draft)
}

/// Leaves the ends of the edges as the file numbers them.
fn read_links(draft: &mut Draft, body: &str, options: &ReadOptions) -> Result<()> {
    let source = draft.source;
    let Some(first) = content_lines(body).next() else { return Ok(()) };
    let width = fields(first).len();
    let above = &source.text()[..source.offset_of(first)];
    let name = options.length.as_deref().unwrap_or("length");
    let [from, to, length] = heading::columns(source, above, width, options)?;
    for line in content_lines(body) {
        let (at, fields) = (source.offset_of(line), fields(line));
        if line.trim_end_matches(';').contains(';') {
            return Err(source.error_at(at, "text follows the semicolon that ends the link"));
        }
        if fields.len() <= from.max(to).max(length)
            || (fields.len() < width && !line.ends_with(';'))
        {
            let found = counted(fields.len(), "field");
            return Err(source.error_at(at, format!("the link is cut short after {found}")));
        }
        let node = |name, k: usize| source.count(name, fields[k], usize::MAX);
        let (from, to) = (node("init_node", from)?, node("term_node", to)?);
        draft.add_edge(at, from, to, source.number(at, name, fields[length])?)?;
        draft.direct_last_edge();
    }
    Ok(())
}

/// Nodes are numbered from 1, or else are just those that the links use.
fn add_nodes(draft: &mut Draft, declared: Option<(usize, usize)>) -> Result<()> {
    let mut used: Vec<usize> = draft.edges.iter().flat_map(|edge| [edge.from, edge.to]).collect();
    used.sort_unstable();
    used.dedup();
    if let Some((at, count)) = declared.filter(|&(_, count)| count != used.len()) {
        let is_outside = |node: usize| node == 0 || node > count;
        let stray =
            draft.edges.iter().position(|edge| is_outside(edge.from) || is_outside(edge.to));
        if let Some(edge) = stray {
            let (from, to) = (draft.edges[edge].from, draft.edges[edge].to);
            let cause =
                format!("the link runs from {from} to {to}, but NUMBER OF NODES is {count}");
            return Err(draft.source.error_at(draft.origins[edge].at, cause));
        }
        draft.edges.iter_mut().for_each(|e| (e.from, e.to) = (e.from - 1, e.to - 1));
        return draft.number_vertices(at, count);
    }
    let index = |node: usize| used.partition_point(|&other| other < node);
    draft.edges.iter_mut().for_each(|e| (e.from, e.to) = (index(e.from), index(e.to)));
    let vertex = |node: &usize| Vertex::new(node.to_string(), Vec::new());
    used.iter().try_for_each(|node| draft.add_vertex(0, vertex(node)).map(drop))
}
