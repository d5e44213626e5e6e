//! Joins the two directions of each link into one edge.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::mem;

use equiloc_exact::Rational;
use equiloc_solve::Edge;

use crate::draft::{Draft, Link, Listing};
use crate::message::error::Result;
use crate::message::wording::counted;
use crate::message::{Message, message};
use crate::options::{Directions, ReadOptions, flag};
use crate::syntax::header::is_same_name;

/// Links by the index of their edge. In a pair, the one that comes first in the file is first.
#[derive(Default)]
struct Pairing {
    equal: Vec<[usize; 2]>,
    /// The two directions of one OSMnx street, whose measured lengths differ.
    remeasured: Vec<[usize; 2]>,
    unequal: Vec<[usize; 2]>,
    one_way: Vec<usize>,
}

pub(super) fn join(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    if draft.links.is_empty() {
        weigh_opposite_edges(draft, options);
    }
    let links = mem::take(&mut draft.links);
    if links.is_empty() {
        return Ok(());
    }
    // Both directions of a street have one length, but need not have, say, one travel time.
    let is_measured = options.length.as_ref().is_none_or(|name| is_same_name(name, "length"));
    let pairing = pair_up(&draft.edges, links, is_measured);
    match (options.directions, obstacle(draft, &pairing)) {
        (None, Some((edge, cause))) => {
            draft.unsettled.push(draft.source.error_at(draft.edge_at[edge], cause));
        }
        (rule, _) => draft.notices.push(notice(&draft.edges, &pairing, rule)),
    }
    let mut keep = vec![true; draft.edges.len()];
    pairing.equal.iter().for_each(|&[_, second]| keep[second] = false);
    for &[first, second] in pairing.remeasured.iter().chain(&pairing.unequal) {
        let (a, b) = (&draft.edges[first].length, &draft.edges[second].length);
        let length = match options.directions.unwrap_or(Directions::Min) {
            Directions::Min => a.min(b).clone(),
            Directions::Max => a.max(b).clone(),
            Directions::Mean => a.midpoint(b),
        };
        (draft.edges[first].length, keep[second]) = (length, false);
    }
    draft.retain_edges(&keep);
    Ok(())
}

/// Undirected edges may be meant as directions: a table cannot say so, and a graph that has
/// every edge both ways hardly means anything else.
fn weigh_opposite_edges(draft: &mut Draft, options: &ReadOptions) {
    let pairs = || draft.edges.iter().map(|edge| (edge.from, edge.to));
    if draft.listing == Listing::Instance {
        return;
    }
    let falling: HashSet<_> = pairs().filter(|(from, to)| from > to).collect();
    let opposite = pairs().filter(|&(from, to)| falling.contains(&(to, from))).count();
    let is_each_twice = 2 * opposite == pairs().filter(|(from, to)| from != to).count();
    if opposite == 0 || (draft.listing == Listing::Nodes && !is_each_twice) {
        return;
    }
    if options.directions.is_some() {
        draft.links = (0..draft.edges.len()).map(|edge| Link { edge, street: None }).collect();
        return;
    }
    let edges =
        if is_each_twice { "every edge".to_owned() } else { counted(opposite, "edge").to_string() };
    draft.notices.push(message!(
        format!("found {edges} in both directions, and kept them as parallel edges, "),
        "so an optimum on one may be given twice; ",
        flag::DIRECTIONS.set_to(Directions::Min),
        " would join them"
    ));
}

