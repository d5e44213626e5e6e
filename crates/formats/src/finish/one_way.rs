//! Decides, once for each edge, whether it is a directed link and which way it runs.
//!
//! | evidence, in this order | what it gives |
//! |---|---|
//! | the edge's own mark and its reverse cost | the ways that neither of them closes |
//! | its twin, where the mark is blank | one way if the opposite row is there too, and else both |
//! | the format | one way in a directed graph or a table, and both in another graph or on a map |
//!
//! A mark speaks of the street. Where each direction has a record of its own, as in a directed graph
//! or its edges from OSMnx, it says nothing of the record and is left out.

use std::collections::HashSet;
use std::mem;

use crate::draft::{Direction, Draft, Link, Listing, Mark, Origin};
use crate::geometry::streets::for_each_street;
use crate::message::error::{ReadError, Result};
use crate::message::wording::counted;
use crate::message::{Mention, message};
use crate::options::{Directions, ReadOptions, flag};
use crate::values::id_index::plain;

/// Whether an edge is open from its first end to its second, and back.
type Ways = [bool; 2];

const BOTH: Ways = [true, true];
const ALONG: Ways = [true, false];
const AGAINST: Ways = [false, true];
const CLOSED: Ways = [false, false];

fn keep() -> Mention {
    flag::DIRECTIONS.set_to(Directions::Keep)
}

/// Afterwards each directed link runs its own way, and a way back of another length is a link too.
pub(super) fn decide(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    if draft.listing == Listing::Instance {
        return Ok(());
    }
    read_letter_n(draft, options)?;
    drop_closed(draft, options);
    if options.directions.is_none() {
        note_directions_passed_over(draft);
        note_opposite_edges(draft);
        return Ok(());
    }
    let mut judge = Judge::new(draft, options);
    let ways =
        draft.links.iter().map(|link| judge.ways(draft, link)).collect::<Result<Vec<_>>>()?;
    judge.report(draft);
    for (index, ways) in ways.into_iter().enumerate() {
        direct(draft, index, ways)?;
    }
    if !options.keeps_directions() {
        note_directions_passed_over(draft);
    }
    Ok(())
}

