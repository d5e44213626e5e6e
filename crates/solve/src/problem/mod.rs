//! An instance and an objective, scaled to integers once so that hot loops need no fractions.

mod digraph;
mod form;
mod lot;
mod metric;
mod network;
mod queue;
mod scaled;
mod scaling;
mod span;
mod table;

pub(crate) use digraph::Digraph;
pub(crate) use form::{Form, Moments};
pub(crate) use lot::{Direction, Lot, View};
pub(crate) use metric::{Metric, SoleFacility};
pub(crate) use queue::Queue;
pub(crate) use scaled::{Problem, needs_ways};
pub(crate) use span::Span;
pub(crate) use table::{Pairs, Source, Table, nearer};
