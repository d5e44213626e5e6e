//! GraphML, and the streets of OSMnx.

use equiloc_formats::{Directions, ReadOptions};

use crate::support::{
    assert_mentions, assert_refused, describe, edit, fixture, load, options, read, unit,
};

fn streets(old: &str, new: &str) -> String {
    edit(&fixture("streets.graphml"), old, new)
}

#[test]
fn the_two_directions_of_a_street_are_one_edge_of_the_shorter_length() {
    let loaded = load(streets("", ""), &options(|o| o.weights = vec!["homes".into()]));
    let expected = "0,1 | 9000000001:12,12 2:1,1 | 9000000001-2:551/10 9000000001-2:80 2-2:30";
    assert_eq!(describe(&loaded.instance), expected);
    assert_mentions(&loaded.notices[0], &["3 pairs", "min length for 1", "1.0e-14"]);
    let positions: Vec<_> = loaded.instance.vertices().iter().map(|v| v.position.clone()).collect();
    assert_eq!(positions, [Some((0.into(), 0.into())), Some((2.into(), 0.into()))]);
}

#[test]
fn opposite_one_way_streets_stay_two_edges() {
    let text = streets("[8, 7]", "6");
    assert_refused(&text, &unit(), &["line 17", "no reverse", "2 one-way links", "--directions"]);
    let options = options(|o| (o.unit_weights, o.directions) = (true, Some(Directions::Min)));
    assert_mentions(&read(&text, &options), &["9000000001-2:80 2-9000000001:80"]);
}

#[test]
fn only_a_measured_length_is_the_same_both_ways() {
    let options = options(|o| (o.unit_weights, o.length) = (true, Some("minutes".into())));
    assert_refused(streets("\"length\"", "\"minutes\""), &options, &["line 12", "--directions"]);
}

#[test]
fn an_undirected_graph_has_each_street_once_too() {
    let instance = load(streets("\"directed\"", "\"undirected\""), &unit()).instance;
    assert_eq!(instance, load(streets("", ""), &unit()).instance);
}

#[test]
fn keys_by_type_escapes_and_edges_before_nodes() {
    let text = r#"<graphml>
        <key id="i" for="edge" attr.name="length" attr.type="long"/>
        <key id="f" for="edge" attr.name="length" attr.type="double"/>
        <key id="beta"/><key id="look" for="node"/>
        <graph edgedefault="undirected">
          <edge source="A &amp; B" target="c"><data key="i"> 1&#48;<!-- ten --> </data></edge>
          <node id="A &#38; B"><data key="beta"><![CDATA[3]]></data></node>
          <node id="c"><data key="look"><y:Shape><y:Fill/></y:Shape></data></node>
          <edge source="c" target="c"><data key="f">2.5</data></edge>
        </graph></graphml>"#;
    let expected = "0,1 | A & B:3,3 c:0,0 | A & B-c:10 c-c:5/2";
    assert_eq!(read(text, &ReadOptions::default()), expected);
}

#[test]
fn faults_have_their_line() {
    let refused = |old, new, parts: &[&str]| assert_refused(streets(old, new), &unit(), parts);
    refused(">80<", ">nan<", &["line 19", "\"length\" is \"nan\""]);
    refused("<data key=\"d4\">80</data>", "", &["line 17", "\"length\" is missing"]);
    refused("<data key=\"d3\">9", "<data key=\"d4\">9", &["line 34", "twice"]);
    refused("<data key=\"d3\">9", "<data key=\"d9\">9", &["line 33", "\"d9\""]);
    refused("<node id=\"2\"/>", "", &["line 12", "\"target\" is \"2\""]);
    refused("<node id=\"2\"/>", "<node id=\"2\"/><node id=\"2\"/>", &["line 11", "repeated"]);
    refused("<node id=\"2\"/>", "<node id=\"2\"><graph/></node>", &["line 11", "nested"]);
    refused("</graph>", "</graph><graph/>", &["line 42", "second graph"]);
    refused("</edge>", "</node>", &["line 16", "bad XML"]);
    refused("</graphml>", "", &["cut short"]);
    refused("\"length\"", "\"lenght\"", &["--length", "did you mean \"lenght\""]);
    assert_refused(streets("", ""), &ReadOptions::default(), &["no weights", "--unit-weights"]);
}
