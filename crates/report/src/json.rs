//! The JSON forms that all answers share. Integers are strings, since they may be of any size.

use equiloc_exact::{Algebraic, Polynomial, Rational, RationalFunction};
use equiloc_solve::{Instance, Objective, Scenarios, Site};
use serde_json::{Map, Value, json};

/// A number: its correctly rounded `decimal`, and either `rational`, or its minimal `polynomial`
/// with an isolating `interval`. Degree 2 also has `radical`.
pub fn number(value: &Algebraic, digits: u32) -> Value {
    if let Some(value) = value.to_rational() {
        return rational(&value, digits);
    }
    let interval = value.isolating_interval();
    let mut object = json!({
        "decimal": value.to_decimal(digits),
        "polynomial": coefficients(&value.minimal_polynomial()),
        "interval": [interval.low().to_string(), interval.high().to_string()],
    });
    if let Some(radical) = value.to_radical() {
        object["radical"] = radical.to_string().into();
    }
    object
}

/// A rational, in the form of [`number`].
pub fn rational(value: &Rational, digits: u32) -> Value {
    json!({"decimal": value.to_decimal(digits), "rational": value.to_string()})
}

/// A function of the named variable: its `text`, and the coefficients of its `numerator` and
/// `denominator`, constant term first.
pub fn function(function: &RationalFunction, variable: &str) -> Value {
    json!({
        "text": function.to_text(variable),
        "numerator": coefficients(function.numerator()),
        "denominator": coefficients(function.denominator()),
    })
}

fn coefficients(polynomial: &Polynomial) -> Vec<String> {
    (0..=polynomial.degree()).map(|power| polynomial.coefficient(power).to_string()).collect()
}

/// The fields of each object in turn.
pub(crate) fn joined<const N: usize>(objects: [Value; N]) -> Value {
    let fields = objects.into_iter().flat_map(|object| match object {
        Value::Object(fields) => fields,
        _ => Map::new(),
    });
    Value::Object(fields.collect())
}

/// An object with the `objective`, and its `lambda` if it has one.
pub fn objective(objective: &Objective, digits: u32) -> Value {
    let mut object = json!({"objective": objective.name()});
    if let Objective::Mixed(lambda) = objective {
        object["lambda"] = rational(lambda, digits);
    }
    object
}

/// A site: its `vertex`, or its `edge`, `from`, `to` and `offset`.
pub fn site(instance: &Instance, site: &Site, digits: u32) -> Value {
    match site {
        Site::Vertex(index) => vertex(instance, *index),
        Site::OnEdge { edge: index, offset } => {
            joined([edge(instance, *index), json!({"offset": rational(offset, digits)})])
        }
    }
}

pub(crate) fn vertex(instance: &Instance, vertex: usize) -> Value {
    json!({"vertex": instance.vertices()[vertex].id})
}

pub(crate) fn edge(instance: &Instance, edge: usize) -> Value {
    let ends = &instance.edges()[edge];
    let [from, to] = [ends.from, ends.to].map(|end| &instance.vertices()[end].id);
    json!({"edge": edge, "from": from, "to": to})
}

pub(crate) fn range(start: &Algebraic, end: &Algebraic, digits: u32) -> Value {
    let first = number(start, digits);
    let last = if start == end { first.clone() } else { number(end, digits) };
    json!({"start": first, "end": last})
}

pub(crate) fn scenarios(list: &[Scenarios], digits: u32) -> Value {
    list.iter().map(|scenarios| range(&scenarios.start, &scenarios.end, digits)).collect()
}
