//! Reads points, with or without weights, from GeoJSON or from a table.

use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::draft::times::interval_times;
use crate::geometry::{Point, is_in_degrees, wkt, xy};
use crate::limits::check_weight_count;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::readers::geojson::Features;
use crate::sites::snap::{Points, Spot};
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Row, Shape, Table};
use crate::weights::{DEGREES, Gaps, VertexColumns};

const PLANAR: &[[&str; 2]] = &[["x", "y"], ["x_coord", "y_coord"], ["easting", "northing"]];
const WELL_KNOWN: &[&str] = &["geometry", "wkt", "geom"];

/// The names of all columns that may hold a place.
pub(super) fn names() -> Vec<&'static str> {
    [PLANAR.as_flattened(), DEGREES.as_flattened(), WELL_KNOWN].concat()
}

/// Where a table has its points.
#[derive(Clone, Copy)]
pub(super) enum Location {
    Degrees([Column; 2]),
    Planar([Column; 2]),
    WellKnown(Column),
}

impl Location {
    /// A table with both kinds of coordinates gives those that the network has.
    pub(super) fn find(header: &Header, draft: &Draft) -> Result<Option<Self>> {
        let degrees = header.find_pair(DEGREES)?.map(Self::Degrees);
        let planar = header.find_pair(PLANAR)?.map(Self::Planar);
        let mut positions = draft.vertices.iter().filter_map(|vertex| vertex.position.as_ref());
        let could_be_degrees = positions.all(|point| is_in_degrees(xy(point)));
        let pair = if could_be_degrees { degrees.or(planar) } else { planar.or(degrees) };
        Ok(pair.or(header.find_any(WELL_KNOWN)?.map(Self::WellKnown)))
    }

    fn columns(self) -> Vec<Column> {
        match self {
            Self::Degrees(pair) | Self::Planar(pair) => pair.into(),
            Self::WellKnown(_) => Vec::new(),
        }
    }

    fn read(self, table: &Table, row: &Row) -> Result<Point> {
        match self {
            Self::Degrees([x, y]) | Self::Planar([x, y]) => Ok((row.number(x)?, row.number(y)?)),
            Self::WellKnown(column) => {
                wkt::point(table.source(), row.text(column)).ok_or_else(|| {
                    row.fault(
                        None,
                        bad_value(
                            table.header().name(column),
                            row.text(column),
                            "expected POINT (x y)",
                        ),
                    )
                })
            }
        }
    }
}

/// What the points weigh.
enum Weights {
    Nothing,
    Each(Vec<Rational>),
    Columns(Box<(VertexColumns, Gaps)>),
}

struct Reader {
    weights: Weights,
    labels: [Option<Column>; 2],
    points: Points,
}

impl Reader {
    /// Demand also gives the draft its times, with no weight on any vertex yet.
    fn new(
        header: &Header,
        draft: &mut Draft,
        options: &ReadOptions,
        is_demand: bool,
    ) -> Result<Self> {
        let weights = match (is_demand, options.unit_weights) {
            (false, _) => Weights::Nothing,
            (true, true) => {
                draft.reset_weights(interval_times(options.interval.as_ref()), &Rational::zero());
                Weights::Each(vec![Rational::one(); draft.times.len()])
            }
            (true, false) => {
                let columns = VertexColumns::find(header, options, true)?;
                if columns.times.is_empty() {
                    return Err(header.error(message!(
                        flag::WEIGHTS.taking("NAME"),
                        " or ",
                        flag::UNIT_WEIGHTS,
                        format!(" must say what the points weigh, as {}", header.lacks("weight"))
                    )));
                }
                let bytes = draft.source.size();
                check_weight_count(draft.vertices.len(), columns.times.len(), bytes)
                    .map_err(|cause| header.error(cause))?;
                draft.reset_weights(columns.times.clone(), &Rational::zero());
                Weights::Columns((columns, Gaps::new(options)).into())
            }
        };
        Ok(Self {
            weights,
            labels: ["name", "id"].map(|name| header.get(name)),
            points: Points::default(),
        })
    }

    fn add(
        &mut self,
        source: &Source,
        header: &Header,
        record: &impl Record,
        point: &Point,
    ) -> Result<()> {
        let name = self.labels.iter().find_map(|&label| name(record, label));
        let weights = match &mut self.weights {
            Weights::Nothing => Vec::new(),
            Weights::Each(weights) => weights.clone(),
            Weights::Columns(reading) => {
                let (columns, gaps) = &mut **reading;
                let id = name
                    .clone()
                    .unwrap_or_else(|| format!("demand-{}", self.points.spots.len() + 1));
                let mut vertex = Vertex::new(id, Vec::new());
                columns.read(source, header, record, &mut vertex, gaps)?;
                vertex.weights
            }
        };
        self.points.spots.push(Spot { at: record.at(), position: xy(point), name, weights });
        Ok(())
    }

    fn finish(self, header: &Header, draft: &mut Draft) -> Points {
        if let Weights::Columns(reading) = self.weights {
            let (columns, gaps) = *reading;
            columns.finish(header, gaps, draft);
        }
        self.points
    }
}

pub(super) fn from_table(
    mut table: Table,
    location: Location,
    draft: &mut Draft,
    options: &ReadOptions,
    is_demand: bool,
) -> Result<Points> {
    let mut reader = Reader::new(table.header(), draft, options, is_demand)?;
    let mut numbers = location.columns();
    if let Weights::Columns(reading) = &reader.weights {
        numbers.extend(reading.0.weight_columns());
    }
    table.compare_numbers(&numbers);
    let body =
        Body::new(&table, &Shape { ids: &[], numbers: &numbers }, options.comments, || None)?;
    draft.notices.extend(body.notices());
    for row in body.rows() {
        let row = row?;
        reader.add(table.source(), table.header(), &row, &location.read(&table, &row)?)?;
    }
    reader.points.suggests_degrees = matches!(location, Location::Degrees(_));
    Ok(reader.finish(table.header(), draft))
}

pub(super) fn from_features(
    mut features: Features,
    draft: &mut Draft,
    options: &ReadOptions,
    is_demand: bool,
) -> Result<Points> {
    let source = features.source;
    let mut reader = Reader::new(features.header(), draft, options, is_demand)?;
    reader.points.suggests_degrees = features.crs.is_none();
    reader.points.crs = features.crs.take();
    features.for_each(|record, geometry| {
        let cause = match geometry.points.len() {
            _ if geometry.has_areas => "the feature is an area, not a point; give its centroid",
            _ if !geometry.lines.is_empty() => "the feature is a line, not a point",
            0 => "the feature has no geometry, so it is nowhere",
            2.. if matches!(reader.weights, Weights::Columns(_)) => {
                "the feature has one weight for several points"
            }
            _ => {
                return geometry
                    .points
                    .iter()
                    .try_for_each(|point| reader.add(source, &record.header, record, point));
            }
        };
        Err(record.fault(None, cause))
    })?;
    Ok(reader.finish(features.header(), draft))
}
