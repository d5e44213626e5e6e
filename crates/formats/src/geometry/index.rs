//! The straight segments of some lines, in an R-tree.

use std::cell::Cell;
use std::collections::HashSet;

use equiloc_crs::{Surface, Xy};
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree, RTreeObject};

use crate::draft::Draft;
use crate::limits::check_comparisons;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::flag;

/// A line's number, and that of the point at which the segment starts.
pub(crate) type Segment = (usize, usize);

/// The point of a segment that is nearest to some other point.
#[derive(Clone, Copy)]
pub(crate) struct Landing {
    pub(crate) line: usize,
    pub(crate) segment: usize,
    /// How far along the segment, from 0 to 1.
    pub(crate) part: f64,
    pub(crate) position: Xy,
    /// How far away the other point is.
    pub(crate) distance: f64,
}

pub(crate) struct SegmentIndex {
    pub(crate) surface: Surface,
    pub(crate) lines: Vec<Vec<Xy>>,
    /// The lowest and the highest coordinates, with longitudes within half a turn of `origin`.
    pub(crate) corners: [Xy; 2],
    origin: Xy,
    tree: RTree<GeomWithData<Line<Xy>, Segment>>,
    /// Long segments side by side defeat the tree, and would take quadratic time.
    comparisons: Cell<usize>,
}

impl SegmentIndex {
    pub(crate) fn new(surface: Surface, lines: Vec<Vec<Xy>>) -> Self {
        Self::of_some(surface, lines, |_| true)
    }

    /// Each line is the edge of that number. Of edges that are drawn exactly alike, only the first
    /// is ever found, so that neighbours cannot land on different ones.
    pub(crate) fn of_edges(draft: &Draft) -> Result<Self> {
        if let Some(vertex) = draft.vertices.iter().find(|vertex| vertex.position.is_none()) {
            return Err(draft.source.error(message!(
                format!(
                    "the network is not on a map, as vertex {} has no position; ",
                    quoted(&vertex.id)
                ),
                flag::VERTICES.taking("FILE"),
                " gives coordinates x and y"
            )));
        }
        let lines: Vec<Vec<Xy>> = (0..draft.edges.len()).map(|edge| draft.line(edge)).collect();
        let is_beyond = |line: &Vec<Xy>| !line.iter().all(|&point| Surface::Plane.holds(point));
        if let Some(edge) = lines.iter().position(is_beyond) {
            let cause =
                format!("the edge {} has a coordinate beyond the limit of 1e12", draft.ends(edge));
            return Err(draft.source.error(cause));
        }
        let mut drawn = HashSet::with_hasher(foldhash::fast::RandomState::default());
        Ok(Self::of_some(draft.surface(), lines, |index| {
            let edge = &draft.edges[index];
            let mut shape: Vec<_> = edge.shape.iter().collect();
            if edge.from > edge.to {
                shape.reverse();
            }
            drawn.insert((edge.from.min(edge.to), edge.from.max(edge.to), shape))
        }))
    }

    fn of_some(
        surface: Surface,
        lines: Vec<Vec<Xy>>,
        mut is_wanted: impl FnMut(usize) -> bool,
    ) -> Self {
        let origin = lines.iter().flatten().next().copied().unwrap_or_default();
        let (mut corners, mut segments) = ([origin; 2], Vec::new());
        for (index, line) in lines.iter().enumerate().filter(|(index, _)| is_wanted(*index)) {
            for (segment, pair) in line.windows(2).enumerate() {
                let a = surface.beside(pair[0], origin);
                let b = surface.beside(pair[1], a);
                corners[0] = [0, 1].map(|k| corners[0][k].min(a[k]).min(b[k]));
                corners[1] = [0, 1].map(|k| corners[1][k].max(a[k]).max(b[k]));
                let drawn = Line::new(surface.chart(a), surface.chart(b));
                segments.push(GeomWithData::new(drawn, (index, segment)));
            }
        }
        let tree = RTree::bulk_load(segments);
        Self { surface, lines, corners, origin, tree, comparisons: Cell::new(0) }
    }

    pub(crate) fn ends(&self, (line, segment): Segment) -> [Xy; 2] {
        [self.lines[line][segment], self.lines[line][segment + 1]]
    }

