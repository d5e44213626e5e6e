//! The pieces into which halving has cut one lot.

use std::collections::VecDeque;
use std::sync::Arc;

use super::balls::{Balls, Reach};
use super::goal::Goal;
use super::model::Model;
use super::paths::Tree;
use super::profile::Profile;
use crate::measure::Slab;
use crate::problem::Lot;

/// The ends of a core are rounded outwards to multiples of the edge's length over this.
const CORE_STEPS: f64 = 64.0;

/// One refinement halves no more pieces than this, and leaves the rest to exact arithmetic.
const MOST_HALVINGS: usize = 256;

/// About how much of the way from the floor to the middle halving gains. It only affects speed.
const GAIN_OF_HALVING: f64 = 0.7;

#[derive(Clone)]
pub(super) struct Piece {
    /// Its ends, as fractions of the lot's length.
    pub(super) stretch: [f64; 2],
    /// `None` until it is needed.
    pub(super) profile: Option<Arc<Profile>>,
    /// An end of the edge that is as good as any site of the piece, in every scenario.
    pub(super) behind: Option<usize>,
}

impl Piece {
    pub(super) fn new(stretch: [f64; 2]) -> Self {
        Self { stretch, profile: None, behind: None }
    }

    /// A whole edge. Its *core* holds all its bottlenecks; outside it, every distance grows alike
    /// with the way from the nearer end.
    pub(super) fn of_edge(model: &Model, lot: Lot, trees: [&Tree; 2]) -> Vec<Self> {
        if model.problem.caps.is_some() {
            return vec![Self::new([0.0, 1.0])];
        }
        let (length, [from, to]) = (model.terrain.length(lot), lot.ends(&model.problem.network));
        let ([first, last], slack) =
            (model.stretch(lot, trees, [0.0, 1.0]).bottlenecks(), model.slack(length));
        let steps = |offset: f64| (offset / length * CORE_STEPS).clamp(0.0, CORE_STEPS);
        let [start, end] = [steps(first - slack).floor(), steps(last + slack).ceil()];
        let parts =
            [([0.0, start], Some(from)), ([start, end], None), ([end, CORE_STEPS], Some(to))];
        let piece = |(ends, behind): ([f64; 2], _)| Self {
            behind,
            ..Self::new(ends.map(|end| end / CORE_STEPS))
        };
        parts.into_iter().filter(|([start, end], _)| start < end).map(piece).collect()
    }

    /// They leave no gap, however the midpoint is rounded.
    fn halves(&self) -> [Self; 2] {
        let ([start, end], behind) = (self.stretch, self.behind);
        let halves = [[start, start.midpoint(end)], [start.midpoint(end), end]];
        halves.map(|stretch| Self { stretch, profile: None, behind })
    }

    pub(super) fn is_alive(&self, reach: &Reach, balls: &Balls, goal: &impl Goal) -> bool {
        !(balls.cover(reach, self.stretch)
            || self.behind.is_some_and(|end| balls.radius(end) > 0.0)
            || self.profile.as_ref().is_some_and(|profile| goal.margin(profile) > 0.0))
    }

    /// Whether it is alive, and a pass over the clients may tell more about it.
    fn is_open<G: Goal>(&self, reach: &Reach, balls: &Balls, goal: &G) -> bool {
        let is_wide = self.stretch[1] - self.stretch[0] > G::FINEST;
        self.is_alive(reach, balls, goal)
            && self.profile.as_ref().is_none_or(|profile| is_wide && goal.gains_by_halving(profile))
    }
}

/// Whether the halves of a stretch are likely to be ruled out. If not, quarters save their passes.
fn halves_may_do(profile: &Profile, goal: &impl Goal) -> bool {
    let doubts = profile.slabs.iter().map(|own| own.middle.clearance(own.floor));
    -goal.margin(profile) < GAIN_OF_HALVING * doubts.fold(0.0, f64::max)
}

/// Measures and halves pieces until none is open. Gives the pieces, and the profiles that were news
/// to the goal.
pub(super) fn refine(
    (model, grid): (&Model, &[Slab]),
    (reach, trees): (&Reach, [&Tree; 2]),
    pieces: Vec<Piece>,
    balls: &Balls,
    goal: &mut impl Goal,
) -> (Vec<Piece>, Vec<Arc<Profile>>) {
    let living = pieces.iter().filter(|piece| piece.is_alive(reach, balls, goal));
    let mut news: Vec<_> = living.filter_map(|piece| piece.profile.clone()).collect();
    news.retain(|known| goal.observe(known));
    let (mut done, mut pending) = (Vec::with_capacity(pieces.len()), VecDeque::from(pieces));
    let mut halvings = 0;
    while let Some(mut piece) = pending.pop_front() {
        let is_spent = halvings >= MOST_HALVINGS && piece.profile.is_some();
        if is_spent || !piece.is_open(reach, balls, goal) {
            done.push(piece);
        } else if piece.profile.is_none() {
            let stretch = model.stretch(reach.lot, trees, piece.stretch);
            let profile = Arc::new(model.profile(reach.lot, stretch, grid));
            news.extend(goal.observe(&profile).then(|| profile.clone()));
            piece.profile = Some(profile);
            pending.push_back(piece);
        } else {
            let is_close = piece.profile.as_ref().is_some_and(|own| halves_may_do(own, goal));
            let (halves, before) = (piece.halves(), pending.len());
            match is_close {
                true => pending.extend(halves),
                false => pending.extend(halves.iter().flat_map(Piece::halves)),
            }
            halvings += pending.len() - before - 1;
        }
    }
    done.sort_by(|a, b| a.stretch[0].total_cmp(&b.stretch[0]));
    (done, news)
}
