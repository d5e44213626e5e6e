//! The user's own ids and columns in a file of points.

use std::collections::HashSet;
use std::sync::Arc;

use equiloc_exact::Rational;
use equiloc_solve::Attribute;

use crate::limits::{MAX_ID_BYTES, MAX_OWN_COLUMNS};
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header, is_same_name};
use crate::syntax::record::Record;
use crate::syntax::shape::GEOMETRY_NAMES;
use crate::values::missing::{is_missing, is_missing_id};
use crate::weights::VertexColumns;

/// The last words of a column's name that mark it as one of ids, as in `plot_id` or `Site Code`.
const ID_WORDS: &[&str] = &["id", "code", "ref", "key", "no", "nr", "uuid", "guid"];
/// Such names in one word, as GIS programs and censuses have them.
const ID_NAMES: &[&str] = &["fid", "gid", "oid", "objectid", "osmid", "geoid", "index"];
/// A longer run of digits is a code.
const LONGEST_NUMBER: usize = 24;

/// The id of a row, if it has one, and the columns in which it has a value.
pub(super) type OwnRow = (Option<String>, Vec<(Arc<str>, Attribute)>);

#[derive(Default)]
pub(super) struct OwnColumns {
    columns: Vec<OwnColumn>,
    rows: usize,
    /// The column that an option names as that of the ids.
    named: Option<usize>,
}

struct OwnColumn {
    column: Column,
    name: Arc<str>,
    is_weight: bool,
    /// Each cell that is not empty, after its row: its text, and its number if it is one.
    cells: Vec<(usize, String, Option<Rational>)>,
}

