//! An audit as text, as JSON and as tables.

use equiloc_exact::Algebraic;
use equiloc_report::{Cell, Data, Page, Report, Table, fields, record};
use equiloc_solve::{Criterion, Site};

use crate::{Answer, Audit, BadRow, Finding, Summary, Verdict};

impl Report for Audit<'_> {
    fn to_data(&self) -> Data {
        let bad_row = |BadRow { solver, error }: &BadRow| {
            record! {"line": error.line(), "solver": solver, "error": error.cause()}
        };
        let solvers = self.summary().into_iter().map(|(name, s)| summary_data(name, &s));
        let conditions = fields::conditions(self.instance, self.objective, self.facilities());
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
        page.conditions(self.instance, self.objective, self.facilities());
        for (name, summary) in self.summary() {
            write_summary(page, shown_name(name), &summary);
        }
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        vec![self.answers_table(page), self.solvers_table(page)]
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

    fn problem(&self, page: &Page, answer: &Answer) -> String {
        match &answer.criterion {
            Criterion::Static(t) => match self.instance.scenario_name(t) {
                Some(name) => format!("static at scenario {}", page.name(name)),
                None => format!("static at t = {}", page.decimal(&t.into())),
            },
            other => other.name().to_owned(),
        }
    }

    fn site(&self, page: &Page, answer: &Answer) -> String {
        match &answer.site {
            _ if !answer.plan.is_empty() => page.plan(self.instance, &answer.plan),
            Site::Vertex(vertex) => page.vertex(self.instance, *vertex),
            Site::OnEdge { edge, offset } => {
                format!("{}, x = {}", page.edge(self.instance, *edge), page.decimal(&offset.into()))
            }
        }
    }

    fn answers_table(&self, page: &Page) -> Table {
        let rows = || self.findings.iter();
        let size = |value: Option<&Algebraic>| value.cloned().map(Cell::Size);
        let bad_row = |BadRow { error, .. }: &BadRow| {
            let (line, cause) = (error.line().unwrap_or_default(), page.name(error.cause()));
            format!("Line {line} could not be audited: {cause}.")
        };
        let noun = if self.facilities() > 1 { "plan" } else { "site" };
        Table::new(
            "answers",
            format!("Other solvers' answers for the {}", page.objective(self.objective)),
        )
        .column("line", "line", rows().map(|own| own.answer.line))
        .leading()
        .column(
            "solver",
            "solver",
            rows().map(|own| Some(&*own.answer.solver).filter(|it| !it.is_empty())),
        )
        .column(
            "criterion",
            "criterion",
            rows().map(|own| Cell::Phrase(self.problem(page, &own.answer))),
        )
        .column(noun, noun, rows().map(|own| Cell::Phrase(self.site(page, &own.answer))))
        .column("verdict", "verdict", rows().map(|own| own.verdict.name()))
        .column("attained", "its value", rows().map(|own| &own.attained))
        .column("optimum", "optimum", rows().map(|own| &own.optimum))
        .column("gap", "gap", rows().map(|own| size(Some(&own.gap))))
        .file_column("relative_gap", rows().map(|own| size(own.relative_gap.as_ref())))
        .file_column("claimed", rows().map(|own| own.answer.value.as_ref()))
        .column(
            "value_error",
            "error of the claimed value",
            rows().map(|own| size(own.value_error.as_ref())),
        )
        .column("distance", "distance to an optimum", rows().map(|own| size(own.known_distance())))
        .noting(page.condition_notes(self.instance, self.objective, self.facilities()))
        .noting(self.bad_rows.iter().map(bad_row))
    }

    fn solvers_table(&self, page: &Page) -> Table {
        let summary = Vec::from_iter(self.summary());
        let rows = || summary.iter().map(|(_, own)| own);
        let caption =
            format!("Each solver, with the tolerance {}", page.size(&(&self.tolerance).into()));
        let table = Table::new("solvers", caption)
            .column("solver", "solver", summary.iter().map(|(name, _)| shown_name(name)))
            .leading();
        let counted = |table: Table, name: &str, counts: Vec<usize>| {
            let heading = if counts.iter().any(|&count| count > 0) { name } else { "" };
            table.column(name, heading, counts)
        };
        let table = Verdict::ALL.into_iter().fold(table, |table, verdict| {
            counted(
                table,
                verdict.name(),
                rows().map(|own| own.verdicts.get(&verdict).copied().unwrap_or(0)).collect(),
            )
        });
        counted(table, "unreadable", rows().map(|own| own.bad_rows).collect())
            .column(
                "largest_gap",
                "largest gap",
                rows().map(|own| own.largest_gap.clone().map(Cell::Size)),
            )
            .column(
                "largest_value_error",
                "largest error of a value",
                rows().map(|own| own.largest_value_error.clone().map(Cell::Size)),
            )
    }

    fn write_finding(&self, page: &mut Page, finding: &Finding) {
        let answer = &finding.answer;
        let problem = self.problem(page, answer);
        let solver = page.name(&answer.solver) + if answer.solver.is_empty() { "" } else { ", " };
        let (line, verdict) = (answer.line, finding.verdict.name());
        page.heading(&format!("Line {line}, {solver}{problem}: {verdict}"));
        let noun = if answer.plan.is_empty() { "site" } else { "plan" };
        page.line(1, noun, &self.site(page, answer));
        answer.notes.iter().for_each(|note| page.line(1, "note", &page.name(note)));
        page.line(1, &format!("value of the {noun}"), &page.decimal(&finding.attained));
        page.line(1, "optimum", &page.decimal(&finding.optimum));
        let relative =
            finding.relative_gap.as_ref().map(|gap| format!(", relative {}", page.size(gap)));
        page.line(1, "gap", &(page.size(&finding.gap) + &relative.unwrap_or_default()));
        if let Some((value, error)) = answer.value.as_ref().zip(finding.value_error.as_ref()) {
            let claim = format!("{}, off by {}", page.decimal(&value.into()), page.size(error));
            page.line(1, "claimed value", &claim);
        }
        if let Some(distance) = finding.known_distance() {
            page.line(1, "distance to an optimal site", &page.size(distance));
        }
    }
}

fn shown_name(solver: &str) -> &str {
    if solver.is_empty() { "unnamed solver" } else { solver }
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
        value.iter().for_each(|value| page.line(2, label, &page.size(value)));
    }
}
