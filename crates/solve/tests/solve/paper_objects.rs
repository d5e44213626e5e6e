//! The paper's objects against their definitions, and against the figures that it states.

use equiloc_exact::{Algebraic, Rational, RationalFunction};
use equiloc_geom::arrangement::{Location, Point};
use equiloc_solve::paper::{Formula, Paper, PieceShape, StationaryArc};
use equiloc_solve::{Criterion, Edge, Instance, Method, Objective, Site, Solver, Vertex};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::instances::{generic, objectives, seeded, tied};
use crate::paper::solver;

/// An instance, with or without ties, and one of its edges.
fn edges() -> impl Strategy<Value = (Instance, usize)> {
    let instance = prop_oneof![tied(6), generic(6)];
    (instance, any::<Index>()).prop_filter_map("no edge", |(instance, edge)| {
        let count = instance.edges().len();
        (count > 0).then(|| (instance, edge.index(count)))
    })
}

fn site(edge: usize, x: &Rational) -> Site {
    Site::OnEdge { edge, offset: x.clone() }
}

/// G(site, t) from its definition, less G*(t) for regret, at a t that may be irrational.
fn by_definition(solver: &Solver, criterion: &Criterion, site: &Site, t: &Algebraic) -> Algebraic {
    let (times, vertices) = (solver.instance().times(), solver.instance().vertices());
    let after = times.partition_point(|time| t.cmp_rational(time).is_gt());
    let weight = |vertex: &Vertex| match after.checked_sub(1) {
        None => RationalFunction::from(&vertex.weights[0]),
        Some(k) => {
            let rate = (&vertex.weights[after] - &vertex.weights[k]) / (&times[after] - &times[k]);
            let elapsed = RationalFunction::variable() - RationalFunction::from(&times[k]);
            elapsed * RationalFunction::from(&rate) + RationalFunction::from(&vertex.weights[k])
        }
    };
    let average = |values: Vec<RationalFunction>| {
        let sum = |terms: Vec<RationalFunction>| terms.into_iter().reduce(|a, b| a + b).unwrap();
        let weighted = vertices.iter().zip(values).map(|(vertex, value)| weight(vertex) * value);
        sum(weighted.collect()) / sum(vertices.iter().map(weight).collect())
    };
    let distances: Vec<_> =
        solver.distances(site).unwrap().iter().map(RationalFunction::from).collect();
    let mean = average(distances.clone());
    let size =
        |gap: RationalFunction| if t.image(&gap).unwrap().sign().is_lt() { -gap } else { gap };
    let deviation = average(distances.iter().map(|distance| size(distance - &mean)).collect());
    let (a, b) = solver.objective().factors();
    let mut value = mean * RationalFunction::from(&a) + deviation * RationalFunction::from(&b);
    if *criterion == Criterion::Regret {
        let mut pieces = solver.optimum().unwrap().pieces.iter();
        value -= &pieces.find(|piece| *t <= piece.scenarios.end).unwrap().value;
    }
    t.image(&value).unwrap()
}

/// The derivative by t of a formula at a fixed x.
fn rate(formula: &Formula, x: &Rational) -> RationalFunction {
    (&formula.constant + &formula.slope * RationalFunction::from(x)).derivative()
}

