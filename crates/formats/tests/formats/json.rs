//! The instance format.

use equiloc_formats::{ReadOptions, instance_to_json};

use crate::support::{assert_refused, edit, load, options, read};

const PAIR: &str = include_str!("../../../../fixtures/formats/instance.json");

fn plain() -> ReadOptions {
    options(|_| ())
}

#[track_caller]
fn assert_edit_refused(old: &str, new: &str, parts: &[&str]) {
    assert_refused(edit(PAIR, old, new), &plain(), parts);
}

#[test]
fn linear_weights() {
    assert_eq!(read(PAIR, &plain()), "1,4 | a:3,6 b:14/3,11/3 | a-b:5/2");
    assert_eq!(load(PAIR, &plain()).instance.vertices()[1].position, Some((2.into(), 0.into())));
}

#[test]
fn fields_in_any_order_with_junctions_and_numeric_ids() {
    let json = r#"{"edges": [{"length": "1e-1", "to": 7, "from": "\u00e9"}], "name": "pair",
        "vertices": [{"weights": [1, 0.2, 3], "id": "7"}, {"id": "é"}], "times": [0, 1, 5]}"#;
    assert_eq!(read(json, &plain()), "0,1,5 | 7:1,1/5,3 é:0,0,0 | é-7:1/10");
}

#[test]
fn an_interval_of_no_width_is_one_time() {
    assert_eq!(read(PAIR.replace("[1, 4]", "[3, 3.0]"), &plain()), "3 | a:5 b:4 | a-b:5/2");
}

#[test]
fn numbers_are_read_from_their_text() {
    for (text, value) in [
        ("2.5E-1", "1/4"),
        ("0.000012345678901234567", "12345678901234567/1000000000000000000000"),
        ("9007199254740993", "9007199254740993"),
    ] {
        let instance = load(PAIR.replace("2.5", text), &plain()).instance;
        assert_eq!(instance.edges()[0].length.to_string(), value);
    }
}

#[test]
fn a_bad_number_is_named_with_its_line_and_field() {
    for text in [".", "+", "E3", "1.-5", "1/0", "nan", "inf", "null", "", "1e999999999", "[1]"] {
        let parts = ["net, line 4", "edge 0", "\"length\"", text];
        assert_edit_refused("2.5", &format!("\"{text}\""), &parts);
        if !text.is_empty() {
            assert_edit_refused("2.5", text, &parts);
        }
    }
}

#[test]
fn misspelt_repeated_and_conflicting_fields() {
    assert_edit_refused("alpha", "alhpa", &["line 2", "vertex 0", "did you mean \"alpha\""]);
    assert_edit_refused("edges", "edge", &["line 4", "did you mean \"edges\""]);
    assert_edit_refused("\"beta\": 2", "\"alpha\": 2", &["line 2", "\"alpha\" is given twice"]);
    assert_edit_refused("\"beta\": 2", "\"weights\": [1, 2]", &["line 2", "not both"]);
    assert_edit_refused("[1, 4]", "[1, 4], \"times\": [1, 4]", &["line 1", "not both"]);
    assert_edit_refused(", \"length\": 2.5", "", &["line 4", "\"length\" is missing"]);
    assert_edit_refused(", \"y\": 0", "", &["line 3", "\"y\" is missing"]);
    assert_edit_refused("\"interval\": [1, 4],", "", &["line 2", "needs an \"interval\""]);
}

#[test]
fn unknown_and_repeated_ids() {
    assert_edit_refused("\"to\": \"b\"", "\"to\": \"B\"", &["line 4", "did you mean \"b\""]);
    assert_edit_refused("\"id\": \"b\"", "\"id\": \"a\"", &["line 3", "repeated", "line 2"]);
    assert_edit_refused("\"id\": \"b\"", "\"id\": null", &["line 3", "string or number"]);
}

#[test]
fn a_later_version_is_refused_before_its_new_fields() {
    assert_edit_refused("{", "{\"new\": 0, \"version\": 5, ", &["\"version\" is \"5\""]);
}

#[test]
fn faults_of_the_instance_have_their_line() {
    assert_edit_refused("\"beta\": 5", "\"beta\": 1", &["line 3", "\"b\"", "negative weight"]);
    assert_edit_refused("2.5", "-0.25", &["line 4", "edge 0", "-1/4"]);
    assert_edit_refused("2.5", "0", &["line 4", "edge 0", "--merge-zero"]);
    assert_edit_refused("[1, 4]", "[4, 1]", &["line 1", "must increase"]);
}

#[test]
fn broken_syntax_has_its_line() {
    assert_edit_refused("2},", "2}", &["line 3", "expected a comma"]);
    assert_edit_refused("]}\n", "]", &["line 4", "the end of the file"]);
    assert_edit_refused("]}", "]} {}", &["line 4", "expected the end of the file"]);
    assert_edit_refused("2.5", &"[".repeat(100_000), &["line 4", "limit of 128"]);
}

#[test]
fn extreme_numbers_are_written_so_that_they_read_back() {
    for text in ["1e4000", "25e-4000", "0.0001e-4000", "1000e4000", "1/3", "0.1234567890123456789"]
    {
        let instance = load(PAIR.replace("2.5", &format!("\"{text}\"")), &plain()).instance;
        assert_eq!(load(instance_to_json(&instance), &plain()).instance, instance);
    }
}
