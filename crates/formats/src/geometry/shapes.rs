//! Fits the lines that a file gives for its edges between their vertices.

use std::mem;

use equiloc_crs::Surface;
use equiloc_solve::Edge;
use foldhash::HashMap;

use super::measure::{rough_length, step};
use super::parts::chain;
use crate::draft::Draft;
use crate::message::wording::counted;
use crate::syntax::shape::{Point, xy};

/// Turns each line to start at `from`, gives its end points to vertices that have no position, and
/// keeps the points between them. Says how many lines lie nowhere near their vertices.
pub(crate) fn fit(draft: &mut Draft) -> usize {
    if draft.links.iter().all(|link| link.parts.is_empty()) {
        return 0;
    }
    let (surface, mut drawn) = (draft.surface(), Vec::new());
    for (index, link) in draft.links.iter_mut().enumerate().filter(|(_, it)| !it.parts.is_empty()) {
        let (line, is_whole) = chain(surface, mem::take(&mut link.parts));
        (draft.edges[link.edge].shape, draft.origins[link.edge].has_broken_shape) =
            (line, !is_whole);
        drawn.push(index);
    }
    place_ends(draft, &drawn);
    let mut strays = 0;
    for link in drawn {
        let Edge { from, to, shape, .. } = &mut draft.edges[draft.links[link].edge];
        let ends = [*from, *to].map(|end| draft.vertices[end].position.as_ref());
        let [Some(from), Some(to)] = ends else { continue };
        let fitted = trim(surface, shape, [from, to]);
        draft.links[link].slack = fitted.map(|(slack, _)| slack);
        draft.links[link].is_drawn_backwards = fitted.is_some_and(|(_, is_turned)| is_turned);
        strays += usize::from(draft.links[link].slack.is_none());
    }
    if strays > 0 {
        let edges = counted(strays, "edge");
        let notice = format!("left out the shapes of {edges}, as they lie far from their ends");
        draft.notices.push(notice.into());
    }
    strays
}

/// Leaves the points between the ends. Says by how much the line missed those, and whether it had
/// to be turned round. A line that misses them by more than its own length is cleared.
fn trim(surface: Surface, line: &mut Vec<Point>, [from, to]: [&Point; 2]) -> Option<(f64, bool)> {
    let gap = |a: &Point, b: &Point| surface.flat_distance(xy(a), xy(b));
    let last = line.len() - 1;
    // The parts of a ring show its course, but not where it starts.
    if from == to && gap(&line[0], &line[last]) < step(surface) {
        let start = (0..last).min_by(|&a, &b| gap(from, &line[a]).total_cmp(&gap(from, &line[b])));
        line.pop();
        line.rotate_left(start.unwrap_or(0));
        line.push(line[0].clone());
    }
    let [along, against] =
        [[0, last], [last, 0]].map(|[a, b]| gap(from, &line[a]) + gap(to, &line[b]));
    let slack = along.min(against);
    if slack > 0.0 && slack > rough_length(surface, &line.iter().map(xy).collect::<Vec<_>>()) {
        line.clear();
        return None;
    }
    if against < along {
        line.reverse();
    }
    line.pop();
    line.remove(0);
    Some((slack, against < along))
}

/// A line may run against its edge. The other lines at its vertices show which end is which.
fn place_ends(draft: &mut Draft, drawn: &[usize]) {
    if draft.vertices.iter().all(|vertex| vertex.position.is_some()) {
        return;
    }
    let surface = draft.surface();
    let edges = drawn.iter().map(|&link| &draft.edges[draft.links[link].edge]);
    let (loops, mut edges): (Vec<&Edge>, Vec<&Edge>) = edges.partition(|edge| edge.from == edge.to);
    edges.extend(loops);
    let ends = |edge: &Edge| [0, edge.shape.len() - 1];
    let gap = |a: &Point, b: &Point| surface.flat_distance(xy(a), xy(b));

    // Each vertex is at one of the two ends of its first line: that which the others come nearer.
    let mut choices = HashMap::<usize, ([&Point; 2], [f64; 2])>::default();
    for edge in &edges {
        let own = ends(edge).map(|k| &edge.shape[k]);
        for vertex in [edge.from, edge.to] {
            let (points, misses) = choices.entry(vertex).or_insert((own, [0.0; 2]));
            // A line that is far from both ends has no say.
            let far = gap(points[0], points[1]) / 2.0;
            for (point, miss) in points.iter().zip(misses) {
                *miss += gap(point, own[0]).min(gap(point, own[1])).min(far).max(step(surface));
            }
        }
    }
    for edge in &edges {
        let [first, last] = ends(edge).map(|k| &edge.shape[k]);
        let miss = |vertex: usize, end: usize| match &draft.vertices[vertex].position {
            Some(placed) => gap(placed, [first, last][end]),
            None => choices[&vertex].1[end],
        };
        let is_against =
            miss(edge.from, 1) + miss(edge.to, 0) < miss(edge.from, 0) + miss(edge.to, 1);
        let points = if is_against { [last, first] } else { [first, last] };
        for (vertex, point) in [edge.from, edge.to].into_iter().zip(points) {
            draft.vertices[vertex].position.get_or_insert_with(|| point.clone());
        }
    }
}
