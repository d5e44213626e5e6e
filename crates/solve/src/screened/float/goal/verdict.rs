//! All that a sweep asks of its goal.

use crate::screened::float::profile::{Bounds, Profile};

/// A test that rules sites out, together with the best sites seen so far.
pub(crate) trait Goal: Clone + Send + Sync {
    /// Takes in an allowed site: the one that the profile's ceilings bound. False if it changes
    /// nothing.
    fn observe(&mut self, profile: &Profile) -> bool;

    /// A site is ruled out if its G is, in every scenario, less than this far below the profile's
    /// floor. So a positive margin rules out the profile's own stretch.
    fn margin(&self, profile: &Profile) -> f64;

    /// Whether these bounds matter on a stretch that is alive.
    fn needs(&self, _: &Bounds) -> bool {
        true
    }

    /// The less, the more likely the profile's stretch holds a wanted site. It only affects speed.
    fn promise(&self, profile: &Profile) -> f64 {
        self.margin(profile)
    }

    /// Whether it wants only sites that are optimal in some scenario.
    fn is_by_scenario(&self) -> bool;

    /// Whether the width of the stretch is what keeps its bounds apart. It only affects speed.
    fn gains_by_halving(&self, profile: &Profile) -> bool;
}
