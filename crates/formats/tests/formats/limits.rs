//! No small file can demand much memory.

use std::io::ErrorKind;

use equiloc_formats::{MAX_FILE_BYTES, ReadOptions, read_path};

use crate::support::{assert_refused, collection, options, unit};

/// A path of this many edges, of which the first has its own length.
fn path(edges: usize, first: &str, others: &str) -> String {
    let row = |k| format!("{k},{},{}\n", k + 1, if k == 0 { first } else { others });
    "from,to,length\n".to_owned() + &(0..edges).map(row).collect::<String>()
}

#[test]
fn a_file_past_the_size_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    let error = read_path(file.path(), &unit()).unwrap_err();
    assert_eq!(error.io_kind(), Some(ErrorKind::FileTooLarge));
}

#[test]
fn headers_that_claim_too_much() {
    let lenient = options(|o| (o.unit_weights, o.largest_component) = (true, true));
    assert_refused("1000000000000 1 1\n1 2 3", &lenient, &["line 1", "the limit is 10000000"]);
    assert_refused("9000000 1 1\n1 2 3", &lenient, &["line 1", "without an edge"]);
    assert_refused("2 1000000000000 1\n1 2 3", &lenient, &["line 1", "the limit is 20000000"]);
    for nodes in ["9000000", "1000000000000"] {
        let net = format!("<NUMBER OF NODES> {nodes}\n<END OF METADATA>\n1 2 1 1 ;");
        assert_refused(net, &lenient, &["line 1", "limit"]);
    }
}

#[test]
fn xml_entities_and_deep_nesting() {
    let entities = "<!DOCTYPE graphml [<!ENTITY a \"aaaa\"><!ENTITY b \"&a;&a;\">]><graphml/>";
    assert_refused(entities, &unit(), &["line 1", "entities"]);
    assert_refused("<graphml>".repeat(100_000), &unit(), &["limit of 128"]);
}

#[test]
fn long_numbers() {
    assert_refused(path(1, "1e999999999", ""), &unit(), &["line 2", "exponent"]);
    assert_refused(path(1, &"7".repeat(4001), ""), &unit(), &["line 2", "more digits"]);
    assert_refused(path(50_000, "1", "1e4000"), &unit(), &["up to here", "64 MiB"]);
}

#[test]
fn a_long_id() {
    assert_refused(format!("u,v,length\na,{},1", "b".repeat(1001)), &unit(), &["line 2", "1000"]);
}

#[test]
fn one_long_length_counts_for_every_vertex() {
    for length in ["1e-4000", "1e4000"] {
        assert_refused(path(25_000, length, "1"), &unit(), &["common denominator", "64 MiB"]);
    }
}

#[test]
fn the_common_denominator() {
    let rows = (0..40).map(|k| format!("a,b,1/1{}{k:02}\n", "0".repeat(400)));
    let table = "from,to,length\n".to_owned() + &rows.collect::<String>();
    assert_refused(table, &unit(), &["common denominator", "32768 bits"]);
}

#[test]
fn many_junctions_at_many_times() {
    let list = |item: fn(usize) -> String| (0..3000).map(item).collect::<Vec<_>>().join(",");
    let (times, vertices) = (list(|k| k.to_string()), list(|k| format!("{{\"id\":{k}}}")));
    let json = format!("{{\"times\": [{times}], \"vertices\": [{vertices}], \"edges\": []}}");
    assert_refused(json, &ReadOptions::default(), &["3000 times", "limit"]);
}

#[test]
fn a_long_name_on_very_many_pieces_is_refused() {
    let (name, line) =
        (format!(r#""name": "{}""#, "x".repeat(1000)), "[0,0],[1,0],".repeat(140_000));
    let text = collection("plane", "LineString", &[(&name, &format!("[{line}]"))]);
    assert_refused(text, &unit(), &["repeated so often", "256 MiB"]);
}
