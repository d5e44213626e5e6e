//! Makes a network of the lines on a map, from GeoJSON or from a table.

mod by_coordinates;
mod by_ends;
mod lines;
mod road;

pub(crate) use self::lines::Map;
