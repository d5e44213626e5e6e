//! Splits values in memory into rows of cells.

use super::split::RawRow;
use crate::bytes::datum::{Kind, Token, parts};

/// The rows of a table in memory, the header first.
pub(super) fn held_rows(tokens: &[Token]) -> impl Iterator<Item = RawRow<'_>> {
    let rows = tokens.first().into_iter().flat_map(|_| parts(tokens, 0));
    rows.map(|at| {
        let (row, cells) = (&tokens[at], &tokens[at + 1..tokens[at].end]);
        let is_flat = row.kind == Kind::Array && parts(tokens, at).count() == cells.len();
        let cells = is_flat.then(|| cells.iter().map(|cell| cell.text.trim().into()).collect());
        let cells = cells.ok_or_else(|| "a row must be a list of single values".to_owned());
        RawRow { at, line: row.line, is_marked: false, cells }
    })
}
