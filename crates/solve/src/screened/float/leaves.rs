//! A floor for a *spoke*, the edge from a *hub* to a leaf, that costs no pass over the clients.
//!
//! Along it all distances grow alike, which no G gains by, except that the leaf's own client comes
//! nearer. So the hub's floor holds, less what that one client can bring.

use super::grid::Grid;
use super::model::Model;
use super::profile::{Bounds, Line, Profile};
use crate::distances::Linear;
use crate::problem::Lot;

/// Up to this share M grows along the spoke, and 1 − p is far from 0.
const MOST_SHARE: f64 = 0.25;

/// Which end of a lot is the hub, if it is a spoke. None is if there are existing facilities, or if
/// its leaf has much of the demand.
pub(super) fn hub_end(model: &Model, lot: Lot) -> Option<u8> {
    let (network, ends) = (&model.problem.network, lot.ends(&model.problem.network));
    if ends[0] == ends[1] || model.problem.caps.is_some() {
        return None;
    }
    let is_light =
        |leaf| (0..model.spans.len()).all(|k| share(model, leaf, k).greatest() <= MOST_SHARE);
    let is_leaf = |vertex: usize| network.arcs(vertex).len() == 1 && is_light(vertex);
    (0..2).find(|hub| is_leaf(ends[usize::from(1 - hub)]))
}

fn share(model: &Model, vertex: usize, span: usize) -> Linear {
    model.terrain.ranks[vertex].map_or(Linear::default(), |k| model.spans[span].each()[k as usize])
}

/// A profile of a spoke that has floors and nothing else, given that of its hub.
pub(super) fn floors(
    model: &Model,
    grid: &Grid,
    (lot, leaf): (Lot, usize),
    hub: &Profile,
) -> Profile {
    let (length, degree) = (model.terrain.length(lot), model.rule.degree() as i32);
    let mut slabs = Vec::with_capacity(hub.slabs.len());
    let of_hub = hub.slabs.chunks(model.objectives.len());
    for (index, (slab, own)) in grid.slabs.iter().zip(of_hub).enumerate() {
        let share = share(model, leaf, slab.span);
        let shares = slab.ends.map(|s| share.at(s));
        let most = shares[0].max(shares[1]);
        let fall = Line(match hub.leaf_bounds.get(index) {
            Some(relief) => {
                let excess = relief.factor * (length - relief.level).max(0.0).powi(degree);
                shares.map(|share| share * excess / (1.0 - most))
            }
            None => [2.0 * length * model.rule.lipschitz(most, 1.0); 2],
        });
        slabs.extend(own.iter().zip(&model.objectives).map(|(own, [_, factor])| {
            let floor = own.floor.zip(fall, |floor, fall| floor - factor * fall);
            Bounds { slab: index, floor, middle: floor, ceiling: Line::TOP }
        }));
    }
    let (bulge, slope) = (f64::INFINITY, f64::INFINITY);
    Profile {
        slabs,
        has_buckets: false,
        turns: 0.0,
        bulge,
        slope,
        gentle_slope: None,
        leaf_bounds: Vec::new(),
    }
}
