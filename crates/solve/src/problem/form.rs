//! The forms A(s) + x B(s) whose maximum is G on a primary region.
//!
//! F = 2 max over sets S of Σ_{i∈S} p_i (d_i − M), attained by the clients beyond the mean. So the
//! form of *any* set is a lower bound on the whole region, and equals G on that set's cell.

use equiloc_exact::{Integer, Polynomial, RationalFunction};

use super::{Problem, Span};

/// How a client's distance changes as the offset grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Direction {
    Rising,
    Falling,
}

impl Direction {
    pub(crate) fn signed(self, value: &Integer) -> Integer {
        if self == Self::Rising { value.clone() } else { -value }
    }
}

/// Sums over a set of clients at distances c ± X, at each end of a span.
#[derive(Clone, Default)]
pub(crate) struct Moments {
    /// Σ w.
    pub(crate) mass: [Integer; 2],
    /// Σ w c.
    pub(crate) reach: [Integer; 2],
    /// Σ ±w.
    pub(crate) drift: [Integer; 2],
}

impl Moments {
    pub(crate) fn add(
        &mut self,
        weights: &[Integer; 2],
        intercept: &Integer,
        direction: Direction,
    ) {
        for (end, weight) in weights.iter().enumerate() {
            self.mass[end] += weight;
            self.reach[end] += weight * intercept;
            match direction {
                Direction::Rising => self.drift[end] += weight,
                Direction::Falling => self.drift[end] -= weight,
            }
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let sum = |a: &[Integer; 2], b: &[Integer; 2]| [&a[0] + &b[0], &a[1] + &b[1]];
        Self {
            mass: sum(&self.mass, &other.mass),
            reach: sum(&self.reach, &other.reach),
            drift: sum(&self.drift, &other.drift),
        }
    }
}

/// (constant(s) + x · slope(s)) / denominator, with x in the instance's own units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Form {
    pub(crate) constant: Polynomial,
    pub(crate) slope: Polynomial,
    /// Positive.
    pub(crate) denominator: Integer,
}

impl Form {
    /// The form of the clients summed in `beyond`, among all those summed in `all`.
    pub(crate) fn new(problem: &Problem, span: &Span, all: &Moments, beyond: &Moments) -> Self {
        let (factors, total) = (&problem.factors, &span.denominator);
        let twice = &factors.deviation << 1;
        let of_all =
            Polynomial::constant(&factors.mean * total) - span.average(&beyond.mass) * &twice;
        let of_beyond = twice * total;
        let part = |all, beyond| span.average(all) * &of_all + span.average(beyond) * &of_beyond;
        Self {
            constant: part(&all.reach, &beyond.reach),
            slope: part(&all.drift, &beyond.drift) * &problem.network.scale,
            denominator: &factors.denominator * total * total * &problem.network.scale,
        }
    }

    /// A(s) and B(s).
    pub(crate) fn parts(&self) -> [RationalFunction; 2] {
        let denominator = || Polynomial::constant(self.denominator.clone());
        [&self.constant, &self.slope].map(|part| RationalFunction::new(part.clone(), denominator()))
    }

    /// The form along the path x = offset(s).
    pub(crate) fn along(&self, offset: &RationalFunction) -> RationalFunction {
        RationalFunction::new(
            &self.constant * offset.denominator() + &self.slope * offset.numerator(),
            offset.denominator() * &self.denominator,
        )
    }
}
