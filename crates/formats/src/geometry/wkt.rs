//! Geometry in a cell or an attribute: well-known text, or a list of pairs.

use super::surface::Point;
use crate::bytes::source::Source;

/// The points of a line, ends included. Other geometry has none.
pub(crate) fn line(source: &Source, text: &str) -> Option<Vec<Point>> {
    let points = match (text.find('['), text.rfind(']')) {
        (Some(start), Some(end)) => points(source, text.get(start..end)?.split(']'))?,
        _ => points(source, body(text, "LINESTRING")?.split(','))?,
    };
    (points.len() >= 2).then_some(points)
}

pub(crate) fn point(source: &Source, text: &str) -> Option<Point> {
    let [only] = points(source, body(text, "POINT")?.split(','))?.try_into().ok()?;
    Some(only)
}

fn body<'a>(text: &'a str, kind: &str) -> Option<&'a str> {
    let (head, body) = text.split_once('(')?;
    head.to_ascii_uppercase().contains(kind).then_some(body)
}

fn points<'a>(source: &Source, texts: impl Iterator<Item = &'a str>) -> Option<Vec<Point>> {
    let mut points = Vec::new();
    for text in texts {
        let is_gap = |c: char| c.is_whitespace() || "()[,".contains(c);
        let mut numbers = text.split(is_gap).filter(|word| !word.is_empty());
        if let Some(x) = numbers.next() {
            points.push((source.parse_number(x).ok()?, source.parse_number(numbers.next()?).ok()?));
        }
    }
    Some(points)
}
