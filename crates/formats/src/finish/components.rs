//! Contracts edges of length 0, and drops stray components.

use std::cmp::Reverse;
use std::mem;

use equiloc_solve::{Edge, InstanceError};

use crate::draft::Draft;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{counted, listed};
use crate::options::{ReadOptions, flag};

/// Each group of vertices at distance 0 becomes its first vertex, with the sum of their weights.
pub(super) fn merge_zero_edges(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    let is_zero = |edge: &&Edge| edge.length.is_zero();
    let Some(first) = draft.edges.iter().position(|edge| is_zero(&edge)) else { return Ok(()) };
    let zero_edges = counted(draft.edges.iter().filter(is_zero).count(), "edge");
    if !options.merge_zero {
        let ends = draft.ends(first);
        let cause = message!(
            format!("edge {first} ({ends}) has length 0; "),
            flag::MERGE_ZERO,
            format!(" would contract {zero_edges}")
        );
        draft.unsettled.push(draft.source.error_at(draft.edge_at[first], cause));
        return Ok(());
    }
    let leaders = leaders(draft.vertices.len(), draft.edges.iter().filter(is_zero));
    let (kept, merged): (Vec<usize>, Vec<usize>) =
        (0..leaders.len()).partition(|&v| leaders[v] == v);
    for &vertex in &merged {
        let weights = mem::take(&mut draft.vertices[vertex].weights);
        for (sum, weight) in draft.vertices[leaders[vertex]].weights.iter_mut().zip(&weights) {
            draft.source.add_to(sum, weight).map_err(|cause| draft.source.error(cause))?;
        }
    }
    draft.notices.push(message!(
        flag::MERGE_ZERO,
        format!(
            " contracted {zero_edges} of length 0, merging {} into earlier ones",
            counted(merged.len(), "vertex")
        )
    ));
    draft.retain_edges(&draft.edges.iter().map(|edge| !is_zero(&edge)).collect::<Vec<_>>());
    draft.select_vertices(&kept, |vertex| leaders[vertex]);
    Ok(())
}

/// The largest component has the most vertices; among equals, it has the earliest.
pub(super) fn keep_largest(draft: &mut Draft, options: &ReadOptions) {
    let leaders = leaders(draft.vertices.len(), draft.edges.iter());
    if leaders.iter().all(|&leader| leader == 0) {
        return;
    }
    let mut size_of = vec![0; leaders.len()];
    leaders.iter().for_each(|&leader| size_of[leader] += 1);
    let mut ranked: Vec<usize> = (0..leaders.len()).filter(|&v| leaders[v] == v).collect();
    ranked.sort_by_key(|&leader| Reverse(size_of[leader]));
    if !options.largest_component {
        let sizes = ranked.iter().map(|&leader| size_of[leader]).collect();
        let [inside, outside] = [0, 1].map(|rank| draft.vertices[ranked[rank]].id.clone());
        let error = InstanceError::Disconnected { sizes, inside, outside };
        let cause = message!(format!("{error}; "), flag::LARGEST_COMPONENT, " keeps the largest");
        return draft.unsettled.push(draft.source.error(cause));
    }
    let (kept, dropped): (Vec<usize>, Vec<usize>) =
        (0..leaders.len()).partition(|&vertex| leaders[vertex] == ranked[0]);
    let keep: Vec<bool> = draft.edges.iter().map(|edge| leaders[edge.from] == ranked[0]).collect();
    let has_weight = |&&v: &&usize| draft.vertices[v].weights.iter().any(|w| !w.is_zero());
    // Points of demand come later, and move to what is kept.
    let weighted = match options.demand {
        Some(_) => String::new(),
        None => format!(" ({} with weight)", dropped.iter().filter(has_weight).count()),
    };
    draft.notices.push(message!(
        flag::LARGEST_COMPONENT,
        format!(
            " kept {}{}, and dropped {} and {}{weighted}: {}",
            counted(kept.len(), "vertex"),
            if size_of[ranked[1]] == kept.len() { ", the first of equal components" } else { "" },
            counted(keep.iter().filter(|&&keep| !keep).count(), "edge"),
            counted(dropped.len(), "vertex"),
            listed(dropped.iter().map(|&vertex| &*draft.vertices[vertex].id)),
        )
    ));
    note_lost_sites(draft, |vertex| leaders[vertex] != ranked[0]);
    draft.retain_edges(&keep);
    draft.select_vertices(&kept, |vertex| vertex);
}

fn note_lost_sites(draft: &mut Draft, is_dropped: impl Fn(usize) -> bool) {
    let candidates = draft.candidates.clone().unwrap_or_default();
    let ends = candidates.edges.iter().map(|&edge| draft.edges[edge].from).collect();
    for (sites, what) in [
        (&draft.existing, "the existing facilities at"),
        (&candidates.vertices, "the candidates"),
        (&ends, "the candidate edges from"),
    ] {
        let mut lost = sites.iter().filter(|&&vertex| is_dropped(vertex)).peekable();
        if lost.peek().is_some() {
            let ids = listed(lost.map(|&vertex| &*draft.vertices[vertex].id));
            draft.notices.push(message!(flag::LARGEST_COMPONENT, format!(" dropped {what} {ids}")));
        }
    }
}

/// For each vertex, the first vertex that these edges connect it to.
fn leaders<'a>(count: usize, edges: impl Iterator<Item = &'a Edge>) -> Vec<usize> {
    let mut leaders: Vec<usize> = (0..count).collect();
    for edge in edges {
        let (mut low, mut high) = (edge.from, edge.to);
        // Rem's algorithm: climb from the side with the later parent, splicing it to the other.
        while leaders[low] != leaders[high] {
            if leaders[low] > leaders[high] {
                mem::swap(&mut low, &mut high);
            }
            let earlier = leaders[low];
            high = mem::replace(&mut leaders[high], earlier);
        }
    }
    for vertex in 0..count {
        leaders[vertex] = leaders[leaders[vertex]];
    }
    leaders
}
