//! Splits delimited text into rows of cells.
//!
//! CSV libraries take a quote after a blank for text, and let a quote that never closes swallow
//! the rest of the file. Both are common in files typed by hand.

use std::borrow::Cow;

/// The delimiter that stands for any run of blanks and tabs.
pub(super) const BLANKS: u8 = b' ';

/// The most cells in a row: as many as the widest spreadsheet has.
const MAX_CELLS: usize = 16_384;

/// What a comment starts with.
const MARKS: [&str; 3] = ["#", "%", "//"];

/// The text after the mark of a comment, if it starts with one.
pub(super) fn unmarked(text: &str) -> Option<&str> {
    MARKS.iter().find(|mark| text.starts_with(**mark)).map(|mark| text.trim_start_matches(mark))
}

/// Whether a blank follows the mark of a comment, as it seldom does in an id.
pub(super) fn is_prose(text: &str) -> bool {
    unmarked(text).is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\t']))
}

/// The number of cells up to the last that is not empty.
pub(super) fn filled_width(cells: &[Cow<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    pub(super) delimiter: u8,
    /// A quotation mark within a cell is `\"`, as R's `write.table` has it, and not `""`.
    pub(super) escapes_quotes: bool,
}

#[derive(Debug)]
pub(super) struct RawRow<'a> {
    pub(super) at: usize,
    pub(super) line: usize,
    /// It starts as a comment does, outside quotation marks.
    pub(super) is_marked: bool,
    /// Trimmed and unquoted.
    pub(super) cells: Result<Vec<Cow<'a, str>>, String>,
}

/// Yields the rows that are not empty. After a broken cell it goes on at the next line.
#[derive(Clone, Debug)]
pub(super) struct Splitter<'a> {
    pub(super) text: &'a str,
    pub(super) dialect: Dialect,
    pub(super) at: usize,
    pub(super) line: usize,
}

impl<'a> Splitter<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.dialect.delimiter
            || byte == b'\n'
            || (self.dialect.delimiter == BLANKS && byte == b'\t')
    }

    fn skip_blanks(&mut self) {
        while self.peek() == Some(b' ')
            || (self.peek() == Some(b'\t') && self.dialect.delimiter != b'\t')
        {
            self.at += 1;
        }
    }

    fn row(&mut self) -> Result<Vec<Cow<'a, str>>, String> {
        let mut cells = Vec::with_capacity(8);
        while cells.len() < MAX_CELLS {
            self.skip_blanks();
            match self.peek() {
                Some(b'"') => cells.push(self.quoted()?),
                None | Some(b'\n') if self.dialect.delimiter == BLANKS => {}
                _ => cells.push(self.bare().into()),
            }
            let end = self.peek();
            self.at += usize::from(end.is_some());
            if matches!(end, None | Some(b'\n')) {
                return Ok(cells);
            }
        }
        Err(format!("the row has more cells than the limit of {MAX_CELLS}"))
    }

    /// Takes the next row into `cells` if it is of the usual kind: as wide as that, and in ASCII with
    /// no blank, quotation mark or comment. [`Self::next`] gives the same, in five times as long.
    #[inline(always)]
    pub(super) fn usual_row(&mut self, cells: &mut [Cow<'a, str>]) -> bool {
        let (bytes, delimiter) = (self.text.as_bytes(), self.dialect.delimiter);
        if delimiter == BLANKS || !bytes.get(self.at).is_some_and(u8::is_ascii_alphanumeric) {
            return false;
        }
        let (width, mut start) = (cells.len(), self.at);
        for (count, cell) in (1..).zip(cells) {
            let follows = if count == width { b'\n' } else { delimiter };
            match next_special(bytes, start, delimiter) {
                Some(end) if bytes[end] == follows => {
                    (*cell, start) = (self.text[start..end].into(), end + 1);
                }
                _ => return false,
            }
        }
        (self.at, self.line) = (start, self.line + 1);
        true
    }

    fn bare(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let size = rest.bytes().position(|byte| self.ends_cell(byte)).unwrap_or(rest.len());
        self.at += size;
        rest[..size].trim()
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>, String> {
        let start = self.at + 1;
        let mut end = start;
        loop {
            end += self.text[end..].find('"').ok_or("a quotation mark is never closed")?;
            match self.dialect.escapes_quotes {
                true if self.text[..end].ends_with('\\') => end += 1,
                false if self.text[end + 1..].starts_with('"') => end += 2,
                _ => break,
            }
        }
        self.at = end + 1;
        if self.dialect.delimiter != BLANKS {
            self.skip_blanks();
        }
        if self.peek().is_some_and(|byte| !self.ends_cell(byte)) {
            self.at = start;
            return Err("a quotation mark is not closed at the end of its cell".to_owned());
        }
        let content = self.text[start..end].trim();
        Ok(if content.contains('"') {
            content.replace(if self.dialect.escapes_quotes { "\\\"" } else { "\"\"" }, "\"").into()
        } else {
            content.into()
        })
    }
}

impl<'a> Iterator for Splitter<'a> {
    type Item = RawRow<'a>;

    fn next(&mut self) -> Option<RawRow<'a>> {
        while self.at < self.text.len() {
            let (at, line) = (self.at, self.line);
            self.skip_blanks();
            let is_marked = unmarked(&self.text[self.at..]).is_some();
            let cells = self.row();
            if cells.is_err() {
                // A comment ends with its line, whatever quotation marks it has.
                self.at = if is_marked { at } else { self.at };
                let rest = &self.text[self.at..];
                self.at += rest.find('\n').map_or(rest.len(), |end| end + 1);
            }
            self.line += self.text[at..self.at].bytes().filter(|&byte| byte == b'\n').count();
            if !cells.as_deref().is_ok_and(is_blank) {
                return Some(RawRow { at, line, is_marked, cells });
            }
        }
        None
    }
}

