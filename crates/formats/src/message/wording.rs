//! Pieces of messages.

use std::fmt::Display;

use equiloc_solve::{Instance, Point, Vertex};

/// Texts are cut to this many characters in messages, and longer ones get no suggestion.
const LONGEST_SHOWN: usize = 60;

/// The message for an id that the instance lacks, with the nearest that it has.
pub fn no_such_vertex(instance: &Instance, id: &str) -> String {
    no_such_place(instance.vertices(), instance.points(), id)
}

pub(crate) fn no_such_place(vertices: &[Vertex], points: &[Point], id: &str) -> String {
    let noun = if points.is_empty() { "vertex" } else { "vertex or point" };
    let ids =
        points.iter().map(|point| &*point.id).chain(vertices.iter().map(|vertex| &*vertex.id));
    format!("there is no {noun} {}{}", quoted(id), suggestion(id, ids))
}

/// The candidate that `name` most likely misspells, if any is close. Case is ignored, and the
/// first of equally close candidates wins.
pub(crate) fn nearest_name<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let name = name.trim().to_lowercase();
    let size = name.chars().count();
    if size == 0 || size > LONGEST_SHOWN {
        return None;
    }
    let allowed = (size + 1) / 3;
    let distance = |candidate: &str| {
        let candidate = candidate.trim().to_lowercase();
        let other = candidate.chars().count();
        let edits =
            (size.abs_diff(other) <= allowed).then(|| strsim::osa_distance(&name, &candidate));
        let extends = candidate.starts_with(&name) || name.starts_with(&candidate);
        edits
            .filter(|&edits| edits <= allowed)
            .or((extends && size.min(other) >= 3).then_some(size))
    };
    let scored = candidates.into_iter().filter_map(|each| Some((distance(each)?, each)));
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// `; did you mean "x"?`, or nothing.
pub(crate) fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest_name(name, candidates)
        .map_or_else(String::new, |nearest| format!("; did you mean {}?", quoted(nearest)))
}

/// A user's text in quotes, cut short and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_SHOWN) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The first few names, quoted and separated by commas.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 16;
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(SHOWN).map(quoted).collect();
    match (shown.is_empty(), names.next()) {
        (true, _) => "none".to_owned(),
        (false, None) => shown.join(", "),
        (false, Some(_)) => shown.join(", ") + ", …",
    }
}

/// `1 edge`, `2 edges`, `3 vertices`.
pub(crate) fn counted(count: usize, noun: &str) -> impl Display {
    if count == 1 { format!("1 {noun}") } else { format!("{count} {}", plural(noun)) }
}

pub(crate) fn plural(noun: &str) -> String {
    match noun {
        "vertex" => "vertices".to_owned(),
        "property" => "properties".to_owned(),
        _ => format!("{noun}s"),
    }
}
