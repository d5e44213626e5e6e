//! Each check of the checker, against a forgery that only it would catch.

use equiloc_verify::{Certificate, Instance, Rejection};
use serde_json::{Value, json};

const PATH: &str = include_str!("../../examples/path.json");
const CERTIFICATE: &str = include_str!("../../examples/path-certificate.json");
const COVER: &str = "/proofs/0/evidence/lower_cover";

/// Verifies the example with some of its parts replaced. Its true optimum is 12/13.
fn verdict(changes: &[(&str, Value)]) -> Result<(), Rejection> {
    let mut forged: Value = serde_json::from_str(CERTIFICATE).unwrap();
    for (path, value) in changes {
        *forged.pointer_mut(path).unwrap() = value.clone();
    }
    Certificate::from_json(&forged.to_string()).unwrap().verify(&Instance::from_json(PATH).unwrap())
}

#[track_caller]
fn assert_rejected(changes: &[(&str, Value)], reason: &str) {
    let rejection = verdict(changes).unwrap_err().to_string();
    assert!(rejection.contains(reason), "{rejection}");
}

#[test]
fn bounds_hold_up_to_the_optimum_and_no_further() {
    let (lower, upper) = ("/proofs/0/lower", "/proofs/0/upper");
    assert_eq!(verdict(&[(lower, json!("12/13")), (upper, json!("12/13"))]), Ok(()));
    let above = json!("0.92307692307692307692307692307692307692308");
    assert_rejected(&[(lower, above)], "minmax: lower bound: edge 1: step 0 does not hold");
    let below = json!("0.92307692307692307692307692307692307692307");
    assert_rejected(&[(upper, below)], "minmax: upper bound: the site has a larger value");
}

#[test]
fn a_wrong_site_is_rejected() {
    for (site, reason) in [
        (json!({"vertex": "v2"}), "larger value"),
        (json!({"edge": 0, "offset": "20/13"}), "larger value"),
        (json!({"edge": 0, "offset": "46/13"}), "has no edge 0 at offset 46/13"),
        (json!({"edge": 1, "offset": "-1"}), "has no edge"),
        (json!({"edge": 2, "offset": "0"}), "has no edge"),
        (json!({"vertex": "v4"}), "has no vertex"),
    ] {
        assert_rejected(&[("/proofs/0/site", site)], reason);
    }
}

#[test]
fn another_instance_is_rejected_even_under_its_own_fingerprint() {
    let other = Instance::from_json(&PATH.replace("\"length\": 4", "\"length\": 3")).unwrap();
    let mut certificate = Certificate::from_json(CERTIFICATE).unwrap();
    assert_eq!(certificate.verify(&other), Err(Rejection::OtherInstance));
    certificate.instance = other.fingerprint();
    assert!(matches!(certificate.verify(&other), Err(Rejection::Unproven(_))));
}

#[test]
fn another_objective_or_criterion_is_rejected() {
    let criterion = "/proofs/0/criterion";
    assert_rejected(&[("/objective", json!("median"))], "larger value");
    assert_rejected(&[("/objective", json!({"mixed": "-1"}))], "λ is negative");
    assert_rejected(&[(criterion, json!({"static": "4"}))], "not that of the criterion");
    assert_rejected(&[(criterion, json!({"static": "5"}))], "outside the interval");
    assert_rejected(&[(criterion, json!("regret"))], "each span needs one cover");
    assert_rejected(&[("/proofs", json!([]))], "no proof");
}

#[test]
fn a_missing_piece_is_rejected() {
    let [balls, edges] = ["balls", "edges"].map(|part| format!("{COVER}/{part}"));
    let steps = format!("{edges}/0/steps");
    assert_rejected(&[(&balls, json!([]))], "edge 0 is not covered");
    assert_rejected(&[(&format!("{balls}/1/radius"), json!("0.1"))], "edge 0 is not covered");
    assert_rejected(&[(&edges, json!([]))], "edge 1 is not covered");
    assert_rejected(&[(&steps, json!([]))], "a box is not covered");
    let first_half = json!([{"cut_edge": "1/4"}, {"form": ["1/8", 1]}]);
    assert_rejected(&[(&steps, first_half)], "a box is not covered");
}

