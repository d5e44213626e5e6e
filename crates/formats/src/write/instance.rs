//! Writes the instance format.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use equiloc_exact::{MAX_DIGITS, Rational};
use equiloc_solve::{
    Attribute, Candidates, Edge, Instance, Matrix, Point, TravelDirection, Vertex,
};

/// Any decimal of this many digits survives a tool that reads JSON numbers as floats.
const FLOAT_DIGITS: usize = 15;

/// The instance as JSON, one vertex or edge a line. It reads back equal, provided that its
/// numbers are within the limits on input.
///
/// Weights at two times are written as `alpha` and `beta`, unless that would turn decimals into
/// fractions. Numbers that a float could not hold are written as strings.
pub fn instance_to_json(instance: &Instance) -> String {
    let (vertices, times, names) =
        (instance.vertices(), instance.times(), instance.scenario_names());
    let line = |vertex| linear_weight(vertex, times).filter(|_| names.is_none());
    let lines: Option<Vec<String>> = vertices.iter().map(line).collect();
    let range = match (names, &lines) {
        (Some(names), _) => field("scenarios", list(names.iter().map(|name| string(name)))),
        (None, Some(_)) => field("interval", array(times)),
        (None, None) => field("times", array(times)),
    };
    let weights = lines.unwrap_or_else(|| {
        vertices.iter().map(|vertex| format!("\"weights\": {}", array(&vertex.weights))).collect()
    });
    let ids: Vec<String> = vertices.iter().map(|vertex| string(&vertex.id)).collect();
    let namesakes = destinations_with_namesakes(instance);

    let vertices = vertices.iter().zip(weights).enumerate().map(|(index, (vertex, weight))| {
        let (id, side) =
            (&ids[index], if namesakes.contains(&index) { ", \"destination\": true" } else { "" });
        let (name, position) = (name(vertex.name.as_deref()), position(vertex.position.as_ref()));
        let through = if vertex.through { "" } else { ", \"through\": false" };
        format!("{{\"id\": {id}{side}{name}, {weight}{position}{through}}}")
    });
    let edges = instance.edges().iter().map(|edge| {
        let (from, to, length) = (&ids[edge.from], &ids[edge.to], length(edge));
        let (name, shape) = (name(edge.name.as_deref()), shape(&edge.shape));
        let oneway = if edge.oneway { ", \"oneway\": true" } else { "" };
        format!("{{\"from\": {from}, \"to\": {to}, {length}{oneway}{name}{shape}}}")
    });
    let version = if namesakes.is_empty() { version(instance) } else { 4 };
    let mut json = format!("{{\n  \"version\": {version}");
    json.extend(instance.crs().map(|crs| field("crs", string(crs))));
    json.extend(instance.unit().map(|unit| field("unit", string(unit))));
    if instance.travel() != TravelDirection::default() {
        json += &field("travel", string(instance.travel().name()));
    }
    json.extend(instance.unreachable().map(|distance| field("unreachable", number(distance))));
    json += &range;
    push_rows(&mut json, "vertices", vertices);
    let named = |vertices: &[usize]| list(vertices.iter().map(|&vertex| ids[vertex].clone()));
    match instance.matrix() {
        Some(matrix) => {
            push_matrix(&mut json, matrix, [matrix.origins(), matrix.destinations()].map(named))
        }
        None => push_rows(&mut json, "edges", edges),
    }
    if !instance.existing().is_empty() {
        json += &field("existing", named(instance.existing()));
    }
    if let Some(Candidates { vertices, edges, .. }) = instance.candidates() {
        let (vertices, edges) = (named(vertices), list(edges.iter().map(usize::to_string)));
        json += &field("candidates", format!("{{\"vertices\": {vertices}, \"edges\": {edges}}}"));
    }
    if !instance.points().is_empty() {
        push_rows(&mut json, "points", instance.points().iter().map(|own| point(own, &ids)));
    }
    json + "\n}\n"
}

/// The destinations of a matrix that have the id of another vertex, which takes version 4.
fn destinations_with_namesakes(instance: &Instance) -> HashSet<usize> {
    let Some(matrix) = instance.matrix() else { return HashSet::new() };
    let id = |vertex: usize| &*instance.vertices()[vertex].id;
    let origins: HashMap<&str, usize> =
        matrix.origins().iter().map(|&origin| (id(origin), origin)).collect();
    let has_namesake = |destination: &usize| {
        origins.get(id(*destination)).is_some_and(|origin| origin != destination)
    };
    matrix.destinations().iter().copied().filter(has_namesake).collect()
}

/// The earliest other version that holds the instance, so that earlier releases read what they can.
fn version(instance: &Instance) -> u32 {
    if instance.why_finite_sites().is_some()
        || instance.travel() != TravelDirection::default()
        || instance.unreachable().is_some()
        || instance.unit().is_some()
        || !instance.points().is_empty()
    {
        return 3;
    }
    let is_plain = instance.scenario_names().is_none()
        && instance.existing().is_empty()
        && instance.candidates().is_none()
        && instance.crs().is_none()
        && instance.vertices().iter().all(|vertex| vertex.name.is_none())
        && instance.edges().iter().all(|edge| edge.name.is_none() && edge.shape.is_empty());
    if is_plain { 1 } else { 2 }
}

