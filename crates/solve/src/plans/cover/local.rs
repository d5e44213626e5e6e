//! A local search for a cover. Each step swaps in a column for a row that is not covered, and such
//! rows then grow heavier.

use super::budget::{Budget, Cover};
use super::sets::Sets;
use crate::plans::random::Random;

struct State<'a> {
    sets: &'a Sets,
    chosen: Vec<u32>,
    /// For each row: how many chosen columns cover it, the sum of their numbers, and its weight.
    counts: Vec<u32>,
    sums: Vec<u32>,
    weights: Vec<i64>,
    uncovered: Vec<u32>,
    /// For each column, the weight that it alone covers if chosen, and else that it would add.
    scores: Vec<i64>,
    /// For each column, the step at which it last came or went.
    moved: Vec<u64>,
    work: usize,
}

impl State<'_> {
    fn add(&mut self, column: u32, step: u64) {
        let gain = self.scores[column as usize];
        for row in self.sets.columns[column as usize].iter().map(|&row| row as usize) {
            match self.counts[row] {
                0 => self.spread(row, -self.weights[row]),
                1 => self.scores[self.sums[row] as usize] -= self.weights[row],
                _ => {}
            }
            (self.counts[row], self.sums[row]) = (self.counts[row] + 1, self.sums[row] ^ column);
        }
        (self.scores[column as usize], self.moved[column as usize]) = (gain, step);
        self.uncovered.retain(|&row| self.counts[row as usize] == 0);
        self.chosen.push(column);
    }

    fn remove(&mut self, column: u32, step: u64) {
        self.scores[column as usize] = 0;
        for row in self.sets.columns[column as usize].iter().map(|&row| row as usize) {
            (self.counts[row], self.sums[row]) = (self.counts[row] - 1, self.sums[row] ^ column);
            match self.counts[row] {
                0 => {
                    self.spread(row, self.weights[row]);
                    self.uncovered.push(row as u32);
                }
                1 => self.scores[self.sums[row] as usize] += self.weights[row],
                _ => {}
            }
        }
        self.moved[column as usize] = step;
        self.chosen.retain(|&other| other != column);
    }

    /// Changes the score of each column of a row.
    fn spread(&mut self, row: usize, change: i64) {
        self.sets.rows[row].iter().for_each(|&column| self.scores[column as usize] += change);
        self.work += self.sets.rows[row].len();
    }
}

/// It never shows that there is none. Every row must have a column.
pub(super) fn search(sets: &Sets, most: usize, seed: u64, budget: &mut Budget) -> Cover {
    let rows = sets.rows.len();
    let mut state = State {
        sets,
        chosen: Vec::new(),
        counts: vec![0; rows],
        sums: vec![0; rows],
        weights: vec![1; rows],
        uncovered: (0..rows as u32).collect(),
        scores: sets.columns.iter().map(|own| own.len() as i64).collect(),
        moved: vec![0; sets.columns.len()],
        work: 0,
    };
    let mut random = Random(seed);
    for step in 2.. {
        if state.uncovered.is_empty() {
            return Cover::Found(
                state.chosen.iter().map(|&column| sets.sites[column as usize]).collect(),
            );
        } else if most == 0 || !budget.spend(std::mem::take(&mut state.work) + 3 * most + 64) {
            break;
        }
        // A column does not move twice running, and of equals the one that has rested longest moves.
        let rank = |state: &State, column: u32, sign: i64| {
            let moved = state.moved[column as usize];
            (moved + 1 >= step, sign * state.scores[column as usize], moved)
        };
        if state.chosen.len() == most {
            let leaving = state.chosen.iter().copied().min_by_key(|&own| rank(&state, own, 1));
            state.remove(leaving.expect("some column is chosen"), step);
        }
        let row = state.uncovered[random.below(state.uncovered.len())];
        let coming =
            sets.rows[row as usize].iter().copied().min_by_key(|&own| rank(&state, own, -1));
        state.add(coming.expect("the row has a column"), step);
        for index in
            (0..state.uncovered.len()).filter(|_| state.chosen.len() == most).collect::<Vec<_>>()
        {
            let row = state.uncovered[index] as usize;
            state.weights[row] += 1;
            state.spread(row, 1);
        }
    }
    Cover::Unknown
}
