//! The slabs into which the scenarios are cut. How fine they are only affects speed.
//!
//! Every end is exact: it is dyadic, and zooming is limited.

use crate::measure::Slab;
use crate::problem::Problem;

/// A slab's bounds cost about as much as a pass over this many clients.
const CLIENTS_IN_A_SLAB: usize = 256;

/// The fewest and the most slabs to a span, and how many in all before spans get fewer.
const FEWEST_SLABS: usize = 4;
const MOST_SLABS: usize = 32;
const SLABS_IN_ALL: usize = 128;

/// All scenarios.
pub(super) fn whole(problem: &Problem, fineness: usize) -> Vec<Slab> {
    let parts = (problem.clients.len() / CLIENTS_IN_A_SLAB).min(SLABS_IN_ALL / problem.spans.len());
    let parts = parts.next_power_of_two().clamp(FEWEST_SLABS, MOST_SLABS);
    let spans = (0..problem.spans.len()).map(|span| Slab { span, ends: [0.0, 1.0] });
    spans.flat_map(|slab| cut(problem, slab, parts * fineness)).collect()
}

/// The same scenarios in thinner slabs, about `count` if that halves each.
pub(super) fn zoomed(problem: &Problem, slabs: &[Slab], count: usize) -> Vec<Slab> {
    let parts = 1 << (count / count_changing(problem, slabs).max(1)).max(2).ilog2();
    slabs.iter().flat_map(|&slab| cut(problem, slab, parts)).collect()
}

/// How many of the slabs hold more than one scenario.
pub(super) fn count_changing(problem: &Problem, slabs: &[Slab]) -> usize {
    slabs.iter().filter(|slab| !problem.spans[slab.span].is_steady).count()
}

fn cut(problem: &Problem, slab: Slab, parts: usize) -> impl Iterator<Item = Slab> {
    let Slab { span, ends: [start, end] } = slab;
    let parts = if problem.spans[span].is_steady { 1 } else { parts };
    let point = move |k: usize| start + (end - start) * (k as f64 / parts as f64);
    (0..parts).map(move |k| Slab { span, ends: [point(k), point(k + 1)] })
}
