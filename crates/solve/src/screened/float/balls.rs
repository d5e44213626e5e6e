//! The balls around visited vertices in which every site is ruled out (fact 4). They need a metric.

use super::float_problem::FloatProblem;
use super::spokes;
use crate::problem::{Lot, Metric, Queue};

/// No ball need be larger. It keeps rounding errors in proportion to the network.
const LARGEST: f64 = 4.0;

/// For each vertex, a radius within which all sites are ruled out; so is the vertex itself if it is
/// positive. A negative one tells how promising the vertex is.
pub(super) struct Balls<'a> {
    metric: Metric<'a>,
    radii: Vec<f64>,
}

/// A lot, with what the balls need to know of it.
#[derive(Clone, Copy)]
pub(super) struct LotGeometry {
    pub(super) lot: Lot,
    pub(super) ends: [usize; 2],
    step: f64,
    /// See [`FloatProblem::gap_to_close`].
    gap: f64,
    /// See [`spokes::hub_end`].
    hub: Option<u8>,
}

impl LotGeometry {
    pub(super) fn new(floats: &FloatProblem, lot: Lot) -> Self {
        let (step, gap) = match lot {
            Lot::Vertex(_) => (0.0, 0.0),
            Lot::Edge(edge) => (floats.steps[edge], floats.gap_to_close(edge)),
        };
        let hub = floats.problem.metric().and_then(|metric| spokes::hub_end(metric, floats, lot));
        Self { lot, ends: lot.ends(&floats.problem.network), step, gap, hub }
    }

    /// The hub and the leaf, if the lot is a [spoke](spokes).
    pub(super) fn spoke(&self) -> Option<[usize; 2]> {
        self.hub.map(usize::from).map(|hub| [self.ends[hub], self.ends[1 - hub]])
    }

    /// The ends to visit before the lot is searched.
    pub(super) fn ends_to_visit(&self) -> [usize; 2] {
        self.spoke().map_or(self.ends, |[hub, _]| [hub; 2])
    }
}

impl<'a> Balls<'a> {
    pub(super) fn none(metric: Metric<'a>) -> Self {
        Self { metric, radii: vec![f64::NEG_INFINITY; metric.network().vertex_count()] }
    }

    pub(super) fn radius(&self, vertex: usize) -> f64 {
        self.radii[vertex]
    }

    /// The other end of an edge, if the balls hold one. A spoke's leaf may never be visited, and
    /// so is not given.
    pub(super) fn other_end(&self, geometry: &LotGeometry) -> Option<usize> {
        let held = geometry.ends.iter().position(|&end| self.radii[end] > 0.0);
        held.filter(|_| geometry.lot.is_edge() && geometry.hub.is_none())
            .map(|held| geometry.ends[1 - held])
    }

    /// Whether the balls at a lot's ends hold the part of it between two fractions.
    pub(super) fn cover(&self, geometry: &LotGeometry, [start, end]: [f64; 2]) -> bool {
        let [near, far] = geometry.ends.map(|end| self.radii[end]);
        (near > 0.0 && far > 0.0 && near + far > geometry.gap)
            || near > end * geometry.step
            || far > (1.0 - start) * geometry.step
    }

    /// Adds balls, by Dijkstra's search from all their centres. Negative radii spread only to the
    /// vertices that `is_wanted` marks.
    pub(super) fn draw(
        &mut self,
        floats: &FloatProblem,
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
            for &(next, edge) in self.metric.neighbours(vertex) {
                let rest = radius - floats.steps[edge];
                if rest > self.radii[next] && (rest > 0.0 || is_wanted[next]) {
                    self.radii[next] = rest;
                    queue.push(-rest, next);
                }
            }
        }
    }
}
