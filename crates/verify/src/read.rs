//! The JSON instance format, so that a referee needs no other crate.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::Zero;
use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::{Edge, Instance, Malformed, Number, Vertex};

/// An instance whose weights are given by formula may have no more of them than this.
const MAX_WEIGHTS: usize = 100_000_000;

#[derive(Deserialize)]
struct File {
    version: Option<u64>,
    interval: Option<[Exact; 2]>,
    times: Option<Vec<Exact>>,
    vertices: Vec<VertexEntry>,
    #[serde(default)]
    edges: Vec<EdgeEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct VertexEntry {
    id: Text,
    alpha: Option<Exact>,
    beta: Option<Exact>,
    weights: Option<Vec<Exact>>,
    #[serde(rename = "x")]
    _x: Option<IgnoredAny>,
    #[serde(rename = "y")]
    _y: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct EdgeEntry {
    from: Text,
    to: Text,
    length: Exact,
}

/// A JSON string, or a JSON number as it is written.
struct Text(String);

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(source)?.get();
        if raw.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return Ok(Self(raw.to_owned()));
        }
        serde_json::from_str(raw).map(Self).map_err(|_| Error::custom("not a string or a number"))
    }
}

struct Exact(BigRational);

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let number: Number = Text::deserialize(source)?.0.parse().map_err(Error::custom)?;
        Ok(Self(number.to_rational()))
    }
}

impl Instance {
    /// Reads and validates an instance in equiloc's JSON format.
    ///
    /// # Errors
    /// If the text is no valid instance.
    pub fn from_json(text: &str) -> Result<Self, Malformed> {
        let file: File =
            serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(invalid)?;
        if file.version.is_some_and(|version| version != 1) {
            return Err(invalid("this checker reads version 1"));
        }
        let times = match (file.interval, file.times) {
            (Some([start, end]), None) if (&start.0 - &end.0).is_zero() => vec![start.0],
            (Some([start, end]), None) => vec![start.0, end.0],
            (None, Some(times)) => times.into_iter().map(|t| t.0).collect(),
            _ => return Err(invalid("give either \"interval\" or \"times\"")),
        };
        if times.len().saturating_mul(file.vertices.len()) > MAX_WEIGHTS {
            return Err(invalid(format!("it has more than {MAX_WEIGHTS} weights")));
        }
        let vertices = file.vertices.into_iter().map(|entry| entry.into_vertex(&times));
        let vertices = vertices.collect::<Result<Vec<_>, _>>()?;
        let index_of: HashMap<&str, usize> = vertices.iter().map(|v| &*v.id).zip(0..).collect();
        let end = |Text(id): Text| {
            index_of.get(&*id).copied().ok_or_else(|| invalid(format!("no vertex is {id:?}")))
        };
        let edges = file.edges.into_iter().map(|EdgeEntry { from, to, length }| {
            Ok(Edge { from: end(from)?, to: end(to)?, length: length.0 })
        });
        Self::new(&times, &vertices, &edges.collect::<Result<Vec<_>, _>>()?)
    }
}

impl VertexEntry {
    fn into_vertex(self, times: &[BigRational]) -> Result<Vertex, Malformed> {
        let id = self.id.0;
        let weights = match (self.weights, [self.alpha, self.beta]) {
            (Some(weights), [None, None]) => weights.into_iter().map(|weight| weight.0).collect(),
            (Some(_), _) => return Err(invalid(format!("{id:?} has two kinds of weight"))),
            (None, factors) => {
                let [alpha, beta] = factors.map(|x| x.map_or_else(BigRational::zero, |x| x.0));
                times.iter().map(|t| &alpha * t + &beta).collect()
            }
        };
        Ok(Vertex { id, weights })
    }
}

fn invalid(fault: impl std::fmt::Display) -> Malformed {
    Malformed(format!("invalid instance: {fault}"))
}