/// What the whole file shows, and the edges whose evidence was at odds.
struct Judge {
    keeps_directions: bool,
    /// Whether an edge with no evidence of its own is a link.
    are_links_by_default: bool,
    lists_each_direction: bool,
    has_twin: Vec<bool>,
    doubts: Vec<(Doubt, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Doubt {
    NoWayBack,
    LoneTwoWay,
    CostAgainstMark,
    LineAgainstEnds,
}

impl Judge {
    /// Also gives a link to each edge that may become a directed one, or be the twin of one.
    fn new(draft: &mut Draft, options: &ReadOptions) -> Self {
        let is_undirected = !draft.links.iter().any(|link| link.is_directed);
        let are_links_by_default = draft.listing == Listing::Ends
            || (is_undirected && OppositeEdges::among_plain(draft).are_all());
        let mut has_link = vec![false; draft.edges.len()];
        draft.links.iter().for_each(|link| has_link[link.edge] = true);
        for (edge, origin) in draft.origins.iter().enumerate().filter(|(edge, _)| !has_link[*edge])
        {
            let (mark, has_costs) = (&origin.direction.mark, origin.direction.open.is_some());
            let may_be_link = are_links_by_default && *mark != Mark::Undirected;
            if may_be_link
                || has_costs
                || !matches!(mark, Mark::None | Mark::Blank | Mark::TwoWay | Mark::Undirected)
            {
                draft.links.push(Link { edge, ..Link::default() });
            }
        }
        draft.links.sort_by_key(|link| link.edge);
        let keeps_directions = options.keeps_directions();
        let has_twin = if keeps_directions { twins(draft) } else { vec![false; draft.edges.len()] };
        let two_way = || (0..has_twin.len()).filter(|&edge| *mark(draft, edge) == Mark::TwoWay);
        let twinned = two_way().filter(|&edge| has_twin[edge]).count();
        let lists_each_direction = twinned > 0 && 2 * twinned >= two_way().count();
        Self {
            keeps_directions,
            are_links_by_default,
            lists_each_direction,
            has_twin,
            doubts: Vec::new(),
        }
    }

    fn ways(&mut self, draft: &Draft, link: &Link) -> Result<Ways> {
        let direction = &draft.origins[link.edge].direction;
        let is_link =
            link.is_directed || (self.are_links_by_default && direction.mark != Mark::Undirected);
        let by_format = if is_link { ALONG } else { BOTH };
        if !self.keeps_directions {
            return Ok(if direction.open == Some(BOTH) { BOTH } else { by_format });
        }
        if direction.open.is_some_and(|open| open != BOTH || direction.back.is_some())
            && !has_course(draft, link)
        {
            return Err(lacks_course(draft, link));
        }
        Ok(match (self.marked_ways(draft, link)?, direction.open) {
            (Some(marked), Some(open)) => {
                let ways = [marked[0] && open[0], marked[1] && open[1]];
                self.doubt_if(ways != open, Doubt::CostAgainstMark, link);
                // The mark may be for a line that runs the other way, and must not close the road.
                if ways == CLOSED { open } else { ways }
            }
            (Some(ways), None) | (None, Some(ways)) => ways,
            (None, None)
                if direction.mark == Mark::Blank
                    && !link.is_directed
                    && !self.has_twin[link.edge] =>
            {
                BOTH
            }
            (None, None) => by_format,
        })
    }

    fn marked_ways(&mut self, draft: &Draft, link: &Link) -> Result<Option<Ways>> {
        let origin = &draft.origins[link.edge];
        let mark = &origin.direction.mark;
        let is_alone =
            *mark == Mark::TwoWay && !self.has_twin[link.edge] && origin.direction.open.is_none();
        let is_one_direction =
            link.is_directed || (self.lists_each_direction && draft.is_from_osmnx);
        if is_one_direction && !(draft.was_undirected && draft.listing == Listing::Nodes) {
            self.doubt_if(is_alone, Doubt::NoWayBack, link);
            return Ok((origin.direction.open.is_none()).then_some(ALONG));
        }
        self.doubt_if(is_alone && self.lists_each_direction, Doubt::LoneTwoWay, link);
        Ok(match mark {
            Mark::None | Mark::Blank | Mark::Vague(_) => None,
            Mark::TwoWay | Mark::Undirected | Mark::NoOrClosed => Some(BOTH),
            Mark::Unclear(cause) => {
                return Err(draft.source.error_at(origin.at, (**cause).clone()));
            }
            Mark::Along | Mark::FromTo => {
                Some(if self.is_turned(draft, link)? { AGAINST } else { ALONG })
            }
            Mark::Against | Mark::ToFrom => {
                Some(if self.is_turned(draft, link)? { ALONG } else { AGAINST })
            }
        })
    }

    /// Whether the street that a mark speaks of runs from the second end of its edge to the first.
    fn is_turned(&mut self, draft: &Draft, link: &Link) -> Result<bool> {
        let edge = &draft.edges[link.edge];
        let ends = [edge.from, edge.to].map(|end| plain(&draft.vertices[end].id));
        let course = draft.origins[link.edge].direction.course.as_deref();
        let course = course
            .filter(|_| !draft.is_joined_by_coordinates)
            .map(|ids| ids.each_ref().map(|id| plain(id)));
        let is_turned = match course {
            Some(course) if course == ends => false,
            Some([from, to]) if [&to, &from] == ends.each_ref() => return Ok(true),
            // The tags of OpenStreetMap go by the line.
            _ if link.ways.is_some() && link.slack.is_some() => return Ok(link.is_drawn_backwards),
            _ if has_course(draft, link) => false,
            _ => return Err(lacks_course(draft, link)),
        };
        self.doubt_if(link.is_drawn_backwards, Doubt::LineAgainstEnds, link);
        Ok(is_turned)
    }

    fn doubt_if(&mut self, holds: bool, doubt: Doubt, link: &Link) {
        self.doubts.extend(holds.then_some((doubt, link.edge)));
    }

    fn report(&self, draft: &mut Draft) {
        for (doubt, verb, rest) in [
            (
                Doubt::NoWayBack,
                "took",
                "as one-way though marked two-way, since each direction has its own record and the way back has none",
            ),
            (
                Doubt::LoneTwoWay,
                "took",
                "as two-way by the mark, though most such streets are there in both directions and these are not",
            ),
            (
                Doubt::CostAgainstMark,
                "found",
                "whose mark closes a way that the costs leave open, and kept to the mark wherever a way remains",
            ),
            (
                Doubt::LineAgainstEnds,
                "directed",
                "by the order of the ends, though the line is drawn the other way",
            ),
        ] {
            let mut edges =
                self.doubts.iter().filter(|(own, _)| *own == doubt).map(|(_, edge)| *edge);
            let Some(first) = edges.next() else { continue };
            let (count, example) = (counted(1 + edges.count(), "edge"), draft.ends(first));
            draft.notices.push(format!("{verb} {count} {rest}; the first is {example}").into());
        }
    }
}

fn mark<'d>(draft: &'d Draft, edge: usize) -> &'d Mark {
    &draft.origins[edge].direction.mark
}

