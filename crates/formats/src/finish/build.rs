//! Makes the instance of a settled draft.

use equiloc_solve::{Attribute, Instance, InstanceError, Role, trip_beyond_unreachable};

use super::loaded::Loaded;
use super::size;
use crate::draft::{Draft, Listing};
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};

pub(crate) fn build(draft: Draft, options: &ReadOptions) -> Result<Loaded> {
    size::check_scaled(&draft)?;
    let Draft { source, mut vertices, edges, notices: mut messages, id_columns, .. } = draft;
    messages.extend(draft.matrix_hint);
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
    let (times, scenarios, travel) = (draft.times, draft.scenarios, draft.travel);
    let network = match (draft.matrix, scenarios.is_empty()) {
        (None, true) => Instance::new(times, vertices, edges).and_then(|it| it.with_travel(travel)),
        (None, false) => {
            Instance::listed(scenarios, vertices, edges).and_then(|it| it.with_travel(travel))
        }
        (Some(matrix), true) => Instance::from_matrix(times, vertices, matrix, travel),
        (Some(matrix), false) => Instance::listed_from_matrix(scenarios, vertices, matrix, travel),
    };
    let mut instance = network.and_then(|it| it.with_existing(draft.existing)).map_err(refusal)?;
    if let Some(candidates) = draft.candidates {
        instance = instance.with_candidates(candidates).map_err(refusal)?;
    }
    // An instance may have been given other sites since it got its points.
    let (mut points, allowed) = (draft.points, instance.candidates().map(|own| &own.vertices[..]));
    points.retain(|point| match point.role {
        Role::Existing => instance.existing().binary_search(&point.vertex).is_ok(),
        Role::Candidate => allowed.is_some_and(|own| own.binary_search(&point.vertex).is_ok()),
        _ => true,
    });
    instance = instance.with_points(points).map_err(refusal)?;
    if options.vertices_only {
        instance = instance.vertices_only();
    }
    if let Some(distance) = options.unreachable.clone().or(draft.unreachable) {
        instance = instance.with_unreachable(distance).map_err(refusal)?;
    }
    if let Some(unit) = draft.unit {
        instance = instance.with_unit(unit);
    }
    if let Some(crs) = draft.crs {
        instance = instance.with_crs(crs);
    }
    if let Some(trip) =
        options.unreachable.as_ref().and_then(|_| trip_beyond_unreachable(&instance))
    {
        let trip = Attribute::Number(trip);
        let note = format!(
            " is less than a real trip of {trip}, so a site may gain by having no way to a client"
        );
        messages.push(message!(flag::UNREACHABLE, note));
    }
    let notices = messages.iter().map(ToString::to_string).collect();
    Ok(Loaded { instance, notices, messages, id_columns })
}
