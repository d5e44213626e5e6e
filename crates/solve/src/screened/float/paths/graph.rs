//! Shortest paths: one way up a hierarchy, a search through its top, and one way down. This is PHAST,
//! by Delling, Goldberg, Nowatzyk and Werneck (2011).
//!
//! Each node holds its distances from several sources, so that they share the memory traffic and
//! fill the vector lanes. Lengths are rounded once, so that they add exactly. A distance thus
//! depends neither on the hierarchy nor on the other sources.

use std::array::from_fn;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use multiversion::multiversion;

use super::contraction::{Hierarchy, Link};
use super::length::Length;
use crate::distances::{Block, LANES};
use crate::problem::Queue;

/// How many sources one search serves.
pub(crate) const SOURCES: usize = 8;

/// The way down serves this many blocks of targets at a time, whose labels stay in the cache.
const TILE: usize = 512;

/// The two ways along an arc: from its node, and to it.
const AWAY: usize = 0;
const BACK: usize = 1;

/// The distances from one vertex to the targets.
pub(crate) type Tree = [Block];

/// One node's distance from each source. It fills a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Label([f64; SOURCES]);

const UNREACHED: Label = Label([f64::INFINITY; SOURCES]);

impl Label {
    #[inline(always)]
    fn relaxed(&self, other: &Self, length: f64) -> Self {
        Self(from_fn(|k| {
            let through = other.0[k] + length;
            if self.0[k] < through { self.0[k] } else { through }
        }))
    }

    /// The least of its distances that are below those of the other.
    #[inline(always)]
    fn least_below(&self, other: &Self) -> f64 {
        let own = |k: usize| if self.0[k] < other.0[k] { self.0[k] } else { f64::INFINITY };
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let half: [f64; SOURCES / 2] = from_fn(|k| least(own(k), own(k + SOURCES / 2)));
        least(least(half[0], half[2]), least(half[1], half[3]))
    }
}

/// Nodes are the vertices renumbered: first the top, and then the others, each after all that its
/// arcs lead to. Those that no target needs come last, and are never swept.
pub(crate) struct Graph {
    node_of: Vec<u32>,
    /// See [`Hierarchy::places`].
    pub(crate) places: Vec<u32>,
    /// The targets by their index as given, in the order that trees have.
    pub(crate) order: Vec<u32>,
    /// Their nodes, padded with the first.
    targets: Vec<[u32; LANES]>,
    /// Where the top ends, and then the nodes that each tile needs.
    stages: Vec<usize>,
    /// Where each node's arcs start.
    first_arc: Vec<u32>,
    heads: Vec<u32>,
    /// From each arc's node to its head, and back.
    lengths: [Vec<f64>; 2],
    /// Fresh memory for each search would cost as much as the search.
    spare: Mutex<Vec<Scratch>>,
}

struct Scratch {
    labels: Vec<Label>,
    /// Whether the way up has written the node's label.
    is_reached: Vec<bool>,
    trees: Vec<[Vec<Block>; SOURCES]>,
}

