//! The solver's exact answers, rounded to rationals that lose only a small part of the width.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{Criterion, Instance, MovingSite, Place, Site, Solution, Solver};
use equiloc_verify::rules::Scenario;

use crate::CertifyError;
use crate::convert::{checker_site, number};
use crate::rounding::approximate;

/// The worst scenarios of this many optima are the first that the lower bound tries.
const FIRST_OPTIMA: usize = 4;

pub(crate) struct Oracle<'a> {
    pub(crate) instance: &'a Instance,
    solver: &'a Solver<'a>,
    criterion: &'a Criterion,
    solution: &'a Solution,
    /// Moving a site or a time by this much changes a value by at most the loss allowed.
    site_error: Rational,
    time_error: Rational,
}

impl<'a> Oracle<'a> {
    /// Each rounding changes a value by at most `loss`.
    pub(crate) fn new(
        solver: &'a Solver<'a>,
        (criterion, solution): &'a (Criterion, Solution),
        loss: &Rational,
    ) -> Self {
        let (instance, (a, b)) = (solver.instance(), solver.objective().factors());
        let site_error = loss / (a + b);
        let time_error = &site_error / drift(instance);
        Self { instance, solver, criterion, solution, site_error, time_error }
    }

    /// A nearly optimal site.
    pub(crate) fn site(&self) -> Site {
        match &self.solution.optima[0].place {
            Place::Vertex(vertex) => Site::Vertex(*vertex),
            Place::Segment { edge, start, .. } => self.site_near(*edge, start),
        }
    }

    /// The times most likely to show that other sites are no better.
    pub(crate) fn first_times(&self) -> Vec<Rational> {
        if let Criterion::Static(t) = self.criterion {
            return vec![t.clone()];
        }
        let optima = self.solution.optima.iter().take(FIRST_OPTIMA);
        let worst = optima.flat_map(|optimum| &optimum.worst_scenarios);
        let worst = worst.flat_map(|range| [&range.start, &range.end]).map(|t| self.time_near(t));
        let (start, end) = self.instance.interval();
        [start.clone(), end.clone()].into_iter().chain(worst).collect()
    }

    /// A time at which a site is nearly at its worst.
    pub(crate) fn worst_time(&self, site: &Site) -> Result<Rational, CertifyError> {
        if let Criterion::Static(t) = self.criterion {
            return Ok(t.clone());
        }
        let evaluation = self.solver.evaluate(site, self.criterion)?;
        Ok(self.time_near(&evaluation.worst_scenarios[0].start))
    }

    pub(crate) fn scenario(&self, t: &Rational) -> Result<Scenario, CertifyError> {
        let rival = (*self.criterion == Criterion::Regret).then(|| self.rival(t)).transpose()?;
        Ok(Scenario { t: number(t), rival: rival.map(|site| checker_site(self.instance, &site)) })
    }

    /// A site that nearly attains G* at a time of the interval.
    fn rival(&self, t: &Rational) -> Result<Site, CertifyError> {
        let mut sites = self.solver.optimum()?.pieces.iter().flat_map(|piece| &piece.sites);
        let current = sites.find(|site| site.scenarios.end.cmp_rational(t).is_ge());
        Ok(match &current.expect("the pieces of G* cover the interval").site {
            MovingSite::Vertex(vertex) => Site::Vertex(*vertex),
            MovingSite::OnEdge { edge, offset } => {
                let offset = offset.value_at(t).expect("a site has no pole while it is optimal");
                self.site_near(*edge, &offset.into())
            }
        })
    }

    fn site_near(&self, edge: usize, offset: &Algebraic) -> Site {
        let ends = &self.instance.edges()[edge];
        match approximate(offset, &self.site_error, [&Rational::zero(), &ends.length]) {
            offset if offset.is_zero() => Site::Vertex(ends.from),
            offset if offset == ends.length => Site::Vertex(ends.to),
            offset => Site::OnEdge { edge, offset },
        }
    }

    fn time_near(&self, t: &Algebraic) -> Rational {
        approximate(t, &self.time_error, self.instance.interval().into())
    }
}

/// A positive bound on how fast G or regret changes with t, over a + b.
///
/// In the course of a span the shares move at a total speed of at most 2(W₀ + W₁)/min(W₀, W₁). For
/// each unit of that, M moves by at most the longest distance, F by twice that, and regret by
/// twice as much again.
fn drift(instance: &Instance) -> Rational {
    let times = instance.times();
    let total = |k: usize| instance.vertices().iter().map(|v| &v.weights[k]).sum::<Rational>();
    let length: Rational = instance.edges().iter().map(|edge| &edge.length).sum();
    let speed = |k: usize| {
        let (first, last) = (total(k - 1), total(k));
        (&first + &last) / first.min(last) / (&times[k] - &times[k - 1])
    };
    let fastest = (1..times.len()).map(speed).max().unwrap_or_default();
    Rational::from(8) * length * fastest + Rational::one()
}
