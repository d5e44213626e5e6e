//! Finds the column of a vertex table that holds the network's ids.
//!
//! A *reading* pairs a column with one way of naming the network's vertices. Its values are the
//! evidence, and its name settles what they leave open. Two readings that remain are refused.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::columns::role::names_row_numbers;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::flag;
use crate::syntax::header::{Column, is_same_name};
use crate::syntax::table::Table;
use crate::values::id_index::Ids;
use crate::values::number;

/// The names that say that a column holds vertex ids, the most usual first.
pub(crate) const IDS: &[&str] = &["id", "vertex", "node", "vertex_id", "node_id", "osmid"];

/// How the names of other columns of ids tend to end.
const ENDINGS: &[&str] = &[
    "id", "code", "key", "name", "label", "zone", "taz", "node", "station", "stop", "junction",
    "town", "city", "village", "place", "site", "location", "district", "region", "county",
    "tract",
];

/// What a column's name says about it, the least promising first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    RowNumbers,
    Other,
    SomeId,
    VertexId,
}

impl Name {
    fn of(name: &str) -> Self {
        let is_among = |names: &[&str]| names.iter().any(|each| is_same_name(each, name));
        match name.to_lowercase() {
            _ if is_among(IDS) => Self::VertexId,
            _ if names_row_numbers(name) => Self::RowNumbers,
            name if ENDINGS.iter().any(|ending| name.ends_with(ending)) => Self::SomeId,
            _ => Self::Other,
        }
    }
}

/// Whether a column of this name is likely to hold ids.
pub(crate) fn promises_ids(name: &str) -> bool {
    Name::of(name) != Name::Other
}

/// A way of naming the network's vertices: by their ids, or by a node attribute.
pub(crate) struct Vocabulary<'a> {
    pub(crate) attribute: Option<&'a str>,
    pub(crate) ids: Ids<'a>,
}

pub(crate) struct Choice {
    pub(crate) column: Column,
    /// An index into the vocabularies.
    pub(crate) vocabulary: usize,
    /// Whether the user should be told, since the column's name did not promise ids.
    pub(crate) is_surprising: bool,
    /// The other vocabularies that fit the column as well, and give its rows other vertices.
    pub(crate) as_good: Vec<usize>,
}

/// What the rows show of one reading.
#[derive(Default)]
struct Tally {
    rows: usize,
    matched: usize,
    vertices: HashSet<usize>,
    /// Of the vertex of each row: readings that agree on all are one.
    digest: DefaultHasher,
    /// How many values are their row's number, counted from 0 and from 1.
    numbered: [usize; 2],
    /// How many values are no whole numbers, and so match by no accident.
    words: usize,
}

impl Tally {
    fn add(&mut self, text: &str, vertex: Option<usize>) {
        let number = number::count(text);
        for (start, count) in self.numbered.iter_mut().enumerate() {
            *count += usize::from(number == Some(self.rows + start));
        }
        self.words += usize::from(number.is_none());
        self.rows += 1;
        self.matched += usize::from(vertex.is_some());
        self.vertices.extend(vertex);
        vertex.hash(&mut self.digest);
    }
}

struct Reading {
    column: Column,
    vocabulary: usize,
    name: Name,
    /// Its name is just `id`, which row numbers often have.
    is_generic: bool,
    /// Its vocabulary is the attribute of the column's own name.
    is_namesake: bool,
    tally: Tally,
    allows_repeats: bool,
}

impl Reading {
    fn is_counter(&self) -> bool {
        self.tally.numbered.contains(&self.tally.rows)
    }

    fn is_complete(&self) -> bool {
        self.tally.matched == self.tally.rows
    }

    fn is_distinct(&self) -> bool {
        self.allows_repeats || self.tally.vertices.len() == self.tally.matched
    }

    fn is_flawless(&self) -> bool {
        self.is_complete() && self.is_distinct()
    }

    /// A true column of ids may have slips, strays or repeats, and must not lose by them alone.
    fn is_plausible(&self) -> bool {
        let Tally { rows, matched, .. } = self.tally;
        match self.name {
            Name::VertexId | Name::SomeId => matched > 0 && 2 * matched >= rows,
            Name::Other | Name::RowNumbers => 2 * matched > rows && self.is_distinct(),
        }
    }

    /// Row numbers are flawless on any network that is numbered in a row, which proves nothing.
    fn may_be_row_numbers(&self) -> bool {
        (self.name == Name::RowNumbers && self.tally.words == 0)
            || (self.is_generic && self.is_counter())
    }

    fn beats(&self, other: &Self) -> bool {
        if self.column == other.column {
            let rank = |r: &Self| (r.tally.matched, r.is_namesake, r.vocabulary == 0);
            return rank(self) > rank(other);
        }
        self.beats_by_values(other) || self.beats_by_name(other)
    }

