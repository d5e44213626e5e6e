//! What the float half of the screened method hands to the exact half.

use crate::measure::Slab;
use crate::problem::Lot;

/// A stretch of a lot that floats could not rule out. In a list they go by lot and then by stretch,
/// and two stretches share at most an end.
#[derive(Clone)]
pub(super) struct Survivor {
    pub(super) lot: Lot,
    /// Its ends, as fractions of the lot's length.
    pub(super) stretch: [f64; 2],
    /// The scenarios that matter on it. Each slab is more than a point.
    pub(super) slabs: Vec<Slab>,
    /// `None` if every client may matter.
    pub(super) deciding: Option<Vec<DecidingClient>>,
}

/// One of some clients that, on a stretch, give the same G as all do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DecidingClient {
    /// Among the problem's clients.
    pub(super) index: usize,
    /// If not, it stays with an existing facility.
    pub(super) may_be_served: bool,
}

impl Survivor {
    pub(super) fn new(lot: Lot, stretch: [f64; 2], slabs: Vec<Slab>) -> Self {
        Self { lot, stretch, slabs, deciding: None }
    }

    /// Its deciding clients, if all stay with existing facilities. It is then part of a *plateau*:
    /// G is the same on all survivors that give the same clients here.
    pub(super) fn plateau(&self) -> Option<&[DecidingClient]> {
        self.deciding.as_deref().filter(|all| all.iter().all(|client| !client.may_be_served))
    }
}
