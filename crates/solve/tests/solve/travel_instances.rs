//! Seeded random instances with one-way edges, zones, lengths by scenario, or a matrix.

use equiloc_exact::Rational;
use equiloc_solve::{Edge, Instance, Matrix, Measure, Objective, TravelDirection, Vertex};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use crate::columns::paths;
use crate::instances::{any_objective, any_question, number};

/// The instance with other parts, and its own scenarios, rules on sites and kind of trips.
pub(crate) fn rebuilt(instance: &Instance, vertices: Vec<Vertex>, edges: Vec<Edge>) -> Instance {
    let bare = match instance.scenario_names() {
        Some(names) => Instance::listed(names.to_vec(), vertices, edges),
        None => Instance::new(instance.times().to_vec(), vertices, edges),
    };
    with_rules(bare.unwrap().with_travel(instance.travel()).unwrap(), instance)
}

fn with_rules(bare: Instance, like: &Instance) -> Instance {
    let sites = like.clone().vertices_only().candidates().unwrap().clone();
    let ruled =
        bare.with_existing(like.existing().to_vec()).unwrap().with_candidates(sites).unwrap();
    like.unreachable()
        .cloned()
        .into_iter()
        .fold(ruled, |own, far| own.with_unreachable(far).unwrap())
}

/// The same question, with the distances as a matrix.
pub(crate) fn as_matrix(instance: &Instance) -> Instance {
    let scenarios = if instance.has_distances_by_scenario() { instance.times().len() } else { 1 };
    let (mut matrix, count) = (Matrix::new(scenarios), instance.vertices().len());
    for vertex in 0..count {
        matrix.add_origin(vertex).and(matrix.add_destination(vertex)).unwrap();
    }
    for scenario in 0..scenarios {
        for (a, row) in paths(instance, scenario).iter().enumerate() {
            row.iter()
                .enumerate()
                .for_each(|(b, d)| matrix.set(scenario, a, b, d.as_ref()).unwrap());
        }
    }
    let (vertices, travel) = (instance.vertices().to_vec(), instance.travel());
    let bare = match instance.scenario_names() {
        Some(names) => Instance::listed_from_matrix(names.to_vec(), vertices, matrix, travel),
        None => Instance::from_matrix(instance.times().to_vec(), vertices, matrix, travel),
    };
    with_rules(bare.unwrap(), instance)
}

pub(crate) fn directions() -> impl Strategy<Value = TravelDirection> {
    select(vec![TravelDirection::To, TravelDirection::From, TravelDirection::Round])
}

/// A network that has finite sites.
pub(crate) fn travel_networks(most_vertices: usize) -> impl Strategy<Value = Instance> {
    let factors = vec(option::weighted(0.9, 0..3), 4);
    let edges = vec((0..12, factors), 2 * most_vertices);
    let unreachable = option::weighted(0.4, select(vec!["0", "5/2", "100", "1e20"]));
    let trips = (directions(), unreachable);
    (any_question(most_vertices), edges, vec(0..6, most_vertices), trips).prop_map(
        |(plain, changes, zones, (travel, unreachable))| {
            let scenarios = plain.scenario_names().map_or(0, <[_]>::len);
            let mut edges = Vec::new();
            for (edge, (kind, factors)) in plain.edges().iter().cloned().zip(changes) {
                let times = |factor: i32| &edge.length * Rational::from(factor);
                let back = Edge::new(edge.to, edge.from, times(factors[0].unwrap_or(7)));
                let lengths = factors[..scenarios].iter().map(|factor| factor.map(times)).collect();
                edges.extend(match kind {
                    0 => vec![edge.with_oneway(true)],
                    1..=3 => vec![edge.with_oneway(true), back.with_oneway(true)],
                    4..=7 if scenarios > 0 => vec![edge.with_lengths(lengths)],
                    _ => vec![edge],
                });
            }
            edges.push(Edge::new(0, 0, 1.into()).with_oneway(true));
            let vertices = plain.vertices().iter().cloned().zip(zones);
            let vertices = vertices.map(|(vertex, kind)| vertex.with_through(kind > 0)).collect();
            let instance = rebuilt(&plain, vertices, edges).with_travel(travel).unwrap();
            unreachable
                .into_iter()
                .fold(instance, |own, far| own.with_unreachable(number(far)).unwrap())
        },
    )
}

pub(crate) fn any_travel(most_vertices: usize) -> impl Strategy<Value = Instance> {
    let matrices = travel_networks(most_vertices).prop_map(|network| as_matrix(&network));
    prop_oneof![3 => travel_networks(most_vertices), 1 => matrices]
}

pub(crate) fn finite_objectives() -> impl Strategy<Value = Objective> {
    let within = select(vec!["0", "1", "2", "5/2", "3", "20"]).prop_map(number);
    let uncovered = within.prop_map(Measure::Uncovered);
    let mixed = uncovered.clone().prop_map(|measure| Objective::mixed(3.into(), measure));
    prop_oneof![6 => any_objective(), 2 => uncovered.prop_map(Objective::of), 1 => mixed]
}
