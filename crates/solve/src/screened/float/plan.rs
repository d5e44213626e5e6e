//! The sweeps that find the least worst loss, and the scenarios that may be worst, in order.
//!
//! A loss against G* needs G* exactly only in the scenarios that may be worst. Elsewhere it is
//! enough to know that G* is not so low as to make them worst, and that takes few visits.

use std::mem;

use super::atlas::Atlas;
use super::goal::{Contest, Goal, Survey};
use super::grid;
use super::model::Model;
use super::profile::{Line, Patch};
use super::screening::{Screening, rivals, survivor};
use crate::error::SolveError;
use crate::loss::Loss;
use crate::measure::Slab;
use crate::problem::Lot;

// These only affect speed: they say when to stop guessing, and when exact arithmetic takes over.
const MOST_GUESSES: usize = 3;
const MOST_ZOOMS: usize = 3;
const SLABS_IN_A_ZOOM: usize = 64;
/// How much more is asked of G* than the best site so far needs, as a part of the room that there
/// is. It lets slightly different sites be judged too.
const HEADROOM: f64 = 0.25;

/// What a survey of every slab found. It serves any number of questions about single sites.
pub(crate) struct Landscape {
    survey: Survey,
    rivals: Vec<Patch>,
}

/// The search for the sites with the least worst loss.
pub(in crate::screened) struct Plan<'a> {
    loss: Loss,
    atlas: Atlas<'a>,
    survey: Survey,
    /// What the last survey left.
    rivals: Vec<Patch>,
    /// The slabs in which G* is known as well as the grid allows.
    is_surveyed: Vec<bool>,
}

impl<'a> Plan<'a> {
    pub(in crate::screened) fn new(model: &'a Model, loss: Loss) -> Self {
        Self::on(model, loss, grid::whole(model.problem, 1))
    }

    fn on(model: &'a Model, loss: Loss, grid: Vec<Slab>) -> Self {
        let mut survey = Survey::new(grid.len());
        if !loss.needs_optimum() {
            survey.upper.fill(Line([0.0; 2]));
            survey.lower.fill(Line([0.0; 2]));
        }
        let is_surveyed = vec![!loss.needs_optimum(); grid.len()];
        Self { loss, atlas: Atlas::new(model, grid), survey, rivals: Vec::new(), is_surveyed }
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
        plan
    }

    /// Surveys G* at the given times, which are the worst ones more often than not. It comes before
    /// [`Plan::best_of`].
    pub(in crate::screened) fn survey_given_times(&mut self) -> Result<(), SolveError> {
        let ends: Vec<[f64; 2]> = self.atlas.grid.iter().map(|slab| slab.ends).collect();
        self.survey_where(|slab| ends[slab][0] == 0.0 || ends[slab][1] == 1.0)
    }

    pub(in crate::screened) fn into_landscape(mut self) -> Result<Landscape, SolveError> {
        self.survey_where(|_| true)?;
        Ok(Landscape { survey: self.survey, rivals: self.rivals })
    }

