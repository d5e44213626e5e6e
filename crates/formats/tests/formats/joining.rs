//! Lines that should meet.

use equiloc_formats::ReadOptions;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{
    assert_mentions, assert_refused, collection, edges, homes, load, notices, options, refusal,
    roads, unit,
};

fn plain(lines: &[&str]) -> String {
    roads(&lines.iter().map(|line| ("", *line)).collect::<Vec<_>>())
}

fn joining(gap: Option<&str>, crossings: bool) -> ReadOptions {
    let mut options = unit();
    (options.join, options.join_crossings) = (gap.map(|gap| gap.parse().unwrap()), crossings);
    options
}

#[test]
fn lines_meet_if_they_are_closer_than_lengths_are_rounded() {
    let (main, utm) = ("[[0,0], [100,0]]", "[[500000,5000000], [500100,5000000]]");
    assert_eq!(edges(plain(&[main, "[[100.0000009,0], [200,0]]"]), &unit()), "1-2:100 2-3:100");
    assert_eq!(edges(plain(&[main, "[[30,1e-8], [30,5]]"]), &unit()), "1-2:30 2-3:70 2-4:5");
    assert_eq!(edges(plain(&["[[0,0], [6,0], [6,4], [3,0]]"]), &unit()), "1-2:3 2-2:12");
    assert_eq!(edges(plain(&[main, "[[150,0], [40,0]]"]), &unit()), "1-2:40 2-3:60 4-3:50");
    // A gap of exactly one step stays open, however floats round it.
    for k in 0..20 {
        let side = format!("[[5000{k:02}.5,5000000.000001], [500050,5000090]]");
        assert_refused(plain(&[utm, &side]), &unit(), &["2 pieces", "--join"]);
    }
}

#[test]
fn a_road_that_is_cut_at_the_antimeridian_is_whole() {
    let edge = "20037508.342789244";
    let web =
        format!("[[[20036508.342789244,0], [{edge},0]], [[-{edge},0], [-20035508.342789244,0]]]");
    let degrees = "[[[179.99,0], [180,0]], [[-180,0], [-179.98,0]]]";
    let round = "[[[0,0], [90,0], [180,0]], [[-180,0], [-90,0]]]";
    for (crs, line, metres) in
        [("", degrees, 3339.6), ("EPSG:3857", &web, 3000.0), ("", round, 30_056_262.5)]
    {
        for ends in ["", r#""u": 1, "v": 2"#] {
            let instance =
                load(collection(crs, "MultiLineString", &[(ends, line)]), &unit()).instance;
            let length: f64 = instance.edges().iter().map(|edge| edge.length.to_f64()).sum();
            assert!((length - metres).abs() < 0.1, "{length}");
        }
    }
}

#[test]
fn a_loose_end_gets_an_edge_to_the_nearest_other_line() {
    let text = plain(&["[[0,0], [100,0]]", "[[100.2,0], [200,0]]", "[[30,2], [30,50]]"]);
    let expected = "1-junction-3:30 3-4:499/5 5-6:48 junction-3-2:70 2-3:1/5 5-junction-3:2";
    assert_eq!(edges(&text, &joining(Some("2"), false)), expected);
    assert_refused(
        &text,
        &joining(Some("0.2"), false),
        &["2 pieces", "--join 2 would connect the whole"],
    );
    assert_refused(&text, &joining(Some("-1"), false), &["--join cannot be negative"]);
}

#[test]
fn a_gap_takes_its_share_of_given_lengths_in_any_format() {
    let table =
        "u,v,minutes,WKT\na,b,4,\"LINESTRING (0 0, 100 0)\"\nc,d,5,\"LINESTRING (50 2, 50 52)\"";
    let mut options = joining(Some("3"), false);
    options.length = Some("minutes".into());
    assert_eq!(edges(table, &options), "a-junction-1:2 c-d:5 junction-1-b:2 c-junction-1:1/5");
    options.length = None;
    assert_refused("u,v,length\na,b,4", &options, &["no position", "--vertices"]);
}

#[test]
fn a_gap_that_looks_like_a_slip_draws_a_note_and_a_spur_does_not() {
    let ring = "[[0,0], [0,500], [200,500], [200,0]]";
    let text = plain(&["[[0,0], [100,0]]", "[[100.2,0], [200,0]]", ring]);
    assert_mentions(&notices(&text, &unit()), &["2 loose ends within 0.200", "--join 0.2"]);
    assert!(!notices(plain(&[ring, "[[0,9], [2,9]]"]), &unit()).contains("--join"));
}

