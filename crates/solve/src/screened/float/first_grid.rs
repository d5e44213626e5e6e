//! The grid of the sweeps. Thin slabs make each profile dearer, and thick ones leave balls too small.
//! Nothing here affects more than speed.

use std::ops::Add;

use super::float_problem::FloatProblem;
use super::grid::Grid;
use super::paths::{SOURCES, Tree};
use super::profile::SlabLine;
use crate::problem::Lot;

/// There is a slab for this many clients, at which number its bounds cost little beside their pass.
const CLIENTS_IN_A_SLAB: usize = 256;

/// The fewest and the most slabs to a span, and how many in all before spans get fewer.
const FEWEST_SLABS: usize = 4;
const MOST_SLABS: usize = 64;
const SLABS_IN_ALL: usize = 128;

/// Slabs are made thinner while the bounds of some vertices are further apart than this part of G.
const MOST_BLUR: f64 = 1.0 / 64.0;

/// Then a slab is halved, so often at most, while G at those vertices more than doubles in it. That
/// happens where nearly all the demand gathers in one place.
const MOST_HALVINGS: usize = 6;
const MOST_GROWTH: f64 = 2.0;

pub(super) fn first_grid(floats: &FloatProblem) -> Grid {
    let (spans, lots) = (&floats.spans, &floats.problem.lots);
    if spans.iter().all(|shares| shares.is_steady) {
        return Grid::even(spans, 1);
    }
    let most = (SLABS_IN_ALL / spans.len()).next_power_of_two().clamp(FEWEST_SLABS, MOST_SLABS);
    let parts = (floats.problem.clients.len() / CLIENTS_IN_A_SLAB).next_power_of_two();
    let mut parts = parts.clamp(FEWEST_SLABS, most.min(MOST_SLABS / 2));
    let vertices: Vec<usize> = (0..SOURCES)
        .map(|k| lots[k * lots.len() / SOURCES].ends(&floats.problem.network)[1])
        .collect();
    floats.float_network.with_trees(&vertices, |trees| {
        let mut grid = Grid::even(spans, parts);
        let mut sums = summed_bounds(floats, &grid, trees);
        while parts < most && is_blurred(&sums) {
            parts *= 2;
            grid = Grid::even(spans, parts);
            sums = summed_bounds(floats, &grid, trees);
        }
        let is_steep = |[_, ceiling]: &[SlabLine; 2]| {
            ceiling.greatest() > MOST_GROWTH * ceiling.0[0].min(ceiling.0[1])
        };
        for _ in 0..MOST_HALVINGS {
            if !sums.iter().any(is_steep) {
                break;
            }
            grid = grid.halved(|slab| is_steep(&sums[slab]));
            sums = summed_bounds(floats, &grid, trees);
        }
        grid
    })
}

/// For each slab, the sums of the floors and of the ceilings of some vertices.
fn summed_bounds(floats: &FloatProblem, grid: &Grid, trees: &[&Tree]) -> Vec<[SlabLine; 2]> {
    let mut sums = vec![[SlabLine([0.0; 2]); 2]; grid.len()];
    for &tree in trees {
        for own in floats.profile((Lot::Vertex(0), [0.0; 2]), [tree; 2], grid, &grid.all()).slabs {
            let [floor, ceiling] = sums[own.slab];
            sums[own.slab] = [floor.zip(own.floor, f64::add), ceiling.zip(own.ceiling, f64::add)];
        }
    }
    sums
}

fn is_blurred(sums: &[[SlabLine; 2]]) -> bool {
    let [floor, ceiling] = [0, 1].map(|k| sums.iter().map(|own| own[k].height()).sum::<f64>());
    ceiling - floor > MOST_BLUR * ceiling
}
