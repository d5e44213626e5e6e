//! Which clients a site leaves with no way, and which sites leave none.

use std::collections::BTreeMap;

use crate::answer::Unreached;
use crate::error::SolveError;
use crate::model::Instance;
use crate::monitor::Monitor;
use crate::problem::{Lot, Problem, Table};

/// A message names so many clients.
const NAMED: usize = 8;

/// In some layers of a table, and in order of vertex.
pub(crate) fn unreached(
    table: &Table,
    site: usize,
    layers: impl IntoIterator<Item = usize>,
) -> Vec<Unreached> {
    let mut found = BTreeMap::<usize, Vec<usize>>::new();
    for layer in layers {
        for vertex in table.unreached(site, layer) {
            found.entry(vertex).or_default().extend((table.layers > 1).then_some(layer));
        }
    }
    found.into_iter().map(|(vertex, scenarios)| Unreached { vertex, scenarios }).collect()
}

/// Fails if a site has no value, as it leaves a client with no way in a scenario of the problem.
pub(crate) fn check_reaches(
    instance: &Instance,
    problem: &Problem,
    lot: Lot,
) -> Result<(), SolveError> {
    let (Some(table), Lot::Vertex(site), true) = (&problem.table, lot, problem.needs_ways()) else {
        return Ok(());
    };
    let mut layers: Vec<usize> = problem.spans.iter().map(|span| span.layer).collect();
    layers.dedup();
    match &unreached(table, site, layers)[..] {
        [] => Ok(()),
        all => Err(SolveError::Unreached {
            site: instance.vertices()[site].id.clone(),
            clients: named(instance, all),
        }),
    }
}

/// The allowed sites that leave no client without a way, in any scenario of the instance.
pub(crate) fn reaching_lots(
    instance: &Instance,
    table: &Table,
    monitor: &dyn Monitor,
) -> Result<Vec<Lot>, SolveError> {
    let allowed = instance.allowed_vertices();
    let sites = table.reaching(allowed.clone(), monitor)?;
    if sites.is_empty() {
        let site = table.most_reaching(&allowed);
        let clients = named(instance, &unreached(table, site, 0..table.layers));
        return Err(SolveError::NoSiteReachesAll {
            site: instance.vertices()[site].id.clone(),
            clients,
        });
    }
    Ok(sites.into_iter().map(Lot::Vertex).collect())
}

/// `"b" (in scenario "flood"), "c" and 12 more`.
pub(crate) fn named(instance: &Instance, all: &[Unreached]) -> String {
    let name = |own: &Unreached| {
        let scenario = own.scenarios.first().zip(instance.scenario_names());
        let when = scenario.map(|(&index, names)| format!(" (in scenario {:?})", names[index]));
        format!("{:?}{}", instance.vertices()[own.vertex].id, when.unwrap_or_default())
    };
    let names = all.iter().take(NAMED).map(name).collect::<Vec<_>>().join(", ");
    if all.len() > NAMED { format!("{names} and {} more", all.len() - NAMED) } else { names }
}
