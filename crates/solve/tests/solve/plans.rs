//! Several facilities, against trying every plan.

use std::sync::atomic::{AtomicUsize, Ordering};

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{
    Criterion, Edge, Instance, Measure, Monitor, Objective, Planner, Plans, Site, SolveError,
    Solver, Vertex,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::columns::Columns;
use crate::instances::{any_question, criteria, seeded, some_times};
use crate::travel_instances::{any_travel, finite_objectives};

fn instances() -> impl Strategy<Value = Instance> {
    prop_oneof![any_question(9), any_travel(9)]
}

fn any_criterion(instance: &Instance, robust: Criterion, pick: usize) -> Criterion {
    let times = some_times(instance, 3);
    if pick.is_multiple_of(4) {
        Criterion::Static(times[pick / 4 % times.len()].clone())
    } else {
        robust
    }
}

/// Each allowed plan with its value, the best first, or `None` for a question with no answer. Between
/// the given times, minmax takes the worst case from the solver for one facility.
fn all_plans(planner: &Planner, criterion: &Criterion) -> Option<Vec<(Algebraic, Vec<usize>)>> {
    let (instance, objective) = (planner.solver().instance(), planner.solver().objective());
    let columns = Columns::new(instance, objective);
    let (plans, times) = (columns.plans(planner.facilities()), some_times(instance, 2));
    let losses = columns.losses(&plans, criterion, &times)?;
    let value = |(plan, losses): (Vec<usize>, Vec<Rational>)| {
        if *criterion != Criterion::Minmax || times == instance.times() {
            return (losses.iter().max().unwrap().into(), plan);
        }
        let beside =
            instance.clone().with_existing([instance.existing(), &plan[1..]].concat()).unwrap();
        let solver = Solver::new(&beside, objective.clone()).unwrap();
        (solver.evaluate(&Site::Vertex(plan[0]), criterion).unwrap().value, plan)
    };
    let mut all: Vec<_> = plans.into_iter().zip(losses).map(value).collect();
    all.sort();
    Some(all)
}

fn check(
    instance: &Instance,
    objective: Objective,
    facilities: usize,
    criterion: &Criterion,
    top: usize,
) {
    let solver = Solver::new(instance, objective).unwrap();
    let Ok(planner) = Planner::new(&solver, facilities) else {
        return assert!(instance.allowed_vertices().len() < facilities);
    };
    let solved = planner.solve(criterion);
    if matches!(solved, Err(SolveError::PlanRegret { .. })) {
        return assert!(instance.scenario_names().is_none() && *criterion != Criterion::Minmax);
    }
    let Some(all) = all_plans(&planner, criterion) else {
        let is_refused = matches!(
            solved,
            Err(SolveError::ZeroOptimum { .. } | SolveError::NoPlanReachesAll { .. })
        );
        return assert!(is_refused, "{solved:?}");
    };
    let ranked = planner.rank(criterion, top).unwrap();
    assert_eq!(ranked.has_more_ties, all.get(top).is_some_and(|next| next.0 == all[top - 1].0));
    for (Plans { entries, bounds, .. }, count) in [(solved.unwrap(), 1), (ranked, top)] {
        assert_eq!((entries.len(), bounds), (count.min(all.len()), None));
        for (index, entry) in entries.iter().enumerate() {
            assert_eq!(entry.value, all[index].0);
            assert!(all.contains(&(entry.value.clone(), entry.sites.clone())));
            assert!(entries[..index].iter().all(|other| other.sites != entry.sites));
            let again = planner.evaluate(&entry.sites, criterion).unwrap();
            assert_eq!(
                (&again.value, &again.worst_scenarios),
                (&entry.value, &entry.worst_scenarios)
            );
        }
    }
}

/// Stops a run once it has asked so often.
struct Countdown(AtomicUsize);

impl Monitor for Countdown {
    fn is_cancelled(&self) -> bool {
        self.0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1))
            .is_err()
    }
}

/// A ring with chords and few distinct numbers, large enough for the search to branch.
fn rings() -> impl Strategy<Value = Instance> {
    vec((1..4, 0..18_usize, [0..4, 1..4]), 18).prop_map(|rows| {
        let vertex = |k: usize| Vertex::new(format!("v{k}"), rows[k].2.map(Rational::from).into());
        let edges = |k: usize| {
            [((k + 1) % 18, rows[k].0), (rows[k].1, 5)].map(|(to, l)| Edge::new(k, to, l.into()))
        };
        let (vertices, edges) = ((0..18).map(vertex).collect(), (0..18).flat_map(edges).collect());
        Instance::listed(vec!["day".into(), "night".into()], vertices, edges).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_best_plans_are_those_of_trying_all(
        instance in instances(), objective in finite_objectives(), facilities in 1..5_usize,
        robust in criteria(), pick in 0..16_usize, top in 1..6_usize,
    ) {
        check(&instance, objective, facilities, &any_criterion(&instance, robust, pick), top);
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn so_they_are_where_the_search_must_branch(
        instance in rings(), objective in finite_objectives(), robust in criteria(), pick in 0..16_usize,
    ) {
        prop_assume!(*objective.measure() != Measure::MeanDifference);
        check(&instance, objective, 3, &any_criterion(&instance, robust, pick), 4);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_search_that_is_stopped_brackets_the_optimum(
        instance in rings(), objective in finite_objectives(), robust in criteria(), pick in 0..16_usize,
    ) {
        let (criterion, solver) = (any_criterion(&instance, robust, pick), Solver::new(&instance, objective.clone()).unwrap());
        let whole = Planner::new(&solver, 4).unwrap();
        let Ok(best) = whole.solve(&criterion) else { return Ok(()) };
        let optimum = &best.entries[0].value;
        for steps in (0..12).map(|power| 17 + (1 << power)) {
            let countdown = Countdown(steps.into());
            let solver = Solver::new(&instance, objective.clone()).unwrap().with_monitor(&countdown);
            let Plans { entries, bounds, .. } = Planner::new(&solver, 4).unwrap().solve(&criterion).unwrap();
            let [lower, upper] = bounds.unwrap_or([entries[0].value.clone(), entries[0].value.clone()]);
            let attained = whole.evaluate(&entries[0].sites, &criterion).unwrap().value;
            prop_assert!(lower <= *optimum && *optimum <= attained && attained <= upper);
        }
    }

    #[test]
    fn no_plan_depends_on_the_threads(instance in rings(), objective in finite_objectives(), criterion in criteria()) {
        let solver = Solver::new(&instance, objective).unwrap();
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Planner::new(&solver, 4).unwrap().rank(&criterion, 3))
        });
        prop_assert_eq!(one, three);
    }
}
