//! The greatest distance, and the range. Neither depends on the shares.
//!
//! The distance of any client is a lower form of the first, and the difference between any two is
//! one of the second.

use equiloc_exact::Integer;

use super::rule::{Cell, Cut, Enclosure, Rule, Slab};
use crate::distances::{Lines, Point, Sample, SortedClients, StretchDistances};
use crate::problem::Form;

pub(super) struct Centre;

pub(super) struct Range;

/// The distance of the furthest client, or of the nearest, with the walls within which it stays so.
fn extreme(clients: &SortedClients, point: &Point, is_furthest: bool) -> Cell {
    let ends = clients.ladders().map(|ladder| {
        let rung = if is_furthest { ladder.intercepts.len() - 1 } else { 0 };
        (&ladder.intercepts[rung], ladder.direction)
    });
    let rank = |&(intercept, direction): &(_, _)| point.rank(intercept, direction);
    let found = if is_furthest { ends.max_by_key(rank) } else { ends.min_by_key(rank) };
    let (intercept, direction) = found.expect("there is a client");
    let form = Form::distance(intercept, direction);
    Cell { walls: clients.walls(&form, &clients.split(&form, point, false)), form }
}

fn extreme_client(distances: &[f64], pick: impl Fn(f64, f64) -> f64) -> usize {
    let extreme = distances.iter().copied().fold(distances[0], pick);
    distances.iter().position(|&own| own == extreme).expect("no distance is NaN")
}

fn in_every_slab(cut: Cut, slabs: &[Slab]) -> Vec<Enclosure> {
    vec![Enclosure { below: [cut; 2], above: [cut.value; 2], leaf_bound: None }; slabs.len()]
}

impl Rule for Centre {
    fn cell(&self, clients: &SortedClients, point: &Point) -> Cell {
        extreme(clients, point, true)
    }

    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        let far = sample.stretch.client_at(sample.stretch.extent()[1]);
        in_every_slab(Cut { value: far.middle, slope: far.swing, penalty: far.gap }, slabs)
    }

    fn idle_between(&self, stretch: &StretchDistances) -> Option<[Lines<f64>; 2]> {
        let nobody = Lines { middle: f64::NEG_INFINITY, ..Lines::default() };
        Some([nobody, stretch.client_at(stretch.extent()[1])])
    }

    fn tangent(&self, distances: &[f64], _: &[f64], factors: &mut [f64]) -> f64 {
        factors[extreme_client(distances, f64::max)] = 1.0;
        0.0
    }

    fn greatest_fall(&self) -> Option<u32> {
        Some(0)
    }

    fn denominator(&self, _: &Integer) -> Integer {
        Integer::one()
    }

    fn lipschitz(&self, _: f64, _: f64) -> f64 {
        1.0
    }

    fn ignores_shares(&self) -> bool {
        true
    }

    fn ignores_shifts(&self) -> bool {
        false
    }
}

impl Rule for Range {
    fn cell(&self, clients: &SortedClients, point: &Point) -> Cell {
        let [far, near] = [true, false].map(|is_furthest| extreme(clients, point, is_furthest));
        Cell { form: far.form.minus(&near.form), walls: [far.walls, near.walls].concat() }
    }

    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        let [near, far] = sample.stretch.extent().map(|at| sample.stretch.client_at(at));
        let (value, slope) = (far.middle - near.middle, far.swing - near.swing);
        in_every_slab(Cut { value, slope, penalty: far.gap + near.gap }, slabs)
    }

    fn idle_between(&self, stretch: &StretchDistances) -> Option<[Lines<f64>; 2]> {
        Some(stretch.extent().map(|at| stretch.client_at(at)))
    }

    fn tangent(&self, distances: &[f64], _: &[f64], factors: &mut [f64]) -> f64 {
        factors[extreme_client(distances, f64::max)] = 1.0;
        factors[extreme_client(distances, f64::min)] -= 1.0;
        0.0
    }

    fn greatest_fall(&self) -> Option<u32> {
        None
    }

    fn denominator(&self, _: &Integer) -> Integer {
        Integer::one()
    }

    fn lipschitz(&self, _: f64, _: f64) -> f64 {
        2.0
    }

    fn ignores_shares(&self) -> bool {
        true
    }

    fn ignores_shifts(&self) -> bool {
        true
    }
}
