//! GML and DIMACS.

use equiloc_formats::Input;

use crate::support::{
    assert_mentions, assert_refused, describe, edit, fixture, load, options, read, unit,
};

#[test]
fn gml_has_names_positions_and_blocks_to_pass_over() {
    let instance = load(fixture("ring.gml"), &options(|_| ())).instance;
    assert_eq!(describe(&instance), "0,1 | 0:3,3 1:1,1 2:0,0 | 0-1:6163/100 1-2:25 2-0:40");
    assert_eq!(instance.vertices()[0].name.as_deref(), Some("Brück"));
    assert_eq!(instance.vertices()[1].position, Some((7.into(), 51.into())));
    assert_eq!(instance.edges()[1].name.as_deref(), Some("Quay"));
}

#[test]
fn faults_in_gml_have_their_line() {
    for (old, new, parts) in [
        ("target 1", "target 9", &["line 9", "no such vertex"][..]),
        ("target 1", "", &["line 9", "no \"target\""]),
        ("length 40", "length 40 length 41", &["line 11", "\"length\""]),
        ("id 1", "id 0", &["line 6", "repeated"]),
        ("40 ]", "40", &["line 2", "never closed"]),
        ("\"Quay\"", "\"Quay", &["line 10", "never ends"]),
        ("directed 0", "directed 1", &["--directions"]),
        ("nodes 3", &"a [ ".repeat(1000), &["limit of 128"]),
    ] {
        assert_refused(edit(&fixture("ring.gml"), old, new), &unit(), parts);
    }
}

#[test]
fn dimacs_is_held_against_its_problem_line_if_it_has_one() {
    let lanes = fixture("lanes.gr");
    assert_eq!(read(&lanes, &unit()), "0,1 | 1:1,1 2:1,1 3:1,1 | 1-2:70 2-3:45");
    assert_eq!(read("a 7 0 3\na 0 7 3", &unit()), "0,1 | 0:1,1 7:1,1 | 7-0:3");
    assert_refused("a 7 0 3", &unit(), &["--directions"]);
    assert_refused(edit(&lanes, "3 4", "3 5"), &unit(), &["line 2", "5 arcs", "has 4"]);
    assert_refused(edit(&lanes, "a 2 3", "a 2 4"), &unit(), &["line 5", "3 vertices"]);
    assert_refused(edit(&lanes, "2 1 70", "2 1"), &unit(), &["line 4", "expected"]);
    assert_refused(edit(&lanes, "3 4", "9000000 4"), &unit(), &["limit"]);
}

#[test]
fn dimacs_coordinates_may_be_millionths_of_a_degree() {
    let mut placed = unit();
    placed.vertices = Some(Input::bytes("places", fixture("lanes.co")));
    let first =
        |options| load(fixture("lanes.gr"), &options).instance.vertices()[0].position.clone();
    assert_eq!(first(placed.clone()), Some((10_000_000.into(), 50_000_000.into())));
    placed.crs = Some("epsg:4326".into());
    assert_eq!(first(placed), Some((10.into(), 50.into())));
}

/// As networkx writes the path 1, 2, 3.
const NUMBERED: &str = r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ]
    edge [ source 0 target 1 length 1 ] edge [ source 1 target 2 length 1 ] ]"#;

#[test]
fn ids_that_fit_both_the_numbers_and_the_labels_of_gml_take_an_option() {
    let mut sites = unit();
    sites.existing = Some(Input::bytes("old", "2"));
    let table = options(|o| o.vertices = Some(Input::bytes("v", "node,weight\n1,0\n2,7")));
    for mut options in [sites, table] {
        assert_refused(NUMBERED, &options, &["--id label", "--id id"]);
        for (id, vertex) in [("label", 1), ("id", 2)] {
            options.id = Some(id.into());
            let instance = load(NUMBERED, &options).instance;
            assert!(
                instance.existing() == [vertex]
                    || instance.vertices()[vertex].weights[0] == 7.into()
            );
        }
    }
    assert_mentions(&load(NUMBERED, &unit()).notices[0], &["--id label"]);
}

#[test]
fn sites_that_only_the_labels_have_are_found_by_them() {
    let mut options = unit();
    options.candidates = Some(Input::bytes("plots", "1\n3"));
    assert_eq!(load(NUMBERED, &options).instance.candidates().unwrap().vertices, [0, 2]);
}

#[test]
fn gml_has_the_entities_of_html_beside_bare_ampersands() {
    let text = edit(NUMBERED, "\"1\"", "\"M&uuml;nchen & K&#246;ln &amp;lt; &#x41;&nosuch;\"");
    let name = load(text, &unit()).instance.vertices()[0].name.clone();
    assert_eq!(name.unwrap(), "München & Köln &lt; A&nosuch;");
}
