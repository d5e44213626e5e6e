//! The least worst loss of all survivors, with each plateau solved once.

use equiloc_exact::Algebraic;

use super::leftover::{Exact, exactly};
use super::worst::ExactLoss;
use crate::answer::Effort;
use crate::envelope::Best;
use crate::error::SolveError;
use crate::screened::survivor::{Survivor, by_plateau};

impl Exact<'_> {
    pub(in crate::screened) fn least_worst(
        &self,
        survivors: &[Survivor],
        exact_loss: ExactLoss,
        effort: &mut Effort,
    ) -> Result<Best, SolveError> {
        let mut solve = |survivors: &[Survivor]| {
            let found =
                self.each_window(survivors, effort, |lot, own| exact_loss.least_worst(lot, own))?;
            Ok(found.into_iter().fold(Best::default(), Best::merged))
        };
        let (plateaus, others) = by_plateau(survivors);
        let network = &self.problem.network;
        let offsets = |survivor: &&Survivor| {
            let length = network.unscaled(&survivor.lot.length(network));
            (survivor.lot, exactly(survivor.stretch).map(|part| Algebraic::from(part * &length)))
        };
        let mut best = solve(&others)?;
        for plateau in &plateaus {
            let first = solve(std::slice::from_ref(plateau[0]))?;
            best = best.merged(first.attained_on(plateau.iter().map(offsets)));
        }
        Ok(best)
    }
}
