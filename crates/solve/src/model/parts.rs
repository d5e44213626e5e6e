//! What an instance is made of.

use equiloc_exact::Rational;

/// A vertex, with its weight at each of the instance's times.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// The name that answers use.
    pub id: String,
    /// One weight for each time, and linear in between; or one for each listed scenario.
    pub weights: Vec<Rational>,
    /// Where to draw it. No answer depends on this.
    pub position: Option<(Rational, Rational)>,
    /// What people call it. It is shown beside the id, and need not be unique.
    pub name: Option<String>,
    /// Whether paths may cross it. If not, they may only start or end here.
    pub through: bool,
}

impl Vertex {
    /// A vertex with one weight for each time.
    pub fn new(id: impl Into<String>, weights: Vec<Rational>) -> Self {
        Self { id: id.into(), weights, position: None, name: None, through: true }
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

    /// The same vertex, with a name.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The same vertex, which paths may cross or not.
    #[must_use]
    pub fn with_through(self, through: bool) -> Self {
        Self { through, ..self }
    }

    /// Whether it has weight in some scenario.
    pub fn is_client(&self) -> bool {
        self.weights.iter().any(|weight| !weight.is_zero())
    }
}

/// An edge. Offsets along it are measured from `from`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the vertex at offset 0.
    pub from: usize,
    /// The index of the vertex at offset `length`.
    pub to: usize,
    /// The length. If there are [`lengths`](Self::lengths), it serves only for drawing.
    pub length: Rational,
    /// Its length in each listed scenario, with `None` where it is closed; or else empty.
    pub lengths: Vec<Option<Rational>>,
    /// Whether travel goes only from `from` to `to`.
    pub oneway: bool,
    /// What people call it, such as the name of a street.
    pub name: Option<String>,
    /// The points that its drawing passes between its ends, from `from` on. No answer depends on
    /// them.
    pub shape: Vec<(Rational, Rational)>,
}

impl Edge {
    /// An edge between two vertices, given by index.
    pub fn new(from: usize, to: usize, length: Rational) -> Self {
        Self { from, to, length, lengths: Vec::new(), oneway: false, name: None, shape: Vec::new() }
    }

    /// The same edge, one-way or not.
    #[must_use]
    pub fn with_oneway(self, oneway: bool) -> Self {
        Self { oneway, ..self }
    }

    /// The same edge, with a length for each listed scenario. The greatest becomes its `length`.
    #[must_use]
    pub fn with_lengths(self, lengths: Vec<Option<Rational>>) -> Self {
        let length = lengths.iter().flatten().max().cloned().unwrap_or_else(Rational::zero);
        Self { length, lengths, ..self }
    }

    /// Its length in the listed scenario with this index, unless it is closed there.
    pub fn length_in(&self, scenario: usize) -> Option<&Rational> {
        self.lengths.get(scenario).map_or(Some(&self.length), Option::as_ref)
    }

    /// Each length that it has in some scenario.
    pub fn open_lengths(&self) -> impl Iterator<Item = &Rational> {
        (0..self.lengths.len().max(1)).filter_map(|scenario| self.length_in(scenario))
    }

    /// The same edge, with a name.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The same edge, drawn through these points between its ends.
    #[must_use]
    pub fn with_shape(self, shape: Vec<(Rational, Rational)>) -> Self {
        Self { shape, ..self }
    }
}

/// Which way the trips between a client and its facility go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TravelDirection {
    /// The client goes to the facility.
    #[default]
    To,
    /// A trip goes from the facility to the client.
    From,
    /// The ways there and back both count.
    Round,
}

impl TravelDirection {
    /// The name of each.
    pub const NAMES: &[&str] = &["to", "from", "round"];

    /// The one of this name.
    pub fn named(name: &str) -> Option<Self> {
        [Self::To, Self::From, Self::Round].into_iter().find(|own| own.name() == name)
    }

    /// Its entry in [`NAMES`](Self::NAMES).
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// How many ways one trip takes: 2 for a round trip, and otherwise 1.
    pub fn leg_count(self) -> usize {
        self.legs().len()
    }

    pub(crate) fn legs(self) -> &'static [Leg] {
        match self {
            Self::To => &[Leg::ToSite],
            Self::From => &[Leg::FromSite],
            Self::Round => &[Leg::ToSite, Leg::FromSite],
        }
    }
}

/// One direction of a trip.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leg {
    ToSite,
    FromSite,
}

/// What a network has that takes away the symmetry of its distances, or makes them change. Only
/// vertices are sites then, a length may be 0, and the network may be in pieces.
#[doc(hidden)]
pub fn travel_rule(vertices: &[Vertex], edges: &[Edge]) -> Option<&'static str> {
    if edges.iter().any(|edge| edge.oneway) {
        Some("one-way edges")
    } else if edges.iter().any(|edge| !edge.lengths.is_empty()) {
        Some("lengths by scenario")
    } else {
        vertices.iter().any(|vertex| !vertex.through).then_some("vertices that may not be crossed")
    }
}

/// The only sites at which the facility may stand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidates {
    /// Vertices by index, in order.
    pub vertices: Vec<usize>,
    /// Edges by index, in order. Every point of them is allowed, and so are their ends.
    pub edges: Vec<usize>,
}

impl Candidates {
    /// These vertices and these edges. Order and repeats do not matter.
    pub fn new(vertices: Vec<usize>, edges: Vec<usize>) -> Self {
        Self { vertices: as_set(vertices), edges: as_set(edges) }
    }
}

pub(super) fn as_set(mut indices: Vec<usize>) -> Vec<usize> {
    indices.sort_unstable();
    indices.dedup();
    indices
}
