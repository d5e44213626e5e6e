//! A floor for a *spoke*, the edge from a *hub* to a leaf, that costs no pass (fact 8).
//!
//! Along it all distances grow alike, which no G gains by, except that the leaf's own client comes
//! nearer. So the hub's floor holds, less what that one client can bring.

use super::float_problem::FloatProblem;
use super::grid::Grid;
use super::profile::{Bounds, Profile, SlabLine};
use crate::distances::Linear;
use crate::problem::{Lot, SoleFacility};

/// Up to this share M grows along the spoke, and 1 − p is far from 0.
const MOST_SHARE: f64 = 0.25;

/// Which end of a lot is the hub, if it is a spoke. It is none if its leaf has much of the demand.
pub(super) fn hub_end(
    SoleFacility(metric): SoleFacility,
    floats: &FloatProblem,
    lot: Lot,
) -> Option<u8> {
    let ends = lot.ends(metric.network());
    if ends[0] == ends[1] {
        return None;
    }
    let is_light =
        |leaf| (0..floats.spans.len()).all(|k| share(floats, leaf, k).greatest() <= MOST_SHARE);
    let is_leaf = |vertex: usize| metric.neighbours(vertex).len() == 1 && is_light(vertex);
    (0..2).find(|hub| is_leaf(ends[usize::from(1 - hub)]))
}

fn share(floats: &FloatProblem, vertex: usize, span: usize) -> Linear {
    floats.float_network.ranks[vertex]
        .map_or(Linear::default(), |k| floats.spans[span].each()[k as usize])
}

/// A profile of a spoke that has floors and nothing else, given that of its hub.
pub(super) fn floors(
    floats: &FloatProblem,
    grid: &Grid,
    (lot, leaf): (Lot, usize),
    hub: &Profile,
) -> Profile {
    let (length, degree) = (floats.float_network.length(lot), floats.rule.degree() as i32);
    let mut slabs = Vec::with_capacity(hub.slabs.len());
    let of_hub = hub.slabs.chunks(floats.objectives.len());
    for (index, (slab, own)) in grid.slabs.iter().zip(of_hub).enumerate() {
        let share = share(floats, leaf, slab.span);
        let shares = slab.ends.map(|s| share.at(s));
        let most = shares[0].max(shares[1]);
        let fall = SlabLine(match hub.leaf_bounds.get(index) {
            Some(leaf_bound) => {
                let excess = leaf_bound.factor * (length - leaf_bound.level).max(0.0).powi(degree);
                shares.map(|share| share * excess / (1.0 - most))
            }
            None => [2.0 * length * floats.rule.lipschitz(most, 1.0); 2],
        });
        slabs.extend(own.iter().zip(&floats.objectives).map(|(own, [_, factor])| {
            let floor = own.floor.zip(fall, |floor, fall| floor - factor * fall);
            Bounds { slab: index, floor, middle: floor, ceiling: SlabLine::TOP }
        }));
    }
    let (bulge, slope) = (f64::INFINITY, f64::INFINITY);
    Profile {
        slabs,
        only_best_end: None,
        has_buckets: false,
        turns: 0.0,
        bulge,
        slope,
        gentle_slope: None,
        leaf_bounds: Vec::new(),
    }
}