impl Graph {
    /// Only distances up to 1 are exact. There must be a target, and `order` may say in which order
    /// trees are to have them.
    pub(crate) fn new<L: Length>(
        vertex_count: usize,
        mut links: Vec<Link<L>>,
        targets: &[usize],
        order: Option<&[u32]>,
    ) -> Self {
        // Multiples of 2⁻⁵² add exactly while they stay below 2.
        links
            .iter_mut()
            .for_each(|link| link.length = link.length.zip(L::ZERO, |own, _| (own + 1.0) - 1.0));
        let hierarchy = Hierarchy::new(vertex_count, &links);
        let (places, Hierarchy { arcs, levels, .. }) = (hierarchy.places(), &hierarchy);
        let order = order.map_or_else(
            || {
                let mut order: Vec<u32> = (0..targets.len() as u32).collect();
                order.sort_unstable_by_key(|&target| places[targets[target as usize]]);
                order
            },
            <[u32]>::to_vec,
        );
        let mut targets: Vec<usize> = order.iter().map(|&k| targets[k as usize]).collect();
        targets.resize(order.len().next_multiple_of(LANES), targets[0]);

        // Equal numbers of arcs in a row spare the search its mispredicted branches.
        let key = |(vertex, stage): (usize, u32)| match stage {
            0 => (0, Reverse(0), 0, places[vertex], vertex as u32),
            _ => (stage, Reverse(levels[vertex]), arcs[vertex].len() as u32, 0, vertex as u32),
        };
        let mut keys: Vec<_> =
            first_stages(&hierarchy, &targets).into_iter().enumerate().map(key).collect();
        keys.sort_unstable();
        let end = |stage: usize| keys.partition_point(|key| key.0 as usize <= stage);
        let stages = (0..=targets.len().div_ceil(TILE * LANES)).map(end).collect();

        let vertices = || keys.iter().map(|key| key.4 as usize);
        let mut node_of = vec![0; vertex_count];
        vertices().zip(0..).for_each(|(vertex, node)| node_of[vertex] = node);
        let (mut first_arc, mut heads, mut lengths) =
            (vec![0], Vec::new(), [Vec::new(), Vec::new()]);
        for arcs in vertices().map(|vertex| &arcs[vertex]) {
            heads.extend(arcs.iter().map(|arc| node_of[arc.head as usize]));
            for (way, lengths) in lengths.iter_mut().enumerate() {
                lengths.extend(arcs.iter().map(|arc| arc.length.ways()[way]));
            }
            first_arc.push(u32::try_from(heads.len()).expect("fewer than 2³² arcs fit in memory"));
        }
        let targets = targets.as_chunks().0.iter().map(|block| block.map(|v| node_of[v])).collect();
        let spare = Mutex::default();
        Self { node_of, places, order, targets, stages, first_arc, heads, lengths, spare }
    }

    /// Calls `work` with the tree of each source.
    pub(crate) fn with_trees<T>(&self, sources: &[usize], work: impl FnOnce(&[&Tree]) -> T) -> T {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = spare().pop();
        let mut scratch = kept.unwrap_or_else(|| Scratch {
            labels: vec![UNREACHED; self.node_of.len()],
            is_reached: vec![false; self.node_of.len()],
            trees: Vec::new(),
        });
        let Scratch { labels, is_reached, trees } = &mut scratch;
        let searches = sources.len().div_ceil(SOURCES).max(trees.len());
        trees.resize_with(searches, || from_fn(|_| vec![Block::default(); self.targets.len()]));
        for (sources, trees) in sources.chunks(SOURCES).zip(trees.iter_mut()) {
            climb(self, sources, labels, is_reached);
            search_top(self, &mut labels[..self.stages[0]]);
            for (tile, targets) in self.targets.chunks(TILE).enumerate() {
                descend(self, self.stages[tile]..self.stages[tile + 1], labels, is_reached);
                gather(labels, targets, trees.each_mut().map(|tree| &mut tree[tile * TILE..]));
            }
        }
        let trees = &trees.as_flattened()[..sources.len()];
        let result = work(&trees.iter().map(Vec::as_slice).collect::<Vec<_>>());
        spare().push(scratch);
        result
    }

    #[inline(always)]
    fn arcs(&self, node: usize, way: usize) -> impl Iterator<Item = (&u32, &f64)> {
        let range = self.first_arc[node] as usize..self.first_arc[node + 1] as usize;
        self.heads[range.clone()].iter().zip(&self.lengths[way][range])
    }
}

/// For each vertex, 0 if it is in the top, or else one more than the first tile that needs it.
fn first_stages<L>(hierarchy: &Hierarchy<L>, targets: &[usize]) -> Vec<u32> {
    let unneeded = |&is_removed: &bool| if is_removed { u32::MAX } else { 0 };
    let mut stages: Vec<u32> = hierarchy.is_removed.iter().map(unneeded).collect();
    for (tile, stage) in targets.chunks(TILE * LANES).zip(1..) {
        tile.iter().for_each(|&target| stages[target] = stages[target].min(stage));
    }
    for &vertex in &hierarchy.removed {
        for arc in &hierarchy.arcs[vertex as usize] {
            stages[arc.head as usize] = stages[arc.head as usize].min(stages[vertex as usize]);
        }
    }
    stages
}

