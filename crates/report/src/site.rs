//! The answer to `eval`.

use equiloc_exact::Rational;
use equiloc_solve::{Criterion, Evaluation, Instance, Objective, Site, SolveError, Solver};
use serde_json::{Value, json};

use crate::{Page, Report, json};

/// How good one site is.
pub struct SiteReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    site: Site,
    measures: Measures,
}

enum Measures {
    /// By criterion: its JSON field, its label, and its value.
    Worst(Vec<(&'static str, &'static str, Evaluation)>),
    /// In one scenario, likewise.
    At(Rational, Vec<(&'static str, &'static str, Rational)>),
}

impl<'a> SiteReport<'a> {
    /// Evaluates a site: its worst value and worst regret, or its M, F, G and regret at one t.
    pub fn new(solver: &'a Solver, site: Site, at: Option<Rational>) -> Result<Self, SolveError> {
        let measures = match at {
            None => Measures::Worst(vec![
                ("minmax", "worst value", solver.evaluate(&site, &Criterion::Minmax)?),
                ("regret", "worst regret", solver.evaluate(&site, &Criterion::Regret)?),
            ]),
            Some(t) => {
                let values = solver.values_at(&site, &t)?;
                let optimum = solver.solve(&Criterion::Static(t.clone()))?.value.to_rational();
                let optimum = optimum.expect("a static optimum at a rational t is rational");
                let regret = &values.objective - &optimum;
                let measures = vec![
                    ("mean", "mean distance M", values.mean),
                    ("mad", "mean absolute deviation F", values.deviation),
                    ("value", "objective G", values.objective),
                    ("optimum", "least G of any site", optimum),
                    ("regret", "regret", regret),
                ];
                Measures::At(t, measures)
            }
        };
        Ok(Self { instance: solver.instance(), objective: solver.objective(), site, measures })
    }
}

impl Report for SiteReport<'_> {
    fn to_json(&self, digits: u32) -> Value {
        let site = json::site(self.instance, &self.site, digits);
        let worst = |Evaluation { value, worst_scenarios, .. }: &Evaluation| {
            let scenarios = json::scenarios(worst_scenarios, digits);
            json!({"value": json::number(value, digits), "worst_scenarios": scenarios})
        };
        let measures = match &self.measures {
            Measures::Worst(all) => all.iter().map(|(field, _, e)| (*field, worst(e))).collect(),
            Measures::At(t, all) => {
                let fields = all.iter().map(|(field, _, value)| (*field, value));
                [("t", t)]
                    .into_iter()
                    .chain(fields)
                    .map(|(f, v)| (f, json::rational(v, digits)))
                    .collect()
            }
        };
        json::joined([json::objective(self.objective, digits), json!({"site": site}), measures])
    }

    fn write(&self, page: &mut Page) {
        let site = match &self.site {
            Site::Vertex(vertex) => page.vertex(self.instance, *vertex),
            Site::OnEdge { edge, offset } => {
                let edge = page.edge(self.instance, *edge);
                format!("{edge}, {}", page.range("x", &offset.into(), &offset.into()))
            }
        };
        page.heading(&format!("Site: {site}"));
        page.line(1, "objective", &page.objective(self.objective));
        match &self.measures {
            Measures::Worst(all) => {
                for (_, label, evaluation) in all {
                    let value = page.number(&evaluation.value);
                    page.line(1, label, &value);
                    let scenarios = page.scenarios(&evaluation.worst_scenarios);
                    page.line(2, "worst at", &scenarios);
                }
            }
            Measures::At(t, all) => {
                let scenario = page.range("t", &t.into(), &t.into());
                page.line(1, "scenario", &scenario);
                for (_, label, value) in all {
                    let value = page.number(&value.into());
                    page.line(1, label, &value);
                }
            }
        }
    }
}
