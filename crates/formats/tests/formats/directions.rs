//! The evidence on which way an edge goes, and the order in which it counts.

use equiloc_formats::{Directions, ReadOptions};

use crate::support::{
    assert_mentions, assert_refused, kept, load, notices, roads, stored, unit, ways,
};

#[track_caller]
fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    ways(&stored(bytes, options))
}

fn by_cost(directions: Option<Directions>) -> ReadOptions {
    kept(|o| (o.length, o.directions) = (Some("cost".into()), directions))
}

const COSTS: &str =
    "source,target,cost,reverse_cost\na,b,4,4\nb,c,2,8\nc,d,5,-1\na,d,-1,3\na,c,-1,-1\n";

#[test]
fn a_reverse_cost_is_the_way_back() {
    let keep = by_cost(Some(Directions::Keep));
    assert_eq!(read(COSTS, &keep), "a-b:4 b>c:2 c>d:5 d>a:3 c>b:8");
    assert_mentions(&notices(COSTS, &keep), &["left out 1 edge", "close both ways"]);
    assert_eq!(read(COSTS, &by_cost(Some(Directions::Mean))), "a-b:4 b-c:5 c-d:5 a-d:3");
    assert_eq!(read(COSTS, &by_cost(None)), "a-b:4 b-c:2 c-d:5 a-d:3");
    assert_mentions(
        &notices(COSTS, &by_cost(None)),
        &["2 one-way streets", "reverse cost of 1", "--directions keep"],
    );
    let by_scenario = kept(|o| o.lengths = vec!["dry".into(), "wet".into()]);
    assert_eq!(
        read("u,v,dry,wet,reverse_dry,reverse_wet\na,b,1,2,3,-1\n", &by_scenario),
        "a>b:1,2 b>a:3,x"
    );
}

