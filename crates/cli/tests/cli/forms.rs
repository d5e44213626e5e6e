//! Text that fits a terminal, and sites as GeoJSON and CSV.

use serde_json::{Value, json};

use crate::support::{EXAMPLE_3, Run, equiloc, equiloc_with_input};

const IRRATIONAL: &str = "fixtures/certificates/irrational.json";

/// One street of length 4 between two equal clients, whose fairest site is its middle.
fn on_street(line: &str, name: &str, points: &[[f64; 2]], crs: &str) -> Run {
    let end = |id: &str, [x, y]: [f64; 2]| json!({"id": id, "beta": 1, "x": x, "y": y});
    let (first, last) = (points[0], points[points.len() - 1]);
    let shape = &points[1..points.len() - 1];
    let instance = json!({
        "version": 2,
        "crs": crs,
        "interval": [0, 0],
        "vertices": [end("-5", first), end("@b", last)],
        "edges": [{"from": "-5", "to": "@b", "length": 4, "name": name, "shape": shape}],
    });
    equiloc_with_input(&line.split(' ').chain(["-"]).collect::<Vec<_>>(), &instance.to_string())
}

#[test]
fn text_fits_a_terminal() {
    let lines =
        ["solve --explain", "solve --exact", "rank --criterion regret", "envelope --of optimum"];
    for line in lines {
        let text = equiloc(&line.split(' ').chain([IRRATIONAL]).collect::<Vec<_>>()).text();
        assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    }
}

#[test]
fn exact_forms_are_brief_or_all_or_none() {
    let solve = |more: &[&str]| equiloc(&[&["solve", IRRATIONAL], more].concat());
    assert!(solve(&[]).text().contains("the option \"exact\" prints it"));
    let all: String = solve(&["--exact"]).text().split_whitespace().collect();
    let regret = solve(&["--json"]).json()["regret"].take();
    for coefficient in regret["value"]["polynomial"].as_array().unwrap() {
        assert!(all.contains(coefficient.as_str().unwrap().trim_start_matches('-')));
    }
    let decimals = equiloc(&["solve", EXAMPLE_3, "--decimals"]).text();
    assert!(decimals.contains("value: 3.884615\n") && !decimals.contains(['[', '/']), "{decimals}");
}

#[test]
fn a_small_value_does_not_read_as_zero() {
    let line = ["eval", EXAMPLE_3, "--edge", "1", "--offset", "11.9714285", "--at", "3/2"];
    let text = equiloc(&line).text();
    assert!(text.contains("e-") && !text.contains("0.000000"), "{text}");
}

#[test]
fn a_position_follows_the_shape() {
    let position = |points: &[[f64; 2]], crs: &str| {
        let mut solved = on_street("solve --at 0 --json", "Bend", points, crs).json();
        assert_eq!(solved["optima"][0]["name"], "Bend");
        let position = solved["optima"][0]["position"].take();
        ["x", "y"].map(|axis| position[axis].as_f64().unwrap())
    };
    let corner = [[0.0, 60.0], [2.0, 60.0], [2.0, 62.0]];
    assert_eq!(position(&corner, "EPSG:32633"), [2.0, 60.0]);
    // At 60° north the first leg is 111.6 km and the second 222.9 km, so the middle is up the second.
    for crs in ["EPSG:4326", "EPSG:4258", "4269", "EPSG:9777"] {
        let [x, y] = position(&corner, crs);
        assert!(x == 2.0 && (y - 60.4993).abs() < 1e-3, "{crs}: {x} {y}");
    }
    assert_eq!(position(&[[179.0, 0.0], [-177.0, 0.0]], "EPSG:4326"), [-179.0, 0.0]);
    assert_eq!(position(&[[1.0, 1.0], [1.0, 1.0]], "EPSG:3857"), [1.0, 1.0]);
}

#[test]
fn a_segment_is_a_line_in_the_instances_own_system() {
    let corner = [[0.0, 0.0], [3.0, 0.0], [3.0, 1.0]];
    let line = "solve --at 0 --objective median --geojson";
    let sites: Value = on_street(line, "<b>", &corner, "EPSG:2223").json();
    assert_eq!(sites["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::2223");
    assert_eq!(
        sites["features"][0]["geometry"],
        json!({"type": "LineString", "coordinates": corner})
    );
    assert_eq!(sites["features"][0]["properties"]["name"], "<b>");
}

#[test]
fn a_spreadsheet_finds_no_formula() {
    let name = "=1+1;\"+A1\",x";
    let table =
        on_street("solve --at 0 --csv", name, &[[0.0, 0.0], [1.0, 0.0]], "EPSG:3857").text();
    assert!(table.contains(r#","'=1+1;'""+A1"",x",,0,"-5","'@b",,,2.000000,"#), "{table}");
}

#[test]
fn an_audit_passes_our_own_table() {
    let table = equiloc(&["solve", EXAMPLE_3, "--csv", "--digits", "12"]).text();
    let audit = equiloc_with_input(&["audit", EXAMPLE_3, "-", "--json"], &table).json();
    assert_eq!(audit["rows"].as_array().unwrap().len(), 2);
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let (name, corner) = ("a\u{1b}[2J\u{7}\r\u{9b}\u{202e}b", [[0.0, 0.0], [1.0, 0.0]]);
    for form in ["", " --csv", " --json", " --geojson", " --latex"] {
        let text = on_street(&format!("solve --at 0{form}"), name, &corner, "plane").text();
        assert!(!text.contains(['\u{1b}', '\u{7}', '\r', '\u{9b}', '\u{202e}']), "{text:?}");
    }
    assert_eq!(
        on_street("solve --at 0 --json", name, &corner, "plane").json()["optima"][0]["name"],
        name
    );
    equiloc(&["solve", name]).assert_refused(&[r"a\u{1b}[2J"]);
}
