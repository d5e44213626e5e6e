//! The existing facilities, the candidates and the points of demand that options give.

mod along;
mod file;
mod layer;
mod matched;
mod named;
mod own_columns;
mod place;
mod points;
mod snap;

pub(crate) use self::place::{SiteFiles, Sites};
pub(crate) use self::snap::SnapRange;
