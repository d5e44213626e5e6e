//! All the profiles taken on one grid, and the sweep that adds to them for a goal.
//!
//! A sweep rules out the network ball by ball, and then halves the edges that are left. Later goals
//! start from what earlier ones measured. Work goes in batches whose sizes do not depend on the
//! number of threads, and each batch starts from the state that the last one left. So every run takes
//! the same decisions.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::balls::{Balls, Reach};
use super::clusters::with_trees;
use super::goal::Goal;
use super::grid::Grid;
use super::leaves;
use super::model::Model;
use super::paths::SOURCES;
use super::profile::Profile;
use super::stretch::{Stretch, halve};
use crate::error::SolveError;
use crate::problem::Lot;

/// Batches grow between these sizes with the work done: early results prune the most.
const FIRST_BATCH: usize = 2 * SOURCES;
const MOST_VISITS: usize = 512;
const MOST_EDGES: usize = 4096;
/// Fewer lots are not worth handing to another thread, for a look at what is known of them.
const LOTS_IN_A_TASK: usize = 128;

pub(super) struct Atlas<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) grid: Grid,
    /// Only ends of the lots of a sweep are visited, so each is an allowed site.
    pub(super) visits: Vec<(usize, Arc<Profile>)>,
    /// For each vertex, its index in `visits`.
    visit_of: Vec<Option<u32>>,
    /// The lots that have been searched.
    pub(super) stretches: BTreeMap<Lot, Vec<Stretch>>,
    /// The profiles of pieces that were news to some goal. They give the next one a good start.
    records: Vec<Arc<Profile>>,
}

impl<'a> Atlas<'a> {
    pub(super) fn new(model: &'a Model<'a>, grid: Grid) -> Self {
        let visit_of = vec![None; model.problem.network.vertex_count()];
        Self {
            model,
            grid,
            visits: Vec::new(),
            visit_of,
            stretches: BTreeMap::new(),
            records: Vec::new(),
        }
    }

    /// All that the goal cannot rule out of these lots, in order. They are the problem's, or its
    /// allowed vertices. The goal observes each vertex once at most.
    pub(super) fn sweep(
        &mut self,
        lots: &[Lot],
        goal: &mut impl Goal,
    ) -> Result<Vec<Stretch>, SolveError> {
        let has_edges = lots.last().is_some_and(|lot| lot.is_edge());
        let records = self.records.iter().filter(|_| has_edges);
        for known in self.visits.iter().map(|(_, profile)| profile).chain(records) {
            goal.observe(known);
        }
        let mut balls = Balls::none(self.model);
        let reach = |&lot: &Lot| Reach::new(self.model, lot);
        let mut alive: Vec<Reach> = lots.iter().map(reach).collect();
        let is_wanted = self.visit_ends(&mut alive, &mut balls, goal)?;
        let network = &self.model.problem.network;
        let alive = Lot::fewest(alive.iter().map(|reach| reach.lot).collect(), network);
        let (vertices, edges) = alive.split_at(alive.partition_point(|lot| !lot.is_edge()));
        let edges = edges.iter().map(|&lot| Reach::new(self.model, lot)).collect();
        let on_edges = self.search(edges, &mut balls, &is_wanted, goal)?;
        let (mut patches, slabs) = (Vec::new(), self.grid.all());
        for &lot in vertices {
            let visit = self.visit_at(lot.ends(network)[0]);
            let profile = visit.expect("a living vertex is visited").clone();
            if goal.margin(&profile) <= 0.0 {
                let whole = Stretch::new(lot, [0.0; 2], slabs.clone());
                patches.push(Stretch { profile: Some(profile), ..whole });
            }
        }
        patches.extend(on_edges);
        Ok(patches)
    }

    fn visit_at(&self, vertex: usize) -> Option<&Arc<Profile>> {
        self.visit_of[vertex].map(|visit| &self.visits[visit as usize].1)
    }

    /// The goal's margin over a whole spoke, if that of its hub tells.
    fn spoke_margin(&self, reach: &Reach, goal: &impl Goal) -> Option<f64> {
        let [hub, leaf] = reach.spoke()?;
        let floors = leaves::floors(self.model, &self.grid, (reach.lot, leaf), self.visit_at(hub)?);
        Some(goal.margin(&floors))
    }

    /// Draws the balls of the visits from this one on, against the best sites known now.
    fn draw(&self, first: usize, balls: &mut Balls, is_wanted: &[bool], goal: &impl Goal) {
        let ball = |(vertex, profile): &(usize, Arc<Profile>)| {
            (*vertex, profile.radius(goal.margin(profile)))
        };
        balls.draw(self.model, self.visits[first..].iter().map(ball), is_wanted);
    }

