//! Removes the rows and columns that sum up the others.

use equiloc_exact::{Integer, Rational};

use super::grid::{DESTINATIONS, Grid, ORIGINS};
use super::sample::is_total;
use crate::message::message;
use crate::message::wording::listed;
use crate::options::flag;

/// So many distances hardly add up by chance.
const TELLING_DISTANCES: usize = 10;

/// A line is a total if it is named as one and no value speaks against that, or if it is the last and
/// its values show it.
pub(super) fn remove(grid: &mut Grid) {
    let is_kept = [ORIGINS, DESTINATIONS].map(|side| Side { grid, side }.places());
    let mut parts = Vec::new();
    for (side, noun) in [(ORIGINS, "origins"), (DESTINATIONS, "destinations")] {
        let totals = grid.ids_on(side).zip(&is_kept[side]).filter(|(_, is_kept)| !**is_kept);
        if is_kept[side].contains(&false) {
            parts.push(format!("{} among the {noun}", listed(totals.map(|(id, _)| id))));
        }
    }
    if !parts.is_empty() {
        let note = format!("passed over the totals {}; ", parts.join(", and "));
        grid.draft.notices.push(message!(
            note,
            flag::PLACES.taking("A,B,…"),
            " takes them for places"
        ));
        grid.keep_lines(&is_kept, false);
    }
}

struct Side<'g> {
    grid: &'g Grid<'g, 'g>,
    side: usize,
}

impl Side<'_> {
    /// For each line, whether it is a place.
    fn places(&self) -> Vec<bool> {
        let grid = self.grid;
        let is_declared: Vec<bool> =
            grid.ids_on(self.side).map(|id| grid.is_place(id).is_some()).collect();
        let is_named: Vec<bool> = grid.ids_on(self.side).map(is_total).collect();
        let lines = 0..is_named.len();
        let plain: Vec<usize> =
            lines.clone().filter(|&line| !is_named[line] || is_declared[line]).collect();
        let is_total = |line: usize| match plain.split_last() {
            None => false,
            Some(_) if is_declared[line] => false,
            Some(_) if is_named[line] => !self.is_ever_least(line, &plain),
            Some((_, others)) => line + 1 == is_named.len() && self.sums_up(line, others),
        };
        lines.map(|line| !is_total(line)).collect()
    }

    /// The distance where a line of this side crosses one of the other.
    fn distance(&self, line: usize, across: usize) -> Option<Rational> {
        let [row, column] = if self.side == ORIGINS { [line, across] } else { [across, line] };
        self.grid.matrix.get(0, row, column)
    }

    /// The lines of the other side, but for its own totals.
    fn crossing(&self) -> impl Iterator<Item = usize> {
        let ids = self.grid.ids_on(1 - self.side).enumerate();
        ids.filter(|(_, id)| !is_total(id)).map(|(across, _)| across)
    }

    /// No sum, mean or extreme lies below all its terms, even when it is rounded to a whole number.
    fn is_ever_least(&self, line: usize, others: &[usize]) -> bool {
        self.crossing().any(|across| {
            let Some(value) = self.distance(line, across) else { return false };
            let mut terms =
                others.iter().filter_map(|&other| self.distance(other, across)).peekable();
            terms.peek().is_some() && terms.all(|term| value < term.floor().into())
        })
    }

    /// Whether each value is the sum of the others, or each is their mean to its last decimal.
    fn sums_up(&self, line: usize, others: &[usize]) -> bool {
        let (mut is_sum, mut is_mean) = (others.len() >= 2, others.len() >= 3);
        let (mut lines, mut distances) = (0, 0);
        for across in self.crossing() {
            let Some(value) = self.distance(line, across) else { return false };
            let terms: Vec<Rational> =
                others.iter().filter_map(|&other| self.distance(other, across)).collect();
            let sum: Rational = terms.iter().sum();
            is_sum &= is_rounded(&value, &sum);
            is_mean &=
                !terms.is_empty() && is_rounded(&value, &(sum / Rational::from(terms.len())));
            if !is_sum && !is_mean {
                return false;
            }
            if terms.iter().any(|term| *term != value && !term.is_zero()) {
                (lines, distances) = (lines + 1, distances + terms.len());
            }
        }
        lines >= 2 && distances >= TELLING_DISTANCES
    }
}

/// Whether a decimal shows this number. Digits beyond those of a float count for nothing.
fn is_rounded(shown: &Rational, exact: &Rational) -> bool {
    const FLOAT_PLACES: u32 = 9;
    match shown.decimal_places() {
        Some(places @ 1..) => {
            let step = Rational::new(1, Integer::from(10).pow(places.min(FLOAT_PLACES)));
            (shown - exact).abs() * Rational::from(2) <= step
        }
        _ => shown == exact,
    }
}
