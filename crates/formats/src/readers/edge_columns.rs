//! The columns or attributes that describe an edge.

use crate::draft::Draft;
use crate::draft::street::Street;
use crate::geometry::wkt;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;

pub(crate) struct EdgeColumns {
    /// A graph without edges needs none, so the error waits for the first edge.
    length: Result<Column>,
    name: Option<Column>,
    osmid: Option<Column>,
    geometry: Option<Column>,
}

impl EdgeColumns {
    /// `usual` are the names for a length that need no option.
    pub(crate) fn find(header: &Header, usual: &[&str], options: &ReadOptions) -> Result<Self> {
        let length = match &options.length {
            Some(name) => header.require(name),
            None => header.find_any(usual)?.ok_or_else(|| {
                let lacks = header.lacks("length");
                let cause = format!(" must say where the lengths are, as {lacks}");
                header.error(message!(flag::LENGTH.taking("NAME"), cause))
            }),
        };
        let [name, osmid, geometry] = ["name", "osmid", "geometry"].map(|name| header.get(name));
        Ok(Self { length, name, osmid, geometry })
    }

    pub(crate) fn length(&self) -> Option<Column> {
        self.length.as_ref().ok().copied()
    }

    pub(crate) fn add_edge(
        &self,
        draft: &mut Draft,
        header: &Header,
        record: &impl Record,
        [from, to]: [usize; 2],
        is_directed: bool,
    ) -> Result<()> {
        let length = record.number(header, self.length.clone()?)?;
        let text = |column: Option<Column>| record.get_own(column?);
        let geometry = text(self.geometry).unwrap_or_default();
        let line = wkt::line(draft.source, geometry).unwrap_or_default();
        draft.has_whole_lines |= !line.is_empty();
        draft.suggests_degrees |= self.osmid.is_some();
        let edge = draft.add_edge(record.at(), from, to, length)?;
        (edge.name, edge.shape) = (name(record, self.name), line);
        if is_directed {
            draft.direct_last_edge(text(self.osmid).map(|osmid| Street::new(osmid, geometry)));
        }
        Ok(())
    }
}
