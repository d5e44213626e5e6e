//! The roads of a map, and how they become a network.

use equiloc_crs::{CoordinateSystem, Surface, Xy};

use super::road::{Road, RoadColumns};
use super::{by_coordinates, by_ends};
use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::geometry::system::{self, Evidence};
use crate::message::error::{ReadError, Result};
use crate::message::wording::{counted, listed};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::features::Features;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::shape::{Geometry, StatedSystem, read_cell, xy};
use crate::syntax::table::{Body, Table};
use crate::values::units::Unit;

pub(crate) struct Map<'a> {
    source: &'a Source<'a>,
    columns: RoadColumns,
    evidence: Evidence,
    header: Header,
    roads: Vec<Road>,
    /// How many features have no line.
    others: usize,
    notices: Vec<Message>,
}

impl<'a> Map<'a> {
    fn new(
        source: &'a Source,
        header: &Header,
        usual: &[&str],
        options: &ReadOptions,
    ) -> Result<Self> {
        let columns = RoadColumns::find(header, usual, options)?;
        let has_osmid = columns.streets.tags.osmid.is_some();
        let evidence = if has_osmid { Evidence::Degrees } else { Evidence::None };
        Ok(Self {
            source,
            columns,
            evidence,
            header: header.clone(),
            roads: Vec::new(),
            others: 0,
            notices: Vec::new(),
        })
    }

    pub(crate) fn of_features(mut features: Features<'a>, options: &ReadOptions) -> Result<Self> {
        let mut map = Self::new(features.source, features.header(), &[], options)?;
        map.evidence = features.system.take().map_or(Evidence::GeoJson, Evidence::Named);
        features.for_each(|record, geometry| map.add(&record.header, record, geometry))?;
        Ok(map)
    }

    /// `usual` are the names for a length that need no option.
    pub(crate) fn of_table(
        source: &'a Source,
        (table, body): (&Table, &Body),
        geometry: Column,
        usual: &[&str],
        options: &ReadOptions,
    ) -> Result<Self> {
        let header = table.header();
        let mut map = Self::new(source, header, usual, options)?;
        let mut stated = StatedSystem::default();
        map.notices.extend(body.notices());
        for row in body.rows() {
            let row = row?;
            let fault = |cause| {
                row.fault(None, bad_value(header.name(geometry), row.text(geometry), cause))
            };
            let shape = read_cell(source, row.text(geometry)).map_err(fault)?;
            stated.observe(&shape).map_err(fault)?;
            map.add(header, &row, shape)?;
        }
        map.evidence = stated.system().map_or(map.evidence, Evidence::Named);
        Ok(map)
    }

    fn add(&mut self, header: &Header, record: &impl Record, geometry: Geometry) -> Result<()> {
        match self.columns.read(header, record, geometry)? {
            Some(road) => self.roads.push(road),
            None => self.others += 1,
        }
        Ok(())
    }

    /// Which of the pairs of properties names the ends, if any does.
    fn end_pair(&self, options: &ReadOptions) -> Option<usize> {
        // A tag such as "source" or "to" is on some roads only, and names no vertex.
        let mut usual = (0..self.columns.ends.len())
            .filter(|&pair| options.ends.is_some() || self.is_usual(pair));
        usual.find(|&pair| {
            !self.columns.ends[pair].1.may_be_places(options)
                || by_ends::agree_with_map(&self.roads, pair)
        })
    }

    fn is_usual(&self, pair: usize) -> bool {
        2 * self.roads.iter().filter(|road| road.ends[pair].is_some()).count() > self.roads.len()
    }

    /// Whether these columns name the ends, as far as the lines show.
    pub(crate) fn agrees_with(&self, ends: [Column; 2]) -> bool {
        let pair = self.columns.ends.iter().position(|(columns, _)| *columns == ends);
        pair.is_some_and(|pair| self.is_usual(pair) && by_ends::agree_with_map(&self.roads, pair))
    }

