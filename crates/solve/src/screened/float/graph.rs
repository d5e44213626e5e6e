//! Shortest paths in floats.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An edge between two nodes.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) ends: [u32; 2],
    pub(super) length: f64,
}

pub(super) struct Graph {
    first_arc: Vec<u32>,
    arcs: Vec<(u32, f64)>,
}

impl Graph {
    pub(super) fn new(node_count: usize, links: &[Link]) -> Self {
        let mut first_arc = vec![0_u32; node_count + 1];
        links.iter().flat_map(|link| link.ends).for_each(|end| first_arc[end as usize] += 1);
        for node in 0..node_count {
            first_arc[node + 1] += first_arc[node];
        }
        let mut arcs = vec![(0, 0.0); 2 * links.len()];
        for &Link { ends: [a, b], length } in links {
            for (tail, head) in [(a, b), (b, a)] {
                first_arc[tail as usize] -= 1;
                arcs[first_arc[tail as usize] as usize] = (head, length);
            }
        }
        Self { first_arc, arcs }
    }

    pub(super) fn node_count(&self) -> usize {
        self.first_arc.len() - 1
    }

    /// For each node, the least sum of a source's head start, which is not negative, and the
    /// distance from it.
    pub(super) fn distances(&self, sources: &[(usize, f64)]) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; self.node_count()];
        let mut queue = BinaryHeap::new();
        for &(source, start) in sources {
            distances[source] = start;
            queue.push(Reverse((start.to_bits(), source as u32)));
        }
        while let Some(Reverse((bits, node))) = queue.pop() {
            let (distance, node) = (f64::from_bits(bits), node as usize);
            if distance > distances[node] {
                continue;
            }
            for &(next, length) in
                &self.arcs[self.first_arc[node] as usize..self.first_arc[node + 1] as usize]
            {
                let through = distance + length;
                if through < distances[next as usize] {
                    distances[next as usize] = through;
                    queue.push(Reverse((through.to_bits(), next)));
                }
            }
        }
        distances
    }
}
