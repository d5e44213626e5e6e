//! A network as a file states it, before it is known to be a valid instance.

use std::borrow::Cow;
use std::mem;

use equiloc_exact::Rational;
use equiloc_solve::{Candidates, Edge, Vertex};

use crate::bytes::source::Source;
use crate::draft::street::Street;
use crate::limits::{self, MAX_EDGES, MAX_ID_BYTES, MAX_VERTICES, check_count};
use crate::message::Message;
use crate::message::error::{ReadError, Result};
use crate::message::wording::{quoted, suggestion};
use crate::values::id_index::Ids;

/// Where a format has its vertices, which says how far their ids are to be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Listing {
    /// In the list of an instance, which is taken at its word.
    Instance,
    /// In a list that another program made.
    Nodes,
    /// Only as the ends of edges.
    Ends,
}

/// Other ids for all the vertices, from one of their attributes.
pub(crate) struct Naming {
    pub(crate) attribute: String,
    pub(crate) ids: Vec<String>,
}

/// An edge that the file gives for one direction only.
pub(crate) struct Link {
    pub(crate) edge: usize,
    pub(crate) street: Option<Street>,
}

/// Each `…_at` holds offsets into `source`, for messages.
pub(crate) struct Draft<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) listing: Listing,
    pub(crate) namings: Vec<Naming>,
    pub(crate) id_columns: Vec<String>,
    /// Empty until the vertices have weights.
    pub(crate) times: Vec<Rational>,
    pub(crate) times_at: Option<usize>,
    /// Empty unless the scenarios are a list.
    pub(crate) scenarios: Vec<String>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) vertex_at: Vec<usize>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) edge_at: Vec<usize>,
    pub(crate) links: Vec<Link>,
    pub(crate) existing: Vec<usize>,
    /// In any order, and with any repeats.
    pub(crate) candidates: Option<Candidates>,
    pub(crate) crs: Option<String>,
    /// The file names no coordinate system, but shows signs of longitude and latitude.
    pub(crate) suggests_degrees: bool,
    /// The shapes still have their end points, and may run either way.
    pub(crate) has_whole_lines: bool,
    pub(crate) notices: Vec<Message>,
    /// Faults that an option would settle. Reading goes on, so that one run names them all.
    pub(crate) unsettled: Vec<ReadError>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(source: &'a Source, listing: Listing) -> Self {
        Self {
            source,
            listing,
            namings: Vec::new(),
            id_columns: Vec::new(),
            times: Vec::new(),
            times_at: None,
            scenarios: Vec::new(),
            vertices: Vec::new(),
            vertex_at: Vec::new(),
            edges: Vec::new(),
            edge_at: Vec::new(),
            links: Vec::new(),
            existing: Vec::new(),
            candidates: None,
            crs: None,
            suggests_degrees: false,
            has_whole_lines: false,
            notices: Vec::new(),
            unsettled: Vec::new(),
        }
    }

    pub(crate) fn add_vertex(&mut self, at: usize, vertex: Vertex) -> Result<usize> {
        let index = self.vertices.len();
        check_count(index + 1, MAX_VERTICES, "vertices")
            .and_then(|()| check_count(vertex.id.len(), MAX_ID_BYTES, "bytes in an id"))
            .map_err(|cause| self.source.error_at(at, cause))?;
        self.vertices.push(vertex);
        self.vertex_at.push(at);
        Ok(index)
    }

    /// Adds a vertex whose id must be new.
    pub(crate) fn declare_vertex<'i>(
        &mut self,
        ids: &mut Ids<'i>,
        at: usize,
        id: Cow<'i, str>,
        vertex: Vertex,
    ) -> Result<usize> {
        let Some(first) = ids.insert(id, self.vertices.len()) else {
            return self.add_vertex(at, vertex);
        };
        let (id, line) = (quoted(&vertex.id), self.source.line_at(self.vertex_at[first]));
        Err(self.source.error_at(at, format!("the id {id} is repeated; line {line} has it too")))
    }

    pub(crate) fn find_vertex(&self, ids: &Ids, at: usize, field: &str, id: &str) -> Result<usize> {
        ids.find(id).ok_or_else(|| self.source.error_at(at, self.unknown(field, id)))
    }

    /// Says that no vertex has this id, and which comes nearest.
    pub(crate) fn unknown(&self, field: &str, id: &str) -> String {
        let nearest = suggestion(id, self.vertices.iter().map(|vertex| &*vertex.id));
        format!("{} is {}, but the network has no such vertex{nearest}", quoted(field), quoted(id))
    }

    pub(crate) fn add_edge(
        &mut self,
        at: usize,
        from: usize,
        to: usize,
        length: Rational,
    ) -> Result<&mut Edge> {
        let index = self.edges.len();
        check_count(index + 1, MAX_EDGES, "edges")
            .map_err(|cause| self.source.error_at(at, cause))?;
        self.edges.push(Edge::new(from, to, length));
        self.edge_at.push(at);
        Ok(&mut self.edges[index])
    }

    pub(crate) fn reverse_last_edge(&mut self) {
        if let Some(Edge { from, to, shape, .. }) = self.edges.last_mut() {
            mem::swap(from, to);
            shape.reverse();
        }
    }

    /// Marks the edge added last as running one way.
    pub(crate) fn direct_last_edge(&mut self, street: Option<Street>) {
        self.links.push(Link { edge: self.edges.len() - 1, street });
    }

    /// Adds the vertices 1 to `count`, which a header at `at` declares for the edges already read.
    pub(crate) fn number_vertices(&mut self, at: usize, count: usize) -> Result<()> {
        limits::check_declared_vertices(count, self.edges.len())
            .map_err(|cause| self.source.error_at(at, cause))?;
        let vertex = |number: usize| Vertex::new(number.to_string(), Vec::new());
        (1..=count).try_for_each(|number| self.add_vertex(at, vertex(number)).map(drop))
    }

    /// The ids of the vertices so far.
    pub(crate) fn ids(&self) -> Ids<'static> {
        self.vertices.iter().map(|vertex| vertex.id.clone()).collect()
    }

    pub(crate) fn rename(&mut self, Naming { attribute, ids }: &Naming) -> Result<()> {
        self.id_columns = vec![attribute.clone()];
        for ((vertex, id), &at) in self.vertices.iter_mut().zip(ids).zip(&self.vertex_at) {
            check_count(id.len(), MAX_ID_BYTES, "bytes in an id")
                .map_err(|cause| self.source.error_at(at, cause))?;
            vertex.id.clone_from(id);
        }
        Ok(())
    }

    /// Gives every vertex the same weight at these times.
    pub(crate) fn reset_weights(&mut self, times: Vec<Rational>, weight: &Rational) {
        self.vertices.iter_mut().for_each(|v| v.weights = vec![weight.clone(); times.len()]);
        (self.times, self.times_at, self.scenarios) = (times, None, Vec::new());
    }

    /// The ends of a candidate edge stay candidates when it goes.
    pub(crate) fn retain_edges(&mut self, keep: &[bool]) {
        if let Some(Candidates { vertices, edges, .. }) = &mut self.candidates {
            let kept: Vec<usize> = (0..keep.len()).filter(|&edge| keep[edge]).collect();
            for edge in mem::take(edges) {
                match kept.binary_search(&edge) {
                    Ok(new) => edges.push(new),
                    Err(_) => vertices.extend([self.edges[edge].from, self.edges[edge].to]),
                }
            }
        }
        let (mut for_edges, mut for_places) = (keep.iter(), keep.iter());
        self.edges.retain(|_| for_edges.next() == Some(&true));
        self.edge_at.retain(|_| for_places.next() == Some(&true));
    }

    /// Keeps the vertices in `order`, and moves each end `v` of an edge to `stand_in(v)`, which
    /// must be among them. Facilities and candidates move likewise, or are dropped.
    pub(crate) fn select_vertices(&mut self, order: &[usize], stand_in: impl Fn(usize) -> usize) {
        let mut new_index = vec![usize::MAX; self.vertices.len()];
        order.iter().zip(0..).for_each(|(&old, new)| new_index[old] = new);
        for edge in &mut self.edges {
            (edge.from, edge.to) = (new_index[stand_in(edge.from)], new_index[stand_in(edge.to)]);
        }
        let candidates = self.candidates.as_mut().map(|candidates| &mut candidates.vertices);
        for sites in candidates.into_iter().chain([&mut self.existing]) {
            sites.iter_mut().for_each(|site| *site = new_index[stand_in(*site)]);
            sites.retain(|&site| site != usize::MAX);
        }
        let take =
            |&old: &usize| mem::replace(&mut self.vertices[old], Vertex::new("", Vec::new()));
        self.vertices = order.iter().map(take).collect();
        self.vertex_at = order.iter().map(|&old| self.vertex_at[old]).collect();
    }

    /// `"a" to "b"`.
    pub(crate) fn ends(&self, edge: usize) -> String {
        let id = |vertex: usize| quoted(&self.vertices[vertex].id);
        format!("{} to {}", id(self.edges[edge].from), id(self.edges[edge].to))
    }
}
