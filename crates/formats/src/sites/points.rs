//! Reads points, areas and lines, with or without weights, from GeoJSON or from a table.

use std::rc::Rc;

use equiloc_crs::{CoordinateSystem, Surface, Xy, could_be_degrees};
use equiloc_exact::Rational;
use equiloc_solve::{Role, Vertex};

use super::layer::{Layer, Spot, SpotRow};
use super::own_columns::OwnColumns;
use crate::bytes::source::bad_value;
use crate::draft::Draft;
use crate::draft::times::interval_times;
use crate::geometry::area::representative;
use crate::geometry::system::{self, Evidence};
use crate::limits::check_weight_count;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::syntax::features::Features;
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;
use crate::syntax::shape::{GEOMETRY_NAMES, Geometry, StatedSystem, geometry_column, read_cell};
use crate::syntax::table::{Body, Row, Shape, Table};
use crate::weights::{DEGREES, GapSurvey, Gaps, PLANAR, VertexColumns};

/// The names of all columns that may hold a place.
pub(super) fn names() -> Vec<&'static str> {
    [PLANAR.as_flattened(), DEGREES.as_flattened(), GEOMETRY_NAMES].concat()
}

/// Where a table has its points.
#[derive(Clone, Copy)]
pub(super) enum Location {
    Degrees([Column; 2]),
    Planar([Column; 2]),
    Geometry(Column),
}

impl Location {
    /// A table with both kinds of coordinates gives those that the network has.
    pub(super) fn find(
        table: &Table,
        mut network: impl Iterator<Item = Xy>,
    ) -> Result<Option<Self>> {
        let header = table.header();
        let degrees = header.find_pair(DEGREES)?.map(Self::Degrees);
        let planar = header.find_pair(PLANAR)?.map(Self::Planar);
        let pair =
            if network.all(could_be_degrees) { degrees.or(planar) } else { planar.or(degrees) };
        let geometry = || {
            let filled = geometry_column(table, |geometry| !geometry.is_empty());
            filled.or_else(|| GEOMETRY_NAMES.iter().find_map(|name| header.get(name)))
        };
        Ok(pair.or_else(|| geometry().map(Self::Geometry)))
    }

    pub(super) fn has_lines(self, table: &Table) -> bool {
        let has_lines = |row: Row| self.read(table, &row).is_ok_and(|it| !it.lines.is_empty());
        table.rows().flatten().any(has_lines)
    }

    pub(super) fn evidence(self, table: &Table) -> Evidence {
        let mut stated = StatedSystem::default();
        if let Some(first) = table.rows().flatten().find_map(|row| self.read(table, &row).ok()) {
            _ = stated.observe(&first);
        }
        let of_names =
            if matches!(self, Self::Degrees(_)) { Evidence::Degrees } else { Evidence::None };
        stated.system().map_or(of_names, Evidence::Named)
    }

    fn read(self, table: &Table, row: &Row) -> Result<Geometry> {
        let column = match self {
            Self::Degrees([x, y]) | Self::Planar([x, y]) => {
                return Ok(Geometry::of_point([row.number(x)?.to_f64(), row.number(y)?.to_f64()]));
            }
            Self::Geometry(column) => column,
        };
        let cause = match read_cell(table.source(), row.text(column)) {
            Ok(geometry) if !geometry.is_empty() => return Ok(geometry),
            Ok(_) => "expected POINT (x y), or a polygon".to_owned(),
            Err(cause) => cause,
        };
        Err(row.fault(None, bad_value(table.header().name(column), row.text(column), cause)))
    }
}

/// What the points weigh.
enum Weights {
    Each(Vec<Rational>),
    Columns(Box<(VertexColumns, Gaps)>),
    /// No option says so. The points are read all the same, to find what else they need.
    Unnamed(GapSurvey),
}

struct Reader<'l, 'a> {
    layer: &'l mut Layer<'a>,
    weights: Weights,
    labels: [Option<Column>; 2],
    own: OwnColumns,
    /// What areas lie on, as far as is known yet.
    surface: Surface,
}

