//! The straight segments of a network, in a spatial index.

use std::collections::HashSet;

use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use super::layer::Layer;
use crate::draft::Draft;
use crate::geometry::{
    LONGITUDE_LATITUDE, Surface, Xy, crs_name, is_geographic, is_in_degrees, is_measurable, xy,
};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::flag;

/// The nearest point of the network.
#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub(super) edge: usize,
    pub(super) segment: usize,
    /// How far along the segment, from 0 to 1.
    pub(super) part: f64,
    pub(super) position: Xy,
    pub(super) moved: f64,
}

pub(super) struct Chart {
    pub(super) surface: Surface,
    /// The points of each edge, ends included.
    pub(super) lines: Vec<Vec<Xy>>,
    /// The lowest and the highest coordinates.
    pub(super) corners: [Xy; 2],
    index: RTree<GeomWithData<Line<Xy>, (usize, usize)>>,
}

impl Chart {
    /// Also gives the draft its coordinate system, if it is only the points that show it.
    pub(super) fn new(draft: &mut Draft, layers: &[Layer]) -> Result<Self> {
        let lines = lines(draft)?;
        let fits_degrees = lines.iter().flatten().all(|&point| is_in_degrees(point));
        if draft.crs.is_none() {
            let named = layers.iter().find_map(|layer| layer.points.crs.clone());
            let is_suggested =
                draft.suggests_degrees || layers.iter().any(|layer| layer.points.suggests_degrees);
            let suggested = (is_suggested && fits_degrees).then(|| LONGITUDE_LATITUDE.to_owned());
            draft.crs = suggested.or(named.filter(|crs| is_geographic(crs) == fits_degrees));
        }
        let crs = draft.crs.as_deref().and_then(crs_name).unwrap_or_default();
        let surface = Surface::of(&crs, fits_degrees);

        let origin = lines[0][0];
        let (mut corners, mut straight, mut segments) = ([origin; 2], HashSet::new(), Vec::new());
        for (index, (edge, line)) in draft.edges.iter().zip(&lines).enumerate() {
            // Of parallel edges that are drawn alike, the first takes the points.
            if edge.shape.is_empty()
                && !straight.insert((edge.from.min(edge.to), edge.from.max(edge.to)))
            {
                continue;
            }
            for (segment, pair) in line.windows(2).enumerate() {
                let a = surface.beside(pair[0], origin);
                let b = surface.beside(pair[1], a);
                corners[0] = [0, 1].map(|k| corners[0][k].min(a[k]).min(b[k]));
                corners[1] = [0, 1].map(|k| corners[1][k].max(a[k]).max(b[k]));
                let drawn = Line::new(surface.chart(a), surface.chart(b));
                segments.push(GeomWithData::new(drawn, (index, segment)));
            }
        }
        Ok(Self { surface, lines, corners, index: RTree::bulk_load(segments) })
    }

    /// `None` if the coordinates are no point of the surface.
    pub(super) fn land(&self, point: Xy) -> Option<Landing> {
        let surface = self.surface;
        if !is_measurable(point) || (surface == Surface::Globe && !is_in_degrees(point)) {
            return None;
        }
        let drawn = surface.chart(surface.beside(point, self.lines[0][0]));
        let (edge, segment) = self.index.nearest_neighbor(drawn)?.data;
        let (a, b) = (self.lines[edge][segment], self.lines[edge][segment + 1]);
        let (part, near_b) = (surface.foot(point, [a, b]), surface.beside(b, a));
        let between = [0, 1].map(|k| a[k] + part * (near_b[k] - a[k]));
        let position = if is_in_degrees(between) { between } else { surface.beside(between, b) };
        Some(Landing { edge, segment, part, position, moved: surface.distance(point, position) })
    }

    /// Whether the point lies within the network's bounding box.
    pub(super) fn surrounds(&self, point: Xy) -> bool {
        let ([low, high], point) = (self.corners, self.surface.beside(point, self.lines[0][0]));
        (0..2).all(|k| (low[k]..=high[k]).contains(&point[k]))
    }
}

fn lines(draft: &Draft) -> Result<Vec<Vec<Xy>>> {
    let mut positions = Vec::with_capacity(draft.vertices.len());
    for vertex in &draft.vertices {
        positions.push(vertex.position.as_ref().map(xy).ok_or_else(|| {
            draft.source.error(message!(
                format!(
                    "points cannot be moved to the network, as vertex {} has no position; ",
                    quoted(&vertex.id)
                ),
                flag::VERTICES.taking("FILE"),
                " gives coordinates x and y"
            ))
        })?);
    }
    let lines: Vec<Vec<Xy>> = draft
        .edges
        .iter()
        .map(|edge| {
            [positions[edge.from]]
                .into_iter()
                .chain(edge.shape.iter().map(xy))
                .chain([positions[edge.to]])
                .collect()
        })
        .collect();
    match lines.iter().position(|line| !line.iter().all(|&point| is_measurable(point))) {
        Some(edge) => Err(draft.source.error(format!(
            "the edge {} has a coordinate beyond the limit of 1e12",
            draft.ends(edge)
        ))),
        None if lines.is_empty() => {
            Err(draft.source.error("points cannot be moved to a network with no edge"))
        }
        None => Ok(lines),
    }
}
