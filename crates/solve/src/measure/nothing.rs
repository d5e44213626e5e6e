//! F = 0, which stands in for any measure whose factor is 0.

use equiloc_exact::Integer;

use super::rule::{Cell, Enclosure, Rule, Slab};
use crate::distances::{Point, Sample, SortedClients};
use crate::problem::Form;

pub(super) struct Nothing;

impl Rule for Nothing {
    fn cell(&self, _: &SortedClients, _: &Point) -> Cell {
        Cell { form: Form::zero(), walls: Vec::new() }
    }

    fn enclose(&self, _: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        vec![Enclosure::default(); slabs.len()]
    }

    fn tangent(&self, _: &[f64], _: &[f64], _: &mut [f64]) -> f64 {
        0.0
    }

    fn greatest_fall(&self) -> Option<u32> {
        Some(0)
    }

    fn denominator(&self, _: &Integer) -> Integer {
        Integer::one()
    }

    fn is_linear_in_shares(&self) -> bool {
        true
    }

    fn lipschitz(&self, _: f64, _: f64) -> f64 {
        0.0
    }

    fn ignores_shifts(&self) -> bool {
        true
    }
}
