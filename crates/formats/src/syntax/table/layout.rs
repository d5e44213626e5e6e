//! Finds a table's delimiter, header and way of quoting.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashSet;

use super::split::{BLANKS, Dialect, RawRow, Splitter, filled_width};
use crate::syntax::header::is_same_name;
use crate::values::number;

/// The header is looked for among this many rows.
const HEADER_ROWS: usize = 50;

/// A title is held against the widest of so many rows.
const ROWS_BELOW_TITLE: usize = 3;

const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', BLANKS];

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) names: Vec<String>,
    pub(super) line: usize,
    pub(super) rows_above: usize,
    /// Each row starts with a cell that the header does not name. It has the empty name here.
    pub(super) has_row_names: bool,
    pub(super) dialect: Dialect,
    /// The offset and line just after the header.
    pub(super) body: (usize, usize),
}

impl Layout {
    pub(super) fn find(text: &str, expected: &[&str]) -> Option<Self> {
        let (mut layout, is_quoted) = find_header(text, expected)?;
        if text.contains("\\\"") {
            let standard = layout.irregularity(text);
            layout.dialect.escapes_quotes = true;
            layout.dialect.escapes_quotes = layout.irregularity(text) < standard;
        }
        // A header of one name does not show the delimiter.
        let own = layout.dialect.delimiter;
        let is_lone = layout.names.len() == 1;
        for delimiter in DELIMITERS.into_iter().filter(|&each| each == own || is_lone) {
            layout.dialect.delimiter = delimiter;
            if layout.finds_row_names(text, is_quoted) {
                layout.names.insert(0, String::new());
                return Some(Self { has_row_names: true, ..layout });
            }
        }
        layout.dialect.delimiter = own;
        Some(layout)
    }

    pub(super) fn rows<'a>(&self, text: &'a str) -> Splitter<'a> {
        Splitter { text, dialect: self.dialect, at: self.body.0, line: self.body.1 }
    }

    /// How many rows are broken, how many are too narrow or too wide, and how many are wider
    /// by one, as row names would make them.
    fn irregularity(&self, text: &str) -> [usize; 3] {
        let mut counts = [0; 3];
        for row in self.rows(text).filter(|row| !row.is_marked) {
            match row.cells.map(|cells| cells.len().checked_sub(self.names.len())) {
                Err(_) => counts[0] += 1,
                Ok(None | Some(2..)) => counts[1] += 1,
                Ok(Some(spare)) => counts[2] += spare,
            }
        }
        counts
    }

    /// R's `write.table` names every column but the first. It quotes the header and the row
    /// names, or else they are rising numbers; between commas, those could be a decimal comma's
    /// doing.
    fn finds_row_names(&self, text: &str, is_header_quoted: bool) -> bool {
        let (mut are_quoted, mut are_rising) = (is_header_quoted, self.dialect.delimiter != b',');
        let (mut seen, mut last, mut is_last_filled) = (HashSet::new(), 0, false);
        let mut rows = self.rows(text);
        while let Some(RawRow { at, cells, .. }) = rows.find(|row| !row.is_marked) {
            let Some(cells) = cells.ok().filter(|cells| cells.len() == self.names.len() + 1) else {
                return false;
            };
            let number = cells[0].parse::<u64>().unwrap_or(0);
            are_rising &= number > std::mem::replace(&mut last, number);
            are_quoted &= text[at..].starts_with('"') && seen.insert(cells[0].clone());
            is_last_filled |=
                filled_width(&cells) == cells.len() || text[..rows.at].trim_end().ends_with('"');
        }
        is_last_filled && (are_quoted || are_rising)
    }
}

/// Tries each delimiter on the first rows, and takes the earliest row that looks most like a
/// header. Also says whether that starts with a quotation mark.
fn find_header(text: &str, expected: &[&str]) -> Option<(Layout, bool)> {
    let mut best = None;
    for delimiter in DELIMITERS {
        let dialect = Dialect { delimiter, escapes_quotes: false };
        let mut rest = Splitter { text, dialect, at: 0, line: 1 };
        for rows_above in 0..HEADER_ROWS {
            let Some(RawRow { at, line, cells, is_marked, .. }) = rest.next() else { break };
            let Ok(mut cells) = cells else { continue };
            let is_title = expected.is_empty() && is_title(&cells, rest.clone());
            cells.truncate(filled_width(&cells));
            if delimiter == BLANKS && cells.len() > 1 && ["#", "%", "~"].contains(&&*cells[0]) {
                cells.remove(0);
            }
            let is_there = |name: &&&str| cells.iter().any(|cell| is_same_name(cell, name));
            let known = expected.iter().filter(is_there).count();
            let is_split = cells.len() > 1;
            // Any title splits at its blanks, and may well have the words "from" and "to".
            let is_delimited = is_split && delimiter != BLANKS;
            let width = if known > 0 { cells.len() } else { 0 };
            let look = (known > 0 && is_delimited, known, is_delimited, is_split, !is_title);
            let rank = (look, known > 0 && !is_marked, width, Reverse(line));
            if best.as_ref().is_none_or(|(highest, _)| rank > *highest) {
                let names = cells.into_iter().map(Cow::into_owned).collect();
                let body = (rest.at, rest.line);
                let layout =
                    Layout { names, line, rows_above, has_row_names: false, dialect, body };
                best = Some((rank, (layout, text[at..].starts_with('"'))));
            }
        }
    }
    best.map(|(_, found)| found)
}

/// Whether a row stands above the header of a pivot table: it has a caption or two above a wider row,
/// or one caption above every column.
fn is_title(cells: &[Cow<str>], rest: Splitter) -> bool {
    let next = rest.take(ROWS_BELOW_TITLE).filter_map(|row| row.cells.ok());
    let Some(below) = next.min_by_key(|cells| Reverse(filled_width(cells))) else { return false };
    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    let is_padded = cells.len() >= filled_width(&below);
    let has_numbers = below.iter().any(|cell| number::parse(cell).is_ok());
    let is_narrow = filled <= 2 && filled_width(cells) < filled_width(&below);
    let is_repeated =
        cells.len() > 2 && cells[0].is_empty() && cells[2..].iter().all(|cell| *cell == cells[1]);
    is_repeated || (is_narrow && (is_padded || !has_numbers))
}
