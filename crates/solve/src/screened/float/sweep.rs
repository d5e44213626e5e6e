//! Rules out the network ball by ball, and then searches the edges that are left.
//!
//! Work goes in batches whose sizes do not depend on the number of threads, and each batch starts
//! from the state that the last one left. So every run takes the same decisions.

use rayon::prelude::*;

use super::graph::Link;
use super::model::Model;
use super::profile::{Distances, EdgeProbe, Profile};
use super::trees::{Tree, Trees};
use super::{Screening, Survivor};
use crate::{Effort, Monitor, SolveError};

/// What is being screened for, together with the best sites seen so far.
pub(super) trait Search: Clone + Send + Sync {
    /// A stretch that could not be ruled out when it was searched.
    type Leaf: Send;

    /// Takes in a real site, given by its profiles on the model's grids.
    fn observe(&mut self, profiles: &[Profile]);

    /// Takes in the sites that a copy has seen.
    fn merge(&mut self, other: &Self);

    /// From a site's [`Profile::floors`], a lower bound on a 1-Lipschitz function of the site.
    fn score(&self, floors: &[[f64; 2]]) -> f64;

    /// A site whose score is above this is ruled out. It includes the slack.
    fn limit(&self) -> f64;

    fn search(&mut self, probe: &mut EdgeProbe, stretch: [f64; 2]) -> Searched<Self::Leaf>;

    /// What is left of a leaf once every site has been seen.
    fn survivor(&self, edge: usize, leaf: Self::Leaf) -> Option<Survivor>;
}

/// The outcome of searching a stretch.
pub(super) struct Searched<Leaf> {
    pub(super) leaves: Vec<Leaf>,
    /// At most the worst regret of any site on it.
    pub(super) regret: f64,
}

/// A node whose tree has been computed.
#[derive(Clone)]
struct Visit {
    node: usize,
    floors: std::sync::Arc<[[f64; 2]]>,
}

/// What a sweep for G* passes on to the sweep for least regret.
#[derive(Clone)]
pub(super) struct Findings {
    trees: Trees,
    visits: Vec<Visit>,
    /// For each edge, at most the worst regret of any site in its core.
    core_regrets: Vec<f64>,
}

impl Findings {
    pub(super) fn none(model: &Model) -> Self {
        let core_regrets = vec![f64::NEG_INFINITY; model.links.len()];
        Self { trees: Trees::new(model), visits: Vec::new(), core_regrets }
    }
}

pub(super) struct Sweep<'a, S> {
    model: &'a Model,
    search: S,
    trees: Trees,
    visits: Vec<Visit>,
    core_regrets: Vec<f64>,
    is_visited: Vec<bool>,
    /// A lower bound on each node's score.
    scores: Vec<f64>,
    /// The edges that no ball has ruled out.
    alive: Vec<usize>,
}

/// Batches grow with the work done: early results prune the most.
fn batch_size(done: usize, most: usize) -> usize {
    (done / 4).clamp(2, most)
}

impl<'a, S: Search> Sweep<'a, S> {
    pub(super) fn new(model: &'a Model, search: S, earlier: Findings) -> Self {
        let Findings { trees, visits, core_regrets } = earlier;
        let nodes = model.graph.node_count();
        let mut is_visited = vec![false; nodes];
        visits.iter().for_each(|visit| is_visited[visit.node] = true);
        let (scores, alive) = (vec![f64::NEG_INFINITY; nodes], (0..model.links.len()).collect());
        Self { model, search, trees, visits, core_regrets, is_visited, scores, alive }
    }

