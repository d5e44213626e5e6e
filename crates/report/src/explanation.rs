//! What `solve --explain` adds.

use equiloc_exact::Algebraic;
use equiloc_explain::{Comparison, Explanation, Standing};
use equiloc_solve::{Instance, Objective, Outcome, Place};

use crate::page::Table;
use crate::{Data, Page, fields, record};

pub(crate) fn data(instance: &Instance, explanation: &Explanation) -> Data {
    let standing = |Standing { site, outcome, share_served, .. }: &Standing| {
        record! {"site": fields::site(instance, site)}
            .and(fields::outcome(outcome))
            .and(record! {"share_served": share_served})
    };
    let comparison = |Comparison { t, optimum, median, .. }: &Comparison| {
        fields::scenario(instance, &t.into())
            .and(record! {"optimum": standing(optimum), "median": standing(median)})
    };
    let client = |(vertex, distance): &(usize, Algebraic)| {
        fields::place(instance, &Place::Vertex(*vertex)).and(record! {"distance": distance})
    };
    record! {
        "site": fields::site(instance, &explanation.site),
        "scenarios": explanation.scenarios.iter().map(comparison).collect::<Data>(),
        "worst_off": explanation.worst_off.iter().map(client).collect::<Data>(),
    }
    .and(fields::unreached(instance, &explanation.unreached))
}

pub(crate) fn write(
    page: &mut Page,
    instance: &Instance,
    objective: &Objective,
    explanation: &Explanation,
) {
    let site = page.brief_place(instance, &explanation.site);
    page.heading("The optimum beside the median, the site of least mean distance");
    page.line(1, "optimum", &site);
    if explanation.scenarios.is_empty() {
        page.line(1, "median", "there is none, as every site leaves some client with no way");
    }
    // The other columns say nothing of coverage.
    let value = objective.measure().within().map(|_| "value");
    for Comparison { t, optimum, median, .. } in &explanation.scenarios {
        let scenario = page.scenario(instance, &t.into());
        let site = page.brief_place(instance, &median.site);
        page.line(1, &format!("median at {scenario}"), &site);
        let mut table = Table::new(
            value.into_iter().chain(["mean", "MAD", "greatest", "Gini", "served", "site"]),
        );
        for (name, Standing { outcome, share_served, .. }) in
            [("optimum", optimum), ("median", median)]
        {
            let Outcome { mean, deviation, greatest, gini, .. } = outcome;
            let figures = value
                .map(|_| &outcome.objective)
                .into_iter()
                .chain([mean, deviation, greatest, gini]);
            let figures: Vec<_> = figures.map(|value| page.figure(value)).collect();
            table
                .push(figures.into_iter().chain([page.percent(&share_served.into()), name.into()]));
        }
        page.table(&table);
        page.left_out(1, &optimum.outcome.unreached);
    }
    page.heading("The clients who travel farthest, with the optimum built");
    page.unreached(instance, &explanation.unreached);
    let mut table = Table::new(["distance", "vertex"]);
    for (vertex, distance) in &explanation.worst_off {
        table.push([page.figure(distance), page.label(instance, *vertex)]);
    }
    page.table(&table);
}
