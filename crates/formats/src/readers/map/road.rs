//! One feature or row of a map.

use equiloc_exact::Rational;

use crate::draft::{Flow, Level, TagColumns};
use crate::message::error::Result;
use crate::options::ReadOptions;
use crate::readers::ends::{self, EndNames};
use crate::readers::lengths;
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;
use crate::syntax::shape::{Geometry, Line};
use crate::values::missing::is_missing_id;

pub(super) struct Road {
    pub(super) at: usize,
    pub(super) parts: Vec<Line>,
    /// What each pair of properties that may name the ends has.
    pub(super) ends: Vec<Option<[String; 2]>>,
    pub(super) name: Option<String>,
    /// The length that the file gives.
    pub(super) length: Option<Rational>,
    /// In place of that, one for each scenario.
    pub(super) lengths: Vec<Option<Rational>>,
    pub(super) level: Level,
    pub(super) flow: Flow,
    pub(super) ways: Option<Box<str>>,
}

pub(super) struct RoadColumns {
    pub(super) length: Option<Column>,
    lengths: Vec<Column>,
    /// The pairs that may name the ends, the most telling first.
    pub(super) ends: Vec<([Column; 2], EndNames)>,
    name: Option<Column>,
    pub(super) tags: TagColumns,
}

impl RoadColumns {
    pub(super) fn find(header: &Header, options: &ReadOptions) -> Result<Self> {
        let length = options.length.as_deref().map(|name| header.require(name)).transpose()?;
        let pairs = match &options.ends {
            Some([from, to]) => vec![[header.require(from)?, header.require(to)?]],
            None => ends::on_map(header),
        };
        let ends = pairs.into_iter().map(|pair| (pair, EndNames::of(header, pair))).collect();
        let lengths = lengths::columns(header, options)?;
        Ok(Self { length, lengths, ends, name: header.get("name"), tags: TagColumns::find(header) })
    }

    /// Whether the lines must be measured, as no column has their lengths.
    pub(super) fn is_measured(&self) -> bool {
        self.length.is_none() && self.lengths.is_empty()
    }

    /// `None` for a feature that is no road.
    pub(super) fn read(
        &self,
        header: &Header,
        record: &impl Record,
        geometry: Geometry,
    ) -> Result<Option<Road>> {
        let id = |end| record.get(end).filter(|id| !is_missing_id(id)).map(str::to_owned);
        let ends: Vec<_> =
            self.ends.iter().map(|&([from, to], _)| Some([id(from)?, id(to)?])).collect();
        let is_other = !geometry.areas.is_empty() || !geometry.points.is_empty();
        if geometry.lines.is_empty() && (is_other || ends.iter().all(Option::is_none)) {
            return Ok(None);
        }
        Ok(Some(Road {
            at: record.at(),
            parts: geometry.lines,
            ends,
            name: name(record, self.name),
            length: self.length.map(|length| record.number(header, length)).transpose()?,
            lengths: lengths::read(header, record, &self.lengths)?,
            level: self.tags.level(record),
            flow: self.tags.flow(record),
            ways: self.tags.ways(record),
        }))
    }
}
