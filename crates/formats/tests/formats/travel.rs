//! One-way edges, lengths by scenario, and version 3 of the instance.

use equiloc_formats::{Directions, Input, ReadOptions, instance_to_json};
use equiloc_solve::Edge;

use crate::support::{
    assert_mentions, assert_refused, edit, fixture, homes, kept, load, notices, options, roads,
    stored, uncrossed, unit, ways,
};

#[track_caller]
fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    ways(&stored(bytes, options))
}

#[test]
fn version_3_opens_whole() {
    let (text, plain) = (fixture("instance-v3.json"), ReadOptions::default());
    assert_eq!(read(&text, &plain), "school-square:2 square-mill:4,11,x mill-farm:3 farm>square:7");
    let instance = load(text, &plain).instance;
    assert_eq!((&*uncrossed(&instance), instance.unit()), ("school", Some("min")));
}

#[test]
fn the_lowest_version_is_written() {
    let version = |name: &str, options: &ReadOptions| {
        let json = instance_to_json(&load(fixture(name), options).instance);
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["version"].as_u64().unwrap_or(1)
    };
    assert_eq!(version("instance.json", &ReadOptions::default()), 1);
    assert_eq!(version("instance-v2.json", &ReadOptions::default()), 2);
    assert_eq!(version("instance-v3.json", &ReadOptions::default()), 3);
    assert_eq!(version("instance.json", &options(|o| o.unit = Some("km".into()))), 3);
}

#[test]
fn faults_of_version_3_have_their_line() {
    let refused = |old: &str, new: &str, parts: &[&str]| {
        assert_refused(
            edit(&fixture("instance-v3.json"), old, new),
            &ReadOptions::default(),
            parts,
        );
    };
    refused("[4, 11, null]", "[4, 11]", &["line 10", "2", "3"]);
    refused("[4, 11, null]", "[4, -11, null]", &["line 10", "-11"]);
    refused(
        "\"scenarios\": [\"calm\", \"rush\", \"flood\"]",
        "\"times\": [0, 1, 2]",
        &["line 10", "scenarios"],
    );
    refused("\"oneway\": true", "\"oneway\": \"perhaps\"", &["line 12", "oneway"]);
    refused("\"unit\": \"min\"", "\"travel\": \"back\"", &["line 1", "round"]);
}

