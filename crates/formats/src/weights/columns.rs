//! The columns or attributes that describe a vertex.

use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use super::gaps::Gaps;
use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::draft::times::{indices, interval_times, linear_weights, moment};
use crate::limits;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{nearest_name, quoted};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header, is_same_name};
use crate::syntax::name::name;
use crate::syntax::record::Record;
use crate::syntax::shape::{GEOMETRY_NAMES, read_cell};

/// The names of pairs of coordinates: those of any system, and those of longitude and latitude.
pub(crate) const PLANAR: &[[&str; 2]] =
    &[["x", "y"], ["x_coord", "y_coord"], ["easting", "northing"]];
pub(crate) const DEGREES: &[[&str; 2]] =
    &[["lon", "lat"], ["longitude", "latitude"], ["lng", "lat"], ["long", "lat"]];

/// All of them, in the order in which a vertex takes them.
fn positions<'a>() -> impl Iterator<Item = [&'a str; 2]> {
    [&PLANAR[..1], DEGREES, &PLANAR[1..]].concat().into_iter()
}

enum Weights {
    /// One column for each time.
    AtTimes(Vec<Column>),
    /// A constant weight is β alone.
    Linear { alpha: Option<Column>, beta: Option<Column>, has_interval: bool },
}

pub(crate) struct VertexColumns {
    weights: Option<Weights>,
    pub(crate) position: Option<[Column; 2]>,
    /// Without a pair of coordinates, the position may be a point in this column.
    geometry: Option<Column>,
    name: Option<Column>,
    /// Empty if there are no weights.
    pub(crate) times: Vec<Rational>,
    scenarios: Vec<String>,
}

impl VertexColumns {
    /// Every name that [`find`](Self::find) looks for.
    pub(crate) fn names(options: &ReadOptions) -> Vec<&str> {
        let usual = positions().flatten().chain(["alpha", "beta", "weight"]);
        usual.chain(Self::weight_names(options)).collect()
    }

    /// The columns that the options name as weights.
    pub(crate) fn weight_names(options: &ReadOptions) -> impl Iterator<Item = &str> {
        options.weight_names().chain(&options.alpha).chain(&options.beta).map(String::as_str)
    }

    pub(crate) fn find(header: &Header, options: &ReadOptions, with_weights: bool) -> Result<Self> {
        let weights = if with_weights { find_weights(header, options)? } else { None };
        let times = match weights {
            Some(Weights::AtTimes(_)) if options.times.is_empty() => indices(&options.scenarios),
            Some(Weights::AtTimes(_)) => options.times.clone(),
            Some(Weights::Linear { .. }) => interval_times(options.interval.as_ref()),
            None => Vec::new(),
        };
        let position = positions().find_map(|[x, y]| Some([header.get(x)?, header.get(y)?]));
        let (name, scenarios) = (header.get("name"), options.scenarios.clone());
        let geometry =
            GEOMETRY_NAMES.iter().find_map(|name| header.get(name)).filter(|_| position.is_none());
        Ok(Self { weights, position, geometry, name, times, scenarios })
    }

    pub(super) fn uses(&self, column: Column) -> bool {
        self.position.is_some_and(|position| position.contains(&column))
            || self.geometry == Some(column)
            || self.weight_columns().any(|used| used == column)
    }

    pub(crate) fn weight_columns(&self) -> impl Iterator<Item = Column> {
        let (listed, pair) = match &self.weights {
            Some(Weights::AtTimes(columns)) => (&columns[..], [None; 2]),
            Some(Weights::Linear { alpha, beta, .. }) => (&[][..], [*alpha, *beta]),
            None => (&[][..], [None; 2]),
        };
        listed.iter().copied().chain(pair.into_iter().flatten())
    }

