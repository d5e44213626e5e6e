//! A table with a row for each origin, and a column for each destination.

use std::collections::HashSet;

use equiloc_solve::MatrixError;

use super::cells::{read_cell, refusal};
use super::grid::{DESTINATIONS, Grid, ORIGINS, cause_of};
use super::reading::Reading;
use super::row_ids::{self, RowIds};
use super::sample::{Sample, is_total};
use crate::columns::role::doubtful_axis;
use crate::columns::{Account, Role};
use crate::message::error::Result;
use crate::message::wording::{listed, quoted};
use crate::message::{Message, message};
use crate::options::flag;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Row, Shape, Table};
use crate::values::id_index::Ids;
use crate::values::missing::is_missing_id;
use crate::values::number;
use crate::weights::VertexColumns;

/// A long table has seldom more columns than this.
const WIDEST_LONG: usize = 12;

pub(super) struct Layout {
    id: Column,
    account: Account,
}

impl Layout {
    pub(super) fn find(
        header: &Header,
        sample: &Sample,
        vertices: Option<&Table>,
        grid: &Grid,
    ) -> Result<Self> {
        let options = grid.options;
        let refusal = |cause: &str| Err(header.error(message!(cause, "; ", advice_on_ends())));
        if options.length.is_some() || !options.lengths.is_empty() {
            return refusal(&format!(
                "a long matrix needs an origin and a destination, but {}",
                header.lacks("origin")
            ));
        }
        if header.names.len() < 2 {
            return refusal("a wide matrix needs a column for each site");
        }
        if number::parse(&header.names[0]).is_ok() {
            return refusal(
                "a wide matrix needs the ids of the sites in its first row, and those of the clients in its first column",
            );
        }
        let RowIds { column: id, labels, are_own } = row_ids::find(header, sample, vertices, grid)?;
        let origins: Ids = sample.cells(id).collect();
        let weights: Vec<Column> =
            VertexColumns::weight_names(options).filter_map(|name| header.get(name)).collect();
        let mut account = Account::new(header, |column| {
            let name = header.name(column);
            let label = labels.iter().find(|(label, _)| *label == column).map(|(_, role)| *role);
            match (grid.is_place(name), label) {
                _ if column == id => Role::Id,
                (Some(true), _) => Role::Destination,
                (_, Some(role)) => role,
                (Some(false), _) => Role::Unused,
                _ if weights.contains(&column) => Role::Weight,
                _ if sample.is_text(column) => Role::Text,
                _ if name.is_empty() && sample.is_empty(column) => Role::Unused,
                _ if origins.find(name).is_some() => Role::Destination,
                // Totals are told by their values, once those are read.
                _ => Role::suggested_by(name)
                    .filter(|role| *role != Role::Total)
                    .unwrap_or(Role::Destination),
            }
        });
        let is_open = |column: &Column| {
            grid.is_place(header.name(*column)).is_none()
                && origins.find(header.name(*column)).is_none()
        };
        find_positions(header, &mut account, is_open);
        find_shared_columns(header, &mut account, vertices, is_open);
        let mut layout = Self { id, account };
        if options.places.is_empty() {
            layout.check_is_wide(header, sample, are_own)?;
        }
        if layout.destinations().is_empty() {
            let cause =
                format!("no column has distances{}; ", layout.account.passed_over(header, &[id]));
            return Err(header.error(message!(
                cause,
                advice_on_places(),
                ", and ",
                advice_on_ends()
            )));
        }
        Ok(layout)
    }

    pub(super) fn destinations(&self) -> Vec<Column> {
        self.account.columns(Role::Destination)
    }

