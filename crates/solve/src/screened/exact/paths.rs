//! The best site of a region in each of its scenarios, as candidates for G*.
//!
//! G is convex in x on a window. At one rational s, cutting planes find the best site. That site
//! stays best, on its path, while a few polynomials keep their signs; the scenarios on either side
//! are then treated the same way. The work is proportional to the number of paths found.

use std::cmp::Ordering::{self, Greater, Less};
use std::collections::BTreeMap;

use equiloc_exact::{Algebraic, Integer, Polynomial, Rational, RationalFunction};
use equiloc_geom::envelope::Graph;

use super::region::{Region, cover};
use crate::envelope::SitePath;
use crate::error::SolveError;
use crate::measure::Cell;
use crate::problem::{Form, Lot};

/// The best site in one scenario, and how it moves.
struct BestSite {
    /// The offset, as a function of s.
    offset: RationalFunction,
    /// The one or two cells that it runs in or along.
    beside: Vec<Cell>,
}

/// The cells found so far that hold in every scenario, by the offset and side at which they were.
type LastingCells = BTreeMap<(Rational, Ordering), Cell>;

impl Region<'_> {
    pub(crate) fn optimal_paths(&self, lot: Lot) -> Result<Vec<SitePath>, SolveError> {
        let (mut candidates, mut lasting) = (Vec::new(), LastingCells::new());
        cover(&self.scenarios, |sample, limits| {
            let path = self.best_path(sample, &mut lasting)?;
            // If something happens at the sample itself, the paths on both sides will reach it.
            let Some([start, end]) = self.validity(&path, sample, limits) else {
                return Ok([sample.into(), sample.into()]);
            };
            let value = path.beside[0].form.along(&path.offset);
            let value = Graph::new(value, start.clone(), end.clone());
            let value = value.expect("the path stays in the window, so G is bounded on it");
            candidates.push(SitePath::new(self.problem, lot, path.offset, value));
            Ok([start, end])
        })?;
        Ok(candidates)
    }

    /// The leftmost best site at `s`: the first point from which G does not fall.
    fn best_path(&self, s: &Rational, lasting: &mut LastingCells) -> Result<BestSite, SolveError> {
        let [start, end] = &self.window;
        let falls = |cell: &Cell, x| cell.form.derivative().value_at(x, s).sign().is_lt();
        let mut left = self.remembered_cell((start, Greater), s, lasting)?;
        if self.is_one_site() || !falls(&left, start) {
            return Ok(BestSite { offset: start.into(), beside: vec![left] });
        }
        let mut right = self.remembered_cell((end, Less), s, lasting)?;
        if falls(&right, end) {
            return Ok(BestSite { offset: end.into(), beside: vec![right] });
        }
        if !left.form.curvature.is_zero() {
            assert!(left.form == right.form, "a curved measure has one cell");
            let twice = &left.form.curvature * &Integer::from(2);
            let offset = RationalFunction::new(-&left.form.slope, twice);
            return Ok(BestSite { offset, beside: vec![left] });
        }
        // G is convex, so the cells in which it falls come first.
        let known: Vec<&Cell> = lasting.values().collect();
        let (falling, rising) =
            known.split_at(known.partition_point(|cell| cell.form.slope.sign_at(s).is_lt()));
        left = falling.last().map_or(left, |&cell| cell.clone());
        right = rising.first().map_or(right, |&cell| cell.clone());
        loop {
            let difference = left.form.minus(&right.form);
            let x = -difference.constant.value_at(s) / difference.slope.value_at(s);
            assert!(*start < x && x < *end, "two tangents of a convex function meet between");
            let after = self.remembered_cell((&x, Greater), s, lasting)?;
            if after.form.slope.sign_at(s).is_lt() {
                left = after;
                continue;
            }
            let before = self.remembered_cell((&x, Less), s, lasting)?;
            if before.form.slope.sign_at(s).is_ge() {
                right = before;
                continue;
            }
            let difference = before.form.minus(&after.form);
            let offset = RationalFunction::new(-difference.constant, difference.slope);
            return Ok(BestSite { offset, beside: vec![before, after] });
        }
    }

    fn remembered_cell(
        &self,
        (x, side): (&Rational, Ordering),
        s: &Rational,
        lasting: &mut LastingCells,
    ) -> Result<Cell, SolveError> {
        let key = (x.clone(), side);
        let beside =
            lasting.range(..&key).next_back().into_iter().chain(lasting.range(&key..).next());
        let holds = |wall: &Form| {
            let towards = || {
                if side == Less { wall.slope.sign_at(s).reverse() } else { wall.slope.sign_at(s) }
            };
            wall.value_at(x, s).sign().then_with(towards).is_ge()
        };
        if let Some(cell) = beside.map(|(_, cell)| cell).find(|cell| cell.walls.iter().all(holds)) {
            return Ok(cell.clone());
        }
        let cell = self.cell(x, s, side)?;
        if cell.walls.iter().all(Form::is_same_in_every_scenario) {
            lasting.insert(key, cell.clone());
        }
        Ok(cell)
    }

    /// The scenarios around `sample` in which the path stays in the window, beside the same cells,
    /// and with G falling towards it. `None` if one of these is about to change at the sample.
    fn validity(
        &self,
        path: &BestSite,
        sample: &Rational,
        [low, high]: [&Algebraic; 2],
    ) -> Option<[Algebraic; 2]> {
        let mut conditions: Vec<Polynomial> =
            self.window.iter().map(|end| path.offset.numerator_less(end)).collect();
        for Cell { form, walls } in &path.beside {
            conditions.extend(walls.iter().map(|wall| wall.numerator_along(&path.offset)));
            if !self.is_one_site() {
                conditions.push(form.derivative().numerator_along(&path.offset));
            }
        }
        let (mut low, mut high) = (low.clone(), high.clone());
        for condition in conditions {
            for root in condition.roots_between(&low, &high) {
                match root.cmp_rational(sample) {
                    Less => low = root.max(low),
                    Greater => high = root.min(high),
                    Ordering::Equal => return None,
                }
            }
        }
        Some([low, high])
    }
}
