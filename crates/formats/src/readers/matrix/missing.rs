//! What is made of the pairs that have no distance, or a number in place of none.

use equiloc_solve::Attribute;

use super::grid::{DESTINATIONS, Grid, ORIGINS};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::counted;
use crate::options::flag;

/// Takes away the ways that the option names by their value, and says how many those were.
pub(super) fn close_stand_ins(grid: &mut Grid) {
    for (value, negatives) in grid.options.no_way.iter().zip(&grid.stand_ins) {
        let note = match negatives + grid.matrix.close_pairs_at(value) {
            0 => " found no such distance".to_owned(),
            count => format!(" took away the way of {}", counted(count, "pair")),
        };
        let option = flag::NO_WAY.set_to(Attribute::Number(value.clone()));
        grid.draft.notices.push(message!(option, note));
    }
}

/// Points out a value that people write for no way: a row of nines, or a greatest distance that is far
/// above all others. It only remarks, so floats will do.
pub(super) fn note_stand_in(grid: &mut Grid) {
    const NINES: [f64; 3] = [9999.0, 99_999.0, 999_999.0];
    let (mut greatest, mut next) = (0.0_f64, 0.0_f64);
    // Among many real distances, a row of nines is about as frequent as the number below it.
    let mut excess = [0_i64; NINES.len()];
    for distance in grid.matrix.rough_distances() {
        if distance > greatest {
            (greatest, next) = (distance, greatest);
        } else if distance < greatest {
            next = next.max(distance);
        }
        for (nines, excess) in NINES.iter().zip(&mut excess) {
            *excess += i64::from(distance == *nines) - 3 * i64::from(distance == nines - 1.0);
        }
    }
    let digits = greatest.to_string().replace('.', "");
    let is_round = digits.trim_matches('9').is_empty() || digits.trim_end_matches('0') == "1";
    let least_ratio = if is_round { 2.0 } else { 20.0 };
    let is_outlier = greatest >= 99.0 && next > 0.0 && greatest > least_ratio * next;
    let nines =
        NINES.into_iter().zip(excess).find(|(_, excess)| *excess > 0).map(|(nines, _)| nines);
    if let Some(value) =
        is_outlier.then_some(greatest).or(nines).or((greatest == 999.0).then_some(greatest))
    {
        let value = if value < 1e16 { value.to_string() } else { format!("{value:e}") };
        let note = format!("took {value} as a real distance, though it may stand for no way; ");
        grid.draft.notices.push(message!(note, flag::NO_WAY.set_to(value), " says that it does"));
    }
}

/// A site may lie at one client, but many more zeros than that were likely gaps.
pub(super) fn note_zeros(grid: &mut Grid) {
    const LEAST_PERCENT: usize = 2;
    let matrix = &grid.matrix;
    let (usual, rows) = (grid.count(DESTINATIONS) * matrix.scenarios(), grid.count(ORIGINS));
    let zeros = matrix.rough_distances().filter(|&distance| distance == 0.0).count();
    let excess = zeros.saturating_sub(usual.min(rows * matrix.scenarios()));
    if excess >= 2 && 100 * excess >= LEAST_PERCENT * usual * rows {
        let note =
            format!("took {zeros} zeros as real distances, though they may stand for no way; ");
        grid.draft.notices.push(message!(note, flag::NO_WAY.set_to(0), " says that they do"));
    }
}

/// A matrix of places that has no pair with a positive distance in both directions.
pub(super) struct Half {
    /// It has most pairs, and nearly every place on both sides.
    pub(super) is_triangle: bool,
    /// Some pair is said to have no way, and not just left out.
    has_closed_pairs: bool,
}

