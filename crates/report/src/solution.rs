//! The answer to `solve`.

use equiloc_explain::{Advice, Explanation, Missing, Quantity, Travel};
use equiloc_solve::{Criterion, Instance, Objective, Optimum, Place, Scenarios, Solution, Solver};

use crate::page::capital;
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
    explanations: &'a [Explanation],
}

impl<'a> SolutionReport<'a> {
    /// The report of bare solutions that this solver gave.
    pub fn new(solver: &'a Solver, solutions: &'a [(Criterion, Solution)]) -> Self {
        let (instance, objective) = (solver.instance(), solver.objective());
        Self { instance, objective, solutions, missing: &[], travels: &[], explanations: &[] }
    }

    /// The report of advice for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, advice: &'a Advice) -> Self {
        let Advice { solutions, missing, travels, explanations, .. } = advice;
        Self { instance, objective, solutions, missing, travels, explanations }
    }

    /// The optima of the solution with this index.
    fn optima(&self, index: usize) -> impl Iterator<Item = (&Optimum, Option<&Travel>)> {
        let travel = move |k: usize| self.travels.get(index)?.get(k);
        self.solutions[index].1.optima.iter().zip((0..).map(travel))
    }

    fn solution_data(&self, index: usize) -> Data {
        let (instance, (criterion, solution)) = (self.instance, &self.solutions[index]);
        let optimum = |(optimum, travel): (&Optimum, Option<&Travel>)| {
            let worst = fields::scenarios(instance, &optimum.worst_scenarios);
            fields::place(instance, &optimum.place)
                .and(record! {"worst_scenarios": worst})
                .and_some("travel", travel.map(|travel| self.travel_data(travel)))
        };
        let optima: Data = self.optima(index).map(optimum).collect();
        let explanation = self.explanations.get(index).map(|e| explanation::data(instance, e));
        fields::criterion(instance, criterion)
            .and(fields::objective(self.objective))
            .and(fields::conditions(instance, self.objective.measure()))
            .and(record! {"value": &solution.value, "optima": optima})
            .and_some("explanation", explanation)
    }

    fn travel_data(&self, travel: &Travel) -> Data {
        let Travel { t, mean, greatest, share_served, share_range, .. } = travel;
        let mean = match mean {
            Quantity::Exact(mean) => mean.into(),
            Quantity::Approximate(mean) => Data::Approximate(mean.clone()),
        };
        fields::scenario(self.instance, t)
            .and(record! {"mean": mean, "greatest": greatest, "share_served": share_served})
            .and_some("share_range", share_range.as_ref().map(<[_; 2]>::each_ref))
            .and(fields::left_out(&travel.unreached))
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

    fn write_travel(&self, page: &mut Page, optimum: &Optimum, travel: &Travel) {
        let mean = match &travel.mean {
            Quantity::Exact(mean) => page.figure(mean),
            Quantity::Approximate(mean) => format!("about {}", page.approximate(mean)),
        };
        let mut label = "distance".to_owned();
        if matches!(&optimum.place, Place::Segment { start, end, .. } if start != end) {
            label += " to its start";
        }
        if !matches!(&optimum.worst_scenarios[..], [only] if only.start == only.end) {
            let first = Scenarios { start: travel.t.clone(), end: travel.t.clone() };
            label += &format!(" at {}", page.brief_scenarios(self.instance, &[first]));
        }
        let greatest = page.figure(&travel.greatest);
        page.line(2, &label, &format!("mean {mean}, greatest {greatest}"));
        page.left_out(2, &travel.unreached);
        if !self.instance.existing().is_empty() {
            let share = match &travel.share_range {
                Some(range) => range.each_ref().map(|end| page.percent(&end.into())).join(" to "),
                None => page.percent(&travel.share_served),
            };
            page.line(2, "share of demand served", &share);
        }
    }
}

impl Report for SolutionReport<'_> {
    fn to_data(&self) -> Data {
        if self.solutions.len() == 1 && self.missing.is_empty() {
            return self.solution_data(0);
        }
        let named = self.solutions.iter().enumerate();
        Data::Record(named.map(|(k, s)| (s.0.name().into(), self.solution_data(k))).collect())
            .and(fields::missing(self.missing))
    }

    fn write(&self, page: &mut Page) {
        let heading = |page: &mut Page, criterion: &Criterion| {
            let problem = page.problem(self.instance, self.objective, criterion);
            page.heading(&capital(&problem));
        };
        for (index, (criterion, solution)) in self.solutions.iter().enumerate() {
            heading(page, criterion);
            let value = page.number(&solution.value);
            page.conditions(self.instance, self.objective.measure());
            page.line(1, "value", &value);
            for (optimum, travel) in self.optima(index) {
                self.write_optimum(page, criterion, optimum);
                travel.inspect(|travel| self.write_travel(page, optimum, travel));
            }
            if let Some(explanation) = self.explanations.get(index) {
                explanation::write(page, self.instance, self.objective, explanation);
            }
        }
        for Missing { criterion, reason, .. } in self.missing {
            heading(page, criterion);
            page.line(1, "missing", &page.name(&reason.to_string()));
        }
    }

    fn sites(&self) -> Option<Sites> {
        let mut sites = Sites::new(self.instance);
        for (index, (criterion, solution)) in self.solutions.iter().enumerate() {
            for (optimum, travel) in self.optima(index) {
                let mean = travel.map(|travel| match &travel.mean {
                    Quantity::Exact(mean) => Cell::from(mean),
                    Quantity::Approximate(mean) => mean.into(),
                });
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
