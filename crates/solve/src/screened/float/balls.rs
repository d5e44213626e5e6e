//! The balls around visited vertices in which every site is ruled out.

use super::leaves;
use super::model::Model;
use crate::problem::{Lot, Queue};

/// No ball need be larger. It keeps rounding errors in proportion to the network.
const LARGEST: f64 = 4.0;

/// For each vertex, a radius within which all sites are ruled out; so is the vertex itself if it is
/// positive. A negative one tells how promising the vertex is.
pub(super) struct Balls {
    radii: Vec<f64>,
}

/// A lot, with what the balls need to know of it.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) lot: Lot,
    pub(super) ends: [usize; 2],
    step: f64,
    /// See [`Model::gap_to_close`].
    gap: f64,
    /// See [`leaves::hub_end`].
    hub: Option<u8>,
}

impl Reach {
    pub(super) fn new(model: &Model, lot: Lot) -> Self {
        let (step, gap) = match lot {
            Lot::Vertex(_) => (0.0, 0.0),
            Lot::Edge(edge) => (model.steps[edge], model.gap_to_close(edge)),
        };
        let hub = leaves::hub_end(model, lot);
        Self { lot, ends: lot.ends(&model.problem.network), step, gap, hub }
    }

    /// The hub and the leaf, if the lot is a [spoke](leaves).
    pub(super) fn spoke(&self) -> Option<[usize; 2]> {
        self.hub.map(usize::from).map(|hub| [self.ends[hub], self.ends[1 - hub]])
    }

    /// The ends to visit before the lot is searched.
    pub(super) fn ends_to_visit(&self) -> [usize; 2] {
        self.spoke().map_or(self.ends, |[hub, _]| [hub; 2])
    }
}

impl Balls {
    pub(super) fn none(model: &Model) -> Self {
        Self { radii: vec![f64::NEG_INFINITY; model.problem.network.vertex_count()] }
    }

    pub(super) fn radius(&self, vertex: usize) -> f64 {
        self.radii[vertex]
    }

    /// The other end of an edge, if the balls hold one. A spoke's leaf may never be visited, and
    /// so is not given.
    pub(super) fn other_end(&self, reach: &Reach) -> Option<usize> {
        let held = reach.ends.iter().position(|&end| self.radii[end] > 0.0);
        held.filter(|_| reach.lot.is_edge() && reach.hub.is_none()).map(|held| reach.ends[1 - held])
    }

    /// Whether the balls at a lot's ends hold the part of it between two fractions.
    pub(super) fn cover(&self, reach: &Reach, [start, end]: [f64; 2]) -> bool {
        let [near, far] = reach.ends.map(|end| self.radii[end]);
        (near > 0.0 && far > 0.0 && near + far > reach.gap)
            || near > end * reach.step
            || far > (1.0 - start) * reach.step
    }

    /// Adds balls, by Dijkstra's search from all their centres. Negative radii spread only to the
    /// vertices that `is_wanted` marks.
    pub(super) fn draw(
        &mut self,
        model: &Model,
        balls: impl Iterator<Item = (usize, f64)>,
        is_wanted: &[bool],
    ) {
        let mut queue = Queue::new();
        for (centre, radius) in balls.map(|(centre, radius)| (centre, radius.min(LARGEST))) {
            if radius > self.radii[centre] {
                self.radii[centre] = radius;
                queue.push(-radius, centre);
            }
        }
        while let Some((key, vertex)) = queue.pop() {
            let radius = self.radii[vertex];
            if key != -radius {
                continue;
            }
            for &(next, edge) in model.problem.network.arcs(vertex) {
                let rest = radius - model.steps[edge];
                if rest > self.radii[next] && (rest > 0.0 || is_wanted[next]) {
                    self.radii[next] = rest;
                    queue.push(-rest, next);
                }
            }
        }
    }
}
