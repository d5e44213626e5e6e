//! Equiloc's figures, as SVG.

mod chart;
#[allow(dead_code, unused_imports)]
mod svg;

pub use chart::{Series, log_log_chart};
