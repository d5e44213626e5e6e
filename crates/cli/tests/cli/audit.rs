//! `audit`.

use serde_json::Value;

use crate::support::{EXAMPLE_2, Run, equiloc_with_input};

fn audit(rows: &str, options: &[&str]) -> Run {
    let table = format!("solver,criterion,t,vertex,edge,offset,value\n{rows}");
    equiloc_with_input(&[&["audit", EXAMPLE_2, "-"], options].concat(), &table)
}

#[test]
fn the_status_follows_the_tolerance() {
    // The gap is 1/182, since F falls with slope 1/7 towards 20/13.
    let row = "grid,minmax,,,1,1.5,\n";
    let statuses = ["1/182", "1/183"].map(|limit| audit(row, &["--tolerance", limit]).status);
    assert_eq!(statuses, [0, 1]);
    assert!(audit(row, &[]).stdout.contains("Line 2, grid, minmax: suboptimal"));
    audit(row, &["--tolerance", "-1"]).assert_refused(&["negative"]);
}

#[test]
fn the_objective_is_the_one_asked_for() {
    let json = audit("lp,static,2,v2,,,2\n", &["--objective", "median", "--json"]).json();
    let row = &json["rows"][0];
    assert_eq!(
        ["attained", "optimum", "gap"].map(|field| &row[field]["rational"]),
        ["2", "2", "0"]
    );
    assert_eq!(row["verdict"], "optimal");
}

#[test]
fn a_bad_row_is_status_2_and_the_others_are_audited() {
    let run = audit("a,minmax,,v9,,,\na,regret,,,1,20/13,\n", &["--json"]);
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("line 2: there is no vertex \"v9\""), "{}", run.stderr);
    let json: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(json["rows"][0]["attained"]["rational"], "11/26");
}

#[test]
fn a_table_without_rows_passes_nothing() {
    audit("", &[]).assert_refused(&["no rows"]);
}
