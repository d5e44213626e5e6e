//! Finds the cells, by ordering the arcs around each vertex and walking along them.
//!
//! Dart 2k is arc k forwards and dart 2k + 1 is arc k backwards. Each has its cell on its left.

use std::cmp::Ordering;

use equiloc_exact::Interval;

use super::component::enclose;
use super::crossing::order_beside;
use super::{Arc, Cell, Component, Rectangle, Vertex};

/// Where a dart leaves its vertex for, anticlockwise.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Heading {
    Down,
    Right,
    Up,
    Left,
}

/// The cells. Also tells each arc which are beside it.
pub(super) fn trace(
    components: &[Component],
    vertices: &[Vertex],
    arcs: &mut [Arc],
    rectangle: &Rectangle,
) -> Vec<Cell> {
    if rectangle.x[0] == rectangle.x[1] || rectangle.t[0] == rectangle.t[1] {
        return Vec::new();
    }
    let next = successors(components, vertices, arcs);
    let mut is_walked = vec![false; next.len()];
    let mut walk = |mut dart: usize| {
        let mut darts = Vec::new();
        while !std::mem::replace(&mut is_walked[dart], true) {
            darts.push(dart);
            dart = next[dart];
        }
        darts
    };
    // Vertex 0 is the lower left corner, and the outside is left of the side that rises from it.
    let rising = arcs.iter().position(|a| a.start == 0 && components[a.component].is_vertical());
    walk(2 * rising.expect("a rectangle with area has a left side"));

    let mut cells = Vec::new();
    for mut boundary in (0..next.len()).map(walk).filter(|darts| !darts.is_empty()) {
        for dart in &mut boundary {
            let arc = &mut arcs[*dart / 2];
            *(if *dart % 2 == 0 { &mut arc.left } else { &mut arc.right }) = Some(cells.len());
            *dart /= 2;
        }
        cells.push(Cell { boundary });
    }
    cells
}

/// For each dart, the next one around its cell.
fn successors(components: &[Component], vertices: &[Vertex], arcs: &[Arc]) -> Vec<usize> {
    let mut leaving = vec![Vec::new(); vertices.len()];
    for (k, arc) in arcs.iter().enumerate() {
        let headings = match components[arc.component].is_vertical() {
            true => [Heading::Up, Heading::Down],
            false => [Heading::Right, Heading::Left],
        };
        leaving[arc.start].push((headings[0], arc.component, 2 * k));
        leaving[arc.end].push((headings[1], arc.component, 2 * k + 1));
    }
    let coefficients: Vec<_> = components.iter().map(|c| enclose(&c.curve)).collect();
    let mut next = vec![0; 2 * arcs.len()];
    for (vertex, darts) in vertices.iter().zip(&mut leaving) {
        let anticlockwise = |pair: [usize; 2], heading| -> Ordering {
            let [ours, theirs] = pair.map(|k| slope(coefficients[k], vertex.near_x));
            ours.compare(theirs).filter(|order| order.is_ne()).unwrap_or_else(|| {
                let (x, is_right) = (&vertex.point(components).x, heading == Heading::Right);
                let order = order_beside(pair.map(|k| &components[k]), x, is_right);
                if is_right { order } else { order.reverse() }
            })
        };
        darts.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| anticlockwise([a.1, b.1], a.0)));
        for (before, dart) in darts.iter().zip(darts.iter().cycle().skip(1)) {
            next[dart.2 ^ 1] = before.2;
        }
    }
    next
}

fn slope([a, b, c, d]: [Interval; 4], x: Interval) -> Interval {
    let factor = a * x + b;
    (a * d - b * c) / (factor * factor)
}
