//! The one loop that narrows what the sweeps have left, for every loss and for G* itself.
//!
//! A round drops the slabs that no longer matter, cuts the others, and halves each stretch while its
//! width blurs its bounds more than its slabs do. Rounds go on while they cost less than the exact
//! work that they may save. So what is left ties, or is cheap to solve.

use std::mem;

use super::clusters::with_trees;
use super::float_problem::FloatProblem;
use super::goal::{Contest, Survey};
use super::grid::Grid;
use super::profile::SlabLine;
use super::round::{Round, is_outdated};
use super::stretch::Stretch;
use super::work;
use crate::error::SolveError;
use crate::loss::Loss;

// These only affect speed.
/// About how many profiles a round takes for each stretch.
const PROFILES_IN_A_ROUND: f64 = 2.0;
/// A round has gained if it leaves less than this part of the exact work, or of the blur.
const GAIN: f64 = 0.75;
/// The fewest and the most parts into which a round cuts a slab.
const PARTS: [usize; 2] = [4, 32];
/// A round cuts each slab whose blur is at least this part of the greatest.
const PART_OF_GREATEST_BLUR: f64 = 1.0 / 8.0;

pub(super) struct Refinement<'a> {
    pub(super) floats: &'a FloatProblem<'a>,
    pub(super) grid: Grid,
    /// Bounds on G*, or 0 for a loss that does without it.
    pub(super) survey: Survey,
    /// In each slab that the survey asks about, every site that may attain G*.
    pub(super) for_optimum: Vec<Stretch>,
    /// `None` if G* itself is wanted, in every scenario.
    pub(super) contenders: Option<Contenders>,
}

/// Every site that may be among the best few, each in the slabs that may be worst for it.
pub(super) struct Contenders {
    pub(super) loss: Loss,
    pub(super) places: usize,
    /// See [`Contest::limit`].
    pub(super) limit: f64,
    pub(super) stretches: Vec<Stretch>,
}

impl Contenders {
    fn contest<'s>(&self, survey: &'s Survey) -> Contest<'s> {
        Contest::new(self.loss, survey.bounds(), self.places, self.limit)
    }

    /// Drops the slabs that hold no worst scenario of any site of their stretch.
    pub(super) fn keep_worst_slabs(
        &mut self,
        floats: &FloatProblem,
        grid: &Grid,
        survey: &Survey,
    ) -> Result<(), SolveError> {
        let contest = self.contest(survey);
        let in_doubt = self.stretches.iter_mut().filter(|stretch| stretch.slabs.len() > 1);
        let (edges, vertices): (Vec<_>, Vec<_>) = in_doubt.partition(|own| own.lot.is_edge());
        for vertex in vertices {
            let worst = contest.may_be_worst(vertex.profile(), [vertex.profile(); 2]);
            vertex.retain_slabs(|bounds| worst.binary_search(&bounds.slab).is_ok());
        }
        // The ends cost two passes, which the bounds at the middle must promise to repay.
        let may_gain = |own: &&mut Stretch| {
            contest.may_be_worst(own.profile(), [own.profile(); 2]).len() < own.slabs.len()
        };
        let jobs = edges.into_iter().filter(may_gain).map(|own| (own.lot, own)).collect();
        with_trees(floats, jobs, &(), |(), lot, stretch, trees| {
            let at = |end| floats.profile((lot, [end; 2]), trees, grid, &stretch.slabs);
            let worst = contest.may_be_worst(stretch.profile(), stretch.ends.map(at).each_ref());
            stretch.retain_slabs(|bounds| worst.binary_search(&bounds.slab).is_ok());
        })?;
        Ok(())
    }
}

