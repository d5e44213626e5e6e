//! Cuts edges where points have landed on them.

use std::collections::HashSet;
use std::mem;

use equiloc_exact::Rational;
use equiloc_solve::{Edge, Vertex};

use super::chart::{Chart, Landing};
use super::layer::Layer;
use crate::draft::Draft;
use crate::geometry::Point;
use crate::geometry::rounding::{coordinate, places, rounded};
use crate::limits::check_weight_count;
use crate::message::error::Result;

/// A landing, with the indices of its layer and its point.
type Arrival = (Landing, usize, usize);

/// Gives the vertex of each point. An edge's first piece keeps its number, and the rest come last.
pub(super) fn split(
    draft: &mut Draft,
    chart: &Chart,
    layers: &[Layer],
    landings: &[Vec<Landing>],
) -> Result<Vec<Vec<usize>>> {
    let mut arrivals: Vec<Arrival> = Vec::new();
    for (layer, landings) in landings.iter().enumerate() {
        arrivals
            .extend(landings.iter().enumerate().map(|(point, &landing)| (landing, layer, point)));
    }
    arrivals.sort_by(|(a, ..), (b, ..)| {
        (a.edge, a.segment).cmp(&(b.edge, b.segment)).then(a.part.total_cmp(&b.part))
    });
    let bytes = layers.iter().map(|layer| layer.source.size()).sum::<usize>() + draft.source.size();
    check_weight_count(draft.vertices.len() + arrivals.len(), draft.times.len(), bytes)
        .map_err(|cause| draft.source.error(cause))?;

    let mut lengths: Vec<f64> = draft.edges.iter().map(|edge| edge.length.to_f64()).collect();
    let (_, &mut median, _) = lengths.select_nth_unstable_by(draft.edges.len() / 2, f64::total_cmp);
    let mut cutter = Cutter {
        chart,
        layers,
        places: places(median, 4),
        taken: draft.vertices.iter().map(|vertex| vertex.id.clone()).collect(),
        vertices: landings.iter().map(|landings| vec![0; landings.len()]).collect(),
    };
    let allowed: HashSet<usize> =
        draft.candidates.iter().flat_map(|sites| &sites.edges).copied().collect();
    for arrivals in arrivals.chunk_by(|a, b| a.0.edge == b.0.edge) {
        let (edge, first_new) = (arrivals[0].0.edge, draft.edges.len());
        cutter.cut(draft, edge, arrivals)?;
        if let Some(candidates) = draft.candidates.as_mut().filter(|_| allowed.contains(&edge)) {
            candidates.edges.extend(first_new..draft.edges.len());
        }
    }
    Ok(cutter.vertices)
}

struct Cutter<'a> {
    chart: &'a Chart,
    layers: &'a [Layer<'a>],
    /// Offsets are rounded to so many places, which keeps their common denominator small.
    places: u32,
    /// The ids that the network came with.
    taken: HashSet<String>,
    vertices: Vec<Vec<usize>>,
}

impl Cutter<'_> {
    /// The arrivals are in order along the edge.
    fn cut(&mut self, draft: &mut Draft, index: usize, arrivals: &[Arrival]) -> Result<()> {
        let mut rest = mem::replace(&mut draft.edges[index], Edge::new(0, 0, Rational::zero()));
        let (length, shape) = (rest.length.clone(), mem::take(&mut rest.shape));
        let reached = self.distances_along(index);
        let (mut pieces, mut start, mut next_bend) = (Vec::new(), Rational::zero(), 0);
        for &(landing, layer, point) in arrivals {
            let (segment, offset) = (landing.segment, self.offset(&reached, &landing, &length));
            self.vertices[layer][point] = if offset >= length {
                rest.to
            } else if offset <= start {
                rest.from
            } else {
                // Segment k runs from bend k − 1 to bend k.
                let bend = if landing.part == 1.0 {
                    Some(segment)
                } else {
                    segment.checked_sub(1).filter(|_| landing.part == 0.0)
                };
                let on_bend = bend.and_then(|bend| shape.get(bend)).cloned();
                let position = on_bend.unwrap_or_else(|| landing.position.map(coordinate).into());
                let vertex = self.add_vertex(draft, layer, point, position)?;
                let passed =
                    shape.get(next_bend..bend.unwrap_or(segment)).unwrap_or_default().to_vec();
                let mut piece = rest.clone().with_shape(passed);
                (piece.to, piece.length) = (vertex, &offset - &start);
                draft
                    .source
                    .count_bits(&piece.length)
                    .map_err(|cause| draft.source.error(cause))?;
                pieces.push(piece);
                (rest.from, start, next_bend) =
                    (vertex, offset, bend.map_or(segment, |bend| bend + 1));
                vertex
            };
        }
        rest.length = length - start;
        pieces.push(rest.with_shape(shape.get(next_bend..).unwrap_or_default().to_vec()));
        for (rank, piece) in pieces.into_iter().enumerate() {
            if rank == 0 {
                draft.edges[index] = piece;
            } else {
                *draft.add_edge(draft.edge_at[index], 0, 0, Rational::zero())? = piece;
            }
        }
        Ok(())
    }

    /// The drawn distance from the start of an edge to each of its points.
    fn distances_along(&self, edge: usize) -> Vec<f64> {
        let mut reached = vec![0.0];
        for pair in self.chart.lines[edge].windows(2) {
            reached
                .push(reached[reached.len() - 1] + self.chart.surface.distance(pair[0], pair[1]));
        }
        reached
    }

    /// The same part of the edge's length as the landing is of its drawing.
    fn offset(&self, reached: &[f64], landing: &Landing, length: &Rational) -> Rational {
        let (before, after) = (reached[landing.segment], reached[landing.segment + 1]);
        let drawn =
            if landing.part == 1.0 { after } else { before + landing.part * (after - before) };
        match Rational::from_f64(drawn / reached[reached.len() - 1]) {
            Some(part) if part >= Rational::one() => length.clone(),
            Some(part) => rounded(&(part * length), self.places),
            None => Rational::zero(),
        }
    }

    fn add_vertex(
        &self,
        draft: &mut Draft,
        layer: usize,
        point: usize,
        (x, y): Point,
    ) -> Result<usize> {
        let mut id = format!("{}-{}", self.layers[layer].role, point + 1);
        while self.taken.contains(&id) {
            id.push('+');
        }
        let weights = vec![Rational::zero(); draft.times.len()];
        draft.add_vertex(0, Vertex::new(id, weights).with_position(x, y))
    }
}
