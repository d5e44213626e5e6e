//! The tags of OpenStreetMap: in columns of their own, or together in one.

use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::values::missing::is_missing;

/// What GDAL, osm2geojson and others call a column with many tags.
const COLLECTIONS: [&str; 3] = ["other_tags", "all_tags", "tags"];

/// Where a file may have one tag.
pub(crate) struct Tag {
    key: &'static str,
    pub(super) column: Option<Column>,
    collections: Vec<Column>,
}

impl Tag {
    pub(super) fn find(header: &Header, key: &'static str) -> Self {
        Self {
            key,
            column: header.get(key).or_else(|| header.get(&format!("tags.{key}"))),
            collections: COLLECTIONS.iter().filter_map(|name| header.get(name)).collect(),
        }
    }

    /// The first value that is not missing.
    pub(super) fn read<'r>(&self, record: &'r impl Record) -> Option<&'r str> {
        let own = self.column.and_then(|column| record.get(column));
        let collected =
            self.collections.iter().filter_map(|&column| value_in(record.get(column)?, self.key));
        own.into_iter().chain(collected).map(str::trim).find(|value| !is_missing(value))
    }
}

/// The value of a key in `"key"=>"value"`, in JSON, in a dictionary or pairs as Python prints them,
/// or in `key=value`.
fn value_in<'t>(tags: &'t str, key: &str) -> Option<&'t str> {
    const QUOTES: [char; 2] = ['"', '\''];
    tags.match_indices(key).find_map(|(at, _)| {
        let (before, after) = (&tags[..at], &tags[at + key.len()..]);
        let rest = match before.strip_suffix(QUOTES) {
            Some(opening) => {
                let after = after.strip_prefix(QUOTES)?.trim_start();
                let of_pair = after.strip_prefix(',').filter(|_| opening.ends_with(['[', '(']));
                after.strip_prefix("=>").or(after.strip_prefix(':')).or(of_pair)?
            }
            None if before.is_empty() || before.ends_with([',', ';', ' ']) => {
                after.strip_prefix('=')?.trim_start_matches('>')
            }
            None => return None,
        };
        let rest = rest.trim_start();
        match rest.strip_prefix(QUOTES) {
            Some(quoted) => quoted.split(QUOTES).next(),
            None => rest.split([',', ';', ' ', '}', ']', ')', '\n']).next(),
        }
    })
}
