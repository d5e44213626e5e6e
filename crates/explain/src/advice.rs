//! Solutions, with what their sites mean.

use equiloc_solve::{Criterion, Optimum, Solution, SolveError, Solver};

use crate::criteria::{Missing, USUAL, ask_each};
use crate::explanation::{Explanation, times_to_explain};
use crate::today::ask_today;
use crate::travel::Travel;

/// Each costs an exact pass over the network, and where no new site helps, every site is optimal.
const MOST_TRAVELS: usize = 100;

/// All that `solve` shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// The solution of each criterion that has one.
    pub solutions: Vec<(Criterion, Solution)>,
    /// The other criteria.
    pub missing: Vec<Missing>,
    /// For each solution, and each of its first 100 optima, the travel in its first worst scenario.
    pub travels: Vec<Vec<Travel>>,
    /// For each solution, the travel with no new facility, in the scenario of its first travel. There
    /// is none unless the existing facilities reach every client.
    pub todays: Vec<Option<Travel>>,
    /// For each solution that of its first optimum, once [`explained`](Self::explained).
    pub explanations: Vec<Explanation>,
}

impl Advice {
    /// Solves for one criterion, or else for minmax and, unless it is refused, regret.
    pub fn new(solver: &Solver, criterion: Option<Criterion>) -> Result<Self, SolveError> {
        let (solutions, missing) = ask_each(criterion, USUAL, |c| solver.solve(c))?;
        let travel = |o: &Optimum| Travel::new(solver, &o.place, &o.worst_scenarios[0].start);
        let travels: Vec<Vec<Travel>> = solutions
            .iter()
            .map(|(_, solution)| solution.optima.iter().take(MOST_TRAVELS).map(travel).collect())
            .collect::<Result<_, _>>()?;
        let today = |own: &Vec<Travel>| ask_today(solver, |today| Travel::of(today, &own[0].t));
        let todays = travels.iter().map(today).collect::<Result<_, _>>()?;
        Ok(Self { solutions, missing, travels, todays, explanations: Vec::new() })
    }

    /// Adds the explanations: in each given scenario, or in the one of a static problem.
    pub fn explained(self, solver: &Solver) -> Result<Self, SolveError> {
        let explain = |(criterion, solution): &(Criterion, Solution)| {
            Explanation::new(solver, &solution.optima[0].place, times_to_explain(solver, criterion))
        };
        let explanations = self.solutions.iter().map(explain).collect::<Result<_, _>>()?;
        Ok(Self { explanations, ..self })
    }
}
