//! Marks for what restricts travel: one-way edges, closed edges, and vertices that are not crossed.

use equiloc_solve::Edge;

use super::drawing::Drawing;
use crate::numbers::measured;
use crate::svg::{Canvas, Colour, Dash, GREY, Ink, Key, Marker, Stroke, Xy, along, plain};

const ARROW: Stroke = Stroke::solid(GREY, 1.3);
const CLOSED: Stroke = Stroke::new(Colour::nth(5), 2.4, Dash::Dashed);
const ZONE: Marker = Marker::ring(GREY, 6.0);
/// The length of an arrow's barbs. An edge must be four times as long to get one.
const BARB: f64 = 5.0;
/// Beyond these counts, each kind of mark would hide the network.
const MOST_ARROWS: usize = 300;
const MOST_ZONES: usize = 60;
/// A label lists so many lengths.
const MOST_LENGTHS: usize = 4;

pub(super) fn draw(canvas: &mut Canvas, drawing: &Drawing) {
    let edges = || drawing.instance.edges().iter().zip(&drawing.edges);
    let closed: Vec<_> = edges().filter(|(edge, _)| edge.lengths.contains(&None)).collect();
    if !closed.is_empty() {
        canvas.lines(closed.into_iter().map(|(_, line)| line), CLOSED, Ink::Line);
        canvas.explain(CLOSED, plain("closed in some scenario"));
    }
    let one_way: Vec<_> = edges().filter(|(edge, _)| edge.oneway).collect();
    if one_way.len() > MOST_ARROWS {
        canvas.explain(Key::default(), plain("one-way edges are not marked"));
    } else {
        canvas.lines(one_way.into_iter().filter_map(|(_, line)| arrow(line)), ARROW, Ink::Line);
    }
    let vertices = drawing.instance.vertices().iter().zip(&drawing.vertices);
    let zones: Vec<_> = vertices.filter(|(vertex, _)| !vertex.through).collect();
    for (_, at) in zones.iter().filter(|_| zones.len() <= MOST_ZONES) {
        canvas.marker(**at, ZONE);
        canvas.explain(ZONE, plain("no way through"));
    }
}

/// It stands past the middle, which is left for the label.
fn arrow(line: &[Xy]) -> Option<[Xy; 3]> {
    let length: f64 = line.windows(2).map(|step| (step[1] - step[0]).length()).sum();
    let tip = along(line, 0.7);
    let back = (along(line, 0.69) - tip).unit_or(Xy::default()) * BARB;
    let side = back.perpendicular() * 0.6;
    (length >= 4.0 * BARB).then(|| [tip + back + side, tip, tip + back - side])
}

/// `4`, or `4, 11, closed` for the scenarios in order.
pub(super) fn lengths(edge: &Edge) -> String {
    if edge.lengths.iter().all(|own| own.as_ref() == Some(&edge.length)) {
        return measured(&edge.length);
    }
    let shown = edge.lengths.iter().map(|own| own.as_ref().map_or("closed".to_owned(), measured));
    let rest = (edge.lengths.len() > MOST_LENGTHS).then(|| "…".to_owned());
    shown.take(MOST_LENGTHS).chain(rest).collect::<Vec<_>>().join(", ")
}
