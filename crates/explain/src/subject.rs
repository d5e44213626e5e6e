//! What is explained: one site, or a plan of several.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{Criterion, Evaluation, Place, Planner, Site, SolveError, Solver};

pub(crate) struct Subject<'a> {
    solver: &'a Solver<'a>,
    /// The site, as a place that is one point. For a plan it is the last.
    pub(crate) site: Place,
    /// Empty for one site.
    pub(crate) plan: Vec<usize>,
    /// For a plan: its planner, and a solver for which its other sites stand already.
    several: Option<(&'a Planner<'a>, Solver<'static>)>,
}

impl<'a> Subject<'a> {
    /// The start of a place.
    pub(crate) fn site(solver: &'a Solver, place: &Place) -> Self {
        let site = match place {
            Place::Vertex(_) => place.clone(),
            Place::Segment { edge, start, .. } => {
                Place::Segment { edge: *edge, start: start.clone(), end: start.clone() }
            }
        };
        Self { solver, site, plan: Vec::new(), several: None }
    }

    pub(crate) fn plan(planner: &'a Planner, plan: &[usize]) -> Result<Self, SolveError> {
        let several = Some((planner, planner.for_last_site(plan)?));
        let site = Place::Vertex(plan[plan.len() - 1]);
        Ok(Self { solver: planner.solver(), site, plan: plan.to_vec(), several })
    }

    /// The solver that gives its distances, when asked about its site.
    pub(crate) fn solver(&self) -> &Solver<'a> {
        self.several.as_ref().map_or(self.solver, |(_, beside)| beside)
    }

    /// The share of the demand that the new facilities serve.
    pub(crate) fn share_served(&self, t: &Rational) -> Result<Rational, SolveError> {
        match self.several {
            Some((planner, _)) => Ok(planner.shares_served(&self.plan, t)?.iter().sum()),
            None => self.solver.share_served(&self.site, t).map(|[share, _]| share),
        }
    }

    pub(crate) fn evaluate(&self, criterion: &Criterion) -> Result<Evaluation, SolveError> {
        match (&self.several, &self.site) {
            (Some((planner, _)), _) => planner.evaluate(&self.plan, criterion),
            (None, Place::Vertex(vertex)) => {
                self.solver.evaluate(&Site::Vertex(*vertex), criterion)
            }
            (None, Place::Segment { edge, start, .. }) => {
                self.solver.evaluate_on_edge(*edge, start, criterion)
            }
        }
    }

    /// Fails if G* would take too long for a question that did not name it.
    pub(crate) fn check_optimum_is_near(&self) -> Result<(), SolveError> {
        let instead = self.several.as_ref().and_then(|(planner, _)| planner.provable_instead());
        instead.map_or(Ok(()), |_| Err(SolveError::BeyondProof))
    }

    /// G* in one scenario.
    pub(crate) fn optimum(&self, t: &Rational) -> Result<Algebraic, SolveError> {
        match self.several {
            Some((planner, _)) => Ok(planner.optimum_at(t)?.into()),
            None => Ok(self.solver.solve(&Criterion::Static(t.clone()))?.value),
        }
    }

    pub(crate) fn is_allowed(&self) -> Result<bool, SolveError> {
        let site = match (&self.several, &self.site) {
            (Some((planner, _)), _) => return planner.allows(&self.plan),
            (None, &Place::Vertex(vertex)) => Site::Vertex(vertex),
            (None, &Place::Segment { edge, ref start, .. }) => {
                // An irrational offset is inside its edge, where all points are allowed or none.
                let middle =
                    || self.solver.instance().edges()[edge].length.midpoint(&Rational::zero());
                Site::OnEdge { edge, offset: start.to_rational().unwrap_or_else(middle) }
            }
        };
        Ok(self.solver.allows(&site))
    }
}
