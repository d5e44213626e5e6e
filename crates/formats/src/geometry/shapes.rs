//! Fits whole lines between the vertices of their edges.

use std::collections::HashMap;

use equiloc_solve::Edge;

use super::surface::{Point, Surface, xy};
use crate::draft::Draft;
use crate::message::wording::counted;

/// Turns each line to start at `from`, gives its end points to vertices that have no position, and
/// keeps the points between them. Says how many lines lie nowhere near their vertices.
pub(crate) fn fit(draft: &mut Draft) -> usize {
    draft.has_whole_lines = false;
    place_ends(draft);
    let (mut strays, gap) = (0, |a: &Point, b: &Point| Surface::Plane.distance(xy(a), xy(b)));
    for Edge { from, to, shape, .. } in &mut draft.edges {
        let ends = [*from, *to].map(|end| draft.vertices[end].position.as_ref());
        let ([Some(from), Some(to)], [first, .., last]) = (ends, &shape[..]) else { continue };
        let [along, against] =
            [[first, last], [last, first]].map(|[a, b]| gap(from, a) + gap(to, b));
        let is_stray = along.min(against) > 0.0
            && along.min(against)
                > shape.windows(2).map(|pair| gap(&pair[0], &pair[1])).sum::<f64>();
        if against < along {
            shape.reverse();
        }
        shape.pop();
        shape.remove(0);
        if is_stray {
            shape.clear();
            strays += 1;
        }
    }
    if strays > 0 {
        let edges = counted(strays, "edge");
        draft.notices.push(
            format!("left out the shapes of {edges}, as they lie far from their ends").into(),
        );
    }
    strays
}

/// A line may run against its edge. The other lines at its vertices show which end is which.
fn place_ends(draft: &mut Draft) {
    if draft.vertices.iter().all(|vertex| vertex.position.is_some()) {
        return;
    }
    let lines = || {
        draft.edges.iter().filter_map(|edge| Some((edge, edge.shape.first()?, edge.shape.last()?)))
    };
    let mut touching = HashMap::<_, usize>::new();
    for (edge, first, last) in lines() {
        for key in [(edge.from, first), (edge.from, last), (edge.to, first), (edge.to, last)] {
            *touching.entry(key).or_default() += 1;
        }
    }
    for (edge, first, last) in lines() {
        let [along, against] = [[first, last], [last, first]]
            .map(|[a, b]| touching[&(edge.from, a)] + touching[&(edge.to, b)]);
        let ends = if against > along { [last, first] } else { [first, last] };
        for (vertex, point) in [edge.from, edge.to].into_iter().zip(ends) {
            draft.vertices[vertex].position.get_or_insert_with(|| point.clone());
        }
    }
}
