//! The scenarios between two neighbouring times.
//!
//! The shares p = w/W move along a segment as t runs through a span. The solver computes in the
//! parameter s ∈ [0, 1] of that segment, in which p is linear, and reports in t.

use equiloc_exact::{Algebraic, Integer, Polynomial, Rational, RationalFunction};

use super::scaling::over_common_denominator;
use crate::answer::Scenarios;

pub(crate) struct Span {
    /// Each client's weight at the two ends, each end scaled to integers on its own.
    pub(crate) weights: Vec<[Integer; 2]>,
    /// The sums of `weights`.
    pub(crate) totals: [Integer; 2],
    /// The denominator of every [`Span::average`]: the least common multiple of the totals.
    pub(crate) denominator: Integer,
    /// The denominator over each total.
    cofactors: [Integer; 2],
    /// t as a function of s; constant for a single instant.
    pub(crate) time: RationalFunction,
    /// s as a function of t; zero for a single instant.
    pub(crate) parameter: RationalFunction,
    /// Whether the shares are the same for every s.
    pub(crate) is_steady: bool,
    /// The layer of a table that has its distances.
    pub(crate) layer: usize,
}

impl Span {
    pub(super) fn new(times: [&Rational; 2], weights: [Vec<&Rational>; 2], layer: usize) -> Self {
        let [(first_scale, first), (last_scale, last)] =
            weights.map(|weights| over_common_denominator(&weights));
        let totals: [Integer; 2] = [first.iter().sum(), last.iter().sum()];
        let denominator = totals[0].lcm(&totals[1]);
        let cofactors = totals.each_ref().map(|total| &denominator / total);
        // W(t⁻) and W(t⁺), up to a common factor.
        let (before, after) = (&totals[0] * last_scale, &totals[1] * first_scale);
        let [start, width] = [times[0], &(times[1] - times[0])].map(RationalFunction::from);
        let time = &start + &width * reweighted(&before, &after);
        let parameter = if width.is_zero() {
            width
        } else {
            let elapsed = (RationalFunction::variable() - start) / width;
            reweighted(&after, &before).compose(&elapsed).expect("t is not constant")
        };
        let weights: Vec<[Integer; 2]> = first.into_iter().zip(last).map(Into::into).collect();
        let is_steady = weights.iter().all(|[a, b]| a * &cofactors[0] == b * &cofactors[1]);
        Self { weights, totals, denominator, cofactors, time, parameter, is_steady, layer }
    }

    /// Σ p_i(s) y_i times [`Span::denominator`], given the sums Σ w_i y_i at the two ends.
    pub(crate) fn average(&self, sums: &[Integer; 2]) -> Polynomial {
        let first = &sums[0] * &self.cofactors[0];
        let change = &sums[1] * &self.cofactors[1] - &first;
        Polynomial::from_coefficients([first, change])
    }

    /// The first and the last t.
    pub(crate) fn times(&self) -> [Rational; 2] {
        [0, 1].map(|s| self.time.value_at(&s.into()).expect("the total weight is positive"))
    }

    pub(crate) fn time_at(&self, s: &Algebraic) -> Algebraic {
        s.image(&self.time).expect("the total weight is positive throughout")
    }

    pub(crate) fn scenarios(&self, start: &Algebraic, end: &Algebraic) -> Scenarios {
        let first = self.time_at(start);
        Scenarios {
            end: if start == end { first.clone() } else { self.time_at(end) },
            start: first,
        }
    }

    /// A function of s that is bounded on some interval of the span, as a function of t.
    pub(crate) fn in_time(&self, function: &RationalFunction) -> RationalFunction {
        function.compose(&self.parameter).expect("in a single instant, every function is constant")
    }
}

/// The map z ↦ az / (az + b(1 − z)), which fixes 0 and 1. Swapping a and b inverts it.
fn reweighted(a: &Integer, b: &Integer) -> RationalFunction {
    let top = Polynomial::variable() * a;
    RationalFunction::new(top, Polynomial::from_coefficients([b.clone(), a - b]))
}
