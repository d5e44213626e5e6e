//! Sites for a spreadsheet.

use super::rows::{Cell, Sites};
use crate::decimal;
use crate::visible::visible;

impl Sites {
    /// A header and the rows, with `digits` places in each number. Text is quoted, and follows an
    /// apostrophe where a spreadsheet would take it for a formula. Control characters other than
    /// tabs and line feeds are written as their escapes.
    pub fn to_csv(&self, digits: u32) -> String {
        let line = |cells: Vec<String>| cells.join(",") + "\n";
        let header = self.rows.first().map(|row| row.cells.iter().map(|c| c.0.into()).collect());
        let rows =
            self.rows.iter().map(|row| row.cells.iter().map(|c| cell(&c.1, digits)).collect());
        header.into_iter().chain(rows).map(line).collect()
    }
}

fn cell(cell: &Cell, digits: u32) -> String {
    match cell {
        Cell::Empty => String::new(),
        Cell::Count(count) => count.to_string(),
        Cell::Flag(flag) => flag.to_string(),
        Cell::Number(value) => decimal::visible(value, digits),
        Cell::Coordinate(value) => format!("{value:?}"),
        Cell::Text(text) => {
            format!("\"{}\"", defused(&visible(text, &['\t', '\n'])).replace('"', "\"\""))
        }
    }
}

/// A spreadsheet may be set to split at semicolons, tabs or line ends whatever the quotes say, so a
/// formula can start after each of those too. An id such as -5 is only a number.
fn defused(text: &str) -> String {
    if text.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit())) {
        return text.to_owned();
    }
    let defuse = |part: &str| {
        let start =
            part.trim_start_matches(|c: char| c.is_whitespace() || c.is_control() || c == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    text.split_inclusive([';', '\t', '\n']).map(defuse).collect()
}
