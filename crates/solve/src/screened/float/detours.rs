//! Short ways between the ends of unusually long edges, such as those that stand for a ban (fact 5).

use std::collections::HashSet;

use crate::problem::{Metric, Queue, SoleFacility};

// These only affect speed: which edges are tried, and how hard.
const LONG_IN_MEDIANS: f64 = 16.0;
const MOST_ARCS: usize = 2048;

/// For each edge, the length of some path between its ends: its own, unless a shorter one is found.
pub(super) fn detours(SoleFacility(metric): SoleFacility, lengths: &[f64]) -> Vec<f64> {
    let Some(last) = lengths.len().checked_sub(1) else { return Vec::new() };
    let median = *lengths.to_vec().select_nth_unstable_by(last / 2, f64::total_cmp).1;
    let detour = |(&ends, &length): (&[usize; 2], &f64)| match length > LONG_IN_MEDIANS * median {
        true => search(metric, lengths, ends, length).unwrap_or(length),
        false => length,
    };
    metric.network().ends.iter().zip(lengths).map(detour).collect()
}

fn search(metric: Metric, lengths: &[f64], [from, to]: [usize; 2], limit: f64) -> Option<f64> {
    let (mut queue, mut settled, mut budget) = (Queue::new(), HashSet::new(), MOST_ARCS);
    queue.push(0.0, from);
    while let Some((distance, vertex)) = queue.pop() {
        if vertex == to {
            return Some(distance);
        }
        if settled.insert(vertex) {
            budget = budget.checked_sub(metric.neighbours(vertex).len())?;
            let steps = metric
                .neighbours(vertex)
                .iter()
                .map(|&(next, edge)| (distance + lengths[edge], next));
            steps.filter(|step| step.0 < limit).for_each(|(key, next)| queue.push(key, next));
        }
    }
    None
}
