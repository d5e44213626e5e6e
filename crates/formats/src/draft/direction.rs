//! What a record says of the ways in which its edge may be travelled.

use super::tags::Tag;
use crate::bytes::source::bad_value;
use crate::columns::Length;
use crate::message::Message;
use crate::message::error::Result;
use crate::syntax::header::{Column, Header, is_same_name};
use crate::syntax::record::Record;
use crate::values::missing::is_missing;

/// The evidence on one edge. `finish::one_way` weighs it.
#[derive(Clone, Default)]
pub(crate) struct Direction {
    pub(crate) mark: Mark,
    /// Whether the way there and the way back are open, if it has a reverse cost.
    pub(crate) open: Option<[bool; 2]>,
    /// The length of the way back, if that is another.
    pub(crate) back: Option<Box<Length>>,
    /// Its own costs close both ways, so its length is made up.
    pub(crate) lacks_length: bool,
    /// The ids in `from` and `to`, where OSMnx keeps the course of an undirected edge.
    pub(crate) course: Option<Box<[String; 2]>>,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    /// The file has no place for one.
    #[default]
    None,
    /// Other records may have a mark, and this one has none.
    Blank,
    /// The street is two-way, though the record may be just one direction of it.
    TwoWay,
    /// The record itself is both directions, as GMNS says it.
    Undirected,
    Along,
    Against,
    /// `FT`, which is along the line, and `TF`.
    FromTo,
    ToFrom,
    /// `N`, which is no, but in a file with `FT` or `TF` may mean that the road is closed.
    NoOrClosed,
    /// A value in a vague column, and the mark without it, until the whole column has been seen.
    Vague(Box<(String, Mark)>),
    /// Its value has no one meaning, for this cause.
    Unclear(Box<Message>),
}

impl Mark {
    pub(crate) fn is_one_way(&self) -> bool {
        matches!(self, Self::Along | Self::Against | Self::FromTo | Self::ToFrom)
    }

    /// A value that means the same in any column.
    fn of_word(word: &str) -> Option<Self> {
        Some(match word {
            "both" | "twoway" | "two-way" | "two_way" | "two way" | "bidirectional"
            | "undirected" => Self::TwoWay,
            "oneway" | "one-way" | "one_way" | "one way" | "directed" | "forward" => Self::Along,
            "ft" => Self::FromTo,
            "tf" => Self::ToFrom,
            _ => return None,
        })
    }
}

/// How the values of a column of marks are to be read.
#[derive(Clone, Copy, PartialEq)]
enum Convention {
    OneWay,
    /// `F` and `T` are directions, where elsewhere they may be false and true.
    Geofabrik,
    /// 2 is both ways, and 3 is either by turns.
    Osm2pgrouting,
    /// Yes means both ways.
    TwoWay,
}

impl Convention {
    fn mark(self, word: &str) -> Option<Mark> {
        Some(match (self, word) {
            (Self::TwoWay, "yes" | "y" | "true" | "t" | "1") => Mark::TwoWay,
            (Self::TwoWay, "no" | "n" | "false" | "f" | "0") => Mark::Along,
            (Self::TwoWay, _) => return None,
            (Self::Geofabrik, "f") | (_, "yes" | "y" | "true" | "1") => Mark::Along,
            (Self::Geofabrik, "t") | (_, "-1" | "reverse" | "reversed") => Mark::Against,
            (_, "n") => Mark::NoOrClosed,
            (Self::Osm2pgrouting, "2" | "3")
            | (_, "no" | "false" | "0" | "b" | "reversible" | "alternating" | "unknown") => {
                Mark::TwoWay
            }
            _ => return Mark::of_word(word),
        })
    }
}

/// The columns that may say which way an edge goes.
pub(crate) struct DirectionColumns {
    /// `directed`, or in early files `dir_flag`, beside the ends of GMNS.
    gmns: Option<Column>,
    dir_flag: Option<Column>,
    oneway: Tag,
    convention: Convention,
    /// Columns that mean the same under another name.
    synonyms: Vec<(Column, Convention)>,
    junction: Tag,
    highway: Tag,
    /// GDAL leaves this empty for a street with no further tags.
    has_other_tags: bool,
    /// Columns that have directions in some files, and anything else in others.
    vague: Vec<Column>,
    course: Option<[Column; 2]>,
    /// A column that is named for directions, and has a value that is no plain word.
    unread: Option<Column>,
    /// A plain word has shown that such a column tells one-way streets from two-way ones.
    is_vague_telling: bool,
    has_oneway_tags: bool,
}

