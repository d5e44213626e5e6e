//! Changes to an instance that must change its answer in a known way. Each one makes the floats
//! take other decisions, so a wrong discard shows as a difference.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{Criterion, Edge, Instance, Objective, Place, Solution, Solver, Vertex};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::instances::{any_instance, number, objectives, seeded};

fn solve(instance: &Instance, objective: &Objective) -> [Solution; 2] {
    let solver = Solver::new(instance, objective.clone()).unwrap();
    [Criterion::Minmax, Criterion::Regret].map(|criterion| solver.solve(&criterion).unwrap())
}

fn changed(
    instance: &Instance,
    change: impl FnOnce(&mut Vec<Rational>, &mut Vec<Vertex>, &mut Vec<Edge>),
) -> Instance {
    let mut times = instance.times().to_vec();
    let (mut vertices, mut edges) = (instance.vertices().to_vec(), instance.edges().to_vec());
    change(&mut times, &mut vertices, &mut edges);
    Instance::new(times, vertices, edges).unwrap()
}

fn places(solution: &Solution) -> Vec<Place> {
    solution.optima.iter().map(|optimum| optimum.place.clone()).collect()
}

fn total_length(solution: &Solution) -> Rational {
    let length = |place| match place {
        Place::Segment { start, end, .. } if start < end => (end - start).to_decimal(60),
        _ => "0".to_owned(),
    };
    places(solution).into_iter().map(|place| number(&length(place))).sum()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn relabelling_and_reversing_edges_moves_the_optima_along(instance in any_instance(30), objective in objectives()) {
        let (last_vertex, edge_count) = (instance.vertices().len() - 1, instance.edges().len());
        let mirrored = changed(&instance, |_, vertices, edges| {
            vertices.reverse();
            edges.reverse();
            edges.iter_mut().for_each(|e| (e.from, e.to) = (last_vertex - e.to, last_vertex - e.from));
        });
        for (before, after) in solve(&instance, &objective).iter().zip(solve(&mirrored, &objective)) {
            prop_assert_eq!(&before.value, &after.value);
            prop_assert_eq!(before.optima.len(), after.optima.len());
            for optimum in &before.optima {
                let mut moved = optimum.clone();
                moved.place = match &optimum.place {
                    Place::Vertex(vertex) => Place::Vertex(last_vertex - vertex),
                    Place::Segment { edge, start, end } => {
                        let length = Algebraic::from(&instance.edges()[*edge].length);
                        Place::Segment { edge: edge_count - 1 - edge, start: &length - end, end: length - start }
                    }
                };
                prop_assert!(after.optima.contains(&moved));
            }
        }
    }

    #[test]
    fn subdividing_edges_keeps_the_value(instance in any_instance(20), objective in objectives(), fifths in 1..5) {
        let subdivided = changed(&instance, |times, vertices, edges| {
            for index in 0..edges.len() {
                let part = &edges[index].length * Rational::new(fifths, 5);
                edges.push(Edge::new(vertices.len(), edges[index].to, &edges[index].length - &part));
                edges[index] = Edge::new(edges[index].from, vertices.len(), part);
                vertices.push(Vertex::new(format!("junction {index}"), vec![Rational::zero(); times.len()]));
            }
        });
        for (before, after) in solve(&instance, &objective).iter().zip(solve(&subdivided, &objective)) {
            prop_assert_eq!(&before.value, &after.value);
            prop_assert!((total_length(before) - total_length(&after)).abs() < number("1e-55"));
        }
    }

    #[test]
    fn scaling_lengths_scales_the_answer_and_scaling_weights_does_nothing(
        instance in any_instance(20), objective in objectives(), factor in select(vec!["7/3", "1e40", "1e-25"]),
    ) {
        let factor = number(factor);
        let scaled = changed(&instance, |_, vertices, edges| {
            edges.iter_mut().for_each(|edge| edge.length *= &factor);
            vertices.iter_mut().flat_map(|v| &mut v.weights).for_each(|weight| *weight /= &factor);
        });
        let factor = Algebraic::from(factor);
        for (mut before, after) in solve(&instance, &objective).into_iter().zip(solve(&scaled, &objective)) {
            before.value *= &factor;
            for optimum in &mut before.optima {
                if let Place::Segment { start, end, .. } = &mut optimum.place {
                    (*start, *end) = (&*start * &factor, &*end * &factor);
                }
            }
            prop_assert_eq!(before, after);
        }
    }

    #[test]
    fn reversing_time_mirrors_the_worst_scenarios(instance in any_instance(30), objective in objectives()) {
        let reversed = changed(&instance, |times, vertices, _| {
            *times = times.iter().rev().map(|t| -t).collect();
            vertices.iter_mut().for_each(|vertex| vertex.weights.reverse());
        });
        for (mut before, after) in solve(&instance, &objective).into_iter().zip(solve(&reversed, &objective)) {
            for scenarios in before.optima.iter_mut().map(|optimum| &mut optimum.worst_scenarios) {
                scenarios.reverse();
                scenarios.iter_mut().for_each(|s| (s.start, s.end) = (-&s.end, -&s.start));
            }
            prop_assert_eq!(before, after);
        }
    }

    #[test]
    fn an_extra_time_on_the_same_line_changes_nothing(instance in any_instance(30), objective in objectives(), span: Index) {
        prop_assume!(instance.times().len() > 1);
        let after = 1 + span.index(instance.times().len() - 1);
        let t = (&instance.times()[after - 1] * Rational::from(2) + &instance.times()[after]) / Rational::from(3);
        let finer = changed(&instance, |times, vertices, _| {
            let weights = instance.weights_at(&t).unwrap();
            vertices.iter_mut().zip(weights).for_each(|(vertex, weight)| vertex.weights.insert(after, weight));
            times.insert(after, t.clone());
        });
        prop_assert_eq!(solve(&instance, &objective), solve(&finer, &objective));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_number_of_threads_changes_nothing(instance in any_instance(60), objective in objectives()) {
        let [one, five] = [1, 5].map(|threads| {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                let solutions = solve(&instance, &objective);
                let optimum = Solver::new(&instance, objective.clone()).unwrap().optimum().unwrap().clone();
                (solutions.each_ref().map(|solution| solution.effort), solutions, optimum)
            })
        });
        prop_assert_eq!(one, five);
    }
}
