//! GeoJSON as features, each with its properties and its geometry.

use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::geometry::{Point, crs_name, is_measurable, xy};
use crate::message::error::Result;
use crate::syntax::header::Header;
use crate::syntax::json::{Cursor, Document, Value};
use crate::syntax::record::Attributes;

pub(crate) struct Features<'a> {
    pub(crate) source: &'a Source<'a>,
    /// The coordinate system, which only files older than RFC 7946 name.
    pub(crate) crs: Option<String>,
    features: Vec<Feature>,
    record: Attributes<'a>,
}

/// Where a feature and its parts start.
#[derive(Default)]
struct Feature {
    at: usize,
    properties: Option<usize>,
    geometry: Option<usize>,
}

/// All that a geometry holds, however it nests. A third coordinate is passed over.
#[derive(Default)]
pub(crate) struct Geometry {
    pub(crate) points: Vec<Point>,
    pub(crate) lines: Vec<Vec<Point>>,
    pub(crate) has_areas: bool,
}

impl<'a> Features<'a> {
    /// A single feature or a bare geometry counts as a collection of one.
    pub(crate) fn open(source: &'a Source, document: Document<'a>) -> Result<Self> {
        let field = |name: &str| {
            document.iter().find(|(each, _)| each.text == name).map(|(_, value)| value)
        };
        let crs = field("crs").map_or(Ok(None), |crs| named_crs(source, crs))?;
        let mut all =
            Self { source, crs, features: Vec::new(), record: Attributes::new(source, "property") };
        match (field("features"), field("geometry")) {
            (Some(features), _) => {
                Cursor::new(source, features.at).array(|cursor| all.survey(cursor))?
            }
            (None, Some(_)) => all.survey(&mut Cursor::new(source, 0))?,
            (None, None) => all.features.push(Feature { geometry: Some(0), ..Feature::default() }),
        }
        Ok(all)
    }

    fn survey(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let mut feature = Feature { at: cursor.position(), ..Feature::default() };
        cursor.object(|cursor, name| {
            let value = cursor.value()?;
            match &*name.text {
                "geometry" if value.kind != Kind::Word => feature.geometry = Some(value.at),
                "properties" if value.kind == Kind::Object => feature.properties = Some(value.at),
                _ => {}
            }
            Ok(())
        })?;
        if let Some(at) = feature.properties {
            Cursor::new(self.source, at).object(|cursor, name| {
                self.record.column(&name.text);
                cursor.value().map(drop)
            })?;
        }
        self.features.push(feature);
        Ok(())
    }

    /// The names of all properties.
    pub(crate) fn header(&self) -> &Header {
        &self.record.header
    }

    pub(crate) fn for_each(
        &mut self,
        mut visit: impl FnMut(&Attributes<'a>, Geometry) -> Result<()>,
    ) -> Result<()> {
        for feature in &self.features {
            self.record.start(feature.at);
            if let Some(at) = feature.properties {
                Cursor::new(self.source, at).object(|cursor, name| {
                    let (column, value) = (self.record.column(&name.text), cursor.value()?);
                    self.record.set(column, value.at, value.text)
                })?;
            }
            let mut geometry = Geometry::default();
            feature.geometry.map_or(Ok(()), |at| geometry.add(self.source, at))?;
            visit(&self.record, geometry)?;
        }
        Ok(())
    }
}

fn named_crs(source: &Source, crs: &Value) -> Result<Option<String>> {
    let properties = match crs.kind {
        Kind::Word => return Ok(None),
        Kind::String => return Ok(crs_name(&crs.text)),
        _ => crs.field(source, "properties")?.unwrap_or_else(|| crs.clone()),
    };
    for (field, prefix) in [("name", ""), ("code", "EPSG:"), ("href", "")] {
        if let Some(value) = properties.field(source, field)? {
            return Ok(crs_name(&format!("{prefix}{}", value.text)));
        }
    }
    Err(source.error_at(crs.at, bad_value("crs", &crs.text, "it names no coordinate system")))
}

impl Geometry {
    fn add(&mut self, source: &Source, at: usize) -> Result<()> {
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
            _ if content.kind == Kind::Word => {}
            "Point" => self.points.push(position(source, cursor)?),
            "MultiPoint" => self.points.extend(positions(source, cursor)?),
            "LineString" => self.lines.push(positions(source, cursor)?),
            "MultiLineString" => cursor
                .array(|cursor| positions(source, cursor).map(|line| self.lines.push(line)))?,
            "Polygon" | "MultiPolygon" => self.has_areas = true,
            "GeometryCollection" => cursor.array(|cursor| self.add(source, cursor.value()?.at))?,
            other => {
                return Err(
                    source.error_at(kind.at, bad_value("type", other, "no geometry of GeoJSON"))
                );
            }
        }
        Ok(())
    }
}

fn positions(source: &Source, cursor: &mut Cursor) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    cursor.array(|cursor| position(source, cursor).map(|point| points.push(point)))?;
    Ok(points)
}

fn position(source: &Source, cursor: &mut Cursor) -> Result<Point> {
    let (at, mut pair) = (cursor.position(), [None, None]);
    cursor.array(|cursor| {
        let value = cursor.value()?;
        if let Some(slot) = pair.iter_mut().find(|slot| slot.is_none()) {
            *slot = Some(value.number(source, "coordinates")?);
        }
        Ok(())
    })?;
    let [Some(x), Some(y)] = pair else {
        return Err(source.error_at(at, "a position needs two coordinates"));
    };
    let point = (x, y);
    if !is_measurable(xy(&point)) {
        return Err(source.error_at(at, "a coordinate passes the limit of 1e12"));
    }
    Ok(point)
}
