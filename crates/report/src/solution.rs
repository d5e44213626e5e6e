//! The answer to `solve`.

use equiloc_explain::{Advice, Missing};
use equiloc_solve::{Criterion, Instance, Objective, Place, Solution, Solver};

use crate::optima::{self, Optima, Row};
use crate::table::Table;
use crate::{Data, Page, Report, Sites, explanation, fields, record};

/// The solutions for one or more criteria.
///
/// In JSON, the answer to one criterion is an object with `value` and `optima`; several are named by
/// criterion.
pub struct SolutionReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    solutions: &'a [(Criterion, Solution)],
    advice: Option<&'a Advice>,
}

impl<'a> SolutionReport<'a> {
    /// The report of bare solutions that this solver gave.
    pub fn new(solver: &'a Solver, solutions: &'a [(Criterion, Solution)]) -> Self {
        Self { instance: solver.instance(), objective: solver.objective(), solutions, advice: None }
    }

    /// The report of advice for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, advice: &'a Advice) -> Self {
        Self { instance, objective, solutions: &advice.solutions, advice: Some(advice) }
    }

    fn missing(&self) -> &'a [Missing] {
        self.advice.map_or(&[], |advice| &advice.missing)
    }

    fn optima(&self) -> Vec<Optima<'a>> {
        let optima = |(index, (criterion, solution)): (usize, &'a (Criterion, Solution))| {
            let rows = solution.optima.iter().enumerate().map(|(k, optimum)| {
                let travel = self.advice.and_then(|own| own.travels.get(index)?.get(k));
                let share_served = travel.map(|travel| travel.share_served.clone());
                Row {
                    place: optimum.place.clone(),
                    worst: &optimum.worst_scenarios,
                    travel,
                    share_served,
                }
            });
            Optima {
                criterion,
                value: &solution.value,
                rows: rows.collect(),
                is_proven: None,
                today: self.advice.and_then(|own| own.todays.get(index)?.as_ref()),
                cost_of_equality: self
                    .advice
                    .and_then(|own| own.costs_of_equality.get(index)?.as_ref()),
                explanation: self.advice.and_then(|own| own.explanations.get(index)),
            }
        };
        self.solutions.iter().enumerate().map(optima).collect()
    }

    fn solution_data(&self, optima: &Optima) -> Data {
        let (instance, Optima { criterion, value, rows, today, explanation, .. }) =
            (self.instance, optima);
        let optimum = |Row { place, worst, travel, .. }: &Row| {
            fields::place(instance, place)
                .and(record! {"worst_scenarios": fields::scenarios(instance, worst)})
                .and_some("travel", travel.map(|travel| fields::travel(instance, travel)))
        };
        fields::question(instance, self.objective, criterion, 1)
            .and(record! {"value": *value, "optima": rows.iter().map(optimum).collect::<Data>()})
            .and_some("today", today.map(|today| fields::travel(instance, today)))
            .and_some("explanation", explanation.map(|own| explanation::data(instance, own)))
    }

    fn write_solution(&self, page: &mut Page, optima: &Optima) {
        let (instance, Optima { criterion, value, rows, today, .. }) = (self.instance, optima);
        optima.write_start(page, instance, self.objective);
        page.conditions(instance, self.objective, 1);
        let value = page.value(value, instance, self.objective, criterion);
        page.line(1, "value", &value);
        for Row { place, worst, travel, .. } in rows {
            let site = page.place(instance, place);
            page.line(1, "site", &site);
            page.details(2, instance, place);
            page.worst_at(2, instance, criterion, worst);
            let is_long = matches!(place, Place::Segment { start, end, .. } if start != end);
            let is_told = today.is_some() && rows.len() == 1 && !is_long;
            let label = if is_long { "distance to its start" } else { "distance" };
            travel
                .filter(|_| !is_told)
                .inspect(|own| page.travel((2, label), instance, worst, own));
        }
        optima.write_end(page, instance, self.objective);
    }
}

impl Report for SolutionReport<'_> {
    fn to_data(&self) -> Data {
        let each = self.optima().into_iter().map(|own| (own.criterion, self.solution_data(&own)));
        fields::by_criterion(each.collect(), self.missing())
    }

    fn write(&self, page: &mut Page) {
        let (instance, all) = (self.instance, self.optima());
        page.fit_to(instance);
        all.iter()
            .take(optima::shown_count(instance, all.len()))
            .for_each(|own| self.write_solution(page, own));
        page.missing(
            instance,
            self.objective,
            optima::shown_missing(instance, all.len(), self.missing()),
        );
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        let (instance, all) = (self.instance, self.optima());
        page.fit_to(instance);
        let mut notes = page.condition_notes(instance, self.objective, 1);
        notes.extend(page.missing_notes(optima::shown_missing(
            instance,
            all.len(),
            self.missing(),
        )));
        optima::tables(page, (instance, self.objective), &all, notes)
    }

    fn sites(&self) -> Option<Sites> {
        Some(optima::sites(self.instance, &self.optima()))
    }
}
