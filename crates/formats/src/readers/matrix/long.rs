//! A table with a row for each pair.

use std::borrow::Cow;

use equiloc_solve::MatrixError;

use super::cells::{read_cell, refusal};
use super::grid::{DESTINATIONS, Grid, ORIGINS, cause_of};
use super::reading::Reading;
use super::sample::{Sample, is_total};
use crate::columns::role::{mentions_length, name_ends, names_row_numbers};
use crate::columns::{Account, LengthColumns, Role};
use crate::message::error::{ReadError, Result};
use crate::message::wording::{counted, quoted};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Row, Shape, Table};
use crate::values::missing::is_missing_id;
use crate::values::number;

/// The names of an origin and a destination. A wide matrix would hardly have sites of these names.
pub(super) const PAIRS: &[[&str; 2]] = &[
    ["from_id", "to_id"],
    ["origin_id", "destination_id"],
    ["origin_oid", "destination_oid"],
    ["input_id", "target_id"],
    ["origin", "destination"],
    ["from", "to"],
    ["source", "target"],
    ["source", "destination"],
];

const DISTANCES: &[&str] =
    &["travel_time", "travel_time_p50", "distance", "duration", "time", "length", "cost"];

/// Other ends are looked for among so many columns.
const LEADING_COLUMNS: usize = 20;

/// The columns of the origin and the destination, if the table is long.
pub(super) fn find_ends(header: &Header, options: &ReadOptions) -> Result<Option<[Column; 2]>> {
    if let Some([from, to]) = &options.ends {
        return Ok(Some([header.require(from)?, header.require(to)?]));
    }
    // pandas stacks a frame into two levels of an index, and one column.
    if let [.., start, end, _] = &header.names[..]
        && header.names.len() <= 4
        && matches!(
            [&**start, &**end],
            ["", ""] | ["level_0", "level_1"] | ["Unnamed: 0", "Unnamed: 1"]
        )
    {
        return Ok(Some([3, 2].map(|back| Column(header.names.len() - back))));
    }
    let leading = || header.columns().take(LEADING_COLUMNS);
    let first = leading().find(|&column| !names_row_numbers(header.name(column)));
    // `Start` and `End` may be sites of a wide table, but not in its first column.
    let are_ends = |ends: &[Column; 2]| {
        let are_ids = name_ends(header.name(ends[0]), header.name(ends[1]));
        are_ids.is_some_and(|are_ids| are_ids || first.is_some_and(|first| ends.contains(&first)))
    };
    let mut pairs = leading().flat_map(|start| leading().map(move |end| [start, end]));
    Ok(header.find_pair(PAIRS)?.or_else(|| pairs.find(are_ends)))
}

pub(super) struct Layout {
    ends: [Column; 2],
    /// One for each scenario.
    pub(super) distances: Vec<Column>,
    account: Account,
}

impl Layout {
    pub(super) fn find(
        header: &Header,
        sample: &Sample,
        ends: [Column; 2],
        options: &ReadOptions,
    ) -> Result<Self> {
        let account = Account::new(header, |column| match header.name(column) {
            _ if ends.contains(&column) => Role::End,
            name if names_row_numbers(name) => Role::RowNumber,
            _ if sample.is_text(column) => Role::Text,
            name if mentions_length(name) => Role::Length,
            name => {
                Role::suggested_by(name).filter(|role| *role != Role::Total).unwrap_or(Role::Length)
            }
        });
        let named = LengthColumns::find(header, &[], options)?.columns;
        let lacks_choice = || {
            let cause = format!(" must say where the distances are; {}", header.contents());
            header.error(message!(flag::LENGTH.taking("NAME"), cause))
        };
        let distances = match named.is_empty() {
            true => vec![only_distances(header, &account, ends).ok_or_else(lacks_choice)?],
            false => named,
        };
        Ok(Self { ends, distances, account })
    }

    pub(super) fn read(&self, grid: &mut Grid, table: &Table) -> Result<Reading> {
        let (header, options) = (table.header(), grid.options);
        let shape = Shape { ids: &self.ends, numbers: &self.distances };
        let body = Body::new(table, &shape, options.comments, &|| None)?;
        grid.draft.notices.extend(body.notices());
        let mut sides = [Side::default(), Side::default()];
        let mut passed_over = 0;
        body.visit(|row| {
            let origin = self.line(grid, &mut sides[ORIGINS], ORIGINS, row)?;
            let destination = self.line(grid, &mut sides[DESTINATIONS], DESTINATIONS, row)?;
            let Some((origin, destination)) = origin.zip(destination) else {
                passed_over += 1;
                return Ok(());
            };
            for (scenario, &column) in self.distances.iter().enumerate() {
                if let Err(fault) = read_cell(grid, [scenario, origin, destination], row, column)? {
                    return Err(self.refusal(grid, (header, &body), row, column, &fault));
                }
            }
            Ok(())
        })?;
        let lengths = LengthColumns::of(self.distances.clone());
        grid.draft.known_unit = lengths.unit(header);
        grid.draft.id_columns = self.ends.map(|end| header.name(end).to_owned()).into();
        Ok(self.reading(header, passed_over, options))
    }

