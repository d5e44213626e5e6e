//! Several facilities, through each command.

use serde_json::{Value, json};

use crate::support::{Run, equiloc_with_input};

/// Towns of the weights 3, 1, 1 and 2 at 0, 2, 8 and 12 on one road.
const ROAD: &str = r#"{"times": [0], "vertices": [
    {"id": "a", "weights": [3], "x": 0, "y": 0}, {"id": "b", "weights": [1], "x": 2, "y": 0},
    {"id": "c", "weights": [1], "x": 8, "y": 0}, {"id": "d", "weights": [2], "x": 12, "y": 0}],
  "edges": [{"from": "a", "to": "b", "length": 2}, {"from": "b", "to": "c", "length": 6},
            {"from": "c", "to": "d", "length": 4}]}"#;

fn run(line: &str, input: &str) -> Run {
    equiloc_with_input(&line.split_whitespace().collect::<Vec<_>>(), input)
}

fn ids(plan: &Value) -> String {
    plan.as_array().unwrap().iter().map(|site| site["vertex"].as_str().unwrap()).collect()
}

#[test]
fn solve_and_rank_in_each_form() {
    let asked = "- --facilities 2 --objective median --at 0";
    let best = run(&format!("solve {asked} --json --explain"), ROAD).json();
    assert_eq!((&*ids(&best["plan"]), &best["value"]["rational"]), ("ad", &json!("6/7")));
    assert_eq!(
        (&best["finite_sites"], &best["plan"][0]["share_served"]["rational"]),
        (&json!(true), &json!("4/7"))
    );
    assert_eq!(best["explanation"]["worst_off"][0]["vertex"], "c");
    let ranked = run(&format!("rank {asked} --top 2 --json"), ROAD).json();
    assert_eq!([0, 1].map(|k| ranked["ranking"][k]["value"]["rational"].clone()), ["6/7", "10/7"]);
    assert!(
        ["ac", "bd"].contains(&&*ids(&ranked["ranking"][1]["plan"])) && ranked["more_ties"] == true
    );
    assert_eq!(run(&format!("solve {asked} --csv"), ROAD).text().lines().count(), 3);
    let features = run(&format!("rank {asked} --top 3 --geojson"), ROAD).json();
    assert_eq!(features["features"].as_array().unwrap().len(), 6);
    assert!(run(&format!("rank {asked} --top 2"), ROAD).text().contains("More plans tie"));
    for figure in ["map", "network", "distances"] {
        assert!(
            run(&format!("plot {asked} --figure {figure} -o -"), ROAD)
                .text()
                .contains("a plan of 2")
        );
    }
}

#[test]
fn beside_existing_facilities_an_answer_begins_with_today() {
    let road = ROAD.replace("\"edges\"", "\"existing\": [\"a\"], \"edges\"");
    for (facilities, mean) in [(1, "6/7"), (2, "2/7")] {
        let asked = format!("- --facilities {facilities} --objective median --at 0");
        let best = run(&format!("solve {asked} --json --explain"), &road).json();
        let compared = &best["explanation"]["scenarios"][0];
        let figures = [
            &best["today"]["mean"],
            &compared["today"]["mean"],
            &best["value"],
            &compared["share_gaining"],
        ];
        assert_eq!(figures.map(|own| &own["rational"]), ["34/7", "34/7", mean, "3/7"]);
        let text = run(&format!("solve {asked}"), &road).text();
        assert_eq!(
            text.lines().nth(1),
            Some("  distance today: mean 4.857143, greatest 12.000000")
        );
        assert!(
            run(&format!("plot {asked} --figure distances -o -"), &road).text().contains("today")
        );
    }
}

#[test]
fn eval_takes_several_vertices() {
    let asked = "eval - --vertex b --vertex c --objective median --json";
    let scores = run(asked, ROAD).json();
    let values =
        ["minmax", "regret", "relative-regret"].map(|own| scores[own]["value"]["rational"].clone());
    assert_eq!((&*ids(&scores["plan"]), values), ("bc", ["2", "8/7", "4/3"].map(Value::from)));
    assert_eq!(run(&format!("{asked} --at 0"), ROAD).json()["optimum"]["rational"], "6/7");
}

#[test]
fn audit_reads_plans_as_programs_write_them() {
    let folder = tempfile::tempdir().unwrap();
    let answers = folder.path().join("answers.csv");
    std::fs::write(&answers, "criterion,plan\nminmax,a;d\nminmax,d a\nminmax,\"['b', 'c']\"\n")
        .unwrap();
    let audit = run(&format!("audit - {} --objective median --json", answers.display()), ROAD);
    let rows = &serde_json::from_str::<Value>(&audit.stdout).unwrap()["rows"];
    assert_eq!(
        ([0, 1, 2].map(|k| rows[k]["verdict"].clone()), audit.status),
        (["optimal", "optimal", "suboptimal"].map(Value::from), 1)
    );
}

#[test]
fn a_stopped_search_exits_3_with_its_bounds() {
    let roads = run("generate road --size 200", "").text();
    let stopped = run("solve - --facilities 12 --at 0 --time-limit 0 --json", &roads);
    assert_eq!(stopped.status, 3);
    assert!(stopped.stderr.contains("--objective mixed --lambda 1/2"), "{}", stopped.stderr);
    let best: Value = serde_json::from_str(&stopped.stdout).unwrap();
    assert_eq!((best.get("value"), best["plan"].as_array().unwrap().len()), (None, 12));
    assert!(best["lower"].is_object() && best["upper"].is_object());
}

#[test]
fn what_is_refused() {
    for (line, reason) in [
        ("solve - --facilities 0", "at least 1"),
        ("solve - --facilities 5", "there are 4"),
        ("solve - --facilities 2 --method paper", "several facilities"),
        ("solve - --facilities 2 --certificate unwritten.json", "one facility"),
        ("frontier - --facilities 2", "one facility"),
        ("envelope - --of optimum --facilities 2", "one facility"),
        ("eval - --vertex a --vertex a", "twice"),
        ("eval - --vertex a --vertex b --facilities 3", "is 2"),
        ("solve fixtures/example-3.json --facilities 2 --criterion regret", "list the scenarios"),
    ] {
        run(line, ROAD).assert_refused(&[reason]);
    }
    let islands = "from_id,to_id,time\na,x,1\nb,y,1\nc,z,1\n";
    run("solve - --format matrix --unit-weights --facilities 2", islands)
        .assert_refused(&["too few", "--unreachable"]);
    let large = run("generate path --size 9000", "").text();
    run("solve - --facilities 2", &large).assert_refused(&["--candidates"]);
}