    pub(super) fn run(
        mut self,
        monitor: &dyn Monitor,
    ) -> Result<(Screening, Findings), SolveError> {
        self.resume();
        self.visit_vertices(monitor)?;
        let mut effort = Effort { vertices_visited: self.visits.len(), ..Effort::default() };
        let leaves = self.search_edges(&mut effort, monitor)?;
        let mut survivors: Vec<Survivor> = leaves
            .into_iter()
            .filter_map(|(edge, leaf)| self.search.survivor(edge, leaf))
            .collect();
        let key = |survivor: &Survivor| (survivor.edge, survivor.stretch.map(f64::to_bits));
        survivors.sort_by_key(key);
        let Self { trees, visits, core_regrets, .. } = self;
        Ok((Screening { survivors, effort }, Findings { trees, visits, core_regrets }))
    }

    /// Starts from the visits of an earlier sweep, with the best of them as the site to beat.
    fn resume(&mut self) {
        let score = |visit: &&Visit| self.search.score(&visit.floors);
        if let Some(best) = self.visits.iter().min_by(|a, b| score(a).total_cmp(&score(b))) {
            let (_, profiles) = self.measure(best.node);
            self.search.observe(&profiles);
            self.rescore();
        }
    }

    fn measure(&self, node: usize) -> (Tree, Vec<Profile>) {
        let tree = self.trees.of(self.model, node);
        let distances = Distances::from_node(self.model, &tree);
        let profiles =
            self.model.grids.iter().map(|grid| distances.profile(self.model, grid)).collect();
        (tree, profiles)
    }

    /// Scores every visit against the best sites known now, and redraws all their balls at once.
    fn rescore(&mut self) {
        let mut sources: Vec<(usize, f64)> = self
            .visits
            .iter()
            .map(|visit| (visit.node, self.search.score(&visit.floors)))
            .collect();
        let highest = sources.iter().map(|(_, score)| *score).fold(f64::NEG_INFINITY, f64::max);
        sources.iter_mut().for_each(|(_, score)| *score = highest - *score);
        for (score, distance) in self.scores.iter_mut().zip(self.model.graph.distances(&sources, 1))
        {
            *score = score.max(highest - distance);
        }
    }

    /// At most the score of any site on an edge: by the balls around its ends, or by its core.
    fn edge_score(&self, edge: usize) -> f64 {
        let Link { ends, length } = self.model.links[edge];
        let [a, b] = ends.map(|end| self.scores[end as usize]);
        ((a + b - length) / 2.0).max(self.core_regrets[edge].min(a).min(b))
    }

    /// Drops the edges that are ruled out, and marks the ends of the others.
    fn prune(&mut self) -> Vec<bool> {
        let (limit, mut alive) = (self.search.limit(), std::mem::take(&mut self.alive));
        alive.retain(|&edge| self.edge_score(edge) <= limit);
        let mut is_needed = vec![false; self.scores.len()];
        for &edge in &alive {
            self.model.links[edge].ends.iter().for_each(|&end| is_needed[end as usize] = true);
        }
        self.alive = alive;
        is_needed
    }

    /// Visits nodes until both ends of every edge that is alive have been visited.
    fn visit_vertices(&mut self, monitor: &dyn Monitor) -> Result<(), SolveError> {
        let (earlier, mut rescore_at) = (self.visits.len(), 8);
        loop {
            let is_needed = self.prune();
            if earlier == 0 {
                self.trees.retain(|node| is_needed[node]);
            }
            let is_open = |&node: &usize| is_needed[node] && !self.is_visited[node];
            let open: Vec<usize> = (0..is_needed.len()).filter(is_open).collect();
            monitor.step("screening vertices", is_needed.len() - open.len(), is_needed.len())?;
            if open.is_empty() {
                return Ok(());
            }
            // The most promising node of each part, so that a batch's balls seldom overlap.
            let done = self.visits.len() - earlier;
            let parts =
                open.chunks(open.len().div_ceil(batch_size(done, self.trees.capacity().min(64))));
            let lowest = |part: &[usize]| {
                part.iter().copied().min_by(|&a, &b| self.scores[a].total_cmp(&self.scores[b]))
            };
            self.visit(&parts.filter_map(lowest).collect::<Vec<_>>());
            if done >= rescore_at {
                self.rescore();
                rescore_at *= 2;
            }
        }
    }

