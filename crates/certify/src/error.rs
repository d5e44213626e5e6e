//! Why no certificate was made, or none was judged.

use equiloc_solve::SolveError;
use equiloc_verify::{Malformed, Rejection};

/// Why no certificate was made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertifyError {
    /// The solver failed, or its monitor cancelled the run.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The width is not positive, or is far below any use.
    #[error("the width must be at least 1e-{least_exponent} of the mean edge length")]
    WidthTooSmall {
        /// The least width is the mean edge length over ten to this power.
        least_exponent: u32,
    },
    /// The checker does not take this instance, or numbers as long as the proof needs.
    #[error("no certificate can be written: {0}")]
    BeyondChecker(String),
    /// Certificates know no objective, criterion or kind of travel of this name.
    #[error("no certificate can be written for {0}")]
    Unsupported(&'static str),
    /// Over a continuous t, certificates have rules for the mean and its absolute deviation alone.
    #[error(
        "no certificate can be written for {measure} over a continuous t; ask about one scenario, or a list of them"
    )]
    ContinuousTime {
        /// The name of the measure.
        measure: &'static str,
    },
    /// The solution is not optimal for this solver's instance and objective.
    #[error("the solution could not be proved: {0}")]
    Disagreement(String),
}

/// Why a certificate got no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// A requirement makes no sense for this instance.
    #[error("{0}")]
    Requirement(String),
    /// The checker refused to read a number, or was cancelled.
    #[error(transparent)]
    Undecided(Rejection),
}

impl From<Malformed> for CertifyError {
    fn from(fault: Malformed) -> Self {
        Self::BeyondChecker(fault.to_string())
    }
}

impl From<Rejection> for CertifyError {
    fn from(rejection: Rejection) -> Self {
        match rejection {
            Rejection::Cancelled => SolveError::Cancelled.into(),
            Rejection::TooLong { .. } => Self::BeyondChecker(rejection.to_string()),
            _ => Self::Disagreement(rejection.to_string()),
        }
    }
}
