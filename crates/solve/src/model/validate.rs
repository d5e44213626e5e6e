//! The conditions that make an instance valid.

use std::borrow::Borrow;
use std::collections::{HashMap, HashSet};

use equiloc_exact::{Integer, ParseNumberError, Rational};

use super::matrix::Matrix;
use super::parts::{Edge, TravelDirection, Vertex, travel_rule};
use crate::sorting::sort_by;

/// The most bits in the common denominator of all lengths, or of all weights at one time.
/// The solver scales by it, so every number in the instance grows by this much.
pub const MAX_DENOMINATOR_BITS: usize = 32_768;

/// What is wrong with an instance. Vertices and edges are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum InstanceError {
    #[error("the instance has no times")]
    NoTimes,
    #[error("times must increase, but {later} follows {earlier}")]
    TimesOutOfOrder { earlier: Rational, later: Rational },
    #[error("the instance has no vertices")]
    NoVertices,
    #[error("the id {id:?} is repeated: vertices {first} and {vertex} both have it")]
    RepeatedId { vertex: usize, first: usize, id: String },
    #[error("vertex {id:?} needs one weight for each time: {times}, not {found}")]
    WeightCount { vertex: usize, id: String, found: usize, times: usize },
    #[error("vertex {id:?} has the negative weight {weight} at t = {t}")]
    NegativeWeight { vertex: usize, id: String, t: Rational, weight: Rational },
    #[error("the total weight is zero at t = {t}")]
    ZeroTotalWeight { t: Rational },
    #[error("edge {edge} ends at vertex {vertex}, which does not exist")]
    UnknownVertex { edge: usize, vertex: usize },
    #[error("edge {edge} ({from:?} to {to:?}) has length {length}; a length must be positive")]
    LengthNotPositive { edge: usize, from: String, to: String, length: Rational },
    /// `sizes` counts the vertices of each component, largest first.
    #[error(
        "the network is in {} pieces, of {} vertices: no path joins {inside:?} and {outside:?}",
        sizes.len(), list_sizes(sizes)
    )]
    Disconnected { sizes: Vec<usize>, inside: String, outside: String },
    #[error(
        "the common denominator of the {part} passes the limit of {MAX_DENOMINATOR_BITS} bits; \
         round them to decimals"
    )]
    DenominatorTooLarge { part: String },
    #[error("the list of scenarios is empty")]
    NoScenarios,
    #[error("scenario {scenario} has an empty name")]
    UnnamedScenario { scenario: usize },
    #[error("the scenario name {name:?} is repeated")]
    RepeatedScenario { name: String },
    #[error("vertex {id:?} needs one weight for each of the scenarios: {scenarios}, not {found}")]
    ListedWeightCount { vertex: usize, id: String, found: usize, scenarios: usize },
    #[error("vertex {id:?} has the negative weight {weight} in scenario {name:?}")]
    NegativeListedWeight { vertex: usize, id: String, name: String, weight: Rational },
    #[error("the total weight is zero in scenario {name:?}")]
    ZeroListedWeight { name: String },
    #[error("there is no scenario {name:?}: the scenarios are {names:?}")]
    UnknownScenario { name: String, names: Vec<String> },
    #[error("the scenario {text:?} is no number ({cause}), and the instance lists none by name")]
    NotATime { text: String, cause: ParseNumberError },
    #[error("{part}: there is no {kind} {index}; the instance has {count}, numbered from 0")]
    NoSuchIndex { part: &'static str, kind: &'static str, index: usize, count: usize },
    #[error("the point {id:?} needs {count} weights, none of them negative")]
    PointWeights { id: String, count: usize },
    #[error("the weights of vertex {id:?} are not the sums of those of its points of demand")]
    PointsDiffer { id: String },
    #[error("no site is allowed: the candidates hold no vertex and no edge")]
    NoAllowedSite,
    #[error("{part} needs one of its lengths for each of the scenarios: {scenarios}, not {found}")]
    LengthCount { part: String, found: usize, scenarios: usize },
    #[error("{part} has lengths by scenario, which need a list of scenarios and not times")]
    LengthsWithoutScenarios { part: String },
    #[error("{id:?} is among the {part} of the matrix twice")]
    RepeatedInMatrix { part: &'static str, id: String },
    #[error("the client {id:?} has weight, but the matrix has {}", lacking(*travel, TravelDirection::To))]
    ClientOutsideMatrix { vertex: usize, id: String, travel: TravelDirection },
    #[error("a facility cannot stand at {id:?}: the matrix has {}", lacking(*travel, TravelDirection::From))]
    SiteOutsideMatrix { vertex: usize, id: String, travel: TravelDirection },
    #[error("the matrix has no site; for a round trip, a site must be an origin and a destination")]
    MatrixWithoutSites,
    #[error("a pair with no way cannot count as {distance} apart, which is negative")]
    NegativeUnreachable { distance: Rational },
}

