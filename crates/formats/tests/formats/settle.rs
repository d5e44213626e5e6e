//! Directions, zero lengths and stray components.

use equiloc_formats::{Directions, ReadOptions};

use crate::support::{assert_mentions, assert_refused, describe, load, options, read, unit};

#[test]
fn each_rule_for_directions() {
    let table = "from,to,length\na,b,2\nc,b,7\nb,a,5\n";
    for (rule, length) in
        [(Directions::Min, "2"), (Directions::Max, "5"), (Directions::Mean, "7/2")]
    {
        let loaded = load(table, &options(|o| (o.unit_weights, o.directions) = (true, Some(rule))));
        assert!(describe(&loaded.instance).ends_with(&format!("| a-b:{length} c-b:7")));
        assert_mentions(&loaded.notices[0], &[&format!("--directions {rule}"), "1 one-way link"]);
    }
}

#[test]
fn parallel_links_pair_equal_lengths_first() {
    let table = "from,to,length\na,b,1\na,b,4\nb,a,4\nb,a,9\n";
    let options = options(|o| (o.unit_weights, o.directions) = (true, Some(Directions::Mean)));
    assert_eq!(read(table, &options), "0,1 | a:1,1 b:1,1 | a-b:5 a-b:4");
}

#[test]
fn zero_edges_merge_their_ends_and_add_their_weights() {
    let table = "from,to,length\na,b,2\nb,c,0\nd,c,0\nd,b,3\na,a,0\n";
    assert_refused(table, &unit(), &["line 3", "\"b\" to \"c\"", "--merge-zero"]);
    let loaded = load(table, &options(|o| (o.unit_weights, o.merge_zero) = (true, true)));
    assert_eq!(describe(&loaded.instance), "0,1 | a:1,1 b:3,3 | a-b:2 b-b:3");
    assert_mentions(&loaded.notices[0], &["--merge-zero", "3 edges", "2 vertices"]);
}

#[test]
fn the_largest_component_is_kept_on_request() {
    let table = "from,to,length\na,b,1\nc,d,2\nd,e,3\n";
    assert_refused(table, &unit(), &["2 pieces", "3, 2", "--largest-component"]);
    let loaded = load(table, &options(|o| (o.unit_weights, o.largest_component) = (true, true)));
    assert_eq!(describe(&loaded.instance), "0,1 | c:1,1 d:1,1 e:1,1 | c-d:2 d-e:3");
    assert_mentions(&loaded.notices[0], &["kept 3 vertices", "1 edge and 2 vertices"]);
}

#[test]
fn one_refusal_names_every_option_needed() {
    let parts = ["--unit-weights", "--merge-zero", "--largest-component"];
    assert_refused("from,to,length\na,b,0\nc,d,1", &ReadOptions::default(), &parts);
}

#[test]
fn no_option_hides_a_negative_number() {
    let lenient = options(|o| {
        (o.merge_zero, o.largest_component, o.directions) = (true, true, Some(Directions::Max));
    });
    assert_refused("from,to,length\na,b,1\nb,a,-1", &lenient, &["line 3", "length -1"]);
    let json = r#"{"vertices": [{"id": "a", "beta": 5}, {"id": "b", "beta": -1}],
        "edges": [{"from": "a", "to": "b", "length": 0}]}"#;
    assert_refused(json, &lenient, &["line 1", "negative weight"]);
}

#[test]
fn an_option_with_nothing_to_do_says_so() {
    let lenient = options(|o| {
        (o.unit_weights, o.merge_zero, o.largest_component, o.cross_zones) =
            (true, true, true, true);
    });
    let expected = [
        "--merge-zero found no edge of length 0",
        "--largest-component found no part to drop",
        "--cross-zones found no zone in the way",
    ];
    assert_eq!(load("from,to,length\na,b,1", &lenient).notices, expected);
}

#[test]
fn each_road_in_both_directions_draws_advice_that_works() {
    let graph = r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [
        {"source": "a", "target": "b", "length": 2}, {"source": "b", "target": "a", "length": 2}]}"#;
    for text in ["from,to,length\na,b,2\nb,a,2", graph] {
        assert_mentions(
            &load(text, &unit()).notices[0],
            &["every edge", "twice", "--directions min"],
        );
        let joined = options(|o| (o.unit_weights, o.directions) = (true, Some(Directions::Min)));
        assert!(read(text, &joined).ends_with("| a-b:2"));
    }
}

#[test]
fn one_refusal_names_what_each_table_needs() {
    let towns = "id,alpha,beta\na,-9,\nb,1,2\nb,1,2\nc,0,1\nz,0,1";
    let options = options(|o| o.vertices = Some(equiloc_formats::Input::bytes("towns", towns)));
    let parts = ["--length", "--interval", "--missing", "--sum-repeats", "--largest-component"];
    assert_refused("from,to,km\na,b,1\nb,c,1", &options, &parts);
}
