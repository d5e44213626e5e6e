//! The edges of each family.

use equiloc_exact::Rational;
use equiloc_solve::Edge;

use super::Family;
use super::random::Random;

/// The distance between neighbouring points of a grid, in drawing units.
const SPACING: u64 = 1000;

pub(super) struct Shape {
    pub(super) edges: Vec<Edge>,
    /// Empty if the family has no natural drawing.
    pub(super) positions: Vec<[u64; 2]>,
}

pub(super) fn build(family: Family, size: usize, random: &mut Random) -> Shape {
    let mut positions = Vec::new();
    let pairs: Vec<[usize; 2]> = match family {
        Family::Path => (1..size).map(|v| [v - 1, v]).collect(),
        Family::Star => (1..size).map(|v| [0, v]).collect(),
        Family::Tree => (1..size).map(|v| [random.index(v), v]).collect(),
        Family::Cycle => (0..size).map(|v| [v, (v + 1) % size]).collect(),
        Family::Dense => (1..size).flat_map(|v| dense_links(v, random)).collect(),
        Family::Grid => {
            positions = grid_points(size).collect();
            (1..size).flat_map(|v| grid_links(size, v)).collect()
        }
        Family::Road => return roads(size, random),
        Family::Quadratic => return Shape { edges: two_sheaves(size, random), positions },
    };
    let edge = |[from, to]: [usize; 2]| Edge::new(from, to, random.between(1, 1000).into());
    Shape { edges: pairs.into_iter().map(edge).collect(), positions }
}

fn dense_links(vertex: usize, random: &mut Random) -> Vec<[usize; 2]> {
    let parent = random.index(vertex);
    (0..vertex)
        .filter(|&other| other == parent || random.chance(50))
        .map(|other| [other, vertex])
        .collect()
}

fn grid_width(size: usize) -> usize {
    (size - 1).isqrt() + 1
}

fn grid_points(size: usize) -> impl Iterator<Item = [u64; 2]> {
    let width = grid_width(size);
    (0..size).map(move |vertex| [vertex % width, vertex / width].map(|step| step as u64 * SPACING))
}

/// The links to the neighbour on the left and the one below, where they exist.
fn grid_links(size: usize, vertex: usize) -> Vec<[usize; 2]> {
    let width = grid_width(size);
    let left = (!vertex.is_multiple_of(width)).then(|| vertex - 1);
    left.into_iter().chain(vertex.checked_sub(width)).map(|other| [other, vertex]).collect()
}

fn roads(size: usize, random: &mut Random) -> Shape {
    let jitter = |point: [u64; 2]| point.map(|at| at + random.between(0, SPACING * 7 / 10));
    let positions: Vec<[u64; 2]> = grid_points(size).map(jitter).collect();
    let mut edges = Vec::new();
    for vertex in 1..size {
        // One link to an earlier vertex always stays, which keeps the network connected.
        let mut links = grid_links(size, vertex);
        if links.len() == 2 && random.chance(45) {
            links.remove(random.index(2));
        }
        for [from, to] in links {
            let square = |axis: usize| positions[from][axis].abs_diff(positions[to][axis]).pow(2);
            let length = (square(0) + square(1)).isqrt() * random.between(100, 130) / 100;
            edges.push(Edge::new(from, to, Rational::new(length, SPACING)));
        }
    }
    Shape { edges, positions }
}

/// Edge 0 joins two hubs, vertex 2 is far away, and the others hang from the hubs in turn at almost
/// equal distances. As the mean sweeps past them, each curve of one hub crosses each of the other.
fn two_sheaves(size: usize, random: &mut Random) -> Vec<Edge> {
    let spread = 100 * size as u64;
    let mut edges =
        vec![Edge::new(0, 1, (2 * spread).into()), Edge::new(0, 2, (40 * spread).into())];
    for leaf in 3..size {
        let length = 10 * spread + 100 * leaf as u64 + random.between(0, 99);
        edges.push(Edge::new(leaf % 2, leaf, length.into()));
    }
    edges
}

/// The weights for [`two_sheaves`]: nearly all of it moves from a hub to the far vertex.
pub(super) fn sweeping_weights(size: usize, random: &mut Random) -> Vec<[u64; 2]> {
    let heavy = 1000 * size as u64;
    let leaves = (3..size).map(|_| [(); 2].map(|()| random.between(1, 100)));
    [[heavy, 0], [0, 0], [0, heavy]].into_iter().chain(leaves).collect()
}
