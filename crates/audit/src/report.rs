//! An audit as text and as JSON.

use equiloc_exact::Algebraic;
use equiloc_report::{Data, Page, Report, fields, record};
use equiloc_solve::{Criterion, Site};

use crate::{Audit, BadRow, Finding, Summary, Verdict};

impl Report for Audit<'_> {
    fn to_data(&self) -> Data {
        let bad_row = |BadRow { solver, error }: &BadRow| {
            record! {"line": error.line(), "solver": solver, "error": error.cause()}
        };
        let solvers = self.summary().into_iter().map(|(name, s)| summary_data(name, &s));
        let conditions =
            fields::conditions(self.instance, self.objective.measure(), self.facilities());
        fields::objective(self.objective).and(conditions).and(record! {
            "tolerance": &self.tolerance,
            "passed": self.passes(),
            "rows": self.findings.iter().map(|row| self.finding_data(row)).collect::<Data>(),
            "bad_rows": self.bad_rows.iter().map(bad_row).collect::<Data>(),
            "solvers": solvers.collect::<Data>(),
        })
    }

    /// Numbers are rounded here, since the exact form of a gap can fill a page. JSON has those.
    fn write(&self, page: &mut Page) {
        self.findings.iter().for_each(|finding| self.write_finding(page, finding));
        if !self.bad_rows.is_empty() {
            page.heading("Rows that could not be audited");
        }
        for BadRow { error, .. } in &self.bad_rows {
            let line = error.line().unwrap_or_default();
            page.line(1, &format!("line {line}"), &page.name(error.cause()));
        }
        let (objective, tolerance) = (page.objective(self.objective), &self.tolerance);
        page.heading(&format!("Summary for {objective}, with tolerance {tolerance}"));
        page.conditions(self.instance, self.objective.measure(), self.facilities());
        for (name, summary) in self.summary() {
            write_summary(page, if name.is_empty() { "unnamed solver" } else { name }, &summary);
        }
    }
}

impl Audit<'_> {
    fn finding_data(&self, finding: &Finding) -> Data {
        let answer = &finding.answer;
        let t = if let Criterion::Static(t) = &answer.criterion { Some(t) } else { None };
        let scenario = t.and_then(|t| self.instance.scenario_name(t));
        record! {
            "line": answer.line,
            "solver": &answer.solver,
            "criterion": answer.criterion.name(),
            "t": t.filter(|_| scenario.is_none()),
            "scenario": scenario,
        }
        .and(fields::site_or_plan(self.instance, &answer.site.clone().into(), &answer.plan))
        .and(record! {
            "verdict": finding.verdict.name(),
            "attained": &finding.attained,
            "optimum": &finding.optimum,
            "gap": &finding.gap,
            "relative_gap": finding.relative_gap.as_ref(),
            "claimed": answer.value.as_ref(),
            "value_error": finding.value_error.as_ref(),
            "distance": finding.known_distance(),
            "notes": answer.notes.clone(),
        })
    }

    fn write_finding(&self, page: &mut Page, finding: &Finding) {
        let answer = &finding.answer;
        let problem = match &answer.criterion {
            Criterion::Static(t) => match self.instance.scenario_name(t) {
                Some(name) => format!("static at scenario {}", page.name(name)),
                None => format!("static at t = {}", page.decimal(&t.into())),
            },
            other => other.name().to_owned(),
        };
        let solver = page.name(&answer.solver) + if answer.solver.is_empty() { "" } else { ", " };
        let (line, verdict) = (answer.line, finding.verdict.name());
        page.heading(&format!("Line {line}, {solver}{problem}: {verdict}"));
        let noun = if answer.plan.is_empty() { "site" } else { "plan" };
        let site = match &answer.site {
            _ if !answer.plan.is_empty() => page.plan(self.instance, &answer.plan),
            Site::Vertex(vertex) => page.vertex(self.instance, *vertex),
            Site::OnEdge { edge, offset } => {
                format!("{}, x = {}", page.edge(self.instance, *edge), page.decimal(&offset.into()))
            }
        };
        page.line(1, noun, &site);
        answer.notes.iter().for_each(|note| page.line(1, "note", &page.name(note)));
        page.line(1, &format!("value of the {noun}"), &page.decimal(&finding.attained));
        page.line(1, "optimum", &page.decimal(&finding.optimum));
        let relative = finding.relative_gap.as_ref().map(|gap| format!(", relative {}", size(gap)));
        page.line(1, "gap", &(size(&finding.gap) + &relative.unwrap_or_default()));
        if let Some((value, error)) = answer.value.as_ref().zip(finding.value_error.as_ref()) {
            let claim = format!("{}, off by {}", page.decimal(&value.into()), size(error));
            page.line(1, "claimed value", &claim);
        }
        if let Some(distance) = finding.known_distance() {
            page.line(1, "distance to an optimal site", &size(distance));
        }
    }
}

fn summary_data(name: &str, summary: &Summary) -> Data {
    let count = |verdict: Verdict| summary.verdicts.get(&verdict).copied().unwrap_or(0);
    record! {
        "solver": name,
        "verdicts": Data::Record(Verdict::ALL.map(|v| (v.name().into(), count(v).into())).into()),
        "bad_rows": summary.bad_rows,
        "largest_gap": summary.largest_gap.as_ref(),
        "largest_value_error": summary.largest_value_error.as_ref(),
    }
}

fn write_summary(page: &mut Page, name: &str, summary: &Summary) {
    let counts = summary.verdicts.iter().map(|(verdict, &count)| (count, verdict.name()));
    let counts = counts.chain([(summary.bad_rows, "unreadable")]).filter(|&(count, _)| count > 0);
    let counts: Vec<String> = counts.map(|(count, name)| format!("{count} {name}")).collect();
    page.line(1, &page.name(name), &counts.join(", "));
    for (label, value) in [
        ("largest gap", &summary.largest_gap),
        ("largest error of a value", &summary.largest_value_error),
    ] {
        value.iter().for_each(|value| page.line(2, label, &size(value)));
    }
}

/// Three significant digits, so that only an exact zero reads as 0.
fn size(value: &Algebraic) -> String {
    if value.sign().is_eq() {
        return "0".to_owned();
    }
    match value.to_f64() {
        size if (0.01..1000.0).contains(&size.abs()) => {
            value.to_decimal((2 - size.abs().log10().floor() as i32).unsigned_abs())
        }
        size if size.is_normal() => format!("{size:.2e}"),
        size if size.is_infinite() => value.to_decimal(0),
        _ => "less than 1e-307".to_owned(),
    }
}
