//! Joins lines wherever they share a point. Lines that cross without one are a bridge.

use std::collections::{HashMap, HashSet};

use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use super::road::{Road, Ruler};
use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::geometry::Point;
use crate::geometry::rounding::{places, rounded};
use crate::message::error::Result;
use crate::message::wording::counted;

/// The vertices are the ends of lines and the shared points, numbered from 1 as they come.
pub(super) fn join<'a>(source: &'a Source, roads: &[Road], ruler: &Ruler) -> Result<Draft<'a>> {
    let mut is_shared = HashMap::new();
    for point in roads.iter().flat_map(|road| road.parts.iter().flatten()) {
        is_shared.entry(point).and_modify(|is_shared| *is_shared = true).or_insert(false);
    }
    let mut draft = Draft::new(source, Listing::Nodes);
    let (mut vertex_at, mut straight, mut repeats) = (HashMap::new(), HashSet::new(), 0);
    for road in roads {
        let pieces: Vec<&[Point]> =
            road.parts.iter().flat_map(|part| cut(part, |point| is_shared[point])).collect();
        let mut lengths: Vec<Rational> = pieces.iter().map(|piece| ruler.length(piece)).collect();
        if let Some(given) = &road.length {
            share_out(given, &mut lengths);
            lengths
                .iter()
                .try_for_each(|length| source.count_bits(length))
                .map_err(|cause| source.error_at(road.at, cause))?;
        }
        for (piece, length) in pieces.into_iter().zip(lengths) {
            let [first, shape @ .., last] = piece else { continue };
            let mut ends = [0; 2];
            for (end, point) in ends.iter_mut().zip([first, last]) {
                *end = *vertex_at.entry(point).or_insert(draft.vertices.len());
                if *end == draft.vertices.len() {
                    let vertex = Vertex::new((*end + 1).to_string(), Vec::new());
                    draft.add_vertex(
                        road.at,
                        vertex.with_position(point.0.clone(), point.1.clone()),
                    )?;
                }
            }
            let [from, to] = ends;
            // Lines that overlap share all their points there, so only straight pieces repeat.
            if shape.is_empty() && !straight.insert((from.min(to), from.max(to), length.clone())) {
                repeats += 1;
                continue;
            }
            let edge = draft.add_edge(road.at, from, to, length)?;
            (edge.name, edge.shape) = (road.name.clone(), shape.to_vec());
        }
    }
    if repeats > 0 {
        draft.notices.push(
            format!("left out {} that earlier lines have too", counted(repeats, "segment")).into(),
        );
    }
    Ok(draft)
}

fn cut<'a>(line: &'a [Point], is_vertex: impl Fn(&'a Point) -> bool) -> Vec<&'a [Point]> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in (1..line.len()).filter(|&end| end + 1 == line.len() || is_vertex(&line[end])) {
        pieces.push(&line[start..=end]);
        start = end;
    }
    pieces
}

/// Scales measured lengths so that they add up to exactly the given one.
fn share_out(given: &Rational, lengths: &mut [Rational]) {
    let total: Rational = lengths.iter().sum();
    let (mut measured, mut shared) = (Rational::zero(), Rational::zero());
    for length in lengths {
        measured = &measured + &*length;
        let reached = if measured == total {
            given.clone()
        } else {
            rounded(&(given * &measured / &total), places(given.to_f64(), 7)).min(given.clone())
        };
        (*length, shared) = (&reached - &shared, reached);
    }
}