#[test]
fn each_format_with_directions_keeps_them() {
    let expected = "1-2:3 2>3:4 3>2:5 3>1:6";
    let links = [(1, 2, 3), (2, 1, 3), (2, 3, 4), (3, 2, 5), (3, 1, 6)];
    let each =
        |line: &dyn Fn(i32, i32, i32) -> String| links.map(|(a, b, l)| line(a, b, l)).concat();
    let tntp = format!("<END OF METADATA>\n{}", each(&|a, b, l| format!("{a} {b} 9 {l};\n")));
    let dimacs = format!("p sp 3 5\n{}", each(&|a, b, l| format!("a {a} {b} {l}\n")));
    let gmns = format!(
        "from_node_id,to_node_id,directed,length\n{}",
        each(&|a, b, l| format!("{a},{b},true,{l}\n"))
    );
    let table = format!("from,to,length\n{}", each(&|a, b, l| format!("{a},{b},{l}\n")));
    let gml = format!(
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] {} ]",
        each(&|a, b, l| format!("edge [ source {a} target {b} length {l} ]\n"))
    );
    let node_link = format!(
        r#"{{"directed": true, "nodes": [{{"id": 1}}, {{"id": 2}}, {{"id": 3}}], "links": [{}]}}"#,
        each(&|a, b, l| format!(r#"{{"source": {a}, "target": {b}, "length": {l}}},"#))
            .trim_end_matches(',')
    );
    let graphml = format!(
        r#"<graphml><key id="l" for="edge" attr.name="length"/><graph edgedefault="directed">
        <node id="1"/><node id="2"/><node id="3"/>{}</graph></graphml>"#,
        each(&|a, b, l| format!(
            r#"<edge source="{a}" target="{b}"><data key="l">{l}</data></edge>"#
        ))
    );
    for text in [tntp, dimacs, gmns, table, gml, node_link, graphml] {
        assert_eq!(read(&text, &kept(|_| ())), expected, "{text}");
    }
}

#[test]
fn a_map_has_its_directions_in_tags() {
    let map =
        |tags: &str| roads(&[(&format!(r#""u": "a", "v": "b", {tags}"#), "[[0, 0], [100, 0]]")]);
    for (tags, expected) in [
        (r#""oneway": "yes""#, "a>b:100"),
        (r#""oneway": true"#, "a>b:100"),
        (r#""oneway": -1"#, "b>a:100"),
        (r#""junction": "roundabout""#, "a>b:100"),
    ] {
        let loaded = load(map(tags), &kept(|_| ()));
        assert_eq!(ways(&loaded.instance), expected, "{tags}");
    }
    let by_position =
        roads(&[(r#""oneway": "yes""#, "[[0, 0], [100, 0]]"), ("", "[[0, 0], [0, 9]]")]);
    assert_mentions(&notices(by_position, &unit()), &["--directions keep"]);
}

#[test]
fn a_point_cuts_both_directions_of_its_street() {
    let street = roads(&[
        (r#""oneway": "yes", "length": 100"#, "[[0, 0], [100, 0]]"),
        (r#""oneway": "yes", "length": 200"#, "[[100, 0], [0, 0]]"),
    ]);
    let mut options = homes("id,x,y\nhome,30,1\n");
    (options.directions, options.length) = (Some(Directions::Keep), Some("length".into()));
    let instance = load(street, &options).instance;
    let home = instance.vertices().iter().position(|vertex| vertex.is_client()).unwrap();
    let lengths = |end: fn(&Edge) -> usize| {
        let own = instance.edges().iter().filter(|edge| edge.oneway && end(edge) == home);
        let mut lengths: Vec<_> = own.map(|edge| edge.length.to_f64()).collect();
        lengths.sort_by(f64::total_cmp);
        lengths
    };
    assert_eq!((lengths(|e| e.to), lengths(|e| e.from)), (vec![30.0, 140.0], vec![60.0, 70.0]));
}

#[test]
fn columns_of_lengths_name_the_scenarios() {
    let table = "from,to,dry,flood\na,b,1,\nb,c,0,2\n";
    let mut options = unit();
    options.lengths = vec!["dry".into(), "flood".into()];
    assert_eq!(read(table, &options), "a-b:1,x b-c:0,2");
    assert_eq!(load(table, &options).instance.scenario_names().unwrap(), ["dry", "flood"]);
    assert_refused(edit(table, ",2", ",-2"), &options, &["line 3", "-2"]);
    options.unit_weights = false;
    options.vertices = Some(Input::bytes("towns", "id,p,q\na,1,2\nb,1,1\nc,3,1\n"));
    (options.weights, options.times) = (vec!["p".into(), "q".into()], vec![0.into(), 1.into()]);
    assert_refused(table, &options, &["--scenarios"]);
}

#[test]
fn the_largest_component_is_one_in_which_all_reach_all() {
    let table = "from,to,length\na,b,1\nb,c,1\nc,a,1\nc,d,1\ne,f,1\n";
    assert_eq!(read(table, &kept(|_| ())), "a>b:1 b>c:1 c>a:1 c>d:1 e>f:1");
    assert_eq!(read(table, &kept(|o| o.largest_component = true)), "a>b:1 b>c:1 c>a:1");
}

#[test]
fn a_two_way_street_stays_so_beside_a_one_way_street() {
    let streets =
        load("from,to,length,oneway\na,b,5,no\nb,a,7,yes\n", &kept(|o| o.unit_weights = true));
    assert!(streets.instance.edges().iter().map(|edge| edge.oneway).eq([false, true]));
}

#[test]
fn the_letter_n_is_in_doubt_only_beside_ft_or_tf() {
    let table = |other| format!("from,to,length,oneway\na,b,5,N\nb,c,7,{other}\n");
    assert_eq!(read(table("Y"), &kept(|_| ())), "a-b:5 b>c:7");
    assert_eq!(read(edit(&table("TF"), "N", "B"), &kept(|_| ())), "a-b:5 c>b:7");
    for code in ["FT", "TF"] {
        assert_refused(table(code), &kept(|_| ()), &["line 2", "closed road"]);
        assert_mentions(&notices(table(code), &unit()), &["line 2", "closed road"]);
    }
}
