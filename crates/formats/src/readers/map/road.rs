//! One feature's lines, and how long they are.

use equiloc_exact::{Integer, Rational};

use crate::geometry::{Point, Surface, xy};
use crate::message::wording::quoted;

pub(super) struct Road {
    pub(super) at: usize,
    /// Each has two points or more, and none twice in a row.
    pub(super) parts: Vec<Vec<Point>>,
    /// What each pair of properties that may name the ends has.
    pub(super) ends: Vec<Option<[String; 2]>>,
    pub(super) name: Option<String>,
    /// The length that the file gives.
    pub(super) length: Option<Rational>,
}

impl Road {
    pub(super) fn new(
        at: usize,
        mut parts: Vec<Vec<Point>>,
        ends: Vec<Option<[String; 2]>>,
    ) -> Self {
        parts.iter_mut().for_each(Vec::dedup);
        parts.retain(|part| part.len() >= 2);
        Self { at, parts, ends, name: None, length: None }
    }
}

/// Measures each straight segment in whole steps, so that lengths add up exactly.
pub(super) struct Ruler {
    surface: Surface,
    steps_in_unit: u64,
}

impl Ruler {
    pub(super) fn new(surface: Surface) -> Self {
        Self { surface, steps_in_unit: if surface == Surface::Plane { 1_000_000 } else { 1000 } }
    }

    /// Two points that differ are at least a step apart.
    pub(super) fn length(&self, line: &[Point]) -> Rational {
        let points: Vec<_> = line.iter().map(xy).collect();
        let steps = points.windows(2).map(|pair| {
            let distance = self.surface.distance(pair[0], pair[1]);
            Integer::from(((distance * self.steps_in_unit as f64).round() as u64).max(1))
        });
        Rational::new(steps.sum::<Integer>(), self.steps_in_unit)
    }

    pub(super) fn describe(&self, crs: Option<&str>) -> String {
        if self.surface != Surface::Plane {
            return "measured lengths in metres on WGS 84, each segment to a millimetre".to_owned();
        }
        let crs = quoted(crs.unwrap_or_default());
        format!("measured lengths in the unit of the coordinates ({crs}), each segment to 0.000001")
    }
}