/// Checks an arc at a point between its ends, and gives that point if it is rational.
fn check_stationary(formula: &Formula, arc: &StationaryArc) -> Option<(Rational, Rational)> {
    let [start, end] = &arc.ends;
    let (x, t) = match &arc.offset {
        Some(offset) => {
            assert!(arc.ends.iter().all(|Point { x, t }| t.image(offset).as_ref() == Some(x)));
            let t = start.t.rational_between(&end.t).unwrap();
            (offset.value_at(&t).unwrap(), t.into())
        }
        None => (start.x.rational_between(&end.x).unwrap(), start.t.clone()),
    };
    let rate = rate(formula, &x);
    assert!(t.image(&rate).unwrap().sign().is_eq());
    let curvature = t.image(&rate.derivative()).unwrap().sign();
    assert!(curvature.is_eq() || curvature.is_lt() == arc.is_maximum);
    Some((x, t.to_rational()?))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_cell_has_the_objective_as_its_formula((instance, edge) in edges(), objective in objectives()) {
        let solver = solver(&instance, &objective, Method::Paper);
        let exact = |x: &Rational, t: &Rational| solver.values_at(&site(edge, x), t).unwrap();
        for part in Paper::new(&solver).subdivisions(edge).unwrap() {
            prop_assert_eq!(part.arrangement.validate(), Ok(()));
            for (index, cell) in part.cells.iter().enumerate() {
                let (x, t) = &cell.inner_point;
                let distances = solver.distances(&site(edge, x)).unwrap();
                for (curve, &vertex) in part.arrangement.curves().iter().zip(&part.curve_vertices) {
                    prop_assert_eq!(curve.value_at(x, t).sign(), distances[vertex].cmp(&exact(x, t).mean));
                }
                let growth = rate(&cell.objective, x).value_at(t).unwrap();
                prop_assert_eq!(cell.stationary_curve.value_at(x, t).sign(), growth.sign());
                let on_arcs = cell.stationary_arcs.iter().filter_map(|arc| check_stationary(&cell.objective, arc));
                for (x, t) in on_arcs.chain([cell.inner_point.clone()]) {
                    prop_assert_eq!(cell.objective.value_at(&x, &t), Some(exact(&x, &t).objective));
                    prop_assert!(!matches!(part.arrangement.locate(&x, &t), Some(Location::Cell(k)) if k != index));
                }
            }
        }
    }

    #[test]
    fn each_refined_cell_has_the_regret_as_its_formula((instance, edge) in edges(), objective in objectives()) {
        let solver = solver(&instance, &objective, Method::Paper);
        let paper = Paper::new(&solver);
        let (parts, tau) = (paper.subdivisions(edge).unwrap(), paper.tau().unwrap());
        let refined = paper.refined_cells(edge).unwrap();
        let cuts = |[low, high]: &[Rational; 2]| tau.iter().filter(|t| t.cmp_rational(low).is_gt() && t.cmp_rational(high).is_lt()).count();
        prop_assert_eq!(refined.len(), parts.iter().flat_map(|part| &part.cells).map(|cell| 1 + cuts(&cell.times)).sum::<usize>());
        for cell in &refined {
            let (x, t) = &cell.inner_point;
            let arrangement = &parts[cell.subdivision].arrangement;
            prop_assert!([Location::Cell, Location::Arc].map(|part| Some(part(cell.cell))).contains(&arrangement.locate(x, t)));
            let on_arcs = cell.stationary_arcs.iter().filter_map(|arc| check_stationary(&cell.regret, arc));
            for (x, t) in on_arcs.chain([cell.inner_point.clone()]) {
                let value = solver.values_at(&site(edge, &x), &t).unwrap().objective;
                let optimum = solver.optimum().unwrap().value_at(&t).unwrap();
                prop_assert_eq!(cell.regret.value_at(&x, &t), Some(value - optimum));
            }
        }
    }

    #[test]
    fn each_piece_of_an_envelope_matches_the_definition(
        (instance, edge) in edges(),
        objective in objectives(),
        criterion in prop::sample::select(vec![Criterion::Minmax, Criterion::Regret]),
    ) {
        let [solver, screened] = [Method::Paper, Method::Screened].map(|method| solver(&instance, &objective, method));
        let envelope = Paper::new(&solver).envelope(edge, &criterion).unwrap();
        prop_assert_eq!(&envelope, &Paper::new(&screened).envelope(edge, &criterion).unwrap());
        let mut reached = Algebraic::from(0);
        for piece in &envelope.pieces {
            prop_assert_eq!(&piece.offsets[0], &reached);
            reached = piece.offsets[1].clone();
            let x = piece.offsets[0].rational_between(&reached).unwrap();
            let (value, site) = (envelope.value_at(&x).unwrap(), site(edge, &x));
            let worst = screened.evaluate(&site, &criterion).unwrap();
            prop_assert_eq!(&value, &worst.value);
            prop_assert_eq!(&value, &by_definition(&screened, &criterion, &site, &worst.worst_scenarios[0].start));
            let (first, last) = instance.interval();
            for t in (0..=6).map(|k| first + (last - first) * Rational::new(k, 6)) {
                prop_assert!(by_definition(&screened, &criterion, &site, &t.into()) <= value);
            }
            if let PieceShape::Arc { times, offset, value: of_time, in_offset } = &piece.shape {
                for ((t, x), y) in times.iter().zip(&piece.offsets).zip(&piece.values) {
                    prop_assert_eq!([offset, of_time].map(|f| t.image(f).unwrap()), [x.clone(), y.clone()]);
                }
                let explicit = in_offset.as_ref().map(|functions| functions[1].value_at(&x).unwrap().into());
                prop_assert!(explicit.map_or(criterion == Criterion::Regret, |y: Algebraic| y == value));
            }
            prop_assert!(envelope.minimum <= value);
        }
        prop_assert_eq!(reached, Algebraic::from(&instance.edges()[edge].length));
    }
}

