//! `equiloc envelope --of minmax|regret`.

use equiloc_solve::{Criterion, Solver};

use crate::Error;
use crate::output::OutputOptions;

pub(super) fn render(
    _: &Solver,
    _: &Criterion,
    _: usize,
    _: &OutputOptions,
) -> Result<String, Error> {
    Err("this envelope is not built yet".into())
}
