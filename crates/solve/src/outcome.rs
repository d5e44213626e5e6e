//! What one site means for the clients in one scenario.

use equiloc_exact::{Algebraic, Integer, Rational, RationalFunction};

use crate::answer::{Outcome, Place, ScenarioValues};
use crate::error::SolveError;
use crate::model::{Measure, Site};
use crate::scope::locate;
use crate::screened::formulas_at;
use crate::solver::Solver;

impl Solver<'_> {
    /// M, the mean absolute deviation and G of one site in one scenario.
    pub fn values_at(&self, site: &Site, t: &Rational) -> Result<ScenarioValues, SolveError> {
        let (offset, formulas) = self.formulas(&site.clone().into(), t, &[Measure::Mad])?;
        let value = |k: usize| {
            let value = offset.to_rational().and_then(|x| formulas[k].value_at(&x));
            value.expect("a polynomial has a value at a rational")
        };
        Ok(ScenarioValues { objective: value(0), mean: value(1), deviation: value(2) })
    }

    /// The figures that describe the distances from the start of a place, in one scenario.
    pub fn outcome(&self, place: &Place, t: &Rational) -> Result<Outcome, SolveError> {
        let measures = [Measure::Mad, Measure::Centre, Measure::MeanDifference];
        let (offset, formulas) = self.formulas(place, t, &measures)?;
        let [objective, mean, deviation, greatest] =
            [0, 1, 2, 3].map(|k| offset.image(&formulas[k]).expect("a polynomial has no pole"));
        let gini = match mean.sign().is_eq() {
            true => 0.into(),
            false => {
                offset.image(&(&formulas[4] / (&formulas[1] + &formulas[1]))).expect("M is not 0")
            }
        };
        Ok(Outcome { objective, mean, deviation, greatest, gini })
    }

    /// The offset of a place's start, and as functions of it there: G, M, and each measure.
    fn formulas(
        &self,
        place: &Place,
        t: &Rational,
        measures: &[Measure],
    ) -> Result<(Algebraic, Vec<RationalFunction>), SolveError> {
        let mut problems = vec![self.instant(t)?];
        let (lot, [offset, _]) = locate(self.instance(), place)?;
        problems.push(problems[0].with_objective([1, 0], Measure::Mad));
        for measure in measures {
            problems.push(problems[0].with_objective([0, 1], measure.clone()));
        }
        let formulas = formulas_at(&problems, (lot, &*self.view(lot)?, &offset), self.monitor())?;
        Ok((offset, formulas))
    }

    /// The least and the greatest share of the demand that a new facility serves, over the sites of
    /// a place and in one scenario. It serves the clients to whom it is strictly nearer than every
    /// existing one.
    pub fn share_served(&self, place: &Place, t: &Rational) -> Result<[Rational; 2], SolveError> {
        let (problem, (lot, ends)) = (self.instant(t)?, locate(self.instance(), place)?);
        if problem.caps.is_none() {
            return Ok([Rational::one(), Rational::one()]);
        }
        let (view, span) = (self.view(lot)?, &problem.spans[0]);
        let compare = |offset: &Integer, end: usize| {
            ends[end].cmp_rational(&problem.network.unscaled(offset)).reverse()
        };
        // A client is lost on a closed range of offsets, so at one offset losses come before gains.
        let (mut served, mut changes) = (span.totals[0].clone(), Vec::new());
        for (client, [weight, _]) in span.weights.iter().enumerate() {
            let [first, last] = view.unserved(client).expect("there are existing facilities");
            if first > last || compare(&last, 0).is_lt() || compare(&first, 1).is_gt() {
                continue;
            }
            match compare(&first, 0).is_le() {
                true => served -= weight,
                false => changes.push((first, false, -weight)),
            }
            changes.extend(compare(&last, 1).is_lt().then(|| (last, true, weight.clone())));
        }
        changes.sort();
        let (mut least, mut most) = (served.clone(), served.clone());
        for (_, _, change) in changes {
            served += change;
            (least, most) = (least.min(served.clone()), most.max(served.clone()));
        }
        Ok([least, most].map(|weight| Rational::new(weight, span.totals[0].clone())))
    }

    /// The shortest distance from a site to each vertex.
    pub fn distances(&self, site: &Site) -> Result<Vec<Rational>, SolveError> {
        locate(self.instance(), &site.clone().into())?;
        Ok(self.problem().network.distances_from_site(site))
    }

    /// The distance from each vertex to its nearest facility, with the new one at this site.
    pub fn travelled(&self, site: &Site) -> Result<Vec<Rational>, SolveError> {
        let distances = self.distances(site)?;
        Ok(match self.instance().existing() {
            [] => distances,
            existing => {
                let caps = self.problem().network.distances_from(existing);
                caps.zip(distances).map(|(cap, distance)| cap.min(distance)).collect()
            }
        })
    }
}
