//! A valid instance, scaled to integers.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use sha2::{Digest, Sha256};

use crate::{Malformed, Number};

const MAX_DENOMINATOR_BITS: u64 = 65_536;

/// A vertex, with its weight at each time.
#[derive(Clone, Debug)]
pub struct Vertex {
    /// Its name.
    pub id: String,
    /// One weight for each time; linear in between.
    pub weights: Vec<BigRational>,
}

/// An undirected edge between two vertices, given by index.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The vertex at offset 0.
    pub from: usize,
    /// The vertex at offset `length`.
    pub to: usize,
    /// The length.
    pub length: BigRational,
}

/// A connected network with positive lengths, and weights that are never negative or all zero.
#[derive(Clone, Debug)]
pub struct Instance {
    fingerprint: String,
    pub(crate) times: Vec<Number>,
    pub(crate) index_of: HashMap<String, usize>,
    /// The ends of each edge.
    pub(crate) ends: Vec<[usize; 2]>,
    /// For each vertex, its neighbours and the edges that lead to them.
    pub(crate) neighbours: Vec<Vec<(usize, usize)>>,
    /// The length of each edge times `scale`. All distances are in this unit.
    pub(crate) lengths: Vec<BigInt>,
    pub(crate) scale: Number,
    /// The vertices that have weight at some time. No other vertex counts in the objective.
    pub(crate) clients: Vec<usize>,
    /// For each span and client, its weights at the two ends, scaled by one factor for the span.
    pub(crate) weights: Vec<Vec<[BigInt; 2]>>,
}

impl Instance {
    /// Validates the parts and joins them. A single time makes an instance of one instant.
    ///
    /// # Errors
    /// The first fault found.
    pub fn new(
        times: &[BigRational],
        vertices: &[Vertex],
        edges: &[Edge],
    ) -> Result<Self, Malformed> {
        let moments: Vec<Number> = times.iter().cloned().map(Number::from).collect();
        let increasing = !times.is_empty() && moments.is_sorted_by(|a, b| a < b);
        ensure(increasing, || "times must increase".to_owned())?;
        let index_of = check_vertices(&moments, vertices)?;
        let neighbours = check_edges(vertices, edges)?;
        let scale = common_denominator(edges.iter().map(|edge| &edge.length))?;
        let has_weight = |&i: &usize| vertices[i].weights.iter().any(Signed::is_positive);
        let clients: Vec<usize> = (0..vertices.len()).filter(has_weight).collect();
        let last = times.len() - 1;
        let span = |k: usize| span_weights(vertices, &clients, [k, last.min(k + 1)]);
        Ok(Self {
            fingerprint: fingerprint(times, vertices, edges),
            times: moments,
            index_of,
            ends: edges.iter().map(|edge| [edge.from, edge.to]).collect(),
            neighbours,
            lengths: edges.iter().map(|edge| scaled(&edge.length, &scale)).collect(),
            scale: Number::from(&scale),
            weights: (0..last.max(1)).map(span).collect::<Result<_, _>>()?,
            clients,
        })
    }

    /// A SHA-256 hash of the times, ids, weights and edges, whatever file they came from.
    ///
    /// It tells a user who has the wrong file so. The truth of a verified claim does not rest on
    /// it, since every rule is checked against the instance itself.
    pub fn fingerprint(&self) -> String {
        self.fingerprint.clone()
    }

    /// The span that holds `t`, and the part of it that has passed.
    pub(crate) fn locate(&self, t: &Number) -> Option<(usize, Number)> {
        match self.times.partition_point(|time| time < t) {
            0 => (*t == self.times[0]).then(|| (0, 0.into())),
            next => {
                let (start, end) = (&self.times[next - 1], self.times.get(next)?);
                Some((next - 1, &(t - start) / &(end - start)))
            }
        }
    }
}

fn ensure(condition: bool, fault: impl FnOnce() -> String) -> Result<(), Malformed> {
    if condition { Ok(()) } else { Err(Malformed(format!("invalid instance: {}", fault()))) }
}

/// Weights are linear between the times, so what holds at the times holds throughout.
fn check_vertices(
    times: &[Number],
    vertices: &[Vertex],
) -> Result<HashMap<String, usize>, Malformed> {
    let mut index_of = HashMap::new();
    for (index, Vertex { id, weights }) in vertices.iter().enumerate() {
        ensure(index_of.insert(id.clone(), index).is_none(), || format!("{id:?} is repeated"))?;
        ensure(weights.len() == times.len(), || format!("{id:?} needs one weight for each time"))?;
        let negative = weights.iter().any(Signed::is_negative);
        ensure(!negative, || format!("{id:?} has a negative weight"))?;
    }
    for (k, t) in times.iter().enumerate() {
        let positive = vertices.iter().any(|vertex| vertex.weights[k].is_positive());
        ensure(positive, || format!("the total weight is zero at t = {t}"))?;
    }
    Ok(index_of)
}

fn check_edges(vertices: &[Vertex], edges: &[Edge]) -> Result<Vec<Vec<(usize, usize)>>, Malformed> {
    let mut neighbours = vec![Vec::new(); vertices.len()];
    for (edge, Edge { from, to, length }) in edges.iter().enumerate() {
        ensure(*from.max(to) < vertices.len(), || format!("edge {edge} has an unknown end"))?;
        ensure(length.is_positive(), || format!("the length of edge {edge} is not positive"))?;
        neighbours[*from].push((*to, edge));
        neighbours[*to].push((*from, edge));
    }
    let (mut seen, mut open) = (vec![false; vertices.len()], vec![0]);
    while let Some(vertex) = open.pop() {
        if !std::mem::replace(&mut seen[vertex], true) {
            open.extend(neighbours[vertex].iter().map(|&(next, _)| next));
        }
    }
    for (Vertex { id, .. }, seen) in vertices.iter().zip(seen) {
        ensure(seen, || format!("no path joins {:?} and {id:?}", vertices[0].id))?;
    }
    Ok(neighbours)
}

fn span_weights(
    vertices: &[Vertex],
    clients: &[usize],
    ends: [usize; 2],
) -> Result<Vec<[BigInt; 2]>, Malformed> {
    let pairs = || clients.iter().map(|&i| ends.map(|k| &vertices[i].weights[k]));
    let scale = common_denominator(pairs().flatten())?;
    Ok(pairs().map(|pair| pair.map(|weight| scaled(weight, &scale))).collect())
}

fn common_denominator<'a>(
    numbers: impl Iterator<Item = &'a BigRational>,
) -> Result<BigInt, Malformed> {
    let mut common = BigInt::one();
    for denominator in numbers.map(BigRational::denom) {
        let rest = &common % denominator;
        if !rest.is_zero() {
            common *= denominator / rest.gcd(denominator);
        }
        ensure(common.bits() <= MAX_DENOMINATOR_BITS, || {
            format!("a common denominator has more than {MAX_DENOMINATOR_BITS} bits")
        })?;
    }
    Ok(common)
}

fn scaled(number: &BigRational, scale: &BigInt) -> BigInt {
    scale / number.denom() * number.numer()
}

fn fingerprint(times: &[BigRational], vertices: &[Vertex], edges: &[Edge]) -> String {
    let list =
        |numbers: &[BigRational]| numbers.iter().map(|x| format!(" {x}")).collect::<String>();
    let mut hash = Sha256::new();
    hash.update(format!("times{}\n", list(times)));
    for Vertex { id, weights } in vertices {
        hash.update(format!("vertex {} {id}{}\n", id.len(), list(weights)));
    }
    for Edge { from, to, length } in edges {
        hash.update(format!("edge {from} {to} {length}\n"));
    }
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
