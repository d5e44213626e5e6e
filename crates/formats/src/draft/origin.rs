//! What a file says of an edge, beyond what an instance keeps.

use equiloc_exact::Rational;

use super::direction::Direction;
use super::tags::Tag;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::shape::Line;
use crate::values::missing::is_missing;

/// Where an edge comes from. Its pieces inherit this when it is cut.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    /// Its offset in the source, for messages.
    pub(crate) at: usize,
    /// Edges that were cut from one line have the same number.
    pub(crate) line: usize,
    pub(crate) level: Level,
    pub(crate) direction: Direction,
    /// In metres in a second, if a column has it.
    pub(crate) speed: Option<Box<Rational>>,
    /// One for each of its points, ends included, or none.
    pub(crate) heights: Box<[f64]>,
    /// The file has a shape for it that is no one line, so it is not known where it runs.
    pub(crate) has_broken_shape: bool,
}

/// The tags by which OpenStreetMap says that one road passes over another.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Level {
    is_bridge: bool,
    is_tunnel: bool,
    layer: i8,
}

/// An edge that may be the same street as another: it is directed, drawn, or has an `osmid`.
#[derive(Clone, Default)]
pub(crate) struct Link {
    pub(crate) edge: usize,
    pub(crate) is_directed: bool,
    /// Its ways in OpenStreetMap, in an order that is the same for both directions.
    pub(crate) ways: Option<Box<str>>,
    /// Its lines as the file has them, until they are fitted between its vertices.
    pub(crate) parts: Vec<Line>,
    /// Once it is known to be drawn: by how much its line missed its vertices.
    pub(crate) slack: Option<f64>,
    /// The file's line runs from its second end to its first.
    pub(crate) is_drawn_backwards: bool,
}

/// The columns that tell one street from another.
pub(crate) struct TagColumns {
    pub(crate) osmid: Option<Column>,
    level: [Tag; 3],
}

impl TagColumns {
    pub(crate) fn find(header: &Header) -> Self {
        let level = ["bridge", "tunnel", "layer"].map(|key| Tag::find(header, key));
        Self { osmid: header.get("osmid"), level }
    }

    pub(crate) fn level(&self, record: &impl Record) -> Level {
        let [bridge, tunnel, layer] = self.level.each_ref().map(|tag| tag.read(record));
        let is_set = |value: &str| {
            !["no", "n", "false", "f", "0", "0.0"].iter().any(|no| value.eq_ignore_ascii_case(no))
        };
        Level {
            is_bridge: bridge.is_some_and(is_set),
            is_tunnel: tunnel.is_some_and(is_set),
            layer: layer.and_then(|layer| layer.parse::<f64>().ok()).map_or(0, |layer| layer as i8),
        }
    }

    /// An `osmid` is one id, or a list in any order.
    pub(crate) fn ways(&self, record: &impl Record) -> Option<Box<str>> {
        let osmid = record.get_own(self.osmid?).filter(|osmid| !is_missing(osmid))?;
        let is_separator = |c: char| !c.is_alphanumeric() && c != '-';
        let mut ways: Vec<&str> = osmid.split(is_separator).filter(|way| !way.is_empty()).collect();
        ways.sort_unstable();
        ways.dedup();
        Some(ways.join(",").into())
    }
}
