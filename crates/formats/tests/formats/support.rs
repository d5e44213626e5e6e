//! Shorthands for reading a text and describing the result.

use equiloc_formats::{Loaded, ReadOptions, read_bytes};
use equiloc_solve::Instance;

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
