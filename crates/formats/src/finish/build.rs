//! Makes the instance of a settled draft.

use equiloc_solve::{Instance, InstanceError};

use super::loaded::Loaded;
use super::size;
use crate::draft::{Draft, Listing};
use crate::message::error::Result;
use crate::options::ReadOptions;

pub(crate) fn build(draft: Draft, options: &ReadOptions) -> Result<Loaded> {
    size::check_scaled(&draft)?;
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
