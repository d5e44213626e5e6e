//! Reads numbers written with a decimal comma or with thousands separators.
//!
//! Most have one reading only. `1,234` and `1.234` have two, and are settled by their column, or
//! else by the other columns that are read. A column that is not read can only raise doubt.

use std::borrow::Cow;

use crate::message::{Message, message};
use crate::options::{DecimalMark, flag};
use crate::values::number::is_digits;

/// Separators that only ever stand between thousands.
const SPACERS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

fn symbol(mark: DecimalMark) -> char {
    if mark == DecimalMark::Point { '.' } else { ',' }
}

fn other(mark: DecimalMark) -> DecimalMark {
    if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point }
}

/// How a text reads with a given decimal mark.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Plain,
    /// With the other mark between thousands.
    Grouped,
}

/// With a decimal point, and with a decimal comma.
fn readings(text: &str) -> [Option<Reading>; 2] {
    // A matrix may have very many numbers, nearly all of this kind.
    let point = leading_digits(text);
    if let Some(places) = text[point..].strip_prefix('.')
        && !places.is_empty()
        && is_digits(places)
    {
        let may_group = places.len() == 3 && (1..=3).contains(&point) && !text.starts_with('0');
        return [Some(Reading::Plain), may_group.then_some(Reading::Grouped)];
    }
    [DecimalMark::Point, DecimalMark::Comma].map(|mark| reading(text, mark))
}

fn leading_digits(text: &str) -> usize {
    text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len())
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
    /// A number with two readings ends in 0, as `1.200` does.
    pads: bool,
    /// The most digits in a number without a mark.
    widest_whole: usize,
}

impl Evidence {
    pub(super) fn observe(&mut self, text: &str) {
        match text.as_bytes()[leading_digits(text)..] {
            [] => return self.widest_whole = self.widest_whole.max(text.len()),
            // No number with a mark has a letter before it.
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return,
            ref rest if !rest.iter().any(|byte| matches!(byte, b'.' | b',')) => return,
            _ => {}
        }
        let (mark, only) = match readings(text) {
            [Some(only), None] => (DecimalMark::Point, only),
            [None, Some(only)] => (DecimalMark::Comma, only),
            [Some(_), Some(_)] => return self.pads |= text.ends_with('0'),
            [None, None] => return,
        };
        self.uses[mark as usize] = true;
        self.groups_thousands[mark as usize] |= only == Reading::Grouped;
    }

    pub(super) fn union(self, with: &Self) -> Self {
        let either = |a: [bool; 2], b: [bool; 2]| [a[0] | b[0], a[1] | b[1]];
        Self {
            uses: either(self.uses, with.uses),
            groups_thousands: either(self.groups_thousands, with.groups_thousands),
            ..self
        }
    }

    /// A program that writes 1.2 as `1.200` would not write 500 as `500`.
    /// Lengths typed by hand may mix `1.250` and `4`, so small whole numbers hint at nothing.
    fn hints_at_thousands(self, delimiter: u8) -> bool {
        self.pads && (self.widest_whole == 3 || (self.widest_whole == 2 && delimiter != b','))
    }
}

/// How one column's numbers are read.
#[derive(Clone, Copy, Debug)]
pub(super) enum Style {
    /// The user named the mark.
    Given(DecimalMark),
    /// The mark that the evidence points to, and whether the column is known to group thousands.
    Inferred { mark: Option<DecimalMark>, groups_thousands: bool },
}

impl Style {
    /// `peers` are the columns that are read as numbers, and `table` is all columns.
    pub(super) fn infer(column: Evidence, peers: Evidence, table: Evidence, delimiter: u8) -> Self {
        let only = |uses: [bool; 2]| match uses {
            [true, false] => Some(DecimalMark::Point),
            [false, true] => Some(DecimalMark::Comma),
            _ => None,
        };
        let uses_comma = |evidence: Evidence| evidence.uses[DecimalMark::Comma as usize];
        let mark = match delimiter {
            _ if column.uses != [false; 2] => only(column.uses),
            _ if column.hints_at_thousands(delimiter) => None,
            b',' if !uses_comma(peers) => Some(DecimalMark::Point),
            _ if peers.uses != [false; 2] => only(peers.uses),
            // Spreadsheets write semicolons where the comma is the decimal mark.
            _ => (delimiter != b';' && !uses_comma(table)).then_some(DecimalMark::Point),
        };
        let groups_thousands = mark.is_some_and(|mark| column.groups_thousands[mark as usize]);
        Self::Inferred { mark, groups_thousands }
    }

    /// Whether digits with at most one point are read as they stand.
    pub(super) fn is_point(self) -> bool {
        matches!(
            self,
            Self::Given(DecimalMark::Point) | Self::Inferred { mark: Some(DecimalMark::Point), .. }
        )
    }

    /// The number with a decimal point and no separators. Other text comes back as it is.
    pub(super) fn normalise(self, text: &str) -> Result<Cow<'_, str>, Message> {
        if is_digits(text) {
            return Ok(text.into());
        }
        let readings = readings(text);
        let mark = match (self, readings) {
            (_, [None, None]) => return Ok(text.into()),
            (Self::Given(mark), _) if readings[mark as usize].is_none() => {
                return Err(message!(
                    format!("not a number with a decimal {mark}, as "),
                    flag::DECIMAL,
                    " demands"
                ));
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

fn ambiguous(text: &str) -> Message {
    let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|m| with_point(text, m));
    message!(
        "ambiguous, as the mark may set off decimals or thousands; ",
        flag::DECIMAL.set_to(DecimalMark::Point),
        format!(" reads it as {point} and "),
        flag::DECIMAL.set_to(DecimalMark::Comma),
        format!(" as {comma}")
    )
}
