//! The sweeps that find the least worst loss, and the scenarios that may be worst, in order.
//!
//! A loss against G* needs G* exactly only in the scenarios that may be worst. Elsewhere it is
//! enough to know that G* is not so low as to make them worst, and that takes few visits.

use super::atlas::Atlas;
use super::first_grid::first_grid;
use super::goal::{Contest, Survey};
use super::model::Model;
use super::profile::Line;
use super::refinement::{Contenders, Refinement};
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
pub(crate) struct Landscape {
    survey: Survey,
    rivals: Vec<Stretch>,
}

/// The search for the sites with the least worst loss.
pub(in crate::screened) struct Plan<'a> {
    loss: Loss,
    atlas: Atlas<'a>,
    survey: Survey,
    /// What the last survey left.
    rivals: Vec<Stretch>,
    /// Whether that survey asked about every slab.
    has_every_optimum: bool,
    /// The slabs in which G* is known as well as the grid allows.
    is_surveyed: Vec<bool>,
}

impl<'a> Plan<'a> {
    pub(in crate::screened) fn new(model: &'a Model, loss: Loss) -> Self {
        let grid = first_grid(model);
        let mut survey = Survey::new(grid.len());
        if !loss.needs_optimum() {
            survey.upper.fill(Line([0.0; 2]));
            survey.lower.fill(Line([0.0; 2]));
        }
        let is_surveyed = vec![!loss.needs_optimum(); grid.len()];
        let atlas = Atlas::new(model, grid);
        Self { loss, atlas, survey, rivals: Vec::new(), has_every_optimum: false, is_surveyed }
    }

    /// A plan that knows G* as well as its grid allows, in every slab.
    pub(in crate::screened) fn on_landscape(
        model: &'a Model,
        loss: Loss,
        known: &Landscape,
    ) -> Self {
        let mut plan = Self::new(model, loss);
        plan.survey = known.survey.clone();
        plan.rivals = known.rivals.clone();
        plan.has_every_optimum = true;
        plan
    }

    /// Surveys G* at the given times, which are the worst ones more often than not. It comes before
    /// [`Plan::best_of`].
    pub(in crate::screened) fn survey_given_times(&mut self) -> Result<(), SolveError> {
        let ends: Vec<[f64; 2]> = self.atlas.grid.slabs.iter().map(|slab| slab.ends).collect();
        self.survey_where(|slab| ends[slab][0] == 0.0 || ends[slab][1] == 1.0)
    }

    pub(in crate::screened) fn into_landscape(mut self) -> Result<Landscape, SolveError> {
        self.survey_where(|_| true)?;
        Ok(Landscape { survey: self.survey, rivals: self.rivals })
    }

    /// The spans, and ends of them, at which G* may be 0.
    pub(in crate::screened) fn possible_zeros(&self) -> impl Iterator<Item = (usize, usize)> {
        self.atlas.grid.slabs.iter().zip(&self.survey.lower).flat_map(|(slab, lower)| {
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
        let stretches = self.atlas.sweep(lots, &mut contest)?;
        let contenders = Contenders { loss: self.loss, places, limit: contest.limit, stretches };
        self.refined(contenders)
    }

    /// Keeps one stretch, whether its sites are allowed or not. The plan must have a landscape.
    pub(in crate::screened) fn only(
        self,
        lot: Lot,
        stretch: [f64; 2],
    ) -> Result<Screening, SolveError> {
        let (model, grid, loss) = (self.atlas.model, &self.atlas.grid, self.loss);
        let stretch = Stretch::new(lot, stretch, grid.all());
        let stretches = vec![model.with_ends(lot, |trees| stretch.profiled(model, grid, trees))];
        self.refined(Contenders { loss, places: usize::MAX, limit: f64::INFINITY, stretches })
    }

    /// About the worst loss of each of these vertices. The plan must have a landscape.
    pub(in crate::screened) fn estimates(
        mut self,
        vertices: &[Lot],
    ) -> Result<Vec<(usize, f64)>, SolveError> {
        let mut contest = Contest::new(self.loss, self.survey.bounds(), usize::MAX, f64::INFINITY);
        let patches = self.atlas.sweep(vertices, &mut contest)?;
        let (network, unit) =
            (&self.atlas.model.problem.network, self.atlas.model.value_unit.to_f64());
        let estimate =
            |patch: &Stretch| self.loss.of_score(contest.estimate(patch.profile()), unit).max(0.0);
        Ok(patches.iter().map(|patch| (patch.lot.ends(network)[0], estimate(patch))).collect())
    }

    /// Surveys the slabs that may be worst for the contenders, and refines.
    fn refined(mut self, mut contenders: Contenders) -> Result<Screening, SolveError> {
        let (model, grid) = (self.atlas.model, self.atlas.grid.clone());
        let is_needed = contenders.keep_worst_slabs(model, &grid, &self.survey)?;
        if !self.has_every_optimum {
            self.survey_where(|slab| is_needed[slab])?;
        }
        let Self { atlas, survey, rivals: for_optimum, .. } = self;
        let contenders = Some(contenders);
        Screening::refined(atlas, Refinement { model, grid, survey, for_optimum, contenders })
    }

    /// Finds the rivals in these slabs, if the loss depends on G*.
    fn survey_where(&mut self, is_wanted: impl Fn(usize) -> bool) -> Result<(), SolveError> {
        self.survey.ask(is_wanted);
        if self.loss.needs_optimum() { self.run_survey() } else { Ok(()) }
    }

    fn run_survey(&mut self) -> Result<(), SolveError> {
        self.rivals = self.atlas.sweep(&self.atlas.model.lots, &mut self.survey)?;
        self.survey.conclude(self.rivals.iter().map(Stretch::profile));
        self.has_every_optimum = self.survey.enough.iter().all(|enough| *enough == Line::TOP);
        for (is_surveyed, enough) in self.is_surveyed.iter_mut().zip(&self.survey.enough) {
            *is_surveyed |= *enough == Line::TOP;
        }
        Ok(())
    }

    /// Bounds G* from below in every slab: guesses the best site by taking the rivals seen so far
    /// for the best, and then shows that no other rival is so much better as to spoil that guess.
    fn bound_the_rest(&mut self, lots: &[Lot], places: usize) -> Result<(), SolveError> {
        if self.is_surveyed.iter().all(|&is_surveyed| is_surveyed) {
            return Ok(());
        }
        let loss = self.loss;
        for _ in 0..MOST_GUESSES {
            let upper = self.survey.upper.clone();
            let mut guess = Contest::new(loss, [&upper; 2], places, f64::INFINITY);
            self.atlas.sweep(lots, &mut guess)?;
            let score = guess.leading_score();
            let least =
                |ceiling: &Line| Line(ceiling.0.map(|value| loss.optimum_for(score, value)));
            let needs: Vec<Line> = guess.leader.iter().map(least).collect();
            let is_open = |plan: &Self, slab: usize| {
                !plan.is_surveyed[slab] && plan.survey.lower[slab].clearance(needs[slab]) < 0.0
            };
            for slab in 0..needs.len() {
                let (need, upper) = (needs[slab], upper[slab]);
                self.survey.enough[slab] = match is_open(self, slab) {
                    false => Line::BOTTOM,
                    true if upper.clearance(need) <= self.atlas.model.slack() => Line::TOP,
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
