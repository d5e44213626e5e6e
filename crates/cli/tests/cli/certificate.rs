//! `solve --certificate` and `verify`.

use std::fs;

use serde_json::Value;

use crate::support::{EXAMPLE_2, EXAMPLE_3, Run, equiloc, equiloc_with_input};

/// The certificate that `solve` writes for Example 2 with these options.
fn certificate(options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.json");
    let solve = [&["solve", EXAMPLE_2], options].concat();
    equiloc(&[&solve[..], &["--certificate", path.to_str().unwrap()]].concat()).text();
    fs::read_to_string(path).unwrap()
}

fn verify(certificate: &str, options: &[&str]) -> Run {
    equiloc_with_input(&[&["verify", EXAMPLE_2, "-"], options].concat(), certificate)
}

#[track_caller]
fn assert_rejected(run: &Run, reason: &str) {
    assert_eq!(run.status, 1, "{}", run.stderr);
    assert!(run.stdout.contains(reason), "{}", run.stdout);
}

#[test]
fn with_no_criterion_both_are_proved() {
    let verdict = verify(&certificate(&[]), &["--json", "--digits", "28"]).json();
    let expected = [
        ("minmax", "0.9230769230769230769230769231"),
        ("regret", "0.4230769230769230769230769231"),
    ];
    assert_eq!(verdict["verified"], true);
    for (k, (criterion, value)) in expected.into_iter().enumerate() {
        let proof = &verdict["proofs"][k];
        assert_eq!(proof["criterion"], criterion);
        assert_eq!([&proof["lower"]["decimal"], &proof["upper"]["decimal"]], [value; 2]);
        assert_eq!(proof["site"]["offset"]["rational"], "20/13");
    }
}

#[test]
fn the_text_states_the_claim() {
    // The optimum is 2, at v2.
    let text = verify(&certificate(&["--at", "2", "--objective", "median", "--width", "0.1"]), &[]);
    let expected = "Verified: static at t = 2\n  objective: median\n  no site has less than: 1.97\n  \
        this site has at most: 2.03\n  site: vertex \"v2\"\n";
    assert_eq!(text.text(), expected);
}

#[test]
fn a_false_claim_is_status_1() {
    let honest = certificate(&["--criterion", "regret"]);
    let mut forged: Value = serde_json::from_str(&honest).unwrap();
    forged["proofs"][0]["upper"] = "0.423".into();
    assert_rejected(&verify(&forged.to_string(), &[]), "regret: upper bound");
    assert_rejected(&verify(&forged.to_string(), &["--json"]), "\"verified\": false");
    assert_rejected(&equiloc_with_input(&["verify", EXAMPLE_3, "-"], &honest), "another instance");
}

#[test]
fn a_script_can_insist_on_the_problem() {
    let problem = ["--objective", "mixed", "--lambda", "1/2", "--criterion", "minmax"];
    let proof = certificate(&problem);
    assert_eq!(verify(&proof, &problem).status, 0);
    assert_rejected(&verify(&proof, &["--objective", "mad"]), "its objective is mixed");
    assert_rejected(&verify(&proof, &["--objective", "mixed", "--lambda", "1"]), "λ = 1/2");
    assert_rejected(&verify(&proof, &["--criterion", "regret"]), "no proof for regret");
    assert_rejected(&verify(&proof, &["--at", "2"]), "no proof for static at t = 2");
    verify(&proof, &["--objective", "mad", "--lambda", "1"]).assert_refused(&["--lambda"]);
}

#[test]
fn a_malformed_certificate_is_status_2() {
    let honest = certificate(&["--criterion", "minmax"]);
    verify(&honest[..honest.len() / 2], &[]).assert_refused(&["standard input", "malformed"]);
    verify(&honest.replace("20/13", &"1".repeat(9000)), &[]).assert_refused(&["bits"]);
    equiloc(&["verify", EXAMPLE_2, EXAMPLE_2]).assert_refused(&["not a certificate"]);
    equiloc(&["verify", EXAMPLE_2, "absent.json"]).assert_refused(&["absent.json"]);
}

#[test]
fn a_failed_run_leaves_the_old_certificate() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "old").unwrap();
    let path = file.path().to_str().unwrap();
    equiloc(&["solve", EXAMPLE_2, "--certificate", path, "--width", "0"])
        .assert_refused(&["width"]);
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
    equiloc(&["solve", EXAMPLE_2, "--width", "1"]).assert_refused(&["--certificate"]);
    equiloc(&["solve", EXAMPLE_2, "--certificate", "-"]).assert_refused(&["name a file"]);
}
