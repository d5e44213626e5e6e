//! Sorts clients into those beyond the mean throughout a box, those within it, and the undecided.

use equiloc_exact::{Integer, Polynomial, Rational};

use crate::problem::{Direction, EdgeView, Moments, Problem, Span};

/// A client at distance `intercept ± X`, in scaled units.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Client {
    pub(super) direction: Direction,
    pub(super) intercept: Integer,
    index: usize,
}

impl Client {
    pub(super) fn new(view: &EdgeView, index: usize, direction: Direction) -> Self {
        Self { direction, intercept: view.intercept(index, direction), index }
    }

    pub(super) fn add_to(&self, moments: &mut Moments, span: &Span) {
        moments.add(&span.weights[self.index], &self.intercept, self.direction);
    }

    pub(super) fn sum(span: &Span, clients: &[Self]) -> Moments {
        let mut moments = Moments::default();
        clients.iter().for_each(|client| client.add_to(&mut moments, span));
        moments
    }
}

/// M = (reach(s) + X · drift(s)) / denominator on a primary region, in scaled units.
pub(super) struct Mean {
    reach: Polynomial,
    drift: Polynomial,
    denominator: Integer,
}

impl Mean {
    pub(super) fn new(span: &Span, all: &Moments) -> Self {
        let (reach, drift) = (span.average(&all.reach), span.average(&all.drift));
        Self { reach, drift, denominator: span.denominator.clone() }
    }

    /// The u(s) and v(s) for which u + Xv has the sign of d − M, for d = `intercept ± X`.
    pub(super) fn excess(&self, direction: Direction, intercept: &Integer) -> [Polynomial; 2] {
        [
            Polynomial::constant(intercept * &self.denominator) - &self.reach,
            Polynomial::constant(direction.signed(&self.denominator)) - &self.drift,
        ]
    }

    /// The intercept of a client that is exactly at the mean at (X, s).
    pub(super) fn level(&self, direction: Direction, offset: &Rational, s: &Rational) -> Rational {
        let [u, v] = self.excess(direction, &Integer::zero());
        -(u.value_at(s) + v.value_at(s) * offset) / Rational::from(&self.denominator)
    }
}

/// For each direction, the intercepts between which a client's side of the mean is undecided.
pub(super) struct Sides([[Integer; 2]; 2]);

impl Sides {
    /// For the box with these two ends and scenarios, on which M is at most `bulge` above its chord.
    /// Without a bulge the level is bilinear, so the corners bound it.
    pub(super) fn new(
        ends: [(&Mean, &Rational); 2],
        scenarios: [&Rational; 2],
        bulge: &Integer,
    ) -> Self {
        Self([Direction::Rising, Direction::Falling].map(|direction| {
            let mut levels = [(0, 0), (0, 1), (1, 0), (1, 1)]
                .map(|(end, s)| ends[end].0.level(direction, ends[end].1, scenarios[s]));
            levels.sort();
            [levels[0].floor(), levels[3].ceil() + bulge]
        }))
    }
}

#[derive(Default)]
pub(super) struct Sorted {
    pub(super) all: Moments,
    /// Those that are at the mean or beyond it throughout.
    pub(super) beyond: Moments,
    pub(super) undecided: Vec<Client>,
}

impl Sorted {
    /// Takes in clients that `all` already counts.
    pub(super) fn sort(
        &mut self,
        problem: &Problem,
        span: &Span,
        clients: &[Client],
        sides: &Sides,
    ) {
        if problem.factors.deviation.is_zero() {
            return;
        }
        for client in clients {
            let [low, high] = &sides.0[client.direction as usize];
            if client.intercept >= *high {
                client.add_to(&mut self.beyond, span);
            } else if client.intercept > *low {
                self.undecided.push(client.clone());
            }
        }
    }
}
