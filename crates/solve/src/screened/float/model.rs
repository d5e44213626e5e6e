//! The problem in floats, and the bound on their error.

use equiloc_exact::{Integer, Interval, Rational};

use super::graph::{Graph, Link};
use super::kernels::{self, Block, LANES, ShareBlock};
use super::profile::Grid;
use crate::problem::{Problem, Span};

/// The most cells that the scenarios of one range are cut into.
const MOST_CELLS: usize = 128;

pub(super) struct Model {
    /// The vertices, renumbered as nodes with the clients first.
    pub(super) graph: Graph,
    /// The instance's edges, in its order.
    pub(super) links: Vec<Link>,
    /// A zero for each client.
    pub(super) zeros: Vec<Block>,
    pub(super) spans: Vec<Shares>,
    /// The scenarios at which every site is sampled first: one grid for each span.
    pub(super) grids: Vec<Grid>,
    /// The factors of M and of F in G, which sum to 1.
    pub(super) mean_factor: f64,
    pub(super) deviation_factor: f64,
    /// What an exact value of G is multiplied by to compare with the values here.
    pub(super) value_scale: Rational,
    /// At least the total rounding error on both sides of any comparison of bounds.
    pub(super) slack: f64,
    longest_usual: f64,
    error_per_length: f64,
}

/// The clients' shares of the total weight, at the two ends of a span.
pub(super) struct Shares {
    pub(super) blocks: Vec<ShareBlock>,
    /// The most that the share of any set of clients changes over the span.
    pub(super) shift: f64,
}

/// A quotient from 0 to 1, with a relative error below 16 roundoffs, or else an absolute one below
/// 2⁻¹⁰⁰⁰.
fn fraction(part: &Integer, whole: &Integer) -> f64 {
    match (part.to_i128(), whole.to_i128().map(i64::try_from)) {
        (Some(part), Some(Ok(whole))) => part as i64 as f64 / whole as f64,
        _ => Interval::quotient(part, whole).low().max(0.0),
    }
}

impl Shares {
    fn new(span: &Span) -> Self {
        let mut blocks = vec![ShareBlock::default(); span.weights.len().div_ceil(LANES)];
        let mut shift = 0.0;
        for (client, weights) in span.weights.iter().enumerate() {
            let [first, last] =
                &mut blocks[client / LANES].each_mut().map(|end| &mut end[client % LANES]);
            (**first, **last) =
                (fraction(&weights[0], &span.totals[0]), fraction(&weights[1], &span.totals[1]));
            shift += (**last - **first).abs() / 2.0;
        }
        Self { blocks, shift }
    }

    /// How finely to cut the span. It only affects speed, which is best when the count is near the
    /// root of the number of clients that the mean passes, as seen from a few trees.
    fn cells(&self, trees: &[Vec<f64>], radius: f64) -> usize {
        let passed = |tree: &Vec<f64>| {
            let [[first, last], ..] = kernels::weighted_sums(&self.blocks, [tree.as_chunks().0; 3]);
            (last - first).abs() / radius * (LANES * self.blocks.len()) as f64
        };
        let cells = 3.0 * trees.iter().map(passed).fold(0.0, f64::max).sqrt();
        if self.shift == 0.0 {
            1
        } else {
            (cells as usize).next_power_of_two().clamp(4, MOST_CELLS)
        }
    }
}

impl Model {
    /// The rounding error of bounds on an edge of this length that the slack does not cover.
    pub(super) fn blur(&self, length: f64) -> f64 {
        if length > self.longest_usual { self.error_per_length * length } else { 0.0 }
    }

    pub(super) fn new(problem: &Problem) -> Self {
        let (network, factors) = (&problem.network, &problem.factors);
        let node_count = network.vertex_count();
        let node_of = clients_first(&problem.clients, node_count);
        let longest = network.lengths.iter().max().unwrap_or(&network.scale);
        let link = |(ends, length): (&[usize; 2], _)| Link {
            ends: ends.map(|end| node_of[end]),
            length: fraction(length, longest),
        };
        let links: Vec<Link> = network.ends.iter().zip(&network.lengths).map(link).collect();
        let graph = Graph::new(node_count, &links);
        let first = graph.distances(&[(0, 0.0)], LANES);
        let furthest = (0..node_count).max_by(|&a, &b| first[a].total_cmp(&first[b])).unwrap_or(0);
        let radius = first[furthest];
        let trees = [first, graph.distances(&[(furthest, 0.0)], LANES)];
        // An edge longer than this has an error of its own, so that it cannot blur all the others.
        let longest_usual = (4.0 * radius).clamp(1e-80, 1.0);
        let error_per_length = 256.0 * (node_count + 2 * MOST_CELLS) as f64 * f64::EPSILON;
        let spans: Vec<Shares> = problem.spans.iter().map(Shares::new).collect();
        let grid = |(span, shares): (usize, &Shares)| {
            Grid::new(span, [0.0, 1.0], shares.cells(&trees, radius))
        };
        let lipschitz = &factors.mean + &factors.deviation;
        Self {
            graph,
            links,
            zeros: vec![Block::default(); problem.clients.len().div_ceil(LANES)],
            grids: spans.iter().enumerate().map(grid).collect(),
            spans,
            mean_factor: fraction(&factors.mean, &lipschitz),
            deviation_factor: fraction(&factors.deviation, &lipschitz),
            value_scale: Rational::new(&factors.denominator * &network.scale, lipschitz * longest),
            slack: error_per_length * 2.0 * (radius + longest_usual),
            longest_usual,
            error_per_length,
        }
    }
}

/// The node of each vertex.
fn clients_first(clients: &[usize], vertex_count: usize) -> Vec<u32> {
    let others = (0..vertex_count).filter(|vertex| clients.binary_search(vertex).is_err());
    let mut node_of = vec![0; vertex_count];
    for (node, vertex) in clients.iter().copied().chain(others).enumerate() {
        node_of[vertex] = u32::try_from(node).expect("fewer than 2³² vertices fit in memory");
    }
    node_of
}
