//! What tells one OSMnx street from another between the same two vertices.

use std::cmp::Ordering;

/// A street as one directed link shows it.
pub(crate) struct Street {
    /// Its OpenStreetMap ways and its points, the same for both directions.
    pub(crate) identity: Box<str>,
    /// Whether the link lists the points in the order of `identity`; unknown if that reads the
    /// same both ways. Only this tells the two directions of a loop apart.
    pub(crate) runs_forward: Option<bool>,
}

impl Street {
    /// `osmid` is one id or a list in any order. `geometry` is WKT, GeoJSON or a list of points.
    pub(crate) fn new(osmid: &str, geometry: &str) -> Self {
        let is_separator = |c: char| !c.is_alphanumeric() && c != '-';
        let mut ways: Vec<&str> = osmid.split(is_separator).filter(|way| !way.is_empty()).collect();
        ways.sort_unstable();
        ways.dedup();

        let mut points: Vec<&str> = geometry
            .split(if geometry.contains('[') { ']' } else { ',' })
            .map(|point| point.trim_matches(|c: char| !c.is_ascii_digit() && c != '-'))
            .filter(|point| !point.is_empty())
            .collect();
        let order = points.iter().cmp(points.iter().rev());
        if order == Ordering::Greater {
            points.reverse();
        }
        let identity = [ways.join(","), points.join(";")].join("|").into();
        Self { identity, runs_forward: order.is_ne().then_some(order.is_lt()) }
    }
}