/// The first byte from `start` on that is the delimiter, below `#` or beyond ASCII. It looks at eight
/// bytes at a time, and gives up near the end. A borrow can only flag bytes after a true one.
#[inline(always)]
fn next_special(bytes: &[u8], mut start: usize, delimiter: u8) -> Option<usize> {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    loop {
        let word = u64::from_le_bytes(*bytes.get(start..)?.first_chunk()?);
        let others = word ^ each(delimiter);
        let flags = word | word.wrapping_sub(each(b'#')) | others.wrapping_sub(each(1)) & !others;
        match flags & each(0x80) {
            0 => start += 8,
            found => return Some(start + found.trailing_zeros() as usize / 8),
        }
    }
}

/// Whether a row is empty, or is a comment or a code fence on a line of its own, which a
/// spreadsheet pads with empty cells.
fn is_blank(cells: &[Cow<str>]) -> bool {
    matches!(cells, [only] if only.starts_with('#') || only.starts_with("```"))
        || (cells.first().is_some_and(|first| first.starts_with("# ")) && filled_width(cells) == 1)
        || cells.iter().all(|cell| cell.is_empty())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_usual_row_is_split_as_any_other(
            text in "([a1]{0,11}[,\t\n]|[a1]{3}\n|[ \"#!é\u{a0}+-]){0,40}",
            delimiter in prop::sample::select(b",\t ".to_vec()),
        ) {
            let dialect = Dialect { delimiter, escapes_quotes: false };
            let mut rows = Splitter { text: &text, dialect, at: 0, line: 1 };
            while let (mut quick, Some(row)) = (rows.clone(), rows.next()) {
                let mut cells = vec![Cow::default(); 2];
                if quick.usual_row(&mut cells) {
                    prop_assert_eq!((row.cells, row.is_marked), (Ok(cells), false));
                    prop_assert_eq!((quick.at, quick.line), (rows.at, rows.line));
                }
            }
        }
    }
}
