//! Turns the stretches that are left into survivors, and finds those that are sure to tie.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use super::clusters::with_trees;
use super::float_problem::FloatProblem;
use super::float_table::FloatTable;
use super::grid::Grid;
use super::paths::Tree;
use super::stretch::Stretch;
use crate::distances::{LANES, StretchDistances};
use crate::error::SolveError;
use crate::problem::Lot;
use crate::screened::survivor::{DecidingClient, Survivor};

/// With more deciding clients, a survivor names none. It keeps memory in proportion to the network.
const MOST_DECIDING: usize = 64;

pub(super) fn survivors(
    floats: &FloatProblem,
    grid: &Grid,
    left: &[Stretch],
) -> Result<Vec<Survivor>, SolveError> {
    let survivor = |own: &Stretch| {
        let slabs = own.slabs.iter().map(|&slab| grid.slabs[slab]).collect();
        Survivor::new(own.lot, own.ends, slabs)
    };
    let mut survivors: Vec<Survivor> = left.iter().map(survivor).collect();
    let jobs = || left.iter().map(|own| (own.lot, own)).collect();
    match floats.float_network.table() {
        None if floats.ignores_shares => {
            let deciding = with_trees(floats, jobs(), &(), |(), lot, own, trees| {
                deciding_clients(floats, (lot, own.ends), trees)
            })?;
            // G is constant where all deciding clients stay with existing facilities.
            let keys = deciding
                .iter()
                .map(|all| all.as_ref().filter(|all| all.iter().all(|own| !own.may_be_served)));
            number_plateaus(&mut survivors, keys);
            survivors.iter_mut().zip(deciding).for_each(|(own, deciding)| own.deciding = deciding);
        }
        Some(table) if floats.ignores_shares || floats.is_cover_alone() => {
            // Many sites may share a key, which is as long as a column has bits.
            let known = Mutex::new(HashSet::<Arc<[u64]>>::new());
            let keys = with_trees(floats, jobs(), &(), |(), _, _, [columns, _]| {
                let key: Arc<[u64]> = plateau_key(floats, table, columns)?.into();
                let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
                known.insert(key.clone());
                known.get(&key).cloned()
            })?;
            number_plateaus(&mut survivors, keys.into_iter());
        }
        _ => {}
    }
    Ok(survivors)
}

fn number_plateaus<K: Eq + Hash>(
    survivors: &mut [Survivor],
    keys: impl Iterator<Item = Option<K>>,
) {
    let mut numbers = HashMap::new();
    for ((own, key), index) in survivors.iter_mut().zip(keys).zip(0..) {
        own.plateau = key.map(|key| *numbers.entry(key).or_insert(index));
    }
}

/// A set of clients in each layer, as bits, that settles G: those who are not covered, or else the
/// deciding clients, if all stay with existing facilities.
fn plateau_key(floats: &FloatProblem, table: &FloatTable, columns: &Tree) -> Option<Vec<u64>> {
    let (mut key, count) =
        (vec![0; (columns.len() * LANES).div_ceil(64)], floats.problem.clients.len());
    for layer in
        floats.problem.spans.chunk_by(|a, b| a.layer == b.layer).map(|spans| spans[0].layer)
    {
        let column = table.layer(columns, layer);
        let ranks = match table.uncovered(column) {
            Some(ranks) => ranks,
            None => {
                let distances = StretchDistances::of_column(column);
                let slack = floats.slack_of_column(&distances);
                let mut ranks = distances.not_between(floats.rule.idle_between(&distances)?, slack);
                ranks.retain(|&rank| rank < count);
                ranks.iter().all(|&rank| table.stays(column, layer, rank)).then_some(ranks)?
            }
        };
        let bits = ranks.into_iter().map(|rank| layer * column.len() * LANES + rank);
        bits.for_each(|bit| key[bit / 64] |= 1 << (bit % 64));
    }
    Some(key)
}

/// For a G that ignores the shares: a few clients that give the same G as all do on a stretch.
pub(super) fn deciding_clients(
    floats: &FloatProblem,
    (lot, ends): (Lot, [f64; 2]),
    trees: [&Tree; 2],
) -> Option<Vec<DecidingClient>> {
    let (distances, slack) = (floats.distances(lot, trees, ends), floats.slack_on(lot, ends));
    let ranks = distances.not_between(floats.rule.idle_between(&distances)?, slack);
    let client = |&rank: &usize| {
        let index = *floats.float_network.clients().get(rank)? as usize;
        Some(DecidingClient { index, may_be_served: distances.may_serve(rank, slack) })
    };
    (ranks.len() <= MOST_DECIDING).then(|| ranks.iter().filter_map(client).collect())
}
