//! Decides whether an id that is both an origin and a destination is one place, or two.

use equiloc_solve::TravelDirection;

use super::grid::{DESTINATIONS, Grid, ORIGINS};
use super::missing::Half;
use crate::message::{Message, message};
use crate::options::{Numbering, flag};
use crate::values::number;

/// So many places are hardly each nearest to its namesake by chance.
const TELLING_PLACES: usize = 5;

/// So many places are looked at to judge all.
const MOST_PLACES: usize = 100;

/// Parts the sides if they are numbered apart, and gives the clause that says so. Where the data leave
/// it open, a note of its own says which was taken. `shown` is what the input itself shows.
pub(super) fn settle(grid: &mut Grid, shown: Option<Numbering>) -> Message {
    let (options, shared) = (grid.options, grid.shared());
    if shared.is_empty() {
        let idle = options
            .numbering
            .map(|rule| message!(flag::NUMBERING.set_to(rule), " found no id on both sides"));
        grid.draft.notices.extend(idle);
        return Message::default();
    }
    let needs_both_sides = options.symmetric || options.travel == Some(TravelDirection::Round);
    let given = options.numbering.or(needs_both_sides.then_some(Numbering::Shared)).or(shown);
    let (numbering, is_sure) = given.map_or_else(|| weigh(grid, &shared), |given| (given, true));
    let clause = match numbering {
        Numbering::Shared => message!(
            "took an origin and a destination of one id for one place; ",
            flag::NUMBERING.set_to(Numbering::Separate),
            " takes them for two"
        ),
        Numbering::Separate => {
            grid.keep_lines(
                &[ORIGINS, DESTINATIONS].map(|side| vec![true; grid.count(side)]),
                true,
            );
            message!(
                "took an origin and a destination of one id for two places; ",
                flag::NUMBERING.set_to(Numbering::Shared),
                " takes them for one"
            )
        }
    };
    if !is_sure {
        grid.draft.notices.push(clause);
    } else if numbering == Numbering::Separate && options.numbering.is_none() {
        return message!("; ", clause);
    }
    Message::default()
}

/// The likelier reading, and whether the data leave no doubt of it.
fn weigh(grid: &Grid, shared: &[[usize; 2]]) -> (Numbering, bool) {
    let least_number = |side: usize| {
        let numbers: Option<Vec<usize>> = grid.ids_on(side).map(number::count).collect();
        numbers?.into_iter().min()
    };
    let (Some(first_origin), Some(first_destination)) =
        (least_number(ORIGINS), least_number(DESTINATIONS))
    else {
        return (Numbering::Shared, true);
    };
    let starts = [first_origin, first_destination].map(|first| first <= 1);
    let are_equal_sets = grid.lines.len() == shared.len();
    let stated: Vec<[usize; 2]> = shared
        .iter()
        .copied()
        .filter(|&[row, column]| grid.matrix.has_way([0, row, column]))
        .collect();
    let either = |is_shared: bool| if is_shared { Numbering::Shared } else { Numbering::Separate };
    if stated.is_empty() {
        // Routers leave out the pair of a place with itself, but any pair may also have no way.
        let other_gaps = grid.matrix.entries_with_no_way() / grid.matrix.scenarios() - shared.len();
        let is_shared = starts != [true; 2]
            || are_equal_sets
            || other_gaps < shared.len()
            || Half::of(grid).is_some_and(|half| half.is_triangle);
        return (either(is_shared), is_shared);
    }
    if stated.iter().all(|&[row, column]| grid.matrix.is_zero([0, row, column])) {
        return (Numbering::Shared, true);
    }
    // A transport model gives each zone a short distance to itself.
    let stated: Vec<_> =
        stated.iter().copied().step_by(stated.len().div_ceil(MOST_PLACES)).collect();
    let nearest = stated.iter().filter(|&&pair| is_nearest(grid, pair)).count();
    let looks_shared =
        4 * nearest >= 3 * stated.len() || (are_equal_sets && is_symmetric(grid, shared));
    match starts {
        [true, true] if looks_shared && (are_equal_sets || nearest >= TELLING_PLACES) => {
            (Numbering::Shared, false)
        }
        [true, true] => (Numbering::Separate, !are_equal_sets && !looks_shared),
        _ => (either(looks_shared || starts == [false; 2]), looks_shared),
    }
}

/// Whether no distance in this row or this column is less than that of the pair.
fn is_nearest(grid: &Grid, [row, column]: [usize; 2]) -> bool {
    let own = grid.matrix.get(0, row, column);
    let in_row = (0..grid.count(DESTINATIONS)).filter_map(|other| grid.matrix.get(0, row, other));
    let in_column = (0..grid.count(ORIGINS)).filter_map(|other| grid.matrix.get(0, other, column));
    in_row.chain(in_column).all(|distance| Some(distance) >= own)
}

fn is_symmetric(grid: &Grid, shared: &[[usize; 2]]) -> bool {
    let is_even = |first: &[usize; 2], second: &[usize; 2]| {
        grid.matrix.get(0, first[0], second[1]) == grid.matrix.get(0, second[0], first[1])
    };
    shared.len() > 1
        && shared
            .iter()
            .take(MOST_PLACES)
            .all(|first| shared.iter().all(|second| is_even(first, second)))
}
