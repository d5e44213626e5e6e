//! What a screening hands over, and the two screenings that have one goal each.

use super::first_grid::first_grid;
use super::float_problem::FloatProblem;
use super::goal::{Staircase, Survey};
use super::profile_cache::ProfileCache;
use super::refinement::Refinement;
use super::stretch::Stretch;
use super::survivors::survivors;
use crate::answer::Effort;
use crate::error::SolveError;
use crate::screened::survivor::Survivor;

#[derive(Default)]
pub(in crate::screened) struct Screening {
    /// Every site that may be wanted, with the scenarios that matter at it.
    pub(in crate::screened) survivors: Vec<Survivor>,
    /// In each scenario in which G* is needed, every site that may attain it.
    pub(in crate::screened) for_optimum: Vec<Survivor>,
    pub(in crate::screened) visited: Vec<usize>,
    pub(in crate::screened) effort: Effort,
}

impl Screening {
    /// With no survivors yet.
    fn after(cache: &ProfileCache) -> Self {
        let visited: Vec<usize> = cache.visits.iter().map(|(vertex, _)| *vertex).collect();
        let (vertices_visited, edges_searched) = (visited.len(), cache.stretches.len());
        let effort = Effort { vertices_visited, edges_searched, ..Effort::default() };
        Self { visited, effort, ..Self::default() }
    }

    /// Refines what the sweeps have left.
    pub(super) fn refined(
        cache: ProfileCache,
        mut refinement: Refinement,
    ) -> Result<Self, SolveError> {
        let screening = Self::after(&cache);
        drop(cache);
        refinement.run()?;
        let Refinement { floats, grid, for_optimum, contenders, .. } = refinement;
        Ok(Self {
            survivors: survivors(
                floats,
                &grid,
                &contenders.map_or(Vec::new(), |own| own.stretches),
            )?,
            for_optimum: survivors(floats, &grid, &for_optimum)?,
            ..screening
        })
    }
}

/// Keeps every site with the scenarios in which it may attain G*.
pub(in crate::screened) fn for_baseline(floats: &FloatProblem) -> Result<Screening, SolveError> {
    let mut cache = ProfileCache::new(floats, first_grid(floats));
    let mut survey = Survey::new(cache.grid.len());
    let for_optimum = cache.sweep(&floats.lots, &mut survey)?;
    survey.conclude(for_optimum.iter().map(Stretch::profile));
    let grid = cache.grid.clone();
    Screening::refined(cache, Refinement { floats, grid, survey, for_optimum, contenders: None })
}

/// Keeps every site that no other may beat in both objectives of a problem with one scenario.
pub(in crate::screened) fn for_frontier(floats: &FloatProblem) -> Result<Screening, SolveError> {
    let mut cache = ProfileCache::new(floats, first_grid(floats));
    let left = cache.sweep(&floats.lots, &mut Staircase::default())?;
    Ok(Screening { survivors: survivors(floats, &cache.grid, &left)?, ..Screening::after(&cache) })
}
