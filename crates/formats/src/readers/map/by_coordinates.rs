//! Joins lines wherever they meet. Lines that only cross are a bridge.

use equiloc_crs::{Surface, Xy};
use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use super::road::Road;
use crate::bytes::source::Source;
use crate::columns::Length;
use crate::draft::{Draft, Link, Listing, Origin};
use crate::geometry::junctions::Drawing;
use crate::geometry::measure::{length, places, rounded};
use crate::message::error::Result;

/// A point's number, and the line's height there.
type Stop = (usize, f64);

/// The vertices are the ends of lines and the shared points, numbered from 1 as they come.
pub(super) fn join<'a>(
    source: &'a Source,
    roads: Vec<Road>,
    surface: Surface,
) -> Result<Draft<'a>> {
    let parts: Vec<_> = roads.iter().flat_map(|road| &road.parts).collect();
    let drawing = Drawing::new(surface, &parts).map_err(|cause| source.error(cause))?;
    let mut visits = vec![0_u8; drawing.points.len()];
    for &(point, _) in drawing.lines.iter().flatten() {
        visits[point] = visits[point].saturating_add(1);
    }
    let mut draft = Draft::new(source, Listing::Nodes);
    draft.is_joined_by_coordinates = true;
    let (mut vertex_at, mut lines) = (vec![None; visits.len()], drawing.lines.iter().enumerate());
    for Road { parts, street, .. } in &roads {
        let at = street.origin.at;
        let own = lines.by_ref().take(parts.len());
        let pieces: Vec<(usize, &[Stop])> = own
            .flat_map(|(line, stops)| pieces(stops, &visits).map(move |it| (line, it)))
            .collect();
        let places =
            |piece: &[Stop]| piece.iter().map(|it| drawing.points[it.0].1).collect::<Vec<Xy>>();
        let measured: Vec<_> = pieces.iter().map(|(_, it)| length(surface, &places(it))).collect();
        let lengths = match &street.length {
            Some(given) => {
                shares(source, given, &measured).map_err(|cause| source.error_at(at, cause))?
            }
            None => measured.iter().cloned().map(Length::Fixed).collect(),
        };
        let backs =
            street.origin.direction.back.as_ref().map(|back| shares(source, back, &measured));
        let mut backs =
            backs.transpose().map_err(|cause| source.error_at(at, cause))?.into_iter().flatten();
        for ((line, piece), length) in pieces.into_iter().zip(lengths) {
            let [first, bends @ .., last] = piece else { continue };
            let mut vertex = |&(point, _): &Stop| match vertex_at[point] {
                Some(vertex) => Ok(vertex),
                None => {
                    let (x, y) = drawing.points[point].0.clone();
                    let vertex = Vertex::new((draft.vertices.len() + 1).to_string(), Vec::new());
                    draft
                        .add_vertex(at, vertex.with_position(x, y))
                        .map(|it| *vertex_at[point].insert(it))
                }
            };
            let mut edge = length.edge(vertex(first)?, vertex(last)?);
            let copied = street.name.as_ref().map_or(0, String::len);
            let counted = source.count_bits(&edge.length).and(source.count_copy(copied));
            counted.map_err(|cause| source.error_at(at, cause))?;
            edge.name.clone_from(&street.name);
            edge.shape = bends.iter().map(|&(point, _)| drawing.points[point].0.clone()).collect();
            let heights =
                piece.iter().map(|&(_, height)| height).filter(|_| !first.1.is_nan()).collect();
            let mut origin = Origin { line, heights, ..street.origin.clone() };
            origin.direction.back = backs.next().map(Box::new);
            draft.push_edge(edge, origin)?;
            draft.link_last_edge(Link { slack: Some(0.0), ..Link::default() });
        }
    }
    Ok(draft)
}

/// The line, cut at each point that lines visit more than once.
fn pieces<'a>(line: &'a [Stop], visits: &[u8]) -> impl Iterator<Item = &'a [Stop]> {
    let ends = (1..line.len()).filter(|&end| end + 1 == line.len() || visits[line[end].0] > 1);
    ends.scan(0, |start, end| Some(&line[std::mem::replace(start, end)..=end]))
}

/// The part of a given length that falls to each of the pieces of its line.
fn shares(source: &Source, given: &Length, measured: &[Rational]) -> Result<Vec<Length>, String> {
    Ok(match given {
        Length::Fixed(length) => {
            shared_out(length, measured).into_iter().map(Length::Fixed).collect()
        }
        Length::ByScenario(lengths) => {
            source.count_copy(measured.len() * lengths.len() * size_of::<Rational>())?;
            let shared = |length: &Option<Rational>| Some(shared_out(length.as_ref()?, measured));
            let by_scenario: Vec<_> = lengths.iter().map(shared).collect();
            let of_piece = |piece: usize| {
                by_scenario.iter().map(|all| Some(all.as_ref()?[piece].clone())).collect()
            };
            (0..measured.len()).map(of_piece).map(Length::ByScenario).collect()
        }
    })
}

/// Scales measured lengths so that they add up to exactly the given one.
fn shared_out(given: &Rational, measured: &[Rational]) -> Vec<Rational> {
    let mut lengths = measured.to_vec();
    let total: Rational = lengths.iter().sum();
    let (mut measured, mut shared) = (Rational::zero(), Rational::zero());
    for length in &mut lengths {
        measured = &measured + &*length;
        let reached = if measured == total {
            given.clone()
        } else {
            rounded(&(given * &measured / &total), places(given.to_f64(), 7)).min(given.clone())
        };
        (*length, shared) = (&reached - &shared, reached);
    }
    lengths
}
