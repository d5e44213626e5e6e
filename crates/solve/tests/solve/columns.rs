//! Questions with finite sites straight from their definition, with none of the solver's code.

use equiloc_exact::Rational;
use equiloc_solve::{Criterion, Edge, Instance, Measure, Objective, TravelDirection};

use crate::definition::mean_and_measure;

/// From each vertex to each, with `None` for no way.
pub(crate) type Paths = Vec<Vec<Option<Rational>>>;

pub(crate) fn least(a: Option<Rational>, b: Option<Rational>) -> Option<Rational> {
    a.into_iter().chain(b).min()
}

/// By Floyd and Warshall, through the vertices that may be crossed.
pub(crate) fn paths(instance: &Instance, scenario: usize) -> Paths {
    let count = instance.vertices().len();
    let mut paths = vec![vec![None; count]; count];
    if let Some(matrix) = instance.matrix() {
        for (row, &a) in matrix.origins().iter().enumerate() {
            for (column, &b) in matrix.destinations().iter().enumerate() {
                paths[a][b] = matrix.get(scenario, row, column);
            }
        }
        return paths;
    }
    (0..count).for_each(|vertex| paths[vertex][vertex] = Some(Rational::zero()));
    for Edge { from, to, length, lengths, oneway, .. } in instance.edges() {
        let length =
            if lengths.is_empty() { Some(length.clone()) } else { lengths[scenario].clone() };
        for (a, b) in [(*from, *to), (*to, *from)].into_iter().take(if *oneway { 1 } else { 2 }) {
            paths[a][b] = least(paths[a][b].take(), length.clone());
        }
    }
    for via in (0..count).filter(|&via| instance.vertices()[via].through) {
        for (a, b) in (0..count * count).map(|pair| (pair / count, pair % count)) {
            let around = paths[a][via].as_ref().zip(paths[via][b].as_ref()).map(|(x, y)| x + y);
            paths[a][b] = least(paths[a][b].take(), around);
        }
    }
    paths
}

/// A *plan* is the sites of one new facility or more.
pub(crate) struct Columns<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    /// For each given time.
    paths: Vec<Paths>,
}

impl<'a> Columns<'a> {
    pub(crate) fn new(instance: &'a Instance, objective: &'a Objective) -> Self {
        let paths = (0..instance.times().len()).map(|k| paths(instance, k)).collect();
        Self { instance, objective, paths }
    }

    /// From each vertex to its nearest facility.
    pub(crate) fn distances(&self, plan: &[usize], t: &Rational) -> Vec<Option<Rational>> {
        let paths = &self.paths[self.instance.times().binary_search(t).unwrap_or(0)];
        let trip = |client: usize, site: usize| {
            let (to, from) = (paths[client][site].clone(), paths[site][client].clone());
            let trip = match self.instance.travel() {
                TravelDirection::To => to,
                TravelDirection::From => from,
                _ => to.zip(from).map(|(to, from)| to + from),
            };
            trip.or(self.instance.unreachable().cloned())
        };
        let sites = || plan.iter().chain(self.instance.existing());
        (0..paths.len())
            .map(|client| sites().filter_map(|&site| trip(client, site)).min())
            .collect()
    }

    pub(crate) fn unreached(&self, plan: &[usize]) -> Vec<usize> {
        let all: Vec<_> = self.instance.times().iter().map(|t| self.distances(plan, t)).collect();
        let is_client = |v: usize| self.instance.vertices()[v].weights.iter().any(|w| !w.is_zero());
        (0..all[0].len())
            .filter(|&v| is_client(v) && all.iter().any(|own| own[v].is_none()))
            .collect()
    }

    pub(crate) fn allows(&self, plan: &[usize]) -> bool {
        *self.objective == Objective::of(self.objective.measure().clone())
            && matches!(self.objective.measure(), Measure::Uncovered(_))
            || self.unreached(plan).is_empty()
    }

    /// M and F. No way is farther than any distance.
    pub(crate) fn pair(&self, plan: &[usize], t: &Rational) -> [Rational; 2] {
        let far = || "1e40".parse().unwrap();
        let distances = self.distances(plan, t).into_iter().map(|own| own.unwrap_or_else(far));
        mean_and_measure(self.instance, self.objective.measure(), distances.collect(), t)
    }

    pub(crate) fn value(&self, plan: &[usize], t: &Rational) -> Rational {
        let ([mean, measure], (a, b)) = (self.pair(plan, t), self.objective.factors());
        a * mean + b * measure
    }

    /// Each allowed plan of so many sites, in order.
    pub(crate) fn plans(&self, facilities: usize) -> Vec<Vec<usize>> {
        let (sites, mut plans) = (self.instance.allowed_vertices(), vec![Vec::new()]);
        for _ in 0..facilities {
            let longer = |plan: Vec<usize>| {
                let last = plan.last().copied();
                let later = sites.iter().filter(move |&&site| Some(site) > last);
                later.map(move |&site| [&plan[..], &[site]].concat())
            };
            plans = plans.into_iter().flat_map(longer).collect();
        }
        plans.retain(|plan| self.allows(plan));
        plans
    }

    /// For each plan, its loss at each of the times. `None` if that divides by 0.
    pub(crate) fn losses(
        &self,
        plans: &[Vec<usize>],
        criterion: &Criterion,
        times: &[Rational],
    ) -> Option<Vec<Vec<Rational>>> {
        let times =
            if let Criterion::Static(t) = criterion { std::slice::from_ref(t) } else { times };
        let mut losses = vec![Vec::new(); plans.len()];
        for t in times {
            let values: Vec<_> = plans.iter().map(|plan| self.value(plan, t)).collect();
            let optimum = values.iter().min()?;
            for (losses, value) in losses.iter_mut().zip(&values) {
                losses.push(match criterion {
                    Criterion::Regret => value - optimum,
                    Criterion::RelativeRegret if optimum.is_zero() => return None,
                    Criterion::RelativeRegret => (value - optimum) / optimum,
                    _ => value.clone(),
                });
            }
        }
        Some(losses)
    }
}
