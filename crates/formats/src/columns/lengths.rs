//! The columns that hold the lengths of edges, there and back, and their unit.

use equiloc_exact::Rational;
use equiloc_solve::Edge;

use super::role::{is_from_osmnx, mentions_length, unit_in_name};
use crate::message::error::Result;
use crate::message::wording::{listed, quoted};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::values::missing::{is_blank, is_infinite, is_no_way};
use crate::values::units::Unit;

/// A shapefile cuts the names of its columns to so many characters.
const SHAPEFILE_NAME: usize = 10;

#[derive(Clone, PartialEq)]
pub(crate) enum Length {
    Fixed(Rational),
    /// `None` where the edge is closed.
    ByScenario(Vec<Option<Rational>>),
}

impl Length {
    pub(crate) fn of(edge: &Edge) -> Self {
        match edge.lengths.is_empty() {
            true => Self::Fixed(edge.length.clone()),
            false => Self::ByScenario(edge.lengths.clone()),
        }
    }

    pub(crate) fn edge(self, from: usize, to: usize) -> Edge {
        self.given_to(Edge::new(from, to, Rational::zero()))
    }

    pub(crate) fn given_to(self, edge: Edge) -> Edge {
        match self {
            Self::Fixed(length) => {
                let mut edge = edge;
                edge.length = length;
                edge
            }
            Self::ByScenario(lengths) => edge.with_lengths(lengths),
        }
    }

    pub(crate) fn map(&self, change: impl Fn(&Rational) -> Rational) -> Self {
        match self {
            Self::Fixed(length) => Self::Fixed(change(length)),
            Self::ByScenario(lengths) => Self::ByScenario(
                lengths.iter().map(|length| length.as_ref().map(&change)).collect(),
            ),
        }
    }
}

/// What one record says of its length.
#[derive(Default)]
pub(crate) struct Lengths {
    /// That of the way there, or of the way back if only that is open, if either is.
    pub(crate) length: Option<Length>,
    /// That of the way back, if both are open and it is another.
    pub(crate) back: Option<Length>,
    /// Whether the way there and the way back are open, if the record has a reverse cost.
    pub(crate) open: Option<[bool; 2]>,
}

#[derive(Clone, Default)]
pub(crate) struct LengthColumns {
    /// One, or one for each scenario, or none if no column has the lengths.
    pub(crate) columns: Vec<Column>,
    is_by_scenario: bool,
    /// The option named them.
    is_named: bool,
    /// The way back for each of those, or none.
    reverse: Vec<Column>,
    /// Another cost and its reverse, whose signs tell which ways are open.
    other_costs: Option<[Column; 2]>,
}

impl LengthColumns {
    /// `usual` are the names for a length that need no option.
    pub(crate) fn find(header: &Header, usual: &[&str], options: &ReadOptions) -> Result<Self> {
        let names = options.length.iter().chain(&options.lengths);
        let mut columns = names.map(|name| header.require(name)).collect::<Result<Vec<_>>>()?;
        let is_named = !columns.is_empty();
        if !is_named {
            columns.extend(header.find_any(usual)?);
        }
        let reverse: Option<Vec<_>> =
            columns.iter().map(|&column| reverse_of(header, column)).collect();
        let cost = header.get("cost");
        Ok(Self {
            columns,
            is_by_scenario: !options.lengths.is_empty(),
            is_named,
            reverse: reverse.unwrap_or_default(),
            other_costs: cost.and_then(|cost| Some([cost, reverse_of(header, cost)?])),
        })
    }

    pub(crate) fn of(columns: Vec<Column>) -> Self {
        Self { columns, ..Self::default() }
    }

    /// Every column that is read as a length.
    pub(crate) fn numbers(&self) -> Vec<Column> {
        [&self.columns[..], &self.reverse].concat()
    }

    /// The unit that the names of all the columns have, or that OSMnx gives to them.
    pub(crate) fn unit(&self, header: &Header) -> Option<Unit> {
        let is_from_osmnx = is_from_osmnx(header);
        let unit = |column: &Column| match header.name(*column) {
            "length" if is_from_osmnx => Unit::named("m"),
            "travel_time" if is_from_osmnx => Unit::named("s"),
            name => unit_in_name(name),
        };
        let first = unit(self.columns.first()?)?;
        self.columns.iter().all(|column| unit(column).as_ref() == Some(&first)).then_some(first)
    }

