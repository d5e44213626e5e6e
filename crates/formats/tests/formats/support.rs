//! Shorthands for reading a text and describing the result.

use std::path::Path;

use equiloc_formats::{
    Directions, Format, Input, Loaded, ReadOptions, instance_to_json, read_bytes,
};
use equiloc_solve::{Edge, Instance};

pub(crate) fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

#[track_caller]
pub(crate) fn load(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Loaded {
    read_bytes("net", bytes.as_ref(), options).unwrap_or_else(|error| panic!("{error}"))
}

/// Checks that the bytes are refused with a message that has all these parts.
#[track_caller]
pub(crate) fn assert_refused(bytes: impl AsRef<[u8]>, options: &ReadOptions, parts: &[&str]) {
    match read_bytes("net", bytes.as_ref(), options) {
        Ok(loaded) => panic!("expected {parts:?}, but read {}", describe(&loaded.instance)),
        Err(error) => assert_mentions(&error.to_string(), parts),
    }
}

#[track_caller]
pub(crate) fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in: {message}");
    }
}

/// An instance in one line: `times | id:weights … | from-to:length …`.
pub(crate) fn describe(instance: &Instance) -> String {
    let list =
        |numbers: &[_]| numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
    let id = |vertex: usize| &instance.vertices()[vertex].id;
    let vertices: Vec<_> =
        instance.vertices().iter().map(|v| format!("{}:{}", v.id, list(&v.weights))).collect();
    let edges: Vec<_> = instance
        .edges()
        .iter()
        .map(|e| format!("{}-{}:{}", id(e.from), id(e.to), e.length))
        .collect();
    format!("{} | {} | {}", list(instance.times()), vertices.join(" "), edges.join(" "))
}

#[track_caller]
pub(crate) fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    describe(&load(bytes, options).instance)
}

pub(crate) fn unit() -> ReadOptions {
    options(|o| o.unit_weights = true)
}

pub(crate) fn fixture(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/formats").join(name);
    std::fs::read_to_string(path).expect("the fixture is there")
}

/// The text with the first `old`, which must be there, replaced.
#[track_caller]
pub(crate) fn edit(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old:?} is not in the text");
    text.replacen(old, new, 1)
}

/// The options that read `roads.csv` with this in place of `towns.csv`.
pub(crate) fn with_towns(towns: impl Into<Vec<u8>>) -> ReadOptions {
    options(|o| {
        o.vertices = Some(Input::bytes("towns", towns));
        o.weights = vec!["pop2000".into(), "pop2010".into()];
        o.times = vec![2000.into(), 2010.into()];
    })
}

/// `roads.csv` with `towns.csv`.
pub(crate) const ROADS: &str = "2000,2010 | Aber:1200,1500 Brück:300,250 Cove:40,90 Fork:0,0 | \
    Aber-Brück:5/2 Brück-Cove:4 Cove-Aber:10001/8 Cove-Fork:3/4";

/// GeoJSON from the properties and the coordinates of each feature.
pub(crate) fn collection(crs: &str, kind: &str, features: &[(&str, &str)]) -> String {
    let feature = |(properties, coordinates): &(&str, &str)| {
        let geometry = format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#);
        format!(r#"{{"properties": {{{properties}}}, "geometry": {geometry}}}"#)
    };
    let crs = if crs.is_empty() {
        "null".into()
    } else {
        format!(r#"{{"properties": {{"name": "{crs}"}}}}"#)
    };
    let features: Vec<String> = features.iter().map(feature).collect();
    format!("{{\"crs\": {crs}, \"features\": [\n{}]}}", features.join(",\n"))
}

/// The points between the ends of each edge: `x,y x,y|x,y`.
pub(crate) fn shapes(instance: &Instance) -> String {
    let shape = |edge: &Edge| {
        edge.shape.iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
    };
    instance.edges().iter().map(shape).collect::<Vec<_>>().join("|")
}

/// Lines in metres, from the properties and the coordinates of each.
pub(crate) fn roads(features: &[(&str, &str)]) -> String {
    collection("EPSG:32633", "LineString", features)
}

/// The edges alone, as [`describe`] has them.
#[track_caller]
pub(crate) fn edges(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    read(bytes, options).rsplit_once("| ").unwrap().1.to_owned()
}

#[track_caller]
pub(crate) fn notices(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    load(bytes, options).notices.join("\n")
}

#[track_caller]
pub(crate) fn refusal(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    read_bytes("net", bytes.as_ref(), options).unwrap_err().to_string()
}

/// The options that weigh each of these points 1.
pub(crate) fn homes(text: impl Into<Vec<u8>>) -> ReadOptions {
    options(|o| (o.unit_weights, o.demand) = (true, Some(Input::bytes("homes", text))))
}

/// The ids of the vertices that paths may not cross.
pub(crate) fn uncrossed(instance: &Instance) -> String {
    let closed = instance.vertices().iter().filter(|vertex| !vertex.through);
    closed.map(|vertex| &*vertex.id).collect::<Vec<_>>().join(" ")
}

/// Each pair of a matrix as `origin>destination:distance`, with `-` for no way.
pub(crate) fn distances(instance: &Instance, scenario: usize) -> String {
    let (matrix, id) = (instance.matrix().unwrap(), |v: usize| &instance.vertices()[v].id);
    let mut pairs = Vec::new();
    for (row, &origin) in matrix.origins().iter().enumerate() {
        for (column, &destination) in matrix.destinations().iter().enumerate() {
            let distance = matrix.get(scenario, row, column).map_or("-".into(), |d| d.to_string());
            pairs.push(format!("{}>{}:{distance}", id(origin), id(destination)));
        }
    }
    pairs.join(" ")
}

/// `a>b:1` is one-way, and `a-b:1,x` is closed in its second scenario.
pub(crate) fn ways(instance: &Instance) -> String {
    let way = |edge: &Edge| {
        let [from, to] = [edge.from, edge.to].map(|end| &instance.vertices()[end].id);
        let each =
            edge.lengths.iter().map(|own| own.as_ref().map_or("x".into(), ToString::to_string));
        let lengths = each.reduce(|a, b| format!("{a},{b}")).unwrap_or(edge.length.to_string());
        format!("{from}{}{to}:{lengths}", if edge.oneway { '>' } else { '-' })
    };
    instance.edges().iter().map(way).collect::<Vec<_>>().join(" ")
}

pub(crate) fn kept(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    options(|o| {
        (o.unit_weights, o.directions) = (true, Some(Directions::Keep));
        change(o);
    })
}

/// The options that read a matrix in which every client weighs 1.
pub(crate) fn even_matrix(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    options(|o| {
        (o.format, o.unit_weights) = (Some(Format::Matrix), true);
        change(o);
    })
}

/// The same with the weights in the column `pop` of this table.
pub(crate) fn matrix_with(people: &str, change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    even_matrix(|o| {
        (o.unit_weights, o.weights) = (false, vec!["pop".into()]);
        o.vertices = Some(Input::bytes("people", people));
        change(o);
    })
}

/// The instance, which must be the same once it is stored and read again.
#[track_caller]
pub(crate) fn stored(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Instance {
    let instance = load(bytes, options).instance;
    assert_eq!(load(instance_to_json(&instance), &ReadOptions::default()).instance, instance);
    instance
}
