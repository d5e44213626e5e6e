//! What people call a vertex or an edge.

use crate::limits::MAX_ID_BYTES;
use crate::syntax::header::Column;
use crate::syntax::record::Record;
use crate::values::missing::{Marker, marker};

/// The name in this column, unless it says that there is none. A name only labels, so an endless
/// one is cut, not refused.
pub(crate) fn name(record: &impl Record, column: Option<Column>) -> Option<String> {
    let text = record.get_own(column?)?.trim();
    if text.is_empty() || marker(text).is_some_and(|marker| marker > Marker::Doubtful) {
        return None;
    }
    let mut name = several(text).unwrap_or_else(|| text.to_owned());
    let end = (0..=MAX_ID_BYTES.min(name.len())).rfind(|&end| name.is_char_boundary(end));
    name.truncate(end.unwrap_or(0));
    Some(name)
}

/// OSMnx gives a street that changes its name a list, such as `['Elm Street', 'Oak Street']`.
fn several(text: &str) -> Option<String> {
    let (mut rest, mut names) = (text.strip_prefix('[')?.strip_suffix(']')?.trim(), Vec::new());
    while let Some(quote) = rest.chars().next().filter(|c| matches!(c, '"' | '\'')) {
        let (name, after) = rest[1..].split_once(quote)?;
        names.push(name);
        rest = after.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
    }
    (rest.is_empty() && !names.is_empty()).then(|| names.join(" / "))
}