    /// `points` gives what the files of points show of their system, and is seldom asked.
    pub(crate) fn into_network(
        self,
        points: &dyn Fn() -> Vec<Evidence>,
        options: &ReadOptions,
    ) -> Result<Draft<'a>> {
        let source = self.source;
        if self.roads.is_empty() {
            let cause =
                "this GeoJSON has no lines, so it is no network; points and areas go with one as ";
            return Err(source.error(message!(cause, flag::DEMAND.taking("FILE"))));
        }
        let (system, refusal) = self.system(points, options);
        let surface = system
            .as_ref()
            .map_or(Surface::Plane, |it| it.surface_under(self.places().map(|it| it.1)));
        let (pair, is_measured) = (self.end_pair(options), self.columns.is_measured());
        let passed_over = (0..self.columns.ends.len()).find(|&pair| self.is_usual(pair));
        let mut draft = match pair {
            Some(pair) => by_ends::join(
                source,
                self.roads,
                (pair, &self.columns.ends[pair].1),
                system.clone(),
                options,
            )?,
            None => by_coordinates::join(source, self.roads, surface)?,
        };
        draft.notices.extend(self.notices);
        self.columns.streets.finish(&self.header, &mut draft);
        if let Some(passed_over) = passed_over.filter(|_| pair.is_none()) {
            let notice = self.columns.ends[passed_over].1.are_no_ids();
            draft.notices.push(notice.clone());
            draft.unused_ends = Some(notice);
        }
        if self.others > 0 {
            let notice = format!("passed over {} with no line", counted(self.others, "feature"));
            draft.notices.push(notice.into());
        }
        if let Some(system) = system.as_ref().filter(|_| is_measured) {
            let advice = match self.columns.streets.lengths.rivals(&self.header)[..] {
                [] => Message::default(),
                [only] => message!("; ", flag::LENGTH.set_to(only), " takes the file's own"),
                ref several => {
                    let rivals =
                        format!(" takes the file's own, from {}", listed(several.to_vec()));
                    message!("; ", flag::LENGTH.taking("NAME"), rivals)
                }
            };
            draft.notices.push(message!(system::how_measured(system), advice));
            draft.known_unit = system.unit().as_ref().and_then(Unit::of_projection);
        }
        draft.unsettled.extend(refusal);
        draft.is_measured = is_measured;
        draft.set_system(system);
        Ok(draft)
    }

    fn places(&self) -> impl Iterator<Item = (usize, Xy)> {
        let roads = self.roads.iter();
        roads.flat_map(|road| {
            road.parts
                .iter()
                .flat_map(|part| &part.points)
                .map(|it| (road.street.origin.at, xy(it)))
        })
    }

    /// The system of the lines, and the refusal if they cannot be measured in it.
    fn system(
        &self,
        points: &dyn Fn() -> Vec<Evidence>,
        options: &ReadOptions,
    ) -> (Option<CoordinateSystem>, Option<ReadError>) {
        let places = || self.places().map(|(_, place)| place);
        let system =
            match (options.crs.as_deref().and_then(CoordinateSystem::named), &self.evidence) {
                (Some(given), _) => Some(given),
                (None, Evidence::Named(own)) => Some(own.clone()),
                (None, Evidence::None) => {
                    system::infer(&points().iter().collect::<Vec<_>>(), places())
                }
                (None, own) => system::infer(&[own], places()),
            };
        let surface = system.clone().unwrap_or_else(CoordinateSystem::wgs_84).surface();
        let is_needed = self.columns.is_measured()
            || system.as_ref().is_some_and(|it| it.name() == CoordinateSystem::WGS_84);
        let refusal = match self.places().find(|(_, place)| !surface.holds(*place)) {
            _ if !is_needed => None,
            Some((at, place)) => Some(self.source.error_at(at, system::out_of_range(place))),
            None if system.is_some() => None,
            None => {
                let cause = "the lines cannot be measured, as the table has no coordinate system; ";
                let other =
                    message!(", or ", flag::LENGTH.taking("NAME"), " takes lengths from a column");
                Some(self.source.error(message!(cause, system::advice(), other)))
            }
        };
        (system, refusal)
    }
}
