//! A network with one-way edges, closed edges and vertices that may not be crossed, as plain
//! directed graphs.
//!
//! Such a vertex becomes two nodes: paths end at the one with its own index, and start at another.

use std::sync::Arc;

use equiloc_exact::Integer;

use crate::error::SolveError;
use crate::model::{Instance, Leg};
use crate::monitor::Monitor;
use crate::problem::digraph::Digraph;
use crate::problem::scaling::scaled;

pub(crate) struct Roads {
    /// For each vertex, the node at which paths from it start.
    pub(crate) starts: Vec<usize>,
    /// For each layer, the arcs against the edges and along them.
    graphs: Vec<[Digraph; 2]>,
}

impl Roads {
    pub(super) fn new(instance: &Instance, layers: usize, scale: &Integer) -> Self {
        let (vertices, edges) = (instance.vertices(), instance.edges());
        let closed: Vec<usize> = (0..vertices.len()).filter(|&v| !vertices[v].through).collect();
        let mut starts: Vec<usize> = (0..vertices.len()).collect();
        closed.iter().zip(vertices.len()..).for_each(|(&vertex, node)| starts[vertex] = node);
        let graphs_of = |layer: usize| {
            let open = || edges.iter().filter_map(|edge| Some((edge, edge.length_in(layer)?)));
            let lengths = open().map(|(_, length)| scaled(length, scale));
            let lengths: Arc<[Integer]> = [Integer::zero()].into_iter().chain(lengths).collect();
            [true, false].map(|is_against| {
                let mut arcs: Vec<_> = closed.iter().map(|&own| ([starts[own], own], 0)).collect();
                for ((edge, _), length) in
                    open().zip(1..).filter(|((edge, _), _)| edge.from != edge.to)
                {
                    let [from, to] =
                        if is_against { [edge.to, edge.from] } else { [edge.from, edge.to] };
                    arcs.push(([starts[from], to], length));
                    arcs.extend((!edge.oneway).then_some(([starts[to], from], length)));
                }
                Digraph::new(vertices.len() + closed.len(), arcs.into_iter(), lengths.clone())
            })
        };
        Self { graphs: (0..layers).map(graphs_of).collect(), starts }
    }

    /// The graph in which paths from a site to the clients give this leg of their trips.
    pub(crate) fn graph(&self, layer: usize, leg: Leg) -> &Digraph {
        &self.graphs[layer][leg as usize]
    }

    /// The length of a leg between each target and the nearest of some sites.
    pub(super) fn distances(
        &self,
        (layer, leg): (usize, Leg),
        sites: &[usize],
        targets: &[usize],
    ) -> Vec<Option<Integer>> {
        let sources: Vec<usize> = sites.iter().map(|&site| self.starts[site]).collect();
        self.graph(layer, leg).distances(&sources, targets)
    }

    /// Keeps the sites that have this leg with each of the clients. It takes two searches for each
    /// client that no earlier one leads to: for one in all, if every vertex reaches every other.
    pub(super) fn retain_reaching(
        &self,
        (layer, leg): (usize, Leg),
        sites: &mut Vec<usize>,
        mut clients: Vec<usize>,
        monitor: &dyn Monitor,
    ) -> Result<(), SolveError> {
        let (outwards, backwards) = (self.graph(layer, leg), &self.graphs[layer][1 - leg as usize]);
        while let Some(client) = clients.pop().filter(|_| !sites.is_empty()) {
            monitor.check()?;
            let reaches = backwards.reached_from(self.starts[client]);
            sites.retain(|&site| reaches[site]);
            let is_implied = outwards.reached_from(client);
            clients.retain(|&other| !is_implied[other]);
        }
        Ok(())
    }
}
