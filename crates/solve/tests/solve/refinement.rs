//! Inputs that blur the first bounds. Little of them may reach exact arithmetic, and the answer must
//! be the value of its own site and no worse than any vertex.

use equiloc_exact::Rational;
use equiloc_solve::{
    Criterion, Edge, Instance, Measure, Objective, Place, Site, Solution, Solver, Vertex,
};

use crate::instances::number;

const SIDE: usize = 20;

/// A number from 1 to `most` that looks random.
fn scattered(key: usize, most: usize) -> Rational {
    Rational::from((1 + (key * key * 7919 + key * 104_729) % 1_000_003 % most) as i64)
}

fn vertices(count: usize) -> Vec<Vertex> {
    let weights = |k: usize| vec![scattered(2 * k, 9), scattered(2 * k + 1, 9)];
    (0..count).map(|k| Vertex::new(k.to_string(), weights(k))).collect()
}

fn changed_grid(change: impl FnOnce(&mut Vec<Vertex>, &mut Vec<Edge>)) -> Instance {
    let (mut vertices, mut edges) = (vertices(SIDE * SIDE), Vec::new());
    for k in 0..SIDE * SIDE {
        edges.extend((k % SIDE > 0).then(|| Edge::new(k - 1, k, scattered(3 * k, 997))));
        edges.extend((k >= SIDE).then(|| Edge::new(k - SIDE, k, scattered(3 * k + 1, 997))));
    }
    change(&mut vertices, &mut edges);
    Instance::new(vec![0.into(), 1.into()], vertices, edges).unwrap()
}

fn solve(instance: &Instance, objective: Objective, criterion: &Criterion) -> Solution {
    let solver = Solver::new(instance, objective).unwrap();
    let solution = solver.solve(criterion).unwrap();
    for optimum in solution.optima.iter().step_by(solution.optima.len().div_ceil(4)) {
        let own = match &optimum.place {
            Place::Vertex(vertex) => solver.evaluate(&Site::Vertex(*vertex), criterion),
            Place::Segment { edge, end, .. } => solver.evaluate_on_edge(*edge, end, criterion),
        };
        assert_eq!(own.unwrap().value, solution.value);
    }
    assert!(solution.value <= solver.rank(criterion, 1).unwrap().entries[0].value);
    solution
}

#[test]
fn demand_that_moves_between_two_towns_leaves_few_windows() {
    let instance = changed_grid(|vertices, _| {
        (vertices[45].weights[0], vertices[333].weights[1]) = (200_000.into(), 200_000.into());
    });
    for measure in [Measure::Mad, Measure::MeanDifference] {
        let effort = solve(&instance, Objective::of(measure), &Criterion::Regret).effort;
        assert!(effort.regions_solved <= 8, "{effort:?}");
    }
}

#[test]
fn a_very_long_edge_leaves_few_windows() {
    let instance = changed_grid(|_, edges| edges.push(Edge::new(19, 380, number("1e10"))));
    let variance = (Measure::Variance, Criterion::Minmax);
    for (measure, criterion) in [(Measure::Mad, Criterion::RelativeRegret), variance] {
        let effort = solve(&instance, Objective::of(measure), &criterion).effort;
        assert!(effort.regions_solved <= 8, "{effort:?}");
    }
}

#[test]
fn a_plateau_is_solved_once_and_is_worst_in_every_scenario() {
    // No one facility can help both of two remote clients, whose nearest facilities stay as they are.
    let instance = changed_grid(|all, edges| {
        all.extend(vertices(SIDE * SIDE + 2).into_iter().skip(SIDE * SIDE));
        edges.extend([(0, 400), (399, 401)].map(|(a, b)| Edge::new(a, b, 50_000.into())));
    });
    let instance = instance.with_existing(vec![0, 399]).unwrap();
    let solution = solve(&instance, Objective::of(Measure::Centre), &Criterion::Minmax);
    assert_eq!((solution.value, solution.optima.len()), (50_000.into(), instance.edges().len()));
    assert!(solution.effort.edges_solved <= 12, "{:?}", solution.effort);
    let worst = &solution.optima[100].worst_scenarios;
    assert_eq!((worst.len(), &worst[0].start, &worst[0].end), (1, &0.into(), &1.into()));
}

#[test]
fn an_optimal_hub_is_solved_once() {
    let edges = (1..300).map(|leaf| Edge::new(0, leaf, scattered(leaf, 997))).collect();
    let star = Instance::new(vec![0.into(), 1.into()], vertices(300), edges).unwrap();
    let solution =
        solve(&star.with_existing(vec![7]).unwrap(), Objective::Median, &Criterion::Regret);
    assert_eq!((&solution.optima[0].place, solution.effort.edges_solved), (&Place::Vertex(0), 1));
}

#[test]
fn the_example_of_regret_in_the_manual() {
    let towns = [("a", 2), ("b", 2), ("c", 1), ("d", 3)];
    let towns = towns.map(|(id, later)| Vertex::new(id, vec![1.into(), later.into()]));
    let edges =
        [(0, 2), (1, 6), (2, 4)].map(|(from, length)| Edge::new(from, from + 1, length.into()));
    let road =
        Instance::listed(vec!["today".into(), "later".into()], towns.into(), edges.into()).unwrap();
    let answers =
        [(Criterion::Regret, ["1/12", "14/3", "14/3"]), (Criterion::Minmax, ["3/2", "3", "9/2"])];
    for (criterion, numbers) in answers {
        let [value, start, end] = numbers.map(|text| number(text).into());
        let solution = solve(&road, Objective::Mad, &criterion);
        assert_eq!(
            (solution.value, &solution.optima[0].place),
            (value, &Place::Segment { edge: 1, start, end })
        );
    }
}
