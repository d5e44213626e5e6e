//! What a screening hands over, and the two screenings that have one goal each.

use super::atlas::Atlas;
use super::clusters::with_trees;
use super::first_grid::first_grid;
use super::goal::{Staircase, Survey};
use super::grid::Grid;
use super::model::Model;
use super::paths::Tree;
use super::refinement::Refinement;
use super::stretch::Stretch;
use crate::answer::Effort;
use crate::error::SolveError;
use crate::problem::Lot;
use crate::screened::survivor::{DecidingClient, Survivor};

/// With more deciding clients, a survivor names none. It keeps memory in proportion to the network.
const MOST_DECIDING: usize = 64;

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
    fn after(atlas: &Atlas) -> Self {
        let visited: Vec<usize> = atlas.visits.iter().map(|(vertex, _)| *vertex).collect();
        let (vertices_visited, edges_searched) = (visited.len(), atlas.stretches.len());
        let effort = Effort { vertices_visited, edges_searched, ..Effort::default() };
        Self { visited, effort, ..Self::default() }
    }

    /// Refines what the sweeps have left.
    pub(super) fn refined(atlas: Atlas, mut refinement: Refinement) -> Result<Self, SolveError> {
        let screening = Self::after(&atlas);
        drop(atlas);
        refinement.run()?;
        let Refinement { model, grid, for_optimum, contenders, .. } = refinement;
        Ok(Self {
            survivors: survivors(
                model,
                &grid,
                &contenders.map_or(Vec::new(), |own| own.stretches),
            )?,
            for_optimum: survivors(model, &grid, &for_optimum)?,
            ..screening
        })
    }
}

fn survivors(model: &Model, grid: &Grid, left: &[Stretch]) -> Result<Vec<Survivor>, SolveError> {
    let survivor = |own: &Stretch| {
        let slabs = own.slabs.iter().map(|&slab| grid.slabs[slab]).collect();
        Survivor::new(own.lot, own.ends, slabs)
    };
    if !model.ignores_shares {
        return Ok(left.iter().map(survivor).collect());
    }
    with_trees(
        model,
        left.iter().map(|own| (own.lot, own)).collect(),
        &(),
        |(), lot, own, trees| Survivor {
            deciding: deciding_clients(model, (lot, own.ends), trees),
            ..survivor(own)
        },
    )
}

/// For a G that ignores the shares: a few clients that give the same G as all do on a stretch.
pub(super) fn deciding_clients(
    model: &Model,
    (lot, ends): (Lot, [f64; 2]),
    trees: [&Tree; 2],
) -> Option<Vec<DecidingClient>> {
    let (distances, slack) = (model.distances(lot, trees, ends), model.slack_on(lot, ends));
    let [low, high] = model.rule.idle_distances(&distances)?;
    let ranks = distances.not_between([low + slack, high - slack]);
    let client = |&rank: &usize| {
        let index = *model.terrain.clients().get(rank)? as usize;
        Some(DecidingClient { index, may_be_served: distances.may_serve(rank, slack) })
    };
    (ranks.len() <= MOST_DECIDING).then(|| ranks.iter().filter_map(client).collect())
}

/// Keeps every site with the scenarios in which it may attain G*.
pub(in crate::screened) fn for_baseline(model: &Model) -> Result<Screening, SolveError> {
    let mut atlas = Atlas::new(model, first_grid(model));
    let mut survey = Survey::new(atlas.grid.len());
    let for_optimum = atlas.sweep(&model.lots, &mut survey)?;
    survey.conclude(for_optimum.iter().map(Stretch::profile));
    let grid = atlas.grid.clone();
    Screening::refined(atlas, Refinement { model, grid, survey, for_optimum, contenders: None })
}

/// Keeps every site that no other may beat in both objectives of the model, which has one scenario.
pub(in crate::screened) fn for_frontier(model: &Model) -> Result<Screening, SolveError> {
    let mut atlas = Atlas::new(model, first_grid(model));
    let left = atlas.sweep(&model.lots, &mut Staircase::default())?;
    Ok(Screening { survivors: survivors(model, &atlas.grid, &left)?, ..Screening::after(&atlas) })
}
