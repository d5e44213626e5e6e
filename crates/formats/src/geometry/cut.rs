//! Cuts edges at points that lie on them.

use std::collections::HashSet;
use std::mem;

use equiloc_exact::Rational;
use equiloc_solve::{Edge, Vertex};

use super::index::{Landing, SegmentIndex};
use super::measure::{coordinate, median, places, rounded};
use crate::draft::{Draft, Origin};
use crate::message::error::Result;
use crate::syntax::shape::Point;

/// The decimal places of a cut's offset that give the median edge five digits.
pub(crate) fn usual_places(draft: &Draft) -> u32 {
    places(median(draft.edges.iter().map(|edge| edge.length.to_f64())), 4)
}

/// Gives the vertex at each landing, and names the new ones by `id` of the landing's number.
///
/// Offsets are rounded to `places`, which keeps their common denominator small. An edge's first
/// piece keeps its number, and the rest come last. The index is that of the draft's edges.
pub(crate) fn cut(
    draft: &mut Draft,
    index: &SegmentIndex,
    landings: &[Landing],
    places: u32,
    id: impl FnMut(usize) -> String,
) -> Result<Vec<usize>> {
    let mut order: Vec<usize> = (0..landings.len()).collect();
    order.sort_by(|&a, &b| {
        let (a, b) = (&landings[a], &landings[b]);
        (a.line, a.segment).cmp(&(b.line, b.segment)).then(a.part.total_cmp(&b.part))
    });
    let taken = draft.vertices.iter().map(|vertex| vertex.id.clone()).collect();
    let vertices = vec![0; landings.len()];
    let mut cutter = Cutter { index, landings, places, id, taken, vertices };
    let allowed: HashSet<usize> =
        draft.candidates.iter().flat_map(|sites| &sites.edges).copied().collect();
    for on_edge in order.chunk_by(|&a, &b| landings[a].line == landings[b].line) {
        let (edge, first_new) = (landings[on_edge[0]].line, draft.edges.len());
        cutter.cut(draft, edge, on_edge)?;
        if let Some(candidates) = draft.candidates.as_mut().filter(|_| allowed.contains(&edge)) {
            candidates.edges.extend(first_new..draft.edges.len());
        }
    }
    Ok(cutter.vertices)
}

struct Cutter<'a, Id> {
    index: &'a SegmentIndex,
    landings: &'a [Landing],
    places: u32,
    id: Id,
    /// The ids that the network came with.
    taken: foldhash::HashSet<String>,
    vertices: Vec<usize>,
}

impl<Id: FnMut(usize) -> String> Cutter<'_, Id> {
    /// `on_edge` has the numbers of the landings, in order along the edge.
    fn cut(&mut self, draft: &mut Draft, edge: usize, on_edge: &[usize]) -> Result<()> {
        let mut rest = mem::replace(&mut draft.edges[edge], Edge::new(0, 0, Rational::zero()));
        let (length, shape) = (rest.length.clone(), mem::take(&mut rest.shape));
        let along = self.index.surface.distances_along(&self.index.lines[edge]);
        let (mut pieces, mut start, mut next_bend) = (Vec::new(), Rational::zero(), 0);
        for &number in on_edge {
            let landing = &self.landings[number];
            let (segment, offset) = (landing.segment, self.offset(&along, landing, &length));
            self.vertices[number] = if offset >= length {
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
                let vertex = self.add_vertex(draft, number, position)?;
                let passed = shape.get(next_bend..bend.unwrap_or(segment)).unwrap_or_default();
                let mut piece = rest.clone().with_shape(passed.to_vec());
                (piece.to, piece.length) = (vertex, &offset - &start);
                let (source, name) = (draft.source, piece.name.as_deref().unwrap_or_default());
                let counted = source.count_bits(&piece.length).and(source.count_copy(name.len()));
                counted.map_err(|cause| source.error(cause))?;
                pieces.push(piece);
                (rest.from, start, next_bend) = (vertex, offset, bend.map_or(segment, |it| it + 1));
                vertex
            };
        }
        rest.length = length - start;
        pieces.push(rest.with_shape(shape.get(next_bend..).unwrap_or_default().to_vec()));
        if pieces.len() > 1 {
            draft.origins[edge].heights = Box::default();
        }
        draft.edges[edge] = pieces.remove(0);
        for piece in pieces {
            let origin: Origin = draft.origins[edge].clone();
            draft.push_edge(piece, origin)?;
        }
        Ok(())
    }

    /// The same part of the edge's length as the landing is of its drawing.
    fn offset(&self, along: &[f64], landing: &Landing, length: &Rational) -> Rational {
        let (before, after) = (along[landing.segment], along[landing.segment + 1]);
        let drawn =
            if landing.part == 1.0 { after } else { before + landing.part * (after - before) };
        match Rational::from_f64(drawn / along[along.len() - 1]) {
            Some(part) if part >= Rational::one() => length.clone(),
            Some(part) => rounded(&(part * length), self.places),
            None => Rational::zero(),
        }
    }

    fn add_vertex(&mut self, draft: &mut Draft, number: usize, (x, y): Point) -> Result<usize> {
        let mut id = (self.id)(number);
        while self.taken.contains(&id) {
            id.push('+');
        }
        let weights = vec![Rational::zero(); draft.times.len()];
        draft.add_vertex(0, Vertex::new(id, weights).with_position(x, y))
    }
}