/// What a matrix lacks for a vertex that is the origin of trips in the direction `departing`.
fn lacking(travel: TravelDirection, departing: TravelDirection) -> &'static str {
    match travel {
        TravelDirection::Round => "it not both as an origin and as a destination",
        _ if travel == departing => "no row with it as the origin",
        _ => "no distance with it as the destination",
    }
}

fn list_sizes(sizes: &[usize]) -> String {
    const SHOWN: usize = 8;
    let shown: Vec<String> = sizes.iter().take(SHOWN).map(usize::to_string).collect();
    shown.join(", ") + if sizes.len() > SHOWN { ", …" } else { "" }
}

/// `names` are those of listed scenarios, by which faults of the weights are then told.
pub(super) fn check_demand(
    names: Option<&[String]>,
    times: &[Rational],
    vertices: &[Vertex],
    matrix: Option<&Matrix>,
) -> Result<(), InstanceError> {
    let check = || {
        check_times(times)
            .and_then(|()| check_ids(vertices, matrix))
            .and_then(|()| check_weights(times, vertices))
    };
    let Some(names) = names else { return check() };
    if let Some(scenario) = names.iter().position(String::is_empty) {
        return Err(InstanceError::UnnamedScenario { scenario });
    }
    let mut seen = HashSet::new();
    if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
        return Err(InstanceError::RepeatedScenario { name: name.clone() });
    }
    let name = |t: Rational| names[times.partition_point(|index| *index < t)].clone();
    check().map_err(|fault| match fault {
        InstanceError::NoTimes => InstanceError::NoScenarios,
        InstanceError::WeightCount { vertex, id, found, times } => {
            InstanceError::ListedWeightCount { vertex, id, found, scenarios: times }
        }
        InstanceError::NegativeWeight { vertex, id, t, weight } => {
            InstanceError::NegativeListedWeight { vertex, id, name: name(t), weight }
        }
        InstanceError::ZeroTotalWeight { t } => InstanceError::ZeroListedWeight { name: name(t) },
        other => other,
    })
}

pub(super) fn check_indices(
    part: &'static str,
    kind: &'static str,
    indices: &[usize],
    count: usize,
) -> Result<(), InstanceError> {
    match indices.iter().find(|&&index| index >= count) {
        Some(&index) => Err(InstanceError::NoSuchIndex { part, kind, index, count }),
        None => Ok(()),
    }
}

fn check_times(times: &[Rational]) -> Result<(), InstanceError> {
    if let Some([earlier, later]) = times.windows(2).find(|pair| pair[0] >= pair[1]) {
        let (earlier, later) = (earlier.clone(), later.clone());
        return Err(InstanceError::TimesOutOfOrder { earlier, later });
    }
    if times.is_empty() { Err(InstanceError::NoTimes) } else { Ok(()) }
}

/// Only an origin and a destination of a matrix may share an id, if each is on its side alone.
fn check_ids(vertices: &[Vertex], matrix: Option<&Matrix>) -> Result<(), InstanceError> {
    let sides = matrix
        .map(|matrix| [matrix.origins(), matrix.destinations()].map(HashSet::<&usize>::from_iter));
    let sides_of =
        |vertex: usize| Some(sides.as_ref()?.each_ref().map(|side| side.contains(&vertex)));
    let (mut seen, mut shared) = (HashMap::with_capacity(vertices.len()), HashSet::new());
    for (vertex, Vertex { id, .. }) in vertices.iter().enumerate() {
        let Some(first) = seen.insert(id, vertex) else { continue };
        let are_opposite = matches!(
            sides_of(first).zip(sides_of(vertex)),
            Some(([true, false], [false, true]) | ([false, true], [true, false]))
        );
        if !are_opposite || !shared.insert(id) {
            return Err(InstanceError::RepeatedId { vertex, first, id: id.clone() });
        }
    }
    if vertices.is_empty() { Err(InstanceError::NoVertices) } else { Ok(()) }
}

/// Weights are linear between the times, so checking at the times checks every t.
fn check_weights(times: &[Rational], vertices: &[Vertex]) -> Result<(), InstanceError> {
    for (vertex, Vertex { id, weights, .. }) in vertices.iter().enumerate() {
        if weights.len() != times.len() {
            let (id, found, times) = (id.clone(), weights.len(), times.len());
            return Err(InstanceError::WeightCount { vertex, id, found, times });
        }
        if let Some((weight, t)) = weights.iter().zip(times).find(|(w, _)| w.sign().is_lt()) {
            let (id, t, weight) = (id.clone(), t.clone(), weight.clone());
            return Err(InstanceError::NegativeWeight { vertex, id, t, weight });
        }
    }
    for (k, t) in times.iter().enumerate() {
        let weights = || vertices.iter().map(|vertex| &vertex.weights[k]);
        if weights().all(Rational::is_zero) {
            return Err(InstanceError::ZeroTotalWeight { t: t.clone() });
        }
        check_denominator(weights(), || format!("weights at t = {t}"))?;
    }
    Ok(())
}

