//! The one note that says how a matrix was read.

use super::grid::{DESTINATIONS, Grid, ORIGINS};
use crate::message::wording::{counted, listed, quoted};
use crate::message::{Message, message};
use crate::options::Numbering;

/// A note names up to so many destinations.
const NAMED: usize = 16;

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
    let named = outline(&ids);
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

/// All the ids if they are few. Of many it is the first and the last, and any that is out of pattern.
fn outline(ids: &[&str]) -> String {
    let [first, between @ .., last] = ids else { return listed(ids.iter().copied()) };
    if ids.len() <= NAMED {
        return listed(ids.iter().copied());
    }
    let letters = |id: &str| id.replace(|letter: char| letter.is_ascii_digit(), "");
    let mut patterns: Vec<String> = between.iter().map(|id| letters(id)).collect();
    patterns.sort_unstable();
    let usual = patterns.swap_remove(patterns.len() / 2);
    let odd: Vec<&str> = between.iter().copied().filter(|id| letters(id) != usual).collect();
    let range = format!("{} to {}", quoted(first), quoted(last));
    if odd.is_empty() || 4 * odd.len() > ids.len() {
        range
    } else {
        format!("{range}, with {}", listed(odd))
    }
}
