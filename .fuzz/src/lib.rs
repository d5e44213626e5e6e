//! What every fuzz target checks: no panic, and whatever is read converts to JSON and back.

use equiloc_formats::{
    Comments, Datum, DecimalMark, Directions, Format, Input, Missing, Numbering, ReadOptions,
    instance_to_json, read_bytes, read_input,
};
use equiloc_solve::TravelDirection;
use serde_json::Value;

const ROADS: &[u8] = include_bytes!("../../fixtures/formats/roads.csv");
const VILLAGE: &[u8] = include_bytes!("../../fixtures/formats/village.geojson");
const HOMES: &[u8] = include_bytes!("../../fixtures/formats/homes.csv");
const LANES: &[u8] = include_bytes!("../../fixtures/formats/lanes.gr");
const LINKS: &[u8] = include_bytes!("../../fixtures/formats/link.csv");
const NODES: &[u8] = include_bytes!("../../fixtures/formats/node.csv");
const TRIPS: &[u8] = include_bytes!("../../fixtures/formats/demand.csv");
const STREETS: &[u8] = include_bytes!("../../fixtures/formats/streets.graphml");
const TOWN: &[u8] = include_bytes!("../../fixtures/formats/town_net.tntp");

/// Reads the bytes as a network: with no options, and with ones that their length picks.
pub fn network(bytes: &[u8], format: Format) {
    check(bytes, &ReadOptions::default());
    let mut options = varied_options(bytes);
    options.format = Some(format);
    check(bytes, &options);
}

/// Reads the bytes as the vertex table of an edge table, and of networks that number their nodes.
pub fn vertex_table(bytes: &[u8]) {
    let mut options = varied_options(bytes);
    options.vertices = Some(Input::bytes("towns", bytes));
    [ROADS, TOWN, STREETS].iter().for_each(|network| check(network, &options));
}

/// Reads the bytes as a network and its vertex table, with a form feed between them.
pub fn pair(bytes: &[u8]) {
    let Some(cut) = bytes.iter().position(|&byte| byte == 0x0C) else { return };
    let mut options = varied_options(bytes);
    options.vertices = Some(Input::bytes("towns", &bytes[cut + 1..]));
    check(&bytes[..cut], &options);
}

/// Reads the bytes as a matrix. Form feeds part it from its vertex table and its file of sites.
pub fn matrix(bytes: &[u8]) {
    let (mut parts, varied) = (bytes.splitn(3, |&byte| byte == 0x0C), varied_options(bytes));
    let (table, mut options) = (parts.next().unwrap_or_default(), ReadOptions::default());
    options.vertices = parts.next().map(|towns| Input::bytes("towns", towns));
    options.candidates = parts.next().map(|sites| Input::bytes("sites", sites));
    (options.format, options.unit_weights) = (Some(Format::Matrix), options.vertices.is_none());
    options.weights = options.vertices.iter().map(|_| "pop".into()).collect();
    check(table, &options);
    (options.decimal, options.comments) = (varied.decimal, varied.comments);
    (options.encoding, options.ends) = (varied.encoding, varied.ends);
    (options.lengths, options.travel) = (varied.lengths, varied.travel);
    (options.unit, options.speed, options.id) = (varied.unit, varied.speed, varied.id);
    let size = bytes.len();
    options.symmetric = size % 3 == 1;
    options.numbering = [Numbering::Shared, Numbering::Separate].get(size % 8).copied();
    options.no_way = if size % 2 == 0 { vec![(-1).into(), 9999.into()] } else { Vec::new() };
    options.unreachable = (size % 5 == 0).then(|| 10.into());
    options.not_places = (size % 23 == 0).then(|| "a".into()).into_iter().collect();
    options.existing = options.candidates.clone().filter(|_| size % 4 == 0);
    check(table, &options);
}

/// Reads JSON as typed values: as a network, and as a vertex table.
pub fn values(bytes: &[u8]) {
    let Ok(json) = serde_json::from_slice(bytes) else { return };
    let (input, mut options) = (Input::data("values", datum(json)), varied_options(bytes));
    check_input(&input, &ReadOptions::default());
    check_input(&input, &options);
    options.vertices = Some(input);
    check(TOWN, &options);
}

