//! What a file says of an edge, beyond what an instance keeps.

use super::flow::Flow;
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
    pub(crate) flow: Flow,
    /// One for each of its points, ends included, or none.
    pub(crate) heights: Box<[f64]>,
    /// The file has a shape for it that is no one line, so it is not known where it runs.
    pub(crate) has_broken_shape: bool,
}

const LEVEL_TAGS: [&str; 3] = ["bridge", "tunnel", "layer"];
const FLOW_TAGS: [&str; 3] = ["oneway", "junction", "highway"];

/// The tags by which OpenStreetMap says that one road passes over another.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Level {
    is_bridge: bool,
    is_tunnel: bool,
    layer: i8,
}

/// An edge that may be the same street as another: it is directed, drawn, or has an `osmid`.
#[derive(Default)]
pub(crate) struct Link {
    pub(crate) edge: usize,
    pub(crate) is_directed: bool,
    /// Its ways in OpenStreetMap, in an order that is the same for both directions.
    pub(crate) ways: Option<Box<str>>,
    /// Its lines as the file has them, until they are fitted between its vertices.
    pub(crate) parts: Vec<Line>,
    /// Once it is known to be drawn: by how much its line missed its vertices.
    pub(crate) slack: Option<f64>,
}

/// The columns that tell one street from another.
#[derive(Clone, Copy)]
pub(crate) struct TagColumns {
    pub(crate) osmid: Option<Column>,
    level: [Option<Column>; 3],
    flow: [Option<Column>; 3],
    is_geofabrik: bool,
    /// GDAL keeps the tags that have no column here, as in `"bridge"=>"yes","layer"=>"1"`.
    other_tags: Option<Column>,
}

impl TagColumns {
    pub(crate) fn find(header: &Header) -> Self {
        let [level, flow] = [LEVEL_TAGS, FLOW_TAGS].map(|tags| tags.map(|name| header.get(name)));
        let (is_geofabrik, other_tags) = (header.get("fclass").is_some(), header.get("other_tags"));
        Self { osmid: header.get("osmid"), level, flow, is_geofabrik, other_tags }
    }

    /// The value of a tag, from its own column or from among the others.
    fn tag<'r>(
        &self,
        record: &'r impl Record,
        column: Option<Column>,
        name: &str,
    ) -> Option<&'r str> {
        let text = |column: Option<Column>| record.get(column?);
        text(column).or_else(|| {
            let (_, rest) = text(self.other_tags)?.split_once(&format!("\"{name}\"=>\""))?;
            rest.split('"').next()
        })
    }

    pub(crate) fn flow(&self, record: &impl Record) -> Flow {
        let mut tags = [0, 1, 2].map(|k| self.tag(record, self.flow[k], FLOW_TAGS[k]));
        // Where other lines may have the tag, this one's lack of it says something.
        tags[0] = tags[0].or(self.flow[0].or(self.other_tags).map(|_| ""));
        Flow::of_tags(tags, self.is_geofabrik)
    }

    pub(crate) fn level(&self, record: &impl Record) -> Level {
        let [bridge, tunnel, layer] = [0, 1, 2]
            .map(|k| self.tag(record, self.level[k], LEVEL_TAGS[k]).unwrap_or_default().trim());
        let is_set = |text: &str| {
            let is_no =
                ["no", "n", "false", "f", "0", "0.0"].map(|no| text.eq_ignore_ascii_case(no));
            !is_missing(text) && !is_no.contains(&true)
        };
        let layer = layer.parse::<f64>().map_or(0, |layer| layer as i8);
        Level { is_bridge: is_set(bridge), is_tunnel: is_set(tunnel), layer }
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
