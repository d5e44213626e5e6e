//! The sweeps that find the least worst loss, and the scenarios that may be worst, in order.
//!
//! A loss against G* needs G* exactly only in the scenarios that may be worst. Elsewhere it is
//! enough to know that G* is not so low as to make them worst, and that takes few visits.

use super::first_grid::first_grid;
use super::float_problem::FloatProblem;
use super::goal::{Contest, Survey};
use super::grid::Grid;
use super::profile::SlabLine;
use super::profile_cache::ProfileCache;
use super::refinement::{Contenders, Refinement, marks};
use super::screening::Screening;
use super::stretch::Stretch;
use crate::error::SolveError;
use crate::loss::Loss;
use crate::problem::Lot;

/// A slab that is still in doubt after so many guesses is surveyed in full. It only affects speed.
const MOST_GUESSES: usize = 3;
/// How much more is asked of G* than the best site so far needs, as a part of the room that there
/// is. It lets slightly different sites be judged too.
const HEADROOM: f64 = 0.25;

/// What a survey of every slab found. It serves any number of questions about single sites.
pub(crate) struct OptimumBounds {
    grid: Grid,
    survey: Survey,
    for_optimum: Vec<Stretch>,
}

/// The search for the sites with the least worst loss.
pub(in crate::screened) struct LossSweeps<'a> {
    loss: Loss,
    cache: ProfileCache<'a>,
    survey: Survey,
    /// What the last survey left.
    for_optimum: Vec<Stretch>,
    /// Whether that survey asked about every slab.
    has_every_optimum: bool,
    /// The slabs in which G* is known as well as the grid allows.
    is_surveyed: Vec<bool>,
}

impl<'a> LossSweeps<'a> {
    pub(in crate::screened) fn new(floats: &'a FloatProblem, loss: Loss) -> Self {
        Self::on(floats, loss, first_grid(floats))
    }

    fn on(floats: &'a FloatProblem, loss: Loss, grid: Grid) -> Self {
        let mut survey = Survey::new(grid.len());
        if !loss.needs_optimum() {
            survey.upper.fill(SlabLine([0.0; 2]));
            survey.lower.fill(SlabLine([0.0; 2]));
        }
        let is_surveyed = vec![!loss.needs_optimum(); grid.len()];
        let cache = ProfileCache::new(floats, grid);
        Self { loss, cache, survey, for_optimum: Vec::new(), has_every_optimum: false, is_surveyed }
    }

    /// Sweeps that know G* as well as its grid allows, in every slab.
    pub(in crate::screened) fn with_optimum_bounds(
        floats: &'a FloatProblem,
        loss: Loss,
        known: &OptimumBounds,
    ) -> Self {
        let mut sweeps = Self::on(floats, loss, known.grid.clone());
        sweeps.survey = known.survey.clone();
        sweeps.for_optimum = known.for_optimum.clone();
        sweeps.has_every_optimum = true;
        sweeps
    }

    /// Surveys G* at the given times, which are the worst ones more often than not. It comes before
    /// [`LossSweeps::best_of`].
    pub(in crate::screened) fn survey_given_times(&mut self) -> Result<(), SolveError> {
        let ends: Vec<[f64; 2]> = self.cache.grid.slabs.iter().map(|slab| slab.ends).collect();
        self.survey_where(|slab| ends[slab][0] == 0.0 || ends[slab][1] == 1.0)
    }

    pub(in crate::screened) fn into_optimum_bounds(mut self) -> Result<OptimumBounds, SolveError> {
        self.survey_where(|_| true)?;
        Ok(OptimumBounds {
            grid: self.cache.grid,
            survey: self.survey,
            for_optimum: self.for_optimum,
        })
    }

    /// The spans, and ends of them, at which G* may be 0.
    pub(in crate::screened) fn possible_zeros(&self) -> impl Iterator<Item = (usize, usize)> {
        self.cache.grid.slabs.iter().zip(&self.survey.lower).flat_map(|(slab, lower)| {
            let is_low = |&end: &usize| slab.ends[end] == end as f64 && lower.0[end] <= 0.0;
            (0..2).filter(is_low).map(|end| (slab.span, end))
        })
    }

    /// Keeps every site of these lots that may be among the best few.
    pub(in crate::screened) fn best_of(
        mut self,
        lots: &[Lot],
        places: usize,
    ) -> Result<Screening, SolveError> {
        self.bound_the_rest(lots, places)?;
        let mut contest = Contest::new(self.loss, self.survey.bounds(), places, f64::INFINITY);
        let stretches = self.cache.sweep(lots, &mut contest)?;
        let contenders = Contenders { loss: self.loss, places, limit: contest.limit, stretches };
        self.refined(contenders)
    }

