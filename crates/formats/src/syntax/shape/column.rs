//! Geometry in a cell or an attribute.

use super::geometry::Geometry;
use super::{wkb, wkt};
use crate::bytes::source::Source;
use crate::syntax::header::Column;
use crate::syntax::table::Table;

/// What GeoPandas, GDAL, PostGIS, QGIS and data portals call the column, the most usual first.
pub(crate) const GEOMETRY_NAMES: &[&str] =
    &["geometry", "wkt", "the_geom", "geom", "wkt_geom", "wkb_geometry", "shape"];

/// A column's kind shows within so many rows. Only a named one may start with more empty cells.
const TELLING_ROWS: usize = 100;

/// Text that is no geometry at all gives an empty one; broken geometry gives the cause.
pub(crate) fn read_cell(source: &Source, text: &str) -> Result<Geometry, String> {
    match text.trim() {
        text if wkb::is_geometry(text) => wkb::read(text),
        text if wkt::is_geometry(text) => wkt::read(source, text),
        _ => Ok(Geometry::default()),
    }
}

/// The column that holds geometry of the wanted kind: one with a usual name, or else any.
pub(crate) fn geometry_column(table: &Table, is_wanted: fn(&Geometry) -> bool) -> Option<Column> {
    let header = table.header();
    let holds = |text: &str| read_cell(table.source(), text).is_ok_and(|it| is_wanted(&it));
    let mut named = GEOMETRY_NAMES.iter().filter_map(|name| header.get(name));
    named.find(|&column| table.rows().flatten().any(|row| holds(row.text(column)))).or_else(|| {
        let mut rows = table.rows().flatten().take(TELLING_ROWS);
        // Under another name, a list of numbers may be anything.
        let is_tagged = |text: &str| text.starts_with(char::is_alphanumeric) && holds(text);
        rows.find_map(|row| header.columns().find(|&column| is_tagged(row.text(column))))
    })
}