fn datum(json: Value) -> Datum {
    match json {
        Value::Null => Datum::Missing,
        Value::Bool(is_nan) => Datum::Float(if is_nan { f64::NAN } else { f64::INFINITY }),
        Value::Number(number) => match number.as_i64() {
            Some(whole) => Datum::Number(whole.into()),
            None => number.as_f64().map_or(Datum::Missing, Datum::Float),
        },
        Value::String(text) => Datum::Text(text),
        Value::Array(items) => Datum::List(items.into_iter().map(datum).collect()),
        Value::Object(fields) => {
            Datum::Object(fields.into_iter().map(|(k, v)| (k, datum(v))).collect())
        }
    }
}

/// Reads the bytes as the trips of a TNTP network.
pub fn trips(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.sum_repeats = bytes.len().is_multiple_of(2);
    options.missing = bytes.len().is_multiple_of(3).then_some(Missing::Zero);
    options.trips = Some(Input::bytes("trips", bytes));
    check(TOWN, &options);
}

/// Reads the bytes as the node file of a TNTP network.
pub fn nodes(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    (options.unit_weights, options.vertices) = (true, Some(Input::bytes("node.tntp", bytes)));
    check(TOWN, &options);
}

/// Reads the bytes as GeoJSON lines, and as points or sites on them. A form feed parts a network
/// from its own points.
pub fn map(bytes: &[u8]) {
    let cut = bytes.iter().position(|&byte| byte == 0x0C);
    let pairs = match cut {
        Some(cut) => vec![(&bytes[..cut], &bytes[cut + 1..])],
        None => vec![(bytes, HOMES), (VILLAGE, bytes)],
    };
    network(bytes, Format::GeoJson);
    for (lines, points) in pairs {
        let (mut options, points) = (varied_options(bytes), Some(Input::bytes("points", points)));
        options.crs = ["plane", "EPSG:3857", "EPSG:4807", "EPSG:3395"]
            .get(bytes.len() % 19)
            .map(|&crs| crs.into());
        options.max_snap = (bytes.len() % 23 < 8).then(|| 1_000_000_000.into());
        check(lines, &with(&options, |options| options.demand = points.clone()));
        (options.unit_weights, options.weights, options.times) = (true, Vec::new(), Vec::new());
        check(lines, &with(&options, |options| options.existing = points.clone()));
        check(lines, &with(&options, |options| options.candidates = points.clone()));
    }
}

/// Reads the bytes as one geometry: of a road, of a link, and of sites. Reads them as the name of
/// a coordinate system too.
pub fn geometry(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let cell = format!("\"{}\"", text.replace('"', "\"\""));
    let mut options = varied_options(bytes);
    (options.unit_weights, options.weights, options.times) = (true, Vec::new(), Vec::new());
    check(VILLAGE, &with(&options, |options| options.crs = Some(text.into_owned())));
    options.crs = Some(["plane", "EPSG:4326"][bytes.len() % 2].into());
    let road = "\"LINESTRING (0 0, 3 4, 6 0)\"";
    let links = format!("u,v,length,WKT\n1,2,10,{road}\n2,1,10,{cell}");
    check(format!("WKT\n{road}\n{cell}").as_bytes(), &options);
    check(links.as_bytes(), &options);
    options.candidates = Some(Input::bytes("sites", format!("WKT\n{cell}")));
    check(links.as_bytes(), &options);
}