    /// Keeps one stretch, whether its sites are allowed or not. G* must be bounded in every slab.
    pub(in crate::screened) fn only(
        self,
        lot: Lot,
        stretch: [f64; 2],
    ) -> Result<Screening, SolveError> {
        let (floats, grid, loss) = (self.cache.floats, &self.cache.grid, self.loss);
        let stretch = Stretch::new(lot, stretch, grid.all());
        let stretches = vec![floats.with_ends(lot, |trees| stretch.profiled(floats, grid, trees))];
        self.refined(Contenders { loss, places: usize::MAX, limit: f64::INFINITY, stretches })
    }

    /// About the worst loss of each of these vertices. G* must be bounded in every slab.
    pub(in crate::screened) fn estimates(
        mut self,
        vertices: &[Lot],
    ) -> Result<Vec<(usize, f64)>, SolveError> {
        let mut contest = Contest::new(self.loss, self.survey.bounds(), usize::MAX, f64::INFINITY);
        let left = self.cache.sweep(vertices, &mut contest)?;
        let (network, unit) =
            (&self.cache.floats.problem.network, self.cache.floats.value_unit.to_f64());
        let estimate = |stretch: &Stretch| {
            self.loss.of_score(contest.estimate(stretch.profile()), unit).max(0.0)
        };
        Ok(left.iter().map(|stretch| (stretch.lot.ends(network)[0], estimate(stretch))).collect())
    }

    /// Surveys the slabs that may be worst for the contenders, and refines.
    fn refined(mut self, mut contenders: Contenders) -> Result<Screening, SolveError> {
        let (floats, grid) = (self.cache.floats, self.cache.grid.clone());
        contenders.keep_worst_slabs(floats, &grid, &self.survey)?;
        if !self.has_every_optimum {
            let is_needed = marks(&grid, &contenders.stretches);
            self.survey_where(|slab| is_needed[slab])?;
        }
        let Self { cache, survey, for_optimum, .. } = self;
        let contenders = Some(contenders);
        Screening::refined(cache, Refinement { floats, grid, survey, for_optimum, contenders })
    }

    /// Finds the sites that may attain G* in these slabs, if the loss depends on G*.
    fn survey_where(&mut self, is_wanted: impl Fn(usize) -> bool) -> Result<(), SolveError> {
        self.survey.ask(is_wanted);
        if self.loss.needs_optimum() { self.run_survey() } else { Ok(()) }
    }

    fn run_survey(&mut self) -> Result<(), SolveError> {
        self.for_optimum = self.cache.sweep(&self.cache.floats.lots, &mut self.survey)?;
        self.survey.conclude(self.for_optimum.iter().map(Stretch::profile));
        self.has_every_optimum = self.survey.enough.iter().all(|enough| *enough == SlabLine::TOP);
        for (is_surveyed, enough) in self.is_surveyed.iter_mut().zip(&self.survey.enough) {
            *is_surveyed |= *enough == SlabLine::TOP;
        }
        Ok(())
    }

    /// Bounds G* from below in every slab: guesses the best site by taking the sites seen so far
    /// for the best, and then shows that no other site is so much better as to spoil that guess.
    fn bound_the_rest(&mut self, lots: &[Lot], places: usize) -> Result<(), SolveError> {
        if self.is_surveyed.iter().all(|&is_surveyed| is_surveyed) {
            return Ok(());
        }
        let loss = self.loss;
        for _ in 0..MOST_GUESSES {
            let upper = self.survey.upper.clone();
            let mut guess = Contest::new(loss, [&upper; 2], places, f64::INFINITY);
            self.cache.sweep(lots, &mut guess)?;
            let score = guess.leading_score();
            let least = |ceiling: &SlabLine| {
                SlabLine(ceiling.0.map(|value| loss.optimum_for(score, value)))
            };
            let needs: Vec<SlabLine> = guess.leader.iter().map(least).collect();
            let is_open = |sweeps: &Self, slab: usize| {
                !sweeps.is_surveyed[slab] && sweeps.survey.lower[slab].clearance(needs[slab]) < 0.0
            };
            for slab in 0..needs.len() {
                let (need, upper) = (needs[slab], upper[slab]);
                self.survey.enough[slab] = match is_open(self, slab) {
                    false => SlabLine::BOTTOM,
                    true if upper.clearance(need) <= self.cache.floats.slack() => SlabLine::TOP,
                    true => need.zip(upper, |need, upper| need + HEADROOM * (upper - need)),
                };
            }
            self.run_survey()?;
            if !(0..needs.len()).any(|slab| is_open(self, slab)) {
                break;
            }
        }
        Ok(())
    }
}