    /// Refuses a long table whose names are unusual. `has_own_ids` says that its rows have more than
    /// numbers to tell them apart.
    fn check_is_wide(&mut self, header: &Header, sample: &Sample, has_own_ids: bool) -> Result<()> {
        let (lengths, destinations) = (self.account.columns(Role::Length), self.destinations());
        let named = header.columns().filter(|&column| !header.name(column).is_empty());
        let ends = (!has_own_ids && header.names.len() <= WIDEST_LONG)
            .then(|| seeming_ends(header, sample));
        let cause = match (ends.flatten(), &lengths[..]) {
            (Some(ends), _) => {
                let [first, second] = ends.map(|end| quoted(header.name(end)));
                format!("{first} and {second} pair their values, so the table seems long")
            }
            // One site may well be called `minutes`.
            (None, &[only]) if named.filter(|&column| column != self.id).eq([only]) => {
                self.account.set(only, Role::Destination);
                return Ok(());
            }
            (None, &[first, ..]) if destinations.len() <= 2 => {
                format!(
                    "{} is named for distances and not for a place, so the table seems long",
                    quoted(header.name(first))
                )
            }
            _ => return Ok(()),
        };
        let wide =
            message!(", and ", flag::PLACES.taking("A,B,…"), " the destinations of a wide one");
        Err(header.error(message!(cause, "; ", advice_on_ends(), wide)))
    }

    pub(super) fn read(
        &self,
        grid: &mut Grid,
        table: &Table,
        vertices: Option<&Table>,
    ) -> Result<Reading> {
        let (header, columns) = (table.header(), self.destinations());
        let shape = Shape { ids: &[self.id], numbers: &columns };
        let body = Body::new(table, &shape, grid.options.comments, &|| None)?;
        grid.draft.notices.extend(body.notices());
        let first = body.rows().flatten().next().map_or(0, |row| row.at());
        let mut destination = |&column: &Column| match header.name(column) {
            "" => Err(header.error(format!(
                "column {} has no id; a matrix needs one row of headers",
                column.0 + 1
            ))),
            id => grid.line(DESTINATIONS, id.into(), first.saturating_sub(1)),
        };
        let destinations = columns.iter().map(&mut destination).collect::<Result<Vec<_>>>()?;
        let advice = || message!("; ", advice_on_places(), ", and ", advice_on_ends());
        let (mut passed_over, known) =
            (Vec::new(), std::cell::LazyCell::new(|| vertices.map(Table::cells)));
        body.visit(|row| {
            let is_known = |id: &str| grid.find(id).or_else(|| known.as_ref()?.find(id)).is_some();
            if let Some(label) = self.label_of_no_place(grid, row, &columns, is_known) {
                grid.pass_over(label);
                passed_over.push(label.to_owned());
                return Ok(());
            }
            let origin = grid.line(ORIGINS, row.id(self.id)?, row.at())?;
            for (&column, &destination) in columns.iter().zip(&destinations) {
                let stored = read_cell(grid, [0, origin, destination], row, column);
                let cause = match stored.map_err(|error| error.followed_by(advice()))? {
                    Ok(()) => continue,
                    Err(fault @ MatrixError::Contradicted) => {
                        let origin = quoted(row.text(self.id));
                        message!(
                            format!("{fault}, as it or the origin {origin} is repeated; "),
                            advice_on_ends()
                        )
                    }
                    Err(fault) => cause_of(&fault, row.text(column)),
                };
                return Err(refusal(header, row, column, cause));
            }
            Ok(())
        })?;
        grid.draft.id_columns = vec![header.name(self.id).to_owned()];
        Ok(self.reading(header, &passed_over))
    }

    /// What a row is called, if it is a remark, a total without an id, or named as no place.
    fn label_of_no_place<'r>(
        &self,
        grid: &Grid,
        row: &'r Row,
        columns: &[Column],
        is_known: impl Fn(&str) -> bool,
    ) -> Option<&'r str> {
        let id = row.text(self.id);
        if let Some(is_place) = grid.is_place(id) {
            return (!is_place).then_some(id);
        }
        let mut labels =
            (0..=self.id.0).map(|index| row.text(Column(index))).filter(|label| !label.is_empty());
        let may_lack_id = is_missing_id(id) || self.account.role(Column(0)) == Role::RowNumber;
        let is_other_total = |label: &&str| may_lack_id && *label != id && is_total(label);
        if let Some(total) = labels.clone().find(is_other_total) {
            return Some(total);
        }
        if !columns.iter().all(|&column| row.text(column).is_empty()) {
            return (id == "(blank)").then_some(id);
        }
        // With no distance at all, it is a client with no way only if it reads like an id.
        let is_prose =
            id.contains(':') || id.split_whitespace().count() > 4 || id.starts_with(['*', '(']);
        let is_heading = grid.count(ORIGINS) == 0 && Role::suggested_by(id) == Some(Role::Id);
        let is_remark = id.is_empty() || ((is_prose || is_heading) && !is_known(id));
        is_remark.then(|| labels.next_back().unwrap_or(id))
    }

    fn reading(&self, header: &Header, rows_passed_over: &[String]) -> Reading {
        let mut rest = self.account.passed_over(header, &[self.id]);
        if !rows_passed_over.is_empty() {
            rest += &format!(
                "; passed over the rows {}",
                listed(rows_passed_over.iter().map(String::as_str))
            );
        }
        let place = match header.name(self.id) {
            "" => format!(" in column {}", self.id.0 + 1),
            name => format!(" in {}", quoted(name)),
        };
        Reading {
            kind: "a wide matrix",
            whereabouts: [place, String::new()],
            rest: if rest.is_empty() {
                Message::default()
            } else {
                message!(rest, "; ", advice_on_places())
            },
            numbering: None,
        }
    }
}

