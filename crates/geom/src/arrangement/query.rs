//! From a point to the part that holds it, and from a cell to a point.

use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Rational};

use super::component::sign_at;
use super::crossing::order_beside;
use super::{Arc, Arrangement};

/// The part of an arrangement that holds a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// It is the vertex with this index.
    Vertex(usize),
    /// It is on the arc with this index, and is neither end.
    Arc(usize),
    /// It is in the cell with this index.
    Cell(usize),
}

impl Arrangement {
    /// What holds (x, t), or `None` outside the rectangle. Costs O(n log n) for n components.
    pub fn locate(&self, x: &Rational, t: &Rational) -> Option<Location> {
        if !self.rectangle.contains(x, t) {
            return None;
        }
        let components = 0..self.components.len();
        let through =
            components.clone().filter(|&k| sign_at(&self.components[k].curve, x, t).is_eq());
        match through.collect::<Vec<_>>()[..] {
            [] => self.cell_around(x, t).map(Location::Cell),
            [only] => self.arc_onwards(only, x, t).map(Location::Arc),
            ref several => {
                let is_here = |&vertex: &usize| {
                    self.vertices[vertex].components == several
                        && self.vertices[vertex].compare_x_with(x, &self.components).is_eq()
                };
                let arcs = several.iter().flat_map(|&k| &self.arcs[self.arcs_of(k)]);
                // A rectangle that is one point has a vertex on no arc.
                arcs.flat_map(|arc| [arc.start, arc.end])
                    .chain([0])
                    .find(is_here)
                    .map(Location::Vertex)
            }
        }
    }

    /// A point with short rational coordinates well inside a cell, as (x, t).
    pub fn inner_point(&self, cell: usize) -> (Rational, Rational) {
        let arcs = || self.cells[cell].boundary.iter().map(|&arc| &self.arcs[arc]);
        let by_x = |a: &usize, b: &usize| {
            self.vertices[*a].compare_x(&self.vertices[*b], &self.components)
        };
        let ends = [arcs().map(|a| a.start).min_by(by_x), arcs().map(|a| a.end).max_by(by_x)];
        let [low, high] = ends.map(|end| &self.point(end.expect("a cell has arcs")).x);
        let x = near_middle(low, high);
        let [floor, ceiling] = [true, false].map(|is_floor| {
            let mut side = arcs().filter(|arc| (arc.left == Some(cell)) == is_floor);
            let arc = side.find(|arc| self.passes_over(arc, &x));
            arc.and_then(|arc| self.components[arc.component].t_at(&x)).expect("a cell is closed")
        });
        (x, near_middle(&floor.into(), &ceiling.into()))
    }

    /// The sign of each curve's function throughout a cell. It is computed, not stored.
    pub fn signs(&self, cell: usize) -> Vec<Ordering> {
        let (x, t) = self.inner_point(cell);
        self.curves.iter().map(|curve| sign_at(curve, &x, &t)).collect()
    }

    fn arcs_of(&self, component: usize) -> std::ops::Range<usize> {
        let first = |k| self.arcs.partition_point(|arc| arc.component < k);
        first(component)..first(component + 1)
    }

    /// The first arc of a component that ends right of `x`, or above `t` if it is vertical.
    fn arc_onwards(&self, component: usize, x: &Rational, t: &Rational) -> Option<usize> {
        let mut range = self.arcs_of(component);
        let is_behind = |arc: &Arc| match self.components[component].is_vertical() {
            true => self.point(arc.end).t.cmp_rational(t).is_le(),
            false => self.vertices[arc.end].compare_x_with(x, &self.components).is_le(),
        };
        range.nth(self.arcs[range.clone()].partition_point(is_behind))
    }

    /// Whether an arc has points at `x` and just right of it.
    fn passes_over(&self, arc: &Arc, x: &Rational) -> bool {
        let order = |end: usize| self.vertices[end].compare_x_with(x, &self.components);
        order(arc.start).is_le() && order(arc.end).is_gt()
    }

    /// The cell above the highest arc below a point that is on no component.
    fn cell_around(&self, x: &Rational, t: &Rational) -> Option<usize> {
        let below = self.components.iter().enumerate().filter_map(|(k, component)| {
            let height = component.t_at(x).filter(|height| height < t)?;
            let arc = &self.arcs[self.arc_onwards(k, x, t)?];
            self.passes_over(arc, x).then_some((height, component, arc.left))
        });
        let higher = below
            .max_by(|a, b| a.0.cmp(&b.0).then_with(|| order_beside([a.1, b.1], &x.into(), true)));
        higher?.2
    }
}

/// A short rational in about the middle fifth of an interval.
fn near_middle(low: &Algebraic, high: &Algebraic) -> Rational {
    let inner_ends = |doublings: u32| {
        let [low, high] = [low, high].map(|end| end.bounds(32 << doublings));
        (low.high() < high.low()).then(|| (low.high().clone(), high.low().clone()))
    };
    let (low, high) = (0..).find_map(inner_ends).expect("unequal numbers part at some precision");
    let margin = (&high - &low) * Rational::new(2, 5);
    (low + &margin).simplest_between(&(high - margin)).expect("the ends differ")
}
