//! The first rows of a table, and what they show of each column.

use std::collections::HashSet;

use crate::columns::Role;
use crate::syntax::header::Column;
use crate::syntax::table::{Row, Table};
use crate::values::missing::{Marker, is_no_way, marker};
use crate::values::number;

/// The sample has as many rows as keep its cells near this number.
const CELLS: usize = 400_000;

pub(super) struct Sample<'t> {
    rows: Vec<Row<'t>>,
}

impl<'t> Sample<'t> {
    /// It leaves out totals, and rows that may be comments if there are others.
    pub(super) fn of(table: &'t Table) -> Self {
        let count = CELLS / table.header().names.len().max(1);
        let mut rows: Vec<Row> = table.rows().flatten().take(count).collect();
        for is_odd in [Row::is_marked, is_labelled_total] {
            if !rows.iter().all(is_odd) {
                rows.retain(|row| !is_odd(row));
            }
        }
        Self { rows }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn cells(&self, column: Column) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.text(column))
    }

    /// It has some value, and none is a number.
    pub(super) fn is_text(&self, column: Column) -> bool {
        let mut filled = self.cells(column).filter(|cell| !is_no_way(cell)).peekable();
        filled.peek().is_some() && !filled.any(may_be_number)
    }

    pub(super) fn is_empty(&self, column: Column) -> bool {
        self.cells(column).all(str::is_empty)
    }

    /// The values, if all are whole numbers.
    pub(super) fn whole_numbers(&self, column: Column) -> Option<Vec<usize>> {
        self.cells(column).map(number::count).collect()
    }

    /// It counts the rows, from 0 or from 1.
    pub(super) fn is_counter(&self, column: Column) -> bool {
        let counts_from = |start: usize| {
            self.cells(column).zip(start..).all(|(cell, row)| number::count(cell) == Some(row))
        };
        counts_from(0) || counts_from(1)
    }

    pub(super) fn distinct(&self, column: Column) -> usize {
        self.cells(column).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>().len()
    }
}

/// It is a number by some convention, or stands where a formula should have given one.
pub(super) fn may_be_number(cell: &str) -> bool {
    let is_of_figure =
        |letter: char| letter.is_ascii_digit() || ".,' \u{A0}\u{202F}".contains(letter);
    let is_figure = cell.trim_start_matches('-').chars().all(is_of_figure);
    is_figure || number::parse(cell).is_ok() || marker(cell) == Some(Marker::Certain)
}

fn is_labelled_total(row: &Row) -> bool {
    [0, 1].into_iter().any(|index| is_total(row.text(Column(index))))
}

pub(super) fn is_total(label: &str) -> bool {
    label.starts_with(char::is_alphabetic) && Role::suggested_by(label) == Some(Role::Total)
}
