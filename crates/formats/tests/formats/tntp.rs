//! TNTP net, trips and node files.

use equiloc_formats::{Directions, Input, ReadOptions};

use crate::support::{
    assert_mentions, assert_refused, describe, edit, fixture, load, options, read, uncrossed, unit,
};

fn net(old: &str, new: &str) -> String {
    edit(&fixture("town_net.tntp"), old, new)
}

fn trips(old: &str, new: &str) -> ReadOptions {
    options(|o| o.trips = Some(Input::bytes("trips", edit(&fixture("town_trips.tntp"), old, new))))
}

#[test]
fn weights_run_from_trips_leaving_to_trips_arriving() {
    let expected = "0,1 | 1:61/2,31/2 2:15,30 3:0,0 | 1-3:5/2 2-3:4";
    assert_eq!(read(net("", ""), &trips("", "")), expected);
    assert_eq!(read(net("", ""), &trips("2 : 30;", "2:\n30 ~ note\nOrigin 3")), expected);
}

#[test]
fn a_node_file_gives_positions_with_or_without_a_heading() {
    let nodes = fixture("town_node.tntp");
    for nodes in [&nodes, nodes.split_once('\n').unwrap().1] {
        let mut options = trips("", "");
        options.vertices = Some(Input::bytes("nodes", nodes));
        let instance = load(net("", ""), &options).instance;
        assert_eq!(instance.vertices()[1].position, Some(("6.5".parse().unwrap(), 0.into())));
    }
}

#[test]
fn another_column_may_hold_the_lengths() {
    let mut options = unit();
    (options.length, options.directions) = (Some("Free Flow Time".into()), Some(Directions::Mean));
    assert_mentions(&read(net("", ""), &options), &["| 1-3:3 2-3:11/2"]);
    let swapped = net("capacity\tlength", "length\tcapacity");
    assert_mentions(&read(swapped, &unit()), &["| 1-3:900 2-3:900"]);
}

#[test]
fn zones_are_crossed_only_by_an_option() {
    let zoned = net("<FIRST THRU NODE> 1", "<FIRST THRU NODE> 3");
    let loaded = load(&zoned, &unit());
    assert_eq!(uncrossed(&loaded.instance), "1 2");
    assert_mentions(&loaded.notices[0], &["2 nodes", "--cross-zones"]);
    let loaded = load(&zoned, &options(|o| (o.unit_weights, o.cross_zones) = (true, true)));
    assert_mentions(&loaded.notices[0], &["--cross-zones", "2 nodes"]);
}

#[test]
fn nodes_that_no_link_uses_are_stray_components() {
    assert_refused(net("NODES> 3", "NODES> 5"), &unit(), &["3, 1, 1", "--largest-component"]);
}

#[test]
fn nodes_need_not_be_numbered_in_a_row() {
    let sparse = net("", "").replace("\t3\t9", "\t70\t9").replace("\n\t3\t", "\n\t70\t");
    assert_mentions(&describe(&load(sparse, &unit()).instance), &["| 1-70:5/2 2-70:4"]);
}

#[test]
fn faults_of_the_net_file() {
    assert_refused(net("LINKS> 4", "LINKS> 5"), &unit(), &["line 4", "the file has 4"]);
    assert_refused(net("NODES> 3", "NODES> 2"), &unit(), &["line 9", "NUMBER OF NODES is 2"]);
    assert_refused(net("<END OF METADATA>", ""), &unit(), &["line 9", "<END OF METADATA>"]);
    assert_refused(net("\t6\t;", ""), &unit(), &["line 12", "cut short"]);
    assert_refused(net("2.5", "2,5"), &unit(), &["line 9", "\"length\" is \"2,5\""]);
    assert_refused(fixture("town_trips.tntp"), &unit(), &["trips file", "--trips"]);
    assert_refused(net("", ""), &ReadOptions::default(), &["no weights", "--trips"]);
}

#[test]
fn faults_of_the_trips_file() {
    let refused = |old, new, parts: &[&str]| assert_refused(net("", ""), &trips(old, new), parts);
    refused("2 : 30", "4 : 30", &["trips, line 6", "\"4\"", "no such vertex"]);
    refused("2 : 30", "1 : 30", &["line 6", "repeated"]);
    refused("2 : 30", "2 : -30", &["line 6", "negative"]);
    refused("2 : 30", "2 30", &["line 6", "destination : flow"]);
    refused("Origin 2", "Origin 1", &["line 8", "repeated"]);
    let short = load(net("", ""), &trips("1 : 15;", ""));
    assert_mentions(&short.notices[0], &["add up to 30.50", "45.50"]);
}

#[test]
fn the_heading_says_where_the_columns_are() {
    let net = |heading: &str| format!("<END OF METADATA>\n~ {heading}\n1 2 3 900 7;\n2 1 3 900 7;");
    for heading in [
        "Init node Term node Length Capacity Free Flow Time ;",
        "tail\thead\tlength (miles)\tcapacity (veh/h)\tfftt(min)",
        "from to distance capacity fftt b power speed toll type",
        "from to length_km capacity minutes\n~ links from tail to head, with their length\n~ 9 9 9 9 9;",
    ] {
        assert_mentions(&read(net(heading), &unit()), &["| 1-2:3"]);
    }
    assert_mentions(&read(net("von nach kapazitaet laenge zeit"), &unit()), &["| 1-2:900"]);
    assert_refused(net("from to km capacity minutes"), &unit(), &["line 2", "--length"]);
}

#[test]
fn crossing_zones_says_how_much_it_changes() {
    // Zone 2 is a short cut from 1 to 3: the distances 1, 1 and 8 become 1, 1 and 2.
    let links = [(1, 2, 1), (2, 3, 1), (1, 4, 4), (4, 3, 4)];
    let links = links.map(|(a, b, length)| format!("{a} {b} 9 {length};\n{b} {a} 9 {length};\n"));
    let net = format!("<FIRST THRU NODE> 4\n<END OF METADATA>\n{}", links.concat());
    let effect = ["shortens 1 of the 3 distances", "60.0%"];
    let loaded = load(net, &options(|o| (o.unit_weights, o.cross_zones) = (true, true)));
    assert_mentions(&loaded.notices[0], &effect);
}
