//! Reads the instance format.

use equiloc_exact::Rational;
use equiloc_solve::{Candidates, Edge, InstanceError, Vertex};

use super::fields::{Fields, label, required, text, truth};
use super::{distances, places, points};
use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::draft::times::{indices, interval_times, linear_weights};
use crate::draft::{Draft, Listing, Origin};
use crate::limits;
use crate::message::error::Result;
use crate::options::{Directions, ReadOptions};
use crate::syntax::json::{Cursor, Document, Value};
use crate::values::id_index::Ids;
use crate::weights::Gaps;

pub(crate) fn read<'a>(
    source: &'a Source,
    document: Document<'a>,
    options: &ReadOptions,
) -> Result<Draft<'a>> {
    // A later version may have fields unknown here, so its number is the better complaint.
    if let Some((_, version)) = document.iter().find(|(name, _)| name.text == "version") {
        check_version(source, version)?;
    }
    let mut fields = Fields::new(&[
        "version",
        "interval",
        "times",
        "scenarios",
        "vertices",
        "edges",
        "existing",
        "candidates",
        "crs",
        "matrix",
        "travel",
        "unreachable",
        "unit",
        "points",
    ]);
    document.into_iter().try_for_each(|(name, value)| fields.set(source, &name, value))?;
    let [
        _,
        interval,
        times,
        scenarios,
        vertices,
        edges,
        existing,
        candidates,
        crs,
        matrix,
        travel,
        unreachable,
        unit,
        own_points,
    ] = fields.values;
    let vertices = required(source, 0, "vertices", vertices)?;
    let edges = match (&matrix, edges) {
        (None, edges) => Some(required(source, 0, "edges", edges)?),
        (Some(_), Some(edges)) if !edges.elements(source)?.is_empty() => {
            return Err(source.error_at(edges.at, r#"give "edges" or "matrix", not both"#));
        }
        (Some(_), _) => None,
    };

    let mut reader = Reader::new(source, [interval, times, scenarios], Gaps::new(options))?;
    Cursor::new(source, vertices.at).array(|cursor| {
        let index = reader.draft.vertices.len();
        reader.vertex(cursor).map_err(|error| error.within(format_args!("vertex {index}")))
    })?;
    if let Some(edges) = edges {
        Cursor::new(source, edges.at).array(|cursor| {
            let index = reader.draft.edges.len();
            reader.edge(cursor, options).map_err(|error| error.within(format_args!("edge {index}")))
        })?;
    }
    if let Some(matrix) = matrix {
        let read =
            distances::matrix(&reader.draft, [&reader.ids, &reader.destination_ids], &matrix);
        reader.draft.has_two_numberings = reader.destination_ids.len() > 0;
        reader.draft.matrix = Some(read.map_err(|error| error.within("matrix"))?);
    }
    distances::finish(&mut reader.draft, [travel, unreachable, unit], options)?;
    if reader.draft.has_two_numberings {
        reader.ids = reader.draft.site_ids();
    }
    if let Some(existing) = existing {
        reader.draft.existing =
            reader.existing(&existing).map_err(|error| error.within("existing"))?;
    }
    if let Some(candidates) = candidates {
        let found = reader.candidates(&candidates).map_err(|error| error.within("candidates"))?;
        reader.draft.candidates = Some(found);
    }
    if let Some(list) = own_points {
        reader.draft.points = points::read(&reader.draft, &reader.ids, &list)?;
    }
    reader.draft.crs = crs.map(|crs| text(source, "crs", crs)).transpose()?;
    reader.gaps.report(&mut reader.draft);
    Ok(reader.draft)
}

fn check_version(source: &Source, value: &Value) -> Result<()> {
    if [1, 2, 3, 4].map(Rational::from).contains(&value.number(source, "version")?) {
        return Ok(());
    }
    let cause = "this release reads versions 1 to 4; a later one may read the file";
    Err(source.error_at(value.at, bad_value("version", &value.text, cause)))
}

fn shape(source: &Source, points: &Value) -> Result<Vec<(Rational, Rational)>> {
    let point = |point: &Value| {
        let pair = numbers(source, "shape", point, 2, |each| each.number(source, "shape"))?;
        let fault =
            |_| source.error_at(point.at, bad_value("shape", &point.text, "expected [x, y]"));
        <[Rational; 2]>::try_from(pair).map(Into::into).map_err(fault)
    };
    points.elements(source)?.iter().map(point).collect()
}

fn numbers(
    source: &Source,
    field: &str,
    array: &Value,
    expected: usize,
    mut number: impl FnMut(Value) -> Result<Rational>,
) -> Result<Vec<Rational>> {
    if array.kind != Kind::Array {
        let cause = bad_value(field, &array.text, "expected an array of numbers");
        return Err(source.error_at(array.at, cause));
    }
    let mut numbers = Vec::with_capacity(expected.min(array.text.len()));
    Cursor::new(source, array.at)
        .array(|cursor| number(cursor.value()?).map(|each| numbers.push(each)))?;
    Ok(numbers)
}

/// How the file states its range of t.
#[derive(PartialEq)]
enum Range {
    Interval,
    Times,
    Unstated,
}

struct Reader<'a> {
    source: &'a Source<'a>,
    range: Range,
    ids: Ids<'a>,
    /// Those of the destinations of a matrix that share their ids with other vertices.
    destination_ids: Ids<'a>,
    draft: Draft<'a>,
    gaps: Gaps,
}

