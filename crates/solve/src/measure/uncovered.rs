//! The share of the demand that is farther than some distance.
//!
//! It is linear in s, but jumps as a distance changes. So it is the one measure that is not convex in
//! the distances, and it is asked only about the columns of a table.

use equiloc_exact::Integer;

use super::rule::{Cell, Cut, Enclosure, Rule, Slab};
use crate::distances::{Point, Sample, SortedClients, cover_level};
use crate::problem::{Direction, Form, Table};

pub(super) struct Uncovered {
    /// The greatest scaled distance that is covered.
    within: Integer,
    level: f64,
}

impl Uncovered {
    pub(super) fn new(table: &Table) -> Option<Self> {
        Some(Self { within: table.within.clone()?, level: cover_level(table)? })
    }
}

impl Rule for Uncovered {
    fn cell(&self, clients: &SortedClients, point: &Point) -> Cell {
        // Every column is a rising ladder at the offset 0, and so is this level.
        let split = clients.split(&Form::distance(&self.within, Direction::Rising), point, false);
        Cell { form: clients.sum(&split).share(clients.span), walls: Vec::new() }
    }

    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        let share = sample.share_beyond(self.level);
        let enclose = |slab: &Slab| {
            let above = slab.ends.map(|s| share.at(s));
            let below = above.map(|value| Cut { value, ..Cut::default() });
            Enclosure { below, above, leaf_bound: None }
        };
        slabs.iter().map(enclose).collect()
    }

    fn tangent(&self, _: &[f64], _: &[f64], _: &mut [f64]) -> f64 {
        unreachable!("plans have the mean of a table of their own in its place")
    }

    fn greatest_fall(&self) -> Option<u32> {
        Some(0)
    }

    fn denominator(&self, total: &Integer) -> Integer {
        total.clone()
    }

    fn is_linear_in_shares(&self) -> bool {
        true
    }

    fn lipschitz(&self, _: f64, _: f64) -> f64 {
        f64::INFINITY
    }

    fn ignores_shifts(&self) -> bool {
        false
    }

    fn degree(&self) -> u32 {
        0
    }
}
