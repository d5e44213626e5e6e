//! The floating-point half of the screened method. It only ever discards.
//!
//! Lengths are divided by the longest, and G by its Lipschitz constant. Every bound computed here is
//! then within [`Model::slack`] of what exact arithmetic would give, and nothing is discarded unless
//! it loses by more than that. `docs/method.md` has the proofs.

mod baseline;
mod contraction;
mod graph;
mod kernels;
mod model;
mod profile;
mod reference;
mod sweep;
#[cfg(test)]
mod tests;
mod trees;
mod worst_case;

use baseline::BaselineSearch;
use model::Model;
use reference::Reference;
use sweep::{Findings, Sweep};
use worst_case::WorstCaseSearch;

use crate::optimum::Baseline;
use crate::problem::Problem;
use crate::{Effort, Monitor, SolveError};

/// A stretch of edge that floats could not rule out.
pub(super) struct Survivor {
    pub(super) edge: usize,
    /// Its ends, as fractions of the edge's length.
    pub(super) stretch: [f64; 2],
    /// The spans and ranges of s that matter on it. Each range is more than a point.
    pub(super) scenarios: Vec<(usize, [f64; 2])>,
}

pub(super) struct Screening {
    /// By edge, then by stretch. Stretches of one edge share at most an end.
    pub(super) survivors: Vec<Survivor>,
    pub(super) effort: Effort,
}

/// What the search for G* learnt.
pub(crate) struct Survey {
    model: Model,
    findings: Findings,
}

/// Keeps every site and scenario in which that site may attain G*.
pub(super) fn screen_for_baseline(
    problem: &Problem,
    monitor: &dyn Monitor,
) -> Result<(Screening, Survey), SolveError> {
    let model = Model::new(problem);
    let sweep = Sweep::new(&model, BaselineSearch::new(&model), Findings::none(&model));
    let (screening, findings) = sweep.run(monitor)?;
    Ok((screening, Survey { model, findings }))
}

/// Keeps every site that may be optimal, with the scenarios that may be its worst.
pub(super) fn screen_for_worst_case(
    problem: &Problem,
    regret: Option<(&Baseline, &Survey)>,
    monitor: &dyn Monitor,
) -> Result<Screening, SolveError> {
    let screen = |model: &Model, baseline, findings| {
        let reference = Reference::new(model, baseline);
        let search = WorstCaseSearch::new(model, &reference);
        Ok(Sweep::new(model, search, findings).run(monitor)?.0)
    };
    match regret {
        Some((baseline, survey)) => screen(&survey.model, Some(baseline), survey.findings.clone()),
        None => {
            let model = Model::new(problem);
            screen(&model, None, Findings::none(&model))
        }
    }
}

/// Joins touching cells of scenarios into ranges.
fn join_cells(cells: impl Iterator<Item = (usize, [f64; 2])>) -> Vec<(usize, [f64; 2])> {
    let mut ranges: Vec<(usize, [f64; 2])> = Vec::new();
    for (span, [start, end]) in cells {
        match ranges.last_mut() {
            Some((last_span, [_, last])) if *last_span == span && *last == start => *last = end,
            _ => ranges.push((span, [start, end])),
        }
    }
    ranges
}
