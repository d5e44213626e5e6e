//! What goes beyond the paper's problem is shown under its own name, or refused.

use equiloc_plot::{Figure, PlotError, PlotOptions, plot};
use equiloc_solve::{Candidates, Criterion, Instance, Measure, Objective, Solver};

use crate::support::{
    apart, assert_sound, circles, draw, number, path, polygons, polylines, texts,
};

fn listed() -> Instance {
    let (path, names) = (path(), ["night", "day"].map(str::to_owned));
    Instance::listed(names.into(), path.vertices().into(), path.edges().into()).unwrap()
}

/// Each figure's texts as one, or `None` if it is refused with a message that has `cause`.
fn shown(solver: &Solver, criterion: Criterion, cause: &str) -> Vec<(Figure, Option<String>)> {
    let show = |&figure: &Figure| {
        let edge = matches!(figure, Figure::Arrangement | Figure::Refined | Figure::Envelope);
        let criteria = match figure {
            Figure::Arrangement | Figure::Refined | Figure::Optimum => vec![],
            Figure::Frontier => vec![Criterion::Static(1.into())],
            _ => vec![criterion.clone()],
        };
        let options = PlotOptions::default().with_edge(edge.then_some(0)).with_criteria(criteria);
        match plot(solver, figure, &options).inspect(|svg| assert_sound(svg)) {
            Ok(svg) => (figure, Some(texts(&svg).join("\n"))),
            Err(PlotError::CannotShow { what, .. }) if what.contains(cause) => (figure, None),
            Err(error) => panic!("{figure}: {error}"),
        }
    };
    Figure::ALL.iter().map(show).collect()
}

fn assert_shown(
    shown: &[(Figure, Option<String>)],
    named: &[Figure],
    name: &str,
    refused: &[Figure],
) {
    for (figure, text) in shown {
        assert_eq!(text.is_none(), refused.contains(figure), "{figure}");
        assert!(
            !named.contains(figure) || text.as_ref().unwrap().contains(name),
            "{figure}: {text:?}"
        );
    }
}

const PAPERS: [Figure; 3] = [Figure::Arrangement, Figure::Refined, Figure::Envelope];

#[test]
fn a_listed_scenario_goes_by_its_name() {
    let listed = listed();
    let solver = Solver::new(&listed, Objective::Mad).unwrap();
    let shown = shown(&solver, Criterion::Static(1.into()), "list of scenarios");
    let named = [Figure::Network, Figure::Map, Figure::Distances, Figure::Frontier];
    assert_shown(&shown, &named, "day", &[&PAPERS[..], &[Figure::Optimum]].concat());
    // Nothing lies between the scenarios, so no weight is a function of t.
    let texts = shown.iter().flat_map(|(_, text)| text);
    assert!(
        texts
            .flat_map(|text| text.lines())
            .all(|line| !line.starts_with("t =") && !line.contains("t +"))
    );
}

#[test]
fn each_measure_goes_by_its_name() {
    let path = path();
    for name in Measure::NAMES.iter().filter(|&&name| name != "mad") {
        let measure = match *name {
            "uncovered" => Measure::Uncovered(2.into()),
            _ => Measure::parse(name, (*name == "cvar").then(|| number("1/4"))).unwrap(),
        };
        let instance =
            if *name == "variance" { path.clone().vertices_only() } else { path.clone() };
        for objective in
            [Objective::of(measure.clone()), Objective::mixed(2.into(), measure.clone())]
        {
            let shown = shown(&Solver::new(&instance, objective).unwrap(), Criterion::Minmax, "");
            let named = [
                Figure::Network,
                Figure::Map,
                Figure::Distances,
                Figure::Frontier,
                Figure::Optimum,
            ];
            assert_shown(&shown, &named, measure.title(), &PAPERS);
            assert!(shown.iter().flat_map(|(_, text)| text).all(|text| !text.contains("absolute")));
        }
    }
}

#[test]
fn relative_regret_goes_by_its_name() {
    let path = path();
    let solver = Solver::new(&path, Objective::Mad).unwrap();
    let shown = shown(&solver, Criterion::RelativeRegret, "relative-regret");
    let named = [Figure::Network, Figure::Map, Figure::Distances];
    assert_shown(&shown, &named, "relative regret", &[Figure::Envelope]);
}

#[test]
fn existing_and_allowed_sites_are_marked_where_they_are() {
    let allowed = path().with_candidates(Candidates::new(vec![0], vec![1])).unwrap();
    let existing = path().with_existing(vec![2]).unwrap();
    for (instance, name) in [(&allowed, "allowed"), (&existing, "existing")] {
        let shown = shown(&Solver::new(instance, Objective::Mad).unwrap(), Criterion::Minmax, name);
        assert_shown(&shown, &[Figure::Network, Figure::Map], name, &PAPERS);
    }
    let svg = draw(&existing, Objective::Mad, Figure::Map, 0);
    assert!(apart(polygons(&svg, "#000")[0], circles(&svg, "#777")[2]) < 0.2);
    let svg = draw(&allowed, Objective::Mad, Figure::Map, 0);
    assert_eq!(polylines(&svg, Some("#009e73"))[0], polylines(&svg, Some("#777"))[1]);
}

/// The median is v2, which leaves v1 the farthest, as v3 has a facility.
#[test]
fn distances_are_to_the_nearest_facility() {
    let existing = path().with_existing(vec![2]).unwrap();
    let texts = texts(&draw(&existing, Objective::Median, Figure::Distances, 0));
    let farthest: Vec<_> = texts.iter().filter(|text| text.starts_with("farthest")).collect();
    assert_eq!(farthest[1], "farthest = 2");
}