    /// The spans, and ends of them, at which G* may be 0.
    pub(in crate::screened) fn possible_zeros(&self) -> impl Iterator<Item = (usize, usize)> {
        self.atlas.grid.iter().zip(&self.survey.lower).flat_map(|(slab, lower)| {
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
        let patches = self.atlas.sweep(lots, &mut contest)?;
        let (limit, worst) = (contest.limit, self.worst_slabs(&patches)?);
        let is_needed = self.marks(&worst);
        self.survey_where(|slab| is_needed[slab])?;
        self.zoom(patches, worst, places, limit)
    }

    /// Keeps one stretch, whether its sites are allowed or not. The plan must have a landscape.
    pub(in crate::screened) fn only(
        self,
        lot: Lot,
        stretch: [f64; 2],
    ) -> Result<Screening, SolveError> {
        let patches = vec![self.atlas.patch(lot, stretch)];
        let worst = self.worst_slabs(&patches)?;
        self.zoom(patches, worst, usize::MAX, f64::INFINITY)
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
            |patch: &Patch| self.loss.of_score(contest.estimate(&patch.profile), unit).max(0.0);
        Ok(patches.iter().map(|patch| (patch.lot.ends(network)[0], estimate(patch))).collect())
    }

    /// Narrows the patches, the slabs that may be worst on each, and the rivals in those slabs, in
    /// turn and on ever finer grids.
    fn zoom(
        mut self,
        mut patches: Vec<Patch>,
        mut worst: Vec<Vec<usize>>,
        places: usize,
        mut limit: f64,
    ) -> Result<Screening, SolveError> {
        let (model, loss) = (self.atlas.model, self.loss);
        let mut screening = Screening::new(&self.atlas, Vec::new());
        let mut last_count = usize::MAX;
        for zoom in 0.. {
            let is_needed = self.marks(&worst);
            self.ask(|slab| is_needed[slab]);
            self.rivals.retain(|patch| self.survey.margin(&patch.profile) <= 0.0);
            let marked = self.atlas.grid.iter().zip(is_needed).filter(|(_, is_needed)| *is_needed);
            let needed: Vec<Slab> = marked.map(|(&slab, _)| slab).collect();
            let [now, before] =
                [&needed, &self.atlas.grid].map(|slabs| grid::count_changing(model.problem, slabs));
            // Thick slabs blur the bounds, and then may keep many sites and all scenarios alive.
            let count = patches.len() + self.rivals.len();
            let gains = 2 * count <= mem::replace(&mut last_count, count) || 2 * now <= before;
            if now == 0 || !gains || zoom == MOST_ZOOMS {
                break;
            }
            let rivals = self.rivals;
            self = Self::on(model, loss, grid::zoomed(model.problem, &needed, SLABS_IN_A_ZOOM));
            if loss.needs_optimum() {
                self.rivals = self.atlas.revisit(&rivals, &mut self.survey)?;
                self.survey.conclude(&self.rivals);
            }
            let mut contest = Contest::new(loss, self.survey.bounds(), places, limit);
            patches = self.atlas.revisit(&patches, &mut contest)?;
            (limit, worst) = (contest.limit, self.worst_slabs(&patches)?);
        }
        let grid = &self.atlas.grid;
        screening.rivals = rivals(&self.rivals, grid, &self.survey);
        screening.survivors =
            patches.iter().zip(worst).map(|(p, own)| survivor(p, grid, own)).collect();
        Ok(screening)
    }

    fn ask(&mut self, is_wanted: impl Fn(usize) -> bool) {
        for (slab, enough) in self.survey.enough.iter_mut().enumerate() {
            *enough = if is_wanted(slab) { Line::TOP } else { Line::BOTTOM };
        }
    }

    /// Finds the rivals in these slabs, if the loss depends on G*.
    fn survey_where(&mut self, is_wanted: impl Fn(usize) -> bool) -> Result<(), SolveError> {
        self.ask(is_wanted);
        if self.loss.needs_optimum() { self.run_survey() } else { Ok(()) }
    }

    fn run_survey(&mut self) -> Result<(), SolveError> {
        self.rivals = self.atlas.sweep(&self.atlas.model.lots, &mut self.survey)?;
        self.survey.conclude(&self.rivals);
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
                    true if upper.clearance(need) <= self.atlas.model.slack(0.0) => Line::TOP,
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

    /// For each patch, the slabs that may hold a worst scenario of one of its sites.
    fn worst_slabs(&self, patches: &[Patch]) -> Result<Vec<Vec<usize>>, SolveError> {
        if self.atlas.grid.len() == 1 {
            return Ok(vec![vec![0]; patches.len()]);
        }
        let contest = Contest::new(self.loss, self.survey.bounds(), 1, f64::INFINITY);
        let with_ends = patches.iter().zip(self.atlas.ends(patches)?);
        Ok(with_ends
            .map(|(patch, [a, b])| contest.may_be_worst(&patch.profile, [&a, &b]))
            .collect())
    }

    fn marks(&self, slabs: &[Vec<usize>]) -> Vec<bool> {
        let mut marks = vec![false; self.atlas.grid.len()];
        slabs.iter().flatten().for_each(|&slab| marks[slab] = true);
        marks
    }
}
