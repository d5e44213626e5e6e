//! The two methods give the same exact answers.

use std::sync::atomic::{AtomicUsize, Ordering};

use equiloc_exact::Rational;
use equiloc_solve::paper::Paper;
use equiloc_solve::{
    Criterion, Edge, Instance, Method, Monitor, Objective, SolveError, Solver, Vertex,
};
use proptest::prelude::*;

use crate::instances::{extreme, generic, objectives, seeded, tied};

pub(crate) fn solver<'a>(
    instance: &'a Instance,
    objective: &Objective,
    method: Method,
) -> Solver<'a> {
    Solver::new(instance, objective.clone()).unwrap().with_method(method)
}

fn assert_methods_agree(instance: &Instance, objective: &Objective, sixths: i32) {
    let solvers =
        [Method::Paper, Method::Screened].map(|method| solver(instance, objective, method));
    let (first, last) = instance.interval();
    let t = first + (last - first) * Rational::new(sixths, 6);
    for criterion in [Criterion::Static(t), Criterion::Minmax, Criterion::Regret] {
        let [paper, screened] = solvers.each_ref().map(|solver| solver.solve(&criterion).unwrap());
        assert_eq!(paper.value, screened.value, "{criterion:?}");
        assert_eq!(paper.optima, screened.optima, "{criterion:?}");
    }
    let [paper, screened] = solvers.each_ref().map(|solver| {
        let pieces = &solver.optimum().unwrap().pieces;
        pieces.iter().map(|piece| (&piece.scenarios, &piece.value)).collect::<Vec<_>>()
    });
    assert_eq!(paper, screened);
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn the_methods_agree_among_ties(instance in tied(7), objective in objectives(), sixths in 0..=6) {
        assert_methods_agree(&instance, &objective, sixths);
    }

    #[test]
    fn the_methods_agree_on_the_smallest(instance in prop_oneof![tied(4), generic(4)], objective in objectives(), sixths in 0..=6) {
        assert_methods_agree(&instance, &objective, sixths);
    }

    #[test]
    fn the_methods_agree_in_general(instance in prop_oneof![7 => generic(7), 1 => extreme(5)], objective in objectives(), sixths in 0..=6) {
        assert_methods_agree(&instance, &objective, sixths);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn no_answer_depends_on_the_threads(instance in tied(7), objective in objectives()) {
        let [one, many] = [1, 4].map(|threads| {
            let solver = solver(&instance, &objective, Method::Paper);
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| (solver.solve(&Criterion::Regret).unwrap(), solver.optimum().unwrap().clone()))
        });
        prop_assert_eq!(one, many);
    }
}

fn star(leaves: usize) -> Instance {
    let vertex = |k: usize| Vertex::new(k.to_string(), vec![1.into(), (1 + k % 2).into()]);
    let edges = (1..=leaves).map(|leaf| Edge::new(0, leaf, 1.into())).collect();
    Instance::new(vec![0.into(), 1.into()], (0..=leaves).map(vertex).collect(), edges).unwrap()
}

#[test]
fn a_large_instance_needs_force_but_one_of_its_edges_does_not() {
    let instance = star(120);
    let refusing = solver(&instance, &Objective::Mad, Method::Paper);
    let error = refusing.solve(&Criterion::Minmax).unwrap_err();
    assert!(matches!(error, SolveError::TooLargeForPaper { .. }));
    assert!(error.to_string().contains("--force"));
    assert_eq!(refusing.optimum().unwrap_err(), error);
    assert_eq!(Paper::new(&refusing).subdivisions(0).unwrap().len(), 1);

    let expected = solver(&instance, &Objective::Mad, Method::Screened).solve(&Criterion::Minmax);
    assert_eq!(refusing.with_force(true).solve(&Criterion::Minmax), expected);
}

/// Cancels once it has been asked this many times.
struct Countdown(AtomicUsize);

impl Monitor for Countdown {
    fn is_cancelled(&self) -> bool {
        self.0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1))
            .is_err()
    }
}

#[test]
fn a_run_can_be_cancelled_in_each_stage() {
    let instance = star(4);
    for checks in [0, 10, 18] {
        let monitor = Countdown(checks.into());
        let solver = solver(&instance, &Objective::Mad, Method::Paper).with_monitor(&monitor);
        assert_eq!(solver.solve(&Criterion::Regret), Err(SolveError::Cancelled));
    }
}