    /// Gives the vertex the weights, position and name that the record has.
    pub(crate) fn read(
        &self,
        source: &Source,
        header: &Header,
        record: &impl Record,
        vertex: &mut Vertex,
        gaps: &mut Gaps,
    ) -> Result<()> {
        gaps.vertices += 1;
        vertex.name = name(record, self.name).or(vertex.name.take());
        if let Some(position) = self.position.and_then(|pair| position(header, record, pair, gaps))
        {
            vertex.position = Some(position);
        }
        let geometry = self.geometry.and_then(|column| read_cell(source, record.get(column)?).ok());
        if let Some(geometry) = geometry.filter(|geometry| geometry.points.len() == 1) {
            gaps.system.observe(&geometry).map_err(|cause| record.fault(self.geometry, cause))?;
            vertex.position = geometry.first_point;
        }
        let Some(weights) = &self.weights else { return Ok(()) };
        limits::check_weight_count(gaps.vertices, self.times.len(), source.size())
            .map_err(|cause| record.fault(None, cause))?;
        if self.weight_columns().all(|column| record.get(column).is_none()) {
            gaps.junctions += 1;
            vertex.weights = vec![Rational::zero(); self.times.len()];
            return Ok(());
        }
        vertex.weights = self.read_weights(weights, source, header, record, gaps)?;
        match vertex.weights.iter().zip(0..).find(|(weight, _)| weight.sign().is_lt()) {
            Some((weight, k)) if !gaps.is_provisional() => {
                let (id, moment) = (quoted(&vertex.id), moment(&self.times, &self.scenarios, k));
                Err(record
                    .fault(None, format!("vertex {id} has the negative weight {weight} {moment}")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn has_degrees(&self, header: &Header) -> bool {
        let is_longitude = |x| DEGREES.iter().any(|[name, _]| is_same_name(header.name(x), name));
        self.position.is_some_and(|[x, _]| is_longitude(x))
    }

    /// Says when the weights hold, and what was made of everything that the file left out.
    pub(crate) fn finish(&self, header: &Header, gaps: Gaps, draft: &mut Draft) {
        draft.suggests_degrees |= self.has_degrees(header);
        if self.weights.is_some() {
            (draft.times, draft.scenarios) = (self.times.clone(), self.scenarios.clone());
        }
        let absent = match self.weights {
            Some(Weights::Linear { alpha: Some(_), beta: None, .. }) => Some("beta"),
            Some(Weights::Linear { alpha: None, has_interval: true, .. }) => Some("alpha"),
            _ => None,
        };
        if let Some(name) = absent {
            draft.notices.push(
                format!("{}: no {} gives {name}, so it is 0", header.file, header.noun).into(),
            );
        }
        gaps.report(draft);
    }

    fn read_weights(
        &self,
        weights: &Weights,
        source: &Source,
        header: &Header,
        record: &impl Record,
        gaps: &mut Gaps,
    ) -> Result<Vec<Rational>> {
        let mut weight = |column| {
            let (name, text) = (header.name(column), record.get(column).unwrap_or_default());
            let filled = gaps.fill(name, text, |cause| record.fault(Some(column), cause));
            filled.map_or_else(|| record.number(header, column), Ok)
        };
        match *weights {
            Weights::AtTimes(ref columns) => columns.iter().copied().map(weight).collect(),
            Weights::Linear { alpha, beta, has_interval } => {
                let mut or_zero = |column: Option<Column>| {
                    column
                        .filter(|&c| record.get(c).is_some())
                        .map_or(Ok(Rational::zero()), &mut weight)
                };
                let (slope, beta) = (or_zero(alpha)?, or_zero(beta)?);
                if !has_interval && !slope.is_zero() {
                    gaps.ask(&flag::INTERVAL, || {
                        let option = flag::INTERVAL.taking("A,B");
                        record.fault(
                            alpha,
                            message!(
                                "the weight changes with t, so ",
                                option,
                                " must give its range"
                            ),
                        )
                    });
                }
                linear_weights(source, &slope, &beta, &self.times)
                    .map_err(|cause| record.fault(None, cause))
            }
        }
    }
}

fn find_weights(header: &Header, options: &ReadOptions) -> Result<Option<Weights>> {
    let has_interval = options.interval.is_some();
    let constant = |beta| Weights::Linear { alpha: None, beta: Some(beta), has_interval };
    let named = options.weight_names().map(|name| header.require(name));
    match named.collect::<Result<Vec<_>>>()?[..] {
        [] => {}
        [only] if options.times.is_empty() && options.scenarios.is_empty() => {
            return Ok(Some(constant(only)));
        }
        ref columns => return Ok(Some(Weights::AtTimes(columns.to_vec()))),
    }
    let find = |given: &Option<String>, usual| match given {
        Some(name) => header.require(name).map(Some),
        None => header.find(usual),
    };
    let (alpha, beta) = (find(&options.alpha, "alpha")?, find(&options.beta, "beta")?);
    if !options.names_weights() {
        match (alpha.or(beta), header.find("weight")?) {
            (None, weight) => return Ok(weight.map(constant)),
            (Some(_), Some(_)) => {
                let cause = message!(
                    "there is a weight as well as alpha or beta; choose with ",
                    flag::WEIGHTS,
                    ", or with ",
                    flag::ALPHA,
                    " and ",
                    flag::BETA
                );
                return Err(header.error(cause));
            }
            (Some(_), None) => check_spelling(header, [alpha, beta])?,
        }
    }
    Ok(Some(Weights::Linear { alpha, beta, has_interval }))
}

/// A missing α or β is 0, but a misspelt one must not be.
fn check_spelling(header: &Header, found: [Option<Column>; 2]) -> Result<()> {
    for (option, column) in [flag::ALPHA, flag::BETA].into_iter().zip(found) {
        let name = option.name();
        if column.is_none() && nearest_name(name, header.names()).is_some() {
            return Err(header.error(message!(
                header.lacks(name),
                " ",
                option.taking("NAME"),
                " names it"
            )));
        }
    }
    Ok(())
}

/// No distance depends on a position, so a bad one is left out and does not stop the reading.
fn position(
    header: &Header,
    record: &impl Record,
    pair: [Column; 2],
    gaps: &mut Gaps,
) -> Option<(Rational, Rational)> {
    let text = |column| record.get(column).unwrap_or_default();
    if pair.iter().all(|&column| text(column).is_empty()) {
        return None;
    }
    let (column, cause) = match pair.map(|column| record.parse(column)) {
        [Ok(x), Ok(y)] => return Some((x, y)),
        [Err(cause), _] => (pair[0], cause),
        [_, Err(cause)] => (pair[1], cause),
    };
    gaps.bad_positions += 1;
    gaps.first_bad_position.get_or_insert_with(|| {
        record.fault(Some(column), bad_value(header.name(column), text(column), cause)).message()
    });
    None
}
