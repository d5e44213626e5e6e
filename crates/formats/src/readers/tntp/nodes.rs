//! Reads a TNTP node file: `id x y`, with or without a heading.

use super::lines::{content_lines, fields};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::message::error::Result;
use crate::syntax::header::is_same_name;

pub(crate) fn is_node_file(source: &Source) -> bool {
    let is_number = |field: &str| source.parse_number(field).is_ok();
    let first = content_lines(source.text()).next().unwrap_or_default();
    match fields(first)[..] {
        [id, x, y] if is_number(id) => {
            is_number(x) && is_number(y) && (first.ends_with(';') || source.has_extension("tntp"))
        }
        [id, x, y] => is_same_name(id, "node") && is_same_name(x, "x") && is_same_name(y, "y"),
        _ => false,
    }
}

pub(crate) fn apply(draft: &mut Draft, source: &Source) -> Result<()> {
    let ids = draft.ids();
    for (index, line) in content_lines(source.text()).enumerate() {
        let at = source.offset_of(line);
        let [id, x, y] = fields(line)[..] else {
            return Err(source.error_at(at, "expected three fields: node, x and y"));
        };
        if index > 0 || !is_same_name(id, "node") {
            let vertex =
                ids.find(id).ok_or_else(|| source.error_at(at, draft.unknown("node", id)))?;
            let position = (source.number(at, "x", x)?, source.number(at, "y", y)?);
            draft.vertices[vertex].position = Some(position);
        }
    }
    Ok(())
}