fn pair_up(edges: &[Edge], mut links: Vec<Link>, is_measured: bool) -> Pairing {
    fn key<'a>(edges: &[Edge], link: &'a Link) -> (usize, usize, Option<&'a str>) {
        let Edge { from, to, .. } = edges[link.edge];
        (from.min(to), from.max(to), link.street.as_ref().map(|street| &*street.identity))
    }
    let length = |link: &Link| &edges[link.edge].length;
    links.sort_by(|a, b| key(edges, a).cmp(&key(edges, b)).then_with(|| length(a).cmp(length(b))));
    let mut pairing = Pairing::default();
    for group in links.chunk_by(|a, b| key(edges, a) == key(edges, b)) {
        let mut sides = [Vec::new(), Vec::new()];
        for (rank, Link { edge, street }) in group.iter().enumerate() {
            let is_forward = match (edges[*edge].from.cmp(&edges[*edge].to), street) {
                // A plain loop has no other direction to be compared with.
                (Ordering::Equal, None) => continue,
                (Ordering::Equal, Some(street)) => street.runs_forward.unwrap_or(rank % 2 == 0),
                (order, _) => order.is_lt(),
            };
            sides[usize::from(is_forward)].push(*edge);
        }
        pairing.add(edges, sides, is_measured && group[0].street.is_some());
    }
    pairing
}

impl Pairing {
    /// Pairs equal lengths first, and then the rest from the shortest up. Each side is sorted.
    fn add(&mut self, edges: &[Edge], sides: [Vec<usize>; 2], is_one_street: bool) {
        let in_order = |a: usize, b: usize| [a.min(b), a.max(b)];
        let (mut next, mut left) = ([0, 0], [Vec::new(), Vec::new()]);
        while let (Some(&a), Some(&b)) = (sides[0].get(next[0]), sides[1].get(next[1])) {
            match edges[a].length.cmp(&edges[b].length) {
                Ordering::Equal => {
                    self.equal.push(in_order(a, b));
                    next = next.map(|k| k + 1);
                }
                order => {
                    let side = usize::from(order.is_gt());
                    left[side].push(sides[side][next[side]]);
                    next[side] += 1;
                }
            }
        }
        (0..2).for_each(|side| left[side].extend(&sides[side][next[side]..]));
        let pairs = if is_one_street { &mut self.remeasured } else { &mut self.unequal };
        pairs.extend(left[0].iter().zip(&left[1]).map(|(&a, &b)| in_order(a, b)));
        let paired = left[0].len().min(left[1].len());
        self.one_way.extend(left.iter().flat_map(|side| &side[paired..]));
    }
}

/// The first link that takes `--directions`, and the message for it.
fn obstacle(draft: &Draft, pairing: &Pairing) -> Option<(usize, Message)> {
    let (edge, fault) = match (pairing.unequal.iter().min(), pairing.one_way.iter().min()) {
        (Some(&[first, second]), _) => {
            let back = draft.source.line_at(draft.edge_at[second]);
            (first, format!("differs in length from its reverse on line {back}"))
        }
        (None, Some(&edge)) => (edge, "has no reverse".to_owned()),
        (None, None) => return None,
    };
    let cause = format!(
        "the link {} {fault}; the network is directed, with {} and {} of unequal length; ",
        draft.ends(edge),
        counted(pairing.one_way.len(), "one-way link"),
        counted(pairing.unequal.len(), "pair"),
    );
    Some((
        edge,
        message!(
            cause,
            flag::DIRECTIONS.set_to(Directions::Min),
            ", max or mean makes it undirected"
        ),
    ))
}

fn notice(edges: &[Edge], pairing: &Pairing, rule: Option<Directions>) -> Message {
    let Pairing { equal, remeasured, unequal, one_way } = pairing;
    let differing = || remeasured.iter().chain(unequal);
    let gap = |&[a, b]: &[usize; 2]| (&edges[a].length - &edges[b].length).abs();
    let pairs = counted(equal.len() + differing().count(), "pair");
    let mut notice = format!("joined {pairs} of opposite links into one edge each");
    if let Some(widest) = differing().map(gap).max().as_ref().map(Rational::to_f64) {
        let widest = if widest < 0.01 { format!("{widest:.1e}") } else { format!("{widest:.3}") };
        let (count, rule) = (differing().count(), rule.unwrap_or(Directions::Min));
        notice += &format!(", taking the {rule} length for {count} that differ by up to {widest}");
    }
    if !one_way.is_empty() {
        notice += &format!(", and made {} two-way", counted(one_way.len(), "one-way link"));
    }
    match rule {
        Some(rule) => message!(flag::DIRECTIONS.set_to(rule), " ", notice),
        None => notice.into(),
    }
}
