//! What a screening hands over, and the two screenings that have one goal each.

use super::atlas::Atlas;
use super::goal::{Staircase, Survey};
use super::grid;
use super::model::Model;
use super::profile::Patch;
use crate::answer::Effort;
use crate::error::SolveError;
use crate::measure::Slab;
use crate::screened::survivor::Survivor;

// When the whole of G* is wanted: how much thinner the slabs are, how many patches and clients
// are worth a zoom, and its number of slabs. They only affect speed.
const FINENESS_OF_OPTIMUM: usize = 4;
const MANY: usize = 64;
const SLABS_OF_OPTIMUM: usize = 512;

pub(in crate::screened) struct Screening {
    /// Every site that may be wanted, with the scenarios that matter at it.
    pub(in crate::screened) survivors: Vec<Survivor>,
    /// For a loss against G*: in each of those scenarios, every site that may attain G*.
    pub(in crate::screened) rivals: Vec<Survivor>,
    pub(in crate::screened) visited: Vec<usize>,
    pub(in crate::screened) effort: Effort,
}

impl Screening {
    pub(super) fn new(atlas: &Atlas, survivors: Vec<Survivor>) -> Self {
        let visited: Vec<usize> = atlas.visits.iter().map(|(vertex, _)| *vertex).collect();
        let (vertices_visited, edges_searched) = (visited.len(), atlas.pieces.len());
        let effort = Effort { vertices_visited, edges_searched, ..Effort::default() };
        Self { survivors, rivals: Vec::new(), visited, effort }
    }
}

pub(super) fn survivor(
    patch: &Patch,
    grid: &[Slab],
    slabs: impl IntoIterator<Item = usize>,
) -> Survivor {
    let slabs = slabs.into_iter().map(|slab| grid[slab]).collect();
    Survivor { lot: patch.lot, stretch: patch.stretch, slabs }
}

/// The patches that may attain G* in some slab that the survey asks about, with those slabs.
pub(super) fn rivals(patches: &[Patch], grid: &[Slab], survey: &Survey) -> Vec<Survivor> {
    let rival = |patch: &Patch| {
        let is_alive = |&slab: &usize| survey.margin_in(slab, &patch.profile.slabs[slab]) <= 0.0;
        survivor(patch, grid, (0..grid.len()).filter(is_alive))
    };
    patches.iter().map(rival).filter(|rival| !rival.slabs.is_empty()).collect()
}

/// Keeps every site with the scenarios in which it may attain G*.
pub(in crate::screened) fn for_baseline(model: &Model) -> Result<Screening, SolveError> {
    let mut atlas = Atlas::new(model, grid::whole(model.problem, FINENESS_OF_OPTIMUM));
    let mut survey = Survey::new(atlas.grid.len());
    let patches = atlas.sweep(&model.lots, &mut survey)?;
    let coarse = Screening::new(&atlas, rivals(&patches, &atlas.grid, &survey));
    let changing = grid::count_changing(model.problem, &atlas.grid);
    let is_little = patches.len().min(model.problem.clients.len()) < MANY;
    if is_little || !(1..=SLABS_OF_OPTIMUM / 2).contains(&changing) {
        return Ok(coarse);
    }
    atlas = Atlas::new(model, grid::zoomed(model.problem, &atlas.grid, SLABS_OF_OPTIMUM));
    survey = Survey::new(atlas.grid.len());
    let patches = atlas.revisit(&patches, &mut survey)?;
    Ok(Screening { survivors: rivals(&patches, &atlas.grid, &survey), ..coarse })
}

/// Keeps every site that no other may beat in both objectives of the model, which has one scenario.
pub(in crate::screened) fn for_frontier(model: &Model) -> Result<Screening, SolveError> {
    let mut atlas = Atlas::new(model, grid::whole(model.problem, 1));
    let patches = atlas.sweep(&model.lots, &mut Staircase::default())?;
    Ok(Screening::new(&atlas, patches.iter().map(|p| survivor(p, &atlas.grid, [0])).collect()))
}
