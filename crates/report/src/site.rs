//! The answer to `eval`.

use equiloc_exact::{Algebraic, Rational};
use equiloc_explain::{Assessment, Missing, ScenarioScores, Scores};
use equiloc_solve::{Criterion, Evaluation, Instance, Objective, Outcome, Place, Site, SolveError};

use crate::page::loss;
use crate::{Data, Page, Report, fields, record};

/// The clients are named above it.
const NO_VALUE: &str = "it needs a distance for no way, as from --unreachable D";

/// How good one site is, or one plan.
pub struct SiteReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    assessment: Assessment,
}

impl<'a> SiteReport<'a> {
    /// The report of a site's assessment for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, assessment: Assessment) -> Self {
        Self { instance, objective, assessment }
    }

    /// `further` are lines on the optimum, if that is known.
    fn write_outcome(
        &self,
        page: &mut Page,
        (t, outcome, share_served): (&Rational, &Outcome, &Rational),
        further: &[(&str, &Algebraic)],
    ) {
        let scenario = match self.instance.scenario_name(t) {
            Some(name) => page.name(name),
            None => page.scenario(self.instance, &t.into()),
        };
        page.line(1, "scenario", &scenario);
        let lines = [
            ("mean distance M", &outcome.mean),
            ("mean absolute deviation", &outcome.deviation),
            ("greatest distance", &outcome.greatest),
            ("Gini index", &outcome.gini),
            ("objective G", &outcome.objective),
        ];
        for (label, value) in lines.iter().chain(further) {
            let value = page.number(value);
            page.line(1, label, &value);
        }
        page.left_out(1, &outcome.unreached);
        if !self.instance.existing().is_empty() {
            page.line(1, "share of demand served", &page.percent(&share_served.into()));
        }
    }

    fn write_scores(&self, page: &mut Page, scores: &ScenarioScores) {
        let ScenarioScores { t, outcome, share_served, optimum, regret, relative_regret, .. } =
            scores;
        let least = if self.assessment.plan.is_empty() {
            "least G of any allowed site"
        } else {
            "least G of any allowed plan"
        };
        let mut further = vec![(least, optimum), ("regret", regret)];
        further.extend(relative_regret.iter().map(|own| ("relative regret", own)));
        self.write_outcome(page, (t, outcome, share_served), &further);
    }

    fn write_heading(&self, page: &mut Page) {
        let Assessment { site, plan, is_allowed, unreached, .. } = &self.assessment;
        let title = match plan.is_empty() {
            true => format!("Site: {}", page.place(self.instance, site)),
            false => format!("Plan: {}", page.plan(self.instance, plan)),
        };
        page.heading(&title);
        if !is_allowed {
            let allows = |&vertex: &usize| self.instance.allows(&Site::Vertex(vertex));
            let reason = match site {
                Place::Vertex(last) if allows(last) && plan.iter().all(allows) => {
                    "it leaves clients with no way"
                }
                _ if plan.is_empty() => "it is no candidate, so its regret may be negative",
                _ => "a site is no candidate, so its regret may be negative",
            };
            page.line(1, "not allowed", reason);
        }
        page.unreached(self.instance, unreached);
        if let Some(position) = page.position(self.instance, site).filter(|_| plan.is_empty()) {
            page.line(1, "position", &position);
        }
    }
}

fn label(criterion: &Criterion) -> String {
    match criterion {
        Criterion::Static(_) => "value".to_owned(),
        _ => format!("worst {}", loss(criterion).as_deref().unwrap_or("value")),
    }
}

impl Report for SiteReport<'_> {
    fn to_data(&self) -> Data {
        let (
            instance,
            Assessment { site, plan, is_allowed, unreached, scores, without_optimum, .. },
        ) = (self.instance, &self.assessment);
        let worst = |Evaluation { value, worst_scenarios, .. }: &Evaluation| {
            record! {"value": value, "worst_scenarios": fields::scenarios(instance, worst_scenarios)}
        };
        let scores = match scores {
            Scores::Worst(all, missing) => {
                Data::Record(all.iter().map(|(c, e)| (c.name().into(), worst(e))).collect())
                    .and(fields::missing(missing))
            }
            Scores::At(scores) => fields::scenario(instance, &(&scores.t).into())
                .and(fields::outcome(&scores.outcome))
                .and(record! {
                    "optimum": &scores.optimum,
                    "regret": &scores.regret,
                    "relative-regret": scores.relative_regret.as_ref(),
                    "share_served": &scores.share_served,
                }),
        };
        let site = fields::site_or_plan(instance, site, plan).and(record! {"allowed": *is_allowed});
        let scores = match without_optimum {
            Some((t, own)) => fields::scenario(instance, &t.into())
                .and(fields::outcome(&own.outcome))
                .and(record! {"share_served": &own.share_served})
                .and(scores),
            None => scores,
        };
        fields::objective(self.objective)
            .and(fields::conditions(instance, self.objective.measure(), self.assessment.plan.len()))
            .and(site)
            .and(fields::unreached(instance, unreached))
            .and(scores)
    }

    fn write(&self, page: &mut Page) {
        self.write_heading(page);
        page.line(1, "objective", &page.objective(self.objective));
        page.conditions(self.instance, self.objective.measure(), self.assessment.plan.len());
        if let Some((t, own)) = &self.assessment.without_optimum {
            self.write_outcome(page, (t, &own.outcome, &own.share_served), &[]);
        }
        match &self.assessment.scores {
            Scores::Worst(all, missing) => {
                for (criterion, evaluation) in all {
                    let value = page.number(&evaluation.value);
                    page.line(1, &label(criterion), &value);
                    let scenarios = page.scenarios(self.instance, &evaluation.worst_scenarios);
                    page.line(2, "worst at", &scenarios);
                }
                for Missing { criterion, reason, .. } in missing {
                    let reason = match reason {
                        SolveError::Unreached { .. } | SolveError::PlanUnreached { .. } => {
                            NO_VALUE.to_owned()
                        }
                        other => other.to_string(),
                    };
                    let label = if self.assessment.without_optimum.is_some() {
                        "regret".to_owned()
                    } else {
                        label(criterion)
                    };
                    page.line(1, &format!("no {label}"), &page.name(&reason));
                }
            }
            Scores::At(scores) => self.write_scores(page, scores),
        }
    }
}
