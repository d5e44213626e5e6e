//! The order in which a draft is changed.

use equiloc_crs::CoordinateSystem;
use equiloc_solve::Candidates;

use super::checks::{
    check_encoding, check_options, check_signs, note_broken_shapes, note_idle_options,
};
use super::{components, directions, one_way, scenarios, units, zero_edges};
use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::geometry::index::SegmentIndex;
use crate::geometry::system::{self, Evidence};
use crate::geometry::{gaps, heights, join, shapes};
use crate::ids::aliases;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::counted;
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
    units::apply_own_speeds(draft, options)?;
    one_way::decide(draft, options)?;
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
    units::convert(draft, options)?;
    scenarios::match_lengths(draft)?;
    rule_out_empty_centroids(draft);
    check_encoding(draft, vertices.into_iter().chain(files.sources()));
    note_idle_options(draft, options);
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

fn infer_system(draft: &mut Draft, points: &[&Evidence]) {
    if draft.crs.is_none() {
        let own = if draft.suggests_degrees { Evidence::Degrees } else { Evidence::None };
        draft.set_system(system::infer(&[&[&own], points].concat(), draft.places()));
    }
}
