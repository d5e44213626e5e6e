//! Shapes: their parts, their columns and their spellings.

use equiloc_formats::{Input, ReadOptions};

use crate::support::{
    assert_mentions, assert_refused, collection, edges, homes, load, notices, roads, shapes, unit,
};

fn on_plane() -> ReadOptions {
    let mut options = unit();
    options.crs = Some("plane".into());
    options
}

fn in_parts(parts: &str) -> String {
    let side = (r#""u": 1, "v": 3"#, "[[[0,0], [0,-9]]]");
    collection("plane", "MultiLineString", &[(r#""u": 1, "v": 2"#, parts), side])
}

#[test]
fn parts_make_one_line_in_any_order_and_direction() {
    let parts = [[[0, 0], [1, 0]], [[1, 0], [1, 5]], [[1, 5], [9, 5]]];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        for turned in 0..8 {
            let part =
                |k: usize| if turned >> k & 1 == 1 { [parts[k][1], parts[k][0]] } else { parts[k] };
            let instance = load(in_parts(&format!("{:?}", order.map(part))), &unit()).instance;
            assert_eq!(shapes(&instance), "1,0 1,5|");
        }
    }
    let with_ring = in_parts("[[[4,0], [9,0]], [[4,0], [4,3], [5,3], [4,0]], [[0,0], [4,0]]]");
    assert_eq!(shapes(&load(with_ring, &unit()).instance).matches("4,0").count(), 2);
}

#[test]
fn no_point_is_moved_to_a_broken_shape() {
    let cut_short = "u,v,length,WKT\n1,2,9,\"LINESTRING (0 0, 4 4, 9\"\n1,3,9,\"LINESTRING (0 0, 0 -9)\"\n2,3,9,\"LINESTRING (9 0, 9 -9, 0 -9)\"";
    for text in [&in_parts("[[[0,0], [2,0]], [[7,0], [9,0]]]"), cut_short] {
        assert_mentions(&notices(text, &unit()), &["broken shape on 1 edge", "line 2"]);
        assert_mentions(&edges(text, &homes("x,y\n0,-4")), &["1-demand-1:4"]);
        assert_refused(
            text,
            &homes("x,y\n5,0"),
            &["homes, line 2", "line 2 of net", "not one whole line"],
        );
    }
}

#[test]
fn every_column_and_spelling_of_a_line_gives_the_same_shape() {
    // The points (0, 0), (3, 4) and (6, 0), with the system 4326 before them.
    let zero = "0".repeat(16);
    let binary = format!(
        "0102000020E610000003000000{zero}{zero}000000000000084000000000000010400000000000001840{zero}"
    );
    for line in [
        "LINESTRING (0 0, 3 4, 6 0)",
        "SRID=4326;LineStringZM(0 0 1 1,3 4 1 2,6 0 1 3)",
        "MULTILINESTRING ((0 0, 3 4), (6 0, 3 4))",
        "GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (0 0, 3 4, 6 0))",
        "[[0, 0], [3, 4], [6, 0]]",
        "[(0, 0), (3, 4), (6, 0)]",
        "{'type': 'LineString', 'coordinates': ((0, 0), (3, 4), (6, 0))}",
        "{'coordinates': [[[0, 0], [3, 4]], [[3, 4], [6, 0]]], 'type': 'MultiLineString'}",
        &binary,
    ] {
        let any_name = if line.starts_with(char::is_alphanumeric) { "Route" } else { "geom" };
        for column in ["geometry", "WKT", "the_geom", any_name] {
            let table = format!("from,to,length,{column}\n1,2,10,\"{line}\"");
            assert_eq!(shapes(&load(&table, &on_plane()).instance), "3,4", "{table}");
            let lines = load(format!("{column}\n\"{line}\""), &on_plane()).instance;
            let length: f64 = lines.edges().iter().map(|edge| edge.length.to_f64()).sum();
            assert_eq!(length, 10.0, "{column}: {line}");
        }
    }
}

#[test]
fn a_table_of_lines_needs_a_system_that_its_points_may_show() {
    let table = "WKT,name\n\"LINESTRING (0 0, 1 0)\",Equator";
    assert_refused(table, &unit(), &["--crs"]);
    assert_eq!(edges(table, &homes("lon,lat\n0,0")), "1-2:111319491/1000");
    assert_refused(format!("{table}\n\"LINESTRING (1 0, x)\",b"), &on_plane(), &["line 3", "WKT"]);
}

#[test]
fn cross_streets_and_mileposts_are_no_ids() {
    let lines = ["[[0,0], [25,0]]", "[[0,8], [25,8]]", "[[0,0], [0,8]]", "[[25,0], [25,8]]"];
    let block = "1-2:25 3-4:25 1-3:8 2-4:8";
    for ends in [
        [["1st", "2nd"], ["1st", "2nd"], ["A", "B"], ["A", "B"]],
        [["0", "25"], ["0", "25"], ["0", "8"], ["0", "8"]],
    ] {
        let properties = ends.map(|[from, to]| format!(r#""FROM": "{from}", "TO": "{to}""#));
        let text = roads(&[0, 1, 2, 3].map(|k| (&*properties[k], lines[k])));
        assert_eq!(edges(&text, &unit()), block);
        assert_mentions(&notices(&text, &unit()), &["by their coordinates", "--ends"]);
        let rows = [0, 1, 2, 3].map(|k| {
            format!("{},{},{},\"{}\"\n", ends[k][0], ends[k][1], [25, 8][k / 2], lines[k])
        });
        assert_eq!(edges(format!("from,to,length,the_geom\n{}", rows.concat()), &unit()), block);
    }
    let ids = [r#""from": "a", "to": "b""#, r#""from": "c", "to": "a""#];
    assert_eq!(edges(roads(&[(ids[0], lines[0]), (ids[1], lines[2])]), &unit()), "a-b:25 c-a:8");
}

#[test]
fn a_vertex_table_may_have_points_for_positions() {
    let mut options = homes("x,y\n1,1");
    options.vertices = Some(Input::bytes("nodes", "id,the_geom\na,POINT (0 0)\nb,POINT (4 0)"));
    assert_eq!(edges("from,to,length\na,b,8", &options), "a-demand-1:2 demand-1-b:6");
}
