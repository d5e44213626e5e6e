//! Recomputes what "Robust Mean Absolute Deviation Problems on Networks with Linear Vertex Weights"
//! states, and redraws its figures.
//!
//! The stated values and the two instances are data. Every computed value comes from the solver,
//! by the paper's own method.
//!
//! ```
//! use equiloc_claims::{Fixtures, Verdict};
//! use equiloc_report::Report;
//!
//! let fixtures = Fixtures::embedded()?;
//! let report = fixtures.check()?;
//! assert!(report.holds());
//! assert_eq!(report.count(Verdict::Misprint), 1);
//! assert!(report.to_text(6).contains("(1/2, 32/19)"));
//! assert_eq!(fixtures.figures()?[1].file_name, "figure-2.svg");
//! # Ok::<(), equiloc_claims::ClaimsError>(())
//! ```

mod compute;
mod error;
mod figures;
mod fixtures;
mod report;
mod statement;
mod verdict;

pub use error::ClaimsError;
pub use figures::PaperFigure;
pub use fixtures::Fixtures;
pub use report::PaperReport;
pub use verdict::Verdict;
