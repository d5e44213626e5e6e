//! The best site of a region in each of its scenarios, as candidates for G*.
//!
//! G is convex in x on a region. At one rational s, binary search finds the best site. That site
//! stays best, on its curve, while a few polynomials keep their signs; the scenarios on either side
//! are then treated the same way. The work is proportional to the number of paths found.

use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Integer, Polynomial, Rational, RationalFunction};
use equiloc_geom::envelope::Graph;

use super::region::{Cell, DIRECTIONS, Region};
use crate::MovingSite;
use crate::optimum::Candidate;
use crate::problem::Direction;

/// The best site in one scenario, and how it moves.
struct Path {
    /// The scaled offset, as a function of s.
    offset: RationalFunction,
    /// The cells just left and just right of it, where the window goes on. There is at least one.
    beside: Vec<Cell>,
}

impl Region<'_> {
    pub(crate) fn optimal_paths(&self, edge: usize) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        let mut pending = vec![self.scenarios.each_ref().map(Algebraic::from)];
        while let Some([low, high]) = pending.pop() {
            let Some(sample) = low.rational_between(&high) else { continue };
            let path = self.best_path(&sample);
            let valid = self.validity(&path, &sample, [&low, &high]);
            // Something happens at the sample itself. The paths on both sides will reach it.
            let [start, end] = valid.clone().unwrap_or_else(|| [(&sample).into(), sample.into()]);
            candidates.extend(valid.map(|range| self.candidate(edge, &path, range)));
            pending.extend([[end, high], [low, start]]);
        }
        candidates
    }

    fn candidate(&self, edge: usize, path: &Path, [start, end]: [Algebraic; 2]) -> Candidate {
        let network = &self.problem.network;
        let denominator = path.offset.denominator() * &network.scale;
        let offset = RationalFunction::new(path.offset.numerator().clone(), denominator);
        let value = Graph::new(self.form(path.beside[0]).along(&offset), start, end);
        let value = value.expect("the path stays in the window, so G is bounded on it");
        Candidate { value, site: MovingSite::on_edge(network, edge, offset) }
    }

    /// The leftmost best site at `s`: the first point from which G does not fall.
    fn best_path(&self, s: &Rational) -> Path {
        let [start, end] = &self.scaled_window;
        let stops_falling = |x: &Rational| {
            self.form(self.cell_at(x, s, Ordering::Greater)).slope.sign_at(s).is_ge()
        };
        let mut best = (end.clone(), RationalFunction::from(end));
        if stops_falling(start) {
            best = (start.clone(), start.into());
        }
        for direction in DIRECTIONS {
            let crossing = |intercept: &Integer| {
                let [u, v] = self.mean.excess(direction, intercept).map(|part| part.value_at(s));
                (!v.is_zero()).then(|| -u / v)
            };
            let is_late = |intercept: &Integer| {
                crossing(intercept).is_none_or(|x| x >= best.0 || (x > *start && stops_falling(&x)))
            };
            // A rising client meets the mean the earlier, the greater its intercept.
            let intercepts = &self.ladders[direction as usize].intercepts;
            let earliest = match direction {
                Direction::Rising => intercepts.partition_point(is_late).wrapping_sub(1),
                Direction::Falling => intercepts.partition_point(|intercept| !is_late(intercept)),
            };
            if let Some(intercept) = intercepts.get(earliest)
                && let Some(x) = crossing(intercept).filter(|x| *x < best.0)
            {
                let [u, v] = self.mean.excess(direction, intercept);
                best = (x, RationalFunction::new(-u, v));
            }
        }
        let (x, offset) = best;
        let sides = [(Ordering::Less, x > *start), (Ordering::Greater, x < *end)];
        let beside = sides.into_iter().filter(|(_, goes_on)| *goes_on);
        Path { offset, beside: beside.map(|(side, _)| self.cell_at(&x, s, side)).collect() }
    }

    /// The cell just to one side of the point (x, s).
    fn cell_at(&self, x: &Rational, s: &Rational, side: Ordering) -> Cell {
        DIRECTIONS.map(|direction| {
            let level = self.mean.level(direction, x, s);
            let moves_beyond = (direction == Direction::Rising) == side.is_gt();
            let least_beyond =
                if moves_beyond { level.ceil() } else { level.floor() + Integer::one() };
            self.ladders[direction as usize].intercepts.partition_point(|c| *c < least_beyond)
        })
    }

    /// The scenarios around `sample` in which the path stays in the window, beside the same cells,
    /// and with G falling towards it. `None` if one of these is about to change at the sample.
    fn validity(
        &self,
        path: &Path,
        sample: &Rational,
        [low, high]: [&Algebraic; 2],
    ) -> Option<[Algebraic; 2]> {
        let mut conditions: Vec<Polynomial> =
            self.scaled_window.iter().map(|end| path.offset.numerator_less(end)).collect();
        for direction in DIRECTIONS {
            let rungs = path.beside.iter().map(|cell| cell[direction as usize]);
            let (first, last) = (rungs.clone().min()?.saturating_sub(1), rungs.max()?);
            for intercept in
                self.ladders[direction as usize].intercepts.iter().take(last + 1).skip(first)
            {
                let [u, v] = self.mean.excess(direction, intercept);
                conditions.push(u * path.offset.denominator() + v * path.offset.numerator());
            }
        }
        conditions.extend(path.beside.iter().map(|&cell| self.form(cell).slope));
        let (mut low, mut high) = (low.clone(), high.clone());
        for condition in conditions {
            for root in condition.roots_between(&low, &high) {
                match root.cmp_rational(sample) {
                    Ordering::Less if root > low => low = root,
                    Ordering::Greater if root < high => high = root,
                    Ordering::Equal => return None,
                    _ => {}
                }
            }
        }
        Some([low, high])
    }
}
