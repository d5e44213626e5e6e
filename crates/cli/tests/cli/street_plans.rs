//! One street plan, saved in many ways, gives one answer at one place.

mod plan;
mod saving;

use std::fs;

use serde_json::Value;

use self::plan::{Draw, Plan, System};
use self::saving::{Form, Saving};
use crate::support::equiloc;

const PLANS: u64 = 12;
/// A path has some 40 segments, and each is rounded to a millimetre.
const METRES: f64 = 0.03;

/// The value of an objective in metres, and its sites.
fn solve(plan: &Plan, saving: &Saving, objective: &str, draw: &mut Draw) -> (f64, Vec<[f64; 2]>) {
    let folder = tempfile::tempdir().unwrap();
    let [roads, homes] = ["roads", "homes.csv"].map(|name| folder.path().join(name));
    fs::write(&roads, saving.roads(plan, draw)).unwrap();
    fs::write(&homes, saving.homes(plan)).unwrap();
    let [roads, homes] = [&roads, &homes].map(|path| path.to_str().unwrap());
    let system = saving.system;
    let line =
        ["solve", roads, "--demand", homes, "--crs", system.name(), "--objective", objective];
    let answer = equiloc(&[&line[..], &["--at", "0", "--json"]].concat()).json();
    let value: f64 = answer["value"]["decimal"].as_str().unwrap().parse().unwrap();
    let site = |site: &Value| ["x", "y"].map(|axis| site["position"][axis].as_f64().unwrap());
    (value * system.metres(), answer["optima"].as_array().unwrap().iter().map(site).collect())
}

#[test]
fn every_way_of_saving_a_street_plan_gives_the_same_answer() {
    for seed in 0..PLANS {
        let mut draw = Draw::new(seed);
        let plan = Plan::new(&mut draw);
        let clean =
            Saving { system: System::Degrees("EPSG:4326"), form: Form::Lines, is_untidy: false };
        let [median, centre] = ["median", "centre"].map(|it| solve(&plan, &clean, it, &mut draw));
        assert!((median.0 - plan.least_mean_distance()).abs() < METRES, "plan {seed}");
        for (turn, form) in Form::ALL.into_iter().enumerate() {
            let system = System::ALL[(5 * seed as usize + turn) % System::ALL.len()];
            let saving = Saving { system, form, is_untidy: true };
            let about = format!("plan {seed}, {form:?} in {system:?}");
            let value = solve(&plan, &saving, "median", &mut draw).0;
            assert!((value - median.0).abs() < METRES, "{about}: {value}, {}", median.0);
            let (value, sites) = solve(&plan, &saving, "centre", &mut draw);
            assert!((value - centre.0).abs() < METRES, "{about}: {value}, {}", centre.0);
            for site in sites {
                let is_near = |&expected: &[f64; 2]| system.apart(site, expected, &plan) < METRES;
                assert!(centre.1.iter().any(is_near), "{about}: {site:?}, {:?}", centre.1);
            }
        }
    }
}
