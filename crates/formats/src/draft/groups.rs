//! Which of some things belong together.

use std::mem;

/// The parent of each thing, which comes no later than itself.
pub(crate) struct Groups(Vec<usize>);

impl Groups {
    pub(crate) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// Rem's algorithm: climb from the side with the later parent, splicing it to the other.
    pub(crate) fn join(&mut self, [mut low, mut high]: [usize; 2]) {
        let parents = &mut self.0;
        while parents[low] != parents[high] {
            if parents[low] > parents[high] {
                mem::swap(&mut low, &mut high);
            }
            let earlier = parents[low];
            high = mem::replace(&mut parents[high], earlier);
        }
    }

    /// For each thing, the first of its group.
    pub(crate) fn leaders(self) -> Vec<usize> {
        let mut leaders = self.0;
        for index in 0..leaders.len() {
            leaders[index] = leaders[leaders[index]];
        }
        leaders
    }
}

/// For each of `count` things, the first that these pairs connect it to.
pub(crate) fn leaders(count: usize, pairs: impl IntoIterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut groups = Groups::new(count);
    pairs.into_iter().for_each(|pair| groups.join(pair));
    groups.leaders()
}
