//! The input options, and `convert`.

use std::fs;
use std::io::Write;

use serde_json::json;

use crate::support::{Run, command, equiloc, equiloc_with_input, root};

const ROADS: &str = "@roads.csv --vertices @towns.csv --weights pop2000,pop2010 --times 2000,2010";

/// Runs a command line in which `@` stands for the folder of the fixtures.
fn run(line: &str, input: &str) -> Run {
    let line = line.replace('@', "fixtures/formats/");
    equiloc_with_input(&line.split_whitespace().collect::<Vec<_>>(), input)
}

#[test]
fn every_example_in_the_manual_runs_and_converts_to_a_fixed_point() {
    let pages = ["docs/formats.md", "docs/maps.md", "docs/travel.md", "docs/matrix.md"];
    let manual = pages.map(|page| fs::read_to_string(root().join(page)).unwrap()).concat();
    let is_example = |line: &&str| line.starts_with("equiloc convert fixtures/");
    let examples: Vec<&str> = manual.lines().filter(is_example).collect();
    assert!(examples.len() >= 6);
    for example in examples {
        let json = run(&example["equiloc ".len()..], "").text();
        assert_eq!(run("convert -", &json).text(), json, "{example}");
    }
}

#[test]
fn a_network_and_its_conversion_have_the_same_answer() {
    let converted = run(&format!("convert {ROADS}"), "").text();
    let direct = run(&format!("solve {ROADS} --json"), "").json();
    assert_eq!(run("solve - --json", &converted).json(), direct);
}

#[test]
fn options_take_negative_numbers_and_a_piped_table() {
    let line = "convert @pmed.txt --vertices - --alpha a --interval -1/2,1 --decimal comma";
    let instance = run(line, "id;a;beta\n1;1,250;1\n").json();
    assert_eq!(instance["interval"], json!([-0.5, 1]));
    assert_eq!(instance["vertices"][0], json!({"id": "1", "alpha": 1.25, "beta": 1}));
    let line = "convert @roads.csv --vertices @towns.csv --weights pop2000,pop2010 --times -2,-1";
    assert_eq!(run(line, "").json()["interval"], json!([-2, -1]));
}

#[test]
fn a_refusal_names_the_options_and_each_reports_its_change() {
    let net = "<FIRST THRU NODE> 2\n<END OF METADATA>\n1 2 9 0;\n2 3 9 5;\n3 2 9 6;\n4 4 9 1;\n";
    let options = ["--cross-zones", "--directions", "--merge-zero", "--largest-component"];
    run("convert - --unit-weights", net).assert_refused(&options[1..2]);

    let line = "convert - --format tntp --unit-weights --cross-zones --directions mean \
                --merge-zero --largest-component";
    let settled = run(line, net);
    let reported: Vec<_> = settled.stderr.lines().filter_map(|l| l.split(' ').nth(1)).collect();
    assert_eq!(reported, options);
    assert_eq!(settled.json()["edges"], json!([{"from": "1", "to": "3", "length": 5.5}]));
}

#[test]
fn bad_options_and_missing_files() {
    run("convert @pmed.txt --interval 1", "").assert_refused(&["--interval", "two numbers"]);
    run("convert @pmed.txt --format xlsx", "").assert_refused(&["graphml"]);
    run("convert @pmed.txt --vertices absent.csv", "").assert_refused(&["absent.csv"]);
    run("convert - --vertices -", "").assert_refused(&["only one input"]);
}

#[test]
fn a_failed_conversion_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.json");
    let convert = |file| equiloc(&["convert", file, "-o", path.to_str().unwrap()]);
    assert_eq!(convert("fixtures/formats/pmed.txt").text(), "");
    convert("fixtures/formats/roads.csv").assert_refused(&["no weights"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), run("convert @pmed.txt", "").text());
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command(&["convert", "-", "--unit-weights"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"from,to,length\na,b,1\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn convert_writes_nothing_that_it_could_not_read_back() {
    let links = "from,to,length\na,b,1e4000\nb,a,1e-4000\n";
    let convert = ["convert", "-", "--unit-weights", "--directions", "mean"];
    crate::support::equiloc_with_input(&convert, links).assert_refused(&["converted", "digits"]);
}
