//! Notices where lines are joined although one may pass over the other.

use equiloc_crs::Xy;
use foldhash::HashMap;

use super::index::Landing;
use super::measure::shown_point;
use crate::draft::Draft;
use crate::message::Message;
use crate::message::wording::counted;
use crate::syntax::shape::xy;

/// Third coordinates that differ by more than this, a metre or a foot, are different heights.
const MOST_RISE: f64 = 1.0;

/// Whether two points of edges differ in level or in height.
pub(super) fn differ(draft: &Draft, [a, b]: [&Landing; 2]) -> bool {
    let height = |&Landing { line, segment, part, .. }: &Landing| {
        let heights = draft.origins[line].heights.get(segment..segment + 2);
        heights.map_or(f64::NAN, |ends| ends[0] + part * (ends[1] - ends[0]))
    };
    draft.origins[a.line].level != draft.origins[b.line].level
        || (height(a) - height(b)).abs() > MOST_RISE
}

/// The note on the vertices at which edges differ in height, or at which two levels both go on.
/// A bridge that only ends there comes down to the ground.
pub(crate) fn at_vertices(draft: &Draft) -> Option<Message> {
    let ground = Default::default();
    if draft.origins.iter().all(|origin| origin.level == ground && origin.heights.is_empty()) {
        return None;
    }
    let mut ranges = vec![[f64::NAN; 2]; draft.vertices.len()];
    let (mut degrees, mut passing) = (HashMap::default(), vec![0_usize; draft.vertices.len()]);
    for (edge, origin) in draft.edges.iter().zip(&draft.origins) {
        for (vertex, height) in
            [(edge.from, origin.heights.first()), (edge.to, origin.heights.last())]
        {
            let ([low, high], height) = (ranges[vertex], height.copied().unwrap_or(f64::NAN));
            ranges[vertex] = [low.min(height), high.max(height)];
            let degree: &mut usize = degrees.entry((vertex, origin.level)).or_default();
            *degree += 1;
            passing[vertex] += usize::from(*degree == 2);
        }
    }
    let is_uneven =
        |&vertex: &usize| passing[vertex] > 1 || ranges[vertex][1] - ranges[vertex][0] > MOST_RISE;
    let places =
        (0..ranges.len()).filter(is_uneven).filter_map(|v| draft.vertices[v].position.as_ref());
    notice(places.map(xy))
}

pub(super) fn notice(mut places: impl Iterator<Item = Xy>) -> Option<Message> {
    let first = shown_point(places.next()?);
    let places = counted(1 + places.count(), "place");
    let advice = "if one passes over the other there, mend the map";
    Some(
        format!(
            "joined lines of different heights or layers at {places}, first at {first}; {advice}"
        )
        .into(),
    )
}
