//! The weights, positions and names of vertices, from a table or from attributes.

mod columns;
mod gaps;
mod outside_matrix;
mod table;

pub(crate) use self::columns::{DEGREES, PLANAR, VertexColumns};
pub(crate) use self::gaps::{GapSurvey, Gaps};
pub(crate) use self::table::{Rows, VertexTable};
