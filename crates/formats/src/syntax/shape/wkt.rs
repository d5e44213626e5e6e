//! Well-known text (OGC 06-103r4, section 7), and coordinates in nested lists, which differ from
//! it only in their brackets and commas.

use super::geometry::{Geometry, Position};
use super::lists::{Lists, Result};
use crate::bytes::source::Source;
use crate::limits::MAX_NESTING;
use crate::message::wording::quoted;

/// Each name comes before those that it contains.
const KINDS: [&str; 7] = [
    "GEOMETRYCOLLECTION",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "POINT",
    "LINESTRING",
    "POLYGON",
];

fn kind_in(text: &str) -> Option<&'static str> {
    let text = text.to_ascii_uppercase();
    KINDS.into_iter().find(|kind| text.contains(kind))
}

/// Whether the text starts as a geometry does. It may yet be broken.
pub(super) fn is_geometry(text: &str) -> bool {
    let Some((head, body)) = text.split_once(['(', '[']) else { return false };
    let is_curved = head.to_ascii_uppercase().contains("CURVE") || head.contains("CIRCULARSTRING");
    let starts_list = |c: char| c.is_ascii_digit() || "([-+.".contains(c);
    let is_named = (kind_in(head).is_some() || is_curved) && head.len() < 80;
    (is_named
        && (body.trim_start().starts_with(starts_list)
            || kind_in(head) == Some(KINDS[0])
            || is_curved))
        || head.contains("coordinates")
        || (head.trim().is_empty() && body.trim_start().starts_with(['(', '[']))
}

pub(super) fn read(source: &Source, text: &str) -> Result<Geometry> {
    let mut parser =
        Parser { source, rest: text, geometry: Geometry::default(), has_heights: true };
    let prefix = text.split_once(';').and_then(|(prefix, _)| prefix.split_once('='));
    if let Some((_, code)) = prefix.filter(|(word, _)| word.trim().eq_ignore_ascii_case("SRID")) {
        parser.geometry.srid = code.trim().parse().unwrap_or(0);
    }
    let start = text.find(['(', '[']).unwrap_or(0);
    if kind_in(&text[..start]).is_none() && !text[..start].contains(char::is_uppercase) {
        // A bare list, or an object whose type follows its coordinates.
        let opened = text[start..].chars().take_while(|c| "([ ".contains(*c)).filter(|c| *c != ' ');
        let bare = if opened.count() > 2 { "MULTILINESTRING" } else { "LINESTRING" };
        parser.rest = &text[start..];
        parser.content(kind_in(text).unwrap_or(bare), 0)?;
    } else {
        parser.tagged(0)?;
    }
    Ok(parser.geometry)
}

struct Parser<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    geometry: Geometry,
    /// After the tag M, a third number is a measure along the line.
    has_heights: bool,
}

impl<'a> Parser<'a> {
    fn tagged(&mut self, depth: usize) -> Result<()> {
        let is_object = self.rest.starts_with('{');
        let end = self.rest.find(|c| "([".contains(c) || (!is_object && ",)".contains(c)));
        let (tag, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        let (kind, tag) = (kind_in(tag), tag.trim_end().to_ascii_uppercase());
        let Some(kind) = kind else {
            return Err(format!("{} is no point, line or polygon", quoted(&tag)));
        };
        (self.rest, self.has_heights) = (rest, !tag.ends_with('M') || tag.ends_with("ZM"));
        if tag.ends_with("EMPTY") { Ok(()) } else { self.content(kind, depth) }
    }

    fn content(&mut self, kind: &str, depth: usize) -> Result<()> {
        match kind {
            _ if depth == MAX_NESTING => Err(format!("it nests deeper than the limit of {depth}")),
            "POINT" => self.position().map(|point| self.geometry.add_point(point)),
            "LINESTRING" => self.line().map(|line| self.geometry.add_line(line)),
            "POLYGON" => self.area().map(|area| self.geometry.add_area(area)),
            _ => match kind.strip_prefix("MULTI") {
                Some(part) => self.list(|it| it.content(part, depth + 1)),
                None => self.list(|it| it.tagged(depth + 1)),
            },
        }
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| c.is_whitespace() || "()[],".contains(c));
        let word;
        (word, self.rest) = rest.split_at(end.unwrap_or(rest.len()));
        word
    }

    fn take<const N: usize>(&mut self, marks: [char; N]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(marks).map(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &str) -> String {
        match self.rest {
            "" => "it is cut short".to_owned(),
            rest => format!("expected {what} at {}", quoted(rest)),
        }
    }
}

impl Lists for Parser<'_> {
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if !self.take(['(', '[']) {
            let is_empty = self.word().eq_ignore_ascii_case("EMPTY");
            return if is_empty { Ok(()) } else { Err(self.expected("a list")) };
        }
        while !self.take([')', ']']) {
            item(self)?;
            if !self.take([',']) && !self.rest.starts_with([')', ']']) {
                return Err(self.expected("a comma or a closing bracket"));
            }
        }
        Ok(())
    }

    /// `1 2`, `(1 2)` or `[1, 2]`, with any further numbers.
    fn position(&mut self) -> Result<Position> {
        let (is_bracketed, mut words) = (self.take(['(', '[']), [""; 4]);
        for word in &mut words {
            *word = self.word();
            _ = is_bracketed && self.take([',']);
        }
        if words[1].is_empty() || (is_bracketed && !self.take([')', ']'])) {
            return Err(self.expected("a position of two to four numbers"));
        }
        let number = |word| {
            self.source.parse_number(word).map_err(|cause| format!("{}: {cause}", quoted(word)))
        };
        let height = words[2].parse().ok().filter(|_| self.has_heights);
        Position::new((number(words[0])?, number(words[1])?), height)
    }
}
