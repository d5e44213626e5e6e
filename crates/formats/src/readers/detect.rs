//! Tells the format of a network file.

use crate::bytes::datum::Kind;
use crate::bytes::source::Source;
use crate::options::Format;
use crate::readers::{dimacs, tntp};
use crate::syntax::gml;
use crate::syntax::json::Document;

/// By content where that is unmistakable, and otherwise by name. Any JSON is [`Format::Json`].
pub(crate) fn detect(source: &Source) -> Format {
    if let Some(root) = source.tokens().first() {
        return if root.kind == Kind::Object { Format::Json } else { Format::Csv };
    }
    let text = source.text().trim_start();
    let named = |extensions: &[&str]| extensions.iter().any(|each| source.has_extension(each));
    let opens = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
    if text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        return Format::Json;
    }
    if opens(&["<?xml", "<!", "<graphml"]) {
        return Format::GraphMl;
    }
    if named(&["csv", "tsv"]) {
        return Format::Csv;
    }
    let first_line = tntp::lines::content_lines(text).next().unwrap_or_default();
    let words: Vec<&str> = first_line.split_whitespace().take(4).collect();
    let is_count = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit());
    match () {
        _ if gml::is_gml(text) || (named(&["gml"]) && !opens(&["<"])) => Format::Gml,
        _ if dimacs::is_graph(text) || named(&["gr"]) => Format::Dimacs,
        _ if named(&["json", "geojson"]) || opens(&["{", "["]) => Format::Json,
        _ if named(&["graphml", "xml"]) => Format::GraphMl,
        _ if named(&["tntp"]) || first_line.starts_with('<') => Format::Tntp,
        _ if words.len() == 3 && words.iter().all(is_count) => Format::OrLib,
        _ => Format::Csv,
    }
}

/// Which of the formats that are written in JSON this is.
pub(crate) fn json_format(document: &Document) -> Format {
    let has = |names: &[&str]| document.iter().any(|(name, _)| names.contains(&&*name.text));
    match () {
        _ if has(&["vertices", "interval", "times", "scenarios"]) => Format::Json,
        _ if has(&["nodes", "links", "multigraph"]) => Format::NodeLink,
        _ if has(&["features", "geometry", "geometries", "coordinates"]) => Format::GeoJson,
        _ if has(&["durations", "distances", "sources_to_targets"]) => Format::Matrix,
        _ => Format::Json,
    }
}
