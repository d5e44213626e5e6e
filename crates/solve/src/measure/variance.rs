//! The variance, Σ p_i d_i² − M². It is one form on a whole window, quadratic in the offset and
//! concave in s. Its square root is a seminorm of the distances.

use equiloc_exact::Integer;

use super::rule::{Cell, Cut, Enclosure, LeafBound, Rule, Slab};
use crate::distances::{Point, Sample, SortedClients, dot};
use crate::problem::Form;

pub(super) struct Variance;

impl Rule for Variance {
    fn cell(&self, clients: &SortedClients, _: &Point) -> Cell {
        let mut sums: [[Integer; 2]; 3] = Default::default();
        for (intercept, direction, mass) in clients.rungs() {
            for (end, mass) in mass.iter().enumerate() {
                let moment = mass * intercept;
                sums[0][end] += &moment * intercept;
                sums[1][end] += direction.signed(&moment) << 1;
                sums[2][end] += direction.signed(&direction.signed(mass));
            }
        }
        let [constant, slope, curvature] = sums.map(|sum| clients.span.average(&sum));
        let denominator = clients.span.denominator.clone();
        let square = Form { constant, slope, curvature, denominator };
        Cell { form: square.minus(&clients.mean.product(&clients.mean)), walls: Vec::new() }
    }

    fn enclose(&self, sample: &Sample, slabs: &[Slab]) -> Vec<Enclosure> {
        let (mean, squares) = (sample.mean, sample.second_moments());
        let value = |s: f64| squares.middle.at(s) - mean.middle.at(s).powi(2);
        // The tangent at the middle. Gaps move it by twice their covariance with the distances, and
        // no variance exceeds a quarter of the square of the range.
        let [nearest, furthest] =
            if sample.greatest_gap > 0.0 { sample.stretch.extent() } else { [0.0; 2] };
        let below = |s: f64| Cut {
            value: value(s),
            slope: 2.0 * (squares.swing.at(s) - mean.middle.at(s) * mean.swing.at(s)),
            penalty: (furthest - nearest) * squares.gap.at(s).sqrt().min(2.0 * mean.gap.at(s)),
        };
        let enclose = |slab: &Slab| {
            let bow = mean.middle.change().powi(2) * slab.sag();
            let leaf_bound = Some(LeafBound { level: mean.middle.least(slab.ends), factor: 1.0 });
            Enclosure {
                below: slab.ends.map(below),
                above: slab.ends.map(|s| value(s) + bow),
                leaf_bound,
            }
        };
        slabs.iter().map(enclose).collect()
    }

    fn tangent(&self, distances: &[f64], shares: &[f64], factors: &mut [f64]) -> f64 {
        let (mean, mut variance) = (dot(distances, shares), 0.0);
        for ((factor, distance), share) in factors.iter_mut().zip(distances).zip(shares) {
            *factor = 2.0 * share * (distance - mean);
            variance += share * (distance - mean).powi(2);
        }
        -variance
    }

    fn greatest_fall(&self) -> Option<u32> {
        None
    }

    fn denominator(&self, total: &Integer) -> Integer {
        total * total
    }

    fn lipschitz(&self, share: f64, at_most: f64) -> f64 {
        2.0 * (share * at_most).sqrt()
    }

    fn concavity(&self, sample: &Sample) -> Option<f64> {
        Some(sample.mean.middle.change().powi(2))
    }

    fn cell_takes_a_pass(&self) -> bool {
        true
    }

    fn ignores_shifts(&self) -> bool {
        true
    }

    fn degree(&self) -> u32 {
        2
    }
}
