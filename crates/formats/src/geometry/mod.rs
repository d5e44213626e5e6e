//! From lines to edges: what is one junction and what one street, and where edges are cut.
//!
//! Floats measure here, and each result is rounded to a stated unit. The instance is exact from
//! then on.

pub(crate) mod area;
pub(crate) mod cut;
pub(crate) mod gaps;
pub(crate) mod heights;
pub(crate) mod index;
pub(crate) mod join;
pub(crate) mod junctions;
pub(crate) mod measure;
pub(crate) mod parts;
pub(crate) mod shapes;
pub(crate) mod streets;
pub(crate) mod system;
mod twins;
