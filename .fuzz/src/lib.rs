//! What every fuzz target checks: no panic, and whatever is read converts to JSON and back.

use equiloc_formats::{
    DecimalMark, Directions, Format, Input, ReadOptions, instance_to_json, read_bytes,
};

const ROADS: &[u8] = include_bytes!("../../fixtures/formats/roads.csv");
const TOWN: &[u8] = include_bytes!("../../fixtures/formats/town_net.tntp");

/// Reads the bytes as a network: with no options, and with ones that their length picks.
pub fn network(bytes: &[u8], format: Format) {
    check(bytes, &ReadOptions::default());
    let mut options = varied_options(bytes);
    options.format = Some(format);
    check(bytes, &options);
}

/// Reads the bytes as the vertex table of an edge table.
pub fn vertex_table(bytes: &[u8]) {
    let mut options = varied_options(bytes);
    options.vertices = Some(Input::bytes("towns", bytes));
    check(ROADS, &options);
}

/// Reads the bytes as the trips of a TNTP network.
pub fn trips(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.trips = Some(Input::bytes("trips", bytes));
    check(TOWN, &options);
}

/// Reads the bytes as the node file of a TNTP network.
pub fn nodes(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    (options.unit_weights, options.vertices) = (true, Some(Input::bytes("node.tntp", bytes)));
    check(TOWN, &options);
}

/// Options come from the length, so that the corpus holds plain files.
fn varied_options(bytes: &[u8]) -> ReadOptions {
    let size = bytes.len();
    let mut options = ReadOptions::default();
    (options.cross_zones, options.merge_zero, options.largest_component) = (true, true, true);
    options.directions = [None, Some(Directions::Min), Some(Directions::Mean)][size % 3];
    options.decimal = [DecimalMark::Point, DecimalMark::Comma].get(size % 7).copied();
    match size % 4 {
        0 => options.interval = Some(((-1).into(), 2.into())),
        1 => {
            options.weights = vec!["x".into(), "y".into()];
            options.times = vec![0.into(), 3.into()];
        }
        _ => options.unit_weights = true,
    }
    options.length = bytes.windows(6).any(|text| text == b"\"dist\"").then(|| "dist".into());
    options
}

fn check(bytes: &[u8], options: &ReadOptions) {
    let Ok(loaded) = read_bytes("net", bytes, options) else { return };
    let json = instance_to_json(&loaded.instance);
    match read_bytes("copy", json.as_bytes(), &ReadOptions::default()) {
        Ok(copy) => assert_eq!(copy.instance, loaded.instance),
        // A sum such as 1e4000 + 1e-4000 has more digits than a file may hold.
        Err(error) => assert!(error.cause().contains("more digits than the limit"), "{error}"),
    }
}
