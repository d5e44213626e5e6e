//! A page of headings, labelled lines and tables, written once and rendered as text or as LaTeX.
//!
//! A number whose exact form is long appears as a decimal with a mark, and a note at the end of the
//! page gives it exactly. Text is wrapped to fit a terminal.

mod answers;
mod columns;
mod conditions;
mod numbers;
mod phrases;
mod sheet;
mod tables;
mod units;

pub(crate) use conditions::{ruled_out, telling_travel, why_finite};
pub(crate) use phrases::{capital, has_worst, loss};
pub use sheet::{Exactness, Markup, Page};
