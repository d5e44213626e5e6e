//! A bounded store of shortest-path trees, so that memory stays linear in the network.

use std::collections::HashMap;
use std::sync::Arc;

use super::kernels::LANES;
use super::model::Model;

/// The distance from one node to every node.
pub(super) type Tree = Arc<Vec<f64>>;

/// How many distances may be kept for each node and edge, and in all.
const DISTANCES_PER_ITEM: usize = 256;
const MOST_DISTANCES: usize = 1 << 24;

#[derive(Clone)]
pub(super) struct Trees {
    kept: HashMap<usize, Tree>,
    capacity: usize,
}

impl Trees {
    pub(super) fn new(model: &Model) -> Self {
        let nodes = model.graph.node_count();
        let budget = (DISTANCES_PER_ITEM * (nodes + model.links.len())).min(MOST_DISTANCES);
        Self { kept: HashMap::new(), capacity: (budget / nodes).max(8) }
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    /// The tree of a node, from the store or computed anew.
    pub(super) fn of(&self, model: &Model, node: usize) -> Tree {
        let compute = || Arc::new(model.graph.distances(&[(node, 0.0)], LANES));
        self.kept.get(&node).cloned().unwrap_or_else(compute)
    }

    /// Keeps a tree if there is room.
    pub(super) fn offer(&mut self, node: usize, tree: Tree) {
        if self.kept.len() < self.capacity {
            self.kept.insert(node, tree);
        }
    }

    pub(super) fn retain(&mut self, is_needed: impl Fn(usize) -> bool) {
        self.kept.retain(|&node, _| is_needed(node));
    }
}
