//! A geometry of GeoJSON (RFC 7946, section 3.1).

use super::geometry::{Area, Geometry, Line, Position};
use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::message::error::Result;
use crate::syntax::json::Cursor;

/// Reads the object that starts at `at`.
pub(crate) fn read_geojson(source: &Source, at: usize) -> Result<Geometry> {
    let mut geometry = Geometry::default();
    add(&mut geometry, source, at).map(|()| geometry)
}

fn add(geometry: &mut Geometry, source: &Source, at: usize) -> Result<()> {
    let (mut kind, mut content) = (None, None);
    Cursor::new(source, at).object(|cursor, name| {
        let value = cursor.value()?;
        match &*name.text {
            "type" => kind = Some(value),
            "coordinates" | "geometries" => content = Some(value),
            _ => {}
        }
        Ok(())
    })?;
    let (Some(kind), Some(content)) = (kind, content) else {
        return Err(source.error_at(at, r#"a GeoJSON geometry needs "type" and "coordinates""#));
    };
    let cursor = &mut Cursor::new(source, content.at);
    match &*kind.text {
        _ if content.kind == Kind::Word => Ok(()),
        "Point" => position(source, cursor).map(|point| geometry.add_point(point)),
        "MultiPoint" => positions(source, cursor, |point| geometry.add_point(point)),
        "LineString" => line(source, cursor).map(|line| geometry.add_line(line)),
        "MultiLineString" => {
            cursor.array(|it| line(source, it).map(|line| geometry.add_line(line)))
        }
        "Polygon" => area(source, cursor).map(|area| geometry.add_area(area)),
        "MultiPolygon" => cursor.array(|it| area(source, it).map(|area| geometry.add_area(area))),
        "GeometryCollection" => cursor.array(|cursor| add(geometry, source, cursor.value()?.at)),
        other => Err(source.error_at(kind.at, bad_value("type", other, "no geometry of GeoJSON"))),
    }
}

fn area(source: &Source, cursor: &mut Cursor) -> Result<Area> {
    let mut rings = Area::new();
    cursor.array(|cursor| {
        let mut ring = Vec::new();
        positions(source, cursor, |point| ring.push(point.xy())).map(|()| rings.push(ring))
    })?;
    Ok(rings)
}

fn line(source: &Source, cursor: &mut Cursor) -> Result<Line> {
    let mut line = Line::default();
    positions(source, cursor, |point| line.push(point)).map(|()| line)
}

fn positions(source: &Source, cursor: &mut Cursor, mut visit: impl FnMut(Position)) -> Result<()> {
    cursor.array(|cursor| position(source, cursor).map(&mut visit))
}

fn position(source: &Source, cursor: &mut Cursor) -> Result<Position> {
    let (at, mut pair, mut height) = (cursor.position(), [None, None], None);
    cursor.array(|cursor| {
        let value = cursor.value()?;
        match pair.iter_mut().find(|slot| slot.is_none()) {
            Some(slot) => *slot = Some(value.number(source, "coordinates")?),
            None => _ = height.get_or_insert_with(|| value.text.parse().ok()),
        }
        Ok(())
    })?;
    let [Some(x), Some(y)] = pair else {
        return Err(source.error_at(at, "a position needs two coordinates"));
    };
    Position::new((x, y), height.flatten()).map_err(|cause| source.error_at(at, cause))
}
