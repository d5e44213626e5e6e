//! Removes the rows and columns that sum up the others.

use std::cell::LazyCell;

use equiloc_exact::{Integer, Rational};

use super::grid::{DESTINATIONS, Grid, ORIGINS};
use super::sample::is_total;
use crate::columns::role::says_total;
use crate::message::message;
use crate::message::wording::listed;
use crate::options::flag;
use crate::syntax::table::Table;

/// So many distances hardly add up by chance.
const TELLING_DISTANCES: usize = 10;

/// A line is a total if it is named as one and nothing speaks against that, or if it is the last and
/// its values show it.
pub(super) fn remove(grid: &mut Grid, vertices: Option<&Table>) {
    let is_kept = [ORIGINS, DESTINATIONS].map(|side| Side { grid, side }.places(vertices));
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
    fn places(&self, vertices: Option<&Table>) -> Vec<bool> {
        let (grid, ids) = (self.grid, Vec::from_iter(self.grid.ids_on(self.side)));
        let is_open = |line: &usize| grid.is_place(ids[*line]).is_none();
        let (named, plain): (Vec<usize>, Vec<usize>) =
            (0..ids.len()).partition(|line| is_open(line) && is_total(ids[*line]));
        let mut is_place = vec![true; ids.len()];
        let Some((&last, others)) = plain.split_last() else { return is_place };
        let known = LazyCell::new(|| vertices.map(Table::cells));
        for &line in &named {
            let is_client =
                || known.as_ref().is_some_and(|known| known.has_any_spelling(ids[line]));
            let may_be_place = !says_total(ids[line])
                && is_client()
                && self.lines_summed_up(line, &plain).is_none();
            is_place[line] = may_be_place || self.is_ever_least(line, &plain);
        }
        let is_telling = |lines: usize| lines >= 2 && lines * others.len() >= TELLING_DISTANCES;
        if last + 1 == ids.len() && is_open(&last) && others.len() >= 2 {
            is_place[last] = !self.lines_summed_up(last, others).is_some_and(is_telling);
        }
        is_place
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

    /// If each value is the sum of the others, or each their mean, least or greatest, this counts the
    /// crossings that show it.
    fn lines_summed_up(&self, line: usize, others: &[usize]) -> Option<usize> {
        // The middle one of three sites along a road may well have the mean of the other two.
        let mut holds = [true, others.len() >= 3, true, true];
        let (mut telling, mut equals) = (0, others.to_vec());
        for across in self.crossing() {
            let value = self.distance(line, across)?;
            let terms: Vec<Rational> =
                others.iter().filter_map(|&other| self.distance(other, across)).collect();
            let (least, greatest) = (terms.iter().min()?, terms.iter().max()?);
            let sum: Rational = terms.iter().sum();
            let mean = &sum / Rational::from(terms.len());
            let here = [
                is_rounded(&value, &sum),
                is_rounded(&value, &mean),
                value == *least,
                value == *greatest,
            ];
            holds = std::array::from_fn(|kind| holds[kind] && here[kind]);
            if !holds.contains(&true) {
                return None;
            }
            telling += usize::from(least != greatest);
            equals.retain(|&other| self.distance(other, across).as_ref() == Some(&value));
        }
        // Two sites at one spot are no total of each other.
        equals.is_empty().then_some(telling)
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
