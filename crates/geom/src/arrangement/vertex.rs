//! A vertex, whose exact coordinates wait until they are needed.

use std::cmp::Ordering;
use std::sync::OnceLock;

use equiloc_exact::{Algebraic, Interval, Rational};

use super::crossing::Crossing;
use super::{Component, Point};

#[derive(Clone, Debug)]
pub(super) struct Vertex {
    /// The components through it, in order.
    pub(super) components: Vec<usize>,
    pub(super) near_x: Interval,
    /// What gives the point, if that was not known from the start.
    crossing: Option<Crossing>,
    point: OnceLock<Box<Point>>,
}

impl Vertex {
    pub(super) fn at(point: Point, components: Vec<usize>) -> Self {
        let near_x = point.x.enclosure();
        Self { components, near_x, crossing: None, point: Box::new(point).into() }
    }

    pub(super) fn of(crossing: Crossing, near_x: Interval) -> Self {
        Self { components: Vec::new(), near_x, crossing: Some(crossing), point: OnceLock::new() }
    }

    pub(super) fn point(&self, components: &[Component]) -> &Point {
        self.point.get_or_init(|| {
            let crossing = self.crossing.expect("a vertex has a point or a crossing");
            let (x, graph) = (crossing.x(components), &components[crossing.components[0]]);
            let t = match x.to_rational() {
                Some(x) => graph.t_at(&x).map(Algebraic::from),
                None => graph.curve.t_of_x().and_then(|t| x.image(&t)),
            };
            Box::new(Point { x, t: t.expect("a crossing is at no pole") })
        })
    }

    pub(super) fn compare_x(&self, other: &Self, components: &[Component]) -> Ordering {
        let by_floats = self.near_x.compare(other.near_x);
        by_floats.unwrap_or_else(|| self.point(components).x.cmp(&other.point(components).x))
    }

    pub(super) fn compare_x_with(&self, x: &Rational, components: &[Component]) -> Ordering {
        let by_floats = self.near_x.compare(x.enclosure());
        by_floats.unwrap_or_else(|| self.point(components).x.cmp_rational(x))
    }
}
