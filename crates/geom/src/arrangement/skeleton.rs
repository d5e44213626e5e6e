//! Finds the vertices and arcs.
//!
//! Crossings are sorted along each graph and never across the plane, so two of them need an exact
//! comparison only if they are the same point or very nearly so.

use equiloc_exact::Rational;

use super::component::horizontal;
use super::crossing::Strand;
use super::frame::{Frame, frame};
use super::{Arc, Component, Point, Rectangle, Vertex};

/// A connected part of a component within the rectangle.
struct Chain {
    component: usize,
    /// The candidate vertices on it.
    stops: Vec<usize>,
    /// `None` for a vertical line or a side, on which the frame has every vertex already.
    strand: Option<Strand>,
}

pub(super) fn build(components: &[Component], rectangle: &Rectangle) -> (Vec<Vertex>, Vec<Arc>) {
    let frame = frame(components, rectangle);
    let mut chains = chains(components, rectangle, &frame);
    let vertex = |([x, t], through): ([Rational; 2], _)| {
        Vertex::at(Point { x: x.into(), t: t.into() }, Vec::from_iter(through))
    };
    let mut vertices: Vec<_> = frame.into_iter().map(vertex).collect();
    let on_frame = vertices.len();
    add_crossings(components, &mut chains, &mut vertices);

    let mut first_at_point: Vec<_> = (0..vertices.len()).collect();
    for chain in chains.iter_mut().filter(|chain| chain.strand.is_some()) {
        chain.stops = distinct_stops(&mut chain.stops, &vertices, components, &mut first_at_point);
        for &stop in chain.stops.iter().filter(|&&stop| stop >= on_frame) {
            vertices[stop].components.push(chain.component);
        }
    }
    let numbers = drop_repeats(&mut vertices);
    let arcs = chains.iter().flat_map(|chain| {
        chain.stops.windows(2).map(|ends| Arc {
            component: chain.component,
            start: numbers[ends[0]],
            end: numbers[ends[1]],
            left: None,
            right: None,
        })
    });
    (vertices, arcs.collect())
}

fn chains(components: &[Component], rectangle: &Rectangle, frame: &Frame) -> Vec<Chain> {
    let mut stops = vec![Vec::new(); components.len()];
    for (vertex, ([x, _], through)) in frame.iter().enumerate() {
        through.iter().for_each(|&component| stops[component].push((vertex, x)));
    }
    let levels = rectangle.t.each_ref().map(horizontal);
    let mut chains = Vec::new();
    for (index, (component, stops)) in components.iter().zip(&stops).enumerate() {
        let is_straight = component.is_vertical() || levels.contains(&component.curve);
        // A graph enters and leaves the rectangle at stops only, so one point between two tells.
        let stays_inside = |a: &(usize, &Rational), b: &(usize, &Rational)| {
            let x = a.1.midpoint(b.1);
            is_straight || component.t_at(&x).is_some_and(|t| rectangle.contains(&x, &t))
        };
        for run in stops.chunk_by(stays_inside).filter(|run| run.len() > 1) {
            let ends = [run[0].1, run[run.len() - 1].1];
            let strand = (!is_straight).then(|| Strand::new(components, index, ends));
            chains.push(Chain {
                component: index,
                stops: run.iter().map(|s| s.0).collect(),
                strand,
            });
        }
    }
    chains
}

/// Adds one candidate vertex for each meeting of two strands.
fn add_crossings(components: &[Component], chains: &mut [Chain], vertices: &mut Vec<Vertex>) {
    let mut rest = chains;
    while let [first, others @ ..] = rest {
        for second in others.iter_mut().filter(|second| second.component != first.component) {
            let (Some(ours), Some(theirs)) = (&first.strand, &second.strand) else { continue };
            for (crossing, near_x) in ours.crossings(theirs, components) {
                first.stops.push(vertices.len());
                second.stops.push(vertices.len());
                vertices.push(Vertex::of(crossing, near_x));
            }
        }
        rest = others;
    }
}

/// The stops of a strand in order, with the first candidate at each point standing for all.
///
/// The first strand through a point has a stop there for each of the others, and so tells them.
fn distinct_stops(
    stops: &mut [usize],
    vertices: &[Vertex],
    components: &[Component],
    first_at_point: &mut [usize],
) -> Vec<usize> {
    let order = |&a: &usize, &b: &usize| vertices[a].compare_x(&vertices[b], components);
    stops.sort_by(order);
    let first_of = |group: &[usize]| {
        let first = group.iter().fold(usize::MAX, |first, &stop| first.min(first_at_point[stop]));
        group.iter().for_each(|&stop| first_at_point[stop] = first);
        first
    };
    stops.chunk_by(|a, b| order(a, b).is_eq()).map(first_of).collect()
}

/// Removes the candidates that another stands for, and gives the new index of each that stays.
fn drop_repeats(vertices: &mut Vec<Vertex>) -> Vec<usize> {
    let is_kept = |vertex: &Vertex| !vertex.components.is_empty();
    let numbers = vertices.iter().scan(0, |kept, vertex| {
        Some(std::mem::replace(kept, *kept + usize::from(is_kept(vertex))))
    });
    let numbers = numbers.collect();
    vertices.retain(is_kept);
    numbers
}
