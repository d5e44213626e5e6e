//! Drops stray components, or says what else would connect the network.

use std::cmp::Reverse;

use equiloc_exact::Rational;
use equiloc_solve::{InstanceError, Role};

use super::connect::{Remedy, percent};
use super::strong::{Fate, largest_part};
use crate::draft::groups::leaders;
use crate::draft::{Draft, Listing};
use crate::message::wording::{counted, listed};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};

/// Keeping less than this share of a map is worth the search for a better way.
const NEARLY_ALL: f64 = 0.95;

/// The largest component has the most vertices; among equals, it has the earliest.
///
/// Without the option, it is kept all the same where the option is advised, so that reading can go
/// on to find what else is needed. Says whether the network is then connected.
pub(super) fn keep_largest(draft: &mut Draft, options: &ReadOptions) -> bool {
    if draft.has_finite_sites() {
        keep_strong_part(draft, options);
        return true;
    }
    let leaders =
        leaders(draft.vertices.len(), draft.edges.iter().map(|edge| [edge.from, edge.to]));
    if leaders.iter().all(|&leader| leader == 0) {
        return true;
    }
    let mut size_of = vec![0; leaders.len()];
    leaders.iter().for_each(|&leader| size_of[leader] += 1);
    let mut ranked: Vec<usize> = (0..leaders.len()).filter(|&v| leaders[v] == v).collect();
    ranked.sort_by_key(|&leader| Reverse(size_of[leader]));
    let keep: Vec<bool> = draft.edges.iter().map(|edge| leaders[edge.from] == ranked[0]).collect();
    let share = Share::of(draft, size_of[ranked[0]], &keep);
    let is_asked = draft.has_asked(&flag::LARGEST_COMPONENT) && !share.is_small();
    if !options.largest_component && !is_asked {
        let sizes = ranked.iter().map(|&leader| size_of[leader]).collect();
        let [inside, outside] = [0, 1].map(|rank| draft.vertices[ranked[rank]].id.clone());
        let error = InstanceError::Disconnected { sizes, inside, outside };
        let cause = message!(format!("{error}; "), advice(draft, &share, options));
        draft.unsettled.push(draft.source.error(cause));
        if share.is_small() {
            return false;
        }
    }
    let is_tied = size_of[ranked[1]] == size_of[ranked[0]];
    let loss = options.largest_component.then(|| note_on_loss(draft, &share, options)).flatten();
    let is_kept: Vec<bool> = leaders.iter().map(|&leader| leader == ranked[0]).collect();
    retain(
        draft,
        &is_kept,
        if is_tied { ", the first of equal components" } else { "" },
        loss,
        options,
    );
    true
}

/// With finite sites a network may be in pieces, and is left so unless the option is given.
fn keep_strong_part(draft: &mut Draft, options: &ReadOptions) {
    let is_asked = options.largest_component || draft.has_asked(&flag::LARGEST_COMPONENT);
    // An instance is taken at its word.
    if draft.matrix.is_some() || !is_asked && draft.listing == Listing::Instance {
        return;
    }
    let fates = largest_part(draft);
    let is_kept: Vec<bool> = fates.iter().map(|&fate| fate != Fate::Dropped).collect();
    let (kept, all) = (fates.iter().filter(|&&fate| fate == Fate::Kept).count(), fates.len());
    if is_asked {
        clear_access_roads(draft, &fates);
        if is_kept.contains(&false) {
            let which = if fates.contains(&Fate::Access) {
                " with those"
            } else {
                " that all reach each other"
            };
            retain(draft, &is_kept, which, None, options);
        }
    } else if kept < all {
        let when = if draft.length_names.len() > 1 { " in every scenario" } else { "" };
        let notice = format!("not every vertex reaches every other{when}; ");
        draft.notices.push(message!(
            notice,
            flag::LARGEST_COMPONENT,
            format!(" keeps the {kept} of {all} that do")
        ));
    }
}

/// A client on a road that only a zone uses could not reach, or be reached by, the rest.
fn clear_access_roads(draft: &mut Draft, fates: &[Fate]) {
    let access = || (0..fates.len()).filter(|&vertex| fates[vertex] == Fate::Access);
    if access().next().is_none() {
        return;
    }
    let (count, ids) = (
        counted(access().count(), "vertex"),
        listed(access().map(|vertex| &*draft.vertices[vertex].id)),
    );
    let note = format!(
        " kept {count} with no weight, on roads that only lead out of a zone or into one: {ids}"
    );
    draft.notices.push(message!(flag::LARGEST_COMPONENT, note));
    access().for_each(|vertex| draft.vertices[vertex].weights.fill(Rational::zero()));
    draft.points.retain(|point| point.role != Role::Demand || fates[point.vertex] != Fate::Access);
}

