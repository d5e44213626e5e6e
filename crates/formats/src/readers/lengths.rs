//! Lengths by scenario, in the columns or attributes that the options name.

use equiloc_exact::Rational;

use crate::message::error::Result;
use crate::options::ReadOptions;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::values::missing::is_no_way;

/// Empty unless the lengths are by scenario.
pub(super) fn columns(header: &Header, options: &ReadOptions) -> Result<Vec<Column>> {
    options.lengths.iter().map(|name| header.require(name)).collect()
}

/// `None` where the edge is closed.
pub(super) fn read(
    header: &Header,
    record: &impl Record,
    columns: &[Column],
) -> Result<Vec<Option<Rational>>> {
    let length = |&column: &Column| {
        let is_open = record.get(column).is_some_and(|text| !is_no_way(text));
        is_open.then(|| record.number(header, column)).transpose()
    };
    columns.iter().map(length).collect()
}
