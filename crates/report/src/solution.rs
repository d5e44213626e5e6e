//! The answer to `solve`.

use equiloc_explain::{Advice, Explanation, Missing, Travel};
use equiloc_solve::{Criterion, Instance, Objective, Optimum, Place, Solution, Solver};

use crate::sites::Cell;
use crate::{Data, Page, Report, Sites, explanation, fields, record};

/// The solutions for one or more criteria.
///
/// In JSON, the answer to one criterion is an object with `value` and `optima`; several are named by
/// criterion.
pub struct SolutionReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    solutions: &'a [(Criterion, Solution)],
    missing: &'a [Missing],
    travels: &'a [Vec<Travel>],
    todays: &'a [Option<Travel>],
    explanations: &'a [Explanation],
}

impl<'a> SolutionReport<'a> {
    /// The report of bare solutions that this solver gave.
    pub fn new(solver: &'a Solver, solutions: &'a [(Criterion, Solution)]) -> Self {
        let (instance, objective) = (solver.instance(), solver.objective());
        Self {
            instance,
            objective,
            solutions,
            missing: &[],
            travels: &[],
            todays: &[],
            explanations: &[],
        }
    }

    /// The report of advice for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, advice: &'a Advice) -> Self {
        let Advice { solutions, missing, travels, todays, explanations, .. } = advice;
        Self { instance, objective, solutions, missing, travels, todays, explanations }
    }

    /// The optima of the solution with this index.
    fn optima(&self, index: usize) -> impl Iterator<Item = (&Optimum, Option<&Travel>)> {
        let travel = move |k: usize| self.travels.get(index)?.get(k);
        self.solutions[index].1.optima.iter().zip((0..).map(travel))
    }

    fn today(&self, index: usize) -> Option<&Travel> {
        self.todays.get(index)?.as_ref()
    }

    fn solution_data(&self, index: usize) -> Data {
        let (instance, (criterion, solution)) = (self.instance, &self.solutions[index]);
        let optimum = |(optimum, travel): (&Optimum, Option<&Travel>)| {
            let worst = fields::scenarios(instance, &optimum.worst_scenarios);
            fields::place(instance, &optimum.place)
                .and(record! {"worst_scenarios": worst})
                .and_some("travel", travel.map(|travel| fields::travel(instance, travel)))
        };
        let optima: Data = self.optima(index).map(optimum).collect();
        let explanation = self.explanations.get(index).map(|e| explanation::data(instance, e));
        fields::criterion(instance, criterion)
            .and(fields::objective(self.objective))
            .and(fields::conditions(instance, self.objective.measure(), 1))
            .and(record! {"value": &solution.value, "optima": optima})
            .and_some("today", self.today(index).map(|today| fields::travel(instance, today)))
            .and_some("explanation", explanation)
    }

    fn write_optimum(&self, page: &mut Page, criterion: &Criterion, optimum: &Optimum) {
        let place = page.place(self.instance, &optimum.place);
        page.line(1, "site", &place);
        if let Some(position) = page.position(self.instance, &optimum.place) {
            page.line(2, "position", &position);
        }
        if !matches!(criterion, Criterion::Static(_)) {
            let scenarios = page.scenarios(self.instance, &optimum.worst_scenarios);
            page.line(2, "worst at", &scenarios);
        }
    }
}

impl Report for SolutionReport<'_> {
    fn to_data(&self) -> Data {
        let each =
            self.solutions.iter().enumerate().map(|(k, own)| (&own.0, self.solution_data(k)));
        fields::by_criterion(each.collect(), self.missing)
    }

    fn write(&self, page: &mut Page) {
        for (index, (criterion, solution)) in self.solutions.iter().enumerate() {
            page.problem_heading(self.instance, self.objective, criterion);
            let value = page.number(&solution.value);
            if let Some(today) = self.today(index) {
                page.before_and_after(self.instance, today, &self.travels[index][0]);
            }
            page.conditions(self.instance, self.objective.measure(), 1);
            page.line(1, "value", &value);
            for (optimum, travel) in self.optima(index) {
                self.write_optimum(page, criterion, optimum);
                let is_long =
                    matches!(&optimum.place, Place::Segment { start, end, .. } if start != end);
                let label = if is_long { "distance to its start" } else { "distance" };
                travel.inspect(|travel| {
                    page.travel((2, label), self.instance, &optimum.worst_scenarios, travel)
                });
            }
            if let Some(explanation) = self.explanations.get(index) {
                explanation::write(page, self.instance, self.objective, explanation);
            }
        }
        page.missing(self.instance, self.objective, self.missing);
    }

    fn sites(&self) -> Option<Sites> {
        let mut sites = Sites::new(self.instance);
        for (index, (criterion, solution)) in self.solutions.iter().enumerate() {
            for (optimum, travel) in self.optima(index) {
                let mean = travel.map(|travel| &travel.mean);
                let found = [
                    ("criterion", criterion.name().into()),
                    ("value", (&solution.value).into()),
                    Cell::scenario(self.instance, &optimum.worst_scenarios[0].start),
                    ("mean", mean.into()),
                    ("greatest", travel.map(|travel| &travel.greatest).into()),
                    ("share_served", travel.map(|travel| &travel.share_served).into()),
                ];
                sites.push(self.instance, &optimum.place, found);
            }
        }
        Some(sites)
    }
}
