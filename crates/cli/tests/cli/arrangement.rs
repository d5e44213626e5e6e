//! `arrangement`, `envelope --of minmax|regret` and `--method paper`.

use serde_json::{Value, json};

use crate::support::{EXAMPLE_2, EXAMPLE_3, equiloc, equiloc_with_input};

/// A triangle with piecewise-linear weights, whose edge 0 has a bottleneck point at 3.
const TRIANGLE: &str = r#"{"times": [0, 1, 2],
    "vertices": [{"id": "a_1", "weights": [1, 5, 1]}, {"id": "b", "weights": [4, 1, 2]},
                 {"id": "c", "weights": [1, 2, 6]}],
    "edges": [{"from": "a_1", "to": "b", "length": 4}, {"from": "b", "to": "c", "length": 5},
              {"from": "c", "to": "a_1", "length": 3}]}"#;

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn exact(number: &Value) -> &str {
    number["rational"].as_str().unwrap()
}

#[test]
fn the_arrangement_of_figure_2_has_the_papers_vertices() {
    let answer = equiloc(&["arrangement", EXAMPLE_3, "--edge", "3", "--validate", "--json"]).json();
    let [region] = list(&answer["regions"]) else { panic!("a tree's edge is one region") };
    let vertices = list(&region["vertices"]).iter();
    let points: Vec<_> =
        vertices.map(|v| format!("({}, {})", exact(&v["x"]), exact(&v["t"]))).collect();
    assert_eq!(
        points.join(" "),
        "(0, 1) (0, 50/41) (0, 69/34) (0, 4) (1/2, 32/19) (35/18, 1) (57/26, 4) (5, 1) (5, 4)"
    );
    assert_eq!(region["vertices"][4]["curves"], json!(["v4", "v7"]));
    let arcs =
        list(&region["cells"]).iter().flat_map(|cell| list(&cell["stationary_curve"]["arcs"]));
    assert_eq!(arcs.map(|arc| &arc["maximum"]).collect::<Vec<_>>(), [true, true]);
    assert_eq!((list(&region["arcs"]).len(), list(&region["cells"]).len()), (12, 4));

    let text = equiloc(&["arrangement", EXAMPLE_3, "--edge", "3"]).text();
    assert!(text.contains("vertex: (1/2, 32/19), on v4, v7\n"), "{text}");
}

#[test]
fn a_cycle_has_a_region_between_each_two_bottleneck_points() {
    let run = |format| equiloc_with_input(&["arrangement", "-", "--edge", "0", format], TRIANGLE);
    let answer = run("--json").json();
    let ranges = list(&answer["regions"]).iter().map(|r| [exact(&r["start"]), exact(&r["end"])]);
    assert_eq!(ranges.collect::<Vec<_>>(), [["0", "3"], ["3", "4"]]);
    for region in list(&answer["regions"]) {
        let spans: Vec<_> = list(&region["cells"]).iter().map(|cell| &cell["span"]).collect();
        assert_eq!([spans[0], spans[spans.len() - 1]], [0, 1]);
    }
    assert!(run("--latex").text().contains(r"curve of a\_1"));
}

#[test]
fn the_least_value_of_an_envelope_is_the_optimum_on_its_edge() {
    for (criterion, value) in [("minmax", "12/13"), ("regret", "11/26")] {
        let arguments = ["envelope", EXAMPLE_2, "--of", criterion, "--edge", "1", "--json"];
        let answer = equiloc(&arguments).json();
        assert_eq!(exact(&answer["minimum"]), value);
        assert_eq!(exact(&answer["minimisers"][0]["start"]), "20/13");
        let pieces = list(&answer["pieces"]);
        assert_eq!(
            [exact(&pieces[0]["start"]), exact(&pieces[pieces.len() - 1]["end"])],
            ["0", "4"]
        );
        assert_eq!(answer, equiloc(&[&arguments[..], &["--method", "paper"]].concat()).json());
        assert!(equiloc(&arguments[..6]).text().contains(&format!("least value: {value}")));
    }
}

#[test]
fn both_methods_print_the_same_solution() {
    let [paper, screened] =
        ["paper", "screened"].map(|method| equiloc(&["solve", EXAMPLE_3, "--method", method]));
    assert_eq!(paper.text(), screened.text());
}

#[test]
fn a_missing_edge_and_a_large_instance_are_refused() {
    equiloc(&["arrangement", EXAMPLE_3, "--edge", "7"]).assert_refused(&["no edge 7"]);
    equiloc(&["envelope", EXAMPLE_3, "--of", "regret", "--edge", "7"])
        .assert_refused(&["no edge 7"]);

    let vertices: Value = (0..200).map(|k| json!({"id": k.to_string(), "beta": 1})).collect();
    let edges: Value =
        (1..200).map(|k| json!({"from": "0", "to": k.to_string(), "length": k})).collect();
    let star = json!({"interval": [0, 1], "vertices": vertices, "edges": edges}).to_string();
    equiloc_with_input(&["solve", "-", "--method", "paper"], &star)
        .assert_refused(&["too large", "--force"]);
}