fn advice_on_ends() -> Message {
    message!(flag::ENDS.taking("A,B"), " names the origin and the destination of a long matrix")
}

fn advice_on_places() -> Message {
    message!(flag::PLACES, " and ", flag::NOT_PLACES, " say which columns and rows are places")
}

/// `x` with `y`, and `long` beside a latitude, are positions. But among sites that are called by
/// single letters, or alone, `X` and `Y` are sites too.
fn find_positions(header: &Header, account: &mut Account, is_open: impl Fn(&Column) -> bool) {
    let destinations = account.columns(Role::Destination);
    let axis = |wanted| {
        let is_axis = |column: &Column| doubtful_axis(header.name(*column)) == Some(wanted);
        destinations.iter().copied().filter(&is_open).find(is_axis)
    };
    if let Some(long) = axis("long").filter(|_| !account.columns(Role::Position).is_empty()) {
        account.set(long, Role::Position);
    }
    let Some(pair) = axis("x").zip(axis("y")).map(<[Column; 2]>::from) else { return };
    let is_letter = |column: &Column| {
        header.name(*column).chars().count() == 1
            && header.name(*column).starts_with(char::is_alphabetic)
    };
    if !destinations.iter().all(is_letter) {
        pair.into_iter().for_each(|column| account.set(column, Role::Position));
    }
}

/// A column that the vertex table has too describes the clients, unless it has them all.
fn find_shared_columns(
    header: &Header,
    account: &mut Account,
    vertices: Option<&Table>,
    is_open: impl Fn(&Column) -> bool,
) {
    let names: HashSet<&str> = vertices.into_iter().flat_map(Table::column_names).collect();
    let is_shared = |column: &Column| names.contains(header.name(*column)) && is_open(column);
    let (shared, others): (Vec<_>, Vec<_>) =
        account.columns(Role::Destination).into_iter().partition(is_shared);
    if others.iter().any(is_open) {
        shared.into_iter().for_each(|column| account.set(column, Role::Unused));
    }
}

/// Two columns of ids that each repeat, and that together give most pairs of their values once.
fn seeming_ends(header: &Header, sample: &Sample) -> Option<[Column; 2]> {
    const FEWEST_ROWS: usize = 4;
    let rows = sample.len();
    let may_be_end = |column: &Column| {
        (2..rows).contains(&sample.distinct(*column))
            && (sample.is_text(*column) || sample.whole_numbers(*column).is_some())
    };
    let candidates: Vec<Column> = header.columns().filter(may_be_end).collect();
    let are_ends = |&[first, second]: &[Column; 2]| {
        let pairs: HashSet<_> = sample.cells(first).zip(sample.cells(second)).collect();
        let is_dense = 3 * rows >= 2 * sample.distinct(first) * sample.distinct(second);
        let are_text = sample.is_text(first) && sample.is_text(second);
        let has_distances = second.0 + 1 < header.names.len() || first.0 > 1;
        rows >= FEWEST_ROWS && pairs.len() == rows && (is_dense || are_text) && has_distances
    };
    let later = |(index, &first): (usize, &Column)| {
        candidates[index + 1..].iter().map(move |&second| [first, second])
    };
    candidates.iter().enumerate().flat_map(later).find(are_ends)
}