impl OwnColumns {
    /// All columns of a file but those that give the `place` of its points.
    pub(super) fn new(
        header: &Header,
        place: &[Column],
        options: &ReadOptions,
        notices: &mut Vec<Message>,
    ) -> Self {
        let mut seen = HashSet::new();
        let mut is_own = |&column: &Column| {
            let name = header.name(column);
            let is_shape = GEOMETRY_NAMES.iter().any(|shape| is_same_name(name, shape));
            !name.is_empty() && !is_shape && !place.contains(&column) && seen.insert(name)
        };
        let weights = VertexColumns::names(options);
        let own = |column| {
            let name = header.name(column);
            let is_weight = weights.iter().any(|weight| is_same_name(name, weight));
            OwnColumn { column, name: name.into(), is_weight, cells: Vec::new() }
        };
        let mut columns: Vec<_> = header.columns().filter(|it| is_own(it)).map(own).collect();
        if columns.len() > MAX_OWN_COLUMNS {
            let (file, count) = (&header.file, columns.len());
            notices.push(
                format!("{file}: kept the first {MAX_OWN_COLUMNS} of {count} columns").into(),
            );
            columns.truncate(MAX_OWN_COLUMNS);
        }
        let named = options.point_id.iter().find_map(|name| header.get(name));
        let named = columns.iter().position(|own| Some(own.column) == named);
        Self { columns, rows: 0, named }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// For a column that turns out to give the places.
    pub(super) fn leave_out(&mut self, column: Column) {
        let named = self.named.map(|index| self.columns[index].column);
        self.columns.retain(|own| own.column != column);
        self.named = self.columns.iter().position(|own| Some(own.column) == named);
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    /// Gives the number of the new row.
    pub(super) fn push(&mut self, record: &impl Record) -> usize {
        for OwnColumn { column, cells, .. } in &mut self.columns {
            let text = record.get_own(*column).unwrap_or_default().trim();
            if !is_missing_id(text) {
                let is_number = !record.is_string(*column) && is_plain_number(text);
                let number = is_number.then(|| record.parse(*column).ok()).flatten();
                cells.push((self.rows, text.to_owned(), number));
            }
        }
        self.rows += 1;
        self.rows - 1
    }

    /// The rows, and a note if the ids were a guess. Where rows name vertices, they have ids already,
    /// and so `may_guess` is false.
    pub(super) fn finish(self, file: &str, may_guess: bool) -> (Vec<OwnRow>, Option<Message>) {
        let mut rows: Vec<OwnRow> = vec![Default::default(); self.rows];
        let by_name = self.named.or_else(|| self.ids_by_name());
        let by_name = by_name.or(self.position("name").filter(|_| may_guess));
        let guess = (by_name.is_none() && may_guess).then(|| self.ids_by_content()).flatten();
        let notice = guess.map(|index| {
            let name = quoted(&self.columns[index].name);
            let notice = format!("{file}: took the ids of the points from the column {name}; ");
            message!(notice, flag::POINT_ID.taking("NAME"), " names another")
        });
        for (index, own) in self.columns.into_iter().enumerate() {
            let is_numeric = own.is_numeric();
            for (row, text, number) in own.cells {
                if by_name.or(guess) == Some(index) && text.len() <= MAX_ID_BYTES {
                    rows[row].0 = Some(text.clone());
                }
                let value = if is_numeric {
                    number.map(Attribute::Number)
                } else {
                    Some(Attribute::Text(text))
                };
                rows[row].1.extend(value.map(|value| (own.name.clone(), value)));
            }
        }
        (rows, notice)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|own| is_same_name(&own.name, name))
    }

    /// `id`, or else a column that is named like one of ids and tells all rows apart.
    fn ids_by_name(&self) -> Option<usize> {
        let is_like_id = |own: &OwnColumn| is_named_like_id(&own.name) && own.is_key(self.rows);
        self.position("id").or_else(|| self.columns.iter().position(is_like_id))
    }

    /// The first column of text that tells all rows apart, or else the very first if it does so by
    /// whole numbers.
    fn ids_by_content(&self) -> Option<usize> {
        let is_whole = |own: &OwnColumn| {
            own.cells.iter().all(|cell| cell.2.as_ref().is_some_and(Rational::is_integer))
        };
        let first = self.columns.first().filter(|own| own.column == Column(0) && !own.is_weight);
        let of_text =
            self.columns.iter().position(|own| !own.is_numeric() && own.is_key(self.rows));
        of_text.or(first.filter(|own| is_whole(own) && own.is_key(self.rows)).map(|_| 0))
    }
}

impl OwnColumn {
    fn is_numeric(&self) -> bool {
        self.cells.iter().all(|(_, text, number)| number.is_some() || is_missing(text))
    }

    fn is_key(&self, rows: usize) -> bool {
        let mut seen = HashSet::new();
        self.cells.len() == rows && self.cells.iter().all(|(_, text, _)| seen.insert(text))
    }
}

/// `plot_id`, `plotID`, `ID_PLOT` and `GEOID20` are, and `paid` is not.
fn is_named_like_id(name: &str) -> bool {
    let name = name.trim_end_matches(|c: char| !c.is_alphabetic());
    let is_one_of = |word: &str, list: &[&str]| list.iter().any(|it| word.eq_ignore_ascii_case(it));
    let mut words = name.split(|c: char| !c.is_alphanumeric());
    is_one_of(name, ID_NAMES)
        || name.ends_with("Id")
        || name.ends_with("ID")
        || words.clone().next().is_some_and(|first| first.eq_ignore_ascii_case("id"))
        || words.next_back().is_some_and(|last| is_one_of(last, ID_WORDS))
}

/// Zeros in front make a code, such as a postcode. An exponent must be short.
fn is_plain_number(text: &str) -> bool {
    let (figures, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "+0"));
    let digits = figures.strip_prefix('-').unwrap_or(figures).as_bytes();
    text.len() <= LONGEST_NUMBER
        && exponent.starts_with(['+', '-'])
        && exponent.len() <= 3
        && matches!(digits, [b'0'] | [b'0', b'.' | b',', ..] | [b'1'..=b'9', ..])
        && digits.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','))
}
