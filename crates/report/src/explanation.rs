//! What `solve --explain` adds.

use equiloc_exact::{Algebraic, Rational};
use equiloc_explain::{Comparison, Explanation, Standing};
use equiloc_solve::{Instance, Objective, Outcome, Place};

use crate::page::Table;
use crate::{Data, Page, fields, record};

pub(crate) fn data(instance: &Instance, explanation: &Explanation) -> Data {
    let standing = |Standing { site, plan, outcome, share_served, .. }: &Standing| {
        fields::site_or_plan(instance, site, plan)
            .and(fields::outcome(outcome))
            .and(record! {"share_served": share_served})
    };
    let comparison = |Comparison { t, today, optimum, median, .. }: &Comparison| {
        fields::scenario(instance, &t.into())
            .and(record! {"optimum": standing(optimum), "median": standing(median)})
            .and_some(
                "today",
                today.as_ref().map(|own| {
                    fields::outcome(own).and(record! {"share_served": &Rational::zero()})
                }),
            )
            .and_some(
                "share_gaining",
                (!instance.existing().is_empty()).then_some(&optimum.share_served),
            )
    };
    let client = |(vertex, distance): &(usize, Algebraic)| {
        fields::place(instance, &Place::Vertex(*vertex)).and(record! {"distance": distance})
    };
    fields::site_or_plan(instance, &explanation.site, &explanation.plan)
        .and(record! {
            "scenarios": explanation.scenarios.iter().map(comparison).collect::<Data>(),
            "worst_off": explanation.worst_off.iter().map(client).collect::<Data>(),
        })
        .and(fields::unreached(instance, &explanation.unreached))
}

pub(crate) fn write(
    page: &mut Page,
    instance: &Instance,
    objective: &Objective,
    explanation: &Explanation,
) {
    let site = page.site_or_plan(instance, &explanation.site, &explanation.plan);
    let noun = if explanation.plan.is_empty() { "site" } else { "plan" };
    page.heading(&format!("The optimum beside the median, the {noun} of least mean distance"));
    page.line(1, "optimum", &site);
    if let Some(reason) = &explanation.no_median {
        page.line(1, "no median", &page.name(&reason.to_string()));
    }
    // The other columns say nothing of coverage.
    let value = objective.measure().within().map(|_| "value");
    for Comparison { t, today, optimum, median, .. } in &explanation.scenarios {
        let scenario = page.scenario(instance, &t.into());
        let site = page.site_or_plan(instance, &median.site, &median.plan);
        page.line(1, &format!("median at {scenario}"), &site);
        let mut table = Table::new(
            value.into_iter().chain(["mean", "MAD", "greatest", "Gini", "served", noun]),
        );
        let nobody = Rational::zero();
        let built = [("optimum", optimum), ("median", median)]
            .map(|(name, own)| (name, &own.outcome, &own.share_served));
        for (name, outcome, share_served) in
            today.iter().map(|own| ("today", own, &nobody)).chain(built)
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