impl<'a> Reader<'a> {
    fn new(
        source: &'a Source,
        [interval, times, scenarios]: [Option<Value>; 3],
        gaps: Gaps,
    ) -> Result<Self> {
        let mut draft = Draft::new(source, Listing::Instance);
        draft.times_at = interval.as_ref().or(times.as_ref()).map(|value| value.at);
        if let Some(scenarios) = scenarios {
            if draft.times_at.replace(scenarios.at).is_some() {
                let other = if times.is_some() { "times" } else { "interval" };
                let cause = format!(r#"give "scenarios" or {other:?}, not both"#);
                return Err(source.error_at(scenarios.at, cause));
            }
            let names = scenarios.elements(source)?.into_iter();
            draft.scenarios =
                names.map(|name| text(source, "scenarios", name)).collect::<Result<_>>()?;
            if draft.scenarios.is_empty() {
                return Err(source.error_at(scenarios.at, InstanceError::NoScenarios.to_string()));
            }
        }
        let range;
        (range, draft.times) = match (interval, times) {
            (Some(_), Some(times)) => {
                return Err(source.error_at(times.at, r#"give "interval" or "times", not both"#));
            }
            (Some(interval), None) => {
                match &numbers(source, "interval", &interval, 2, |t| t.number(source, "interval"))?
                    [..]
                {
                    [start, end] => {
                        (Range::Interval, interval_times(Some(&(start.clone(), end.clone()))))
                    }
                    _ => {
                        let cause = bad_value("interval", &interval.text, "expected two numbers");
                        return Err(source.error_at(interval.at, cause));
                    }
                }
            }
            (None, Some(times)) => {
                (Range::Times, numbers(source, "times", &times, 0, |t| t.number(source, "times"))?)
            }
            (None, None) if !draft.scenarios.is_empty() => {
                (Range::Times, indices(&draft.scenarios))
            }
            (None, None) => (Range::Unstated, interval_times(None)),
        };
        if draft.times.is_empty() {
            return Err(
                source.error_at(draft.times_at.unwrap_or(0), InstanceError::NoTimes.to_string())
            );
        }
        Ok(Self {
            source,
            range,
            ids: Ids::default(),
            destination_ids: Ids::default(),
            draft,
            gaps,
        })
    }

    fn vertex(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let (source, at) = (self.source, cursor.position());
        let [id, alpha, beta, weights, x, y, name, through, destination] = Fields::read(
            source,
            cursor,
            &["id", "alpha", "beta", "weights", "x", "y", "name", "through", "destination"],
        )?;
        let id = self.id(at, "id", id)?;
        let (count, times) = (self.draft.vertices.len() + 1, self.draft.times.len());
        limits::check_weight_count(count, times, source.size())
            .map_err(|cause| source.error_at(at, cause))?;
        let weights = match weights {
            None => self.alpha_and_beta(at, alpha, beta)?,
            Some(_) if alpha.is_some() || beta.is_some() => {
                let cause = r#"give "weights", or "alpha" and "beta", not both"#;
                return Err(source.error_at(at, cause));
            }
            Some(weights) if self.range == Range::Times => {
                numbers(source, "weights", &weights, times, |each| self.weight("weights", &each))?
            }
            Some(_) => {
                let cause = r#""weights" needs "times" or "scenarios" in place of "interval""#;
                return Err(source.error_at(at, cause));
            }
        };
        let mut vertex = Vertex::new(&*id.text, weights);
        vertex.name = name.and_then(label);
        vertex.through = truth(source, "through", through)?.unwrap_or(true);
        if x.is_some() || y.is_some() {
            let coordinate = |name, value| required(source, at, name, value)?.number(source, name);
            vertex.position = Some((coordinate("x", x)?, coordinate("y", y)?));
        }
        let is_destination = truth(source, "destination", destination)? == Some(true);
        let ids = if is_destination { &mut self.destination_ids } else { &mut self.ids };
        self.draft.declare_vertex(ids, at, id.text, vertex).map(drop)
    }

    fn weight(&mut self, field: &str, value: &Value) -> Result<Rational> {
        let source = self.source;
        let vertex = self.draft.vertices.len();
        let locate =
            |cause| source.error_at(value.at, cause).within(format_args!("vertex {vertex}"));
        let zero = self.gaps.fill(field, &value.text, locate);
        zero.map_or_else(|| value.number(source, field), Ok)
    }

    fn alpha_and_beta(
        &mut self,
        at: usize,
        alpha: Option<Value>,
        beta: Option<Value>,
    ) -> Result<Vec<Rational>> {
        let source = self.source;
        let mut number = |field, value: Option<Value>| {
            value.map_or_else(|| Ok(Rational::zero()), |value| self.weight(field, &value))
        };
        let (alpha, beta) = (number("alpha", alpha)?, number("beta", beta)?);
        if !self.draft.scenarios.is_empty() && !alpha.is_zero() {
            return Err(source.error_at(at, r#""scenarios" have no t for "alpha"; give "weights""#));
        }
        if self.range == Range::Unstated && !alpha.is_zero() {
            return Err(source.error_at(at, r#""alpha" needs an "interval" for t, such as [0, 1]"#));
        }
        linear_weights(source, &alpha, &beta, &self.draft.times)
            .map_err(|cause| source.error_at(at, cause))
    }

    fn edge(&mut self, cursor: &mut Cursor<'a>, options: &ReadOptions) -> Result<()> {
        let (source, at) = (self.source, cursor.position());
        let [from, to, length, name, points, lengths, oneway] = Fields::read(
            source,
            cursor,
            &["from", "to", "length", "name", "shape", "lengths", "oneway"],
        )?;
        let end = |field, value| {
            let id = self.id(at, field, value)?;
            self.draft.find_vertex(&self.ids, id.at, field, &id.text)
        };
        let (from, to) = (end("from", from)?, end("to", to)?);
        let edge = match (length, lengths) {
            (Some(_), Some(_)) => {
                return Err(source.error_at(at, r#"give "length" or "lengths", not both"#));
            }
            (None, Some(lengths)) => Edge::new(from, to, Rational::zero())
                .with_lengths(distances::lengths(&self.draft, &lengths)?),
            (length, None) => Edge::new(
                from,
                to,
                required(source, at, "length", length)?.number(source, "length")?,
            ),
        };
        let origin = Origin { at, line: self.draft.edges.len(), ..Origin::default() };
        let edge = self.draft.push_edge(edge, origin)?;
        edge.name = name.and_then(label);
        edge.shape = points.map_or(Ok(Vec::new()), |points| shape(source, &points))?;
        match (truth(source, "oneway", oneway)?, options.directions) {
            (Some(true), None | Some(Directions::Keep)) => edge.oneway = true,
            (Some(true), Some(_)) => self.draft.direct_last_edge(),
            _ => {}
        }
        Ok(())
    }

    fn existing(&self, value: &Value) -> Result<Vec<usize>> {
        let places = places::read(self.source, value)?;
        if places.has_edges() {
            return Err(self
                .source
                .error_at(value.at, "a facility stands at a vertex, not on an edge"));
        }
        places.find_vertices(self.source, &self.draft, &self.ids)
    }

    fn candidates(&self, value: &Value) -> Result<Candidates> {
        let Self { source, draft, ids, .. } = self;
        let places = places::read(source, value)?;
        if places.is_empty() {
            return Err(source.error_at(value.at, InstanceError::NoAllowedSite.to_string()));
        }
        let edges = [places.find_edges(source, draft)?, places.find_pairs(source, draft, ids)?];
        Ok(Candidates::new(places.find_vertices(source, draft, ids)?, edges.concat()))
    }

    fn id(&self, at: usize, field: &str, value: Option<Value<'a>>) -> Result<Value<'a>> {
        let id = required(self.source, at, field, value)?;
        if matches!(id.kind, Kind::String | Kind::Number) {
            return Ok(id);
        }
        Err(self.source.error_at(id.at, bad_value(field, &id.text, "expected a string or number")))
    }
}
