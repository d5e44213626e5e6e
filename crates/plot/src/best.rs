//! The best sites for a criterion: all optimal ones for one facility, or one plan for several.

use equiloc_exact::Algebraic;
use equiloc_solve::{Criterion, Place, Planner, RankedPlan, SolveError, Solver};

use crate::names::Names;
use crate::svg::{Text, plain};

/// What a figure asks.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(crate) solver: &'a Solver<'a>,
    /// For several facilities.
    pub(crate) planner: Option<&'a Planner<'a>>,
}

pub(crate) struct Best {
    pub(crate) value: Algebraic,
    pub(crate) places: Vec<Place>,
    /// The same places, if they are one plan.
    pub(crate) plan: Option<Vec<usize>>,
    /// The first worst scenario of the first optimum.
    pub(crate) worst: Algebraic,
    is_proven: bool,
}

impl Question<'_> {
    pub(crate) fn best(self, criterion: &Criterion) -> Result<Best, SolveError> {
        let Some(planner) = self.planner else {
            let solution = self.solver.solve(criterion)?;
            let worst = solution.optima[0].worst_scenarios[0].start.clone();
            let places = solution.optima.into_iter().map(|optimum| optimum.place).collect();
            return Ok(Best { value: solution.value, places, plan: None, worst, is_proven: true });
        };
        let mut plans = planner.solve(criterion)?;
        let RankedPlan { sites, value, worst_scenarios, .. } = plans.entries.remove(0);
        let (places, worst) =
            (sites.iter().copied().map(Place::Vertex).collect(), worst_scenarios[0].start.clone());
        Ok(Best { value, places, plan: Some(sites), worst, is_proven: plans.bounds.is_none() })
    }

    pub(crate) fn title(self, names: &Names) -> Text {
        let start = self.planner.map_or("Optimal sites: ".to_owned(), |own| {
            format!("The best plan of {}: ", own.facilities())
        });
        plain(start) + names.objective()
    }
}

impl Best {
    /// `at Tamale`, `at Tamale and 2 other places`, or `a plan of 3`.
    pub(crate) fn describe(&self, names: &Names) -> Text {
        match &self.plan {
            Some(plan) if self.is_proven => plain(format!("a plan of {}", plan.len())),
            Some(plan) => plain(format!("a plan of {} that is not proven best", plan.len())),
            None => names.places(&self.places.iter().collect::<Vec<_>>()),
        }
    }
}