    /// Drops lots and visits vertices until no lot that is left has an end to visit. Marks those
    /// ends.
    fn visit_ends(
        &mut self,
        alive: &mut Vec<Reach>,
        balls: &mut Balls,
        goal: &mut impl Goal,
    ) -> Result<Vec<bool>, SolveError> {
        let count = self.visit_of.len();
        let mut open = vec![0; count];
        (0..count).for_each(|vertex| open[self.model.terrain.place(vertex) as usize] = vertex);
        let (mut is_wanted, earlier) = (vec![true; count], self.visits.len());
        let (mut drawn, mut redraw_at) = (0, FIRST_BATCH.max(earlier / 2));
        // M is concave along an edge, so that it is least inside only if it is at both ends.
        let ends_decide = goal.is_by_scenario() && self.model.problem.factors[1].is_zero();
        loop {
            self.draw(drawn, balls, &is_wanted, goal);
            alive.retain_mut(|reach| {
                if let Some(end) = ends_decide.then(|| balls.other_end(reach)).flatten() {
                    *reach = Reach::new(self.model, Lot::Vertex(end));
                }
                !balls.cover(reach, [0.0, 1.0])
            });
            is_wanted.fill(false);
            alive.iter().flat_map(Reach::ends_to_visit).for_each(|end| is_wanted[end] = true);
            open.retain(|&vertex| is_wanted[vertex] && self.visit_of[vertex].is_none());
            self.model.monitor.step("screening vertices", count - open.len(), count)?;
            if open.is_empty() {
                return Ok(is_wanted);
            }
            // The most promising vertex of each part, so that a batch's balls seldom overlap.
            let done = self.visits.len() - earlier;
            let size = (done / 6).next_multiple_of(FIRST_BATCH).clamp(FIRST_BATCH, MOST_VISITS);
            let part = |k: usize| &open[k * open.len() / size..(k + 1) * open.len() / size];
            let by_radius =
                |a: &&usize, b: &&usize| balls.radius(**a).total_cmp(&balls.radius(**b));
            let chosen = (0..size).filter_map(|k| part(k).iter().min_by(by_radius));
            drawn = self.visits.len();
            self.visit(chosen.map(|&vertex| (Lot::Vertex(vertex), vertex)).collect(), goal)?;
            if done >= redraw_at {
                (drawn, redraw_at) = (0, 2 * done);
            }
        }
    }

    fn visit(
        &mut self,
        vertices: Vec<(Lot, usize)>,
        goal: &mut impl Goal,
    ) -> Result<(), SolveError> {
        let (model, grid, slabs) = (self.model, &self.grid, self.grid.all());
        let visits = with_trees(model, vertices, &(), |(), lot, vertex, trees| {
            (vertex, Arc::new(model.profile((lot, [0.0; 2]), trees, grid, &slabs)))
        })?;
        for (vertex, profile) in visits {
            goal.observe(&profile);
            self.visit_of[vertex] = Some(self.visits.len() as u32);
            self.visits.push((vertex, profile));
        }
        Ok(())
    }

    /// Refines the lots, the most promising first, and gives the pieces that stay alive.
    fn search(
        &mut self,
        lots: Vec<Reach>,
        balls: &mut Balls,
        is_wanted: &[bool],
        goal: &mut impl Goal,
    ) -> Result<Vec<Stretch>, SolveError> {
        let promise = |reach: Reach| {
            let by_ends = || balls.radius(reach.ends[0]) + balls.radius(reach.ends[1]);
            (self.spoke_margin(&reach, goal).unwrap_or_else(by_ends), reach)
        };
        let mut queue: Vec<_> =
            lots.into_par_iter().with_min_len(LOTS_IN_A_TASK).map(promise).collect();
        queue.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut done, mut living) = (0, Vec::<&Reach>::new());
        while done < queue.len() {
            self.model.monitor.step("screening edges", done, queue.len())?;
            let size = (3 * done).clamp(FIRST_BATCH, MOST_EDGES).min(queue.len() - done);
            let batch = queue[done..done + size].par_iter().with_min_len(LOTS_IN_A_TASK);
            let batch = batch.map(|(_, reach)| reach).filter(|lot| self.is_alive(lot, balls, goal));
            let records = self.records.len();
            living.extend(self.refine(batch.collect(), balls, goal)?);
            if done == 0 && self.records.len() > records {
                self.draw(0, balls, is_wanted, goal);
            }
            done += size;
        }
        living.sort_by_key(|reach| reach.lot);
        let mut patches = Vec::new();
        for reach in living {
            let stretches = self.stretches[&reach.lot].iter();
            patches.extend(stretches.filter(|own| is_alive(own, reach, balls, goal)).cloned());
        }
        Ok(patches)
    }

    fn is_alive(&self, reach: &Reach, balls: &Balls, goal: &impl Goal) -> bool {
        match self.stretches.get(&reach.lot) {
            Some(stretches) => stretches.iter().any(|own| is_alive(own, reach, balls, goal)),
            None => {
                !balls.cover(reach, [0.0, 1.0])
                    && self.spoke_margin(reach, goal).is_none_or(|margin| margin <= 0.0)
            }
        }
    }

    /// Gives the lots that are still alive.
    fn refine<'r>(
        &mut self,
        lots: Vec<&'r Reach>,
        balls: &Balls,
        goal: &mut impl Goal,
    ) -> Result<Vec<&'r Reach>, SolveError> {
        let job = |reach: &'r Reach| (reach.lot, (reach, self.stretches.remove(&reach.lot)));
        let (jobs, model) = (lots.into_iter().map(job).collect(), self.model);
        let refined = with_trees(model, jobs, goal, |goal, lot, (reach, known), trees| {
            let pieces = known.unwrap_or_else(|| Stretch::of_edge(model, &self.grid, lot, trees));
            let is_covered = |own: &Stretch| is_covered(own, reach, balls);
            let (pieces, news) = halve((model, &self.grid), (pieces, trees), is_covered, goal);
            (reach, pieces.iter().any(|own| is_alive(own, reach, balls, goal)), pieces, news)
        })?;
        let mut living = Vec::new();
        for (reach, is_alive, pieces, news) in refined {
            self.records.extend(news.into_iter().filter(|profile| goal.observe(profile)));
            self.stretches.insert(reach.lot, pieces);
            living.extend(is_alive.then_some(reach));
        }
        Ok(living)
    }
}

fn is_covered(stretch: &Stretch, reach: &Reach, balls: &Balls) -> bool {
    balls.cover(reach, stretch.ends)
        || stretch.best_end.is_some_and(|end| balls.radius(reach.ends[end]) > 0.0)
}

fn is_alive(stretch: &Stretch, reach: &Reach, balls: &Balls, goal: &impl Goal) -> bool {
    !is_covered(stretch, reach, balls) && stretch.is_alive(goal)
}
