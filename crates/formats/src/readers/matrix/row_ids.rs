//! Finds the column of a wide table that says which origin each row is.

use std::cmp::Reverse;

use super::grid::Grid;
use super::sample::{Sample, may_be_number};
use crate::columns::Role;
use crate::columns::role::names_row_numbers;
use crate::ids::column::promises_ids;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::flag;
use crate::syntax::header::{Column, Header};
use crate::syntax::table::Table;
use crate::values::id_index::Ids;

/// So many distances are hardly all different ids of the vertex table by chance.
const TELLING_ROWS: usize = 5;

/// The ids of the vertex table are looked for among so many of its columns.
const MOST_COLUMNS: usize = 30;

pub(super) struct RowIds {
    pub(super) column: Column,
    /// The columns at the left that label the rows, each with its role.
    pub(super) labels: Vec<(Column, Role)>,
    /// The ids differ, and are more than a count of the rows.
    pub(super) are_own: bool,
}

/// How much a column looks like the ids, the least promising first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Promise {
    /// Text among the distances, or a label that is named for something else.
    Stray,
    /// Numbers in the first column that may be distances.
    Doubtful,
    RowNumbers,
    Ids,
}

struct Evidence<'e> {
    header: &'e Header,
    sample: &'e Sample<'e>,
    vertices: Option<&'e Table<'e>>,
    /// The values in each column of the vertex table.
    known: Vec<Ids<'static>>,
}

/// Of the columns that tell the rows apart, it is one that fits the vertex table, and then the most
/// promising, and then the first.
pub(super) fn find(
    header: &Header,
    sample: &Sample,
    vertices: Option<&Table>,
    grid: &Grid,
) -> Result<RowIds> {
    let evidence = Evidence::new(header, sample, vertices);
    let mut candidates = evidence.leading_labels(grid);
    let leading = candidates.len();
    for column in header
        .columns()
        .skip(leading)
        .filter(|&column| grid.is_place(header.name(column)).is_none())
    {
        let is_named = Role::suggested_by(header.name(column)) == Some(Role::Id);
        if sample.is_text(column) {
            candidates.push((column, if is_named { Promise::Ids } else { Promise::Stray }));
        }
    }
    let is_distinct = |column: Column| sample.distinct(column) == sample.len();
    let rank = |&&(column, promise): &&(Column, Promise)| {
        let fits = 2 * evidence.matches(column) > sample.len();
        // Weights and positions all differ by chance, and must not hide a fault in the ids.
        let is_measure = promise == Promise::Stray && !fits && !sample.is_text(column);
        let is_only = leading == 1 && column == Column(0);
        (is_only || (is_distinct(column) && !is_measure), fits, promise, Reverse(column.0))
    };
    // The option may be meant for the vertex table alone.
    let given = match &grid.options.id {
        Some(name) if vertices.is_none() => Some(header.require(name)?),
        name => name.as_deref().and_then(|name| header.get(name)),
    };
    let best = candidates.iter().max_by_key(rank).copied();
    let (column, promise) =
        given.map(|given| (given, Promise::Ids)).or(best).unwrap_or((Column(0), Promise::Doubtful));
    if promise == Promise::Doubtful
        && 2 * evidence.matches(column) <= sample.len()
        && is_distinct(column)
    {
        let name = header.name(column);
        let cause = format!("the column {} may hold ids or distances; ", quoted(name));
        let advice = " says that they are ids, and otherwise the table needs a column of those";
        return Err(header.error(message!(cause, flag::ID.set_to(name), advice)));
    }
    candidates.truncate(leading);
    // With the ids at the far end, the first column has distances like the others.
    candidates.retain(|&(_, promise)| promise != Promise::Doubtful || column.0 < leading);
    let role = |(label, promise): (Column, Promise)| match promise {
        Promise::RowNumbers => (label, Role::RowNumber),
        _ => (label, Role::suggested_by(header.name(label)).unwrap_or(Role::Id)),
    };
    let are_own = given.is_some()
        || (is_distinct(column) && promise != Promise::RowNumbers && !sample.is_counter(column));
    Ok(RowIds { column, labels: candidates.into_iter().map(role).collect(), are_own })
}