/// Drops the other vertices with their edges, and says so. `which` describes those that are kept.
fn retain(
    draft: &mut Draft,
    is_kept: &[bool],
    which: &str,
    loss: Option<Message>,
    options: &ReadOptions,
) {
    let (kept, dropped): (Vec<usize>, Vec<usize>) =
        (0..is_kept.len()).partition(|&vertex| is_kept[vertex]);
    let keep: Vec<bool> =
        draft.edges.iter().map(|edge| is_kept[edge.from] && is_kept[edge.to]).collect();
    let has_weight = |&&vertex: &&usize| draft.vertices[vertex].is_client();
    // Points of demand come later, and move to what is kept.
    let weighted = match options.demand {
        Some(_) => String::new(),
        None => format!(" ({} with weight)", dropped.iter().filter(has_weight).count()),
    };
    draft.notices.push(message!(
        flag::LARGEST_COMPONENT,
        format!(
            " kept {}{which}, and dropped {} and {}{weighted}: {}",
            counted(kept.len(), "vertex"),
            counted(keep.iter().filter(|&&keep| !keep).count(), "edge"),
            counted(dropped.len(), "vertex"),
            listed(dropped.iter().map(|&vertex| &*draft.vertices[vertex].id)),
        )
    ));
    draft.notices.extend(loss);
    note_lost_sites(draft, |vertex| !is_kept[vertex]);
    draft.retain_edges(&keep);
    draft.select_vertices(&kept, |vertex| vertex);
}

/// How much of the network the largest component is.
struct Share {
    value: f64,
    of: &'static str,
}

impl Share {
    /// By its vertices; or on a map by its length, if that is less.
    fn of(draft: &Draft, vertices: usize, keep: &[bool]) -> Self {
        let lengths = || draft.edges.iter().map(|edge| edge.length.to_f64());
        let kept: f64 = lengths().zip(keep).filter(|(_, keep)| **keep).map(|(it, _)| it).sum();
        let (by_length, by_vertices) =
            (kept / lengths().sum::<f64>(), vertices as f64 / draft.vertices.len() as f64);
        match draft.is_drawn && by_length < by_vertices {
            true => Self { value: by_length, of: "length" },
            false => Self { value: by_vertices, of: "vertices" },
        }
    }

    fn is_small(&self) -> bool {
        self.value < 0.5
    }

    fn describe(&self) -> String {
        let only = if self.is_small() { "only " } else { "" };
        format!("{only}{} of the {}", percent(self.value), self.of)
    }
}

/// Dropping components is advised only where most of the network would stay.
fn advice(draft: &Draft, share: &Share, options: &ReadOptions) -> Message {
    let largest = match share.is_small() {
        true => format!("the largest has {}", share.describe()).into(),
        false => message!(
            flag::LARGEST_COMPONENT,
            format!(" keeps the largest, with {}", share.describe())
        ),
    };
    let remedy = match Remedy::find(draft, options) {
        Some(remedy) if share.is_small() && !remedy.is_connected && remedy.share >= 0.5 => {
            message!(
                "; ",
                remedy.advice(),
                ", and ",
                flag::LARGEST_COMPONENT,
                " would then drop the rest"
            )
        }
        Some(remedy) => message!("; ", remedy.advice()),
        None if share.is_small() && draft.is_drawn => {
            message!("; lines may be missing, or ", flag::JOIN.taking("D"), " may close wide gaps")
        }
        None if share.is_small() => {
            ", so edges may be missing, or ids may be spelt in two ways".into()
        }
        None => Message::default(),
    };
    let ends = draft.unused_ends.clone().map(|notice| message!("; ", notice));
    message!(largest, remedy, ends.unwrap_or_default())
}

fn note_on_loss(draft: &Draft, share: &Share, options: &ReadOptions) -> Option<Message> {
    let remedy = (share.value < NEARLY_ALL).then(|| Remedy::find(draft, options))?;
    let notice = format!("the component that was kept has {}", share.describe());
    match remedy {
        Some(remedy) => Some(message!(notice, "; ", remedy.advice())),
        None => share.is_small().then(|| notice.into()),
    }
}

fn note_lost_sites(draft: &mut Draft, is_dropped: impl Fn(usize) -> bool) {
    let candidates = draft.candidates.clone().unwrap_or_default();
    let ends = candidates.edges.iter().map(|&edge| draft.edges[edge].from).collect();
    for (sites, what) in [
        (&draft.existing, "the existing facilities at"),
        (&candidates.vertices, "the candidates"),
        (&ends, "the candidate edges from"),
    ] {
        let mut lost = sites.iter().filter(|&&vertex| is_dropped(vertex)).peekable();
        if lost.peek().is_some() {
            let ids = listed(lost.map(|&vertex| &*draft.vertices[vertex].id));
            draft.notices.push(message!(flag::LARGEST_COMPONENT, format!(" dropped {what} {ids}")));
        }
    }
}
