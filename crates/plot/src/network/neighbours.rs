//! The simple, connected graph that a layout draws.

use equiloc_exact::Rational;
use equiloc_solve::{Instance, Matrix};

/// An edge is drawn at most this many times longer or shorter than the median one.
const MOST_STRETCH: f64 = 2.5;
/// An origin of a matrix is drawn near so many destinations.
const NEAREST: usize = 3;

/// Each vertex's neighbours in order, with the length at which to draw the edge. It has no loops
/// and no parallel edges.
pub(super) type Neighbours = Vec<Vec<(usize, f64)>>;

type Link = ([usize; 2], Rational);

pub(super) fn neighbours(instance: &Instance) -> Neighbours {
    let links: Vec<Link> = match instance.matrix() {
        Some(matrix) => nearest_pairs(matrix),
        None => instance.edges().iter().map(|e| ([e.from, e.to], e.length.clone())).collect(),
    };
    let mut lengths: Vec<_> = links.iter().map(|link| &link.1).filter(|l| !l.is_zero()).collect();
    lengths.sort();
    let usual = lengths.get(lengths.len() / 2).map_or_else(Rational::one, |&l| l.clone());
    let mut neighbours = vec![Vec::new(); instance.vertices().len()];
    for (ends, length) in links.iter().filter(|([from, to], _)| from != to) {
        let length = (length / &usual).to_f64().clamp(1.0 / MOST_STRETCH, MOST_STRETCH);
        link(&mut neighbours, *ends, length);
    }
    for pair in first_of_each_part(&neighbours).windows(2) {
        link(&mut neighbours, [pair[0], pair[1]], MOST_STRETCH);
    }
    for list in &mut neighbours {
        list.sort_by_key(|&(vertex, _)| vertex);
        list.dedup_by_key(|&mut (vertex, _)| vertex);
    }
    neighbours
}

fn link(neighbours: &mut Neighbours, [from, to]: [usize; 2], length: f64) {
    neighbours[from].push((to, length));
    neighbours[to].push((from, length));
}

/// Each origin with its nearest destinations, and each destination with its nearest origin.
fn nearest_pairs(matrix: &Matrix) -> Vec<Link> {
    let (origins, destinations) = (matrix.origins(), matrix.destinations());
    let pair = |row: usize, column: usize| {
        let ends = [origins[row], destinations[column]];
        Some((matrix.get(0, row, column).filter(|_| ends[0] != ends[1])?, ends))
    };
    let mut pairs = Vec::new();
    for row in 0..origins.len() {
        let mut own: Vec<_> =
            (0..destinations.len()).filter_map(|column| pair(row, column)).collect();
        if own.len() > NEAREST {
            own.select_nth_unstable(NEAREST);
        }
        pairs.extend(own.into_iter().take(NEAREST));
    }
    let nearest_origin = |column| (0..origins.len()).filter_map(|row| pair(row, column)).min();
    pairs.extend((0..destinations.len()).filter_map(nearest_origin));
    pairs.into_iter().map(|(length, ends)| (ends, length)).collect()
}

fn first_of_each_part(neighbours: &Neighbours) -> Vec<usize> {
    let (mut firsts, mut is_seen) = (Vec::new(), vec![false; neighbours.len()]);
    for first in 0..neighbours.len() {
        firsts.extend((!is_seen[first]).then_some(first));
        let mut waiting = vec![first];
        while let Some(vertex) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[vertex], true) {
                waiting.extend(neighbours[vertex].iter().map(|next| next.0));
            }
        }
    }
    firsts
}