#[multiversion(targets("x86_64+avx2"))]
fn climb(graph: &Graph, sources: &[usize], labels: &mut [Label], is_reached: &mut [bool]) {
    let top = graph.stages[0];
    is_reached.fill(false);
    labels[..top].fill(UNREACHED);
    for (lane, &source) in sources.iter().enumerate() {
        let node = graph.node_of[source] as usize;
        if !std::mem::replace(&mut is_reached[node], true) {
            labels[node] = UNREACHED;
        }
        labels[node].0[lane] = 0.0;
    }
    let mut node = labels.len();
    while let Some(rank) = last_true(&is_reached[top..node]) {
        node = top + rank;
        let label = labels[node];
        for (&head, &length) in graph.arcs(node, AWAY) {
            let head = head as usize;
            if !std::mem::replace(&mut is_reached[head], true) {
                labels[head] = UNREACHED;
            }
            labels[head] = labels[head].relaxed(&label, length);
        }
    }
}

#[inline(always)]
fn last_true(marks: &[bool]) -> Option<usize> {
    const RUN: usize = 32;
    let runs = marks.as_rchunks::<RUN>().1.iter().rev();
    let skipped = runs.take_while(|run| **run == [false; RUN]).count();
    marks[..marks.len() - RUN * skipped].iter().rposition(|&mark| mark)
}

/// Dijkstra's search, in which a node passes on all its distances whenever one of them comes first.
#[multiversion(targets("x86_64+avx2"))]
fn search_top(graph: &Graph, labels: &mut [Label]) {
    // For each node, the least distance that it has yet to pass on.
    let mut keys: Vec<f64> = labels.iter().map(|label| label.least_below(&UNREACHED)).collect();
    let mut queue = Queue::new();
    for (node, &key) in keys.iter().enumerate().filter(|(_, key)| key.is_finite()) {
        queue.push(key, node);
    }
    while let Some((key, node)) = queue.pop() {
        if keys[node] != key {
            continue;
        }
        keys[node] = f64::INFINITY;
        let label = labels[node];
        for (&head, &length) in graph.arcs(node, AWAY) {
            let (head, old) = (head as usize, labels[head as usize]);
            if !(0..SOURCES).fold(false, |any, k| any | (label.0[k] + length < old.0[k])) {
                continue;
            }
            labels[head] = old.relaxed(&label, length);
            let key = labels[head].least_below(&old);
            if key < keys[head] {
                keys[head] = key;
                queue.push(key, head);
            }
        }
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn descend(graph: &Graph, nodes: Range<usize>, labels: &mut [Label], is_reached: &[bool]) {
    for node in nodes {
        let mut label = if is_reached[node] { labels[node] } else { UNREACHED };
        for (&head, &length) in graph.arcs(node, BACK) {
            label = label.relaxed(&labels[head as usize], length);
        }
        labels[node] = label;
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn gather(labels: &[Label], targets: &[[u32; LANES]], mut trees: [&mut [Block]; SOURCES]) {
    for (part, [w, x, y, z]) in trees.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
        let rows = w.iter_mut().zip(x.iter_mut()).zip(y.iter_mut().zip(z.iter_mut()));
        for (nodes, ((w, x), (y, z))) in targets.iter().zip(rows) {
            let own = |k: usize| &labels[nodes[k] as usize].0.as_chunks::<LANES>().0[part];
            let (a, b, c, d) = (own(0), own(1), own(2), own(3));
            let row = |lane: usize| Block([a[lane], b[lane], c[lane], d[lane]]);
            (*w, *x, *y, *z) = (row(0), row(1), row(2), row(3));
        }
    }
}
