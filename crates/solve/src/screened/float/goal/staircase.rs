//! The search for the frontier: a site is ruled out if another beats it in both objectives.

use super::verdict::Goal;
use crate::screened::float::profile::{Profile, SlabLine};

/// The ceilings of M and F of the sites seen so far that no other of them beats, in order of M.
/// Profiles have two objectives, in one scenario.
#[derive(Clone, Default)]
pub(crate) struct Staircase(Vec<[f64; 2]>);

/// With fewer turns, a stretch that reaches exact arithmetic anyway is not worth trimming.
const FEW_TURNS: f64 = 4.0;

impl Staircase {
    /// The most by which one site beats these values of M and F, in both.
    fn lead(&self, [mean, measure]: [f64; 2]) -> f64 {
        // Down the stairs the lead in M shrinks and that in F grows, so the best is where they cross.
        let cross = self.0.partition_point(|stair| mean - stair[0] > measure - stair[1]);
        let near = self.0.iter().skip(cross.saturating_sub(1)).take(2);
        near.map(|stair| (mean - stair[0]).min(measure - stair[1]))
            .fold(f64::NEG_INFINITY, f64::max)
    }
}

impl Goal for Staircase {
    fn observe(&mut self, profile: &Profile) -> bool {
        let [mean, measure] = [0, 1].map(|k| profile.slabs[k].ceiling.greatest());
        let first = self.0.partition_point(|stair| stair[0] < mean);
        let is_news = self.0[..first].last().is_none_or(|before| before[1] > measure);
        if is_news {
            let beaten = self.0[first..].partition_point(|stair| stair[1] >= measure);
            self.0.splice(first..first + beaten, [[mean, measure]]);
        }
        is_news
    }

    fn margin(&self, profile: &Profile) -> f64 {
        self.lead([0, 1].map(|k| profile.slabs[k].floor.0[0]))
    }

    fn is_by_scenario(&self) -> bool {
        false
    }

    fn gains_by_halving(&self, profile: &Profile) -> bool {
        // The stretches of the frontier itself never die, however they are halved.
        let may_die = self.lead([0, 1].map(|k| profile.slabs[k].middle.0[0])) > 0.0;
        (may_die || profile.turns > FEW_TURNS)
            && profile.slabs.iter().any(|own| {
                let [floor, middle, ceiling] =
                    [own.floor, own.middle, own.ceiling].map(SlabLine::height);
                middle - floor > ceiling - middle
            })
    }
}
