//! The cells of a region that meet its box, as terms of the worst case.

use equiloc_exact::{Algebraic, Integer, Rational};

use super::region::{Cell, Region};
use crate::optimum::{BaselinePiece, pieces_between};
use crate::problem::Direction::{self, Falling, Rising};
use crate::worst_case::{Branch, Term};

/// An interval of s.
type Range = [Rational; 2];

impl Region<'_> {
    /// The branches of the worst of G less `baseline`, over this region's scenarios.
    pub(crate) fn branches(&self, baseline: &[BaselinePiece]) -> Vec<Branch> {
        let mut branches = Vec::new();
        for (cell, range) in self.cells() {
            let [constant, slope] = self.form(cell).parts();
            let [start, end] = range.map(Algebraic::from);
            for piece in pieces_between(baseline, &start, &end) {
                let term = Term {
                    span: self.span_index,
                    constant: &constant - &piece.value,
                    slope: slope.clone(),
                    start: (&start).max(&piece.start).clone(),
                    end: (&end).min(&piece.end).clone(),
                };
                branches.extend(term.branches(&self.window));
            }
        }
        branches
    }

    /// Cells whose closures cover the box, each with the scenarios in which it meets the window.
    fn cells(&self) -> Vec<(Cell, Range)> {
        let [rising, falling] = [Rising, Falling].map(|direction| self.strips(direction));
        let [ups, downs] = self.ladders.each_ref().map(|ladder| &ladder.intercepts);
        let twice = self.scaled_window.each_ref().map(|offset| offset + offset);
        let (least, most) = (twice[0].floor(), twice[1].ceil());
        let mut cells = Vec::new();
        for (i, strip) in rising.iter().enumerate() {
            let Some(strip) = strip else { continue };
            // Two curves meet at half the difference of their intercepts, which limits the pairs.
            let below = i.checked_sub(1).map(|i| &ups[i]);
            let first = below.map_or(0, |up| downs.partition_point(|down| down - up < least));
            let last =
                ups.get(i).map_or(downs.len(), |up| downs.partition_point(|d| d - up <= most));
            for (j, other) in falling.iter().enumerate().take(last + 1).skip(first) {
                let range = other.as_ref().and_then(|other| self.cell_range([i, j], strip, other));
                cells.extend(range.map(|range| ([i, j], range)));
            }
        }
        cells
    }

    /// For each rung of one ladder, the scenarios in which the mean is on it somewhere in the window.
    fn strips(&self, direction: Direction) -> Vec<Option<Range>> {
        let intercepts = &self.ladders[direction as usize].intercepts;
        // d − M never falls with X for a rising client, and never rises for a falling one.
        let [least, most] = if direction == Rising { [0, 1] } else { [1, 0] };
        let strip = |rung: usize| {
            let mut range = self.scenarios.clone();
            if let Some(within) = rung.checked_sub(1) {
                let at = &self.scaled_window[least];
                range = self.restrict(range, direction, &intercepts[within], at, false)?;
            }
            match intercepts.get(rung) {
                Some(beyond) => {
                    self.restrict(range, direction, beyond, &self.scaled_window[most], true)
                }
                None => Some(range),
            }
        };
        (0..=intercepts.len()).map(strip).collect()
    }

    /// The scenarios in which the two strips overlap: the mean passes between the cell's top corner
    /// and its bottom one.
    fn cell_range(&self, [i, j]: Cell, a: &Range, b: &Range) -> Option<Range> {
        let mut range = [(&a[0]).max(&b[0]).clone(), (&a[1]).min(&b[1]).clone()];
        if range[0] >= range[1] {
            return None;
        }
        let [ups, downs] = self.ladders.each_ref().map(|ladder| &ladder.intercepts);
        for (back, is_beyond) in [(1, false), (0, true)] {
            if let Some((up, down)) =
                ups.get(i.wrapping_sub(back)).zip(downs.get(j.wrapping_sub(back)))
            {
                range =
                    self.restrict(range, Rising, up, &Rational::new(down - up, 2), is_beyond)?;
            }
        }
        Some(range)
    }

    /// The part of `range` in which, at this offset, the client is at the mean or on the given side
    /// of it. `None` if that is a point or less.
    fn restrict(
        &self,
        [start, end]: Range,
        direction: Direction,
        intercept: &Integer,
        offset: &Rational,
        is_beyond: bool,
    ) -> Option<Range> {
        let [u, v] = self.mean.excess(direction, intercept);
        let excess = u * offset.denominator() + v * offset.numerator();
        let condition = if is_beyond { excess } else { -excess };
        let root = || Rational::new(-condition.coefficient(0), condition.coefficient(1));
        match [&start, &end].map(|s| condition.sign_at(s)) {
            [first, last] if first.is_ge() && last.is_ge() => Some([start, end]),
            [first, _] if first.is_gt() => Some([start, root()]),
            [_, last] if last.is_gt() => Some([root(), end]),
            _ => None,
        }
    }
}