impl Half {
    pub(super) fn of(grid: &Grid) -> Option<Self> {
        let (matrix, shared, places) = (&grid.matrix, grid.shared(), grid.lines.len());
        let [rows, columns] = [ORIGINS, DESTINATIONS].map(|side| grid.count(side));
        let in_any = |row: usize, column: usize, holds: &dyn Fn([usize; 3]) -> bool| {
            (0..matrix.scenarios()).any(|scenario| holds([scenario, row, column]))
        };
        let is_positive =
            |row, column| in_any(row, column, &|at| matrix.has_way(at) && !matrix.is_zero(at));
        let is_twice = |first: &[usize; 2], second: &[usize; 2]| {
            first != second && is_positive(first[0], second[1]) && is_positive(second[0], first[1])
        };
        let has_twice =
            shared.iter().any(|first| shared.iter().any(|second| is_twice(first, second)));
        if shared.is_empty() || rows.min(columns) < 2 || has_twice {
            return None;
        }
        let is_other = |&(row, column): &(usize, usize)| {
            matrix.origins()[row] != matrix.destinations()[column]
        };
        let pairs = || {
            (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))).filter(is_other)
        };
        let is_square = places >= 3 && rows.min(columns) + 1 >= places;
        let is_closed = |at| !matrix.has_way(at) && !matrix.is_missing(at);
        Some(Self {
            is_triangle: is_square
                && 4 * pairs().filter(|&(row, column)| is_positive(row, column)).count()
                    > places * (places - 1),
            has_closed_pairs: pairs().any(|(row, column)| in_any(row, column, &is_closed)),
        })
    }
}

/// Gives each missing pair the distance of its reverse, if the option says so. If not, it refuses half
/// a table, in which only the last site would have a way to all.
pub(super) fn mirror(grid: &mut Grid) -> Result<()> {
    let half = Half::of(grid);
    let is_triangle = half.as_ref().is_some_and(|half| half.is_triangle);
    if !grid.options.symmetric {
        if is_triangle && half.is_some_and(|half| !half.has_closed_pairs) {
            grid.draft.unsettled.push(grid.draft.source.error(message!(
                "only one triangle of the matrix is filled; ",
                flag::SYMMETRIC,
                " gives each pair the distance of its reverse, and the value inf says that a pair has no way"
            )));
        }
        return Ok(());
    }
    // In half a table, the first place may be no destination and the last no origin.
    for vertex in (0..grid.lines.len()).filter(|_| half.is_some()) {
        grid.line_of(ORIGINS, vertex)?;
        grid.line_of(DESTINATIONS, vertex)?;
    }
    let (shared, matrix, mut filled) = (grid.shared(), &mut grid.matrix, 0);
    for scenario in 0..matrix.scenarios() {
        for first in &shared {
            for second in &shared {
                let (at, reverse) =
                    ([scenario, first[0], second[1]], [scenario, second[0], first[1]]);
                // A triangle may have zeros, or a value for no way, in its other half.
                let is_filler = is_triangle
                    && (matrix.is_zero(at) || !matrix.has_way(at))
                    && !matrix.is_zero(reverse);
                if (matrix.is_missing(at) || is_filler) && matrix.has_way(reverse) {
                    matrix.overwrite_with_copy(at, reverse);
                    filled += 1;
                }
            }
        }
    }
    if filled > 0 {
        let note = format!(" gave {} the distance of the reverse", counted(filled, "pair"));
        grid.draft.notices.push(message!(flag::SYMMETRIC, note));
    }
    Ok(())
}

/// A place is at 0 from itself, unless the matrix has another distance. Counts those that it lacked.
pub(super) fn fill_diagonal(grid: &mut Grid) -> usize {
    let mut filled = 0;
    for [row, column] in grid.shared() {
        let entries = (0..grid.matrix.scenarios()).map(|scenario| [scenario, row, column]);
        let lacking: Vec<_> = entries.filter(|&at| !grid.matrix.has_way(at)).collect();
        lacking.iter().for_each(|&at| grid.matrix.overwrite_with_zero(at));
        filled += usize::from(!lacking.is_empty());
    }
    filled
}
