//! Splits delimited text into rows of cells.
//!
//! CSV libraries take a quote after a blank for text, and let a quote that never closes swallow
//! the rest of the file. Both are common in files typed by hand.

use std::borrow::Cow;

/// The delimiter that stands for any run of blanks and tabs.
pub(super) const BLANKS: u8 = b' ';

/// The most cells in a row: as many as the widest spreadsheet has.
const MAX_CELLS: usize = 16_384;

#[derive(Debug)]
pub(super) struct RawRow<'a> {
    pub(super) at: usize,
    pub(super) line: usize,
    /// Trimmed and unquoted.
    pub(super) cells: Result<Vec<Cow<'a, str>>, String>,
}

/// Yields the rows that are not empty. After a broken cell it goes on at the next line.
#[derive(Clone, Debug)]
pub(super) struct Splitter<'a> {
    pub(super) text: &'a str,
    pub(super) delimiter: u8,
    pub(super) at: usize,
    pub(super) line: usize,
}

impl<'a> Splitter<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.delimiter || byte == b'\n' || (self.delimiter == BLANKS && byte == b'\t')
    }

    fn skip_blanks(&mut self) {
        while self.peek() == Some(b' ') || (self.peek() == Some(b'\t') && self.delimiter != b'\t') {
            self.at += 1;
        }
    }

    fn row(&mut self) -> Result<Vec<Cow<'a, str>>, String> {
        let mut cells = Vec::with_capacity(8);
        while cells.len() < MAX_CELLS {
            self.skip_blanks();
            cells.push(if self.peek() == Some(b'"') { self.quoted()? } else { self.bare().into() });
            let end = self.peek();
            self.at += usize::from(end.is_some());
            if matches!(end, None | Some(b'\n')) {
                return Ok(cells);
            }
        }
        Err(format!("the row has more cells than the limit of {MAX_CELLS}"))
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
            if !self.text[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        self.at = end + 1;
        if self.delimiter != BLANKS {
            self.skip_blanks();
        }
        if self.peek().is_some_and(|byte| !self.ends_cell(byte)) {
            self.at = start;
            return Err("a quotation mark is not closed at the end of its cell".to_owned());
        }
        let content = self.text[start..end].trim();
        Ok(if content.contains('"') {
            content.replace("\"\"", "\"").into()
        } else {
            content.into()
        })
    }
}

impl<'a> Iterator for Splitter<'a> {
    type Item = RawRow<'a>;

    fn next(&mut self) -> Option<RawRow<'a>> {
        while self.at < self.text.len() {
            let (at, line, cells) = (self.at, self.line, self.row());
            if cells.is_err() {
                let rest = &self.text[self.at..];
                self.at += rest.find('\n').map_or(rest.len(), |end| end + 1);
            }
            self.line += self.text[at..self.at].bytes().filter(|&byte| byte == b'\n').count();
            if !cells.as_deref().is_ok_and(is_blank) {
                return Some(RawRow { at, line, cells });
            }
        }
        None
    }
}

/// Whether a row is empty, or is a comment or a code fence on a line of its own.
fn is_blank(cells: &[Cow<str>]) -> bool {
    matches!(cells, [only] if only.starts_with('#') || only.starts_with("```"))
        || cells.iter().all(|cell| cell.is_empty())
}
