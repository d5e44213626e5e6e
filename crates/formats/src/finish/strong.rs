//! The largest part of a network in which every vertex reaches every other, in every scenario.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::draft::Draft;

/// What becomes of a vertex if the largest part is kept.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Dropped,
    Kept,
    /// It is on a road that only leads out of a zone or into one, and stays as that road alone.
    Access,
}

/// Of equal parts it is the earliest.
pub(super) fn largest_part(draft: &Draft) -> Vec<Fate> {
    let (count, scenarios) = (draft.vertices.len(), 0..draft.length_names.len().max(1));
    let may_be_crossed = |vertex: usize| draft.vertices[vertex].through;
    // A part that falls apart in one scenario may have held together another.
    let mut parts = vec![0; count];
    loop {
        let before = parts.clone();
        for scenario in scenarios.clone() {
            let is_inside = |&[from, to]: &[usize; 2]| {
                parts[from] == parts[to] && may_be_crossed(from) && may_be_crossed(to)
            };
            parts =
                strong_leaders(count, &arcs(draft, scenario).filter(is_inside).collect::<Vec<_>>());
        }
        if parts == before || scenarios.len() == 1 {
            break;
        }
    }
    // A vertex that may not be crossed counts for each part that it always has a way into and out of.
    let mut ways = HashMap::<[usize; 2], [usize; 2]>::new();
    for scenario in scenarios.clone() {
        for ends in
            arcs(draft, scenario).filter(|&[from, to]| may_be_crossed(from) != may_be_crossed(to))
        {
            let side = usize::from(may_be_crossed(ends[0]));
            let so_far = &mut ways.entry([ends[side], parts[ends[1 - side]]]).or_default()[side];
            *so_far += usize::from(*so_far == scenario);
        }
    }
    ways.retain(|_, counts| *counts == [scenarios.len(); 2]);
    let mut sizes = vec![0; count];
    parts.iter().chain(ways.keys().map(|[_, part]| part)).for_each(|&part| sizes[part] += 1);
    let largest = (0..count).min_by_key(|&part| Reverse(sizes[part]));
    let is_core: Vec<bool> = parts.iter().map(|&part| Some(part) == largest).collect();
    with_zones(draft, &is_core)
}

/// The core, with each zone that always has a way to it and back, and the roads of those ways.
fn with_zones(draft: &Draft, is_core: &[bool]) -> Vec<Fate> {
    let vertices = || 0..is_core.len();
    let is_zone = |vertex: usize| !draft.vertices[vertex].through;
    let mut fates: Vec<Fate> =
        is_core.iter().map(|&is_core| if is_core { Fate::Kept } else { Fate::Dropped }).collect();
    let core: Vec<usize> = vertices().filter(|&vertex| is_core[vertex]).collect();
    if core.iter().any(|&vertex| is_zone(vertex)) || !vertices().any(is_zone) {
        return fates;
    }
    // Outside the core, a way goes on only through vertices that may be crossed.
    let reached = |neighbours: &[Vec<usize>], starts: &[usize]| {
        let (mut is_reached, mut stack) = (vec![false; is_core.len()], starts.to_vec());
        while let Some(vertex) = stack.pop() {
            for &next in &neighbours[vertex] {
                if !std::mem::replace(&mut is_reached[next], true)
                    && !is_zone(next)
                    && !is_core[next]
                {
                    stack.push(next);
                }
            }
        }
        is_reached
    };
    let graphs = || {
        (0..draft.length_names.len().max(1))
            .map(|scenario| neighbours(is_core.len(), arcs(draft, scenario)))
    };
    let mut zones: Vec<usize> = vertices().filter(|&vertex| is_zone(vertex)).collect();
    for graph in graphs().flatten() {
        let is_reached = reached(&graph, &core);
        zones.retain(|&zone| is_reached[zone]);
    }
    let kept = [&core[..], &zones].concat();
    for [heads, tails] in graphs() {
        for [from_zones, from_kept] in [[&heads, &tails], [&tails, &heads]] {
            let (near_zone, near_kept) = (reached(from_zones, &zones), reached(from_kept, &kept));
            let is_access =
                |&vertex: &usize| near_zone[vertex] && near_kept[vertex] && !is_zone(vertex);
            vertices().filter(is_access).for_each(|vertex| fates[vertex] = Fate::Access);
        }
    }
    kept.into_iter().for_each(|vertex| fates[vertex] = Fate::Kept);
    fates
}

/// For each vertex, the heads of its arcs, and the tails of those that end at it.
fn neighbours(count: usize, arcs: impl Iterator<Item = [usize; 2]>) -> [Vec<Vec<usize>>; 2] {
    let [mut heads, mut tails] = [(); 2].map(|()| vec![Vec::new(); count]);
    for [from, to] in arcs {
        heads[from].push(to);
        tails[to].push(from);
    }
    [heads, tails]
}

fn arcs<'d>(draft: &'d Draft, scenario: usize) -> impl Iterator<Item = [usize; 2]> + 'd {
    let open = draft.edges.iter().filter(move |edge| edge.length_in(scenario).is_some());
    open.flat_map(|edge| {
        [[edge.from, edge.to], [edge.to, edge.from]].into_iter().take(if edge.oneway {
            1
        } else {
            2
        })
    })
}

/// For each vertex, the first that it reaches and is reached by. This is the method of Kosaraju and
/// Sharir: one search along the arcs, and one against them in the reverse order of its finishing.
fn strong_leaders(count: usize, arcs: &[[usize; 2]]) -> Vec<usize> {
    let [mut heads, tails] = neighbours(count, arcs.iter().copied());
    let (mut is_seen, mut finished, mut stack) = (vec![false; count], Vec::new(), Vec::new());
    for root in 0..count {
        stack.extend((!std::mem::replace(&mut is_seen[root], true)).then_some(root));
        while let Some(&vertex) = stack.last() {
            match heads[vertex].pop() {
                Some(next) => {
                    stack.extend((!std::mem::replace(&mut is_seen[next], true)).then_some(next))
                }
                None => finished.extend(stack.pop()),
            }
        }
    }
    let (mut leaders, mut is_open) = (vec![0; count], is_seen);
    for root in finished.into_iter().rev() {
        let (mut part, mut done) =
            (Vec::from_iter(std::mem::take(&mut is_open[root]).then_some(root)), 0);
        while let Some(&vertex) = part.get(done) {
            part.extend(tails[vertex].iter().filter(|&&next| std::mem::take(&mut is_open[next])));
            done += 1;
        }
        let first = part.iter().copied().min().unwrap_or(root);
        part.into_iter().for_each(|vertex| leaders[vertex] = first);
    }
    leaders
}