#[test]
fn crossings_are_joined_on_one_level_only() {
    let cross = |first, second| roads(&[(first, "[[-3,0], [5,0]]"), (second, "[[0,-1], [0,2]]")]);
    let joined = "1-junction-1:3 3-junction-1:1 junction-1-2:5 junction-1-4:2";
    for tags in [r#""bridge": "no", "layer": 0"#, r#""tunnel": null"#, r#""bridge": "F""#] {
        assert_eq!(edges(cross(tags, ""), &joining(None, true)), joined);
    }
    assert_eq!(edges(cross(r#""layer": "1""#, r#""layer": 1.0"#), &joining(None, true)), joined);
    for tags in [
        r#""bridge": "viaduct""#,
        r#""tunnel": true"#,
        r#""layer": -1"#,
        r#""other_tags": "\"lit\"=>\"no\",\"bridge\"=>\"yes\"""#,
    ] {
        assert_refused(cross(tags, ""), &joining(None, true), &["2 pieces"]);
    }
}

#[test]
fn joining_at_different_heights_draws_a_note() {
    let level = ("", "[[0,-9,0], [0,0,0], [0,9,0]]");
    let noted = |text: String, options| {
        notices(text, &options).contains("different heights or layers at 1 place")
    };
    assert!(noted(roads(&[level, ("", "[[-9,0,6], [0,0,6], [9,0,6]]")]), unit()));
    assert!(noted(roads(&[level, ("", "[[-9,5,6], [9,5,6]]")]), joining(None, true)));
    assert!(noted(roads(&[level, (r#""bridge": "yes""#, "[[-9,0], [0,0], [9,0]]")]), unit()));
    assert!(!noted(roads(&[level, (r#""bridge": "yes""#, "[[0,0,0], [9,0,6]]")]), unit()));
}

#[test]
fn dropping_most_of_a_map_is_never_advised() {
    let lines: Vec<String> = (0..5).map(|k| format!("[[{k}03,0], [{}00,0]]", k + 1)).collect();
    let text = plain(&lines.iter().map(String::as_str).collect::<Vec<_>>()).replace("[[003", "[[3");
    let message = refusal(&text, &unit());
    assert_mentions(&message, &["only 20% of", "--join 5 would connect the whole"]);
    assert!(!message.contains("--largest-component"));
    assert!(!refusal("u,v,length\na,b,1\nc,d,1\ne,f,1", &unit()).contains("--largest-component"));
    let kept = options(|o| (o.unit_weights, o.largest_component) = (true, true));
    assert_mentions(&notices(text, &kept), &["only 20% of", "--join 5"]);
}

#[test]
fn one_refusal_names_all_that_a_map_and_its_points_need() {
    let text = plain(&["[[0,0], [500,0], [900,0]]", "[[500,0], [500,90]]", "[[0,300], [9,300]]"]);
    let mut options = homes("x,y,people,jobs\n1,1,4,\n5,1,2,3\n9,800,1,1");
    (options.unit_weights, options.max_snap) = (false, Some(50.into()));
    let needed = ["--missing zero", "--largest-component", "--drop-far"];
    assert_refused(&text, &options, &[&needed[..], &["--weights", "missing in \"jobs\""]].concat());
    options.weights = vec!["jobs".into()];
    assert_refused(&text, &options, &needed);
}

/// Whether two closed segments have a point in common, in whole numbers.
fn meet([a, b]: [[i32; 2]; 2], [c, d]: [[i32; 2]; 2]) -> bool {
    let side = |p: [i32; 2], q: [i32; 2], r: [i32; 2]| {
        ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])).signum()
    };
    let boxes_meet =
        (0..2).all(|k| a[k].min(b[k]) <= c[k].max(d[k]) && c[k].min(d[k]) <= a[k].max(b[k]));
    boxes_meet && side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(19),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Held against every pair of segments. A small grid makes overlaps and common points usual.
    #[test]
    fn joining_crossings_connects_just_the_lines_that_meet(mut lines in vec([[0..5, 0..5], [0..5, 0..5]], 2..7)) {
        lines.retain(|[a, b]| a != b);
        prop_assume!(!lines.is_empty());
        let mut reached = vec![lines[0]];
        while let Some(next) = lines.iter().find(|it| !reached.contains(it) && reached.iter().any(|line| meet(*line, **it))) {
            reached.push(*next);
        }
        let texts: Vec<String> = lines.iter().map(|line| format!("{line:?}")).collect();
        let text = plain(&texts.iter().map(String::as_str).collect::<Vec<_>>());
        let read = equiloc_formats::read_bytes("net", text.as_bytes(), &joining(None, true));
        prop_assert_eq!(read.is_ok(), lines.iter().all(|line| reached.contains(line)));
    }
}
