//! The network with integer lengths, and its exact shortest paths.

use std::ops::Add;

use equiloc_exact::{Integer, Rational};

use super::queue::Queue;
use super::scaling::over_common_denominator;
use crate::model::{Instance, Site};

pub(crate) struct Network {
    /// Scaled units in one unit of length. Every scaled length is even, so bottlenecks are integers.
    pub(crate) scale: Integer,
    pub(crate) lengths: Vec<Integer>,
    pub(crate) ends: Vec<[usize; 2]>,
    /// Where each vertex's arcs start.
    first_arc: Vec<usize>,
    /// The far end and the edge of each arc. Loops are on no shortest path, and have none.
    arcs: Vec<(usize, usize)>,
    /// The lengths again, if no path can overflow a machine integer.
    machine_lengths: Option<Vec<u64>>,
}

impl Network {
    pub(super) fn new(instance: &Instance) -> Self {
        let edges = instance.edges();
        let (denominator, lengths) =
            over_common_denominator(&edges.iter().map(|edge| &edge.length).collect::<Vec<_>>());
        let lengths: Vec<Integer> = lengths.into_iter().map(|length| length << 1).collect();
        let ends: Vec<[usize; 2]> = edges.iter().map(|edge| [edge.from, edge.to]).collect();
        let (first_arc, arcs) = adjacency(instance.vertices().len(), &ends);
        // A tentative distance is a path and one more edge, so below twice the total.
        let fits = lengths.iter().sum::<Integer>().bits() < 64;
        let to_machine = |length: &Integer| u64::try_from(length.to_i128()?).ok();
        let machine_lengths = if fits { lengths.iter().map(to_machine).collect() } else { None };
        Self { scale: denominator << 1, lengths, ends, first_arc, arcs, machine_lengths }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.first_arc.len() - 1
    }

    /// A scaled length in the instance's own units.
    pub(crate) fn unscaled(&self, length: &Integer) -> Rational {
        Rational::new(length.clone(), self.scale.clone())
    }

    /// The far end and the edge of each arc from a vertex.
    pub(super) fn arcs(&self, vertex: usize) -> &[(usize, usize)] {
        &self.arcs[self.first_arc[vertex]..self.first_arc[vertex + 1]]
    }

    /// The scaled distance from the nearest source to each target. The search ends at the furthest.
    pub(crate) fn distances(&self, sources: &[usize], targets: &[usize]) -> Vec<Integer> {
        match &self.machine_lengths {
            Some(lengths) => self.dijkstra(sources, targets, lengths),
            None => self.dijkstra(sources, targets, &self.lengths),
        }
    }

    /// The distance to every vertex, in the instance's own units.
    pub(crate) fn distances_from_site(&self, site: &Site) -> Vec<Rational> {
        match site {
            Site::Vertex(vertex) => self.distances_from(&[*vertex]).collect(),
            Site::OnEdge { edge, offset } => {
                let [near, far] = self.ends[*edge].map(|end| self.distances_from(&[end]));
                let rest = self.unscaled(&self.lengths[*edge]) - offset;
                near.zip(far).map(|(near, far)| (near + offset).min(far + &rest)).collect()
            }
        }
    }

    /// The distance from the nearest source to every vertex, in the instance's own units.
    pub(crate) fn distances_from(
        &self,
        sources: &[usize],
    ) -> impl Iterator<Item = Rational> + use<'_> {
        let everyone: Vec<usize> = (0..self.vertex_count()).collect();
        self.distances(sources, &everyone).into_iter().map(|distance| self.unscaled(&distance))
    }

    fn dijkstra<T>(&self, sources: &[usize], targets: &[usize], lengths: &[T]) -> Vec<Integer>
    where
        T: Clone + Default + Ord + Into<Integer>,
        for<'a> &'a T: Add<Output = T>,
    {
        if targets.is_empty() {
            return Vec::new();
        }
        let (mut is_target, mut unsettled) = (vec![false; self.vertex_count()], targets.len());
        targets.iter().for_each(|&target| is_target[target] = true);
        let mut distances: Vec<Option<T>> = vec![None; self.vertex_count()];
        let mut queue = Queue::new();
        for &source in sources {
            distances[source] = Some(T::default());
            queue.push(T::default(), source);
        }
        while let Some((distance, vertex)) = queue.pop() {
            if distances[vertex].as_ref() != Some(&distance) {
                continue;
            }
            unsettled -= usize::from(std::mem::take(&mut is_target[vertex]));
            if unsettled == 0 {
                break;
            }
            for &(next, edge) in self.arcs(vertex) {
                let through = &distance + &lengths[edge];
                if distances[next].as_ref().is_none_or(|known| through < *known) {
                    distances[next] = Some(through.clone());
                    queue.push(through, next);
                }
            }
        }
        let found = |&target: &usize| distances[target].take().expect("an instance is connected");
        targets.iter().map(found).map(Into::into).collect()
    }
}

fn adjacency(vertex_count: usize, ends: &[[usize; 2]]) -> (Vec<usize>, Vec<(usize, usize)>) {
    let links = || ends.iter().enumerate().filter(|(_, [from, to])| from != to);
    let mut first_arc = vec![0; vertex_count + 1];
    links().flat_map(|(_, ends)| ends).for_each(|&end| first_arc[end] += 1);
    for vertex in 0..vertex_count {
        first_arc[vertex + 1] += first_arc[vertex];
    }
    // Each entry now marks the end of its vertex's arcs, and is counted back to their start.
    let mut arcs = vec![(0, 0); first_arc[vertex_count]];
    for (edge, &[from, to]) in links() {
        for (tail, head) in [(from, to), (to, from)] {
            first_arc[tail] -= 1;
            arcs[first_arc[tail]] = (head, edge);
        }
    }
    (first_arc, arcs)
}
