//! Shortest paths in floats: Dijkstra's search up a hierarchy and through its core, and then one
//! sweep down it that needs no heap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::contraction::{Hierarchy, contract};

/// An edge between two nodes.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) ends: [u32; 2],
    pub(super) length: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) head: u32,
    pub(super) length: f64,
}

pub(super) struct Graph {
    /// Those of `descent` in its order, and then those of the core.
    arcs: Vec<Arc>,
    /// Where each node's arcs start and end.
    ranges: Vec<[u32; 2]>,
    /// The nodes outside the core from the top down, each with its number of arcs.
    descent: Vec<(u32, u32)>,
}

impl Graph {
    pub(super) fn new(node_count: usize, links: &[Link]) -> Self {
        let Hierarchy { arcs: mut lists, descent } = contract(node_count, links);
        let counted =
            descent.iter().map(|&node| (node, lists[node as usize].len() as u32)).collect();
        let (mut arcs, mut ranges) = (Vec::new(), vec![[0, 0]; node_count]);
        for node in descent.iter().map(|&node| node as usize).chain(0..node_count) {
            if !lists[node].is_empty() {
                ranges[node] = [arcs.len(), arcs.len() + lists[node].len()].map(|end| end as u32);
                arcs.append(&mut lists[node]);
            }
        }
        Self { arcs, ranges, descent: counted }
    }

    pub(super) fn node_count(&self) -> usize {
        self.ranges.len()
    }

    /// For each node, the least sum of a source's head start, which is not negative, and the
    /// distance from it. Zeros follow, up to a multiple of `block`.
    pub(super) fn distances(&self, sources: &[(usize, f64)], block: usize) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; self.node_count().next_multiple_of(block)];
        distances[self.node_count()..].fill(0.0);
        self.climb(sources, &mut distances);
        let mut rest = &self.arcs[..];
        for &(node, count) in &self.descent {
            let arcs;
            (arcs, rest) = rest.split_at(count as usize);
            distances[node as usize] = arcs.iter().fold(distances[node as usize], |least, arc| {
                let through = distances[arc.head as usize] + arc.length;
                if through < least { through } else { least }
            });
        }
        distances
    }

    fn climb(&self, sources: &[(usize, f64)], distances: &mut [f64]) {
        // Floats that are not negative order as their bits do, so one integer compares an entry.
        let entry = |distance: f64, node: u32| {
            Reverse(u128::from(distance.to_bits()) << 64 | u128::from(node))
        };
        let mut queue = BinaryHeap::with_capacity(256);
        for &(source, start) in sources {
            distances[source] = start;
            queue.push(entry(start, source as u32));
        }
        while let Some(Reverse(packed)) = queue.pop() {
            let (distance, node) = (f64::from_bits((packed >> 64) as u64), packed as u32 as usize);
            if distance > distances[node] {
                continue;
            }
            let [start, end] = self.ranges[node];
            for &Arc { head, length } in &self.arcs[start as usize..end as usize] {
                let through = distance + length;
                if through < distances[head as usize] {
                    distances[head as usize] = through;
                    queue.push(entry(through, head));
                }
            }
        }
    }
}