    pub(crate) fn land_on(&self, point: Xy, (line, segment): Segment) -> Landing {
        let ends = self.ends((line, segment));
        let part = self.surface.foot(point, ends);
        let position = self.surface.between(ends, part);
        Landing { line, segment, part, position, distance: self.surface.distance(point, position) }
    }

    /// The nearest point of all lines. `None` if the coordinates are no point of the surface.
    pub(crate) fn land(&self, point: Xy) -> Option<Landing> {
        let places = self.surface.holds(point).then(|| self.on_chart(point))?;
        self.nearest_of(
            point,
            places.filter_map(|place| Some(self.tree.nearest_neighbor(place)?.data)),
        )
    }

    /// The nearest point of the lines that are wanted, unless it is much farther than `distance`.
    pub(crate) fn land_within(
        &self,
        point: Xy,
        distance: f64,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Option<Landing> {
        let radius = 2.0 * self.radius(point, distance);
        let found = self.on_chart(point).filter_map(|place| {
            let nearest = self.tree.nearest_neighbor_iter_with_distance_2(place);
            let near = nearest.take_while(|(_, squared)| *squared <= radius * radius);
            near.map(|(segment, _)| segment.data).find(|&(line, _)| is_wanted(line))
        });
        self.nearest_of(point, found)
    }

    fn nearest_of(&self, point: Xy, found: impl Iterator<Item = Segment>) -> Option<Landing> {
        let landings = found.map(|segment| self.land_on(point, segment));
        landings.min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    /// Puts in `found` every segment within this short distance of a point, and maybe others.
    pub(crate) fn near(
        &self,
        point: Xy,
        distance: f64,
        found: &mut Vec<Segment>,
    ) -> Result<(), String> {
        let radius = self.radius(point, distance);
        found.clear();
        for place in self.on_chart(point) {
            let [low, high] = [-radius, radius].map(|step| place.map(|each| each + step));
            found.extend(
                self.tree
                    .locate_in_envelope_intersecting(AABB::from_corners(low, high))
                    .map(|it| it.data),
            );
        }
        self.count_comparisons(found.len())
    }

    /// Visits once each pair of segments whose boxes meet, the earlier first.
    pub(crate) fn for_each_close_pair(
        &self,
        mut visit: impl FnMut(Segment, Segment) -> Result<(), String>,
    ) -> Result<(), String> {
        let turn = self.surface.turn().map_or(0.0, |turn| self.surface.chart([turn, 0.0])[0]);
        for first in &self.tree {
            for turns in self.turns() {
                let corners = [first.envelope().lower(), first.envelope().upper()];
                let [low, high] = corners.map(|[x, y]| [x + turns * turn, y]);
                for second in
                    self.tree.locate_in_envelope_intersecting(AABB::from_corners(low, high))
                {
                    self.count_comparisons(1)?;
                    if first.data < second.data {
                        visit(first.data, second.data)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether the point lies within the lines' bounding box.
    pub(crate) fn surrounds(&self, point: Xy) -> bool {
        let ([low, high], point) = (self.corners, self.surface.beside(point, self.origin));
        (0..2).all(|k| (low[k]..=high[k]).contains(&point[k]))
    }

    fn count_comparisons(&self, more: usize) -> Result<(), String> {
        self.comparisons.set(self.comparisons.get() + more);
        check_comparisons(self.comparisons.get(), self.tree.size())
    }

    /// A distance on the chart, with room for the rounding of coordinates of this size.
    fn radius(&self, point: Xy, distance: f64) -> f64 {
        let [x, y] = self.surface.chart(point);
        self.surface.chart_distance(point, distance) + 8.0 * f64::EPSILON * (x.abs() + y.abs())
    }

    /// On a chart of lines that go far round the globe, a point may be nearest a turn away.
    fn turns(&self) -> impl Iterator<Item = f64> + use<> {
        let width = self.corners[1][0] - self.corners[0][0];
        let is_wide = self.surface.turn().is_some_and(|turn| width > turn / 4.0);
        [0.0, -1.0, 1.0].into_iter().take(if is_wide { 3 } else { 1 })
    }

    fn on_chart(&self, point: Xy) -> impl Iterator<Item = Xy> + use<> {
        let (surface, [x, y]) = (self.surface, self.surface.beside(point, self.origin));
        self.turns().map(move |turns| surface.chart([x + turns * surface.turn().unwrap_or(0.0), y]))
    }
}
