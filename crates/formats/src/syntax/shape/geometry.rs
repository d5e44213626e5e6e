//! What a geometry holds, whatever its spelling.

use equiloc_crs::{CoordinateSystem, Surface, Xy};
use equiloc_exact::Rational;

pub(crate) type Point = (Rational, Rational);

/// The outer ring, and then the holes.
pub(crate) type Area = Vec<Vec<Xy>>;

pub(crate) fn xy((x, y): &Point) -> Xy {
    [x.to_f64(), y.to_f64()]
}

/// A point as a file gives it.
pub(super) struct Position {
    point: Point,
    height: Option<f64>,
}

impl Position {
    pub(super) fn new(point: Point, height: Option<f64>) -> Result<Self, String> {
        let is_measurable = Surface::Plane.holds(xy(&point));
        let position = is_measurable.then_some(Self { point, height });
        position.ok_or_else(|| "a coordinate passes the limit of 1e12".to_owned())
    }

    pub(super) fn xy(&self) -> Xy {
        xy(&self.point)
    }
}

/// It has no point twice in a row.
#[derive(Clone, Default)]
pub(crate) struct Line {
    pub(crate) points: Vec<Point>,
    /// The third coordinate of each point, or none if a point lacks it.
    pub(crate) heights: Vec<f64>,
}

impl Line {
    pub(super) fn push(&mut self, Position { point, height }: Position) {
        if self.points.last() == Some(&point) {
            return;
        }
        match height.filter(|_| self.heights.len() == self.points.len()) {
            Some(height) => self.heights.push(height),
            None => self.heights.clear(),
        }
        self.points.push(point);
    }

    /// Turns round a line in these parts.
    pub(crate) fn reverse_all(parts: &mut [Self]) {
        parts.reverse();
        for part in parts {
            part.points.reverse();
            part.heights.reverse();
        }
    }

    pub(crate) fn places(&self) -> Vec<Xy> {
        self.points.iter().map(xy).collect()
    }
}

/// All the parts of a geometry, however they nest. Only what may become a vertex is exact.
#[derive(Default)]
pub(crate) struct Geometry {
    pub(crate) points: Vec<Xy>,
    pub(crate) first_point: Option<Point>,
    /// Each has two points or more.
    pub(crate) lines: Vec<Line>,
    pub(crate) areas: Vec<Area>,
    /// The code of its coordinate system, as PostGIS writes it. 0 is for none.
    pub(super) srid: u32,
}

/// The coordinate system that the geometries of one file state, if any does.
#[derive(Clone, Copy, Default)]
pub(crate) struct StatedSystem(u32);

impl StatedSystem {
    pub(crate) fn observe(&mut self, geometry: &Geometry) -> Result<(), String> {
        match (self.0, geometry.srid) {
            (earlier @ 1.., srid @ 1..) if earlier != srid => {
                return Err(format!("the SRID is {srid}, but that of an earlier row is {earlier}"));
            }
            (earlier, srid) => self.0 = earlier.max(srid),
        }
        Ok(())
    }

    pub(crate) fn system(self) -> Option<CoordinateSystem> {
        CoordinateSystem::named(&self.0.to_string()).filter(|_| self.0 > 0)
    }
}

impl Geometry {
    pub(crate) fn of_point(point: Xy) -> Self {
        Self { points: vec![point], ..Self::default() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.points.is_empty() && self.lines.is_empty() && self.areas.is_empty()
    }

    pub(super) fn add_point(&mut self, position: Position) {
        self.points.push(position.xy());
        self.first_point.get_or_insert(position.point);
    }

    pub(super) fn add_line(&mut self, mut line: Line) {
        if line.points.len() >= 2 {
            line.points.shrink_to_fit();
            self.lines.push(line);
        }
    }

    pub(super) fn add_area(&mut self, area: Area) {
        if area.first().is_some_and(|outer| !outer.is_empty()) {
            self.areas.push(area);
        }
    }
}