fn example_3() -> Instance {
    let times = vec![1.into(), 4.into()];
    let weights = [(2, 1), (3, -2), (-1, 8), (4, 3), (-2, 11), (5, 1), (-3, 20), (6, -4)];
    let vertices = weights.iter().zip(1..).map(|(&(alpha, beta), k)| {
        Vertex::linear(format!("v{k}"), &alpha.into(), &beta.into(), &times)
    });
    let edges = [(0, 1, 8), (1, 2, 14), (2, 3, 10), (2, 4, 5), (4, 5, 12), (4, 6, 6), (4, 7, 4)];
    let edges = edges.map(|(from, to, length)| Edge::new(from, to, length.into()));
    Instance::new(times.clone(), vertices.collect(), edges.into()).unwrap()
}

#[test]
fn example_3_has_the_papers_figure_2_and_tau() {
    let instance = example_3();
    let solver = solver(&instance, &Objective::Mad, Method::Paper);
    let paper = Paper::new(&solver);
    let [figure] = &paper.subdivisions(3).unwrap()[..] else {
        panic!("a tree's edge is one region")
    };
    let Some(Location::Vertex(meeting)) =
        figure.arrangement.locate(&Rational::new(1, 2), &Rational::new(32, 19))
    else {
        panic!("the curves meet at (1/2, 32/19)");
    };
    assert_eq!(figure.arrangement.curves_at(meeting), [3, 6]);
    let arcs = figure.cells.iter().flat_map(|cell| &cell.stationary_arcs);
    assert_eq!((figure.cells.len(), arcs.map(|arc| arc.is_maximum).collect()), (4, vec![true; 2]));

    let tau: Vec<_> = paper.tau().unwrap().iter().map(|t| t.to_decimal(3)).collect();
    assert_eq!(
        tau.join(" "),
        "1.000 1.173 1.212 1.220 1.428 1.548 1.581 1.684 2.029 2.214 2.547 4.000"
    );
    let census = paper.census().unwrap();
    assert_eq!((census.primary_regions, census.sigma.len()), (7, 10));
    let cells = (0..7).map(|edge| paper.subdivisions(edge).unwrap()[0].cells.len());
    assert_eq!(census.cells, cells.sum::<usize>());
    for criterion in [Criterion::Minmax, Criterion::Regret] {
        let envelopes: Vec<_> =
            (0..7).map(|edge| paper.envelope(edge, &criterion).unwrap()).collect();
        let sizes: Vec<_> = envelopes.iter().map(|envelope| envelope.pieces.len()).collect();
        assert_eq!(paper.envelope_sizes(&criterion).unwrap(), sizes);
        assert_eq!(envelopes[1].minimum, solver.solve(&criterion).unwrap().value);
    }
}