#[test]
fn a_reverse_cost_is_shared_among_the_pieces_of_a_line() {
    let map = roads(&[
        (r#""cost": 10, "reverse_cost": 30"#, "[[0, 0], [40, 0], [100, 0]]"),
        (r#""cost": -1, "reverse_cost": 7"#, "[[40, 0], [40, 9]]"),
    ]);
    assert_eq!(read(map, &by_cost(Some(Directions::Keep))), "1>2:4 2>3:6 4>2:7 2>1:12 3>2:18");
}

#[test]
fn the_signs_of_other_costs_and_the_marks_both_close_ways() {
    let table = "source,target,length,cost,reverse_cost\na,b,9,1,2\nb,c,8,-1,1\n";
    assert_eq!(read(table, &kept(|_| ())), "a-b:9 c>b:8");
    let marked = "source,target,cost,reverse_cost,oneway\na,b,1,1,yes\nb,c,2,-1,no\n";
    assert_eq!(read(marked, &by_cost(Some(Directions::Keep))), "a>b:1 b>c:2");
    assert_mentions(
        &notices(marked, &by_cost(Some(Directions::Keep))),
        &["1 edge whose mark closes"],
    );
}

#[test]
fn marks_under_each_name() {
    for (column, [one_way, two_way]) in [
        ("one_way", ["1", "2"]),
        ("one_way", ["1", "0"]),
        ("oneway", ["YES", "UNKNOWN"]),
        ("tags.oneway", ["yes", ""]),
        ("directed", ["TRUE", "FALSE"]),
        ("two_way", ["no", "yes"]),
        ("Type", ["Directed", "Undirected"]),
        ("direction", ["forward", "both"]),
        ("direction", ["FT", "B"]),
        ("tags", ["oneway=yes", ""]),
        ("other_tags", [r#""""oneway""=>""yes""""#, ""]),
        ("all_tags", [r#""{""oneway"":""yes""}""#, r#""{""highway"":""oneway""}""#]),
        ("tags", ["{'oneway': 'yes'}", "{'highway': 'path'}"]),
        ("tags", ["oneway=yes", "highway=path"]),
    ] {
        let table = format!("source,target,length,{column}\na,b,5,{one_way}\nb,c,7,{two_way}\n");
        assert_eq!(read(&table, &kept(|_| ())), "a>b:5 b-c:7", "{table}");
    }
    assert_refused("from,to,length,oneway\na,b,5,2\n", &kept(|_| ()), &["line 2", "\"2\""]);
    assert_eq!(read("from,to,length,tags\na,b,5,scenic\n", &kept(|_| ())), "a>b:5");
    assert_mentions(&notices("from,to,length,dir\na,b,5,0\n", &kept(|_| ())), &["\"dir\""]);
}

#[test]
fn a_mark_comes_before_a_twin_and_a_twin_before_the_format() {
    let table =
        |mark: &str| format!("from,to,length,oneway\na,b,5,{mark}\nb,a,7,{mark}\nb,c,1,{mark}\n");
    assert_eq!(read(table("no"), &kept(|_| ())), "a-b:5 b-a:7 b-c:1");
    assert_eq!(read(table(""), &kept(|_| ())), "a>b:5 b>a:7 b-c:1");
}

#[test]
fn a_direction_that_was_removed_from_a_graph_of_osmnx_stays_closed() {
    let table = "u,v,key,osmid,oneway,length\na,b,0,1,False,5\nb,a,0,1,False,5\nb,c,0,2,False,7\n";
    assert_eq!(read(table, &kept(|_| ())), "a-b:5 b>c:7");
    assert_mentions(&notices(table, &kept(|_| ())), &["1 edge as one-way though marked two-way"]);
}

#[test]
fn the_undirected_files_of_osmnx_keep_their_directions() {
    let line = (r#""u": 2, "v": 3, "osmid": 2, "oneway": false"#, "[[100, 0], [100, 50]]");
    for properties in [r#", "from": 2, "to": 1"#, ""] {
        let properties = format!(r#""u": 1, "v": 2, "osmid": 1, "oneway": true{properties}"#);
        assert_eq!(
            read(roads(&[(&properties, "[[100, 0], [0, 0]]"), line]), &kept(|_| ())),
            "2>1:100 2-3:50"
        );
    }
    let graph = |course: &str| {
        let edge = format!(r#"{{"source": 1, "target": 2, "length": 5, "oneway": true{course}}}"#);
        format!(r#"{{"nodes": [{{"id": 1}}, {{"id": 2}}], "edges": [{edge}]}}"#)
    };
    assert_eq!(read(graph(r#", "from": 2, "to": 1"#), &kept(|_| ())), "2>1:5");
    assert_refused(graph(""), &kept(|_| ()), &["does not say which way"]);
}

#[test]
fn gmns_states_each_direction_in_a_table_on_a_map_and_for_a_loop() {
    let header = "from_node_id,to_node_id,directed,length";
    assert_eq!(read(format!("{header}\n1,2,false,3\n2,1,false,7\n"), &kept(|_| ())), "1-2:3 2-1:7");
    assert_eq!(read(format!("{header}\n1,2,false,3\n2,2,true,7\n"), &kept(|_| ())), "1-2:3 2>2:7");
    let map = roads(&[
        (r#""from_node_id": 1, "to_node_id": 2, "directed": true"#, "[[0, 0], [100, 0]]"),
        (r#""from_node_id": 2, "to_node_id": 3, "directed": false"#, "[[100, 0], [100, 50]]"),
    ]);
    assert_eq!(read(&map, &kept(|_| ())), "1>2:100 2-3:50");
    assert_refused(&map, &unit(), &["--directions keep"]);
    let uses = format!("{header},allowed_uses\n1,2,false,3,walk\n2,3,false,7,auto\n");
    assert_mentions(&notices(uses, &unit()), &["allowed_uses", "\"auto\", \"walk\""]);
}

#[test]
fn keeping_directions_where_there_are_none_says_so() {
    assert_mentions(
        &notices(roads(&[("", "[[0, 0], [9, 0]]")]), &kept(|_| ())),
        &["--directions keep found no"],
    );
}

#[test]
fn the_largest_component_keeps_the_roads_of_its_zones() {
    // Zone 1 leaves by 5 and is reached by 6, zone 2 is never reached, and 7 is a dead end.
    let links = [(3, 4), (4, 3), (1, 5), (5, 3), (4, 6), (6, 1), (2, 3), (1, 7)];
    let links = links.map(|(from, to)| format!("{from} {to} 9 1;\n")).concat();
    let net = format!("<FIRST THRU NODE> 3\n<END OF METADATA>\n{links}");
    let instance = load(net, &kept(|o| o.largest_component = true)).instance;
    assert_eq!(ways(&instance), "3-4:1 1>5:1 5>3:1 4>6:1 6>1:1");
    let clients = instance.vertices().iter().filter(|vertex| vertex.is_client());
    assert!(clients.map(|client| &client.id).eq(["1", "3", "4"]));
}

#[test]
fn a_column_of_directions_may_turn_an_edge_round() {
    let table = |last: &str| format!("from,to,length,direction\na,b,5,both\nb,c,7,{last}\n");
    assert_eq!(read(table("backward"), &kept(|_| ())), "a-b:5 c>b:7");
    assert_refused(table("north"), &kept(|_| ()), &["line 3", "\"north\""]);
}
