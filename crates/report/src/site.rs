//! The answer to `eval`.

use equiloc_explain::{Assessment, Missing, ScenarioScores, Scores};
use equiloc_solve::{Criterion, Evaluation, Instance, Objective, Place, Site, SolveError};

use crate::page::loss;
use crate::{Data, Page, Report, fields, record};

/// The clients are named above it.
const NO_VALUE: &str = "it needs a distance for no way, as from --unreachable D";

/// How good one site is.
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

    fn write_scores(&self, page: &mut Page, scores: &ScenarioScores) {
        let ScenarioScores { t, outcome, optimum, regret, relative_regret, .. } = scores;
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
            ("least G of any allowed site", optimum),
            ("regret", regret),
        ];
        for (label, value) in
            lines.into_iter().chain(relative_regret.iter().map(|r| ("relative regret", r)))
        {
            let value = page.number(value);
            page.line(1, label, &value);
        }
        page.left_out(1, &outcome.unreached);
        if !self.instance.existing().is_empty() {
            page.line(1, "share of demand served", &page.percent(&(&scores.share_served).into()));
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
        let (instance, Assessment { site, is_allowed, unreached, scores, .. }) =
            (self.instance, &self.assessment);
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
        let site = record! {"site": fields::site(instance, site), "allowed": *is_allowed};
        fields::objective(self.objective)
            .and(fields::conditions(instance, self.objective.measure()))
            .and(site)
            .and(fields::unreached(instance, unreached))
            .and(scores)
    }

    fn write(&self, page: &mut Page) {
        let site = page.place(self.instance, &self.assessment.site);
        page.heading(&format!("Site: {site}"));
        let Assessment { is_allowed, unreached, .. } = &self.assessment;
        if !is_allowed {
            let reason = match self.assessment.site {
                Place::Vertex(vertex) if self.instance.allows(&Site::Vertex(vertex)) => {
                    "it leaves clients with no way"
                }
                _ => "it is no candidate, so its regret may be negative",
            };
            page.line(1, "not allowed", reason);
        }
        page.unreached(self.instance, unreached);
        if let Some(position) = page.position(self.instance, &self.assessment.site) {
            page.line(1, "position", &position);
        }
        page.line(1, "objective", &page.objective(self.objective));
        page.conditions(self.instance, self.objective.measure());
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
                        SolveError::Unreached { .. } => NO_VALUE.to_owned(),
                        other => other.to_string(),
                    };
                    page.line(1, &format!("no {}", label(criterion)), &page.name(&reason));
                }
            }
            Scores::At(scores) => self.write_scores(page, scores),
        }
    }
}
