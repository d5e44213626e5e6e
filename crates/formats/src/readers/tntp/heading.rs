//! Finds the columns of a TNTP net file: by its heading, or else by the standard order.

use crate::bytes::source::Source;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header, is_same_name};

/// The columns in their standard order, each with its standard name first.
const STANDARD: [&[&str]; 10] = [
    &[
        "init_node",
        "init",
        "tail",
        "tail node",
        "from",
        "from node",
        "source",
        "start node",
        "a node",
    ],
    &["term_node", "term", "head", "head node", "to", "to node", "target", "end node", "b node"],
    &["capacity", "cap"],
    &["length", "distance", "dist", "len"],
    &["free_flow_time", "fftt", "fft", "ftime"],
    &["b"],
    &["power"],
    &["speed", "speed limit"],
    &["toll"],
    &["link_type", "type"],
];

/// The most words in one of those names.
const LONGEST_NAME: usize = 3;

/// The place in the standard order of the column with this name.
fn standard(name: &str) -> Option<usize> {
    STANDARD.iter().position(|names| names.iter().any(|each| is_same_name(each, name)))
}

/// The indices of the two ends and the length. `above` is the text before the first link, and
/// `width` the number of that link's fields.
pub(super) fn columns(
    source: &Source,
    above: &str,
    width: usize,
    options: &ReadOptions,
) -> Result<[usize; 3]> {
    let [from, to] = options.ends.as_ref().map_or(["init_node", "term_node"], |[a, b]| [a, b]);
    let length = options.length.as_deref().unwrap_or("length");
    let mut comments = above.lines().rev().filter_map(|line| Some(line.rsplit_once('~')?.1));
    let heading = comments.find_map(|line| Some((line, names(line, width, length)?)));
    let (line, names) = match heading {
        Some((line, names)) => (Some(source.line_at(source.offset_of(line))), names),
        None => (None, STANDARD.iter().map(|names| names[0].to_owned()).collect()),
    };
    let header = Header { names, noun: "column", file: source.name().to_owned(), line };
    let find = |name: &str, option| {
        locate(&header, name)?.ok_or_else(|| {
            header.error(message!(header.lacks(name), "; ", option, " says which to read"))
        })
    };
    let ends = || flag::ENDS.taking("A,B");
    Ok([find(from, ends())?, find(to, ends())?, find(length, flag::LENGTH.taking("NAME"))?])
}

fn locate(header: &Header, name: &str) -> Result<Option<usize>> {
    if let Some(Column(index)) = header.find(name)?.or(header.find(&without_units(name))?) {
        return Ok(Some(index));
    }
    let Some(wanted) = standard(name) else { return Ok(None) };
    let places: Vec<Option<usize>> = header.names.iter().map(|name| standard(name)).collect();
    let extends = |name: &String| name.to_lowercase().starts_with(STANDARD[wanted][0]);
    let named = places.iter().position(|&place| place == Some(wanted));
    // A name that means nothing here keeps its standard meaning, unless others are out of order.
    let is_in_order = |(index, place): (usize, &Option<usize>)| place.is_none_or(|p| p == index);
    let bearing = if wanted < 2 { 2 } else { places.len() };
    let is_standard = places.iter().take(bearing).enumerate().all(is_in_order);
    Ok(named.or(header.names.iter().position(extends)).or(is_standard.then_some(wanted)))
}

/// The names in a comment, if it is a heading and not prose.
fn names(comment: &str, width: usize, length: &str) -> Option<Vec<String>> {
    let written = comment.trim_end().trim_end_matches(';');
    let bare = without_units(written);
    let between_tabs = |text: &str| -> Vec<String> {
        text.split('\t').map(str::trim).filter(|name| !name.is_empty()).map(Into::into).collect()
    };
    let known = |names: &[String]| names.iter().filter(|name| standard(name).is_some()).count();
    let has_length = |names: &[String]| names.iter().any(|name| is_same_name(name, length));
    let by_words = join_words(&bare);
    let names_each_field =
        |names: &Vec<String>| names.len() == width && (known(names) >= 2 || has_length(names));
    let is_mostly_known =
        |names: &Vec<String>| known(names) >= 3 && 4 * known(names) >= 3 * names.len();
    let whole = Some(between_tabs(written)).filter(|names| has_length(names));
    let mut splits = whole.into_iter().chain([between_tabs(&bare), by_words.clone()]);
    splits.find(names_each_field).or_else(|| {
        // With the count off, an unknown word may be part of a name, and shift all that follow.
        let names = Some(by_words).filter(is_mostly_known)?;
        let sure: Vec<_> = names.into_iter().take_while(|name| standard(name).is_some()).collect();
        (sure.len() >= 2).then_some(sure)
    })
}

/// `Length (ft)` without its unit.
fn without_units(text: &str) -> String {
    let after_unit = |piece| str::split_once(piece, [')', ']']).map_or(piece, |(_, rest)| rest);
    text.split(['(', '[']).map(after_unit).collect::<Vec<_>>().join(" ")
}

/// The words, with those joined that make up a known name, such as `Free Flow Time`.
fn join_words(text: &str) -> Vec<String> {
    let words: Vec<&str> = text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
    let (mut names, mut rest) = (Vec::new(), &words[..]);
    while !rest.is_empty() {
        let mut sizes = (2..=LONGEST_NAME.min(rest.len())).rev();
        let size = sizes.find(|&size| standard(&rest[..size].join(" ")).is_some()).unwrap_or(1);
        names.push(rest[..size].join(" "));
        rest = &rest[size..];
    }
    names
}
