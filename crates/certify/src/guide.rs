//! What the search for a cover asks of the bound that it proves.

use equiloc_verify::Number;
use equiloc_verify::rules::{Anchor, Goal, View};

use crate::CertifyError;

/// What a view looks from.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Vertex(usize),
    Edge(usize),
}

/// A stretch of an edge and a range of a span.
#[derive(Clone)]
pub(crate) struct Region {
    pub(crate) stretch: [Number; 2],
    pub(crate) range: [Number; 2],
}

impl Region {
    pub(crate) fn whole() -> Self {
        Self { stretch: [0.into(), 1.into()], range: [0.into(), 1.into()] }
    }
}

/// A form, with its slack over the floor at its own time.
pub(crate) struct Tangent<When> {
    pub(crate) anchor: Anchor<When>,
    /// The slack at the anchor, where the form equals G.
    pub(crate) height: Number,
    /// The slacks at the ends of the stretch.
    pub(crate) ends: [Number; 2],
}

impl<When> Tangent<When> {
    pub(crate) fn new(
        goal: &impl Goal<When = When>,
        view: &View,
        anchor: Anchor<When>,
        [start, end]: &[Number; 2],
    ) -> Self {
        let slacks = goal.slack_at(view, &anchor, [start, &anchor.0, end]);
        let [start, height, end] = slacks.expect("the prover names only valid times");
        Self { anchor, height, ends: [start, end] }
    }

    pub(crate) fn lowest_end(&self) -> &Number {
        (&self.ends[0]).min(&self.ends[1])
    }

    /// Whether the form is high enough on the whole stretch, at its own time.
    pub(crate) fn clears(&self) -> bool {
        *self.lowest_end() >= 0.into()
    }
}

/// Chooses the forms for one goal.
pub(crate) trait Guide {
    type When: Clone;
    type Goal: Goal<When = Self::When>;

    /// Whether a rule must hold throughout its range, so that it helps to cut the range.
    const CUTS_TIME: bool;

    fn goal(&self) -> &Self::Goal;

    /// A form anchored at the part x that clears the stretch, or else is high at x.
    ///
    /// The bounds leave a fixed margin, and the height of a form that does not clear is at least
    /// that. So every point has a neighbourhood of fixed size on which a rule holds, which is why
    /// each search ends.
    fn tangent(
        &mut self,
        origin: Origin,
        view: &View,
        x: &Number,
        region: &Region,
    ) -> Result<Tangent<Self::When>, CertifyError>;
}