impl<'l, 'a> Reader<'l, 'a> {
    /// Demand also gives the draft its times, with no weight on any vertex yet.
    fn new(
        layer: &'l mut Layer<'a>,
        (header, place): (&Header, &[Column]),
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<Self> {
        let weights = match (layer.role == Role::Demand, options.unit_weights) {
            (false, _) => Weights::Each(Vec::new()),
            (true, true) => {
                draft.reset_weights(interval_times(options.interval.as_ref()), &Rational::zero());
                Weights::Each(vec![Rational::one(); draft.times.len()])
            }
            (true, false) => {
                let columns = VertexColumns::find(header, options, true)?;
                check_weight_count(draft.vertices.len(), columns.times.len(), draft.source.size())
                    .map_err(|cause| header.error(cause))?;
                draft.reset_weights(columns.times.clone(), &Rational::zero());
                match columns.times.is_empty() {
                    true => Weights::Unnamed(GapSurvey::default()),
                    false => Weights::Columns((columns, Gaps::new(options)).into()),
                }
            }
        };
        let system = draft.system().or_else(|| system::infer(&[&layer.evidence], draft.places()));
        let surface = system.as_ref().map_or(Surface::Plane, CoordinateSystem::surface);
        let labels = ["name", "id"].map(|name| header.get(name));
        let own = OwnColumns::new(header, place, options, &mut draft.notices);
        Ok(Self { layer, weights, labels, own, surface })
    }

    fn add(&mut self, header: &Header, record: &impl Record, geometry: Geometry) -> Result<()> {
        let refusal = match geometry.points.len() + geometry.areas.len().min(1) {
            _ if geometry.is_empty() => Some("the feature has no geometry, so it is nowhere"),
            _ if !geometry.lines.is_empty() && self.layer.role != Role::Candidate => {
                Some("the feature is a line, not a point or an area")
            }
            2.. if matches!(self.weights, Weights::Columns(_)) => {
                Some("the feature has one weight for several points")
            }
            _ => None,
        };
        refusal.map_or(Ok(()), |cause| Err(record.fault(None, cause)))?;
        let (at, name) = (record.at(), self.labels.iter().find_map(|&label| name(record, label)));
        let weights = match &mut self.weights {
            Weights::Each(weights) => weights.clone(),
            Weights::Columns(reading) => {
                let (columns, gaps) = &mut **reading;
                let id = name
                    .clone()
                    .unwrap_or_else(|| format!("demand-{}", self.layer.spots.len() + 1));
                let mut vertex = Vertex::new(id, Vec::new());
                columns.read(self.layer.source, header, record, &mut vertex, gaps)?;
                vertex.weights
            }
            Weights::Unnamed(survey) => {
                survey.observe(header, record);
                Vec::new()
            }
        };
        let Geometry { points, lines, areas, .. } = geometry;
        let area = (!areas.is_empty()).then(|| representative(self.surface, areas));
        let row = Rc::new(SpotRow { at, index: self.own.push(record), name, weights });
        let spots =
            points.into_iter().chain(area).map(|position| Spot { position, row: row.clone() });
        self.layer.spots.extend(spots);
        self.layer.lines.extend(lines.iter().map(|line| (at, line.places())));
        Ok(())
    }

    fn finish(self, header: &Header, draft: &mut Draft, options: &ReadOptions) {
        self.layer.keep(self.own, draft, options);
        match self.weights {
            Weights::Each(_) => {}
            Weights::Columns(reading) => reading.0.finish(header, reading.1, draft),
            Weights::Unnamed(survey) => draft.unsettled.push(header.error(message!(
                flag::WEIGHTS.taking("NAME"),
                " or ",
                flag::UNIT_WEIGHTS,
                format!(" must say what the points weigh, as {}", header.lacks("weight")),
                survey.advice(header, options)
            ))),
        }
    }
}

pub(super) fn from_table(
    layer: &mut Layer,
    mut table: Table,
    location: Location,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<()> {
    layer.evidence = location.evidence(&table);
    let (place, mut numbers) = match location {
        Location::Degrees(pair) | Location::Planar(pair) => (pair, pair.into()),
        Location::Geometry(column) => ([column; 2], Vec::new()),
    };
    let mut reader = Reader::new(layer, (table.header(), &place), draft, options)?;
    if let Weights::Columns(reading) = &reader.weights {
        numbers.extend(reading.0.weight_columns());
    }
    table.compare_numbers(&numbers);
    let body =
        Body::new(&table, &Shape { ids: &[], numbers: &numbers }, options.comments, &|| None)?;
    draft.notices.extend(body.notices());
    let mut stated = StatedSystem::default();
    for row in body.rows() {
        let row = row?;
        let geometry = location.read(&table, &row)?;
        stated.observe(&geometry).map_err(|cause| row.error(cause))?;
        reader.add(table.header(), &row, geometry)?;
    }
    reader.finish(table.header(), draft, options);
    Ok(())
}

pub(super) fn evidence_of(features: &Features) -> Evidence {
    let unnamed = if features.is_standard { Evidence::GeoJson } else { Evidence::Degrees };
    features.system.clone().map_or(unnamed, Evidence::Named)
}

pub(super) fn from_features(
    layer: &mut Layer,
    mut features: Features,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<()> {
    layer.evidence = evidence_of(&features);
    let mut reader = Reader::new(layer, (features.header(), &[]), draft, options)?;
    features.for_each(|record, geometry| reader.add(&record.header, record, geometry))?;
    reader.finish(features.header(), draft, options);
    if layer.own.iter().all(|(id, _)| id.is_none()) {
        layer.own.iter_mut().zip(features.ids()?).for_each(|(row, id)| row.0 = id);
    }
    Ok(())
}
