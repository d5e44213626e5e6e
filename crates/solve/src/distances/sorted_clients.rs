//! The clients of one window in one span, and their order by distance near a point. Exact.

use std::cmp::Ordering;

use equiloc_exact::{Integer, Rational};

use super::ladder::{Ladder, Tail};
use crate::problem::{Direction, Form, Moments, Problem, Span};

/// A site and a scenario. Distances that are equal there are ordered as they are just to one side.
pub(crate) struct Point {
    /// In scaled units.
    pub(crate) offset: Rational,
    pub(crate) s: Rational,
    /// `Less` for the left side, and `Greater` for the right.
    pub(crate) side: Ordering,
}

impl Point {
    /// Orders rungs by their distance beside the point.
    pub(crate) fn rank(&self, intercept: &Integer, direction: Direction) -> (Integer, i32) {
        let (top, bottom) = (self.offset.numerator(), self.offset.denominator());
        (intercept * bottom + direction.signed(top), direction as i32 * self.side as i32)
    }
}

/// All lengths and forms here are in scaled units.
#[derive(Clone)]
pub(crate) struct SortedClients<'a> {
    pub(crate) span: &'a Span,
    ladders: Vec<(&'a Ladder, &'a [Tail])>,
    /// M.
    pub(crate) mean: Form,
}

/// For each ladder, the first rung of those that are further than some level.
pub(crate) struct Split(Vec<usize>);

impl<'a> SortedClients<'a> {
    pub(crate) fn new(problem: &'a Problem, index: usize, ladders: &[&'a Ladder]) -> Self {
        let span = &problem.spans[index];
        let ladders = ladders.iter().map(|&ladder| (ladder, ladder.tails(index, span))).collect();
        let mut clients = Self { span, ladders, mean: Form::zero() };
        let all = clients.sum(&Split(vec![0; clients.ladders.len()]));
        assert!(all.mass == span.totals, "the ladders hold each client once");
        clients.mean = all.total(span);
        clients
    }

    pub(crate) fn ladders(&self) -> impl Iterator<Item = &'a Ladder> {
        self.ladders.iter().map(|(ladder, _)| *ladder)
    }

    /// The intercept, direction and Σ w of every rung, ladder by ladder.
    pub(crate) fn rungs(&self) -> impl Iterator<Item = (&'a Integer, Direction, [Integer; 2])> {
        self.ladders.iter().flat_map(|&(ladder, tails)| {
            ladder.intercepts.iter().zip(tails.windows(2)).map(|(intercept, tails)| {
                let mass = [0, 1].map(|end| &tails[0].mass[end] - &tails[1].mass[end]);
                (intercept, ladder.direction, mass)
            })
        })
    }

    /// Parts the clients that are further than `level` beside the point from the others. A client
    /// that stays at the level counts as further if `with_ties` is set.
    pub(crate) fn split(&self, level: &Form, point: &Point, with_ties: bool) -> Split {
        let [constant, slope, _] = level.at(&point.s);
        let least_further = Direction::ALL.map(|direction| {
            let gain = Rational::from(direction as i32) - &slope;
            let even = &constant - &gain * &point.offset;
            let wins_a_tie = if gain.is_zero() { with_ties } else { gain.sign() == point.side };
            if wins_a_tie { even.ceil() } else { even.floor() + Integer::one() }
        });
        let first = |ladder: &Ladder| {
            let least = &least_further[(ladder.direction as isize + 1) as usize];
            ladder.intercepts.partition_point(|intercept| intercept < least)
        };
        Split(self.ladders().map(first).collect())
    }

    /// The sums over the further clients of a split.
    pub(crate) fn sum(&self, split: &Split) -> Moments {
        let mut moments = Moments::default();
        for ((ladder, tails), &rung) in self.ladders.iter().zip(&split.0) {
            moments.add(&tails[rung].mass, &tails[rung].moment, ladder.direction);
        }
        moments
    }

    /// Forms that are all at least 0 exactly where `level` parts the clients as the split does.
    pub(crate) fn walls(&self, level: &Form, split: &Split) -> Vec<Form> {
        let mut walls = Vec::new();
        for direction in Direction::ALL {
            let ladders = self.ladders().zip(&split.0).filter(|(l, _)| l.direction == direction);
            let (mut within, mut further) = (None, None::<&Integer>);
            for (ladder, &rung) in ladders {
                within = within.max(ladder.intercepts[..rung].last());
                further = further.into_iter().chain(ladder.intercepts.get(rung)).min();
            }
            walls.extend(within.map(|c| level.minus(&Form::distance(c, direction))));
            walls.extend(further.map(|c| Form::distance(c, direction).minus(level)));
        }
        walls
    }
}
