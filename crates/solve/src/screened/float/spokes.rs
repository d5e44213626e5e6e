//! Two shortcuts for a *spoke*, the edge from a *hub* to a leaf (fact 8). Along it, all ways grow
//! alike, except that the leaf's own client comes nearer. A hub may have very many spokes.

use super::float_problem::FloatProblem;
use super::grid::Grid;
use super::paths::Tree;
use super::profile::{Bounds, Profile, SlabLine};
use super::stretch::Stretch;
use crate::distances::{Block, LANES, Linear, StretchDistances};
use crate::problem::{Lot, Metric, SoleFacility};

/// The longest step back from a hub. The bound on the errors allows for it.
const LONGEST_STEP_BACK: f64 = 1.0 / 16.0;

/// Up to this share M grows along the spoke, and 1 − p is far from 0.
const MOST_SHARE: f64 = 0.25;

/// Which end of a lot is the hub, if it is a spoke. It is none if its leaf has much of the demand.
pub(super) fn hub_end(metric: Metric, floats: &FloatProblem, lot: Lot) -> Option<u8> {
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

/// The floors of a spoke, with no pass: those of its hub, less what the leaf's client can bring.
pub(super) fn floors(
    _: SoleFacility,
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
            Bounds::of_floor(index, own.floor.zip(fall, |floor, fall| floor - factor * fall))
        }));
    }
    Profile::of_floors(slabs)
}

/// The end of a stretch that is a hub, if all the cuts of the stretch rise from there.
pub(super) fn hub_to_try(floats: &FloatProblem, stretch: &Stretch) -> Option<usize> {
    let hub = usize::from(hub_end(floats.problem.metric()?, floats, stretch.lot)?);
    let rises = |tilt: f64| if hub == 0 { tilt > 0.0 } else { tilt < 0.0 };
    let mut tilts = stretch.profile().slabs.iter().flat_map(|own| own.tilt.0);
    (stretch.ends[hub] == hub as f64 && tilts.all(rises)).then_some(hub)
}

/// The end of a stretch that is a hub, if G is sure to rise from there all along the stretch.
///
/// Where no client turns, the distances move along a line, on which G is convex. That line goes on
/// behind the hub. If G is less there than at the hub, it rises from the hub on.
pub(super) fn only_best_hub(
    (floats, grid): (&FloatProblem, &Grid),
    stretch: &Stretch,
    trees: [&Tree; 2],
) -> Option<usize> {
    let (hub, Stretch { lot, ends, slabs, .. }) = (hub_to_try(floats, stretch)?, stretch);
    let (lot, profile) = (*lot, stretch.profile());
    let way = floats.float_network.length(lot) * (ends[1] - ends[0]);
    let (step, vertices) = (way.min(LONGEST_STEP_BACK), lot.ends(&floats.problem.network));
    let tree = behind_hub(floats, (trees[hub], vertices[1 - hub]), way, step)?;
    let distances = (StretchDistances::of_column(&tree), floats.slack());
    let behind = floats.profile_of(distances, (Lot::Vertex(vertices[hub]), [0.0; 2]), grid, slabs);
    let mut pairs = profile.slabs.iter().zip(&behind.slabs).zip(floats.objectives.iter().cycle());
    let is_less = |((own, behind), &factors): ((&Bounds, &Bounds), _)| {
        own.floor.clearance(behind.ceiling) + floats.growth(factors) * step > 0.0
    };
    pairs.all(is_less).then_some(hub)
}

/// The distances one step behind a hub, all grown by that step so that none is negative. `None` if
/// some client may turn on the way along the spoke.
fn behind_hub(
    floats: &FloatProblem,
    (hub, leaf): (&Tree, usize),
    way: f64,
    step: f64,
) -> Option<Vec<Block>> {
    let (caps, slack) = (&floats.float_network.caps, floats.slack());
    let (mut tree, mut may_turn) = (hub.to_vec(), false);
    for (own, caps) in tree.iter_mut().zip(caps) {
        for (distance, cap) in own.0.iter_mut().zip(caps.0) {
            let stays = cap + slack < *distance;
            may_turn |= !stays & (cap - slack <= *distance + way);
            *distance = if stays { cap + step } else { *distance };
        }
    }
    if let Some(rank) = floats.float_network.ranks[leaf].map(|rank| rank as usize) {
        let (block, lane) = (rank / LANES, rank % LANES);
        let stays = caps.get(block).is_some_and(|caps| caps.0[lane] + slack < hub[block].0[lane]);
        tree[block].0[lane] += if stays { 0.0 } else { 2.0 * step };
    }
    // The list is padded with copies of the first client.
    for rank in floats.problem.clients.len()..tree.len() * LANES {
        tree[rank / LANES].0[rank % LANES] = tree[0].0[0];
    }
    (!may_turn).then_some(tree)
}