/// An undirected graph may give the ends of an edge in either order.
fn has_course(draft: &Draft, link: &Link) -> bool {
    link.is_directed || draft.listing == Listing::Ends || draft.is_joined_by_coordinates
}

fn lacks_course(draft: &Draft, link: &Link) -> ReadError {
    let cause = "the edge is one-way, but an undirected graph does not say which way; ";
    let cause = message!(cause, keep(), " needs the directed graph");
    draft.source.error_at(draft.origins[link.edge].at, cause)
}

/// For each edge that is two-way or blank, whether its street is also there the other way round,
/// with the same mark.
fn twins(draft: &Draft) -> Vec<bool> {
    let mut has_twin = vec![false; draft.edges.len()];
    for wanted in [Mark::TwoWay, Mark::Blank] {
        let links = draft.links.iter().filter(|link| *mark(draft, link.edge) == wanted);
        for_each_street(draft, links, |street| {
            let is_twinned = street.iter().all(|side| !side.is_empty());
            street.iter().flatten().for_each(|link| has_twin[link.edge] = is_twinned);
        });
    }
    has_twin
}

/// Makes the link with this index run as was decided.
fn direct(draft: &mut Draft, index: usize, ways: Ways) -> Result<()> {
    let edge = draft.links[index].edge;
    let back = draft.origins[edge].direction.back.take().filter(|_| ways[1]);
    draft.links[index].is_directed = ways != BOTH || back.is_some();
    let turned = match back {
        Some(length) if ways == BOTH => {
            draft.links.push(Link { edge: draft.edges.len(), ..draft.links[index].clone() });
            draft.push_edge(
                length.given_to(draft.edges[edge].clone()),
                draft.origins[edge].clone(),
            )?;
            draft.edges.len() - 1
        }
        Some(length) => {
            draft.edges[edge] = length.given_to(draft.edges[edge].clone());
            edge
        }
        None if ways == AGAINST => edge,
        None => return Ok(()),
    };
    let edge = &mut draft.edges[turned];
    mem::swap(&mut edge.from, &mut edge.to);
    edge.shape.reverse();
    draft.origins[turned].heights.reverse();
    Ok(())
}

/// Drops the roads that are closed both ways: always if that leaves them no length, and otherwise
/// if directions are kept.
fn drop_closed(draft: &mut Draft, options: &ReadOptions) {
    let is_kept = |origin: &Origin| {
        let is_closed = origin.direction.open == Some(CLOSED);
        !is_closed || !(origin.direction.lacks_length || options.keeps_directions())
    };
    let is_kept: Vec<bool> = draft.origins.iter().map(is_kept).collect();
    let Some(first) = is_kept.iter().position(|is_kept| !is_kept) else { return };
    let kept: Vec<usize> = (0..is_kept.len()).filter(|&edge| is_kept[edge]).collect();
    let (count, example) = (counted(is_kept.len() - kept.len(), "edge"), draft.ends(first));
    draft.notices.push(
        format!("left out {count} that the costs close both ways; the first is {example}").into(),
    );
    draft
        .links
        .retain_mut(|link| kept.binary_search(&link.edge).map(|edge| link.edge = edge).is_ok());
    draft.retain_edges(&is_kept);
}

