//! Which clients a site leaves with no way, and which sites leave none.

use std::collections::BTreeMap;

use equiloc_exact::Rational;

use crate::answer::Unreached;
use crate::error::SolveError;
use crate::model::{Instance, Objective};
use crate::monitor::Monitor;
use crate::problem::{Lot, Problem, Table, needs_ways};

/// A message names so many clients.
const NAMED: usize = 8;

/// The search for a long trip looks at as many sites as keep its steps near this number.
const MOST_STEPS: usize = 2_000_000;

/// How many allowed sites a single facility cannot take, as each leaves a client with no way.
/// Hidden and unstable.
pub fn sites_ruled_out(instance: &Instance, objective: &Objective) -> usize {
    let is_complete = instance.matrix().is_some_and(|matrix| matrix.entries_with_no_way() == 0);
    let may_lack_ways = instance.why_finite_sites().is_some() && !is_complete;
    let needs_ways = needs_ways(objective.measure(), &objective.factors().0);
    if !may_lack_ways || !needs_ways || instance.unreachable().is_some() {
        return 0;
    }
    let allowed = instance.allowed_vertices();
    let count = allowed.len();
    bare_table(instance).reaching(allowed, &()).map_or(0, |sites| count - sites.len())
}

/// A real trip that is longer than the distance that a pair with no way counts as, so that having no
/// way is the better lot. On a large instance it looks at a sample of the sites. Hidden and unstable.
pub fn trip_beyond_unreachable(instance: &Instance) -> Option<Rational> {
    let unreachable = instance.unreachable().filter(|_| instance.why_finite_sites().is_some())?;
    let table = bare_table(instance);
    let sites = [&instance.allowed_vertices(), instance.existing()].concat();
    let steps = sites.len() * table.layers * (table.clients.len() + instance.edges().len());
    let stride = steps.div_ceil(MOST_STEPS).max(1);
    let (mut longest, mut may_lack_ways) = (None, stride > 1);
    for &site in sites.iter().step_by(stride) {
        for layer in 0..table.layers {
            let trips = table.paths(&[site], layer, &table.clients);
            may_lack_ways |= trips.contains(&None);
            longest = longest.max(trips.into_iter().flatten().max());
        }
    }
    let longest = Rational::new(longest?, table.scale);
    (may_lack_ways && longest > *unreachable).then_some(longest)
}

fn bare_table(instance: &Instance) -> Table {
    let vertices = instance.vertices();
    let clients = (0..vertices.len()).filter(|&vertex| vertices[vertex].is_client());
    Table::exact_only(instance, clients.collect(), None)
}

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
