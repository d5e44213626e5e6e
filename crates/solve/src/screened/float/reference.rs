//! What is subtracted from G before taking the worst case: G*, or nothing.

use equiloc_exact::{Algebraic, Interval, Rational};

use super::model::Model;
use super::profile::{Grid, Profile};
use crate::optimum::{Baseline, BaselinePiece};

pub(super) struct Reference<'a> {
    model: &'a Model,
    baseline: Option<&'a Baseline>,
    value_scale: Interval,
}

/// A grid, with the reference on it.
pub(super) struct Scale {
    pub(super) grid: Grid,
    /// The reference at each point.
    pub(super) values: Vec<f64>,
    /// For each cell, the most that the reference is below its chord.
    sags: Vec<f64>,
}

impl Scale {
    /// For each cell, a bound on G less the reference at the middle of the profile's stretch.
    pub(super) fn peaks(&self, profile: &Profile) -> impl Iterator<Item = f64> {
        let cells = profile.ceilings().zip(self.values.windows(2)).zip(&self.sags);
        cells.map(|(([first, last], values), sag)| (first - values[0]).max(last - values[1]) + sag)
    }
}

impl<'a> Reference<'a> {
    pub(super) fn new(model: &'a Model, baseline: Option<&'a Baseline>) -> Self {
        Self { model, baseline, value_scale: model.value_scale.enclosure() }
    }

    pub(super) fn on(&self, grid: Grid) -> Scale {
        let Some(baseline) = self.baseline else {
            let values = vec![0.0; grid.points.len()];
            return Scale { sags: values[1..].to_vec(), values, grid };
        };
        let pieces = &baseline.spans[grid.span];
        let values: Vec<f64> = grid.points.iter().map(|&s| self.value(pieces, s)).collect();
        let cells = grid.points.windows(2).zip(values.windows(2));
        let sags = cells.map(|(s, y)| self.sag(pieces, [s[0], s[1]], [y[0], y[1]])).collect();
        Scale { grid, values, sags }
    }

    /// G*(s), to within a small part of the slack.
    fn value(&self, pieces: &[BaselinePiece], s: f64) -> f64 {
        let piece = &pieces[pieces.partition_point(|piece| is_below(&piece.end, s))];
        let near = piece.value.enclose(Interval::point(s)) * self.value_scale;
        if near.high() - near.low() <= self.model.slack / 256.0 {
            return near.low();
        }
        let value = piece.value.value_at(&exact(s)).expect("a piece holds no pole");
        (value * &self.model.value_scale).to_f64()
    }

    /// Each piece is a line plus a parabola or a hyperbola, so it is convex or concave throughout,
    /// and three values bound it from below.
    fn sag(
        &self,
        pieces: &[BaselinePiece],
        [start, end]: [f64; 2],
        [first, last]: [f64; 2],
    ) -> f64 {
        let below_chord =
            |s: f64| first + (last - first) * ((s - start) / (end - start)) - self.value(pieces, s);
        let rest = &pieces[pieces.partition_point(|piece| is_below(&piece.end, start))..];
        let sag_of = |piece: &BaselinePiece| {
            // What these inner ends leave out is a few floats wide, and G* is Lipschitz in s.
            let low = piece.start.enclosure().high().clamp(start, end);
            let high = piece.end.enclosure().low().clamp(low, end);
            let [a, middle, b] = [low, (low + high) / 2.0, high].map(below_chord);
            a.max(b).max(2.0 * middle - a.min(b))
        };
        rest.iter().take_while(|piece| is_below(&piece.start, end)).map(sag_of).fold(0.0, f64::max)
    }
}

fn exact(s: f64) -> Rational {
    Rational::from_f64(s).expect("s is in [0, 1]")
}

fn is_below(number: &Algebraic, s: f64) -> bool {
    let by_floats = number.enclosure().compare(Interval::point(s));
    by_floats.unwrap_or_else(|| number.cmp_rational(&exact(s))).is_lt()
}
