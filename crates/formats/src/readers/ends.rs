//! The columns or properties that name the two ends of an edge.

use std::fmt;

use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header, is_same_name};

/// The names of the two ends, the most telling first.
pub(crate) const ENDS: &[[&str; 2]] = &[
    ["from", "to"],
    ["source", "target"],
    ["u", "v"],
    ["from_id", "to_id"],
    ["from_node", "to_node"],
    ["from_node_id", "to_node_id"],
    ["source_id", "target_id"],
    ["init_node", "term_node"],
    ["start_node", "end_node"],
    ["node1", "node2"],
    ["tail", "head"],
    ["origin", "destination"],
    ["source", "destination"],
    ["src", "dst"],
    ["start", "end"],
    ["i", "j"],
    ["from_vertex", "to_vertex"],
    ["source_node", "target_node"],
    ["start_id", "end_id"],
    ["origin_id", "destination_id"],
    ["node_from", "node_to"],
    ["node_start", "node_end"],
    ["node_a", "node_b"],
    ["a_node", "b_node"],
    ["f_node", "t_node"],
    ["vertex1", "vertex2"],
    ["orig", "dest"],
];

/// The pairs that may also hold cross streets, towns or mileposts.
const OF_PLACES: [&str; 6] = ["from", "source", "origin", "src", "start", "orig"];

/// The pairs that a map has, the most telling first.
pub(super) fn on_map(header: &Header) -> Vec<[Column; 2]> {
    // OSMnx has from and to beside u and v, and a table may have them as names beside ids.
    let pairs = ENDS[1..].iter().chain(&ENDS[..1]);
    pairs.filter_map(|[from, to]| Some([header.get(from)?, header.get(to)?])).collect()
}

/// The names of a pair, as the file spells them.
pub(super) struct EndNames(pub(super) [String; 2]);

impl EndNames {
    pub(super) fn of(header: &Header, pair: [Column; 2]) -> Self {
        Self(pair.map(|end| header.name(end).to_owned()))
    }

    /// These are the names of TNTP, whose links are directed.
    pub(super) fn are_directed(&self) -> bool {
        is_same_name(&self.0[0], "init_node")
    }

    /// Whether only the map can show that the values are ids.
    pub(super) fn may_be_places(&self, options: &ReadOptions) -> bool {
        options.ends.is_none()
            && options.vertices.is_none()
            && OF_PLACES.iter().any(|name| is_same_name(&self.0[0], name))
    }

    pub(super) fn are_no_ids(&self) -> Message {
        message!(
            format!(
                "joined the lines by their coordinates, as {self} do not name where they meet; "
            ),
            flag::ENDS.taking("A,B"),
            " takes them for ids"
        )
    }
}

impl fmt::Display for EndNames {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} and {}", quoted(&self.0[0]), quoted(&self.0[1]))
    }
}