#[test]
fn a_ball_must_be_no_larger_than_its_slack() {
    // At t = 1 the deviation at v2 is 1.25.
    let [radius, centre] = ["radius", "centre"].map(|part| format!("{COVER}/balls/1/{part}"));
    assert_eq!(verdict(&[(&radius, json!("0.33"))]), Ok(()));
    assert_rejected(&[(&radius, json!("0.331"))], "ball 1: it does not hold");
    assert_rejected(&[(&radius, json!("-1"))], "negative");
    assert_rejected(&[(&centre, json!(3))], "no vertex");
}

#[test]
fn steps_must_fit_their_boxes() {
    let pair = json!({"pair": [["1/8", 1], ["1/2", 1]]});
    for (steps, reason) in [
        (json!([{"cut_edge": "1"}, pair, pair]), "step 0 does not hold"),
        (json!([{"cut_edge": "0"}, pair, pair]), "step 0 does not hold"),
        (json!([{"cut_time": "2"}, pair, pair]), "step 0 does not hold"),
        (json!([pair, pair]), "step 1 has no box left"),
        (json!([{"form": ["1/8", 1]}]), "step 0 does not hold"),
        (json!([{"form": ["1/2", 1]}]), "step 0 does not hold"),
        (json!([{"pair": [["1/2", 1], ["1/8", 1]]}]), "step 0 does not hold"),
        (json!([{"pair": [["1/8", 1], ["1/2", 2]]}]), "step 0 does not hold"),
        (json!([{"pair": [["-1/80", 1], ["1/2", 1]]}]), "step 0 does not hold"),
    ] {
        assert_rejected(&[(&format!("{COVER}/edges/0/steps"), steps)], reason);
    }
    assert_rejected(&[(&format!("{COVER}/edges/0/edge"), json!(2))], "unknown or repeated");
}

#[test]
fn scenarios_must_be_admissible() {
    let scenario = "/proofs/0/evidence/scenarios/1";
    for t in ["0.99", "4.01"] {
        assert_rejected(&[(scenario, json!({"t": t}))], "outside the interval");
    }
    // With so large an upper bound, one ball proves it.
    let ball = json!({"centre": 0, "radius": "9", "when": "0"});
    let regret = [
        ("/proofs/0/criterion", json!("regret")),
        ("/proofs/0/upper", json!("99")),
        ("/proofs/0/evidence/upper_covers", json!([{"balls": [ball], "edges": []}])),
    ];
    assert_rejected(&regret, "scenario 0: regret needs a rival");
}

#[test]
fn a_lone_vertex_needs_a_ball() {
    let lone = r#"{"interval": [0, 0], "vertices": [{"id": "a", "beta": 1}], "edges": []}"#;
    let lone = Instance::from_json(lone).unwrap();
    let forged = json!({
        "format": "equiloc-certificate", "version": 1, "instance": lone.fingerprint(),
        "objective": "mad",
        "proofs": [{"criterion": "minmax", "lower": "1", "upper": "1", "site": {"vertex": "a"},
            "evidence": {"scenarios": [], "lower_cover": {"balls": [], "edges": []}, "upper_covers": []}}],
    });
    let rejection = Certificate::from_json(&forged.to_string()).unwrap().verify(&lone).unwrap_err();
    assert_eq!(rejection.to_string(), "minmax: lower bound: the vertex is not covered");
}

#[test]
fn a_cancelled_check_gives_no_verdict() {
    let certificate = Certificate::from_json(CERTIFICATE).unwrap();
    let verdict = certificate.verify_unless(&Instance::from_json(PATH).unwrap(), &|| true);
    assert_eq!(verdict, Err(Rejection::Cancelled));
}
