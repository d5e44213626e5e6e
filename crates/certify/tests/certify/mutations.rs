//! However a certificate is changed, it passes only if its claim is true.

use equiloc_certify::checker_instance;
use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::Solver;
use equiloc_verify::Certificate;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::Value;

use crate::support::{criteria, instances, is_true, objectives, prove, seeded};

/// The JSON pointers of everything inside `value`.
fn pointers(value: &Value, path: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().zip(0..).map(|(v, k)| (k.to_string(), v)).collect(),
        Value::Object(fields) => fields.iter().map(|(key, v)| (key.clone(), v)).collect(),
        _ => Vec::new(),
    };
    let below = children.into_iter().flat_map(|(key, v)| pointers(v, &format!("{path}/{key}")));
    below.chain([path.to_owned()]).collect()
}

/// Changes one part of a proof, and keeps it well-formed where it can.
fn mutate(proof: &mut Value, (place, choice): &(Index, Index)) {
    let mut places = pointers(proof, "");
    places.retain(|path| proof.pointer(path).is_some_and(|part| !part.is_object()));
    match proof.pointer_mut(&places[place.index(places.len())]).unwrap() {
        Value::Array(items) if !items.is_empty() => {
            let k = choice.index(items.len());
            match choice.index(1000) % 4 {
                0 => items.swap(0, k),
                1 => items.insert(k, items[k].clone()),
                2 => items.truncate(k),
                _ => drop(items.remove(k)),
            }
        }
        Value::String(text) => match text.parse::<Rational>() {
            Ok(number) => {
                let factor = choice.get(&["0", "-1", "1/2", "2", "1000", "0.99999", "1.00001"]);
                *text = (number * factor.parse::<Rational>().unwrap()).to_string();
            }
            Err(_) => *text = (*choice.get(&["minmax", "regret", "v0", "v1"])).to_owned(),
        },
        index @ Value::Number(_) => *index = choice.index(8).into(),
        _ => {}
    }
}

/// The bound that is false by the least that a rational can show here.
fn falsify(proof: &mut Value, value: &Algebraic, bound: &str) {
    let (near, step) = (value.bounds(400), "1e-100".parse::<Rational>().unwrap());
    let number = if bound == "lower" { near.high() + step } else { near.low() - step };
    proof[bound] = number.to_string().into();
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_false_claim_passes(
        instance in instances(), objective in select(objectives()), criterion in 0..3usize,
        plans in vec(vec(any::<(Index, Index)>(), 0..4), 30),
    ) {
        let (solver, checked) = (Solver::new(&instance, objective)?, checker_instance(&instance)?);
        let criterion = &criteria(&instance)[criterion];
        let honest: Value = serde_json::from_str(&prove(&solver, criterion, Some("1e-6")).to_json())?;
        let value = solver.solve(criterion)?.value;
        for (plan, bound) in plans.iter().zip([Some("lower"), Some("upper"), None].iter().cycle()) {
            let mut forged = honest.clone();
            bound.iter().for_each(|bound| falsify(&mut forged["proofs"][0], &value, bound));
            plan.iter().for_each(|change| mutate(&mut forged["proofs"][0], change));
            if let Ok(certificate) = Certificate::from_json(&forged.to_string())
                && certificate.verify(&checked).is_ok()
            {
                prop_assert!(is_true(&solver, &certificate.proofs[0]), "{forged}");
            }
        }
    }

    #[test]
    fn no_edge_or_step_can_be_left_out(instance in instances(), choice in any::<Index>()) {
        let solver = Solver::new(&instance, equiloc_solve::Objective::Mad)?;
        let text = prove(&solver, &equiloc_solve::Criterion::Regret, Some("1e-6")).to_json();
        let honest: Value = serde_json::from_str(&text)?;
        for path in pointers(&honest, "") {
            let mut forged = honest.clone();
            if ["/edges", "/steps", "/upper_covers"].iter().any(|list| path.ends_with(list))
                && let Some(Value::Array(items)) = forged.pointer_mut(&path)
                && !items.is_empty()
            {
                items.remove(choice.index(items.len()));
                let certificate = Certificate::from_json(&forged.to_string())?;
                prop_assert!(certificate.verify(&checker_instance(&instance)?).is_err(), "{path}");
            }
        }
    }
}