    /// The columns that may hold lengths as well, unless an option made the choice.
    pub(crate) fn rivals<'h>(&self, header: &'h Header) -> Vec<&'h str> {
        let taken = self.numbers();
        let others = header.columns().filter(|column| !self.is_named && !taken.contains(column));
        others.map(|column| header.name(column)).filter(|name| mentions_length(name)).collect()
    }

    /// Says which column was taken, if it has rivals.
    pub(crate) fn note_on_choice(&self, header: &Header) -> Option<Message> {
        let (taken, rivals) = (header.name(*self.columns.first()?), self.rivals(header));
        (!rivals.is_empty()).then(|| {
            let note = format!(
                "took the lengths from {}, and passed over {}; ",
                quoted(taken),
                listed(rivals)
            );
            message!(note, flag::LENGTH.taking("NAME"), " chooses")
        })
    }

    pub(crate) fn read(&self, header: &Header, record: &impl Record) -> Result<Lengths> {
        let is_given = |&column: &Column| record.get(column).is_some_and(|text| !is_blank(text));
        // An empty cell says nothing of the way back, but by scenario it means closed.
        if !self.reverse.iter().any(|column| self.is_by_scenario || is_given(column)) {
            let open = self.open_by_other_costs(record);
            return Ok(Lengths { length: self.one_way(header, record)?, back: None, open });
        }
        let [there, back] =
            [&self.columns, &self.reverse].map(|columns| self.cost(header, record, columns));
        let (there, back) = (there?, back?);
        let open = Some([there.is_some(), back.is_some()]);
        Ok(match (there, back) {
            (Some(there), back) => {
                Lengths { back: back.filter(|back| *back != there), length: Some(there), open }
            }
            (None, back) => Lengths { length: back, back: None, open },
        })
    }

    fn one_way(&self, header: &Header, record: &impl Record) -> Result<Option<Length>> {
        if !self.is_by_scenario {
            let length = self.columns.first().map(|&column| record.number(header, column));
            return Ok(length.transpose()?.map(Length::Fixed));
        }
        let lengths = self.columns.iter().map(|&column| open_length(header, record, column));
        Ok(Some(Length::ByScenario(lengths.collect::<Result<_>>()?)))
    }

    /// One direction of a record that has both, in which a negative cost closes it.
    fn cost(
        &self,
        header: &Header,
        record: &impl Record,
        columns: &[Column],
    ) -> Result<Option<Length>> {
        let mut lengths = Vec::new();
        for &column in columns {
            lengths
                .push(open_length(header, record, column)?.filter(|length| length.sign().is_ge()));
        }
        Ok(match self.is_by_scenario {
            true => lengths.iter().any(Option::is_some).then_some(Length::ByScenario(lengths)),
            false => lengths.pop().flatten().map(Length::Fixed),
        })
    }

    fn open_by_other_costs(&self, record: &impl Record) -> Option<[bool; 2]> {
        let is_open = |column: Column| match record.get(column)? {
            text if is_infinite(text) => Some(false),
            _ => Some(record.parse(column).ok()?.sign().is_ge()),
        };
        let [there, back] = self.other_costs?;
        Some([is_open(there)?, is_open(back)?])
    }
}

fn open_length(header: &Header, record: &impl Record, column: Column) -> Result<Option<Rational>> {
    let is_open = record.get(column).is_some_and(|text| !is_no_way(text));
    is_open.then(|| record.number(header, column)).transpose()
}

/// The column `reverse_cost` for `cost`, as pgRouting has it.
fn reverse_of(header: &Header, column: Column) -> Option<Column> {
    let name = header.name(column);
    let usual = format!("reverse_{name}");
    let cut = usual.chars().take(SHAPEFILE_NAME).collect();
    // `reverse_co` is for `cost`, and not for `cost_s` beside it.
    let cut = Some(cut).filter(|_| name.eq_ignore_ascii_case("cost"));
    let spellings = [usual, format!("{name}_reverse"), format!("rev_{name}")];
    spellings.into_iter().chain(cut).find_map(|spelling| header.get(&spelling))
}