    fn beats_by_values(&self, other: &Self) -> bool {
        self.is_flawless()
            && !other.is_flawless()
            && (!self.may_be_row_numbers() || other.is_counter())
    }

    fn beats_by_name(&self, other: &Self) -> bool {
        let is_doubtful = self.is_counter()
            && other.is_flawless()
            && (!self.is_complete() || (self.is_generic && other.name == Name::SomeId));
        // The first column is where ids are expected, if no name promises them.
        let is_telling = self.name == Name::VertexId || self.column == Column(0);
        is_telling && !is_doubtful && self.name > other.name.max(Name::Other)
    }
}

/// Chooses among the `spare` columns, of which `usual` is the one that names and order point to.
pub(crate) fn choose(
    table: &Table,
    spare: &[Column],
    usual: Option<Column>,
    vocabularies: &[Vocabulary],
    allows_repeats: bool,
) -> Result<Choice> {
    let header = table.header();
    if let ([only], [_], Some(_)) = (spare, vocabularies, usual) {
        return Ok(Choice {
            column: *only,
            vocabulary: 0,
            is_surprising: false,
            as_good: Vec::new(),
        });
    }
    let mut readings = readings(table, spare, vocabularies, allows_repeats);
    let promised = readings.iter().find(|r| r.name == Name::VertexId).map(|r| r.column);
    readings.retain(Reading::is_plausible);
    readings
        .sort_by_key(|r| (r.vocabulary != 0, Some(r.column) != usual, std::cmp::Reverse(r.name)));
    let mut digests = HashSet::new();
    readings.retain(|reading| digests.insert(reading.tally.digest.finish()));

    let advice = || message!(flag::ID.taking("NAME"), " says which column holds the ids");
    let name = |column| quoted(header.name(column));
    let beats_all =
        |a: &&Reading| readings.iter().all(|b| std::ptr::eq(*a, b) || (a.beats(b) && !b.beats(a)));
    let best = match (readings.iter().find(beats_all), &readings[..], usual) {
        (Some(best), ..) => best,
        (None, [a, b, ..], _) => {
            let (a, b) = (name(a.column), name(b.column));
            let cause =
                format!("the columns {a} and {b} both hold ids of the network, and differ; ");
            return Err(header.error(message!(cause, advice())));
        }
        (None, _, Some(column)) => {
            return Ok(Choice { column, vocabulary: 0, is_surprising: false, as_good: Vec::new() });
        }
        (None, _, None) => {
            return Err(header.error(message!(advice(), format!(", as {}", header.lacks("id")))));
        }
    };
    // Small numbers are ids of most networks, so alone they do not outweigh a name. Nor does
    // anything, if a wrong encoding may be why the named column does not fit.
    let is_accident = (best.tally.words == 0
        && (best.name < Name::VertexId || best.may_be_row_numbers()))
        || table.source().doubt_on_encoding().is_some();
    if let Some(promised) = promised.filter(|_| is_accident && Some(best.column) != usual) {
        let (promised, found) = (name(promised), name(best.column));
        let cause =
            format!("the column {promised} does not fit the network's ids, but {found} does; ");
        return Err(header.error(message!(cause, advice())));
    }
    let is_surprising = Some(best.column) != usual
        || (best.name == Name::RowNumbers && best.is_counter() && spare.len() > 1);
    let is_as_good = |other: &&Reading| {
        (other.column, other.tally.matched) == (best.column, best.tally.matched)
            && other.vocabulary != best.vocabulary
    };
    let as_good = readings.iter().filter(is_as_good).map(|other| other.vocabulary).collect();
    Ok(Choice { column: best.column, vocabulary: best.vocabulary, is_surprising, as_good })
}

fn readings(
    table: &Table,
    spare: &[Column],
    vocabularies: &[Vocabulary],
    allows_repeats: bool,
) -> Vec<Reading> {
    let mut readings = Vec::new();
    for &column in spare {
        let name = table.header().name(column);
        readings.extend(vocabularies.iter().enumerate().map(|(vocabulary, words)| Reading {
            column,
            vocabulary,
            name: Name::of(name),
            is_generic: is_same_name(name, "id"),
            is_namesake: words.attribute.is_some_and(|attribute| is_same_name(attribute, name)),
            tally: Tally::default(),
            allows_repeats,
        }));
    }
    // Rows that may be comments are heard only if there are no others.
    let has_plain_rows = table.rows().flatten().any(|row| !row.is_marked());
    let mut rows = 0;
    for row in table.rows().flatten().filter(|row| row.is_marked() != has_plain_rows) {
        rows += 1;
        for reading in readings.iter_mut().take_while(|reading| row.has(reading.column)) {
            let text = row.text(reading.column);
            reading.tally.add(text, vocabularies[reading.vocabulary].ids.find(text));
        }
    }
    readings.iter_mut().for_each(|reading| reading.tally.rows = rows);
    readings
}