fn field(name: &str, value: String) -> String {
    format!(",\n  \"{name}\": {value}")
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn name(name: Option<&str>) -> String {
    name.map(|name| format!(", \"name\": {}", string(name))).unwrap_or_default()
}

fn position(position: Option<&(Rational, Rational)>) -> String {
    position
        .map(|(x, y)| format!(", \"x\": {}, \"y\": {}", number(x), number(y)))
        .unwrap_or_default()
}

fn point(point: &Point, ids: &[String]) -> String {
    let (role, id, vertex) = (string(point.role.name()), string(&point.id), &ids[point.vertex]);
    let mut json = format!("{{\"role\": {role}, \"id\": {id}, \"vertex\": {vertex}");
    json.extend([name(point.name.as_deref()), position(point.position.as_ref())]);
    if !point.weights.is_empty() {
        json += &format!(", \"weights\": {}", array(&point.weights));
    }
    let column = |(name, value): &(Arc<str>, Attribute)| match value {
        // Here quotes make a value text, so a decimal has none however long it is.
        Attribute::Number(own) if own.decimal_places().is_some() => {
            format!("{}: {value}", string(name))
        }
        _ => format!("{}: {}", string(name), string(&value.to_string())),
    };
    if !point.columns.is_empty() {
        let columns: Vec<String> = point.columns.iter().map(column).collect();
        json += &format!(", \"columns\": {{{}}}", columns.join(", "));
    }
    json + "}"
}

fn distance(value: Option<&Rational>) -> String {
    value.map_or_else(|| "null".to_owned(), number)
}

fn length(edge: &Edge) -> String {
    match &edge.lengths[..] {
        [] => format!("\"length\": {}", number(&edge.length)),
        lengths => {
            format!("\"lengths\": {}", list(lengths.iter().map(|own| distance(own.as_ref()))))
        }
    }
}

fn push_matrix(json: &mut String, matrix: &Matrix, [origins, destinations]: [String; 2]) {
    let [open, close] =
        if matrix.scenarios() > 1 { ["\"by_scenario\": [", "]"] } else { ["\"distances\": ", ""] };
    let head = format!(
        "{{\n    \"origins\": {origins},\n    \"destinations\": {destinations},\n    {open}"
    );
    *json += &field("matrix", head);
    for scenario in 0..matrix.scenarios() {
        json.push_str(if scenario == 0 { "[" } else { ", [" });
        for row in 0..matrix.origins().len() {
            let columns = 0..matrix.destinations().len();
            let distances =
                list(columns.map(|column| distance(matrix.get(scenario, row, column).as_ref())));
            json.extend([if row == 0 { "\n      " } else { ",\n      " }, &distances]);
        }
        json.push_str("\n    ]");
    }
    json.extend([close, "\n  }"]);
}

fn shape(points: &[(Rational, Rational)]) -> String {
    if points.is_empty() {
        return String::new();
    }
    let pairs = points.iter().map(|(x, y)| format!("[{}, {}]", number(x), number(y)));
    format!(", \"shape\": {}", list(pairs))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn push_rows(json: &mut String, name: &str, rows: impl Iterator<Item = String>) {
    json.extend([",\n  \"", name, "\": ["]);
    for (index, row) in rows.enumerate() {
        json.extend([if index == 0 { "\n    " } else { ",\n    " }, &row]);
    }
    json.push_str("\n  ]");
}

fn linear_weight(vertex: &Vertex, times: &[Rational]) -> Option<String> {
    let ([start, end], [first, last]) = (times, &vertex.weights[..]) else { return None };
    let alpha = (last - first) / (end - start);
    let beta = first - &alpha * start;
    let are_decimals = |pair: [&Rational; 2]| pair.iter().all(|n| n.decimal_places().is_some());
    if !are_decimals([&alpha, &beta]) && are_decimals([first, last]) {
        return None;
    }
    let text = format!("\"alpha\": {}, \"beta\": {}", number(&alpha), number(&beta));
    (text.len() <= MAX_DIGITS).then_some(text)
}

fn array(numbers: &[Rational]) -> String {
    list(numbers.iter().map(number))
}

fn number(value: &Rational) -> String {
    let Some(places) = value.decimal_places() else { return format!("\"{value}\"") };
    let decimal = value.to_decimal(places);
    match decimal.bytes().filter(u8::is_ascii_digit).count() {
        ..=FLOAT_DIGITS => decimal,
        digits if digits <= MAX_DIGITS => format!("\"{decimal}\""),
        _ => format!("\"{}\"", scientific(&decimal).unwrap_or_else(|| value.to_string())),
    }
}

/// A decimal too long to read back, with its leading or trailing zeros moved into an exponent.
fn scientific(decimal: &str) -> Option<String> {
    let (sign, unsigned) = decimal.split_at(usize::from(decimal.starts_with('-')));
    let limit = equiloc_exact::MAX_EXPONENT as usize;
    let (mantissa, exponent) = match unsigned.strip_prefix("0.") {
        Some(places) => {
            let zeros = (places.len() - places.trim_start_matches('0').len()).min(limit);
            (format!(".{}", &places[zeros..]), format!("-{zeros}"))
        }
        None => {
            let zeros = (unsigned.len() - unsigned.trim_end_matches('0').len()).min(limit);
            (unsigned[..unsigned.len() - zeros].to_owned(), zeros.to_string())
        }
    };
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
    (digits <= MAX_DIGITS).then(|| format!("{sign}{mantissa}e{exponent}"))
}
