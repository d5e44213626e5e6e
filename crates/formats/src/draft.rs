//! A network as a file states it, before it is known to be a valid instance.

use std::borrow::Cow;
use std::collections::HashMap;

use equiloc_exact::Rational;
use equiloc_solve::{Edge, Instance, InstanceError, Vertex};

use crate::error::Result;
use crate::limits::{MAX_EDGES, MAX_VERTICES, check_count};
use crate::source::Source;
use crate::wording::{quoted, suggestion};

/// The index of each vertex by its id.
pub(crate) type Ids<'a> = HashMap<Cow<'a, str>, usize>;

/// The times of an interval. Constant weights need none, and get [0, 1].
pub(crate) fn interval_times(interval: Option<(&Rational, &Rational)>) -> Vec<Rational> {
    match interval {
        Some((start, end)) if start == end => vec![start.clone()],
        Some((start, end)) => vec![start.clone(), end.clone()],
        None => vec![Rational::zero(), Rational::one()],
    }
}

/// Each `…_at` holds offsets into `source`, for messages.
pub(crate) struct Draft<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) times: Vec<Rational>,
    pub(crate) times_at: Option<usize>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) vertex_at: Vec<usize>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) edge_at: Vec<usize>,
    pub(crate) notices: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        Self {
            source,
            times: Vec::new(),
            times_at: None,
            vertices: Vec::new(),
            vertex_at: Vec::new(),
            edges: Vec::new(),
            edge_at: Vec::new(),
            notices: Vec::new(),
        }
    }

    pub(crate) fn add_vertex(&mut self, at: usize, vertex: Vertex) -> Result<usize> {
        let index = self.vertices.len();
        check_count(index + 1, MAX_VERTICES, "vertices")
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
        ids.get(id).copied().ok_or_else(|| {
            let nearest = suggestion(id, self.vertices.iter().map(|vertex| &*vertex.id));
            let cause = format!("{field:?} is {}, but no vertex has that id{nearest}", quoted(id));
            self.source.error_at(at, cause)
        })
    }

    pub(crate) fn add_edge(
        &mut self,
        at: usize,
        from: usize,
        to: usize,
        length: Rational,
    ) -> Result<()> {
        check_count(self.edges.len() + 1, MAX_EDGES, "edges")
            .map_err(|cause| self.source.error_at(at, cause))?;
        self.edges.push(Edge::new(from, to, length));
        self.edge_at.push(at);
        Ok(())
    }

    pub(crate) fn into_instance(self) -> Result<Instance> {
        Instance::new(self.times, self.vertices, self.edges).map_err(|error| {
            let at = match error {
                InstanceError::NoTimes | InstanceError::TimesOutOfOrder { .. } => self.times_at,
                InstanceError::WeightCount { vertex, .. }
                | InstanceError::NegativeWeight { vertex, .. } => Some(self.vertex_at[vertex]),
                InstanceError::LengthNotPositive { edge, .. } => Some(self.edge_at[edge]),
                _ => None,
            };
            match at {
                Some(at) => self.source.error_at(at, error),
                None => self.source.error(error),
            }
        })
    }
}
