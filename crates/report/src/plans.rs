//! The answer to `solve` for several facilities.

use equiloc_explain::{PlanAdvice, PlanSolution};
use equiloc_solve::{Criterion, Instance, Objective, Place};

use crate::optima::{self, Optima, Row};
use crate::table::{Cell, Table};
use crate::{Data, Page, Report, Sites, course, explanation, fields, own_columns, record, search};

/// The best plan for one or more criteria.
pub struct PlanReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    advice: &'a PlanAdvice,
}

impl<'a> PlanReport<'a> {
    /// The report of advice for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, advice: &'a PlanAdvice) -> Self {
        Self { instance, objective, advice }
    }

    fn optima(&self) -> Vec<Optima<'a>> {
        let optima = |(criterion, own): &'a (Criterion, PlanSolution)| {
            let best = &own.plans.entries[0];
            let row = |(index, &vertex): (usize, &usize)| Row {
                place: Place::Vertex(vertex),
                worst: &best.worst_scenarios,
                travel: Some(&own.travel),
                share_served: own.shares_served.as_ref().map(|shares| (&shares[index]).into()),
            };
            Optima {
                criterion,
                value: &best.value,
                rows: best.sites.iter().enumerate().map(row).collect(),
                is_proven: Some(own.plans.bounds.is_none()),
                today: own.today.as_ref(),
                cost_of_equality: own.cost_of_equality.as_ref(),
                explanation: own.explanation.as_ref(),
            }
        };
        self.advice.solutions.iter().map(optima).collect()
    }

    fn solution_data(&self, optima: &Optima, solution: &PlanSolution) -> Data {
        let (instance, Optima { criterion, value, rows, today, explanation, .. }) =
            (self.instance, optima);
        let site = |row: &Row| {
            fields::site(instance, &row.place).and_some("share_served", row.share_served.as_ref())
        };
        fields::question(instance, self.objective, criterion, rows.len())
            .and(search::data(&solution.plans))
            .and_some("value", solution.plans.bounds.is_none().then_some(*value))
            .and(record! {
                "worst_scenarios": fields::scenarios(instance, rows[0].worst),
                "plan": rows.iter().map(site).collect::<Data>(),
                "travel": fields::travel(instance, &solution.travel),
            })
            .and_some("today", today.map(|today| fields::travel(instance, today)))
            .and_some("explanation", explanation.map(|own| explanation::data(instance, own)))
    }

    fn write_solution(&self, page: &mut Page, optima: &Optima, solution: &PlanSolution) {
        let (instance, Optima { criterion, value, rows, .. }) = (self.instance, optima);
        optima.write_start(page, instance, self.objective);
        page.conditions(instance, self.objective, rows.len());
        let (label, value) = match search::gap(page, &solution.plans) {
            Some(gap) => ("not proven", gap),
            None => ("value", page.value(value, instance, self.objective, criterion)),
        };
        page.line(1, label, &value);
        page.worst_at(1, instance, criterion, rows[0].worst);
        if optima.today.is_none() {
            page.travel((1, "distance"), instance, rows[0].worst, &solution.travel);
        }
        let sites = &solution.plans.entries[0].sites;
        let positions: Vec<_> =
            rows.iter().map(|row| course::position(instance, &row.place)).collect();
        let table = Table::new("plan", "")
            .column(
                "site",
                "site",
                sites.iter().map(|&own| Cell::Phrase(page.label(instance, own))),
            )
            .leading()
            .column(
                "share_served",
                "served",
                rows.iter().map(|row| row.share_served.clone().map(Cell::Share)),
            )
            .own_page_columns(
                page,
                &own_columns::at_sites(instance, sites.iter().map(|&own| [own])),
            )
            .position_columns(page, instance, &positions);
        page.table(&table);
        optima.write_end(page, instance, self.objective);
    }
}

impl Report for PlanReport<'_> {
    fn to_data(&self) -> Data {
        let each = self.optima().into_iter().zip(&self.advice.solutions);
        let each =
            each.map(|(optima, (criterion, own))| (criterion, self.solution_data(&optima, own)));
        fields::by_criterion(each.collect(), &self.advice.missing)
    }

    fn write(&self, page: &mut Page) {
        let (instance, all) = (self.instance, self.optima());
        page.fit_to(instance);
        let shown = all.iter().take(optima::shown_count(instance, all.len()));
        shown
            .zip(&self.advice.solutions)
            .for_each(|(optima, own)| self.write_solution(page, optima, &own.1));
        page.missing(
            instance,
            self.objective,
            optima::shown_missing(instance, all.len(), &self.advice.missing),
        );
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        let (instance, all) = (self.instance, self.optima());
        page.fit_to(instance);
        let facilities = all.first().map_or(2, |own| own.rows.len());
        let mut notes = page.condition_notes(instance, self.objective, facilities);
        notes.extend(
            self.advice.solutions.iter().filter_map(|(_, own)| search::note(page, &own.plans)),
        );
        notes.extend(page.missing_notes(optima::shown_missing(
            instance,
            all.len(),
            &self.advice.missing,
        )));
        optima::tables(page, (instance, self.objective), &all, notes)
    }

    fn sites(&self) -> Option<Sites> {
        Some(optima::sites(self.instance, &self.optima()))
    }
}
