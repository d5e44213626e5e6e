//! Sites for a GIS.

use equiloc_crs::CoordinateSystem;
use serde_json::{Value, json};

use super::rows::{Cell, Row, Sites};
use crate::visible::visible_json;

impl Sites {
    /// A feature collection, with a point for each site and a line for each stretch. Numbers are
    /// the nearest floats. A site without coordinates has no geometry.
    ///
    /// Coordinates are the instance's own. A system other than longitude and latitude is named in
    /// the member `crs` of GeoJSON's 2008 form, which GDAL reads.
    pub fn to_geojson(&self) -> String {
        let crs = self.crs.as_deref().filter(|&crs| crs != CoordinateSystem::WGS_84).map(|crs| {
            let urn = crs.strip_prefix("EPSG:").map(|code| format!("urn:ogc:def:crs:EPSG::{code}"));
            let name = urn.as_deref().unwrap_or(crs);
            format!("\"crs\":{},", json!({"type": "name", "properties": {"name": name}}))
        });
        let features: Vec<String> = self.rows.iter().map(|row| feature(row).to_string()).collect();
        let (crs, features) = (crs.unwrap_or_default(), features.join(",\n"));
        visible_json(format!(
            "{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{features}\n]}}\n"
        ))
    }
}

fn feature(Row { course, cells }: &Row) -> Value {
    let geometry = course.as_deref().map(|course| match course {
        [point] => json!({"type": "Point", "coordinates": point}),
        line => json!({"type": "LineString", "coordinates": line}),
    });
    let property = |cell: &Cell| match cell {
        Cell::Empty => Value::Null,
        Cell::Count(count) => json!(count),
        Cell::Flag(flag) => json!(flag),
        Cell::Number(value) => json!(value.to_f64()),
        Cell::Coordinate(value) => json!(value),
        Cell::Text(text) => json!(text),
    };
    let properties: Value = cells.iter().map(|(name, cell)| (*name, property(cell))).collect();
    json!({"type": "Feature", "geometry": geometry, "properties": properties})
}
