//! The user's own ids, wherever a site is named.

use equiloc_formats::{Input, ReadOptions, instance_to_json};
use equiloc_solve::{Instance, Role};

use crate::support::{
    assert_mentions, assert_refused, load, notices, options, roads, stored, unit,
};

fn road() -> String {
    roads(&[("", "[[0, 0], [100, 0]]"), ("", "[[100, 0], [200, 0]]")])
}

fn with_plots(ids: [&str; 2]) -> ReadOptions {
    let mut options = unit();
    options.candidates =
        Some(Input::bytes("plots", format!("id,x,y\n{},150,1\n{},170,1\n", ids[0], ids[1])));
    options
}

fn town(ids: [&str; 2]) -> String {
    instance_to_json(&load(road(), &with_plots(ids)).instance)
}

fn shortlist(text: &str) -> ReadOptions {
    options(|o| o.candidates = Some(Input::bytes("shortlist", text)))
}

/// The x of each of these vertices.
fn places(instance: &Instance, vertices: &[usize]) -> Vec<f64> {
    vertices
        .iter()
        .map(|&vertex| instance.vertices()[vertex].position.as_ref().unwrap().0.to_f64())
        .collect()
}

#[test]
fn a_shortlist_names_plots_and_keeps_them() {
    for text in ["L2", "id\nL2\n", "[\"L2\"]", "candidate:L2", "plot,why\nL2,cheap\n"] {
        let instance = stored(town(["L1", "L2"]), &shortlist(text));
        assert_eq!(places(&instance, &instance.allowed_vertices()), [170.0], "{text}");
        assert!(instance.points().iter().map(|point| &point.id).eq(["L2"]), "{text}");
    }
    assert_refused(town(["L1", "L2"]), &shortlist("L1\nL3"), &["line 2", "vertex or point \"L3\""]);
}

#[test]
fn a_number_that_is_a_junction_too_draws_a_note() {
    let (town, numbers) = (town(["1", "2"]), shortlist("1\n2\n"));
    assert_mentions(
        &notices(&town, &numbers),
        &["shortlist", "NOT for your own point", "candidate:1", "1 further name"],
    );
    let instance = load(&town, &shortlist("candidate:1\ncandidate:2\n")).instance;
    assert_eq!(places(&instance, &instance.allowed_vertices()), [150.0, 170.0]);
}

#[test]
fn a_facility_may_be_named_by_a_plot_of_the_same_run() {
    let mut options = with_plots(["L1", "2"]);
    options.existing = Some(Input::bytes("built", "L1\n2\n"));
    let instance = stored(road(), &options);
    assert_eq!(places(&instance, instance.existing()), [100.0, 150.0]);
    assert!(instance.points().iter().any(|point| point.role == Role::Existing && point.id == "L1"));
    assert_mentions(&notices(road(), &options), &["built", "candidate:2"]);
}

#[test]
fn under_the_heading_of_the_plots_a_number_is_a_plot() {
    let mut options = unit();
    options.candidates = Some(Input::bytes("plots", "plot_id,x,y\n1,150,1\n2,170,1\n"));
    options.point_id = vec!["plot_id".into()];
    let town = instance_to_json(&load(road(), &options).instance);
    let instance = stored(town, &shortlist("plot_id\n2\n"));
    assert_eq!(places(&instance, &instance.allowed_vertices()), [170.0]);
}