    fn visit(&mut self, nodes: &[usize]) {
        let measured: Vec<(Tree, S, Visit)> = nodes
            .par_iter()
            .map(|&node| {
                let (tree, profiles) = self.measure(node);
                let mut search = self.search.clone();
                search.observe(&profiles);
                (
                    tree,
                    search,
                    Visit { node, floors: profiles.iter().flat_map(Profile::floors).collect() },
                )
            })
            .collect();
        measured.iter().for_each(|(_, search, _)| self.search.merge(search));
        for (tree, _, visit) in measured {
            let score = self.search.score(&visit.floors);
            for (known, distance) in self.scores.iter_mut().zip(tree.iter()) {
                let by_ball = score - distance;
                *known = if by_ball > *known { by_ball } else { *known };
            }
            self.is_visited[visit.node] = true;
            self.trees.offer(visit.node, tree);
            self.visits.push(visit);
        }
    }

    fn search_edges(
        &mut self,
        effort: &mut Effort,
        monitor: &dyn Monitor,
    ) -> Result<Vec<(usize, S::Leaf)>, SolveError> {
        let promise = |&edge: &usize| {
            let ends = self.model.links[edge].ends;
            (ends.iter().map(|&end| self.scores[end as usize]).sum::<f64>(), edge)
        };
        let mut queue: Vec<(f64, usize)> = self.alive.iter().map(promise).collect();
        queue.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut leaves, mut done) = (Vec::new(), 0);
        while done < queue.len() {
            monitor.step("screening edges", done, queue.len())?;
            let batch = &queue[done..queue.len().min(done + batch_size(4 * done, 512))];
            done += batch.len();
            let limit = self.search.limit();
            let edges = batch
                .par_iter()
                .map(|&(_, edge)| edge)
                .filter(|&edge| self.edge_score(edge) <= limit);
            let searched =
                edges.map(|edge| monitor.check().map(|()| (edge, self.search_edge(edge))));
            for (edge, (search, found)) in searched.collect::<Result<Vec<_>, _>>()? {
                effort.edges_searched += 1;
                self.search.merge(&search);
                self.core_regrets[edge] = found.regret;
                leaves.extend(found.leaves.into_iter().map(|leaf| (edge, leaf)));
            }
        }
        Ok(leaves)
    }

    /// The leaves of the whole edge, with the regret of its core.
    fn search_edge(&self, edge: usize) -> (S, Searched<S::Leaf>) {
        let Link { ends, length } = self.model.links[edge];
        let [from, to] = ends.map(|end| end as usize);
        let [near, far] = [from, to].map(|end| self.trees.of(self.model, end));
        let mut probe = EdgeProbe::new(self.model, length, &near, &far);
        let mut search = self.search.clone();
        // Where a shorter path joins the ends, every bottleneck is within half of it from the middle.
        // Outside that core all distances grow alike, so no site there beats the nearer end.
        // The core is rounded outwards, to fractions whose complements are exact.
        let room = if near[to] < 0.9 * length { (1.0 - near[to] / length) / 2.0 } else { 0.0 };
        let outside = ((room / f64::EPSILON).floor() - 2.0).max(0.0) * f64::EPSILON;
        let mut search_stretch = |stretch: [f64; 2], score: f64| {
            if stretch[0] < stretch[1] && score <= search.limit() {
                search.search(&mut probe, stretch)
            } else {
                Searched { leaves: Vec::new(), regret: score }
            }
        };
        let mut found = search_stretch([outside, 1.0 - outside], self.core_regrets[edge]);
        found.leaves.extend(search_stretch([0.0, outside], self.scores[from]).leaves);
        found.leaves.extend(search_stretch([1.0 - outside, 1.0], self.scores[to]).leaves);
        (search, found)
    }
}
