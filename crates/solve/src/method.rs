//! The choice between the two methods.

use crate::optimum::Baseline;
use crate::problem::Problem;
use crate::screened::{self, Survey};
use crate::{Monitor, Solution, SolveError, paper};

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
    /// The paper's method makes none.
    survey: Option<Survey>,
}

impl Run<'_> {
    pub(crate) fn groundwork(self, problem: &Problem) -> Result<Groundwork, SolveError> {
        Ok(match self.method {
            Method::Screened => {
                let (baseline, survey) = screened::baseline(problem, self.monitor)?;
                Groundwork { baseline, survey: Some(survey) }
            }
            Method::Paper => Groundwork { baseline: paper::baseline(problem, self)?, survey: None },
        })
    }

    /// Minimises the worst regret if given this method's groundwork, and the worst objective if not.
    pub(crate) fn least_worst(
        self,
        problem: &Problem,
        groundwork: Option<&Groundwork>,
    ) -> Result<Solution, SolveError> {
        let baseline = groundwork.map(|known| &known.baseline);
        match self.method {
            Method::Screened => {
                let survey = groundwork.and_then(|known| known.survey.as_ref());
                screened::least_worst(problem, baseline.zip(survey), self.monitor)
            }
            Method::Paper => paper::least_worst(problem, baseline, self),
        }
    }
}
