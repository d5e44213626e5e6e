//! The answers to `solve` and `rank` for several facilities.

use equiloc_exact::Algebraic;
use equiloc_explain::{PlanAdvice, PlanSolution};
use equiloc_solve::{Criterion, Instance, Objective, Place, Planner, Plans, RankedPlan};

use crate::page::Table;
use crate::ranking::ranked;
use crate::sites::Cell;
use crate::{Data, Page, Report, Sites, explanation, fields, record};

/// The best plan for one or more criteria.
pub struct PlanReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    advice: &'a PlanAdvice,
}

/// The best plans for one criterion.
pub struct PlanRankingReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    criterion: &'a Criterion,
    plans: &'a Plans,
}

/// A warning, if the planner's objective is beyond proof. `spell` writes an option with its value.
pub fn beyond_proof(planner: &Planner, spell: impl Fn(&str, &str) -> String) -> Option<String> {
    let instead = planner.provable_instead()?;
    let lambda = instead.lambda()?.to_string();
    let options =
        [("objective", instead.name()), ("lambda", &lambda), ("with", instead.measure().name())];
    Some(format!(
        "a proof for this objective must try nearly every plan, and there are far too many; \
         {} or Ctrl-C gives the best plan found, and the mix {} bounds far better",
        spell("time-limit", "60"),
        options.map(|(option, value)| spell(option, value)).join(" ")
    ))
}

/// The question, and whether its answer is `proven`. If not, the `lower` and `upper` bounds.
fn question(
    instance: &Instance,
    objective: &Objective,
    criterion: &Criterion,
    plans: &Plans,
) -> Data {
    let bound = |end: usize| plans.bounds.as_ref().map(|bounds| &bounds[end]);
    fields::criterion(instance, criterion)
        .and(fields::objective(objective))
        .and(fields::conditions(instance, objective.measure(), plans.entries[0].sites.len()))
        .and(record! {"proven": plans.bounds.is_none()})
        .and_some("lower", bound(0))
        .and_some("upper", bound(1))
}

/// What the value of an entry is called. Without a proof it is only a bound.
fn value_name(plans: &Plans) -> &'static str {
    if plans.bounds.is_none() { "value" } else { "upper" }
}

fn write_conditions(page: &mut Page, instance: &Instance, objective: &Objective, plans: &Plans) {
    page.conditions(instance, objective.measure(), plans.entries[0].sites.len());
    if let Some([lower, upper]) = &plans.bounds {
        let mut text = format!(
            "the search was stopped; the optimum is between {} and {}",
            page.figure(lower),
            page.figure(upper)
        );
        if upper.sign().is_gt() {
            text +=
                &format!(", a gap of {}", page.percent(&(&Algebraic::from(1) - &(lower / upper))));
        }
        page.line(1, "not proven", &text);
    }
}

impl<'a> PlanReport<'a> {
    /// The report of advice for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, advice: &'a PlanAdvice) -> Self {
        Self { instance, objective, advice }
    }

    fn solution_data(&self, criterion: &Criterion, solution: &PlanSolution) -> Data {
        let (instance, best) = (self.instance, &solution.plans.entries[0]);
        let site = |(index, &vertex): (usize, &usize)| {
            let share = solution.shares_served.as_ref().map(|shares| &shares[index]);
            fields::site(instance, &Place::Vertex(vertex)).and_some("share_served", share)
        };
        question(instance, self.objective, criterion, &solution.plans)
            .and_some("value", solution.plans.bounds.is_none().then_some(&best.value))
            .and(record! {
                "worst_scenarios": fields::scenarios(instance, &best.worst_scenarios),
                "plan": best.sites.iter().enumerate().map(site).collect::<Data>(),
                "travel": fields::travel(instance, &solution.travel),
            })
            .and_some("today", solution.today.as_ref().map(|today| fields::travel(instance, today)))
            .and_some(
                "explanation",
                solution.explanation.as_ref().map(|own| explanation::data(instance, own)),
            )
    }

    fn write_solution(&self, page: &mut Page, criterion: &Criterion, solution: &PlanSolution) {
        let (instance, best) = (self.instance, &solution.plans.entries[0]);
        page.problem_heading(instance, self.objective, criterion);
        solution
            .today
            .iter()
            .for_each(|today| page.before_and_after(instance, today, &solution.travel));
        write_conditions(page, instance, self.objective, &solution.plans);
        if solution.plans.bounds.is_none() {
            let value = page.number(&best.value);
            page.line(1, "value", &value);
        }
        if !matches!(criterion, Criterion::Static(_)) {
            let scenarios = page.scenarios(instance, &best.worst_scenarios);
            page.line(1, "worst at", &scenarios);
        }
        page.travel((1, "distance"), instance, &best.worst_scenarios, &solution.travel);
        let mut table = Table::new(["served", "site"]);
        for (index, &vertex) in best.sites.iter().enumerate() {
            let share = solution
                .shares_served
                .as_ref()
                .map(|shares| page.percent(&(&shares[index]).into()));
            let position =
                page.position(instance, &Place::Vertex(vertex)).map(|own| format!(" at {own}"));
            table.push([
                share.unwrap_or_default(),
                page.vertex(instance, vertex) + &position.unwrap_or_default(),
            ]);
        }
        page.table(&table);
        if let Some(explanation) = &solution.explanation {
            explanation::write(page, instance, self.objective, explanation);
        }
    }
}

