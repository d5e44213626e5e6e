//! Makes one line of the parts of a street, which may come in any order and run either way.

use equiloc_crs::{Surface, Xy};

use super::measure::{rough_length, step};
use crate::syntax::shape::{Line, Point, xy};

/// Putting parts in order takes quadratic time, so more than these must be in order already.
const MOST_LOOSE_PARTS: usize = 1000;
/// The gaps between the parts of one line may add up to this share of its length.
const MOST_GAPS: f64 = 0.02;

/// A part, and whether it is taken backwards.
type Leg = (usize, bool);

/// The points of the line, which runs as the first part does; and whether the parts truly meet.
pub(crate) fn chain(surface: Surface, mut parts: Vec<Line>) -> (Vec<Point>, bool) {
    if parts.len() <= 1 {
        return (parts.pop().unwrap_or_default().points, true);
    }
    let ends = ends_of(&parts);
    let legs = order(surface, &ends);
    let length: f64 = parts.iter().map(|part| rough_length(surface, &part.places())).sum();
    let mut points: Vec<Point> = Vec::new();
    for &(part, is_backwards) in &legs {
        let mut more = std::mem::take(&mut parts[part].points);
        if is_backwards {
            more.reverse();
        }
        let is_repeat =
            |last: &Point| surface.flat_distance(xy(last), xy(&more[0])) < step(surface);
        let skipped = usize::from(points.last().is_some_and(is_repeat));
        points.extend(more.into_iter().skip(skipped));
    }
    (points, gaps(surface, &ends, &legs).sum::<f64>() <= MOST_GAPS * length)
}

/// The two ends of the line that [`chain`] would make, if there are any parts.
pub(crate) fn outer_ends(surface: Surface, parts: &[Line]) -> Option<[Xy; 2]> {
    let ends = ends_of(parts);
    let legs = order(surface, &ends);
    Some([oriented(&ends, *legs.first()?)[0], oriented(&ends, *legs.last()?)[1]])
}

fn ends_of(parts: &[Line]) -> Vec<[Xy; 2]> {
    parts
        .iter()
        .map(|Line { points, .. }| [xy(&points[0]), xy(&points[points.len() - 1])])
        .collect()
}

fn oriented(ends: &[[Xy; 2]], (part, is_backwards): Leg) -> [Xy; 2] {
    [ends[part][usize::from(is_backwards)], ends[part][usize::from(!is_backwards)]]
}

fn gaps(surface: Surface, ends: &[[Xy; 2]], legs: &[Leg]) -> impl Iterator<Item = f64> {
    legs.windows(2)
        .map(move |it| surface.flat_distance(oriented(ends, it[0])[1], oriented(ends, it[1])[0]))
}

/// Starts at the end that is farthest from the other parts, and goes on with the nearest each time.
fn order(surface: Surface, ends: &[[Xy; 2]]) -> Vec<Leg> {
    let as_given: Vec<Leg> = (0..ends.len()).map(|part| (part, false)).collect();
    if ends.len() > MOST_LOOSE_PARTS
        || gaps(surface, ends, &as_given).all(|gap| gap < step(surface))
    {
        return as_given;
    }
    let origin = ends[0][0];
    let chart: Vec<_> =
        ends.iter().map(|it| it.map(|end| surface.chart(surface.beside(end, origin)))).collect();
    let noise = surface.chart_distance(origin, step(surface)).powi(2);
    let apart = |a: Xy, b: Xy| ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).max(noise);
    let mut left: Vec<Leg> =
        (0..ends.len()).flat_map(|part| [(part, false), (part, true)]).collect();
    let isolation = |leg: Leg| {
        let others = left.iter().filter(|other| other.0 != leg.0);
        others
            .map(|&other| apart(oriented(&chart, leg)[0], oriented(&chart, other)[0]))
            .fold(f64::MAX, f64::min)
    };
    let mut next = left
        .iter()
        .map(|&leg| (-isolation(leg), leg))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|it| it.1);
    let mut legs = Vec::new();
    while let Some(leg) = next {
        legs.push(leg);
        left.retain(|other| other.0 != leg.0);
        // Of parts that start here, a ring goes first, as the line never comes back for it.
        let rank = |other: Leg| {
            let [start, end] = oriented(&chart, other);
            (apart(oriented(&chart, leg)[1], start).to_bits(), apart(start, end) > noise)
        };
        next = left.iter().copied().min_by_key(|&other| rank(other));
    }
    if legs.contains(&(0, true)) {
        legs = legs.into_iter().rev().map(|(part, is_backwards)| (part, !is_backwards)).collect();
    }
    legs
}
