//! Turns a draft into an instance: makes the changes that options allow, and asks for the rest.

mod components;
mod directions;
mod loaded;
mod size;

use equiloc_solve::{Instance, InstanceError};

pub use self::loaded::Loaded;
use crate::bytes::encoding::looks_garbled;
use crate::draft::times::moment;
use crate::draft::{Draft, Listing};
use crate::geometry::{crs_name, shapes};
use crate::message::error::{ReadError, Result};
use crate::message::wording::quoted;
use crate::options::ReadOptions;
use crate::sites::Sites;

pub(crate) fn finish(mut draft: Draft, options: &ReadOptions) -> Result<Loaded> {
    check_signs(&draft)?;
    check_encoding(&mut draft);
    if let Some(crs) = &options.crs {
        draft.crs = crs_name(crs);
    }
    if draft.has_whole_lines {
        shapes::fit(&mut draft);
    }
    directions::join(&mut draft, options)?;
    // Ids are matched while merged and dropped vertices still have theirs.
    let sites = Sites::read(&mut draft, options)?;
    components::merge_zero_edges(&mut draft, options)?;
    components::keep_largest(&mut draft, options);
    if let Some(error) = draft.unsettled.drain(..).reduce(ReadError::and) {
        return Err(error);
    }
    sites.place(&mut draft, options)?;
    size::check_scaled(&draft)?;

    build(draft, options)
}

fn build(draft: Draft, options: &ReadOptions) -> Result<Loaded> {
    let Draft { source, mut vertices, edges, notices: messages, id_columns, .. } = draft;
    if draft.listing != Listing::Instance {
        vertices.iter_mut().for_each(|vertex| drop(vertex.name.take_if(|name| *name == vertex.id)));
    }
    let refusal = |error: InstanceError| match (&error, draft.times_at) {
        (
            InstanceError::TimesOutOfOrder { .. }
            | InstanceError::RepeatedScenario { .. }
            | InstanceError::UnnamedScenario { .. },
            Some(at),
        ) => source.error_at(at, error.to_string()),
        _ => source.error(error.to_string()),
    };
    let network = if draft.scenarios.is_empty() {
        Instance::new(draft.times, vertices, edges)
    } else {
        Instance::listed(draft.scenarios, vertices, edges)
    };
    let mut instance = network.and_then(|it| it.with_existing(draft.existing)).map_err(refusal)?;
    if let Some(candidates) = draft.candidates {
        instance = instance.with_candidates(candidates).map_err(refusal)?;
    }
    if options.vertices_only {
        instance = instance.vertices_only();
    }
    if let Some(crs) = draft.crs {
        instance = instance.with_crs(crs);
    }
    let notices = messages.iter().map(ToString::to_string).collect();
    Ok(Loaded { instance, notices, messages, id_columns })
}

/// A guessed encoding matters only where it shows in an id.
fn check_encoding(draft: &mut Draft) {
    let Some(doubt) = draft.source.doubt_on_encoding() else { return };
    let ids = || draft.vertices.iter().map(|vertex| &*vertex.id);
    if let Some(id) = ids().find(|id| looks_garbled(id)) {
        draft.unsettled.push(doubt.within(format_args!("the id {} looks garbled", quoted(id))));
    } else if ids().any(|id| !id.is_ascii()) {
        draft.notices.push(doubt.message());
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
            Some(k) => {
                let (weight, moment) =
                    (&part.weights[k], moment(&draft.times, &draft.scenarios, k));
                format!("vertex {} has the negative weight {weight} {moment}", quoted(&part.id))
            }
            None => continue,
        };
        return Err(draft.source.error_at(at, cause));
    }
    let Some(edge) = draft.edges.iter().position(|edge| edge.length.sign().is_lt()) else {
        return Ok(());
    };
    let (part, id) = (&draft.edges[edge], |vertex: usize| draft.vertices[vertex].id.clone());
    let (from, to, length) = (id(part.from), id(part.to), part.length.clone());
    let error = InstanceError::LengthNotPositive { edge, from, to, length };
    Err(draft.source.error_at(draft.edge_at[edge], error.to_string()))
}
