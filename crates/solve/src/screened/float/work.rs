//! About how long a step takes, counted in passes over one client. Refinement goes on while it costs
//! less than the exact work that it may save. These estimates only affect speed.

use super::float_problem::FloatProblem;
use super::grid::Grid;
use super::stretch::Stretch;
use crate::measure::Slab;

/// The part of the exact work that floats may spend in vain. The estimates lean low as well, since
/// nothing is saved where sites tie.
pub(super) const PART_TO_RISK: f64 = 0.25;

/// In floats: the bounds of one slab, and a client's part in a full sort and in a pass that follows it.
pub(super) const SLAB: f64 = 64.0;
const CLIENT_IN_A_SORT: f64 = 12.0;
const SORTED_CLIENT: f64 = 4.0;

/// In exact arithmetic: a vertex's part in the trees and ladders of a lot, a client's part in their
/// sums for each further span, one cell, and a client's part in a cell that takes a pass.
const EXACT_VERTEX: f64 = 200.0;
const CLIENT_IN_A_SPAN: f64 = 150.0;
const CELL: f64 = 50_000.0;
const CLIENT_IN_A_CELL: f64 = 300.0;

/// One profile in these slabs.
pub(super) fn of_profile(floats: &FloatProblem, grid: &Grid, slabs: &[usize]) -> f64 {
    let spans = grid.spans_of(slabs) as f64;
    let sorts = grid.sorts_clients && floats.rule.reads_order();
    let passes = if sorts { CLIENT_IN_A_SORT + spans * SORTED_CLIENT } else { spans };
    passes * clients(floats) + slabs.len() as f64 * SLAB
}

/// The exact work on a lot, however little is left of it.
pub(super) fn of_exact_lot(floats: &FloatProblem) -> f64 {
    floats.problem.network.vertex_count() as f64 * EXACT_VERTEX + of_cell(floats)
}

/// About how many clients a wall passes in some slabs, if it passes each once while all the demand
/// moves.
fn crossings(floats: &FloatProblem, grid: &Grid, slabs: &[usize]) -> f64 {
    let moved = |slab: Slab| floats.spans[slab.span].shift * slab.width();
    clients(floats) * slabs.iter().map(|&slab| moved(grid.slabs[slab])).sum::<f64>()
}

/// About how many cells one site passes in some slabs.
pub(super) fn cells(floats: &FloatProblem, grid: &Grid, slabs: &[usize]) -> f64 {
    let spans: f64 = slabs.iter().map(|&slab| grid.slabs[slab].width()).sum();
    let has_walls = floats.rule.has_walls_between_scenarios();
    spans + if has_walls { crossings(floats, grid, slabs) } else { 0.0 }
}

/// About how many further cells a site passes in a window, as it moves with the scenario.
fn swaps(floats: &FloatProblem) -> f64 {
    if floats.rule.has_a_cell_for_each_order() { clients(floats) } else { 0.0 }
}

pub(super) fn of_cell(floats: &FloatProblem) -> f64 {
    CELL + if floats.rule.cell_takes_a_pass() { clients(floats) * CLIENT_IN_A_CELL } else { 0.0 }
}

fn clients(floats: &FloatProblem) -> f64 {
    floats.problem.clients.len() as f64
}

/// The exact work on some stretches of one lot.
pub(super) fn of_exact_stretches<'s>(
    floats: &FloatProblem,
    grid: &Grid,
    stretches: impl Iterator<Item = &'s Stretch>,
) -> f64 {
    let (mut count, mut slabs) = (0.0, Vec::new());
    for own in stretches {
        let turns = floats.turns(own.lot, own.ends);
        // A best site moves no further than its stretch allows, or than the demand does.
        let swaps = turns.min(crossings(floats, grid, &own.slabs)) * swaps(floats);
        count += turns * grid.spans_of(&own.slabs) as f64 + swaps;
        slabs.extend_from_slice(&own.slabs);
    }
    slabs.sort_unstable();
    slabs.dedup();
    let further_spans = grid.spans_of(&slabs).min(floats.spans.len()).saturating_sub(1);
    of_exact_lot(floats)
        + further_spans as f64 * clients(floats) * CLIENT_IN_A_SPAN
        + (count + cells(floats, grid, &slabs)) * of_cell(floats)
}