    /// The line of one end of a row, unless that is no place.
    #[inline(always)]
    fn line<'t>(
        &self,
        grid: &mut Grid,
        known: &mut Side<'t>,
        side: usize,
        row: &Row<'t>,
    ) -> Result<Option<usize>> {
        let text = row.text(self.ends[side]);
        if let Some(line) = known.as_expected(text) {
            return Ok(Some(line));
        }
        if grid.is_place(text) == Some(false) || self.is_no_pair(grid, side, row) {
            grid.pass_over(text);
            return Ok(None);
        }
        let id = row.id(self.ends[side])?;
        Ok(Some(known.found(grid.line(side, id.clone(), row.at())?, id)))
    }

    /// A total has only one end, and a value for no way may stand for an end as well.
    fn is_no_pair(&self, grid: &Grid, side: usize, row: &Row) -> bool {
        let [text, other] = [side, 1 - side].map(|side| row.text(self.ends[side]));
        let is_stand_in = |text: &str| {
            number::parse(text).is_ok_and(|value| grid.options.no_way.contains(&value))
        };
        let is_lone_total = |label: &str, rest: &str| is_missing_id(rest) && is_total(label);
        is_lone_total(text, other)
            || is_lone_total(other, text)
            || (text.starts_with('-') && is_stand_in(text))
    }

    fn refusal(
        &self,
        grid: &Grid,
        (header, body): (&Header, &Body),
        row: &Row,
        column: Column,
        fault: &MatrixError,
    ) -> ReadError {
        let is_same_pair = |other: &Row| {
            self.ends.iter().all(|&end| grid.find(other.text(end)) == grid.find(row.text(end)))
        };
        let first =
            (*fault == MatrixError::Contradicted).then(|| body.rows().flatten().find(is_same_pair));
        let [from, to] = self.ends.map(|end| quoted(row.text(end)));
        let earlier = first.flatten().map(|first| {
            format!(
                ": line {} has {} from {from} to {to}",
                first.line(),
                quoted(first.text(column))
            )
        });
        refusal(
            header,
            row,
            column,
            message!(cause_of(fault, row.text(column)), earlier.unwrap_or_default()),
        )
    }

    fn reading(&self, header: &Header, rows_passed_over: usize, options: &ReadOptions) -> Reading {
        let [origins, destinations] = self.ends.map(|end| quoted(header.name(end)));
        let distances: Vec<String> =
            self.distances.iter().map(|&column| quoted(header.name(column))).collect();
        let mut rest: Message =
            self.account.passed_over(header, &[&self.ends[..], &self.distances].concat()).into();
        let is_chosen = options.length.is_some() || !options.lengths.is_empty();
        if !is_chosen && self.account.columns(Role::Length).len() > 1 {
            rest = message!(rest, "; ", flag::LENGTH.taking("NAME"), " chooses the distances");
        }
        if rows_passed_over > 0 {
            rest = message!(
                rest,
                format!(
                    "; passed over {} with an end that is no place",
                    counted(rows_passed_over, "row")
                )
            );
        }
        Reading {
            kind: "a long matrix",
            whereabouts: [
                format!(" in {origins}"),
                format!(" in {destinations}, with the distances in {}", distances.join(", ")),
            ],
            rest,
            numbering: None,
        }
    }
}

/// The column that stands alone in the first of these groups that has one: all the others, those
/// with a usual name, those named for a length of more than the line drawn between the ends, and
/// those that may be lengths.
fn only_distances(header: &Header, account: &Account, ends: [Column; 2]) -> Option<Column> {
    let is_other = |column: &Column| !ends.contains(column) && !header.name(*column).is_empty();
    let others = header.columns().filter(is_other).collect();
    let usual = DISTANCES.iter().filter_map(|name| header.get(name)).filter(is_other).collect();
    let possible = account.columns(Role::Length);
    let is_named = |column: &Column| {
        let name = header.name(*column);
        mentions_length(name) && !name.to_lowercase().starts_with("shape")
    };
    let named = possible.iter().copied().filter(is_named).collect();
    [others, usual, named, possible]
        .into_iter()
        .find_map(|group: Vec<Column>| (group.len() == 1).then(|| group[0]))
}

/// The origins or the destinations of a long matrix. Its rows are mostly sorted, so that one end
/// stays and the other goes through its ids in order. Expecting that saves looking them up.
#[derive(Default)]
struct Side<'i> {
    /// As first spelt, for each line.
    ids: Vec<Cow<'i, str>>,
    last: usize,
    /// Whether the line moved on at the last surprise.
    is_moving: bool,
}

impl<'i> Side<'i> {
    #[inline(always)]
    fn as_expected(&mut self, id: &str) -> Option<usize> {
        let line = self.last + usize::from(self.is_moving);
        (self.ids.get(line)? == id).then(|| self.last = line)?;
        Some(line)
    }

    fn found(&mut self, line: usize, id: Cow<'i, str>) -> usize {
        if line == self.ids.len() {
            self.ids.push(id);
        }
        (self.is_moving, self.last) = (line != self.last, line);
        line
    }
}
