//! Questions that must have the same answer, and answers that must fit together.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{
    Candidates, Criterion, Edge, Instance, Measure, Method, Objective, Place, Site, Solution,
    SolveError, Solver, Vertex,
};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::definition::Definition;
use crate::instances::{
    any_instance, any_objective, any_question, as_list, criteria, number, seeded, some_times,
    spread, tied, unless_refused,
};

fn solve(instance: &Instance, objective: &Objective, criterion: &Criterion) -> Option<Solution> {
    unless_refused(Solver::new(instance, objective.clone()).unwrap().solve(criterion))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_order_of_listed_scenarios_changes_nothing(
        instance in any_question(12), objective in any_objective(), criterion in criteria(), turn: Index,
    ) {
        let mut order: Vec<usize> = (0..instance.times().len()).collect();
        let named = |order: &[usize]| {
            let instance = as_list(&instance, order);
            let solution = solve(&instance, &objective, &criterion)?;
            let optima = solution.optima.into_iter().map(|optimum| {
                let name = |t: &Algebraic| instance.scenario_name(&t.to_rational()?).map(str::to_owned);
                let mut names: Vec<_> = optimum.worst_scenarios.iter().map(|s| name(&s.start).unwrap()).collect();
                names.sort();
                (optimum.place, names)
            });
            Some((solution.value, optima.collect::<Vec<_>>()))
        };
        let before = named(&order);
        order.reverse();
        order.rotate_left(turn.index(instance.times().len()));
        prop_assert_eq!(named(&order), before);
    }

    #[test]
    fn allowing_every_edge_changes_nothing(instance in any_instance(12), objective in any_objective(), criterion in criteria()) {
        let everything = Candidates::new(vec![0], (0..instance.edges().len()).collect());
        let allowed = instance.clone().with_candidates(everything).unwrap();
        prop_assert_eq!(solve(&allowed, &objective, &criterion), solve(&instance, &objective, &criterion));
    }

    #[test]
    fn the_worst_off_whole_is_the_mean(instance in any_question(12), criterion in criteria()) {
        let whole = Objective::of(Measure::Cvar(Rational::one()));
        prop_assert_eq!(solve(&instance, &whole, &criterion), solve(&instance, &Objective::Median, &criterion));
    }

    #[test]
    fn a_ranking_is_that_of_evaluating_every_vertex(
        instance in any_question(20), objective in any_objective(), criterion in criteria(), top in 1..6_usize,
    ) {
        let solver = Solver::new(&instance, objective).unwrap();
        let Some(ranking) = unless_refused(solver.rank(&criterion, top)) else { return Ok(()) };
        let evaluate = |vertex| {
            let evaluation = solver.evaluate(&Site::Vertex(vertex), &criterion).unwrap();
            (evaluation.value, vertex, evaluation.worst_scenarios)
        };
        let mut all: Vec<_> = instance.allowed_vertices().into_iter().map(evaluate).collect();
        all.sort();
        let last = all[top.min(all.len()) - 1].0.clone();
        all.retain(|entry| entry.0 <= last);
        let found: Vec<_> = ranking.entries.into_iter().map(|e| (e.value, e.vertex, e.worst_scenarios)).collect();
        prop_assert_eq!(found, all);
    }

    #[test]
    fn relative_regret_is_refused_just_where_an_optimum_is_zero(instance in any_question(4), objective in any_objective()) {
        let definition = Definition::new(&instance, &objective);
        let has_zero = some_times(&instance, 4).iter().any(|t| definition.solve(t).0.is_zero());
        let solver = Solver::new(&instance, objective).unwrap();
        let criterion = Criterion::RelativeRegret;
        for error in [solver.solve(&criterion).err(), solver.evaluate(&Site::Vertex(0), &criterion).err()] {
            prop_assert_eq!(matches!(error, Some(SolveError::ZeroOptimum { .. })), has_zero);
        }
    }

    #[test]
    fn an_outcome_is_that_of_the_definition(
        instance in any_question(8), objective in any_objective(), edge: Index, step in 0..=6, time: Index,
    ) {
        let site = match instance.edges() {
            [] => Site::Vertex(0),
            edges => Site::OnEdge { edge: edge.index(edges.len()), offset: &edge.get(edges).length * Rational::new(step, 6) },
        };
        let (definition, t) = (Definition::new(&instance, &objective), time.get(&some_times(&instance, 3)).clone());
        let solver = Solver::new(&instance, objective).unwrap();
        let [[mean, deviation], [_, greatest], [_, difference]] =
            [Measure::Mad, Measure::Centre, Measure::MeanDifference].map(|m| definition.pair(&m, &site, &t));
        let gini = if mean.is_zero() { mean.clone() } else { difference / (&mean + &mean) };
        let expected = [definition.value(&site, &t), mean, deviation, greatest, gini];
        let values = solver.values_at(&site, &t).unwrap();
        prop_assert_eq!(&[values.objective, values.mean, values.deviation], &expected[..3]);
        let found = solver.outcome(&site.clone().into(), &t).unwrap();
        prop_assert_eq!([found.objective, found.mean, found.deviation, found.greatest, found.gini], expected.map(Algebraic::from));
        prop_assert_eq!(solver.travelled(&site).unwrap(), definition.distances(&site));
    }

    /// Lengths are small integers, so that the share changes only at integers.
    #[test]
    fn the_share_served_is_that_of_the_definition(instance in tied(7), old: Index, edge: Index, cuts in [0..=6_i32, 0..=6_i32]) {
        prop_assume!(!instance.edges().is_empty());
        let (edge, count) = (edge.index(instance.edges().len()), instance.vertices().len());
        let instance = instance.with_existing(vec![old.index(count)]).unwrap();
        let [start, end] = [cuts[0].min(cuts[1]), cuts[0].max(cuts[1])]
            .map(|halves| Rational::new(halves, 2).min(instance.edges()[edge].length.clone()));
        let (definition, t) = (Definition::new(&instance, &Objective::Mad), &instance.times()[0]);
        let offsets = spread(&0.into(), &3.into(), 12).into_iter().filter(|x| start <= *x && *x <= end);
        let shares: Vec<_> = offsets.map(|offset| definition.served(&Site::OnEdge { edge, offset }, t)).collect();
        let place = Place::Segment { edge, start: start.into(), end: end.into() };
        let found = Solver::new(&instance, Objective::Mad).unwrap().share_served(&place, t).unwrap();
        prop_assert_eq!(found.each_ref(), [shares.iter().min().unwrap(), shares.iter().max().unwrap()]);
    }
}

