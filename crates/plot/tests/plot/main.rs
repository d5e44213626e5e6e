//! Reads the figures back with an XML parser.

mod chart;
mod figures;
mod support;
