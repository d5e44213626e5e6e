//! Seeded random instances.

use equiloc_exact::Rational;
use equiloc_solve::{Edge, Instance, Objective, Vertex};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(19);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub(crate) fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// A random tree with extra edges, loops and parallel ones among them, on one to four times.
fn instances(
    most_vertices: usize,
    length: impl Strategy<Value = Rational> + Clone,
    weight: impl Strategy<Value = Rational>,
) -> impl Strategy<Value = Instance> {
    let times = select(vec![
        vec![0, 1],
        vec![1, 4],
        vec![-3, 2],
        vec![-2, 0, 5],
        vec![7],
        vec![0, 1, 2, 4],
    ]);
    let vertices = vec((any::<Index>(), length.clone(), vec(weight, 4)), 1..=most_vertices);
    let extras = vec((any::<[Index; 2]>(), length), 0..=most_vertices * 2 / 3);
    (times, vertices, extras).prop_filter_map("no weight", |(times, rows, extras)| {
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        for (index, (parent, length, weights)) in rows.into_iter().enumerate() {
            vertices.push(Vertex::new(format!("v{index}"), weights[..times.len()].to_vec()));
            edges.extend((index > 0).then(|| Edge::new(parent.index(index), index, length)));
        }
        for (ends, length) in extras {
            let [from, to] = ends.map(|end| end.index(vertices.len()));
            edges.push(Edge::new(from, to, length));
        }
        Instance::new(times.into_iter().map(Rational::from).collect(), vertices, edges).ok()
    })
}

fn whole(range: std::ops::RangeInclusive<i32>) -> impl Strategy<Value = Rational> + Clone {
    range.prop_map(Rational::from)
}

/// Small integers, so that ties are everywhere.
pub(crate) fn tied(most_vertices: usize) -> impl Strategy<Value = Instance> {
    instances(most_vertices, whole(1..=3), whole(0..=2))
}

pub(crate) fn generic(most_vertices: usize) -> impl Strategy<Value = Instance> {
    instances(most_vertices, (1..400).prop_map(|n| Rational::new(n, 10)), whole(0..=30))
}

/// Ties broken by less than floats can see, and sizes that floats cannot hold.
pub(crate) fn extreme(most_vertices: usize) -> impl Strategy<Value = Instance> {
    let nudged = |least| {
        let nudge = select(vec!["0", "0", "1e-30", "3e-16", "1e-12", "1e-8"]).prop_map(number);
        (whole(least..=3), nudge).prop_map(|(base, nudge)| base + nudge)
    };
    let length = prop_oneof![12 => nudged(1), 1 => select(vec!["1e-20", "1e15"]).prop_map(number)];
    instances(most_vertices, length, nudged(0))
}

pub(crate) fn any_instance(most_vertices: usize) -> impl Strategy<Value = Instance> {
    prop_oneof![4 => tied(most_vertices), 3 => generic(most_vertices), 1 => extreme(most_vertices.min(5))]
}

pub(crate) fn objectives() -> impl Strategy<Value = Objective> {
    let mixed =
        select(vec!["0", "1/2", "1", "7/3"]).prop_map(|lambda| Objective::Mixed(number(lambda)));
    prop_oneof![3 => Just(Objective::Mad), 1 => Just(Objective::Median), 2 => mixed]
}

/// `steps + 1` equally spaced points from `low` to `high`.
pub(crate) fn spread(low: &Rational, high: &Rational, steps: i32) -> Vec<Rational> {
    (0..=steps).map(|step| low + (high - low) * Rational::new(step, steps)).collect()
}
