//! The choice between the two methods.

use crate::optimum::Baseline;
use crate::problem::Problem;
use crate::screened::{self, Survey};
use crate::{Monitor, Solution, SolveError};

/// How to find the answer. Both ways give the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Discards what floats prove hopeless, and solves the rest exactly.
    #[default]
    Screened,
    /// Discards nothing, and builds every object that the paper defines.
    Paper,
}

/// A method, with what governs its run.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) method: Method,
    /// Whether the paper's method runs on an instance above its size limit.
    pub(crate) force: bool,
    pub(crate) monitor: &'a dyn Monitor,
}

/// G*, with what its search learnt that the search for least regret can reuse.
pub(crate) struct Groundwork {
    pub(crate) baseline: Baseline,
    survey: Survey,
}

impl Run<'_> {
    pub(crate) fn groundwork(self, problem: &Problem) -> Result<Groundwork, SolveError> {
        self.refuse_paper()?;
        let (baseline, survey) = screened::baseline(problem, self.monitor)?;
        Ok(Groundwork { baseline, survey })
    }

    /// Minimises the worst regret if given the groundwork, and the worst objective if not.
    pub(crate) fn least_worst(
        self,
        problem: &Problem,
        groundwork: Option<&Groundwork>,
    ) -> Result<Solution, SolveError> {
        self.refuse_paper()?;
        let regret = groundwork.map(|groundwork| (&groundwork.baseline, &groundwork.survey));
        screened::least_worst(problem, regret, self.monitor)
    }

    fn refuse_paper(self) -> Result<(), SolveError> {
        let reason = format!("it is not built yet (force: {})", self.force);
        if self.method == Method::Paper {
            Err(SolveError::TooLargeForPaper { reason })
        } else {
            Ok(())
        }
    }
}
