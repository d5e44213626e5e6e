//! The worst loss on a window, by cutting planes (Kelley, 1960).
//!
//! The cells that one offset passes, as s runs through its range, give the worst loss at that offset
//! exactly, and a lower bound at every other. The least of that bound is found, and the cells at its
//! offset are added, until they are all known already. So only cells near the minimum are ever built.

use std::collections::HashSet;

use equiloc_exact::{Algebraic, Polynomial, Rational, RationalFunction};

use super::region::{Ends, Region, cover};
use crate::answer::Evaluation;
use crate::envelope::{
    Baseline, Best, Term, VarianceCurve, WorstCase, WorstCurve, pieces_between, union,
};
use crate::error::SolveError;
use crate::loss::Loss;
use crate::problem::{Form, Lot};

/// A loss, with G* wherever it will be asked about.
#[derive(Clone, Copy)]
pub(crate) struct ExactLoss<'a> {
    pub(crate) loss: Loss,
    pub(crate) baseline: &'a Baseline,
}

/// The terms of the cells found so far on one window.
struct Terms<'a, S> {
    exact_loss: ExactLoss<'a>,
    regions: &'a [Region<'a>],
    curves_of: fn(&Term, &Ends) -> Vec<S>,
    known: HashSet<(usize, Form, Ends)>,
}

impl<'a> ExactLoss<'a> {
    /// The least worst loss on the window that the regions share.
    pub(crate) fn least_worst(self, lot: Lot, regions: &'a [Region]) -> Result<Best, SolveError> {
        match is_curved(regions) {
            true => self.terms(regions, VarianceCurve::of_term).least_worst(lot),
            false => self.terms(regions, Term::branches).least_worst(lot),
        }
    }

    /// The worst loss at one offset of that window.
    pub(crate) fn worst(
        self,
        regions: &'a [Region],
        x: &Algebraic,
    ) -> Result<Evaluation, SolveError> {
        match is_curved(regions) {
            true => self.terms(regions, VarianceCurve::of_term).worst(x),
            false => self.terms(regions, Term::branches).worst(x),
        }
    }

    fn terms<S>(
        self,
        regions: &'a [Region],
        curves_of: fn(&Term, &Ends) -> Vec<S>,
    ) -> Terms<'a, S> {
        Terms { exact_loss: self, regions, curves_of, known: HashSet::new() }
    }
}

fn is_curved(regions: &[Region]) -> bool {
    regions[0].rule.degree() > 1 && !regions[0].is_one_site()
}

impl<S: WorstCurve> Terms<'_, S> {
    fn worst(mut self, x: &Algebraic) -> Result<Evaluation, SolveError> {
        let worst_case = WorstCase::new(self.new_curves(x)?);
        let worst_scenarios = union(worst_case.scenarios_at(self.regions[0].problem, x));
        Ok(Evaluation { value: worst_case.value_at(x), worst_scenarios })
    }

    fn least_worst(mut self, lot: Lot) -> Result<Best, SolveError> {
        let first = &self.regions[0];
        let mut curves = self.new_curves(&first.window[0].midpoint(&first.window[1]).into())?;
        if self.exact_loss.loss.divides() {
            // Far from its cell a form may be negative, and its loss then has peaks that no curve
            // holds. The form 0 covers them, and so keeps the envelope convex.
            curves.extend(self.curves(first, Form::zero(), first.scenarios.clone()));
        }
        loop {
            let worst_case = WorstCase::new(curves);
            let [start, end] = worst_case.minimisers();
            let inner = start.rational_between(&end).map(Algebraic::from);
            let mut more = Vec::new();
            if !first.is_one_site() {
                for x in inner.iter().flat_map(|inner| [inner, &end]).chain([&start]) {
                    more.extend(self.new_curves(x)?);
                }
            }
            if more.is_empty() {
                return Ok(Best::new(first.problem, lot, &worst_case));
            }
            curves = worst_case.curves;
            curves.append(&mut more);
        }
    }

    /// The curves of those cells at this offset that are not yet known.
    fn new_curves(&mut self, x: &Algebraic) -> Result<Vec<S>, SolveError> {
        let mut curves = Vec::new();
        for region in self.regions {
            cover(&region.scenarios, |sample, limits| {
                let cell = region.cell_around(x, sample)?;
                let range = scenarios_on_window(region, &cell.walls);
                if range[0] < range[1] {
                    curves.extend(self.curves(region, cell.form, range));
                }
                Ok(scenarios_at(x, &region.scenarios, &cell.walls, limits))
            })?;
        }
        Ok(curves)
    }

    fn curves(&mut self, region: &Region, form: Form, range: Ends) -> Vec<S> {
        let form = if region.is_one_site() { form.at_offset(&region.window[0]) } else { form };
        let [start, end] = range.each_ref().map(Algebraic::from);
        if !self.known.insert((region.span, form.clone(), range)) {
            return Vec::new();
        }
        let ExactLoss { loss, baseline } = self.exact_loss;
        let pieces = pieces_between(&baseline.spans[region.span], &start, &end).iter();
        let terms = pieces.map(|piece| Term::new(region.span, &form, loss, piece, [&start, &end]));
        terms.flat_map(|term| (self.curves_of)(&term, &region.window)).collect()
    }
}

/// The scenarios within `limits`, which are within `range`, in which a cell holds the offset `x`.
fn scenarios_at(
    x: &Algebraic,
    range: &Ends,
    walls: &[Form],
    limits: [&Algebraic; 2],
) -> [Algebraic; 2] {
    let [mut low, mut high] = limits.map(Algebraic::clone);
    for wall in walls.iter().filter(|wall| !wall.is_same_in_every_scenario()) {
        // The wall is first + s · growth, for two polynomials in x.
        let [first, growth] = [0, 1].map(|power| {
            Polynomial::from_coefficients(
                [&wall.constant, &wall.slope].map(|p| p.coefficient(power)),
            )
        });
        let fails_at =
            |s: &Rational| x.sign_of(&(&first * s.denominator() + &growth * s.numerator())).is_lt();
        let root = || {
            let root = x.image(&RationalFunction::new(-&first, growth.clone()));
            root.expect("the wall changes sign")
        };
        if fails_at(&range[0]) {
            low = low.max(root());
        } else if fails_at(&range[1]) {
            high = high.min(root());
        }
    }
    [low, high]
}

/// A range of the region's scenarios outside which a cell misses the window. Its ends are rational,
/// and do not depend on where the cell was found.
fn scenarios_on_window(region: &Region, walls: &[Form]) -> Ends {
    let [mut start, mut end] = region.scenarios.clone();
    let sides = region.window.each_ref().map(RationalFunction::from);
    for wall in walls {
        let lines = sides.each_ref().map(|side| wall.numerator_along(side));
        let roots = |growth| {
            let lines = lines.iter().filter(move |line| line.coefficient(1).sign() == growth);
            lines.map(|line| Rational::new(-line.coefficient(0), line.coefficient(1)))
        };
        if lines.iter().all(|line| line.sign_at(&start).is_lt()) {
            start = roots(std::cmp::Ordering::Greater).min().expect("the cell meets the window");
        }
        if lines.iter().all(|line| line.sign_at(&end).is_lt()) {
            end = roots(std::cmp::Ordering::Less).max().expect("the cell meets the window");
        }
    }
    [start, end]
}
