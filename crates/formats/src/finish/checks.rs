//! Faults of a draft that no option repairs.

use equiloc_solve::{Edge, InstanceError};

use crate::bytes::encoding::looks_garbled;
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::times::moment;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{counted, quoted};
use crate::options::{Directions, ReadOptions, flag};

/// Refuses what the network gives no meaning to.
pub(super) fn check_options(draft: &Draft, needs_map: bool, options: &ReadOptions) -> Result<()> {
    let cause = if draft.matrix.is_some() && needs_map {
        message!(
            "a matrix has no roads for points or lines to lie on; give weights by id as ",
            flag::VERTICES.taking("FILE")
        )
    } else if draft.matrix.is_some() && options.largest_component {
        message!(
            flag::LARGEST_COMPONENT,
            " does not apply to a matrix; ",
            flag::UNREACHABLE.taking("D"),
            " counts a pair with no way as so far apart"
        )
    } else if options.avoid_zones && draft.vertices.iter().all(|vertex| vertex.through) {
        message!(
            flag::AVOID_ZONES,
            " finds no zones; they are the first nodes of a TNTP file, or the GMNS nodes that each have a zone_id of their own"
        )
    } else {
        return Ok(());
    };
    Err(draft.source.error(cause))
}

/// An option that acts says so in a note, so one that no note names has found nothing to act on.
pub(super) fn note_idle_options(draft: &mut Draft, options: &ReadOptions) {
    let repairs = [
        (flag::MERGE_ZERO, options.merge_zero, "edge of length 0"),
        (flag::LARGEST_COMPONENT, options.largest_component, "part to drop"),
        (flag::JOIN, options.join.is_some(), "gap to close"),
        (flag::JOIN_CROSSINGS, options.join_crossings, "crossing to join"),
        (flag::CROSS_ZONES, options.cross_zones, "zone in the way"),
        (flag::DROP_FAR, options.drop_far, "point too far"),
        (flag::MISSING, options.missing.is_some(), "missing weight"),
        (flag::SUM_REPEATS, options.sum_repeats, "repeated row"),
        (flag::SYMMETRIC, options.symmetric, "missing pair whose reverse has a distance"),
    ];
    let directions = options.directions.map(|rule| match rule {
        Directions::Keep => {
            let is_idle = draft.edges.iter().all(|edge| !edge.oneway);
            (flag::DIRECTIONS.set_to(rule), is_idle, "one-way street, so every edge is two-way")
        }
        _ => (flag::DIRECTIONS.set_to(rule), true, "directed link"),
    });
    for (option, is_given, object) in repairs.into_iter().chain(directions) {
        if is_given && !draft.notices.iter().any(|note| note.names(&option)) {
            draft.notices.push(message!(option, format!(" found no {object}")));
        }
    }
}

pub(super) fn note_broken_shapes(draft: &mut Draft) {
    let broken = || draft.origins.iter().filter(|origin| origin.has_broken_shape);
    let Some(first) = broken().next() else { return };
    let in_parts = || draft.source.error_at(first.at, "the parts of its line do not meet");
    let fault = draft.first_broken_shape.clone().unwrap_or_else(in_parts);
    let notice = format!("found a broken shape on {}, as in ", counted(broken().count(), "edge"));
    draft.notices.push(message!(notice, fault.message()));
}

/// A guessed encoding matters only where it shows: a wrong id is refused, and a name draws a note.
pub(super) fn check_encoding<'a>(draft: &mut Draft, others: impl Iterator<Item = &'a Source<'a>>) {
    let mut doubts: Vec<_> = others.filter_map(Source::doubt_on_encoding).collect();
    let ids = || draft.vertices.iter().map(|vertex| &*vertex.id);
    if let Some(doubt) = draft.source.doubt_on_encoding() {
        match ids().find(|id| looks_garbled(id)) {
            Some(id) => draft
                .unsettled
                .push(doubt.within(format_args!("the id {} looks garbled", quoted(id)))),
            None => doubts.insert(0, doubt),
        }
    }
    let names =
        draft.vertices.iter().map(|it| &it.name).chain(draft.edges.iter().map(|it| &it.name));
    let mut texts = ids().chain(names.flatten().chain(&draft.scenarios).map(String::as_str));
    if !doubts.is_empty() && texts.any(|text| !text.is_ascii()) {
        draft.notices.extend(doubts.iter().map(|doubt| doubt.message()));
    }
}

/// Finds the faults that joining, merging or dropping parts could hide.
pub(super) fn check_signs(draft: &Draft) -> Result<()> {
    for (vertex, (part, &at)) in draft.vertices.iter().zip(&draft.vertex_at).enumerate() {
        let (found, times) = (part.weights.len(), draft.times.len());
        let id = || part.id.clone();
        let cause = match part.weights.iter().position(|weight| weight.sign().is_lt()) {
            _ if found != times && draft.scenarios.is_empty() => {
                InstanceError::WeightCount { vertex, id: id(), found, times }.to_string()
            }
            _ if found != times => {
                InstanceError::ListedWeightCount { vertex, id: id(), found, scenarios: times }
                    .to_string()
            }
            // An α, a β or a range that was made up to read on can make a weight negative.
            Some(k) if ![flag::MISSING, flag::INTERVAL].iter().any(|it| draft.has_asked(it)) => {
                let (weight, moment) =
                    (&part.weights[k], moment(&draft.times, &draft.scenarios, k));
                format!("vertex {} has the negative weight {weight} {moment}", quoted(&part.id))
            }
            _ => continue,
        };
        return Err(draft.source.error_at(at, cause));
    }
    let negative = |(edge, own): (usize, &Edge)| {
        Some((edge, own.open_lengths().find(|it| it.sign().is_lt())?.clone()))
    };
    let Some((edge, length)) = draft.edges.iter().enumerate().find_map(negative) else {
        return Ok(());
    };
    let (part, id) = (&draft.edges[edge], |vertex: usize| draft.vertices[vertex].id.clone());
    let (from, to) = (id(part.from), id(part.to));
    let error = InstanceError::LengthNotPositive { edge, from, to, length };
    Err(draft.source.error_at(draft.origins[edge].at, error.to_string()))
}
