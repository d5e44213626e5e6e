//! Where each vertex and edge is on the page.

use std::collections::BTreeMap;

use equiloc_exact::Rational;
use equiloc_solve::{Instance, Place};

use super::layout::layout;
use crate::scale::Scale;
use crate::svg::{Rect, Xy, part_of};

const WIDTH: f64 = 720.0;
const TALLEST: f64 = 700.0;
const TITLE_HEIGHT: f64 = 26.0;
/// The room around the vertices, for labels and loops.
const MARGIN: Xy = Xy::new(80.0, 64.0);
/// How many chords draw a loop or a bent edge.
const CHORDS: u32 = 24;

pub(super) struct Map<'a> {
    pub(super) instance: &'a Instance,
    pub(super) page: Xy,
    pub(super) vertices: Vec<Xy>,
    /// Each edge as a polyline from its `from` end.
    pub(super) edges: Vec<Vec<Xy>>,
}

impl<'a> Map<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let points = layout(instance);
        let extent = Rect::around(&points);
        let zoom = ((WIDTH - 2.0 * MARGIN.x) / extent.size().x).min(TALLEST / extent.size().y);
        let zoom = if zoom.is_finite() { zoom } else { 0.0 };
        let height = (zoom * extent.size().y + 2.0 * MARGIN.y).ceil();
        let centre = Xy::new(WIDTH / 2.0, TITLE_HEIGHT + height / 2.0);
        let vertices: Vec<_> =
            points.iter().map(|&p| centre + (p - extent.centre()) * zoom).collect();
        let edges = edge_lines(instance, &vertices);
        Self { instance, page: Xy::new(WIDTH, TITLE_HEIGHT + height), vertices, edges }
    }

    pub(super) fn line_of(&self, place: &Place) -> Vec<Xy> {
        match place {
            Place::Vertex(vertex) => vec![self.vertices[*vertex]],
            Place::Segment { edge, start, end } => {
                let length = &self.instance.edges()[*edge].length;
                let scale = Scale::new([&Rational::zero(), length], [0.0, 1.0]);
                part_of(&self.edges[*edge], [start, end].map(|offset| scale.pixel_of(offset)))
            }
        }
    }
}

fn edge_lines(instance: &Instance, vertices: &[Xy]) -> Vec<Vec<Xy>> {
    let mut bundles = BTreeMap::<_, Vec<_>>::new();
    // The sum of the directions in which edges leave each vertex. Its loops point the other way.
    let mut pulls = vec![Xy::default(); vertices.len()];
    for (index, edge) in instance.edges().iter().enumerate() {
        bundles.entry([edge.from.min(edge.to), edge.from.max(edge.to)]).or_default().push(index);
        let way = (vertices[edge.to] - vertices[edge.from]).unit_or(Xy::default());
        pulls[edge.from] = pulls[edge.from] + way;
        pulls[edge.to] = pulls[edge.to] - way;
    }
    let widest_loop = (400.0 / (vertices.len() as f64).sqrt()).clamp(4.0, 50.0);
    let mut lines = vec![Vec::new(); instance.edges().len()];
    for ([low, high], bundle) in bundles {
        let count = bundle.len() as f64;
        for (edge, rank) in bundle.into_iter().zip((1..).map(f64::from)) {
            lines[edge] = if low == high {
                let outwards = (pulls[low] * -1.0).unit_or(Xy::new(0.0, -1.0));
                circle(vertices[low], outwards * (widest_loop / 2.0 * (rank + 1.0) / (count + 1.0)))
            } else {
                bow([vertices[low], vertices[high]], (2.0 * rank - count - 1.0) / count.max(3.0))
            };
            if instance.edges()[edge].from != low {
                lines[edge].reverse();
            }
        }
    }
    lines
}

fn parts() -> impl Iterator<Item = f64> {
    (0..=CHORDS).map(|step| f64::from(step) / f64::from(CHORDS))
}

/// The circle through `vertex` whose centre is `radius` away.
fn circle(vertex: Xy, radius: Xy) -> Vec<Xy> {
    let point = |way: Xy| vertex + radius * (1.0 - way.x) + radius.perpendicular() * way.y;
    parts().map(Xy::at_turn).map(point).collect()
}

/// An arc that leaves the chord by `bend`, between −1 and 1, of what the margin allows.
fn bow([start, end]: [Xy; 2], bend: f64) -> Vec<Xy> {
    if bend == 0.0 {
        return vec![start, end];
    }
    let sideways = (end - start).perpendicular().unit_or(Xy::default());
    let rise = sideways * (bend * (0.45 * (end - start).length()).min(0.85 * MARGIN.y));
    parts().map(|part| start.towards(end, part) + rise * (4.0 * part * (1.0 - part))).collect()
}
