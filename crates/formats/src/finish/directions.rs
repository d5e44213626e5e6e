//! Makes one edge of each street, however often and in whichever directions the file gives it; or
//! one of each direction, where those differ and are to be kept.

use std::cmp::Ordering;
use std::mem;

use equiloc_exact::Rational;
use equiloc_solve::Edge;

use crate::draft::{Draft, Link};
use crate::geometry::streets::{Street, for_each_street};
use crate::message::wording::counted;
use crate::message::{Message, message};
use crate::options::{Directions, ReadOptions, flag};
use crate::syntax::header::is_same_name;

/// Two measurements of one drawn line differ by less than one part in so many.
const PRECISION: u64 = 100;

/// Links by the index of their edge. In a pair, the one that comes first in the file is first.
#[derive(Default)]
struct Pairing {
    /// A street that is given twice in one direction.
    repeats: Vec<[usize; 2]>,
    equal: Vec<[usize; 2]>,
    /// Opposite links whose lengths differ, though the street has only one.
    remeasured: Vec<[usize; 2]>,
    unequal: Vec<[usize; 2]>,
    one_way: Vec<usize>,
}

pub(super) fn join(draft: &mut Draft, options: &ReadOptions) {
    let (links, mut pairing) = (mem::take(&mut draft.links), Pairing::default());
    if links.is_empty() {
        return;
    }
    // Both directions of a street have one length, but need not have, say, one travel time.
    let is_distance = options.lengths.is_empty()
        && draft.origins.iter().all(|origin| origin.speed.is_none())
        && options.length.as_ref().is_none_or(|name| is_same_name(name, "length"));
    for_each_street(draft, &links, |street| pairing.add(draft, street, is_distance, options));
    if options.keeps_directions() {
        pairing.keep_directions(draft, &links);
    }
    match (options.directions, obstacle(draft, &pairing)) {
        (None, Some((edge, cause))) => {
            draft.unsettled.push(draft.source.error_at(draft.origins[edge].at, cause));
        }
        (Some(Directions::Keep), _) => draft.notices.extend(notices(&draft.edges, &pairing, None)),
        (rule, _) => draft.notices.extend(notices(&draft.edges, &pairing, rule)),
    }
    let mut keep = vec![true; draft.edges.len()];
    pairing.repeats.iter().for_each(|&[_, second]| keep[second] = false);
    for &[first, second] in [pairing.equal, pairing.remeasured, pairing.unequal].iter().flatten() {
        keep[second] = false;
        let [edge, back] =
            draft.edges.get_disjoint_mut([first, second]).expect("a pair has two links");
        share_shape(edge, back);
        let rule = options.directions.unwrap_or(Directions::Min);
        let length = |k: usize| combined(rule, edge.length_in(k), back.length_in(k));
        match edge.lengths.len().max(back.lengths.len()) {
            0 => edge.length = length(0).expect("only a length by scenario can be closed"),
            count => *edge = edge.clone().with_lengths((0..count).map(length).collect()),
        }
    }
    draft.retain_edges(&keep);
}

/// The length of a two-way edge. A closed direction counts as the longer.
fn combined(rule: Directions, a: Option<&Rational>, b: Option<&Rational>) -> Option<Rational> {
    match rule {
        Directions::Min | Directions::Keep => a.into_iter().chain(b).min().cloned(),
        Directions::Max => Some(a?.max(b?).clone()),
        Directions::Mean => Some(a?.midpoint(b?)),
    }
}

/// The two directions of a street are drawn as one line, so that a point on it cuts both.
fn share_shape(edge: &mut Edge, back: &mut Edge) {
    let (drawn, other) = if edge.shape.is_empty() { (back, edge) } else { (edge, back) };
    other.shape = drawn.shape.iter().rev().cloned().collect();
}

/// What two links must share to be equal.
fn lengths<'a>(draft: &'a Draft, link: &Link) -> (&'a Rational, &'a [Option<Rational>]) {
    (&draft.edges[link.edge].length, &draft.edges[link.edge].lengths)
}

impl Pairing {
    /// Makes one-way edges of the directed links, but for opposite ones that are equal, and leaves
    /// only the pairs that are still to be joined.
    fn keep_directions(&mut self, draft: &mut Draft, links: &[Link]) {
        let mut is_directed = vec![false; draft.edges.len()];
        links.iter().for_each(|link| is_directed[link.edge] = link.is_directed);
        let (mut kept, is_kept) = (mem::take(&mut self.unequal), |pair: &mut [usize; 2]| {
            pair.iter().any(|&edge| is_directed[edge])
        });
        kept.extend(self.remeasured.extract_if(.., is_kept));
        for pair in &kept {
            let [edge, back] = draft.edges.get_disjoint_mut(*pair).expect("a pair has two links");
            share_shape(edge, back);
        }
        let paired = kept.into_iter().flatten().filter(|&edge| is_directed[edge]);
        let one_way: Vec<usize> = paired.chain(mem::take(&mut self.one_way)).collect();
        one_way.iter().for_each(|&edge| draft.edges[edge].oneway = true);
        if !one_way.is_empty() {
            let notice = format!(" kept {}", counted(one_way.len(), "one-way edge"));
            draft.notices.push(message!(flag::DIRECTIONS.set_to(Directions::Keep), notice));
        }
    }

