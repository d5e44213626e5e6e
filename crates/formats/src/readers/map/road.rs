//! One feature or row of a map.

use crate::message::error::Result;
use crate::options::ReadOptions;
use crate::readers::ends::{self, EndNames};
use crate::readers::street_columns::{Street, StreetColumns};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::shape::{Geometry, Line};
use crate::values::missing::is_missing_id;

pub(super) struct Road {
    pub(super) parts: Vec<Line>,
    /// What each pair of properties that may name the ends has.
    pub(super) ends: Vec<Option<[String; 2]>>,
    pub(super) street: Street,
}

pub(super) struct RoadColumns {
    /// The pairs that may name the ends, the most telling first.
    pub(super) ends: Vec<([Column; 2], EndNames)>,
    pub(super) streets: StreetColumns,
}

impl RoadColumns {
    /// `usual` are the names for a length that need no option.
    pub(super) fn find(header: &Header, usual: &[&str], options: &ReadOptions) -> Result<Self> {
        let streets = StreetColumns::find(header, usual, options)?;
        let pairs = match &options.ends {
            Some([from, to]) => vec![[header.require(from)?, header.require(to)?]],
            None => ends::on_map(header),
        };
        let ends = pairs.into_iter().map(|pair| (pair, EndNames::of(header, pair))).collect();
        Ok(Self { ends, streets })
    }

    /// Whether the lines must be measured, as no column has their lengths.
    pub(super) fn is_measured(&self) -> bool {
        self.streets.lengths.columns.is_empty()
    }

    /// `None` for a feature that is no road.
    pub(super) fn read(
        &mut self,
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
        let mut parts = geometry.lines;
        if self.streets.directions.is_drawn_backwards(record) {
            Line::reverse_all(&mut parts);
        }
        Ok(Some(Road { parts, ends, street: self.streets.read(header, record)? }))
    }
}