impl Report for PlanReport<'_> {
    fn to_data(&self) -> Data {
        let each = self.advice.solutions.iter().map(|(c, own)| (c, self.solution_data(c, own)));
        fields::by_criterion(each.collect(), &self.advice.missing)
    }

    fn write(&self, page: &mut Page) {
        self.advice.solutions.iter().for_each(|(c, own)| self.write_solution(page, c, own));
        page.missing(self.instance, self.objective, &self.advice.missing);
    }

    fn sites(&self) -> Option<Sites> {
        let mut sites = Sites::new(self.instance);
        for (criterion, PlanSolution { plans, travel, shares_served, .. }) in &self.advice.solutions
        {
            for (index, &vertex) in plans.entries[0].sites.iter().enumerate() {
                let found = [
                    ("criterion", criterion.name().into()),
                    ("value", (&plans.entries[0].value).into()),
                    Cell::scenario(self.instance, &travel.t),
                    ("mean", (&travel.mean).into()),
                    ("greatest", (&travel.greatest).into()),
                    ("share_served", shares_served.as_ref().map(|shares| &shares[index]).into()),
                    ("proven", Cell::Flag(plans.bounds.is_none())),
                ];
                sites.push(self.instance, &Place::Vertex(vertex), found);
            }
        }
        Some(sites)
    }
}

impl<'a> PlanRankingReport<'a> {
    /// The report of a ranking for this instance, objective and criterion.
    pub fn of(
        instance: &'a Instance,
        objective: &'a Objective,
        criterion: &'a Criterion,
        plans: &'a Plans,
    ) -> Self {
        Self { instance, objective, criterion, plans }
    }

    fn ranked(&self) -> impl Iterator<Item = (usize, &RankedPlan)> {
        ranked(&self.plans.entries, |entry| &entry.value)
    }
}

impl Report for PlanRankingReport<'_> {
    fn to_data(&self) -> Data {
        let entry = |(rank, own): (usize, &RankedPlan)| {
            record! {"rank": rank}
                .and(fields::site_or_plan(self.instance, &Place::Vertex(own.sites[0]), &own.sites))
                .and_some(value_name(self.plans), Some(&own.value))
                .and(record! {"worst_scenarios": fields::scenarios(self.instance, &own.worst_scenarios)})
        };
        question(self.instance, self.objective, self.criterion, self.plans).and(record! {
            "ranking": self.ranked().map(entry).collect::<Data>(),
            "more_ties": self.plans.has_more_ties,
        })
    }

    fn write(&self, page: &mut Page) {
        let problem = page.problem(self.instance, self.objective, self.criterion);
        page.heading(&format!("The best plans for {problem}"));
        write_conditions(page, self.instance, self.objective, self.plans);
        let mut table = Table::new(["rank", value_name(self.plans), "plan"]);
        for (rank, entry) in self.ranked() {
            let (value, mut plan) =
                (page.figure(&entry.value), page.plan(self.instance, &entry.sites));
            if !matches!(self.criterion, Criterion::Static(_)) {
                plan += &format!(
                    "; worst at {}",
                    page.brief_scenarios(self.instance, &entry.worst_scenarios)
                );
            }
            table.push([rank.to_string(), value, plan]);
        }
        page.table(&table);
        if self.plans.has_more_ties {
            page.sentence(1, "More plans tie with the last.");
        }
    }

    fn sites(&self) -> Option<Sites> {
        let mut sites = Sites::new(self.instance);
        for (number, (rank, entry)) in (1..).zip(self.ranked()) {
            let found = [
                ("plan", Cell::Count(number)),
                ("rank", Cell::Count(rank)),
                ("criterion", self.criterion.name().into()),
                ("value", (&entry.value).into()),
                Cell::scenario(self.instance, &entry.worst_scenarios[0].start),
                ("proven", Cell::Flag(self.plans.bounds.is_none())),
            ];
            entry
                .sites
                .iter()
                .for_each(|&own| sites.push(self.instance, &Place::Vertex(own), found.clone()));
        }
        Some(sites)
    }
}