/// Directed links get a note of their own, when they are joined.
fn note_directions_passed_over(draft: &mut Draft) {
    if draft.links.iter().any(|link| link.is_directed)
        && draft.origins.iter().all(|origin| origin.direction.back.is_none())
    {
        return;
    }
    let streets = |is_counted: fn(&Direction) -> bool| {
        let found = draft.origins.iter().filter(|origin| is_counted(&origin.direction));
        found.map(|origin| origin.at).collect::<HashSet<_>>().len()
    };
    let one_way = streets(|own| own.mark.is_one_way() || own.open.is_some_and(|open| open != BOTH));
    let uneven = streets(|own| own.back.is_some());
    let parts = [
        (one_way > 0).then(|| format!("read {} as two-way", counted(one_way, "one-way street"))),
        (uneven > 0)
            .then(|| format!("passed over the reverse cost of {}", counted(uneven, "street"))),
    ];
    let note = parts.into_iter().flatten().collect::<Vec<_>>().join(", and ");
    if !note.is_empty() {
        draft.notices.push(message!(note, "; ", keep(), " keeps the directions"));
    }
}

/// The undirected edges that have no shape, no `osmid` and no word of being undirected.
struct OppositeEdges {
    /// Those that are there the other way round as well, with each pair counted once.
    pairs: usize,
    all: usize,
}

impl OppositeEdges {
    fn among_plain(draft: &Draft) -> Self {
        let mut is_plain: Vec<bool> =
            (0..draft.edges.len()).map(|edge| *mark(draft, edge) != Mark::Undirected).collect();
        draft.links.iter().for_each(|link| is_plain[link.edge] = false);
        let plain = || draft.edges.iter().zip(&is_plain).filter(|(_, is_plain)| **is_plain);
        let ends = || plain().map(|(edge, _)| (edge.from, edge.to));
        let falling: foldhash::HashSet<_> = ends().filter(|(from, to)| from > to).collect();
        Self {
            pairs: ends().filter(|&(from, to)| from < to && falling.contains(&(to, from))).count(),
            all: ends().filter(|(from, to)| from != to).count(),
        }
    }

    /// A graph that has every edge both ways hardly means anything but directions.
    fn are_all(&self) -> bool {
        self.pairs > 0 && 2 * self.pairs == self.all
    }
}

/// Undirected edges with no shape may be meant as directions, as a table cannot say so.
fn note_opposite_edges(draft: &mut Draft) {
    if draft.links.iter().any(|link| link.is_directed) {
        return;
    }
    let opposite = OppositeEdges::among_plain(draft);
    let edges = match opposite.are_all() {
        true if draft.links.is_empty() => "every edge".to_owned(),
        false if opposite.pairs == 0 || draft.listing == Listing::Nodes => return,
        _ => counted(opposite.pairs, "edge").to_string(),
    };
    draft.notices.push(message!(
        format!("found {edges} in both directions, and kept them as parallel edges, "),
        "so an optimum on one may be given twice; ",
        flag::DIRECTIONS.set_to(Directions::Min),
        " would join them"
    ));
}

/// Takes `oneway=N` for a two-way street, unless the file's other values put that in doubt.
fn read_letter_n(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    let edges = || 0..draft.edges.len();
    let has_codes = edges().any(|edge| matches!(mark(draft, edge), Mark::FromTo | Mark::ToFrom));
    let is_directed = draft.links.iter().any(|link| link.is_directed);
    let first = edges().find(|&edge| *mark(draft, edge) == Mark::NoOrClosed);
    if let Some(edge) = first.filter(|_| has_codes && !is_directed) {
        let cause = "beside FT or TF, a oneway of N may mean a closed road; \
                     remove such roads if they are closed, or write B if they are two-way";
        let doubt = draft.source.error_at(draft.origins[edge].at, cause);
        if options.keeps_directions() {
            return Err(doubt);
        }
        draft.notices.push(message!("took N for two-way in ", doubt.message()));
    }
    for origin in
        draft.origins.iter_mut().filter(|origin| origin.direction.mark == Mark::NoOrClosed)
    {
        origin.direction.mark = Mark::TwoWay;
    }
    Ok(())
}
