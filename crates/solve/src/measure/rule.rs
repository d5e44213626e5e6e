//! All that the engine asks of a measure. A measure must not be negative, and for sites on edges it
//! must be convex in the distances.

use equiloc_exact::Integer;

use crate::distances::{Lines, Point, Sample, SortedClients, StretchDistances};
use crate::problem::Form;

pub(crate) trait Rule: Send + Sync {
    /// The cell beside a point. Exact, and in scaled units.
    fn cell(&self, clients: &SortedClients, point: &Point) -> Cell;

    /// Bounds on F for some slabs of one span, in order, but for rounding errors, which
    /// `docs/proofs.md` accounts for.
    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure>;

    /// The most that F, from a value of `at_most` or less, falls for each unit by which the
    /// distances of some share of the demand change. It is concave in that share, and 2 at most for
    /// distances that differ by 1 at most: the proof of the slack relies on that.
    fn lipschitz(&self, share: f64, at_most: f64) -> f64;

    /// Whether F stays the same when all distances grow alike. If not, it grows by as much.
    fn ignores_shifts(&self) -> bool;

    /// A *tangent*: a linear function of the clients' distances that is at most F for any distances,
    /// and equal to it at these. It adds its factors to `factors`, which are 0, and gives its constant,
    /// which is not positive. The factors' sizes sum to 2 at most, times the greatest distance if the
    /// degree is 2. Rounding errors are relative to that sum, and to the constant.
    fn tangent(&self, distances: &[f64], shares: &[f64], factors: &mut [f64]) -> f64;

    /// The most that F falls for each unit by which M grows, if distances only grow and there is such
    /// a bound.
    fn greatest_fall(&self) -> Option<u32>;

    /// A number that makes F whole, where the distances are whole and so are the weights, with this
    /// total.
    fn denominator(&self, total: &Integer) -> Integer;

    /// If F at a vertex is a line in s less k·s², with k ≥ 0, and its bounds are that close: k.
    fn concavity(&self, _: &Sample) -> Option<f64> {
        None
    }

    /// Whether F is linear in the shares.
    fn is_linear_in_shares(&self) -> bool {
        self.ignores_shares()
    }

    /// Whether F depends on the distances alone.
    fn ignores_shares(&self) -> bool {
        false
    }

    /// Two clients such that F does not depend on one who stays strictly between them on this
    /// stretch. Only a measure that ignores the shares has them.
    fn idle_between(&self, _: &StretchDistances) -> Option<[Lines<f64>; 2]> {
        None
    }

    /// Whether [`Rule::enclose`] needs the order of the clients. Its sums then run over them all, and
    /// have a greater rounding error.
    fn reads_order(&self) -> bool {
        false
    }

    /// Whether one site passes many cells as the shares change. It only affects speed.
    fn has_walls_between_scenarios(&self) -> bool {
        false
    }

    /// Whether each swap of two clients is a wall. It only affects speed.
    fn has_a_cell_for_each_order(&self) -> bool {
        false
    }

    /// Whether [`Rule::cell`] reads every client. It only affects speed.
    fn cell_takes_a_pass(&self) -> bool {
        false
    }

    /// F is a length to this power, and a form is a polynomial of this degree in the offset.
    fn degree(&self) -> u32 {
        1
    }
}

/// The part of a window and a span on which F is one form. There are finitely many.
#[derive(Clone)]
pub(crate) struct Cell {
    /// It is quadratic in s at most. It is at most F on the whole window, in each scenario in which
    /// those walls hold that do not depend on the offset.
    pub(crate) form: Form,
    /// The cell is where none is negative. Each is linear in the offset and in s.
    pub(crate) walls: Vec<Form>,
}

/// A range of s in one span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slab {
    pub(crate) span: usize,
    pub(crate) ends: [f64; 2],
}

impl Slab {
    pub(crate) fn middle(self) -> f64 {
        self.ends[0].midpoint(self.ends[1])
    }

    pub(crate) fn width(self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    /// The most that s² is below its chord.
    pub(crate) fn sag(self) -> f64 {
        self.width().powi(2) / 4.0
    }
}

/// The function `value + ξ · slope − penalty` on a stretch. The penalty pays for turning clients.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cut {
    pub(crate) value: f64,
    pub(crate) slope: f64,
    pub(crate) penalty: f64,
}

/// Bounds that are linear in s over a slab, by their values at its two ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Enclosure {
    /// At most F on the whole stretch. Each `value` is at most F at the middle of the stretch.
    pub(crate) below: [Cut; 2],
    /// At least F at the middle of the stretch.
    pub(crate) above: [f64; 2],
    /// `None` if the measure has no better bound than [`Rule::lipschitz`].
    pub(crate) leaf_bound: Option<LeafBound>,
}

/// When one client, with the share p, comes nearer from the distance d, F stays above the values of
/// the cuts less p/(1 − p) · `factor` · max(d − `level`, 0), the last to the measure's degree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LeafBound {
    pub(crate) level: f64,
    pub(crate) factor: f64,
}
