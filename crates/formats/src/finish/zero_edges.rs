//! Contracts edges of length 0.

use equiloc_solve::Edge;

use crate::draft::Draft;
use crate::draft::groups::leaders;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::counted;
use crate::options::{ReadOptions, flag};

/// Each group of vertices at distance 0 becomes its first vertex, with the sum of their weights.
pub(super) fn merge(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    if draft.has_finite_sites() && !options.merge_zero {
        return Ok(());
    }
    // Merging the ends of any other would open ways that the network does not have.
    let may_be_crossed: Vec<bool> = draft.vertices.iter().map(|vertex| vertex.through).collect();
    let is_zero = |edge: &&Edge| {
        let is_open = !edge.oneway && !edge.lengths.contains(&None);
        edge.length.is_zero() && is_open && may_be_crossed[edge.from] && may_be_crossed[edge.to]
    };
    let Some(first) = draft.edges.iter().position(|edge| is_zero(&edge)) else { return Ok(()) };
    let zero_edges = counted(draft.edges.iter().filter(is_zero).count(), "edge");
    if !options.merge_zero {
        let cause = format!("edge {first} ({}) has length 0; ", draft.ends(first));
        let cause = message!(cause, flag::MERGE_ZERO, format!(" would contract {zero_edges}"));
        draft.unsettled.push(draft.source.error_at(draft.origins[first].at, cause));
        return Ok(());
    }
    let count = draft.vertices.len();
    let leaders = leaders(count, draft.edges.iter().filter(is_zero).map(|it| [it.from, it.to]));
    draft.retain_edges(&draft.edges.iter().map(|edge| !is_zero(&edge)).collect::<Vec<_>>());
    draft.merge_vertices(&leaders)?;
    let merged = counted(count - draft.vertices.len(), "vertex");
    let notice =
        format!(" contracted {zero_edges} of length 0, merging {merged} into earlier ones");
    draft.notices.push(message!(flag::MERGE_ZERO, notice));
    Ok(())
}
