//! Progress and cancellation.

use crate::error::SolveError;

/// Watches a long run. Its methods are called often, and from any thread.
pub trait Monitor: Sync {
    /// `done` of `total` steps of the named stage are finished.
    fn progress(&self, _stage: &'static str, _done: usize, _total: usize) {}

    /// In the named stage of a search for a plan, the optimum is about between these two.
    fn bracket(&self, _stage: &'static str, _lower: f64, _upper: f64) {}

    /// Whether to stop, with [`SolveError::Cancelled`]. A search that has a plan gives that instead.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// Watches nothing.
impl Monitor for () {}

impl dyn Monitor + '_ {
    pub(crate) fn check(&self) -> Result<(), SolveError> {
        if self.is_cancelled() { Err(SolveError::Cancelled) } else { Ok(()) }
    }

    pub(crate) fn step(
        &self,
        stage: &'static str,
        done: usize,
        total: usize,
    ) -> Result<(), SolveError> {
        self.progress(stage, done, total);
        self.check()
    }
}