/// Reads the bytes as GML, as either file of DIMACS, and as each table of GMNS.
pub fn gml_dimacs_gmns(bytes: &[u8]) {
    let mut options = varied_options(bytes);
    for format in [Format::Gml, Format::Dimacs] {
        check(bytes, &with(&options, |options| options.format = Some(format)));
    }
    options.crs = bytes.len().is_multiple_of(2).then(|| "EPSG:4326".into());
    options.vertices = Some(Input::bytes("lanes.co", bytes));
    check(LANES, &options);
    (options.unit_weights, options.interval) = (false, None);
    (options.weights, options.times) = (Vec::new(), Vec::new());
    for [links, nodes, trips] in
        [[bytes, NODES, TRIPS], [LINKS, bytes, TRIPS], [LINKS, NODES, bytes]]
    {
        options.vertices = Some(Input::bytes("node.csv", nodes));
        options.trips = Some(Input::bytes("demand.csv", trips));
        check(links, &options);
    }
    (options.trips, options.unit_weights) = (None, true);
    options.vertices = Some(Input::bytes("node.csv", NODES));
    options.geometry = Some(Input::bytes("geometry.csv", bytes));
    check(b"from_node_id,to_node_id,geometry_id,length\n11,12,1,6\n12,13,2,4", &options);
}

fn with(options: &ReadOptions, change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = options.clone();
    change(&mut options);
    options
}

/// Options come from the length, so that the corpus holds plain files.
fn varied_options(bytes: &[u8]) -> ReadOptions {
    let size = bytes.len();
    let mut options = ReadOptions::default();
    (options.cross_zones, options.merge_zero) = (size % 47 < 24, true);
    let rule = if size % 53 < 26 { Directions::Min } else { Directions::Keep };
    options.directions = [None, Some(rule), Some(Directions::Mean)][size % 3];
    options.travel = [TravelDirection::From, TravelDirection::Round].get(size % 9).copied();
    options.decimal = [DecimalMark::Point, DecimalMark::Comma].get(size % 7).copied();
    match size % 4 {
        0 => options.interval = Some(((-1).into(), 2.into())),
        1 => {
            options.weights = vec!["x".into(), "y".into()];
            options.times = vec![0.into(), 3.into()];
        }
        _ => options.unit_weights = true,
    }
    options.comments = [Comments::Skip, Comments::Keep].get(size % 5).copied();
    options.missing = (size % 11 < 5).then_some(Missing::Zero);
    options.sum_repeats = size % 13 < 6;
    let is_drawn = bytes.contains(&b'(') || bytes.windows(4).any(|word| word == b"Line");
    options.join = (is_drawn && size % 29 < 14).then(|| (size % 31 * 10).into());
    options.join_crossings = is_drawn && size % 37 < 18;
    options.drop_far = size % 41 < 20;
    options.largest_component = size % 43 > 8;
    let label = ["windows-1251", "shift_jis", "iso-2022-jp", "utf-16be"].get(size % 17);
    options.encoding = label.map(|label| label.parse().expect("the label is known"));
    let has = |word: &str| bytes.windows(word.len()).any(|text| text == word.as_bytes());
    options.length = ["dist", "cost"]
        .into_iter()
        .find(|name| has(&format!("{name},")) || has(&format!("{name}\"")))
        .map(Into::into);
    options.unit = ["km", "min"].get(size % 10).map(|&unit| unit.into());
    let speed =
        if has("maxspeed") { Some("maxspeed:km/h") } else { (size % 20 < 2).then_some("3mph") };
    options.speed = speed.map(Into::into);
    options.lengths = if has("flood") { vec!["dry".into(), "flood".into()] } else { Vec::new() };
    options.id = has("place").then(|| "place".into());
    options.ends = has("upstream").then(|| ["upstream".into(), "downstream".into()]);
    options
}

fn check(bytes: &[u8], options: &ReadOptions) {
    check_input(&Input::bytes("net", bytes), options);
}

fn check_input(input: &Input, options: &ReadOptions) {
    let Ok(loaded) = read_input(input, options) else { return };
    let json = instance_to_json(&loaded.instance);
    match read_bytes("copy", json.as_bytes(), &ReadOptions::default()) {
        Ok(copy) => assert_eq!(copy.instance, loaded.instance),
        // A sum such as 1e4000 + 1e-4000 has more digits than a file may hold.
        Err(error) => assert!(error.cause().contains("more digits than the limit"), "{error}"),
    }
}