    /// Pairs equal lengths first, and then the rest from the shortest up.
    fn add(&mut self, draft: &Draft, street: Street, is_distance: bool, options: &ReadOptions) {
        let length = |link: &Link| lengths(draft, link);
        let Some(any) = street.iter().flatten().next() else { return };
        let is_loop = draft.edges[any.edge].from == draft.edges[any.edge].to;
        // A loop is one-way only if something shows which way, or says that it is.
        let has_course = |link: &Link| {
            let is_marked = draft.origins[link.edge].direction.mark.is_one_way();
            link.ways.is_some()
                || (options.keeps_directions() && (is_marked || link.slack.is_some()))
        };
        // A plain loop has no other direction to be compared with.
        if is_loop && any.slack.is_none() && !street.iter().flatten().any(|link| has_course(link)) {
            return;
        }
        let sides = street.map(|side| self.without_repeats(draft, side));
        let in_order = |a: &Link, b: &Link| [a.edge.min(b.edge), a.edge.max(b.edge)];
        let (mut next, mut left) = ([0, 0], [Vec::new(), Vec::new()]);
        while let (Some(&a), Some(&b)) = (sides[0].get(next[0]), sides[1].get(next[1])) {
            match length(a).cmp(&length(b)) {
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
        let paired = left[0].len().min(left[1].len());
        let mut single: Vec<&Link> =
            left.iter().flat_map(|side| &side[paired..]).copied().collect();
        for (&a, &b) in left[0].iter().zip(&left[1]) {
            let is_noise = is_measured_twice(draft, [a, b]);
            match a.is_directed && b.is_directed {
                true if is_distance && (is_noise || a.ways.is_some()) => {
                    self.remeasured.push(in_order(a, b))
                }
                true => self.unequal.push(in_order(a, b)),
                false if is_noise || a.slack.and(b.slack).is_some() => {
                    self.remeasured.push(in_order(a, b))
                }
                // With no shapes to compare, they may be the two halves of a ring.
                false => single.extend([a, b]),
            }
        }
        let is_one_way = |link: &&&Link| link.is_directed && (!is_loop || has_course(link));
        self.one_way.extend(single.iter().filter(is_one_way).map(|link| link.edge));
    }

    /// The links of one direction by rising length. Of those that are the same, the earliest stays.
    fn without_repeats<'a>(&mut self, draft: &Draft, mut side: Vec<&'a Link>) -> Vec<&'a Link> {
        side.sort_by_key(|link| lengths(draft, link));
        side.dedup_by(|next, kept| {
            let is_repeat =
                next.is_directed == kept.is_directed && is_measured_twice(draft, [next, kept]);
            if is_repeat {
                if next.edge < kept.edge {
                    mem::swap(next, kept);
                }
                self.repeats.push([kept.edge, next.edge]);
            }
            is_repeat
        });
        side
    }
}

/// Whether two links of a street are known to be one line, with lengths that differ only as
/// measurements do.
fn is_measured_twice(draft: &Draft, links: [&Link; 2]) -> bool {
    let [(a, first), (b, second)] = links.map(|link| lengths(draft, link));
    links.iter().all(|link| link.slack.is_some() || link.ways.is_some())
        && first == second
        && (draft.is_measured || (a - b).abs() * Rational::from(PRECISION) <= *a)
}

/// The first link that takes `--directions`, and the message for it.
fn obstacle(draft: &Draft, pairing: &Pairing) -> Option<(usize, Message)> {
    let (edge, fault) = match (pairing.unequal.iter().min(), pairing.one_way.iter().min()) {
        (Some(&[first, second]), _) => {
            let back = draft.source.line_at(draft.origins[second].at);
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
    let [keep, min] = [Directions::Keep, Directions::Min].map(|rule| flag::DIRECTIONS.set_to(rule));
    Some((
        edge,
        message!(cause, keep, " keeps it so, and ", min, ", max or mean makes it undirected"),
    ))
}

fn notices(edges: &[Edge], pairing: &Pairing, rule: Option<Directions>) -> Vec<Message> {
    let Pairing { repeats, equal, remeasured, unequal, one_way } = pairing;
    let differing = || remeasured.iter().chain(unequal);
    let gap = |&[a, b]: &[usize; 2]| (&edges[a].length - &edges[b].length).abs();
    let pairs = equal.len() + differing().count();
    let mut notice =
        format!("joined {} of opposite links into one edge each", counted(pairs, "pair"));
    if let Some(widest) = differing().map(gap).max().as_ref().map(Rational::to_f64) {
        let widest = if widest < 0.01 { format!("{widest:.1e}") } else { format!("{widest:.3}") };
        let (count, rule) = (differing().count(), rule.unwrap_or(Directions::Min));
        notice += &format!(", taking the {rule} length for {count} that differ by up to {widest}");
    }
    if !one_way.is_empty() {
        notice += &format!(", and made {} two-way", counted(one_way.len(), "one-way link"));
    }
    let joined = match rule {
        Some(rule) => message!(flag::DIRECTIONS.set_to(rule), " ", notice),
        None => notice.into(),
    };
    let repeated = format!("left out {} that the file has twice", counted(repeats.len(), "edge"));
    let notices = [(pairs + one_way.len(), joined), (repeats.len(), repeated.into())];
    notices.into_iter().filter(|(count, _)| *count > 0).map(|(_, notice)| notice).collect()
}
