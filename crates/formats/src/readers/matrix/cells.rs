//! The cells of a table that hold distances.

use equiloc_solve::MatrixError;

use super::grid::Grid;
use crate::bytes::source::bad_value;
use crate::message::error::{ReadError, Result};
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::table::Row;
use crate::values::missing::{is_blank, is_infinite};

/// Gives a pair the distance in a cell. The outer error is that the cell is no number.
pub(super) fn read_cell(
    grid: &mut Grid,
    at: [usize; 3],
    row: &Row,
    column: Column,
) -> Result<Result<(), MatrixError>> {
    if let Some((digits, places)) = row.short_decimal(column) {
        return Ok(grid.matrix.set_decimal(at, digits, places));
    }
    Ok(match row.text(column) {
        text if is_blank(text) => grid.matrix.set_blank(at),
        text if is_infinite(text) => grid.set(at, None),
        _ => grid.set(at, Some(&row.number(column)?)),
    })
}

pub(super) fn refusal(header: &Header, row: &Row, column: Column, cause: Message) -> ReadError {
    let (name, text) = (header.name(column), row.text(column));
    let cause = match text.is_empty() {
        true => message!(format!("{} is empty: ", quoted(name)), cause),
        false => bad_value(name, text, cause),
    };
    row.fault(None, cause)
}
