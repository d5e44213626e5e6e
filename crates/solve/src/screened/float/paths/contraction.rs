//! Removes nodes one by one, adding shortcuts that keep all other distances. This is the
//! contraction hierarchy of Geisberger, Sanders, Schultes and Delling (2008).
//!
//! Only nodes that are cheap to remove go. Of a road network little or nothing is left; of a dense
//! one, nearly everything. Lengths must add without rounding. A link has a length in each
//! direction, and is needless only if it is so in both.

use std::iter::once;

use super::length::Length;

/// An edge between two nodes, as the first of them sees it.
#[derive(Clone, Copy)]
pub(crate) struct Link<L> {
    pub(crate) ends: [u32; 2],
    pub(crate) length: L,
}

#[derive(Clone, Copy)]
pub(super) struct Neighbour<L> {
    pub(super) head: u32,
    pub(super) length: L,
}

/// A node with more arcs is a hub. It stays, and nothing looks through all its arcs, which bounds
/// the work.
const HUB: usize = 160;

/// A node also stays if removing it adds more links than this, since a dense top is slow to search.
const MOST_GROWTH: usize = 12;

/// Once only one node in so many is left, the top is likely to vanish. A node may then add two
/// links for each that it has.
const NEARLY_DONE: usize = 8;

const PRIORITIES: usize = 4 * HUB;

pub(super) struct Hierarchy<L> {
    /// For a removed node, its neighbours when it was removed; for a node of the top, those left.
    pub(super) arcs: Vec<Vec<Neighbour<L>>>,
    /// The nodes in the order of their removal. The others are the *top*.
    pub(super) removed: Vec<u32>,
    pub(super) is_removed: Vec<bool>,
    /// One more than the highest level among a node's removed neighbours.
    pub(super) levels: Vec<u32>,
    /// Infinite, except during a search for witnesses: paths that make an arc needless.
    scratch: Vec<L>,
}

impl<L: Length> Hierarchy<L> {
    pub(super) fn new(node_count: usize, links: &[Link<L>]) -> Self {
        let mut this = Self {
            arcs: (0..node_count).map(|_| Vec::with_capacity(6)).collect(),
            removed: Vec::with_capacity(node_count),
            is_removed: vec![false; node_count],
            levels: vec![0; node_count],
            scratch: vec![L::NONE; node_count],
        };
        links.iter().filter(|link| link.ends[0] != link.ends[1]).for_each(|link| this.join(link));
        let (mut queue, mut shortcuts) = (vec![Vec::new(); PRIORITIES], Vec::new());
        (0..node_count).rev().for_each(|node| queue[this.priority(node)].push(node));
        for promised in 0..PRIORITIES {
            // A priority is brought up to date only when its node comes first.
            while let Some(node) = queue[promised].pop() {
                this.tidy(node);
                match this.priority(node) {
                    priority if priority > promised => queue[priority].push(node),
                    _ => this.try_removing(node, &mut shortcuts),
                }
            }
        }
        (0..node_count).for_each(|node| this.tidy(node));
        this
    }

    /// Few arcs first, and evenly over the network.
    fn priority(&self, node: usize) -> usize {
        (2 * self.arcs[node].len() + self.levels[node] as usize).min(PRIORITIES - 1)
    }

    fn is_hub(&self, node: u32) -> bool {
        self.arcs[node as usize].len() > HUB
    }

    /// At a hub it may leave parallel arcs.
    fn join(&mut self, &Link { ends: [a, b], length }: &Link<L>) {
        let can_merge = !self.is_hub(a) && !self.is_hub(b);
        for (tail, head, length) in [(a as usize, b, length), (b as usize, a, length.reversed())] {
            let mut arcs = self.arcs[tail].iter_mut().take_while(|_| can_merge);
            match arcs.find(|arc| arc.head == head) {
                Some(arc) => arc.length = arc.length.least(length),
                None => self.arcs[tail].push(Neighbour { head, length }),
            }
        }
    }

    /// Drops a remaining node's arcs to removed ones, which only a hub has kept.
    fn tidy(&mut self, node: usize) {
        if !self.is_removed[node] {
            self.arcs[node].retain(|arc| !self.is_removed[arc.head as usize]);
        }
    }

    fn try_removing(&mut self, node: usize, shortcuts: &mut Vec<Link<L>>) {
        if self.is_hub(node as u32) {
            return;
        }
        if self.arcs[node].len() > 2 {
            self.prune(node);
        }
        if !self.find_shortcuts(node, shortcuts) {
            return;
        }
        self.is_removed[node] = true;
        self.removed.push(node as u32);
        for rank in 0..self.arcs[node].len() {
            let neighbour = self.arcs[node][rank].head;
            let level = self.levels[neighbour as usize].max(self.levels[node] + 1);
            self.levels[neighbour as usize] = level;
            self.drop_arcs(neighbour, node);
        }
        shortcuts.iter().for_each(|shortcut| self.join(shortcut));
    }

