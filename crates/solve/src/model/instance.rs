//! A network whose vertex weights change with t.

use equiloc_exact::Rational;

use super::InstanceError;
use super::validate::validate;

/// A vertex, with its weight at each of the instance's times.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// The name that answers use.
    pub id: String,
    /// One weight for each entry of [`Instance::times`]; linear in between.
    pub weights: Vec<Rational>,
    /// Where to draw it. No answer depends on this.
    pub position: Option<(Rational, Rational)>,
}

impl Vertex {
    /// A vertex with one weight for each time.
    pub fn new(id: impl Into<String>, weights: Vec<Rational>) -> Self {
        Self { id: id.into(), weights, position: None }
    }

    /// A vertex of weight `alpha · t + beta`, for an instance with these times.
    pub fn linear(
        id: impl Into<String>,
        alpha: &Rational,
        beta: &Rational,
        times: &[Rational],
    ) -> Self {
        Self::new(id, times.iter().map(|t| alpha * t + beta).collect())
    }

    /// The same vertex, drawn at (x, y).
    #[must_use]
    pub fn with_position(self, x: Rational, y: Rational) -> Self {
        Self { position: Some((x, y)), ..self }
    }
}

/// An undirected edge. Offsets along it are measured from `from`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the vertex at offset 0.
    pub from: usize,
    /// The index of the vertex at offset `length`.
    pub to: usize,
    /// The length, which is positive.
    pub length: Rational,
}

impl Edge {
    /// An edge between two vertices, given by index.
    pub fn new(from: usize, to: usize, length: Rational) -> Self {
        Self { from, to, length }
    }
}

/// A connected network with piecewise-linear vertex weights. Every instance is valid.
///
/// ```
/// use equiloc_solve::{Edge, Instance, Vertex};
/// let times = vec![1.into(), 4.into()];
/// let vertices = vec![
///     Vertex::linear("a", &1.into(), &2.into(), &times),
///     Vertex::new("b", vec![5.into(), 0.into()]),
/// ];
/// let instance = Instance::new(times, vertices, vec![Edge::new(0, 1, 3.into())])?;
/// assert_eq!(instance.vertex_index("b"), Some(1));
/// # Ok::<(), equiloc_solve::InstanceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    times: Vec<Rational>,
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
}

impl Instance {
    /// Checks the parts and joins them. `times` increase strictly: two make linear weights, and
    /// one makes a single instant.
    ///
    /// # Errors
    /// The first fault found, naming the part that has it.
    pub fn new(
        times: Vec<Rational>,
        vertices: Vec<Vertex>,
        edges: Vec<Edge>,
    ) -> Result<Self, InstanceError> {
        validate(&times, &vertices, &edges)?;
        Ok(Self { times, vertices, edges })
    }

    /// The times at which weights are given, in order. The first is t⁻ and the last is t⁺.
    pub fn times(&self) -> &[Rational] {
        &self.times
    }

    /// t⁻ and t⁺.
    pub fn interval(&self) -> (&Rational, &Rational) {
        (&self.times[0], &self.times[self.times.len() - 1])
    }

    /// The vertices, in the order given.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The edges, in the order given.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The index of the vertex with this id. Takes time linear in the number of vertices.
    pub fn vertex_index(&self, id: &str) -> Option<usize> {
        self.vertices.iter().position(|vertex| vertex.id == id)
    }

    /// The weight of every vertex at `t`, or `None` if `t` is outside the interval.
    pub fn weights_at(&self, t: &Rational) -> Option<Vec<Rational>> {
        let vertices = self.vertices.iter();
        match self.times.binary_search(t) {
            Ok(k) => Some(vertices.map(|vertex| vertex.weights[k].clone()).collect()),
            Err(k) if k == 0 || k == self.times.len() => None,
            Err(k) => {
                let part = (t - &self.times[k - 1]) / (&self.times[k] - &self.times[k - 1]);
                let between = |w: &[Rational]| &w[k - 1] + &part * (&w[k] - &w[k - 1]);
                Some(vertices.map(|vertex| between(&vertex.weights)).collect())
            }
        }
    }
}
