//! The answer to `eval`.

use equiloc_exact::{Algebraic, Rational};
use equiloc_explain::{Assessment, Missing, ScenarioScores, Scores, only_scenario};
use equiloc_solve::{Criterion, Evaluation, Instance, Objective, Outcome, Place, Site, SolveError};

use crate::page::{has_worst, loss};
use crate::table::{Cell, Table};
use crate::{Data, Page, Report, fields, record, standings};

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
        further: &[(&str, &Algebraic, Criterion)],
    ) {
        let instance = self.instance;
        let scenario = match instance.scenario_name(t) {
            Some(name) => page.name(name),
            None => page.scenario(instance, &t.into()),
        };
        if only_scenario(instance).is_none() {
            page.line(1, "scenario", &scenario);
        }
        for today in self.assessment.standings.iter().flat_map(|own| &own.today).flatten() {
            let [mean, greatest] = [&today.mean, &today.greatest].map(|own| page.distance(own));
            page.line(1, "distance today", &format!("mean {mean}, greatest {greatest}"));
        }
        let distances = [
            ("mean distance M", &outcome.mean),
            ("mean absolute deviation", &outcome.deviation),
            ("greatest distance", &outcome.greatest),
        ];
        for (label, value) in distances {
            let value = page.exact_distance(value);
            page.line(1, label, &value);
        }
        let gini = page.number(&outcome.gini);
        page.line(1, "Gini index", &gini);
        for (label, value, criterion) in
            [("objective G", &outcome.objective, Criterion::Minmax)].iter().chain(further)
        {
            let value = page.value(value, instance, self.objective, criterion);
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
        let mut further =
            vec![(least, optimum, Criterion::Minmax), ("regret", regret, Criterion::Regret)];
        further.extend(
            relative_regret.iter().map(|own| ("relative regret", own, Criterion::RelativeRegret)),
        );
        self.write_outcome(page, (t, outcome, share_served), &further);
    }

    fn title(&self, page: &mut Page) -> String {
        match &self.assessment.plan[..] {
            [] => format!("Site: {}", page.place(self.instance, &self.assessment.site)),
            plan => format!("Plan: {}", page.plan(self.instance, plan)),
        }
    }

    fn label(&self, criterion: &Criterion) -> String {
        let name = loss(criterion).filter(|_| !matches!(criterion, Criterion::Static(_)));
        let name = name.as_deref().unwrap_or("value");
        if has_worst(self.instance, criterion) { format!("worst {name}") } else { name.to_owned() }
    }

    /// It beside today, in each scenario.
    fn scenarios_table(&self, page: &mut Page, caption: String) -> Option<Table> {
        let (instance, all) = (self.instance, self.assessment.standings.as_ref()?);
        let states =
            [("today", standings::of_today(all)), ("once built", standings::of_entry(all, 0))];
        let (states, groups): (Vec<_>, Vec<_>) = states
            .into_iter()
            .filter_map(|(state, own)| Some((state, standings::shown(instance, own?))))
            .unzip();
        let lines: Vec<_> = groups.concat().into_iter().map(Some).collect();
        let times: Vec<_> = groups
            .iter()
            .flatten()
            .map(|own| Cell::Phrase(page.bare_scenario(instance, &own.t.into())))
            .collect();
        let scenario = only_scenario(instance)
            .map_or_else(|| page.scenario_heading(instance), |_| String::new());
        let value = page.value_heading("value", instance, self.objective, &Criterion::Minmax);
        let table = Table::new("scenarios", caption)
            .in_groups(groups.iter().map(Vec::len))
            .group_column("state", if states.len() > 1 { " " } else { "" }, states)
            .column("scenario", scenario, times)
            .leading()
            .column("value", value, groups.iter().flatten().map(|own| &own.outcome.objective));
        Some(table.travel_columns(page, instance, &lines))
    }

    /// Its value under each criterion.
    fn scores_table(&self, page: &mut Page, caption: String) -> Table {
        let scores: Vec<(Criterion, &Algebraic, &[_])> = match &self.assessment.scores {
            Scores::Worst(all, _) => all
                .iter()
                .map(|(c, own)| (c.clone(), &own.value, &own.worst_scenarios[..]))
                .chain(
                    self.assessment
                        .without_optimum
                        .iter()
                        .map(|(_, own)| (Criterion::Minmax, &own.outcome.objective, &[][..])),
                )
                .collect(),
            Scores::At(own) => {
                let values =
                    [Some(&own.outcome.objective), Some(&own.regret), own.relative_regret.as_ref()];
                Criterion::ROBUST
                    .iter()
                    .zip(values)
                    .filter_map(|(c, own)| Some((c.clone(), own?, &[][..])))
                    .collect()
            }
        };
        let label = |(criterion, _, worst): &(Criterion, _, &[_])| {
            let name = if worst.is_empty() {
                loss(criterion).unwrap_or("value".into())
            } else {
                self.label(criterion)
            };
            Cell::Phrase(page.value_heading(&name, self.instance, self.objective, criterion))
        };
        let labels: Vec<Cell> = scores.iter().map(label).collect();
        let worst = |(criterion, _, worst): &(Criterion, _, &[_])| {
            (has_worst(self.instance, criterion) && !worst.is_empty())
                .then(|| Cell::Phrase(page.brief_scenarios(self.instance, worst)))
        };
        let missing = if let Scores::Worst(_, missing) = &self.assessment.scores {
            &missing[..]
        } else {
            &[]
        };
        Table::new("scores", caption)
            .column("score", "score", labels)
            .column("value", "value", scores.iter().map(|own| Cell::Exact(own.1.clone())))
            .column("worst_at", "worst at", scores.iter().map(worst).collect::<Vec<_>>())
            .noting(page.missing_notes(missing))
    }

    fn write_heading(&self, page: &mut Page) {
        let Assessment { site, plan, is_allowed, unreached, .. } = &self.assessment;
        let title = self.title(page);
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
        if plan.is_empty() {
            page.details(1, self.instance, site);
        }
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
        let all = self.assessment.standings.as_ref();
        fields::objective(self.objective)
            .and(fields::conditions(instance, self.objective, self.assessment.plan.len()))
            .and(site)
            .and(fields::unreached(instance, unreached))
            .and(scores)
            .and_some(
                "scenarios",
                standings::data(instance, all.and_then(|own| standings::of_entry(own, 0))),
            )
            .and_some("today", standings::data(instance, all.and_then(standings::of_today)))
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        page.fit_to(self.instance);
        let title = self.title(page);
        let scores =
            self.scores_table(page, format!("{title}, for the {}", page.objective(self.objective)));
        let conditions =
            page.condition_notes(self.instance, self.objective, self.assessment.plan.len());
        let scenarios = self.scenarios_table(page, "What the clients travel".to_owned());
        [scores.noting(conditions)].into_iter().chain(scenarios).collect()
    }

    fn write(&self, page: &mut Page) {
        page.fit_to(self.instance);
        self.write_heading(page);
        page.line(1, "objective", &page.objective(self.objective));
        page.conditions(self.instance, self.objective, self.assessment.plan.len());
        if let Some((t, own)) = &self.assessment.without_optimum {
            self.write_outcome(page, (t, &own.outcome, &own.share_served), &[]);
        }
        match &self.assessment.scores {
            Scores::Worst(all, missing) => {
                for (criterion, evaluation) in all {
                    let value =
                        page.value(&evaluation.value, self.instance, self.objective, criterion);
                    page.line(1, &self.label(criterion), &value);
                    page.worst_at(2, self.instance, criterion, &evaluation.worst_scenarios);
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
                        self.label(criterion)
                    };
                    page.line(1, &format!("no {label}"), &page.name(&reason));
                }
                let table = self.scenarios_table(page, String::new());
                table
                    .filter(|_| self.assessment.without_optimum.is_none())
                    .inspect(|own| page.table(own));
            }
            Scores::At(scores) => self.write_scores(page, scores),
        }
    }
}