    fn drop_arcs(&mut self, tail: u32, head: usize) {
        if !self.is_hub(tail) {
            self.arcs[tail as usize].retain(|arc| arc.head as usize != head);
        }
    }

    /// Drops the node's links that two others match. Without this, degrees grow out of bounds.
    fn prune(&mut self, node: usize) {
        let mut own = std::mem::take(&mut self.arcs[node]);
        for arc in &own {
            self.scratch[arc.head as usize] = self.scratch[arc.head as usize].least(arc.length);
        }
        own.retain(|&Neighbour { head, .. }| {
            // Infinite if a parallel arc has been dropped, and this one with it.
            let length = self.scratch[head as usize];
            let others = if self.is_hub(head) { &[][..] } else { &self.arcs[head as usize] };
            let is_needless =
                length.is_matched(others.iter().map(|arc| onwards(&self.scratch, arc)));
            if is_needless {
                self.scratch[head as usize] = L::NONE;
                self.drop_arcs(head, node);
            }
            !is_needless
        });
        own.iter().for_each(|arc| self.scratch[arc.head as usize] = L::NONE);
        self.arcs[node] = own;
    }

    /// The paths through `node` that no path of one or two other arcs is known to match. False if
    /// there are too many.
    fn find_shortcuts(&mut self, node: usize, shortcuts: &mut Vec<Link<L>>) -> bool {
        shortcuts.clear();
        let Self { arcs, removed, is_removed, scratch, .. } = self;
        let (count, degree) = (arcs.len(), arcs[node].len());
        let is_nearly_done = NEARLY_DONE * (count - removed.len()) <= count;
        let most = degree + MOST_GROWTH.max(if is_nearly_done { 2 * degree } else { 0 });
        let some = |from: u32| arcs[from as usize].iter().take(HUB);
        let usable =
            |arc: &&Neighbour<L>| arc.head as usize != node && !is_removed[arc.head as usize];
        for (rank, first) in arcs[node].iter().enumerate().skip(1) {
            some(first.head).filter(usable).for_each(|arc| scratch[arc.head as usize] = arc.length);
            scratch[first.head as usize] = L::ZERO;
            for second in &arcs[node][..rank] {
                let length = first.length.reversed().plus(second.length);
                let witnesses = some(second.head).map(|arc| onwards(scratch, arc));
                if !length.is_matched(once(scratch[second.head as usize]).chain(witnesses)) {
                    shortcuts.push(Link { ends: [first.head, second.head], length });
                }
            }
            some(first.head).for_each(|arc| scratch[arc.head as usize] = L::NONE);
            scratch[first.head as usize] = L::NONE;
            if shortcuts.len() > most {
                return false;
            }
        }
        true
    }

    /// Each node's rank in an order in which nodes that are close mostly follow each other.
    ///
    /// It walks the top depth first by its shortest arcs. A removed node follows the nearest of
    /// the neighbours that it had.
    pub(super) fn places(&self) -> Vec<u32> {
        const NONE: u32 = u32::MAX;
        let count = self.arcs.len();
        let shorter_way = |arc: &Neighbour<L>| arc.length.least(arc.length.reversed()).ways()[0];
        let by_length =
            |a: &&Neighbour<L>, b: &&Neighbour<L>| shorter_way(a).total_cmp(&shorter_way(b));
        let (mut follower, mut sibling) = (vec![NONE; count], vec![NONE; count]);
        let mut stack = Vec::new();
        for (node, arcs) in self.arcs.iter().enumerate() {
            match arcs.iter().min_by(by_length) {
                Some(nearest) if self.is_removed[node] => {
                    sibling[node] =
                        std::mem::replace(&mut follower[nearest.head as usize], node as u32)
                }
                _ => stack.push(node as u32),
            }
        }
        let (mut places, mut next) = (vec![NONE; count], 0);
        while let Some(node) = stack.pop() {
            let node = node as usize;
            if places.get(node) != Some(&NONE) {
                continue;
            }
            (places[node], next) = (next, next + 1);
            if !self.is_removed[node] {
                let is_new = |arc: &&Neighbour<L>| places[arc.head as usize] == NONE;
                let mut arcs: Vec<&Neighbour<L>> = self.arcs[node].iter().filter(is_new).collect();
                arcs.sort_by(by_length);
                stack.extend(arcs.iter().rev().map(|arc| arc.head));
            }
            stack.extend([sibling[node], follower[node]]);
        }
        places
    }
}

/// The path that `known` has to the head of an arc, and then back along the arc to its tail.
fn onwards<L: Length>(known: &[L], arc: &Neighbour<L>) -> L {
    known[arc.head as usize].plus(arc.length.reversed())
}
