//! Closes gaps and joins crossings, as the options ask.

use std::collections::HashSet;

use equiloc_exact::Rational;
use equiloc_solve::Edge;

use super::cut::cut;
use super::gaps::{Gap, crossings, gaps};
use super::heights;
use super::index::{Landing, SegmentIndex};
use super::measure::{length, measured_places, median, places, rounded, shown_distance, step};
use crate::draft::groups::leaders;
use crate::draft::{Draft, Origin};
use crate::limits::check_weight_count;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::counted;
use crate::options::{ReadOptions, flag};

/// Gaps and crossings are both found on the network as it was given.
pub(crate) fn join(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    if options.join.is_none() && !options.join_crossings {
        return Ok(());
    }
    let (index, source) = (SegmentIndex::of_edges(draft)?, draft.source);
    let crossings = match options.join_crossings {
        true => crossings(draft, &index).map_err(|cause| source.error(cause))?,
        false => Vec::new(),
    };
    let gaps =
        options.join.as_ref().map_or(Vec::new(), |widest| gaps(draft, &index, widest.to_f64()));
    let mut pairs = crossings;
    let crossings = pairs.len();
    pairs.extend(gaps.iter().map(|gap| [gap.start(draft, &index), gap.landing]));
    check_weight_count(
        draft.vertices.len() + 2 * pairs.len(),
        draft.times.len(),
        4 * source.size(),
    )
    .map_err(|cause| source.error(cause))?;
    let uneven = pairs.iter().filter(|[a, b]| heights::differ(draft, [a, b]));
    let uneven = heights::notice(uneven.map(|[landing, _]| landing.position));

    let places = match draft.is_measured {
        true => measured_places(index.surface),
        false => places(median(draft.edges.iter().map(|edge| edge.length.to_f64())), 7),
    };
    let lengths: Vec<_> = gaps.iter().map(|gap| gap_length(draft, &index, gap, places)).collect();
    let first_new = draft.vertices.len();
    let id = |landing: usize| format!("junction-{}", landing / 2 + 1);
    let vertices = cut(draft, &index, pairs.as_flattened(), places, id)?;
    let ends: Vec<[usize; 2]> = vertices.chunks(2).map(|pair| [pair[0], pair[1]]).collect();

    let touching = ends[crossings..].iter().zip(&lengths).filter(|(_, length)| length.is_none());
    let same = ends[..crossings].iter().chain(touching.map(|(ends, _)| ends)).copied();
    let leaders = leaders(draft.vertices.len(), same);
    let key = |[a, b]: [usize; 2]| (leaders[a].min(leaders[b]), leaders[a].max(leaders[b]));
    // Two loose ends may each be nearest to the other, and a spur's end to its own start.
    let straight = draft.edges.iter().filter(|edge| edge.shape.is_empty());
    let mut joined: HashSet<_> = straight.map(|edge| key([edge.from, edge.to])).collect();
    for ((gap, length), &[from, to]) in gaps.iter().zip(lengths).zip(&ends[crossings..]) {
        if let Some(length) =
            length.filter(|_| leaders[from] != leaders[to] && joined.insert(key([from, to])))
        {
            let origin = Origin { heights: Box::default(), ..draft.origins[gap.edge].clone() };
            let (own, edge) = (&draft.edges[gap.edge], Edge::new(from, to, length));
            // In each scenario it keeps the pace of the loose end's edge.
            let paced = |it: &Option<Rational>| {
                Some(rounded(&(it.as_ref()? / &own.length * &edge.length), places))
            };
            let lengths: Vec<_> =
                own.lengths.iter().filter(|_| !own.length.is_zero()).map(paced).collect();
            draft.push_edge(
                if lengths.is_empty() { edge } else { edge.with_lengths(lengths) },
                origin,
            )?;
        }
    }
    let junctions: HashSet<usize> = ends[..crossings].iter().map(|ends| leaders[ends[0]]).collect();
    if options.unit_weights && options.demand.is_none() {
        let new = (first_new..leaders.len()).filter(|&vertex| leaders[vertex] == vertex);
        new.for_each(|vertex| draft.vertices[vertex].weights.fill(Rational::one()));
    }
    draft.merge_vertices(&leaders)?;

    if !junctions.is_empty() {
        let notice = format!(" joined lines at {}", counted(junctions.len(), "crossing"));
        draft.notices.push(message!(flag::JOIN_CROSSINGS, notice));
    }
    if let Some(widest) = gaps.iter().map(|gap| gap.landing.distance).max_by(f64::total_cmp) {
        let (ends, widest) =
            (counted(gaps.len(), "loose end"), shown_distance(index.surface, widest));
        let notice = format!(" joined {ends} to other lines, across at most {widest}");
        draft.notices.push(message!(flag::JOIN, notice));
    }
    draft.notices.extend(uneven);
    Ok(())
}

/// The length of the edge that closes a gap, or `None` if the loose end lies on the other line.
/// Given lengths may be in any unit, even of time, so it goes at the pace of the loose end's edge.
fn gap_length(draft: &Draft, index: &SegmentIndex, gap: &Gap, places: u32) -> Option<Rational> {
    let (surface, Landing { position, distance, .. }) = (index.surface, gap.landing);
    let measured = (distance >= step(surface))
        .then(|| length(surface, &[gap.start(draft, index).position, position]))?;
    if draft.is_measured {
        return Some(measured);
    }
    let pace = &draft.edges[gap.edge].length / length(surface, &index.lines[gap.edge]);
    Some(rounded(&(measured * pace), places)).filter(|length| !length.is_zero())
}