impl<'e> Evidence<'e> {
    fn new(header: &'e Header, sample: &'e Sample, vertices: Option<&'e Table>) -> Self {
        let mut known = Vec::new();
        if let Some(table) = vertices {
            known.resize_with(table.header().names.len().min(MOST_COLUMNS), Ids::default);
            for row in table.rows().flatten() {
                for (column, ids) in table.header().columns().zip(&mut known) {
                    ids.insert(row.text(column).to_owned().into(), 0);
                }
            }
        }
        Self { header, sample, vertices, known }
    }

    /// The most of its cells that one column of the vertex table has.
    fn matches(&self, column: Column) -> usize {
        let found =
            |ids: &Ids| self.sample.cells(column).filter(|cell| ids.has_any_spelling(cell)).count();
        self.known.iter().map(found).max().unwrap_or(0)
    }

    /// The columns before the first that has distances.
    fn leading_labels(&self, grid: &Grid) -> Vec<(Column, Promise)> {
        let mut labels: Vec<(Column, Promise)> = Vec::new();
        for column in self.header.columns() {
            let follows_row_numbers =
                labels.iter().all(|(_, promise)| *promise == Promise::RowNumbers);
            let is_place = grid.is_place(self.header.name(column));
            match self.promise(column, follows_row_numbers, is_place == Some(false)) {
                Some(promise) if is_place != Some(true) => labels.push((column, promise)),
                _ => break,
            }
        }
        labels
    }

    /// `None` for a column that is taken for distances.
    fn promise(
        &self,
        column: Column,
        follows_row_numbers: bool,
        is_no_place: bool,
    ) -> Option<Promise> {
        let Self { header, sample, .. } = self;
        let (name, is_first) = (header.name(column), column == Column(0));
        let is_whole = sample.whole_numbers(column).is_some();
        let precedes_label = header.columns().nth(column.0 + 1).is_some_and(|next| {
            sample.is_text(next) || Role::suggested_by(header.name(next)) == Some(Role::Id)
        });
        // After the first column, `1`, `V1` and `X` are more often sites.
        let is_row_numbers = names_row_numbers(name)
            && is_whole
            && (is_first
                || name.len() > 2
                || (name == "X" && (precedes_label || sample.is_counter(column))));
        Some(match Role::suggested_by(name) {
            _ if is_row_numbers && follows_row_numbers => Promise::RowNumbers,
            Some(Role::Weight | Role::Position) => Promise::Stray,
            _ if is_first && sample.is_counter(column) => Promise::RowNumbers,
            Some(Role::Id | Role::RowNumber) => Promise::Ids,
            _ if is_no_place || sample.is_text(column) => Promise::Ids,
            _ if is_first && (name.is_empty() || promises_ids(name) || self.has_codes(column)) => {
                Promise::Ids
            }
            _ if is_first => Promise::Doubtful,
            _ if follows_row_numbers && self.is_confirmed(column) => Promise::Ids,
            _ => return None,
        })
    }

    /// Some values are no numbers, or all are whole and above every other in the table.
    fn has_codes(&self, column: Column) -> bool {
        let is_code = |cell: &str| {
            !may_be_number(cell)
                || (cell.starts_with('0') && cell[1..].starts_with(char::is_numeric))
        };
        let others = self.header.columns().filter(|other| *other != column);
        let values = others
            .flat_map(|other| self.sample.cells(other))
            .filter_map(|cell| cell.replace(',', ".").parse::<f64>().ok());
        let least = self.sample.whole_numbers(column).and_then(|numbers| numbers.into_iter().min());
        let is_above = |least: usize| {
            values.filter(|value| value.is_finite()).all(|value| value < least as f64)
        };
        self.sample.cells(column).any(is_code) || least.is_some_and(is_above)
    }

    /// Whether the vertex table shows that a column of numbers holds ids.
    fn is_confirmed(&self, column: Column) -> bool {
        let rows = self.sample.len();
        let has_name = |table: &Table, column: Column| {
            table.column_names().any(|name| name == self.header.name(column))
        };
        // One file may serve as both, and then confirms nothing.
        let is_copy =
            |table: &Table| self.header.columns().skip(1).all(|column| has_name(table, column));
        let Some(table) = self.vertices.filter(|table| !is_copy(table)) else { return false };
        let is_telling =
            has_name(table, column) || rows >= TELLING_ROWS || self.matches(Column(0)) < rows;
        is_telling && self.sample.distinct(column) == rows && self.matches(column) == rows
    }
}
