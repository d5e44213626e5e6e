//! One street or two.

use equiloc_formats::{Directions, ReadOptions};

use crate::support::{
    assert_mentions, assert_refused, edges, homes, notices, options, roads, unit,
};

/// The ends, the length, the `osmid` and the points of a link.
type Link = (u8, u8, &'static str, &'static str, &'static [[i32; 2]]);

const BENT: &[[i32; 2]] = &[[0, 0], [3, 4], [6, 0]];
const BACK: &[[i32; 2]] = &[[6, 0], [3, 4], [0, 0]];
const OTHER_WAY_BACK: &[[i32; 2]] = &[[6, 0], [3, -4], [0, 0]];

/// The links in each format that has shapes.
fn savings(links: &[Link]) -> [String; 5] {
    let each = |write: &dyn Fn(&Link, String) -> String| {
        let wkt = |points: &[[i32; 2]]| {
            points.iter().map(|[x, y]| format!("{x} {y}")).collect::<Vec<_>>()
        };
        links
            .iter()
            .map(|link| write(link, format!("LINESTRING ({})", wkt(link.4).join(", "))))
            .collect::<String>()
    };
    let features = each(&|(u, v, length, osmid, points), _| {
        format!(
            r#"{{"properties": {{"u": {u}, "v": {v}, "length": {length}, "osmid": "{osmid}"}},
            "geometry": {{"type": "LineString", "coordinates": {points:?}}}}},"#
        )
    });
    let rows =
        each(&|(u, v, length, osmid, _), wkt| format!("{u},{v},{length},{osmid},\"{wkt}\"\n"));
    let objects = each(&|(u, v, length, osmid, _), wkt| {
        format!(
            r#"{{"source": {u}, "target": {v}, "length": {length}, "osmid": "{osmid}", "geometry": "{wkt}"}},"#
        )
    });
    let blocks = each(&|(u, v, length, osmid, _), wkt| {
        format!(
            r#"edge [ source {u} target {v} length {length} osmid "{osmid}" geometry "{wkt}" ]"#
        )
    });
    let elements = each(&|(u, v, length, osmid, _), wkt| {
        let data = [("length", *length), ("osmid", osmid), ("geometry", &wkt)];
        let data = data.map(|(key, text)| format!("<data key='{key}'>{text}</data>")).concat();
        format!("<edge source='{u}' target='{v}'>{data}</edge>")
    });
    let keys = "<key id='length'/><key id='osmid'/><key id='geometry'/>";
    [
        format!(r#"{{"features": [{features}]}}"#),
        format!("u,v,length,osmid,WKT\n{rows}"),
        format!(r#"{{"nodes": [{{"id": 1}}, {{"id": 2}}], "edges": [{objects}]}}"#),
        format!("graph [ node [ id 1 ] node [ id 2 ] {blocks} ]"),
        format!("<graphml>{keys}<graph><node id='1'/><node id='2'/>{elements}</graph></graphml>"),
    ]
}

fn on_plane(directions: Option<Directions>) -> ReadOptions {
    let mut options = unit();
    (options.crs, options.length) = (Some("plane".into()), Some("length".into()));
    options.directions = directions;
    options
}

#[track_caller]
fn assert_edges(links: &[Link], expected: &str) {
    for text in savings(links) {
        for directions in [None, Some(Directions::Min)] {
            assert_eq!(edges(&text, &on_plane(directions)), expected, "{directions:?}: {text}");
        }
    }
}

#[test]
fn a_street_that_is_given_twice_is_one_edge_in_every_format() {
    assert_edges(&[(1, 2, "10", "", BENT), (2, 1, "10", "", BACK)], "1-2:10");
    assert_edges(&[(1, 2, "10.000001", "7", BENT), (2, 1, "10", "7", BACK)], "1-2:10");
    assert_edges(
        &[(1, 2, "10", "", BENT), (2, 1, "10", "", BENT), (1, 2, "10", "", BENT)],
        "1-2:10",
    );
    let denser = &[[12, 0], [9, 4], [6, 8], [0, 0]];
    assert_edges(
        &[(1, 2, "20", "", &[[0, 0], [6, 8], [12, 0]]), (2, 1, "20", "", denser)],
        "1-2:20",
    );
}

#[test]
fn two_streets_between_the_same_junctions_stay_two_in_every_format() {
    assert_edges(&[(1, 2, "10", "", BENT), (2, 1, "10", "", OTHER_WAY_BACK)], "1-2:10 2-1:10");
    assert_edges(&[(1, 2, "6", "", &[[0, 0], [6, 0]]), (2, 1, "10", "", BACK)], "1-2:6 2-1:10");
    assert_edges(&[(1, 2, "10", "7", BENT), (2, 1, "10", "8", BACK)], "1-2:10 2-1:10");
}

#[test]
fn the_rule_for_directions_settles_the_length_of_one_street() {
    for text in savings(&[(1, 2, "10", "", BENT), (2, 1, "14", "", BACK)]) {
        assert_eq!(edges(&text, &on_plane(Some(Directions::Mean))), "1-2:12");
        assert_mentions(&notices(&text, &on_plane(None)), &["min length", "up to 4.000"]);
    }
}

#[test]
fn directed_links_may_be_drawn_apart_or_only_once() {
    let links = |back: &str| {
        let forth = "1,2,1,140,\"LINESTRING (0 2, 50 52, 100 2)\"";
        format!("from_node_id,to_node_id,directed,length,geometry\n{forth}\n2,1,1,140,\"{back}\"")
    };
    let mut options = unit();
    options.vertices = Some(equiloc_formats::Input::bytes("nodes", "node_id,x,y\n1,0,0\n2,100,0"));
    assert_eq!(edges(links("LINESTRING (100 -2, 50 48, 0 -2)"), &options), "1-2:140");
    assert_eq!(edges(links(""), &options), "1-2:140");
    assert_refused(links("LINESTRING (100 -2, 50 -52, 0 -2)"), &options, &["2 one-way links"]);
}

#[test]
fn a_ring_is_one_street_whichever_way_round() {
    let ring = |line| (r#""u": 1, "v": 1"#, line);
    let (forth, back) = ("[[0,0], [3,0], [3,4], [0,0]]", "[[0,0], [3,4], [3,0], [0,0]]");
    let text = roads(&[ring(forth), ring(back), ring("[[0,0], [-3,0], [-3,4], [0,0]]")]);
    assert_eq!(edges(text, &unit()), "1-1:12 1-1:12");
}

#[test]
fn lines_with_given_lengths_count_once_where_they_overlap() {
    let km = r#""km": 1"#;
    let text = roads(&[(km, "[[0,0], [1,0], [3,0]]"), (km, "[[3,0], [1,0], [0,0]]")]);
    let by_km = options(|o| (o.unit_weights, o.length) = (true, Some("km".into())));
    assert_eq!(edges(text, &by_km).split(' ').count(), 2);
}

#[test]
fn neighbours_land_on_the_same_of_two_edges_that_are_drawn_alike() {
    let [text, ..] = savings(&[(1, 2, "10", "7", BENT), (2, 1, "10", "8", BACK)]);
    let mut options = homes("x,y\n0.6,0.8\n1.2,1.6\n4.8,1.6\n5.4,0.8");
    options.crs = Some("plane".into());
    assert_mentions(&edges(text, &options), &["2-1:10", "demand-2-demand-3:6"]);
}

#[test]
fn without_shapes_only_like_lengths_show_that_one_way_is_one_street() {
    let table = |back| format!("u,v,osmid,length\n1,2,7,30\n2,1,7,{back}");
    assert_eq!(edges(table("30.0001"), &unit()), "1-2:30");
    assert_eq!(edges(table("50"), &unit()), "1-2:30 2-1:50");
}
