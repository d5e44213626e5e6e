//! Whether so many sites can cover all rows. It decides the centre, and whether any plan leaves no
//! client without a way. Everything here is in whole numbers.
//!
//! A local search, which finds most covers, and a complete one take turns with growing budgets.

mod budget;
mod complete;
mod local;
mod sets;

use budget::Budget;
pub(super) use budget::Cover;
pub(super) use sets::Sets;

/// The first budget, in entries read: so many passes over all, and so many more.
const FIRST_PASSES: usize = 40;
const LEAST_BUDGET: usize = 100_000;

/// It is unknown only after `turns` turns, or if told to stop.
pub(super) fn cover(sets: Sets, most: usize, turns: usize, stop: &dyn Fn() -> bool) -> Cover {
    let Some((sets, needed)) = sets.reduced(most) else { return Cover::Impossible };
    let (most, mut left) = (most - needed.len(), LEAST_BUDGET + FIRST_PASSES * sets.size());
    if sets.rows.is_empty() {
        return Cover::Found(needed);
    }
    for turn in (0..turns).take_while(|_| !stop()) {
        let found = match local::search(&sets, most, turn as u64, &mut Budget { left, stop }) {
            Cover::Unknown => complete::search(
                sets.clone(),
                most,
                &mut Budget { left: left.saturating_mul(4), stop },
            ),
            found => found,
        };
        match found {
            Cover::Found(sites) => return Cover::Found([needed, sites].concat()),
            Cover::Impossible => return found,
            Cover::Unknown => left = left.saturating_mul(4),
        }
    }
    Cover::Unknown
}

#[cfg(test)]
impl Sets {
    /// With no help from the local search.
    pub(super) fn searched_in_full(self, most: usize) -> Cover {
        complete::search(self, most, &mut Budget { left: usize::MAX, stop: &|| false })
    }
}
