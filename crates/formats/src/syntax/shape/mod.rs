//! Points, lines and areas, in each of the ways in which files write them.

mod column;
mod geojson;
mod geometry;
mod lists;
mod wkb;
mod wkt;

pub(crate) use self::column::{GEOMETRY_NAMES, geometry_column, read_cell};
pub(crate) use self::geojson::read_geojson;
pub(crate) use self::geometry::{Area, Geometry, Line, Point, StatedSystem, xy};
