//! What may be assumed of the distances. A shortcut that needs an assumption takes its type, and
//! only these types give a way to walk the network. So no shortcut can be used where it is unsound.

use equiloc_exact::Integer;

use super::network::Network;
use super::scaled::Problem;

/// Distances are shortest paths in one undirected network. So they are symmetric, and none changes
/// by more than the way that the new facility moves.
#[derive(Clone, Copy)]
pub(crate) struct Metric<'a>(&'a Network);

/// A metric with no existing facility: every client goes to the new one. Where the way to all of
/// them leads through one point, all distances grow alike.
#[derive(Clone, Copy)]
pub(crate) struct SoleFacility<'a>(pub(crate) Metric<'a>);

impl Problem {
    /// `None` if the distances are a table.
    pub(crate) fn metric(&self) -> Option<Metric<'_>> {
        self.table.is_none().then_some(Metric(&self.network))
    }

    pub(crate) fn sole_facility(&self) -> Option<SoleFacility<'_>> {
        self.metric().filter(|_| self.caps.is_none()).map(SoleFacility)
    }
}

impl<'a> Metric<'a> {
    pub(crate) fn network(self) -> &'a Network {
        self.0
    }

    /// The other end and the edge of each edge at a vertex, but for loops.
    pub(crate) fn neighbours(self, vertex: usize) -> &'a [(usize, usize)] {
        self.0.arcs(vertex)
    }

    /// The scaled distance to one vertex from each of some others, for the price of one search.
    pub(crate) fn distances_to(self, target: usize, sources: &[usize]) -> Vec<Integer> {
        self.0.distances(&[target], sources)
    }
}
