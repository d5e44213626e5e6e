//! `equiloc envelope --of minmax|regret`.

use equiloc_report::EdgeEnvelopeReport;
use equiloc_solve::{Criterion, Solver};

use crate::Error;
use crate::output::OutputOptions;

pub(super) fn render(
    solver: &Solver,
    criterion: &Criterion,
    edge: usize,
    output: &OutputOptions,
) -> Result<String, Error> {
    Ok(output.render(&EdgeEnvelopeReport::new(solver, criterion, edge)?))
}
