//! How far the clients travel to one site, in a scenario that may be irrational.

use equiloc_exact::{Algebraic, Rational, RationalFunction};
use equiloc_solve::{Instance, Outcome, Place, SolveError, Solver};

use crate::subject::Subject;

/// How closely the factors of an approximate quantity are known.
const BITS: usize = 128;

/// A number that is exact, unless that would take a resultant of two high degrees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The number itself.
    Exact(Algebraic),
    /// A rational that differs from the number by less than 10⁻³⁰ of its size.
    Approximate(Rational),
}

/// What the clients travel with the new facility at the start of a place, in one scenario.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Travel {
    /// The scenario.
    pub t: Algebraic,
    /// The mean distance. It is exact unless both the offset and t are irrational.
    pub mean: Quantity,
    /// The greatest distance of any client.
    pub greatest: Algebraic,
    /// The share of the demand that the new facility serves.
    pub share_served: Algebraic,
    /// The least and the greatest such share over the whole place, if they differ and t is rational.
    pub share_range: Option<[Rational; 2]>,
    /// The clients that have no way. The mean and the greatest distance leave them out.
    pub unreached: Vec<usize>,
}

impl Travel {
    /// It costs one exact pass over the network, or two if `t` is irrational.
    pub fn new(solver: &Solver, place: &Place, t: &Algebraic) -> Result<Self, SolveError> {
        let subject = Subject::site(solver, place);
        let Some(time) = t.to_rational() else { return Self::between_times(&subject, t) };
        let range = solver.share_served(place, &time)?;
        let varies = range[0] != range[1];
        let share = if varies { subject.share_served(&time)? } else { range[0].clone() };
        Ok(Self { share_range: varies.then_some(range), ..Self::at(&subject, &time, share)? })
    }

    pub(crate) fn of(subject: &Subject, t: &Algebraic) -> Result<Self, SolveError> {
        match t.to_rational() {
            Some(time) => Self::at(subject, &time, subject.share_served(&time)?),
            None => Self::between_times(subject, t),
        }
    }

    fn at(subject: &Subject, t: &Rational, share_served: Rational) -> Result<Self, SolveError> {
        let Outcome { mean, greatest, unreached, .. } =
            subject.solver().outcome(&subject.site, t)?;
        let (t, mean, share_served) = (t.into(), Quantity::Exact(mean), share_served.into());
        Ok(Self { t, mean, greatest, share_served, share_range: None, unreached })
    }

    /// The shares at t are (1 − q) times those at the time before, and q times those at the time
    /// after. So is every mean that they weigh.
    fn between_times(subject: &Subject, t: &Algebraic) -> Result<Self, SolveError> {
        let (solver, place) = (subject.solver(), &subject.site);
        let instance = solver.instance();
        let times = instance.times();
        let next = times.partition_point(|time| t.cmp_rational(time).is_gt());
        if next == 0 || next == times.len() || instance.scenario_names().is_some() {
            let interval = [instance.interval().0.clone(), instance.interval().1.clone()].into();
            return Err(SolveError::TimeOutside { t: t.bounds(BITS).low().clone(), interval });
        }
        let q = later_part(instance, next, &[]);
        let at_t = |function: &RationalFunction| t.image(function).expect("there is demand at t");
        let blend_by = |q: &RationalFunction, early: &Rational, late: &Rational| {
            at_t(&(RationalFunction::from(early) + q * RationalFunction::from(&(late - early))))
        };
        let blend = |early: &Rational, late: &Rational| blend_by(&q, early, late);
        let (before, after) = (&times[next - 1], &times[next]);
        let (early, late) = (solver.outcome(place, before)?, solver.outcome(place, after)?);
        let mean = match early.mean.to_rational().zip(late.mean.to_rational()) {
            Some((before, after)) => {
                let of_reached = later_part(instance, next, &early.unreached);
                Quantity::Exact(blend_by(&of_reached, &before, &after))
            }
            None => {
                // No term is negative, so the sum is as accurate as its terms.
                let near = |value: &Algebraic| value.bounds(BITS).low().clone();
                let [rest, q] = [blend(&1.into(), &0.into()), at_t(&q)].each_ref().map(near);
                Quantity::Approximate(rest * near(&early.mean) + q * near(&late.mean))
            }
        };
        let share_served = blend(&subject.share_served(before)?, &subject.share_served(after)?);
        let Outcome { greatest, unreached, .. } = early;
        Ok(Self { t: t.clone(), mean, greatest, share_served, share_range: None, unreached })
    }
}

/// q(t) on the span that ends at the time with the index `next`, without the `unreached` clients.
fn later_part(instance: &Instance, next: usize, unreached: &[usize]) -> RationalFunction {
    let part = |own: usize, other: usize| {
        let weight = |vertex: usize| &instance.vertices()[vertex].weights[own];
        let total = (0..instance.vertices().len()).map(weight).sum::<Rational>()
            - unreached.iter().copied().map(weight).sum::<Rational>();
        let (own, other) = (&instance.times()[own], &instance.times()[other]);
        (RationalFunction::variable() - RationalFunction::from(other))
            * RationalFunction::from(&(total / (own - other)))
    };
    let late = part(next, next - 1);
    let whole = &late + part(next - 1, next);
    if whole.as_constant().is_some_and(|whole| whole.is_zero()) { late } else { &late / whole }
}

#[cfg(test)]
mod tests {
    use equiloc_exact::Polynomial;
    use equiloc_solve::{Edge, Objective, Vertex};

    use super::*;

    #[test]
    fn a_rational_site_is_exact_at_an_irrational_t() {
        let times = vec![1.into(), 2.into()];
        let vertices = [("a", -2, 5), ("b", 4, -3), ("c", 0, 1)]
            .map(|(id, alpha, beta)| Vertex::linear(id, &alpha.into(), &beta.into(), &times));
        let edges = vec![Edge::new(0, 1, 8.into()), Edge::new(1, 2, 3.into())];
        let instance = Instance::new(times, vertices.into(), edges).unwrap();
        let instance = instance.with_existing(vec![2]).unwrap();
        let solver = Solver::new(&instance, Objective::Mad).unwrap();
        let t = Polynomial::from_coefficients([-2, 0, 1]).real_roots().remove(1);
        let travel = Travel::new(&solver, &Place::Vertex(0), &t).unwrap();
        // Only a uses the new facility, and only b travels: 3 to c. The total weight is 2t + 3.
        let over_total = |top: [i32; 2]| {
            let [top, bottom] = [top, [3, 2]].map(Polynomial::from_coefficients);
            t.image(&RationalFunction::new(top, bottom)).unwrap()
        };
        assert_eq!(travel.mean, Quantity::Exact(over_total([-9, 12])));
        assert_eq!((travel.share_served, travel.greatest), (over_total([5, -2]), 3.into()));
    }
}
