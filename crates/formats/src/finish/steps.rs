//! The order in which a draft is changed.

use equiloc_crs::CoordinateSystem;
use equiloc_solve::{Candidates, Edge, InstanceError};

use super::{components, directions, one_way, scenarios, zero_edges};
use crate::bytes::encoding::looks_garbled;
use crate::bytes::source::Source;
use crate::draft::times::moment;
use crate::draft::{Draft, Listing};
use crate::geometry::index::SegmentIndex;
use crate::geometry::system::{self, Evidence};
use crate::geometry::{gaps, heights, join, shapes};
use crate::ids::aliases;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{counted, quoted};
use crate::options::{ReadOptions, flag};
use crate::sites::{SiteFiles, Sites};

/// Makes the changes that the options allow, and leaves the rest in the draft's `unsettled`.
/// `vertices` is the vertex table.
pub(crate) fn settle(
    draft: &mut Draft,
    vertices: Option<&Source>,
    files: &SiteFiles,
    options: &ReadOptions,
) -> Result<()> {
    check_signs(draft)?;
    if let Some(crs) = &options.crs {
        draft.set_system(CoordinateSystem::named(crs));
    }
    // A shape is measured, to find a site on it, even if nothing is moved to it.
    if draft.is_drawn {
        infer_system(draft, &[]);
    }
    shapes::fit(draft);
    note_broken_shapes(draft);
    one_way::follow_tags(draft, options)?;
    directions::join(draft, options);
    if draft.is_joined_by_coordinates {
        draft.notices.extend(heights::at_vertices(draft));
    }
    // Ids are matched while merged and dropped vertices still have theirs.
    let sites = Sites::read(draft, files, options)?;
    draft.notices.extend(aliases::note_on_clash(draft));
    let needs_map = sites.are_on_map() || options.join.is_some() || options.join_crossings;
    check_options(draft, needs_map, options)?;
    if needs_map {
        infer_system(draft, &sites.evidence());
    }
    // An instance that was stored opens whatever its system.
    let objection = draft.system().filter(|_| needs_map || draft.listing != Listing::Instance);
    let objection = objection.and_then(|system| system::objection(&system, draft.places()));
    draft.unsettled.extend(objection.map(|cause| draft.source.error(cause)));

    zero_edges::merge(draft, options)?;
    join::join(draft, options)?;
    let is_connected = components::keep_largest(draft, options);
    let may_have_slips = draft.is_joined_by_coordinates && options.join.is_none();
    // Distances to a network that is in pieces, or in no known system, would only mislead.
    let is_known = !draft.has_asked(&flag::CRS);
    if is_connected && is_known {
        let index = (sites.are_on_map() || may_have_slips)
            .then(|| SegmentIndex::of_edges(draft))
            .transpose()?;
        draft
            .notices
            .extend(index.iter().filter(|_| may_have_slips).find_map(|it| gaps::slips(draft, it)));
        sites.place(draft, index, options)?;
    }
    scenarios::match_lengths(draft)?;
    rule_out_empty_centroids(draft);
    check_encoding(draft, vertices.into_iter().chain(files.sources()));
    Ok(())
}

/// A centroid stands for its zone's demand. With none, a facility there would only make its
/// connectors the short cut that paths may not take.
fn rule_out_empty_centroids(draft: &mut Draft) {
    if !draft.has_marked_centroids || draft.candidates.is_some() {
        return;
    }
    let is_site = |&v: &usize| draft.vertices[v].through || draft.vertices[v].is_client();
    let (sites, empty): (Vec<_>, Vec<_>) = (0..draft.vertices.len()).partition(is_site);
    if !empty.is_empty() && !sites.is_empty() {
        let centroids = counted(empty.len(), "centroid");
        let notice = format!("allowed no facility at the {centroids} with no demand; ");
        draft.notices.push(message!(notice, flag::CANDIDATES.taking("FILE"), " may name any site"));
        draft.candidates = Some(Candidates::new(sites, Vec::new()));
    }
}

/// Refuses what the network gives no meaning to.
fn check_options(draft: &Draft, needs_map: bool, options: &ReadOptions) -> Result<()> {
    let cause = if draft.matrix.is_some() && needs_map {
        message!(
            "a matrix has no roads for points or lines to lie on; name sites by their ids, and give weights as ",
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

fn infer_system(draft: &mut Draft, points: &[&Evidence]) {
    if draft.crs.is_none() {
        let own = if draft.suggests_degrees { Evidence::Degrees } else { Evidence::None };
        draft.set_system(system::infer(&[&[&own], points].concat(), draft.places()));
    }
}

fn note_broken_shapes(draft: &mut Draft) {
    let broken = || draft.origins.iter().filter(|origin| origin.has_broken_shape);
    let Some(first) = broken().next() else { return };
    let in_parts = || draft.source.error_at(first.at, "the parts of its line do not meet");
    let fault = draft.first_broken_shape.clone().unwrap_or_else(in_parts);
    let notice = format!("found a broken shape on {}, as in ", counted(broken().count(), "edge"));
    draft.notices.push(message!(notice, fault.message()));
}

/// A guessed encoding matters only where it shows: a wrong id is refused, and a name draws a note.
fn check_encoding<'a>(draft: &mut Draft, others: impl Iterator<Item = &'a Source<'a>>) {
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
fn check_signs(draft: &Draft) -> Result<()> {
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
