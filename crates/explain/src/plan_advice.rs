//! Plans of several facilities, with what they mean.

use equiloc_exact::Rational;
use equiloc_solve::{Criterion, Planner, Plans, RankedPlan, SolveError};

use crate::criteria::{Missing, USUAL, ask_each};
use crate::explanation::{Explanation, times_to_explain};
use crate::subject::Subject;
use crate::today::{ask_today, unstoppable};
use crate::travel::Travel;

/// All that `solve` shows for several facilities.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlanAdvice {
    /// The solution of each criterion that has one.
    pub solutions: Vec<(Criterion, PlanSolution)>,
    /// The other criteria.
    pub missing: Vec<Missing>,
}

/// The best plan for one criterion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlanSolution {
    /// It has one entry.
    pub plans: Plans,
    /// What the clients travel in its first worst scenario.
    pub travel: Travel,
    /// The same with no new facility, if the existing ones reach every client.
    pub today: Option<Travel>,
    /// The share of the demand that each site serves there, unless that scenario is irrational.
    pub shares_served: Option<Vec<Rational>>,
    /// Once it is [`explained`](PlanAdvice::explained).
    pub explanation: Option<Explanation>,
}

impl PlanAdvice {
    /// Solves for one criterion, or else for minmax and, unless it is refused, regret.
    pub fn new(planner: &Planner, criterion: Option<Criterion>) -> Result<Self, SolveError> {
        let (solutions, missing) = ask_each(criterion, USUAL, |criterion| {
            let plans = planner.solve(criterion)?;
            let RankedPlan { sites, worst_scenarios, .. } = &plans.entries[0];
            let t = &worst_scenarios[0].start;
            let travel = Travel::of(&Subject::plan(planner, sites)?, t)?;
            let shares_served =
                t.to_rational().map(|t| planner.shares_served(sites, &t)).transpose()?;
            let today = ask_today(&unstoppable(planner.solver())?, |today| Travel::of(today, t))?;
            Ok(PlanSolution { plans, travel, today, shares_served, explanation: None })
        })?;
        Ok(Self { solutions, missing })
    }

    /// Adds the explanations: in each given scenario, or in the one of a static problem.
    pub fn explained(mut self, planner: &Planner) -> Result<Self, SolveError> {
        for (criterion, solution) in &mut self.solutions {
            let (plan, times) =
                (&solution.plans.entries[0].sites, times_to_explain(planner.solver(), criterion));
            solution.explanation = Some(Explanation::of_plan(planner, plan, times)?);
        }
        Ok(self)
    }
}
