//! The measures F in G = aM + bF. Each is one file that implements [`Rule`], and one line here.

mod cvar;
mod extremes;
mod mad;
mod mean_difference;
mod nothing;
mod rule;
mod uncovered;
mod variance;

pub(crate) use mad::form as mad_form;
pub(crate) use rule::{Cell, Enclosure, LeafBound, Rule, Slab};

use crate::model::Measure;
use crate::problem::Problem;

pub(crate) fn rule_of(problem: &Problem) -> Box<dyn Rule> {
    match &problem.measure {
        _ if problem.factors[1].is_zero() => Box::new(nothing::Nothing),
        Measure::Mad => Box::new(mad::Mad),
        Measure::Centre => Box::new(extremes::Centre),
        Measure::Range => Box::new(extremes::Range),
        Measure::MeanDifference => Box::new(mean_difference::MeanDifference),
        Measure::Cvar(share) => Box::new(cvar::Cvar::new(share)),
        Measure::Variance => Box::new(variance::Variance),
        Measure::Uncovered(_) => {
            let rule = problem.table.as_deref().and_then(uncovered::Uncovered::new);
            Box::new(rule.expect("a measure of cover has a table"))
        }
    }
}

/// Whether G depends on the distances alone.
pub(crate) fn ignores_shares(problem: &Problem) -> bool {
    problem.factors[0].is_zero() && rule_of(problem).ignores_shares()
}

/// Whether G is the same in every scenario: the shares stand still, or it ignores them and the
/// distances stand still.
pub(crate) fn has_one_scenario(problem: &Problem) -> bool {
    let has_one_layer = problem.spans.iter().all(|span| span.layer == problem.spans[0].layer);
    matches!(&*problem.spans, [only] if only.is_steady) || ignores_shares(problem) && has_one_layer
}
