//! Which of some things belong together.

use std::mem;

/// For each of `count` things, the first that these pairs connect it to.
pub(crate) fn leaders(count: usize, pairs: impl IntoIterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut leaders: Vec<usize> = (0..count).collect();
    for [mut low, mut high] in pairs {
        // Rem's algorithm: climb from the side with the later parent, splicing it to the other.
        while leaders[low] != leaders[high] {
            if leaders[low] > leaders[high] {
                mem::swap(&mut low, &mut high);
            }
            let earlier = leaders[low];
            high = mem::replace(&mut leaders[high], earlier);
        }
    }
    for index in 0..count {
        leaders[index] = leaders[leaders[index]];
    }
    leaders
}
