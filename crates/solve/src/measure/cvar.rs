//! The mean distance of the worst-off share β of the demand.
//!
//! F is the least of τ + Σ p_i max(d_i − τ, 0) / β over all τ, so it is concave in s. The best τ is
//! the distance of the *pivot*: the client, counted from the furthest, at which the shares reach β.

use equiloc_exact::{Integer, Rational};

use super::rule::{Cell, Cut, Enclosure, Rule, Slab};
use crate::distances::{Histogram, Point, Sample, SortedClients, fraction, rising_order};
use crate::problem::Form;

/// Below this a share is lost among the shares that underflow, and floats use this in its place.
const LEAST_SHARE: f64 = 1e-150;

pub(super) struct Cvar {
    share: Rational,
    near_share: f64,
}

impl Cvar {
    pub(super) fn new(share: &Rational) -> Self {
        let near_share = fraction(share.numerator(), share.denominator()).max(LEAST_SHARE);
        Self { share: share.clone(), near_share }
    }

    /// The distance of the nearest client that has less than β of the demand beyond it.
    fn pivot(&self, clients: &SortedClients, point: &Point) -> Form {
        let is_light = |level: &Form| {
            let beyond = clients.sum(&clients.split(level, point, false)).share(clients.span);
            beyond.at(&point.s)[0] < self.share
        };
        // What one ladder shows narrows the search in the next.
        let (mut heavy, mut light) = (None, None);
        for ladder in clients.ladders() {
            let rank = |intercept| point.rank(intercept, ladder.direction);
            let level = |intercept| Form::distance(intercept, ladder.direction);
            let first = ladder.intercepts.partition_point(|intercept| {
                let rank = point.rank(intercept, ladder.direction);
                heavy.as_ref().is_some_and(|heavy| rank <= *heavy)
                    || (light.as_ref().is_none_or(|(light, _)| rank < *light)
                        && !is_light(&Form::distance(intercept, ladder.direction)))
            });
            heavy = heavy.max(ladder.intercepts[..first].last().map(rank));
            if let Some(intercept) = ladder.intercepts.get(first)
                && light.as_ref().is_none_or(|(light, _)| rank(intercept) < *light)
            {
                light = Some((rank(intercept), level(intercept)));
            }
        }
        light.expect("nobody is beyond the furthest client").1
    }
}

impl Rule for Cvar {
    fn cell(&self, clients: &SortedClients, point: &Point) -> Cell {
        let (span, pivot) = (clients.span, self.pivot(clients, point));
        let split = clients.split(&pivot, point, false);
        let (beyond, reached) =
            (clients.sum(&split), clients.sum(&clients.split(&pivot, point, true)));
        let excess = beyond.total(span).minus(&beyond.share(span).product(&pivot));
        let (share, mut walls) = (Form::number(&self.share), clients.walls(&pivot, &split));
        walls.extend([share.minus(&beyond.share(span)), reached.share(span).minus(&share)]);
        let form = pivot.plus(&excess.times(self.share.denominator(), self.share.numerator()));
        Cell { form, walls }
    }

    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        let (histogram, share) = (Histogram::new(sample), self.near_share);
        let pivot_bucket = |s: f64| histogram.last_bucket(|tail| tail.mass.at(s) >= share);
        let pivots: Vec<_> = slabs.iter().map(|slab| slab.ends.map(pivot_bucket)).collect();
        // Only the gaps in the tail count. One more bucket allows for the rounding of its limit.
        let first = pivots.iter().flatten().min().and_then(|first| first.checked_sub(1));
        let gap =
            first.map_or(sample.mean.gap, |first| sample.gap_from(histogram.limits(first)[0]));
        // The mean over a share β, mixed from the tails with and without the pivot's bucket.
        let below = |s: f64, bucket: usize| {
            let [with, without] = [bucket, bucket + 1].map(|first| histogram.tail(first));
            let (more, less) = (with.mass.at(s), without.mass.at(s));
            let part = if more > share { (share - less) / (more - less) } else { 1.0 };
            let mix = |with: f64, without: f64| (part * with + (1.0 - part) * without) / share;
            Cut {
                value: mix(with.middle.at(s), without.middle.at(s)),
                slope: mix(with.swing.at(s), without.swing.at(s)),
                penalty: (gap.at(s) / share).min(sample.greatest_gap),
            }
        };
        let above = |slab: &Slab| {
            if share == LEAST_SHARE {
                return [histogram.furthest; 2];
            }
            let bucket = pivot_bucket(slab.middle());
            let (level, beyond) = (histogram.limits(bucket)[1], histogram.tail(bucket + 1));
            slab.ends.map(|s| level + (beyond.middle.at(s) - beyond.mass.at(s) * level) / share)
        };
        slabs
            .iter()
            .zip(&pivots)
            .map(|(slab, pivots)| Enclosure {
                below: [0, 1].map(|end| below(slab.ends[end], pivots[end])),
                above: above(slab),
                leaf_bound: None,
            })
            .collect()
    }

    fn tangent(&self, distances: &[f64], shares: &[f64], factors: &mut [f64]) -> f64 {
        let mut left = self.near_share;
        for client in rising_order(distances).rev() {
            factors[client] = shares[client].min(left) / self.near_share;
            left -= shares[client];
            if left <= 0.0 {
                break;
            }
        }
        0.0
    }

    fn greatest_fall(&self) -> Option<u32> {
        Some(0)
    }

    fn denominator(&self, total: &Integer) -> Integer {
        total * self.share.numerator()
    }

    fn lipschitz(&self, share: f64, _: f64) -> f64 {
        if self.near_share == LEAST_SHARE { 1.0 } else { (share / self.near_share).min(1.0) }
    }

    fn reads_order(&self) -> bool {
        true
    }

    fn has_walls_between_scenarios(&self) -> bool {
        true
    }

    fn ignores_shifts(&self) -> bool {
        false
    }
}
