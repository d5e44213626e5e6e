//! Holds the float bounds against exact values, with a hundredth of the slack that screening allows.

use equiloc_exact::Rational;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::model::Model;
use super::profile::EdgeProbe;
use super::reference::Reference;
use super::trees::Trees;
use crate::{Edge, Instance, Objective, Site, Solver, Vertex};

/// Every vertex is a client, so nodes keep the vertices' numbers. Vertex 0 is often a hub.
fn instances(most: usize) -> impl Strategy<Value = Instance> {
    let length =
        prop_oneof![60 => 1..999_i64, 1 => Just(1 << 50)].prop_map(|n| Rational::new(n, 7));
    let vertices = vec((any::<Option<Index>>(), length.clone(), [1..90_i32, 0..90_i32]), 2..most);
    (vertices, vec((any::<[Index; 2]>(), length), 0..most)).prop_map(|(rows, extras)| {
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        for (index, (parent, length, [first, last])) in rows.into_iter().enumerate() {
            let last = last + i32::from(index == 0);
            vertices.push(Vertex::new(index.to_string(), vec![first.into(), last.into()]));
            edges.push(Edge::new(
                parent.map_or(0, |parent| parent.index(index.max(1))),
                index,
                length,
            ));
        }
        for ([from, to], length) in extras {
            edges.push(Edge::new(from.index(vertices.len()), to.index(vertices.len()), length));
        }
        Instance::new(vec![0.into(), 1.into()], vertices, edges).unwrap()
    })
}

fn exact(value: f64) -> Rational {
    Rational::from_f64(value).unwrap()
}

fn objectives() -> impl Strategy<Value = Objective> {
    select(vec![Objective::Mad, Objective::Median, Objective::Mixed(Rational::new(5, 2))])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn contraction_keeps_every_distance(instance in instances(300), source: Index) {
        let solver = Solver::new(&instance, Objective::Mad).unwrap();
        let model = Model::new(solver.problem());
        let source = source.index(instance.vertices().len());
        let tree = Trees::new(&model).of(&model, source);
        for (near, distance) in tree.iter().zip(solver.distances(&Site::Vertex(source)).unwrap()) {
            prop_assert!((near - (distance * &model.value_scale).to_f64()).abs() <= model.slack / 100.0);
        }
    }

    #[test]
    fn a_profile_bounds_the_objective_and_the_regret(
        instance in instances(25), objective in objectives(), edge: Index, ends in [0.0..1.0_f64, 0.0..1.0_f64],
    ) {
        let solver = Solver::new(&instance, objective).unwrap();
        let (model, edge) = (Model::new(solver.problem()), edge.index(instance.edges().len()));
        let (link, grid, slack) = (model.links[edge], &model.grids[0], model.slack / 100.0);
        let [near, far] = link.ends.map(|end| Trees::new(&model).of(&model, end as usize));
        let [start, end] = [f64::min(ends[0], ends[1]), f64::max(ends[0], ends[1])];
        let profile = EdgeProbe::new(&model, link.length, &near, &far).measure([start, end]).profile(&model, grid);
        let scale = Reference::new(&model, Some(&solver.groundwork().unwrap().baseline)).on(grid.clone());
        let bounds = profile.floors().zip(profile.ceilings()).zip(scale.peaks(&profile));
        for ((_, cell), ((floor, ceiling), peak)) in grid.cells().zip(bounds) {
            for (along, up) in [(0.5, 0.0), (0.5, 0.3), (0.5, 0.5), (0.0, 1.0), (0.2, 0.5), (0.9, 0.7), (1.0, 0.0)] {
                let between = |[low, high]: [f64; 2], part: f64| low + part * (high - low);
                let offset = exact(between([start, end], along)) * &instance.edges()[edge].length;
                let t = solver.problem().spans[0].time.value_at(&exact(between(cell, up))).unwrap();
                let value = solver.values_at(&Site::OnEdge { edge, offset }, &t).unwrap().objective;
                let regret = &value - solver.optimum().unwrap().value_at(&t).unwrap();
                let [value, regret] = [value, regret].map(|y| (y * &model.value_scale).to_f64());
                prop_assert!(value >= between(floor, up) - slack);
                prop_assert!(along != 0.5 || value <= between(ceiling, up) + slack && regret <= peak + slack);
            }
        }
    }
}
