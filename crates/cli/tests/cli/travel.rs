//! Questions with finite sites, through each command.

use serde_json::{Value, json};

use crate::support::{Run, equiloc_with_input};

const VALLEY: &str = "fixtures/formats/instance-v3.json";
const MINUTES: &str = "fixtures/formats/minutes.csv --format matrix \
                       --vertices fixtures/formats/towns.csv --weights pop2010";

fn run(line: &str, input: &str) -> Run {
    equiloc_with_input(&line.split_whitespace().collect::<Vec<_>>(), input)
}

fn answer(command: &str, file: &str, options: &str) -> Value {
    run(&format!("{command} {file} {options} --json"), "").json()
}

#[test]
fn an_answer_says_what_it_rests_on() {
    // In the flood the school is best: 50 people travel 12, and 30 travel 9.
    let options = "--objective median --at flood";
    let solved = answer("solve", VALLEY, options);
    assert_eq!(solved["value"]["rational"], "87/17");
    let said = ["finite_sites", "travel_direction", "unit"].map(|field| &solved[field]);
    assert_eq!(said, [&json!(true), &json!("to"), &json!("min")]);
    for command in ["solve", "rank", "frontier", "eval --vertex square"] {
        let text = run(&format!("{command} {VALLEY} --at calm"), "").text();
        assert!(
            text.contains("vertices only")
                && [" min", "(min)"].iter().any(|unit| text.contains(unit)),
            "{text}"
        );
    }
    assert!(run(&format!("envelope {VALLEY} --of optimum"), "").text().contains("vertices only"));
}

#[test]
fn eval_names_whom_a_site_leaves_unreached() {
    let unreached = json!([{"vertex": "school", "scenarios": ["flood"]}]);
    for options in ["", "--criterion regret", "--at flood", "--at calm"] {
        let scores = answer("eval", VALLEY, &format!("--vertex mill {options}"));
        assert_eq!((&scores["allowed"], &scores["unreached"]), (&json!(false), &unreached));
        assert_eq!(scores["value"].is_object(), options == "--at calm");
    }
    assert!(run(&format!("eval {VALLEY} --vertex mill"), "").text().contains("school (in flood)"));
    run(&format!("eval {VALLEY} --edge 0 --offset 1"), "").assert_refused(&["must be a vertex"]);
}

#[test]
fn no_way_forbids_a_site_unless_it_has_a_distance_or_is_only_uncovered() {
    run(&format!("solve {VALLEY} --travel round"), "").assert_refused(&["flood", "--unreachable"]);
    let options = "--travel round --at flood --explain --objective";
    let far = answer("solve", VALLEY, &format!("{options} centre --unreachable 60"));
    assert_eq!(far["value"]["rational"], "60");
    let cover = answer("solve", VALLEY, &format!("{options} uncovered --within 6"));
    assert_eq!(
        (&cover["value"]["rational"], &cover["within"]["rational"]),
        (&json!("8/17"), &json!("6"))
    );
    assert_eq!(cover["optima"][0]["travel"]["left_out"], 2);
    assert_eq!(cover["explanation"]["unreached"].as_array().unwrap().len(), 2);
    run(&format!("solve {VALLEY} --within 6"), "").assert_refused(&["--within", "uncovered"]);
    run(&format!("solve {VALLEY} --objective uncovered"), "").assert_refused(&["--within"]);
}

#[test]
fn a_matrix_is_solved_explained_and_audited() {
    let solved = answer("solve", MINUTES, "--objective centre --at 0 --explain");
    assert_eq!(
        (&solved["value"]["rational"], &solved["optima"][0]["vertex"]),
        (&json!("25"), &json!("Quay"))
    );
    assert_eq!(solved["explanation"]["worst_off"][0]["vertex"], "Aber");
    let answers = "criterion,vertex,value\nminmax,Quay,25\nminmax,Hall,41\nminmax,Aber,0\n";
    let audit = run(&format!("audit {MINUTES} - --objective centre --json"), answers);
    let audit: Value = serde_json::from_str(&audit.stdout).unwrap();
    assert_eq!([0, 1].map(|k| &audit["rows"][k]["verdict"]), ["optimal", "suboptimal"]);
    assert_eq!(
        (&audit["rows"][1]["distance"], &audit["bad_rows"][0]["line"]),
        (&Value::Null, &json!(4))
    );
}

#[test]
fn figures_are_drawn_or_refused_with_the_reason() {
    for file in [VALLEY, MINUTES] {
        for figure in ["map", "network", "distances"] {
            for objective in ["mad", "uncovered --within 6"] {
                let line = format!(
                    "plot {file} --figure {figure} --objective {objective} --criterion minmax -o -"
                );
                assert!(run(&line, "").text().contains("<svg"));
            }
        }
    }
    run(&format!("plot {VALLEY} --figure arrangement --edge 0 -o -"), "")
        .assert_refused(&["one-way"]);
}

#[test]
fn no_certificate_is_written_or_checked() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof.json").display().to_string();
    run(&format!("solve {VALLEY} --certificate {proof}"), "").assert_refused(&["one-way edges"]);
    let plain = r#"{"times": [0], "vertices": [{"id": "a", "weights": [1]}, {"id": "b", "weights": [2]}],
                    "edges": [{"from": "a", "to": "b", "length": 1}]}"#;
    run(&format!("solve - --certificate {proof}"), plain).text();
    for changed in [
        plain.replace("1}]}", "1, \"oneway\": true}]}"),
        plain.replace("\"times", "\"travel\": \"round\", \"times"),
    ] {
        run(&format!("verify - {proof}"), &changed).assert_refused(&["do not cover"]);
    }
}

#[test]
fn an_answer_says_what_missing_pairs_did() {
    let (file, table) = ("- --format matrix --unit-weights", "zone,x,y,z\na,12,,3\nb,29,5,\n");
    for command in ["solve --at 0", "rank", "frontier", "clients", "eval --vertex x"] {
        let text = run(&format!("{command} {file}"), table).text();
        assert!(text.contains("ruled out: 2 of 3 sites"), "{text}");
        let text = run(&format!("{command} {file} --unreachable 20"), table).text();
        assert!(text.contains("a real trip of 29") && !text.contains("ruled out"), "{text}");
    }
    let answer =
        |options: &str| run(&format!("solve {file} --at 0 --json {options}"), table).json();
    assert_eq!(answer("")["sites_ruled_out"], 2);
    assert_eq!(answer("--unreachable 20")["longer_trip"]["rational"], "29");
    for options in ["--facilities 2", "--objective uncovered --within 9", "--unreachable 29"] {
        let answer = answer(options);
        assert!(answer.get("sites_ruled_out").or(answer.get("longer_trip")).is_none(), "{options}");
    }
}

#[test]
fn a_site_of_another_numbering_keeps_its_id_and_has_no_distance_to_others() {
    let (file, table) = ("- --format matrix --unit-weights", "zone,1,2\n1,12,7\n2,29,35\n3,14,3\n");
    let clients = run(&format!("clients {file} --vertex 2 --at 0 --json"), table).json();
    assert_eq!(
        (&clients["site"]["vertex"], &clients["clients"][1]["vertex"]),
        (&json!("2"), &json!("2"))
    );
    assert_eq!(clients["clients"][1]["distance"]["rational"], "35");
    run(&format!("rank {file} --apart 5"), table).assert_refused(&["--apart"]);
}
