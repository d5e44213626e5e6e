//! The grid of the sweeps. Thin slabs make each profile dearer, and thick ones leave balls too small.
//! Nothing here affects more than speed.

use super::float_problem::FloatProblem;
use super::grid::Grid;
use super::paths::{SOURCES, Tree};
use crate::problem::Lot;

/// There is a slab for this many clients, at which number its bounds cost little beside their pass.
const CLIENTS_IN_A_SLAB: usize = 256;

/// The fewest and the most slabs to a span, and how many in all before spans get fewer.
const FEWEST_SLABS: usize = 4;
const MOST_SLABS: usize = 64;
const SLABS_IN_ALL: usize = 128;

/// Slabs are made thinner while the bounds of some vertices are further apart than this part of G.
const MOST_BLUR: f64 = 1.0 / 64.0;

pub(super) fn first_grid(floats: &FloatProblem) -> Grid {
    let (spans, count) = (&floats.spans, floats.problem.network.vertex_count());
    let most = (SLABS_IN_ALL / spans.len()).next_power_of_two().clamp(FEWEST_SLABS, MOST_SLABS);
    let parts = (floats.problem.clients.len() / CLIENTS_IN_A_SLAB).next_power_of_two();
    let mut parts = parts.clamp(FEWEST_SLABS, most.min(MOST_SLABS / 2));
    if spans.iter().any(|shares| !shares.is_steady) {
        let vertices: Vec<usize> = (0..SOURCES).map(|k| k * count / SOURCES).collect();
        floats.float_network.with_trees(&vertices, |trees| {
            while parts < most && is_blurred(floats, &Grid::even(spans, parts), trees) {
                parts *= 2;
            }
        });
    }
    Grid::even(spans, parts)
}

fn is_blurred(floats: &FloatProblem, grid: &Grid, trees: &[&Tree]) -> bool {
    let (mut blur, mut value) = (0.0, 0.0);
    for &tree in trees {
        for own in floats.profile((Lot::Vertex(0), [0.0; 2]), [tree; 2], grid, &grid.all()).slabs {
            blur += own.ceiling.height() - own.middle.height();
            value += own.ceiling.height();
        }
    }
    blur > MOST_BLUR * value
}
