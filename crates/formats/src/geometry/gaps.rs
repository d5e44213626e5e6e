//! Finds where lines may be meant to meet, but do not: at loose ends, and where they cross.

use equiloc_crs::Xy;
use robust::{Coord, orient2d};

use super::index::{Landing, Segment, SegmentIndex};
use super::measure::{median, rough_length, shown_distance, shown_point, step};
use crate::draft::Draft;
use crate::limits::check_crossings;
use crate::message::wording::counted;
use crate::message::{Message, message};
use crate::options::flag;

/// A gap of up to so many metres looks like a slip of the hand.
const SLIP_METRES: f64 = 5.0;
/// Where the unit is unknown, a gap of up to this share of the median edge does.
const SLIP_SHARE: f64 = 0.05;
/// A short spur ends near the road that it leaves. That is no slip unless the way round is so many
/// times the gap.
const SLIP_DETOUR: f64 = 10.0;

/// A loose end, which is a vertex with one edge, and the nearest point of the nearest other line.
pub(crate) struct Gap {
    pub(crate) vertex: usize,
    pub(crate) edge: usize,
    pub(crate) landing: Landing,
}

impl Gap {
    /// The loose end, as a point of its own edge.
    pub(crate) fn start(&self, draft: &Draft, index: &SegmentIndex) -> Landing {
        let (line, is_last) = (&index.lines[self.edge], draft.edges[self.edge].to == self.vertex);
        let (segment, end) = if is_last { (line.len() - 2, 1) } else { (0, 0) };
        Landing {
            line: self.edge,
            segment,
            part: end as f64,
            position: line[segment + end],
            distance: 0.0,
        }
    }
}

/// The gaps that are at most this wide, once they are rounded as lengths are.
pub(crate) fn gaps(draft: &Draft, index: &SegmentIndex, widest: f64) -> Vec<Gap> {
    let mut degrees = vec![0_usize; draft.vertices.len()];
    draft.edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| degrees[end] += 1);
    let (widest, mut gaps) = (widest + step(index.surface) / 2.0, Vec::new());
    for (edge, line) in index.lines.iter().enumerate() {
        let is_other = |other: usize| draft.origins[other].line != draft.origins[edge].line;
        let ends =
            [(draft.edges[edge].from, line[0]), (draft.edges[edge].to, line[line.len() - 1])];
        for (vertex, place) in ends.into_iter().filter(|(vertex, _)| degrees[*vertex] == 1) {
            let landing =
                index.land_within(place, widest, is_other).filter(|it| it.distance < widest);
            gaps.extend(landing.map(|landing| Gap { vertex, edge, landing }));
        }
    }
    gaps
}

/// The points at which two edges on one level cross or touch, other than at a common vertex.
pub(crate) fn crossings(draft: &Draft, index: &SegmentIndex) -> Result<Vec<[Landing; 2]>, String> {
    let vertices = |(edge, segment): Segment| {
        let ends = &draft.edges[edge];
        [(segment == 0).then_some(ends.from), (segment == ends.shape.len()).then_some(ends.to)]
    };
    let (mut found, segments) = (Vec::new(), index.lines.iter().map(Vec::len).sum());
    index.for_each_close_pair(|a, b| {
        let is_joined = (a.0 == b.0 && a.1 + 1 == b.1)
            || vertices(a).iter().any(|end| end.is_some() && vertices(b).contains(end));
        if !is_joined && draft.origins[a.0].level == draft.origins[b.0].level {
            found.extend(crossing(index, a, b));
        }
        check_crossings(found.len(), segments)
    })?;
    found.sort_by_key(|pair| pair.map(|landing| (landing.line, landing.segment)));
    Ok(found)
}

/// Which side each end lies on is decided exactly, by Shewchuk's "Adaptive Precision Floating-Point
/// Arithmetic and Fast Robust Geometric Predicates", so a crossing at a bend is never missed.
fn crossing(index: &SegmentIndex, a: Segment, b: Segment) -> Option<[Landing; 2]> {
    let (surface, origin) = (index.surface, index.ends(a)[0]);
    let [first, second] = [a, b].map(|it| index.ends(it).map(|end| surface.beside(end, origin)));
    let landing = |(line, segment): Segment, own: [Xy; 2], other: [Xy; 2]| {
        let coord = |[x, y]: Xy| Coord { x, y };
        let [start, end] = own.map(|end| orient2d(coord(other[0]), coord(other[1]), coord(end)));
        let part = start / (start - end);
        let position = surface.between(index.ends((line, segment)), part);
        let meets = start.min(end) <= 0.0 && start.max(end) >= 0.0 && start != end;
        meets.then_some(Landing { line, segment, part, position, distance: 0.0 })
    };
    Some([landing(a, first, second)?, landing(b, second, first)?])
}

/// The widest gap that looks like a slip.
pub(crate) fn widest_slip(draft: &Draft, index: &SegmentIndex) -> f64 {
    match draft.system().and_then(|system| system.unit()) {
        Some(unit) => SLIP_METRES / unit.metres,
        None => {
            SLIP_SHARE * median(index.lines.iter().map(|line| rough_length(index.surface, line)))
        }
    }
}

/// The least of 0.1, 0.2, 0.5, 1, 2, 5 and so on that is at least this distance.
pub(crate) fn round_up(distance: f64) -> f64 {
    let power = distance.max(1e-6).log10().floor();
    let round =
        [1, 2, 5, 10].into_iter().filter_map(|digit| format!("{digit}e{power}").parse().ok());
    round.into_iter().find(|&round: &f64| round >= distance * (1.0 - 1e-9)).unwrap_or(distance)
}

/// The note on the gaps that look like slips, if there are any.
pub(crate) fn slips(draft: &Draft, index: &SegmentIndex) -> Option<Message> {
    let mut slips = gaps(draft, index, widest_slip(draft, index));
    slips.retain(|Gap { edge, landing, .. }| {
        let [own, other] =
            [*edge, landing.line].map(|edge| [draft.edges[edge].from, draft.edges[edge].to]);
        let way_round = 2.0 * rough_length(index.surface, &index.lines[*edge]);
        !own.iter().any(|end| other.contains(end)) || way_round > SLIP_DETOUR * landing.distance
    });
    let widest = slips.iter().map(|gap| gap.landing.distance).max_by(f64::total_cmp)?;
    let first = slips.iter().min_by(|a, b| a.landing.distance.total_cmp(&b.landing.distance))?;
    let cause = format!(
        "found {} within {} of another line, the closest at {}; if such gaps are slips, ",
        counted(slips.len(), "loose end"),
        shown_distance(index.surface, widest),
        shown_point(first.start(draft, index).position),
    );
    let notice = message!(cause, flag::JOIN.set_to(round_up(widest)), " closes them");
    Some(draft.source.error_at(draft.origins[first.edge].at, notice).message())
}
