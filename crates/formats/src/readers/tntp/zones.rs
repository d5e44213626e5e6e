//! Measures how much paths gain by crossing the zones of a TNTP network.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use equiloc_exact::Rational;
use equiloc_solve::Edge;

/// Paths start from as many zones as keep the links visited near this number.
const BUDGET: usize = 150_000;

/// Longer numbers would make sums of fractions cost more than the remark is worth.
const MAX_BITS: usize = 128;

/// What crossing the first `zones` vertices does to the distances between them, with every link
/// taken both ways, as the end of a sentence. It is empty if that cannot be said.
pub(super) fn effect(vertices: usize, zones: usize, links: &[Edge]) -> String {
    let Some(neighbours) = neighbours(vertices, links) else { return String::new() };
    let starts = (BUDGET / links.len().max(vertices).max(1)).max(1).min(zones);
    let (mut pairs, mut shortened) = (0, 0);
    let (mut total, mut saved) = (Rational::zero(), Rational::zero());
    for start in (0..starts).map(|k| k * zones / starts) {
        let [around, across] = [zones, 0].map(|closed| distances(&neighbours, start, closed));
        let is_new = |&end: &usize| if starts == zones { end > start } else { end != start };
        for end in (0..zones).filter(is_new) {
            let Some(across) = &across[end] else { continue };
            pairs += 1;
            shortened += usize::from(around[end].as_ref() != Some(across));
            if let Some(around) = &around[end] {
                (total, saved) = (total + around, saved + (around - across));
            }
        }
    }
    if pairs == 0 {
        return String::new();
    }
    let which = if starts == zones { "the" } else { "a sample of" };
    let mut effect =
        format!(", which shortens {shortened} of {which} {pairs} distances between zones");
    if !saved.is_zero() {
        effect += &format!(
            ", and their mean by {}%",
            (saved * Rational::from(100) / total).to_decimal(1)
        );
    }
    effect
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

/// Dijkstra's method, on paths that may end at the first `closed` vertices but not pass them.
fn distances(neighbours: &Neighbours, start: usize, closed: usize) -> Vec<Option<Rational>> {
    let mut settled = vec![None; neighbours.len()];
    let mut queue = BinaryHeap::from([Reverse((Rational::zero(), start))]);
    while let Some(Reverse((distance, vertex))) = queue.pop() {
        if settled[vertex].is_some() {
            continue;
        }
        if vertex == start || vertex >= closed {
            let open = neighbours[vertex].iter().filter(|(next, _)| settled[*next].is_none());
            queue.extend(open.map(|&(next, length)| Reverse((&distance + length, next))));
        }
        settled[vertex] = Some(distance);
    }
    settled
}
