//! A box inside one primary region, with the form of any of its cells at hand.
//!
//! Clients of one direction pass the mean in the order of their intercepts. So two sorted ladders
//! with running sums describe the whole arrangement, and a cell is a rung on each.

use equiloc_exact::{Integer, Rational};

use super::clients::{Client, Mean, Sides, Sorted};
use crate::problem::{Direction, Form, Moments, Problem, Span};

pub(super) const DIRECTIONS: [Direction; 2] = [Direction::Rising, Direction::Falling];

/// For each direction, how many intercepts are not beyond the mean.
pub(super) type Cell = [usize; 2];

/// The undecided clients of one direction.
pub(super) struct Ladder {
    /// Their distinct intercepts, in order.
    pub(super) intercepts: Vec<Integer>,
    /// The sums over the clients from each intercept on, and last over none.
    beyond: Vec<Moments>,
}

impl Ladder {
    fn new(span: &Span, clients: &[Client], mut sum: Moments) -> Self {
        let (mut intercepts, mut beyond) = (Vec::new(), vec![sum.clone()]);
        for equal in clients.chunk_by(|a, b| a.intercept == b.intercept).rev() {
            equal.iter().for_each(|client| client.add_to(&mut sum, span));
            intercepts.push(equal[0].intercept.clone());
            beyond.push(sum.clone());
        }
        intercepts.reverse();
        beyond.reverse();
        Self { intercepts, beyond }
    }
}

pub(crate) struct Region<'a> {
    pub(super) problem: &'a Problem,
    pub(crate) span_index: usize,
    /// The offsets, in the instance's own units.
    pub(super) window: [Rational; 2],
    /// The offsets, in scaled units.
    pub(super) scaled_window: [Rational; 2],
    /// The range of s, which is more than a point.
    pub(super) scenarios: [Rational; 2],
    pub(super) mean: Mean,
    pub(super) ladders: [Ladder; 2],
    all: Moments,
}

impl<'a> Region<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        span_index: usize,
        window: [Rational; 2],
        scenarios: [Rational; 2],
        steady: &Sorted,
        others: &[Client],
    ) -> Self {
        let span = &problem.spans[span_index];
        let all = steady.all.plus(&Client::sum(span, others));
        let mean = Mean::new(span, &all);
        let scaled_window = window.each_ref().map(|x| x * Rational::from(&problem.network.scale));
        let ends = scaled_window.each_ref().map(|offset| (&mean, offset));
        let sides = Sides::new(ends, scenarios.each_ref(), &Integer::zero());
        let mut sorted = Sorted { all, beyond: steady.beyond.clone(), undecided: Vec::new() };
        sorted.sort(problem, span, &steady.undecided, &sides);
        sorted.sort(problem, span, others, &sides);
        let Sorted { all, beyond, mut undecided } = sorted;
        undecided.sort_unstable();
        let (rising, falling) =
            undecided.split_at(undecided.partition_point(|c| c.direction == Direction::Rising));
        let ladders =
            [Ladder::new(span, rising, beyond), Ladder::new(span, falling, Moments::default())];
        Self { problem, span_index, window, scaled_window, scenarios, mean, ladders, all }
    }

    pub(super) fn form(&self, [rising, falling]: Cell) -> Form {
        let beyond = self.ladders[0].beyond[rising].plus(&self.ladders[1].beyond[falling]);
        Form::new(self.problem, &self.problem.spans[self.span_index], &self.all, &beyond)
    }
}
