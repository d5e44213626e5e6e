//! A network as a file states it, before it is known to be a valid instance.

use std::borrow::Cow;
use std::mem;

use equiloc_crs::{CoordinateSystem, Surface, Xy};
use equiloc_exact::Rational;
use equiloc_solve::{Candidates, Edge, Matrix, Point, Role, TravelDirection, Vertex, travel_rule};

use super::origin::{Link, Origin};
use crate::bytes::source::Source;
use crate::limits::{self, MAX_EDGES, MAX_ID_BYTES, MAX_VERTICES, check_count};
use crate::message::error::{ReadError, Result};
use crate::message::wording::{quoted, suggestion};
use crate::message::{Mention, Message};
use crate::syntax::shape::{StatedSystem, xy};
use crate::values::id_index::{Ids, composed};
use crate::values::units::Unit;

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
    /// The file's own ids only count the nodes, so users are as likely to mean these.
    pub(crate) is_usual: bool,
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
    pub(crate) origins: Vec<Origin>,
    pub(crate) links: Vec<Link>,
    /// In place of edges.
    pub(crate) matrix: Option<Matrix>,
    /// Its origins and its destinations are numbered apart, so that one id may be two vertices.
    pub(crate) has_two_numberings: bool,
    /// The scenarios that the lengths are for, if they are by scenario.
    pub(crate) length_names: Vec<String>,
    pub(crate) travel: TravelDirection,
    pub(crate) unreachable: Option<Rational>,
    /// The unit that is shown with the distances.
    pub(crate) unit: Option<String>,
    /// The unit that they are known to be in.
    pub(crate) known_unit: Option<Unit>,
    pub(crate) existing: Vec<usize>,
    /// In any order, and with any repeats.
    pub(crate) candidates: Option<Candidates>,
    pub(crate) points: Vec<Point>,
    /// The vertices that paths may not cross are marked as standing for zones, and for no place.
    pub(crate) has_marked_centroids: bool,
    pub(crate) crs: Option<String>,
    /// The file names no coordinate system, but shows signs of longitude and latitude.
    pub(crate) suggests_degrees: bool,
    /// Its columns are those that OSMnx gives to the edges of a graph.
    pub(crate) is_from_osmnx: bool,
    /// OSMnx made that graph undirected, whatever it has become since.
    pub(crate) was_undirected: bool,
    /// The file gives lines for its edges.
    pub(crate) is_drawn: bool,
    /// The lengths were measured on the map.
    pub(crate) is_measured: bool,
    /// The edges meet where their lines do, and not by ids.
    pub(crate) is_joined_by_coordinates: bool,
    /// What else might connect the network, should it be in pieces.
    pub(crate) unused_ends: Option<Message>,
    /// What suggests that the file is a matrix, though it was not read as one.
    pub(crate) matrix_hint: Option<Message>,
    /// Why a shape could not be read.
    pub(crate) first_broken_shape: Option<ReadError>,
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
            origins: Vec::new(),
            links: Vec::new(),
            matrix: None,
            has_two_numberings: false,
            length_names: Vec::new(),
            travel: TravelDirection::default(),
            unreachable: None,
            unit: None,
            known_unit: None,
            existing: Vec::new(),
            candidates: None,
            points: Vec::new(),
            has_marked_centroids: false,
            crs: None,
            suggests_degrees: false,
            is_from_osmnx: false,
            was_undirected: false,
            is_drawn: false,
            is_measured: false,
            is_joined_by_coordinates: false,
            unused_ends: None,
            matrix_hint: None,
            first_broken_shape: None,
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

    /// The vertex that an edge names as its end, which is added if it is new.
    pub(crate) fn end<'i>(
        &mut self,
        ids: &mut Ids<'i>,
        at: usize,
        id: Cow<'i, str>,
    ) -> Result<usize> {
        let id = composed(id);
        ids.exactly(&id).map(Ok).unwrap_or_else(|| {
            let vertex = Vertex::new(&*id, Vec::new());
            self.declare_vertex(ids, at, id, vertex)
        })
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
        let origin = Origin { at, line: self.edges.len(), ..Origin::default() };
        self.push_edge(Edge::new(from, to, length), origin)
    }

    pub(crate) fn push_edge(&mut self, edge: Edge, origin: Origin) -> Result<&mut Edge> {
        let index = self.edges.len();
        check_count(index + 1, MAX_EDGES, "edges")
            .map_err(|cause| self.source.error_at(origin.at, cause))?;
        self.edges.push(edge);
        self.origins.push(origin);
        Ok(&mut self.edges[index])
    }

    /// Says this of the edge added last, unless there is nothing to say.
    pub(crate) fn link_last_edge(&mut self, link: Link) {
        let is_drawn = !link.parts.is_empty() || link.slack.is_some();
        self.is_drawn |= is_drawn;
        if link.is_directed || link.ways.is_some() || is_drawn {
            self.links.push(Link { edge: self.edges.len() - 1, ..link });
        }
    }

    /// Marks the edge added last as running one way.
    pub(crate) fn direct_last_edge(&mut self) {
        self.link_last_edge(Link { is_directed: true, ..Link::default() });
    }

    /// Adds the vertices 1 to `count`, which a header at `at` declares for the edges already read.
    pub(crate) fn number_vertices(&mut self, at: usize, count: usize) -> Result<()> {
        limits::check_declared_vertices(count, self.edges.len())
            .map_err(|cause| self.source.error_at(at, cause))?;
        let vertex = |number: usize| Vertex::new(number.to_string(), Vec::new());
        (1..=count).try_for_each(|number| self.add_vertex(at, vertex(number)).map(drop))
    }

    /// The ids of the vertices so far. Of two numberings, they are those of the clients.
    pub(crate) fn ids(&self) -> Ids<'static> {
        match self.has_two_numberings {
            true => self.ids_of(&self.may_be_clients()),
            false => self.vertices.iter().map(|vertex| vertex.id.clone()).collect(),
        }
    }

    /// The same, but of two numberings they are those of the sites.
    pub(crate) fn site_ids(&self) -> Ids<'static> {
        match self.matrix.as_ref().filter(|_| self.has_two_numberings) {
            Some(matrix) => self.ids_of(&matrix.may_be_sites(self.travel, self.vertices.len())),
            None => self.ids(),
        }
    }

    fn ids_of(&self, is_listed: &[bool]) -> Ids<'static> {
        let mut ids = Ids::default();
        for (index, vertex) in
            self.vertices.iter().enumerate().filter(|(index, _)| is_listed[*index])
        {
            ids.insert(vertex.id.clone().into(), index);
        }
        ids
    }

    pub(crate) fn rename(&mut self, Naming { attribute, ids, .. }: &Naming) -> Result<()> {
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
        self.points.retain(|point| point.role != Role::Demand);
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
        self.origins.retain(|_| for_places.next() == Some(&true));
    }

    /// Keeps the vertices in `order`, and moves each end `v` of an edge to `stand_in(v)`, which
    /// must be among them. Facilities, candidates and points move likewise, or are dropped.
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
        self.points.iter_mut().for_each(|point| point.vertex = new_index[stand_in(point.vertex)]);
        self.points.retain(|point| point.vertex != usize::MAX);
        let take =
            |&old: &usize| mem::replace(&mut self.vertices[old], Vertex::new("", Vec::new()));
        self.vertices = order.iter().map(take).collect();
        self.vertex_at = order.iter().map(|&old| self.vertex_at[old]).collect();
    }

    /// Each vertex becomes its leader, which comes no later, and adds its weights to that one's.
    pub(crate) fn merge_vertices(&mut self, leaders: &[usize]) -> Result<()> {
        let (kept, merged): (Vec<usize>, Vec<usize>) =
            (0..leaders.len()).partition(|&v| leaders[v] == v);
        for vertex in merged {
            let weights = mem::take(&mut self.vertices[vertex].weights);
            for (sum, weight) in self.vertices[leaders[vertex]].weights.iter_mut().zip(&weights) {
                self.source.add_to(sum, weight).map_err(|cause| self.source.error(cause))?;
            }
        }
        self.select_vertices(&kept, |vertex| leaders[vertex]);
        Ok(())
    }

    /// Whether a length may be 0, and the network in pieces.
    pub(crate) fn has_finite_sites(&self) -> bool {
        self.matrix.is_some() || travel_rule(&self.vertices, &self.edges).is_some()
    }

    /// For each vertex, whether it has the distances that a client needs.
    pub(crate) fn may_be_clients(&self) -> Vec<bool> {
        let count = self.vertices.len();
        self.matrix
            .as_ref()
            .map_or_else(|| vec![true; count], |it| it.may_be_clients(self.travel, count))
    }

    /// Asks for an option, unless it has been asked for already.
    pub(crate) fn ask(&mut self, option: &Mention, refusal: impl FnOnce() -> ReadError) {
        if !self.has_asked(option) {
            self.unsettled.push(refusal());
        }
    }

    pub(crate) fn has_asked(&self, option: &Mention) -> bool {
        self.unsettled.iter().any(|refusal| refusal.names(option))
    }

    pub(crate) fn system(&self) -> Option<CoordinateSystem> {
        CoordinateSystem::named(self.crs.as_deref()?)
    }

    /// An instance keeps one spelling of each system.
    pub(crate) fn set_system(&mut self, system: Option<CoordinateSystem>) {
        self.crs = system.map(|system| system.name().to_owned());
    }

    /// Takes the system that the geometry in a file states, unless the network has one already.
    pub(crate) fn adopt_system(&mut self, stated: StatedSystem) {
        if self.crs.is_none() {
            self.set_system(stated.system());
        }
    }

    pub(crate) fn surface(&self) -> Surface {
        self.system().map_or(Surface::Plane, |system| system.surface_under(self.places()))
    }

    /// Every point of the drawing.
    pub(crate) fn places(&self) -> impl Iterator<Item = Xy> {
        let positions = self.vertices.iter().filter_map(|vertex| vertex.position.as_ref());
        let parts = self.links.iter().flat_map(|link| &link.parts).flat_map(|part| &part.points);
        positions.chain(self.edges.iter().flat_map(|edge| &edge.shape)).chain(parts).map(xy)
    }

    /// The points of an edge, with those of its ends that have a position.
    pub(crate) fn line(&self, edge: usize) -> Vec<Xy> {
        let (edge, at) = (&self.edges[edge], |vertex: usize| self.vertices[vertex].position.iter());
        at(edge.from).chain(&edge.shape).chain(at(edge.to)).map(xy).collect()
    }

    /// `"a" to "b"`.
    pub(crate) fn ends(&self, edge: usize) -> String {
        let id = |vertex: usize| quoted(&self.vertices[vertex].id);
        format!("{} to {}", id(self.edges[edge].from), id(self.edges[edge].to))
    }
}
