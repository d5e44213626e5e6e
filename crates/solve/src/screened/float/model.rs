//! The problem in floats, and the bound on their error.

use equiloc_exact::{Integer, Interval, Rational};

use super::graph::{Graph, Link};
use super::profile::Grid;
use crate::problem::{Problem, Span};

/// The most cells that the scenarios of one range are cut into.
const MOST_CELLS: usize = 128;

pub(super) struct Model {
    /// The vertices, renumbered as nodes with the clients first.
    pub(super) graph: Graph,
    /// The instance's edges, in its order.
    pub(super) links: Vec<Link>,
    pub(super) client_count: usize,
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
}

/// The clients' shares of the total weight, at the two ends of a span.
pub(super) struct Shares {
    pub(super) of_clients: Vec<[f64; 2]>,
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
        let shares =
            |weights: &[Integer; 2]| [0, 1].map(|k| fraction(&weights[k], &span.totals[k]));
        let of_clients: Vec<[f64; 2]> = span.weights.iter().map(shares).collect();
        let shift = of_clients.iter().map(|[first, last]| (last - first).abs()).sum::<f64>() / 2.0;
        Self { of_clients, shift }
    }
}

impl Model {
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
        // No site is further than this from any vertex.
        let reach = 2.0 * graph.distances(&[(0, 0.0)]).into_iter().fold(0.0, f64::max) + 2.0;
        let spans: Vec<Shares> = problem.spans.iter().map(Shares::new).collect();
        let cells = (problem.clients.len().isqrt() / spans.len()).clamp(4, MOST_CELLS);
        let grid = |(span, shares): (usize, &Shares)| {
            Grid::new(
                span,
                [0.0, 1.0],
                if shares.shift == 0.0 { 1 } else { cells.next_power_of_two() },
            )
        };
        let lipschitz = &factors.mean + &factors.deviation;
        Self {
            graph,
            links,
            client_count: problem.clients.len(),
            grids: spans.iter().enumerate().map(grid).collect(),
            spans,
            mean_factor: fraction(&factors.mean, &lipschitz),
            deviation_factor: fraction(&factors.deviation, &lipschitz),
            value_scale: Rational::new(&factors.denominator * &network.scale, lipschitz * longest),
            slack: 128.0 * (node_count + 2 * MOST_CELLS) as f64 * f64::EPSILON * reach,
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