impl DirectionColumns {
    pub(crate) fn find(header: &Header) -> Self {
        let is_gmns = header.get("from_node_id").is_some();
        let [directed, dir_flag] =
            ["directed", "dir_flag"].map(|name| header.get(name).filter(|_| is_gmns));
        let oneway = Tag::find(header, "oneway");
        let convention = match oneway.column.map(|column| header.name(column)) {
            _ if header.get("fclass").is_some() => Convention::Geofabrik,
            Some("one_way") if header.get("source").is_some() => Convention::Osm2pgrouting,
            _ => Convention::OneWay,
        };
        let synonyms = [
            (["is_oneway", "directed"], Convention::OneWay),
            (["two_way", "bidirectional"], Convention::TwoWay),
        ];
        let synonyms = synonyms.into_iter().filter_map(|(names, convention)| {
            Some((names.iter().find_map(|name| header.get(name))?, convention))
        });
        Self {
            gmns: directed.or(dir_flag),
            dir_flag,
            oneway,
            convention,
            synonyms: synonyms.collect(),
            junction: Tag::find(header, "junction"),
            highway: Tag::find(header, "highway"),
            has_other_tags: header.get("other_tags").is_some(),
            vague: ["direction", "dir", "type"]
                .iter()
                .filter_map(|name| header.get(name))
                .collect(),
            course: header.get("from").zip(header.get("to")).map(Into::into),
            unread: None,
            is_vague_telling: false,
            has_oneway_tags: false,
        }
    }

    /// Whether GMNS states the direction of each link.
    pub(crate) fn are_stated(&self) -> bool {
        self.gmns.is_some()
    }

    pub(crate) fn has_course(&self) -> bool {
        self.course.is_some()
    }

    /// Settles the marks that depend on the other records. Gives a column that was not understood.
    pub(crate) fn finish<'m>(&self, marks: impl Iterator<Item = &'m mut Mark>) -> Option<Column> {
        for mark in marks {
            if let Mark::Vague(vague) = mark {
                *mark = match (self.is_vague_telling, &*word(&vague.0)) {
                    (false, _) => vague.1.clone(),
                    (true, "b") => Mark::TwoWay,
                    (true, "backward" | "reverse") => Mark::Against,
                    (true, _) => {
                        let cause = "expected both, forward, backward, B, FT or TF";
                        Mark::Unclear(bad_value("direction", &vague.0, cause).into())
                    }
                };
            }
            if self.has_oneway_tags && *mark == Mark::None {
                *mark = Mark::Blank;
            }
        }
        self.unread.filter(|_| !self.is_vague_telling)
    }

    /// Whether `dir_flag` says that the shape runs against the link.
    pub(crate) fn is_drawn_backwards(&self, record: &impl Record) -> bool {
        self.dir_flag.and_then(|flag| record.get(flag)).is_some_and(|flag| flag.starts_with('-'))
    }

    pub(crate) fn read(&mut self, header: &Header, record: &impl Record) -> Result<Direction> {
        let mark = match self.gmns {
            Some(column) => stated_mark(header, record, column)?,
            None => self.mark(header, record),
        };
        let id = |column| record.get(column).unwrap_or_default().to_owned();
        let course = self.course.filter(|_| mark.is_one_way()).map(|ends| Box::new(ends.map(id)));
        Ok(Direction { mark, course, ..Direction::default() })
    }

    /// The first of these: `oneway` or its like, a plain word in a vague column, and what
    /// OpenStreetMap implies.
    fn mark(&mut self, header: &Header, record: &impl Record) -> Mark {
        let filled =
            |column: Column| record.get(column).map(str::trim).filter(|text| !is_missing(text));
        let own = self.oneway.read(record).map(|value| ("oneway", value, self.convention));
        self.has_oneway_tags |= own.is_some();
        let synonym = |&(column, convention): &(Column, Convention)| {
            Some((header.name(column), filled(column)?, convention))
        };
        if let Some((name, value, convention)) =
            own.or_else(|| self.synonyms.iter().find_map(synonym))
        {
            let cause = "expected yes, no, or -1 for against the line";
            let unclear = || Mark::Unclear(bad_value(name, value, cause).into());
            return convention.mark(&word(value)).unwrap_or_else(unclear);
        }
        for &column in &self.vague {
            let Some(value) = filled(column) else { continue };
            match Mark::of_word(&word(value)) {
                Some(mark) => {
                    self.is_vague_telling |= mark != Mark::Along;
                    return mark;
                }
                None if is_same_name(header.name(column), "type") => {}
                None => {
                    self.unread = Some(column);
                    return Mark::Vague((value.to_owned(), self.implied_mark(record)).into());
                }
            }
        }
        self.implied_mark(record)
    }

    fn implied_mark(&self, record: &impl Record) -> Mark {
        let highway = self.highway.read(record);
        let is_collected = highway.is_some() && self.highway.column.is_none();
        let may_be_marked = self.oneway.column.is_some() || !self.synonyms.is_empty();
        match (self.junction.read(record), highway) {
            (Some("roundabout" | "circular"), _) | (_, Some("motorway")) => Mark::Along,
            _ if may_be_marked || is_collected || self.has_other_tags => Mark::Blank,
            _ => Mark::None,
        }
    }
}

fn word(value: &str) -> String {
    value.to_ascii_lowercase().trim_end_matches(".0").to_owned()
}

/// A link of GMNS is directed unless it says otherwise.
fn stated_mark(header: &Header, record: &impl Record, column: Column) -> Result<Mark> {
    let text = record.get(column).unwrap_or_default();
    match &*word(text) {
        "" | "nan" | "null" | "1" | "-1" | "true" | "t" | "yes" => Ok(Mark::Along),
        "0" | "false" | "f" | "no" => Ok(Mark::Undirected),
        _ => {
            let cause = "expected true, false, 1, 0 or -1";
            Err(record.fault(Some(column), bad_value(header.name(column), text, cause)))
        }
    }
}
