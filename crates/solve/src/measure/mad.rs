//! The mean absolute deviation.
//!
//! F = 2 max over sets S of Σ_{i∈S} p_i (d_i − M), attained by the clients beyond the mean. So the
//! form of *any* set is at most F, everywhere.

use equiloc_exact::Integer;

use super::rule::{Cell, Cut, Enclosure, LeafBound, Rule, Slab};
use crate::distances::{Band, Point, Sample, SortedClients, Sums, dot};
use crate::problem::{Form, Moments, Span};

/// It only affects speed. Among equal slabs, the mean at each end and middle is then a bucket's end.
const BUCKETS_IN_A_SLAB: usize = 2;
const MOST_SLABS: usize = Band::MOST_BUCKETS / BUCKETS_IN_A_SLAB;
/// Unequal slabs count as so many of the thinnest as would fill them, but as one at most for this
/// many clients. It only affects speed.
const CLIENTS_IN_A_SLAB: usize = 16;

pub(super) struct Mad;

/// The form of the set that `beyond` sums over.
pub(crate) fn form(span: &Span, mean: &Form, beyond: &Moments) -> Form {
    beyond.total(span).minus(&beyond.share(span).product(mean)).times(&2.into(), &Integer::one())
}

impl Rule for Mad {
    fn cell(&self, clients: &SortedClients, point: &Point) -> Cell {
        let split = clients.split(&clients.mean, point, false);
        let form = form(clients.span, &clients.mean, &clients.sum(&split));
        Cell { form, walls: clients.walls(&clients.mean, &split) }
    }

    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        // A band for each run of slabs, so that its buckets grow thinner as they do.
        let mut enclosures = Vec::with_capacity(slabs.len());
        let runs = slabs.chunk_by(|a, b| a.ends[1] == b.ends[0]);
        for run in runs.flat_map(|run| run.chunks(MOST_SLABS)) {
            enclose_run(sample, run, &mut enclosures);
        }
        enclosures
    }

    fn tangent(&self, distances: &[f64], shares: &[f64], factors: &mut [f64]) -> f64 {
        let mean = dot(distances, shares);
        for (factor, &distance) in factors.iter_mut().zip(distances) {
            *factor = if distance > mean { 2.0 } else { 0.0 };
        }
        let beyond = dot(factors, shares);
        factors
            .iter_mut()
            .zip(shares)
            .for_each(|(factor, share)| *factor = share * (*factor - beyond));
        0.0
    }

    fn greatest_fall(&self) -> Option<u32> {
        Some(2)
    }

    fn denominator(&self, total: &Integer) -> Integer {
        total * total
    }

    fn lipschitz(&self, share: f64, _: f64) -> f64 {
        (2.0 * share).min(1.0)
    }

    fn has_walls_between_scenarios(&self) -> bool {
        true
    }

    fn ignores_shifts(&self) -> bool {
        true
    }
}

fn enclose_run(sample: &Sample, slabs: &[Slab], enclosures: &mut Vec<Enclosure>) {
    let (mean, ends) = (sample.mean, [slabs[0].ends[0], slabs[slabs.len() - 1].ends[1]]);
    let [first, last] = ends.map(|s| mean.middle.at(s));
    let thinnest = slabs.iter().map(|slab| slab.width()).fold(1.0, f64::min);
    let most = (sample.shares.each().len() / CLIENTS_IN_A_SLAB).clamp(slabs.len(), MOST_SLABS);
    let count = (((ends[1] - ends[0]) / thinnest) as usize).clamp(1, most);
    let band = Band::new(sample, [first.min(last), first.max(last)], BUCKETS_IN_A_SLAB * count);
    let value = |set: &Sums, s: f64| 2.0 * (set.middle.at(s) - set.mass.at(s) * mean.middle.at(s));
    // The better of the two sets that part the clients at an end of the mean's bucket.
    let beyond = |s: f64| {
        let [with, without] = band.around(mean.middle.at(s));
        if value(&with, s) > value(&without, s) { with } else { without }
    };
    let enclose = |slab: &Slab| {
        // The factor of s² in a form is −2 ΔP ΔM, for the changes of its set's share and of M.
        let set = beyond(slab.middle());
        let (moved, change) = (set.mass.change(), mean.middle.change());
        let curvature = 2.0 * ((moved * mean.swing.change()).abs() - moved * change);
        let sag = curvature.max(0.0) * slab.sag();
        let shares = slab.ends.map(|s| set.mass.at(s));
        let weight = 2.0 * shares.map(|p| p.max(1.0 - p)).into_iter().fold(0.0, f64::max);
        let below = slab.ends.map(|s| Cut {
            value: value(&set, s) - sag,
            slope: 2.0 * (set.swing.at(s) - set.mass.at(s) * mean.swing.at(s)),
            penalty: weight * mean.gap.at(s),
        });
        let bow = 2.0 * sample.shares.shift * change.abs() * slab.sag();
        let above = slab.ends.map(|s| 2.0 * band.excess(mean.middle.at(s), s) + bow);
        let factor = 2.0 * (1.0 - shares[0].min(shares[1]));
        Enclosure {
            below,
            above,
            leaf_bound: Some(LeafBound { level: mean.middle.least(slab.ends), factor }),
        }
    };
    enclosures.extend(slabs.iter().map(enclose));
}
