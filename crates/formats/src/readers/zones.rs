//! The centroids of a transport model's zones, which its paths may not cross.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use equiloc_exact::Rational;
use equiloc_solve::Edge;

use crate::draft::Draft;
use crate::message::wording::counted;
use crate::message::{Message, message};
use crate::options::{Missing, ReadOptions, flag};

/// Paths start from as many zones as keep the links visited near this number.
const BUDGET: usize = 150_000;

/// Longer numbers would make sums of fractions cost more than the remark is worth.
const MAX_BITS: usize = 128;

/// Closes the centroids to paths, unless the options let them be crossed. `which` names them.
pub(super) fn apply(draft: &mut Draft, is_centroid: &[bool], which: &str, options: &ReadOptions) {
    let notice = if options.cross_zones {
        let effect = Centroids::new(draft, is_centroid).effect();
        message!(flag::CROSS_ZONES, format!(" lets paths cross {which}{effect}"))
    } else {
        draft
            .vertices
            .iter_mut()
            .zip(is_centroid)
            .for_each(|(vertex, is_centroid)| vertex.through = !is_centroid);
        let notice = format!("paths do not cross {which}, so only vertices are sites; ");
        message!(notice, flag::CROSS_ZONES, " lets them")
    };
    draft.notices.push(notice);
}

/// Says how many entries of a table of trips were added to earlier ones, and how many were empty.
pub(super) fn note_on_trips(repeats: usize, missing: usize) -> impl Iterator<Item = Message> {
    let added = format!(" added up the trips at {}", counted(repeats, "repeat"));
    let filled = format!(" read the trips of {} as 0", counted(missing, "pair"));
    let added = (repeats > 0).then(|| message!(flag::SUM_REPEATS, added));
    added
        .into_iter()
        .chain((missing > 0).then(|| message!(flag::MISSING.set_to(Missing::Zero), filled)))
}

/// What crossing the centroids does to the distances between them, with every link taken both ways.
#[derive(Default)]
pub(super) struct Centroids {
    pairs: usize,
    is_sample: bool,
    shortened: usize,
    /// The pairs that have no way at all but across other centroids.
    cut_off: usize,
    total: Rational,
    saved: Rational,
}

impl Centroids {
    pub(super) fn new(draft: &Draft, is_centroid: &[bool]) -> Self {
        let (vertices, links) = (draft.vertices.len(), &draft.edges);
        let Some(neighbours) = neighbours(vertices, links) else { return Self::default() };
        let centroids: Vec<usize> = (0..vertices).filter(|&vertex| is_centroid[vertex]).collect();
        let starts = (BUDGET / links.len().max(vertices).max(1)).max(1).min(centroids.len());
        let mut effect = Self { is_sample: starts < centroids.len(), ..Self::default() };
        for start in (0..starts).map(|k| centroids[k * centroids.len() / starts]) {
            let [around, across] =
                [is_centroid, &[]].map(|closed| distances(&neighbours, start, closed));
            for &end in &centroids {
                let is_new = if effect.is_sample { end != start } else { end > start };
                if let Some(across) = across[end].as_ref().filter(|_| is_new) {
                    effect.add(around[end].as_ref(), across);
                }
            }
        }
        effect
    }

    fn add(&mut self, around: Option<&Rational>, across: &Rational) {
        self.pairs += 1;
        self.shortened += usize::from(around != Some(across));
        self.cut_off += usize::from(around.is_none());
        if let Some(around) = around {
            (self.total, self.saved) = (&self.total + around, &self.saved + (around - across));
        }
    }

    /// Whether the network can hardly be used without crossing them, so that they are junctions.
    pub(super) fn are_needed(&self) -> bool {
        self.cut_off > 0 && 4 * self.cut_off >= self.pairs
    }

    /// Asks which option holds for nodes that may be centroids. `which` names them.
    pub(super) fn question(&self, which: &str) -> Message {
        message!(
            format!("paths may not cross {which}; "),
            flag::AVOID_ZONES,
            " says that they are, and ",
            flag::CROSS_ZONES,
            format!(" lets paths cross them{}", self.effect())
        )
    }

    /// The end of a sentence, which is empty if nothing can be said.
    fn effect(&self) -> String {
        let Self { pairs, shortened, total, saved, .. } = self;
        let which = if self.is_sample { "a sample of" } else { "the" };
        let count =
            format!(", which shortens {shortened} of {which} {pairs} distances between zones");
        match (pairs, saved.is_zero()) {
            (0, _) => String::new(),
            (_, true) => count,
            _ => format!(
                "{count}, and their mean by {}%",
                (saved * Rational::from(100) / total).to_decimal(1)
            ),
        }
    }
}

type Neighbours<'a> = Vec<Vec<(usize, &'a Rational)>>;

/// None if a length is negative, which is refused later, or if the lengths are too long.
fn neighbours(vertices: usize, links: &[Edge]) -> Option<Neighbours<'_>> {
    let (mut neighbours, mut common) = (vec![Vec::new(); vertices], equiloc_exact::Integer::one());
    for Edge { from, to, length, .. } in links {
        common = common.lcm(length.denominator());
        if length.sign().is_lt() || common.bits().max(length.numerator().bits()) > MAX_BITS {
            return None;
        }
        neighbours[*from].push((*to, length));
        neighbours[*to].push((*from, length));
    }
    Some(neighbours)
}

/// Dijkstra's method, on paths that may end at the `closed` vertices but not pass them.
fn distances(neighbours: &Neighbours, start: usize, closed: &[bool]) -> Vec<Option<Rational>> {
    let mut settled = vec![None; neighbours.len()];
    let mut queue = BinaryHeap::from([Reverse((Rational::zero(), start))]);
    while let Some(Reverse((distance, vertex))) = queue.pop() {
        if settled[vertex].is_some() {
            continue;
        }
        if vertex == start || closed.get(vertex) != Some(&true) {
            let open = neighbours[vertex].iter().filter(|(next, _)| settled[*next].is_none());
            queue.extend(open.map(|&(next, length)| Reverse((&distance + length, next))));
        }
        settled[vertex] = Some(distance);
    }
    settled
}