impl Refinement<'_> {
    /// The contenders must be in their worst slabs already.
    pub(super) fn run(&mut self) -> Result<(), SolveError> {
        // Work counts as wasted until the exact work has halved, so ties cost a fixed part of theirs.
        let (mut wasted, mut to_halve) = (0.0, f64::INFINITY);
        let (mut last_savable, mut last_blur) = (f64::INFINITY, f64::INFINITY);
        loop {
            self.drop_needless_slabs();
            let (savable, (is_cut, blur)) = (self.savable_work(), self.most_blurred_slabs());
            let is_sharper = self.floats.slack() < blur && blur < GAIN * last_blur;
            let mut may_gain = savable < GAIN * last_savable || is_sharper;
            let has_halved = 2.0 * savable <= to_halve;
            if has_halved {
                (wasted, to_halve) = (0.0, savable);
            }
            let is_stuck = !has_halved || !is_cut.contains(&true);
            if is_stuck && self.floats.rule.reads_order() && !self.grid.sorts_clients {
                // Sorting is dear, so it waits until thinner slabs and shorter stretches fail.
                (self.grid.sorts_clients, may_gain) = (true, true);
            }
            let parts = self.parts(&is_cut);
            wasted += self.round_work(&is_cut, parts);
            if !may_gain || wasted > work::PART_TO_RISK * savable {
                return Ok(());
            }
            (last_savable, last_blur) = (savable, blur);
            self.round(&is_cut, parts)?;
        }
    }

    fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.for_optimum.iter().chain(self.contenders.iter().flat_map(|own| &own.stretches))
    }

    /// G* is needed only where a contender may be worst, and a site only where it may attain G*.
    fn drop_needless_slabs(&mut self) {
        let askers = self.contenders.as_ref().map_or(&self.for_optimum, |own| &own.stretches);
        let is_needed = marks(&self.grid, askers);
        let asks = self.contenders.as_ref().is_none_or(|own| own.loss.needs_optimum());
        self.survey.ask(|slab| asks && is_needed[slab]);
        self.for_optimum.retain_mut(|stretch| {
            stretch.retain_slabs(|bounds| self.survey.margin_in(bounds) <= 0.0);
            !stretch.slabs.is_empty()
        });
    }

    /// The exact work that is left, less what would remain if there were one site in each list, and
    /// in each scenario for which G* itself is wanted.
    fn savable_work(&self) -> f64 {
        let lists = [Some(&self.for_optimum), self.contenders.as_ref().map(|own| &own.stretches)];
        let of_list = |list: &Vec<Stretch>| {
            let lots = list.chunk_by(|a, b| a.lot == b.lot);
            let work: f64 =
                lots.map(|own| work::of_exact_stretches(self.floats, &self.grid, own.iter())).sum();
            (work - work::of_exact_lot(self.floats)).max(0.0)
        };
        let is_wanted =
            marks(&self.grid, self.for_optimum.iter().filter(|_| self.contenders.is_none()));
        let wanted: Vec<usize> = (0..is_wanted.len()).filter(|&slab| is_wanted[slab]).collect();
        let cells = work::cells(self.floats, &self.grid, &wanted);
        (lists.into_iter().flatten().map(of_list).sum::<f64>() - cells * work::of_cell(self.floats))
            .max(0.0)
    }

    /// So many that the bounds of a stretch's slabs cost about as much as its pass.
    fn parts(&self, is_cut: &[bool]) -> usize {
        let slabs = self.stretches().flat_map(|own| own.slabs.iter()).filter(|&&slab| is_cut[slab]);
        let outdated = self.stretches().filter(|own| is_outdated(own, &self.grid, is_cut));
        let passes = outdated.count() * self.floats.problem.clients.len();
        let parts = (passes as f64 / (slabs.count().max(1) as f64 * work::SLAB)) as usize;
        parts.next_power_of_two().clamp(PARTS[0], PARTS[1])
    }

    /// Marks the slabs to cut, and gives the greatest blur. A slab's blur is the most that its
    /// width, and not rounding or the width of a stretch, keeps the bounds on a loss or on G*
    /// apart.
    fn most_blurred_slabs(&self) -> (Vec<bool>, f64) {
        let mut blurs = vec![None::<f64>; self.grid.len()];
        for stretch in self.stretches() {
            let rounding = 2.0 * stretch.profile().slack;
            let bounds = stretch.profile().slabs.iter();
            for own in
                bounds.filter(|own| self.grid.can_cut(&self.floats.spans, own.slab, PARTS[1]))
            {
                let of_optimum =
                    -self.survey.lower[own.slab].clearance(self.survey.upper[own.slab]);
                let gaps = [of_optimum, -own.middle.clearance(own.ceiling)];
                let blur: f64 = gaps.iter().map(|gap| (gap - rounding).max(0.0)).sum();
                blurs[own.slab] = Some(blur.max(blurs[own.slab].unwrap_or(self.floats.slack())));
            }
        }
        let greatest = blurs.iter().flatten().copied().fold(0.0, f64::max);
        let is_cut = |blur: f64| blur >= PART_OF_GREATEST_BLUR * greatest;
        (blurs.into_iter().map(|blur| blur.is_some_and(is_cut)).collect(), greatest)
    }

    fn round_work(&self, is_cut: &[bool], parts: usize) -> f64 {
        let of_stretch = |own: &Stretch| {
            let further = own.slabs.iter().filter(|&&slab| is_cut[slab]).count() * (parts - 1);
            let work = work::of_profile(self.floats, &self.grid, &own.slabs);
            let count =
                if is_outdated(own, &self.grid, is_cut) { PROFILES_IN_A_ROUND } else { 1.0 };
            count * (work + further as f64 * work::SLAB)
        };
        self.stretches().map(of_stretch).sum()
    }

    fn round(&mut self, is_cut: &[bool], parts: usize) -> Result<(), SolveError> {
        self.floats.monitor.check()?;
        let mut parts_of: Vec<_> = (0..is_cut.len()).map(|slab| slab..slab + 1).collect();
        for slab in (0..is_cut.len()).filter(|&slab| is_cut[slab]) {
            parts_of[slab] = self.grid.cut(slab, parts);
            self.survey.cut(slab, parts);
        }
        let round = Round { floats: self.floats, grid: &self.grid, is_cut, parts_of };
        self.for_optimum = round.narrowed(mem::take(&mut self.for_optimum), &mut self.survey)?;
        for (enough, _) in self.survey.enough.iter_mut().zip(is_cut).filter(|(_, is_cut)| **is_cut)
        {
            *enough = SlabLine::BOTTOM;
        }
        self.survey.conclude(self.for_optimum.iter().map(Stretch::profile));
        if let Some(own) = &mut self.contenders {
            let mut contest = own.contest(&self.survey);
            own.stretches = round.narrowed(mem::take(&mut own.stretches), &mut contest)?;
            own.limit = contest.limit;
            own.keep_worst_slabs(self.floats, &self.grid, &self.survey)?;
        }
        Ok(())
    }
}

/// For each slab, whether one of the stretches has it.
pub(super) fn marks<'s>(
    grid: &Grid,
    stretches: impl IntoIterator<Item = &'s Stretch>,
) -> Vec<bool> {
    let mut marks = vec![false; grid.len()];
    stretches.into_iter().flat_map(|own| own.slabs.iter()).for_each(|&slab| marks[slab] = true);
    marks
}
