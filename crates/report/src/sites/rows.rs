//! One flat row for each site, or stretch of sites.

use equiloc_crs::Xy;
use equiloc_exact::{Algebraic, Rational};
use equiloc_explain::Quantity;
use equiloc_solve::{Instance, Place};

use crate::course;
use crate::listed::scenario_name;

/// The sites of a result. All rows have the same columns.
pub struct Sites {
    pub(super) crs: Option<String>,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) course: Option<Vec<Xy>>,
    pub(super) cells: Vec<(&'static str, Cell)>,
}

#[derive(Clone)]
pub(crate) enum Cell {
    Empty,
    Count(usize),
    Flag(bool),
    Number(Algebraic),
    Coordinate(f64),
    /// It may be the user's, and must stay text.
    Text(String),
}

impl Sites {
    pub(crate) fn new(instance: &Instance) -> Self {
        Self { crs: instance.crs().map(str::to_owned), rows: Vec::new() }
    }

    /// Adds a row: the cells that say what was found, and then those that say where.
    pub(crate) fn push(
        &mut self,
        instance: &Instance,
        place: &Place,
        found: impl IntoIterator<Item = (&'static str, Cell)>,
    ) {
        let (vertex, edge, offsets) = match place {
            Place::Vertex(vertex) => (Some(&instance.vertices()[*vertex]), None, [None; 2]),
            Place::Segment { edge, start, end } => (None, Some(*edge), [start, end].map(Some)),
        };
        let street = edge.map(|edge| &instance.edges()[edge]);
        let end = |end: usize| street.map(|s| &instance.vertices()[[s.from, s.to][end]]);
        let name = vertex.map(|v| &v.name).or(street.map(|s| &s.name)).and_then(Option::as_deref);
        let course = course::course(instance, place);
        let coordinate =
            |k: usize| course.as_ref().map_or(Cell::Empty, |c| Cell::Coordinate(c[0][k]));
        let located = [
            ("name", name.into()),
            ("vertex", vertex.map(|vertex| &*vertex.id).into()),
            ("edge", edge.map_or(Cell::Empty, Cell::Count)),
            ("from", end(0).map(|vertex| &*vertex.id).into()),
            ("to", end(1).map(|vertex| &*vertex.id).into()),
            ("from_name", end(0).and_then(|vertex| vertex.name.as_deref()).into()),
            ("to_name", end(1).and_then(|vertex| vertex.name.as_deref()).into()),
            ("offset", offsets[0].into()),
            ("end_offset", offsets[1].into()),
            ("x", coordinate(0)),
            ("y", coordinate(1)),
        ];
        self.rows.push(Row { cells: found.into_iter().chain(located).collect(), course });
    }

    /// The coordinate system of the instance, if it is known.
    pub fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    /// Whether any site has coordinates.
    pub fn has_positions(&self) -> bool {
        self.rows.iter().any(|row| row.course.is_some())
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<&Algebraic> for Cell {
    fn from(value: &Algebraic) -> Self {
        Self::Number(value.clone())
    }
}

impl From<&Rational> for Cell {
    fn from(value: &Rational) -> Self {
        Self::Number(value.into())
    }
}

impl From<&Quantity> for Cell {
    fn from(value: &Quantity) -> Self {
        match value {
            Quantity::Exact(value) => value.into(),
            Quantity::Approximate(value) => value.into(),
        }
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

impl Cell {
    /// The column `t`, or `scenario` with a listed one's name.
    pub(crate) fn scenario(instance: &Instance, t: &Algebraic) -> (&'static str, Self) {
        scenario_name(instance, t).map_or(("t", t.into()), |name| ("scenario", name.into()))
    }
}
