//! What the float half of the screened method hands to the exact half.

use std::collections::{BTreeMap, HashSet};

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
    /// The survivors of a list that have the same number make a *plateau*: in each scenario, G is
    /// the same at all their sites.
    pub(super) plateau: Option<usize>,
}

/// One of some clients that, on a stretch, give the same G as all do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct DecidingClient {
    /// Among the problem's clients.
    pub(super) index: usize,
    /// If not, it stays with an existing facility.
    pub(super) may_be_served: bool,
}

impl Survivor {
    pub(super) fn new(lot: Lot, stretch: [f64; 2], slabs: Vec<Slab>) -> Self {
        Self { lot, stretch, slabs, deciding: None, plateau: None }
    }
}

/// The survivors of each plateau, and all the others. Each list keeps their order.
pub(super) fn by_plateau(survivors: &[Survivor]) -> (Vec<Vec<&Survivor>>, Vec<Survivor>) {
    let (mut plateaus, mut others) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for survivor in survivors {
        match survivor.plateau {
            Some(number) => plateaus.entry(number).or_default().push(survivor),
            None => others.push(survivor.clone()),
        }
    }
    (plateaus.into_values().collect(), others)
}

/// All but the first of each plateau are left out.
pub(super) fn representatives(survivors: &[Survivor]) -> Vec<Survivor> {
    let mut seen = HashSet::new();
    survivors
        .iter()
        .filter(|own| own.plateau.is_none_or(|number| seen.insert(number)))
        .cloned()
        .collect()
}
