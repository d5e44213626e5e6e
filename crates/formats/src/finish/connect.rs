//! Tries which options would connect a map that is in pieces.

use crate::draft::Draft;
use crate::draft::groups::leaders;
use crate::geometry::gaps::{crossings, gaps, round_up, widest_slip};
use crate::geometry::index::SegmentIndex;
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};

/// Gaps are tried up to so many times the widest that looks like a slip.
const WIDEST: f64 = 4.0;
/// The mildest options are advised that gain this share of what the strongest would.
const ENOUGH: f64 = 0.99;

/// Options that join lines, and what they would achieve.
pub(super) struct Remedy {
    options: Message,
    /// The largest component's share of the length.
    pub(super) share: f64,
    pub(super) is_connected: bool,
}

impl Remedy {
    /// `None` if joining lines would gain nothing, or the network is not drawn.
    pub(super) fn find(draft: &Draft, options: &ReadOptions) -> Option<Self> {
        let index = draft.is_drawn.then(|| SegmentIndex::of_edges(draft))?.ok()?;
        let (mut widths, widest) = (vec![None], round_up(WIDEST * widest_slip(draft, &index)));
        let gaps = gaps(draft, &index, widest);
        widths.extend(gaps.iter().map(|gap| Some(round_up(gap.landing.distance))));
        widths.sort_by(|a, b| a.unwrap_or(-1.0).total_cmp(&b.unwrap_or(-1.0)));
        widths.dedup();
        // Gaps that the given option has closed stay closed only if it is given again.
        let given = options.join.as_ref().map_or(0.0, |widest| widest.to_f64());
        widths.retain(|width| width.is_none_or(|width| width > given));
        let crossings = crossings(draft, &index).unwrap_or_default();
        let attempt = |width: Option<f64>, joins_crossings: bool| {
            let gaps = gaps.iter().filter(|gap| Some(round_up(gap.landing.distance)) <= width);
            let crossings = crossings.iter().filter(|_| joins_crossings);
            let edges = gaps
                .map(|it| [it.edge, it.landing.line])
                .chain(crossings.map(|it| it.map(|at| at.line)));
            let (share, is_connected) = connected_share(draft, edges);
            let join = width.map(|width| flag::JOIN.set_to(width));
            let options = match (join, joins_crossings) {
                (Some(join), true) => message!(join, " with ", flag::JOIN_CROSSINGS),
                (Some(join), false) => join.into(),
                (None, _) => flag::JOIN_CROSSINGS.into(),
            };
            Self { options, share, is_connected }
        };
        let tried = widths.iter().flat_map(|&width| [(width, false), (width, true)]);
        let remedies: Vec<Self> = tried.map(|(width, it)| attempt(width, it)).collect();
        let (now, best) = (remedies.first()?.share, remedies.last()?);
        let (gain, can_connect) = (best.share - now, best.is_connected);
        let is_enough =
            |it: &Self| it.share - now >= ENOUGH * gain && it.is_connected == can_connect;
        remedies.into_iter().skip(1).find(is_enough).filter(|_| gain > 0.0)
    }

    /// A clause, such as `--join 2 would connect the whole`.
    pub(super) fn advice(&self) -> Message {
        let result = match self.is_connected {
            true => "the whole".to_owned(),
            false => format!("{} of the length", percent(self.share)),
        };
        message!(self.options.clone(), format!(" would connect {result}"))
    }
}

/// Rounded down, so that a part never reads as the whole.
pub(super) fn percent(share: f64) -> String {
    match (share * 1000.0).floor().min(999.0) {
        0.0 => "a thousandth or less".to_owned(),
        tenths => format!("{}%", tenths / 10.0),
    }
}

/// The longest component's share of the length, were these pairs of edges to meet; and whether it
/// would be the only one.
fn connected_share(draft: &Draft, meeting: impl Iterator<Item = [usize; 2]>) -> (f64, bool) {
    let own = draft.edges.iter().map(|edge| [edge.from, edge.to]);
    let more = meeting.map(|edges| edges.map(|edge| draft.edges[edge].from));
    let leaders = leaders(draft.vertices.len(), own.chain(more));
    let mut lengths = vec![0.0; leaders.len()];
    draft.edges.iter().for_each(|edge| lengths[leaders[edge.from]] += edge.length.to_f64());
    let total: f64 = draft.edges.iter().map(|edge| edge.length.to_f64()).sum();
    (lengths.into_iter().fold(0.0, f64::max) / total, leaders.iter().all(|&leader| leader == 0))
}
