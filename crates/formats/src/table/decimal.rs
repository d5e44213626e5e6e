//! Reads numbers written with a decimal comma or with thousands separators.
//!
//! Most have one reading only. `1,234` and `1.234` have two, and are settled by their neighbours.

use std::borrow::Cow;

use crate::DecimalMark;

/// Separators that only ever stand between thousands.
const SPACERS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

fn symbol(mark: DecimalMark) -> char {
    if mark == DecimalMark::Point { '.' } else { ',' }
}

fn other(mark: DecimalMark) -> DecimalMark {
    if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// How a text reads with a given decimal mark.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Plain,
    /// With the other mark between thousands.
    Grouped,
}

fn reading(text: &str, mark: DecimalMark) -> Option<Reading> {
    let unsigned = text.trim_start_matches(['-', '+', '\u{2212}', '\u{2013}']);
    let mantissa = unsigned.split_once(['e', 'E']).map_or(unsigned, |(mantissa, _)| mantissa);
    let (whole, places) = mantissa.split_once(symbol(mark)).unwrap_or((mantissa, ""));
    if !is_digits(places) {
        return None;
    }
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return (whole.len() + places.len() > 0).then_some(Reading::Plain);
    };
    let mut groups = whole.split(separator);
    let is_first = |g: &str| (1..=3).contains(&g.len()) && is_digits(g) && !g.starts_with('0');
    let is_grouped = mantissa.len() == unsigned.len()
        && groups.next().is_some_and(is_first)
        && groups.all(|group| group.len() == 3 && is_digits(group));
    match separator {
        _ if !is_grouped => None,
        _ if separator == symbol(other(mark)) => Some(Reading::Grouped),
        _ => SPACERS.contains(&separator).then_some(Reading::Plain),
    }
}

/// What the numbers with one reading only show, for each decimal mark.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    uses: [bool; 2],
    groups_thousands: [bool; 2],
}

impl Evidence {
    pub(super) fn observe(&mut self, text: &str) {
        if !text.bytes().any(|byte| matches!(byte, b'.' | b',')) {
            return;
        }
        let (mark, only) = match [DecimalMark::Point, DecimalMark::Comma].map(|m| reading(text, m))
        {
            [Some(only), None] => (DecimalMark::Point, only),
            [None, Some(only)] => (DecimalMark::Comma, only),
            _ => return,
        };
        self.uses[mark as usize] = true;
        self.groups_thousands[mark as usize] |= only == Reading::Grouped;
    }

    pub(super) fn union(self, with: &Self) -> Self {
        let either = |a: [bool; 2], b: [bool; 2]| [a[0] | b[0], a[1] | b[1]];
        Self {
            uses: either(self.uses, with.uses),
            groups_thousands: either(self.groups_thousands, with.groups_thousands),
        }
    }
}

/// How one column's numbers are read.
#[derive(Clone, Copy, Debug)]
pub(super) enum Style {
    /// The user named the mark.
    Given(DecimalMark),
    /// The mark that the table points to, and whether the column is known to group thousands.
    Inferred { mark: Option<DecimalMark>, groups_thousands: bool },
}

impl Style {
    pub(super) fn infer(column: Evidence, table: Evidence, delimiter: u8) -> Self {
        let uses = if column.uses == [false; 2] { table.uses } else { column.uses };
        let mark = match uses {
            [true, false] => Some(DecimalMark::Point),
            [false, true] => Some(DecimalMark::Comma),
            // Spreadsheets write semicolons where the comma is the decimal mark.
            [false, false] if delimiter != b';' => Some(DecimalMark::Point),
            _ => None,
        };
        let groups_thousands = mark.is_some_and(|mark| column.groups_thousands[mark as usize]);
        Self::Inferred { mark, groups_thousands }
    }

    /// The number with a decimal point and no separators. Other text comes back as it is.
    pub(super) fn normalise(self, text: &str) -> Result<Cow<'_, str>, String> {
        if is_digits(text) {
            return Ok(text.into());
        }
        let readings = [DecimalMark::Point, DecimalMark::Comma].map(|mark| reading(text, mark));
        let mark = match (self, readings) {
            (_, [None, None]) => return Ok(text.into()),
            (Self::Given(mark), _) if readings[mark as usize].is_none() => {
                return Err(format!("not a number with a decimal {mark}, as --decimal demands"));
            }
            (Self::Given(mark), _) => mark,
            (_, [None, Some(_)]) => DecimalMark::Comma,
            (_, [Some(_), None] | [Some(Reading::Plain), Some(Reading::Plain)]) => {
                DecimalMark::Point
            }
            (Self::Inferred { mark: Some(mark), groups_thousands }, _)
                if groups_thousands || readings[mark as usize] == Some(Reading::Plain) =>
            {
                mark
            }
            _ => return Err(ambiguous(text)),
        };
        Ok(with_point(text, mark))
    }
}

fn with_point(text: &str, mark: DecimalMark) -> Cow<'_, str> {
    if mark == DecimalMark::Point && text.bytes().all(|b| b.is_ascii_digit() || b == b'.') {
        return text.into();
    }
    let kept = text.chars().filter(|c| *c != symbol(other(mark)) && !SPACERS.contains(c));
    kept.map(|c| if c == ',' { '.' } else { c }).collect()
}

fn ambiguous(text: &str) -> String {
    let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|m| with_point(text, m));
    format!(
        "ambiguous, as the mark may set off decimals or thousands; \
         --decimal point reads it as {point} and --decimal comma as {comma}"
    )
}
