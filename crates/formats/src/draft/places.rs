//! Sites as a file names them, and their indices in a network.

use std::collections::HashMap;

use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::message::error::Result;
use crate::message::wording::{counted, quoted, suggestion};
use crate::values::id_index::Ids;

/// Each site comes with its offset in the file.
#[derive(Default)]
pub(crate) struct Places {
    pub(crate) vertices: Vec<(usize, String)>,
    /// Every edge between these two vertices.
    pub(crate) pairs: Vec<(usize, [String; 2])>,
    /// Edges by their numbers.
    pub(crate) edges: Vec<(usize, usize)>,
}

impl Places {
    pub(crate) fn has_edges(&self) -> bool {
        !self.pairs.is_empty() || !self.edges.is_empty()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.vertices.is_empty() && !self.has_edges()
    }

    /// Every id that it has.
    pub(crate) fn ids(&self) -> Vec<&str> {
        let ends = self.pairs.iter().flat_map(|(_, ends)| ends);
        self.vertices.iter().map(|(_, id)| id).chain(ends).map(String::as_str).collect()
    }

    pub(crate) fn find_vertices(
        &self,
        source: &Source,
        draft: &Draft,
        ids: &Ids,
    ) -> Result<Vec<usize>> {
        self.vertices.iter().map(|(at, id)| find(source, draft, ids, *at, id)).collect()
    }

    pub(crate) fn find_pairs(
        &self,
        source: &Source,
        draft: &Draft,
        ids: &Ids,
    ) -> Result<Vec<usize>> {
        let (mut between, mut found) = (HashMap::<_, Vec<usize>>::new(), Vec::new());
        let key = |a: usize, b: usize| (a.min(b), a.max(b));
        if !self.pairs.is_empty() {
            for (index, edge) in draft.edges.iter().enumerate() {
                between.entry(key(edge.from, edge.to)).or_default().push(index);
            }
        }
        for (at, [from, to]) in &self.pairs {
            let end = |id| find(source, draft, ids, *at, id);
            let Some(edges) = between.get_mut(&key(end(from)?, end(to)?)) else {
                let cause = format!("no edge joins {} and {}", quoted(from), quoted(to));
                return Err(source.error_at(*at, cause));
            };
            found.append(edges);
        }
        Ok(found)
    }

    pub(crate) fn find_edges(&self, source: &Source, draft: &Draft) -> Result<Vec<usize>> {
        let count = draft.edges.len();
        let Some((at, edge)) = self.edges.iter().find(|(_, edge)| *edge >= count) else {
            return Ok(self.edges.iter().map(|&(_, edge)| edge).collect());
        };
        let edges = counted(count, "edge");
        let cause = format!("there is no edge {edge}; the network has {edges}, numbered from 0");
        Err(source.error_at(*at, cause))
    }
}

fn find(source: &Source, draft: &Draft, ids: &Ids, at: usize, id: &str) -> Result<usize> {
    ids.find(id).ok_or_else(|| {
        let nearest = suggestion(id, draft.vertices.iter().map(|vertex| &*vertex.id));
        source.error_at(at, format!("the network has no vertex {}{nearest}", quoted(id)))
    })
}
