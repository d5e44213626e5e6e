//! The one note that says how a matrix was read.

use super::grid::{DESTINATIONS, Grid, ORIGINS};
use crate::message::wording::{counted, listed, quoted};
use crate::message::{Message, message};
use crate::options::Numbering;

/// A note names so many destinations, and otherwise the first and the last.
const NAMED: usize = 8;

pub(super) struct Reading {
    /// Such as `a wide matrix`.
    pub(super) kind: &'static str,
    /// Where the origins, and the destinations and distances, were found.
    pub(super) whereabouts: [String; 2],
    /// What was passed over, and how to choose otherwise.
    pub(super) rest: Message,
    /// What the input itself shows of its two sides.
    pub(super) numbering: Option<Numbering>,
}

/// `filled` counts the places whose distance to themselves was missing.
pub(super) fn summary(grid: &Grid, reading: Reading, numbering: Message, filled: usize) -> Message {
    let Reading { kind, whereabouts: [of_origins, of_destinations], rest, .. } = reading;
    let ids: Vec<&str> = grid.ids_on(DESTINATIONS).collect();
    let named = match ids[..] {
        [first, .., last] if ids.len() > NAMED => format!("{} to {}", quoted(first), quoted(last)),
        _ => listed(ids.iter().copied()),
    };
    let origins = counted(grid.count(ORIGINS), "origin");
    let destinations = counted(ids.len(), "destination");
    let mut note = format!(
        "read {kind} of {origins}{of_origins} and {destinations} ({named}){of_destinations}"
    );
    if filled > 0 {
        note += &format!("; took 0 as the distance of {} to itself", counted(filled, "place"));
    }
    if let count @ 1.. = grid.matrix.entries_with_no_way() {
        note += &format!("; there is no way for {}", counted(count, "pair"));
    }
    message!(note, rest, numbering)
}
