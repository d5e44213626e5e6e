//! The edges whose removal would cut the network in two, and the demand on their lighter side.
//!
//! The search is that of Tarjan, "Depth-first search and linear graph algorithms" (1972).

use crate::distances::Shares;
use crate::problem::{Metric, Problem, SoleFacility};

pub(super) struct Bridge {
    pub(super) edge: usize,
    /// At least the share of the demand that is on its lighter side, in every scenario.
    pub(super) share: f64,
    pub(super) heavier_end: usize,
}

/// `order` lists the clients as `spans` do.
pub(super) fn bridges(
    SoleFacility(metric): SoleFacility,
    problem: &Problem,
    order: &[u32],
    spans: &[Shares],
) -> Vec<Bridge> {
    let (descents, bridges) = search(metric);
    let mut extremes = vec![[1.0, 0.0_f64]; bridges.len()];
    for (shares, end) in spans.iter().flat_map(|shares| [(shares, 0), (shares, 1)]) {
        let mut below = vec![0.0; problem.network.vertex_count()];
        for (&client, share) in order.iter().zip(shares.each()) {
            below[problem.clients[client as usize]] = share.0[end];
        }
        descents.iter().for_each(|&[parent, child]| below[parent] += below[child]);
        for ([least, most], &(_, child)) in extremes.iter_mut().zip(&bridges) {
            (*least, *most) = (below[child].min(*least), below[child].max(*most));
        }
    }
    let error = (problem.network.vertex_count() + 32) as f64 * f64::EPSILON;
    let bridge = |([least, most], (edge, child)): ([f64; 2], (usize, usize))| {
        let [from, to] = problem.network.ends[edge];
        match most < 1.0 - least {
            true => Bridge { edge, share: most + error, heavier_end: from + to - child },
            false => Bridge { edge, share: (1.0 - least).max(0.0) + error, heavier_end: child },
        }
    };
    extremes.into_iter().zip(bridges).map(bridge).collect()
}

/// The arcs of a spanning tree from the leaves up, and each bridge with its lower end.
fn search(metric: Metric) -> (Vec<[usize; 2]>, Vec<(usize, usize)>) {
    let network = metric.network();
    // For each vertex, when it was found, and the earliest such time that its subtree has an arc to.
    let (mut found, mut earliest) =
        (vec![0; network.vertex_count()], vec![0; network.vertex_count()]);
    let (mut descents, mut bridges, mut clock) = (Vec::new(), Vec::new(), 1_u32);
    let mut stack = vec![(0, usize::MAX, metric.neighbours(0).iter())];
    (found[0], earliest[0]) = (clock, clock);
    while let Some((vertex, way_in, arcs)) = stack.last_mut() {
        let (vertex, way_in) = (*vertex, *way_in);
        match arcs.next() {
            Some(&(_, edge)) if edge == way_in => {}
            Some(&(next, _)) if found[next] > 0 => {
                earliest[vertex] = found[next].min(earliest[vertex])
            }
            Some(&(next, edge)) => {
                clock += 1;
                (found[next], earliest[next]) = (clock, clock);
                stack.push((next, edge, metric.neighbours(next).iter()));
            }
            None => {
                stack.pop();
                let Some(&(parent, ..)) = stack.last() else { break };
                earliest[parent] = earliest[parent].min(earliest[vertex]);
                descents.push([parent, vertex]);
                bridges.extend((earliest[vertex] > found[parent]).then_some((way_in, vertex)));
            }
        }
    }
    (descents, bridges)
}