fn two_towns() -> Instance {
    let vertices = [("a", [1, 3]), ("b", [3, 1])]
        .map(|(id, weights)| Vertex::new(id, weights.map(Rational::from).into()));
    Instance::new(vec![0.into(), 1.into()], vertices.into(), vec![Edge::new(0, 1, 8.into())])
        .unwrap()
}

#[test]
fn questions_without_an_answer_say_why() {
    let instance = two_towns();
    for share in ["0", "-1", "1.5"].map(number) {
        let error = Solver::new(&instance, Objective::of(Measure::Cvar(share.clone()))).err();
        assert_eq!(error, Some(SolveError::ShareOutside { share }));
    }
    let variance = Solver::new(&instance, Objective::of(Measure::Variance)).unwrap();
    assert_eq!(variance.solve(&Criterion::Regret), Err(SolveError::VarianceRegret));
    assert_eq!(variance.frontier(&0.into()).err(), Some(SolveError::VarianceFrontier));
    let by_paper = variance.with_method(Method::Paper).solve(&Criterion::Minmax);
    assert_eq!(by_paper, Err(SolveError::BeyondPaper { what: "variance" }));
    let listed = as_list(&instance, &[0, 1]);
    let solver = Solver::new(&listed, Objective::Mad).unwrap();
    let error = solver.solve(&Criterion::RelativeRegret).unwrap_err().to_string();
    assert!(error.contains(r#"optimum is 0 at scenario "s0""#), "{error}");
    let between = solver.solve(&Criterion::Static(number("1/2")));
    assert_eq!(between, Err(SolveError::NoSuchScenario { t: number("1/2"), count: 2 }));
    assert_eq!(solver.rank(&Criterion::Minmax, 0).err(), Some(SolveError::NoPlaces));
}

#[test]
fn estimates_are_near_the_values() {
    let instance = two_towns();
    let solver = Solver::new(&instance, Objective::Median).unwrap();
    for (criterion, value) in Criterion::ROBUST.iter().zip([6.0, 4.0, 2.0]) {
        let estimates = solver.estimates(criterion).unwrap();
        assert_eq!(estimates.iter().map(|pair| pair.0).collect::<Vec<_>>(), [0, 1]);
        assert!(estimates.iter().all(|pair| (pair.1 - value).abs() < 1e-6), "{estimates:?}");
    }
}

/// The demand crosses a long valley, so that G bends sharply with t.
#[test]
fn a_strong_drift_leaves_few_edges_to_exact_arithmetic() {
    let weights = |k: usize| if k < 150 { [9, 1] } else { [1, 9] }.map(Rational::from);
    let vertices = (0..300).map(|k| Vertex::new(k.to_string(), weights(k).into())).collect();
    let road = (1..300).map(|k| Edge::new(k - 1, k, (1 + k * k % 7).into()));
    let bypasses = (0..295).step_by(2).map(|k| Edge::new(k, k + 5, (3 + k % 11).into()));
    let edges = road.chain(bypasses).collect();
    let instance = Instance::new(vec![0.into(), 1.into()], vertices, edges).unwrap();
    let solver = Solver::new(&instance, Objective::Mad).unwrap();
    let solution = solver.solve(&Criterion::Minmax).unwrap();
    assert_eq!((&*solution.value.to_decimal(8), solution.effort.edges_solved), ("56.29025764", 1));
    let optimum = solver.optimum().unwrap();
    assert!(optimum.effort.edges_solved < 40, "{:?}", optimum.effort);
    for t in (0..=16).map(|k| Rational::new(k, 16)) {
        let least = solver.solve(&Criterion::Static(t.clone())).unwrap().value;
        assert_eq!(optimum.value_at(&t), least.to_rational());
    }
}

#[test]
fn the_example_of_the_manual_has_its_segment() {
    let vertices = ["a", "b", "c", "d"].map(|id| Vertex::new(id, vec![1.into()]));
    let edges = [(0, 2), (1, 6), (2, 4)].map(|(k, length)| Edge::new(k, k + 1, length.into()));
    let instance = Instance::new(vec![0.into()], vertices.into(), edges.into()).unwrap();
    let solution = solve(&instance, &Objective::Mad, &Criterion::Minmax).unwrap();
    let [value, start, end] = ["3/2", "5/2", "9/2"].map(|text| Algebraic::from(number(text)));
    assert_eq!(solution.value, value);
    let places: Vec<Place> = solution.optima.into_iter().map(|optimum| optimum.place).collect();
    assert_eq!(places, [Place::Segment { edge: 1, start, end }]);
}
