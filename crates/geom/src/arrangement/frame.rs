//! The vertices on the rectangle's sides and on vertical lines, which are all rational.

use std::collections::{BTreeMap, BTreeSet};

use equiloc_exact::Rational;

use super::component::horizontal;
use super::{Component, Rectangle};

/// Each such point in order, with every component through it.
pub(super) type Frame = BTreeMap<[Rational; 2], BTreeSet<usize>>;

pub(super) fn frame(components: &[Component], rectangle: &Rectangle) -> Frame {
    let numbered = || components.iter().enumerate();
    let walls: Vec<_> = numbered().filter_map(|(k, c)| Some((k, c.vertical_at()?))).collect();
    let is_level = |c: &Component, t| c.curve == horizontal(t);
    let levels = rectangle
        .t
        .iter()
        .filter_map(|t| Some((components.iter().position(|component| is_level(component, t))?, t)));
    let levels: Vec<_> = levels.collect();

    let mut frame = Frame::new();
    for (k, graph) in numbered().filter(|(_, component)| !component.is_vertical()) {
        let on_walls = walls.iter().filter_map(|(j, x)| Some((*j, x.clone(), graph.t_at(x)?)));
        let on_levels = levels.iter().filter_map(|&(j, t)| Some((j, graph.x_at(t)?, t.clone())));
        for (other, x, t) in on_walls.chain(on_levels) {
            if rectangle.contains(&x, &t) {
                frame.entry([x, t]).or_default().extend([k, other]);
            }
        }
    }
    frame
}