pub(super) fn check_edges(
    names: Option<&[String]>,
    vertices: &[Vertex],
    edges: &[Edge],
) -> Result<(), InstanceError> {
    let is_plain = travel_rule(vertices, edges).is_none();
    for (edge, own @ Edge { from, to, lengths, .. }) in edges.iter().enumerate() {
        let vertex = *from.max(to);
        if vertex >= vertices.len() {
            return Err(InstanceError::UnknownVertex { edge, vertex });
        }
        if !lengths.is_empty() {
            check_scenario_count(names, lengths.len(), || format!("edge {edge}"))?;
        }
        let is_faulty = |length: &&Rational| length.sign().is_lt() || is_plain && length.is_zero();
        if let Some(length) = own.open_lengths().find(is_faulty).cloned() {
            let (from, to) = (vertices[*from].id.clone(), vertices[*to].id.clone());
            return Err(InstanceError::LengthNotPositive { edge, from, to, length });
        }
    }
    check_denominator(edges.iter().flat_map(Edge::open_lengths), || "lengths".to_owned())?;
    if is_plain { check_connected(vertices, edges) } else { Ok(()) }
}

pub(super) fn check_matrix(
    names: Option<&[String]>,
    vertices: &[Vertex],
    matrix: &Matrix,
) -> Result<(), InstanceError> {
    for (part, side) in [("origins", matrix.origins()), ("destinations", matrix.destinations())] {
        check_indices(part, "vertex", side, vertices.len())?;
        let mut seen = HashSet::new();
        if let Some(&vertex) = side.iter().find(|vertex| !seen.insert(*vertex)) {
            return Err(InstanceError::RepeatedInMatrix { part, id: vertices[vertex].id.clone() });
        }
    }
    if matrix.scenarios() > 1 {
        check_scenario_count(names, matrix.scenarios(), || "the matrix".to_owned())?;
    }
    check_denominator(matrix.denominators(), || "distances".to_owned())
}

fn check_scenario_count(
    names: Option<&[String]>,
    found: usize,
    part: impl FnOnce() -> String,
) -> Result<(), InstanceError> {
    match names.map(<[_]>::len) {
        Some(scenarios) if scenarios == found => Ok(()),
        Some(scenarios) => Err(InstanceError::LengthCount { part: part(), found, scenarios }),
        None => Err(InstanceError::LengthsWithoutScenarios { part: part() }),
    }
}

fn check_denominator(
    numbers: impl Iterator<Item = impl Borrow<Rational>>,
    part: impl FnOnce() -> String,
) -> Result<(), InstanceError> {
    let mut common = Integer::one();
    for number in numbers.filter(|number| !number.borrow().is_integer()) {
        common = common.lcm(number.borrow().denominator());
        if common.bits() > MAX_DENOMINATOR_BITS {
            return Err(InstanceError::DenominatorTooLarge { part: part() });
        }
    }
    Ok(())
}

fn check_connected(vertices: &[Vertex], edges: &[Edge]) -> Result<(), InstanceError> {
    let labels = component_labels(vertices.len(), edges);
    let Some(outside) = labels.iter().position(|&label| label != 0) else { return Ok(()) };
    let mut sizes = vec![0; vertices.len()];
    for label in labels {
        sizes[label] += 1;
    }
    sizes.retain(|&size| size > 0);
    sort_by(&mut sizes, |a, b| b.cmp(a));
    let (inside, outside) = (vertices[0].id.clone(), vertices[outside].id.clone());
    Err(InstanceError::Disconnected { sizes, inside, outside })
}

/// For each vertex, the least index in its component.
fn component_labels(vertex_count: usize, edges: &[Edge]) -> Vec<usize> {
    fn root(parent: &mut [usize], mut vertex: usize) -> usize {
        while parent[vertex] != vertex {
            parent[vertex] = parent[parent[vertex]];
            vertex = parent[vertex];
        }
        vertex
    }
    let mut parent: Vec<usize> = (0..vertex_count).collect();
    for edge in edges {
        let (a, b) = (root(&mut parent, edge.from), root(&mut parent, edge.to));
        parent[a.max(b)] = a.min(b);
    }
    (0..vertex_count).map(|vertex| root(&mut parent, vertex)).collect()
}
