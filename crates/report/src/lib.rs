//! Equiloc's results as text for people, JSON for programs, LaTeX for papers, and their sites as
//! GeoJSON and CSV.
//!
//! ```
//! use equiloc_exact::Polynomial;
//! let root = Polynomial::from_coefficients([-21, 9, 4]).real_roots().remove(1);
//! let json = equiloc_report::number(&root, 6);
//! assert_eq!(json["decimal"], "1.427572");
//! assert_eq!(json["polynomial"], serde_json::json!(["-21", "9", "4"]));
//! assert_eq!(equiloc_report::latex::number(&root, 3), r"\frac{-9 + \sqrt{417}}{8}");
//! ```

mod course;
mod data;
mod decimal;
mod explanation;
pub mod fields;
mod frontier;
mod json;
pub mod latex;
mod listed;
mod menu;
mod optimum;
mod page;
mod paper;
mod plans;
mod ranking;
mod shorthand;
mod site;
mod sites;
mod solution;
mod visible;

pub use data::Data;
pub use frontier::FrontierReport;
pub use json::{function, number, objective, rational, site};
pub use optimum::OptimumReport;
pub use page::{Exactness, Markup, Page};
pub use paper::{ArrangementReport, EdgeEnvelopeReport};
pub use plans::{PlanRankingReport, PlanReport, beyond_proof};
pub use ranking::RankingReport;
pub use site::SiteReport;
pub use sites::Sites;
pub use solution::SolutionReport;
#[doc(hidden)]
pub use visible::visible_json;

/// A result that can be shown in each output format. `digits` counts places after the point.
///
/// Implement [`write`](Self::write), and one of [`to_data`](Self::to_data) and
/// [`to_json`](Self::to_json): each is made from the other.
pub trait Report {
    /// The result's fields, with its numbers exact.
    fn to_data(&self) -> Data {
        self.to_json(6).into()
    }

    /// The result as a JSON object.
    fn to_json(&self, digits: u32) -> serde_json::Value {
        self.to_data().to_json(digits)
    }

    /// Writes the result on a page of text or LaTeX.
    fn write(&self, page: &mut Page);

    /// The result's sites, if it is a list of them.
    fn sites(&self) -> Option<Sites> {
        None
    }

    /// The result on this page, finished.
    fn render(&self, mut page: Page) -> String {
        self.write(&mut page);
        page.finish()
    }

    /// The result as plain text.
    fn to_text(&self, digits: u32) -> String {
        self.render(Page::new(Markup::Text, digits))
    }

    /// The result as a LaTeX fragment that needs no package.
    fn to_latex(&self, digits: u32) -> String {
        self.render(Page::new(Markup::Latex, digits))
    }
}
