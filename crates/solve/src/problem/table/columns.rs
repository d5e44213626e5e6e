//! The exact columns of a table, in scaled units. `None` stands for no way.

use std::sync::Arc;

use equiloc_exact::{Integer, Rational};
use rayon::prelude::*;

use super::pairs::Pairs;
use super::roads::Roads;
use crate::error::SolveError;
use crate::model::{Edge, Entry, Instance, Leg};
use crate::monitor::Monitor;
use crate::parallel;
use crate::problem::digraph::Nearest;
use crate::problem::scaling::{common_denominator, scaled};
use crate::problem::span::Span;
use crate::sorting::sort;

/// So many columns are looked at to judge all. Nothing but speed and wording depends on that.
const SAMPLES: usize = 8;

pub(crate) enum Source {
    Roads(Roads),
    Pairs(Pairs),
}

pub(crate) struct Table {
    pub(crate) source: Source,
    /// Scaled units in one unit of length.
    pub(crate) scale: Integer,
    pub(crate) layers: usize,
    pub(crate) legs: &'static [Leg],
    pub(crate) clients: Arc<[usize]>,
    /// How far apart a pair with no way counts.
    pub(crate) unreachable: Option<Integer>,
    /// The greatest distance that is covered, for a measure that asks.
    pub(crate) within: Option<Integer>,
    existing: Vec<usize>,
    /// For each layer, each client's distance to the nearest existing facility.
    pub(crate) caps: Vec<Vec<Option<Integer>>>,
    /// A distance that few others exceed, and that floats count as 1.
    pub(crate) unit: Integer,
}

impl Table {
    pub(crate) fn new(
        instance: &Instance,
        clients: Arc<[usize]>,
        within: Option<&Rational>,
    ) -> Self {
        let table = Self::exact_only(instance, clients, within);
        Self { unit: table.usual_bound(&instance.allowed_vertices()), ..table }
    }

    /// It spares the searches for a `unit` that suits floats.
    pub(crate) fn exact_only(
        instance: &Instance,
        clients: Arc<[usize]>,
        within: Option<&Rational>,
    ) -> Self {
        let layers = if instance.has_distances_by_scenario() { instance.times().len() } else { 1 };
        let lengths =
            instance.edges().iter().flat_map(Edge::open_lengths).chain(instance.unreachable());
        let of_matrix = instance.matrix().into_iter().flat_map(|matrix| matrix.denominators());
        let scale = common_denominator(lengths).lcm(&common_denominator(of_matrix));
        let source = match instance.shared_matrix() {
            Some(matrix) => {
                Source::Pairs(Pairs::new(matrix.clone(), instance.vertices().len(), &scale))
            }
            None => Source::Roads(Roads::new(instance, layers, &scale)),
        };
        let mut table = Self {
            source,
            layers,
            legs: instance.travel().legs(),
            clients,
            unreachable: instance.unreachable().map(|distance| scaled(distance, &scale)),
            within: within.map(|within| (within * Rational::from(&scale)).floor()),
            existing: instance.existing().to_vec(),
            caps: Vec::new(),
            unit: Integer::one(),
            scale,
        };
        table.caps = (0..layers).map(|layer| table.to_existing(layer, &table.clients)).collect();
        table
    }

    /// Well above the distances of all but one of some sites.
    fn usual_bound(&self, sites: &[usize]) -> Integer {
        let furthest = |(k, site): (usize, usize)| {
            self.paths(&[site], k % self.layers, &self.clients).into_iter().flatten().max()
        };
        let mut all = parallel::map(samples(sites).into_iter().enumerate(), furthest);
        sort(&mut all);
        let usual = all.swap_remove(all.len().saturating_sub(2));
        (usual.unwrap_or_default() << 3).max(Integer::one())
    }

    /// Between each target and the nearest site, of which a trip of two legs takes only one.
    pub(crate) fn paths(
        &self,
        sites: &[usize],
        layer: usize,
        targets: &[usize],
    ) -> Vec<Option<Integer>> {
        self.trips(self.legs.iter().copied(), sites, layer, targets)
    }

    fn trips(
        &self,
        legs: impl Iterator<Item = Leg>,
        sites: &[usize],
        layer: usize,
        targets: &[usize],
    ) -> Vec<Option<Integer>> {
        let of_leg = |leg: Leg| match &self.source {
            Source::Roads(roads) => roads.distances((layer, leg), sites, targets),
            Source::Pairs(pairs) => {
                let distance = |site, target| pairs.scaled(pairs.entry((layer, leg), site, target));
                let nearest =
                    |&target: &usize| sites.iter().filter_map(|&site| distance(site, target)).min();
                targets.iter().map(nearest).collect()
            }
        };
        let sum = |a: Vec<Option<Integer>>, b| {
            a.into_iter().zip(b).map(|(a, b): (_, Option<Integer>)| Some(a? + b?)).collect()
        };
        legs.map(of_leg).reduce(sum).expect("a trip has a leg")
    }

    /// How far a site counts as being from each of some distinct vertices.
    pub(crate) fn distances(
        &self,
        site: usize,
        layer: usize,
        targets: &[usize],
    ) -> Vec<Option<Integer>> {
        let paths = self.paths(&[site], layer, targets).into_iter();
        paths.map(|path| path.or_else(|| self.unreachable.clone())).collect()
    }

    /// The same for the nearest existing facility.
    pub(crate) fn to_existing(&self, layer: usize, targets: &[usize]) -> Vec<Option<Integer>> {
        if self.legs.len() == 1 && self.unreachable.is_none() {
            return self.paths(&self.existing, layer, targets);
        }
        let each = self.existing.par_iter().map(|&site| self.distances(site, layer, targets));
        each.reduce(|| vec![None; targets.len()], |a, b| nearer(a, &b))
    }

    /// For each of the `count` vertices, the first of the nearest of some sites.
    pub(crate) fn nearest(&self, sites: &[usize], layer: usize, count: usize) -> Vec<Nearest> {
        if let (Source::Roads(roads), &[leg], None) = (&self.source, self.legs, &self.unreachable) {
            let sources: Vec<usize> = sites.iter().map(|&site| roads.starts[site]).collect();
            return roads.graph(layer, leg).nearest(&sources).into_iter().take(count).collect();
        }
        let mut nearest = vec![None; count];
        self.bring_nearer(&mut nearest, sites, layer, &Vec::from_iter(0..count));
        nearest
    }

    /// For each of some new sites, the share of the demand that has a way to it and goes there.
    pub(crate) fn shares_served(&self, sites: &[usize], span: &Span) -> Vec<Rational> {
        let today = self.caps[span.layer].iter().map(|cap| Some((cap.clone()?, None)));
        let mut nearest: Vec<Nearest> = today.collect();
        self.bring_nearer(&mut nearest, sites, span.layer, &self.clients);
        let mut weights = vec![Integer::zero(); sites.len()];
        for (own, [weight, _]) in nearest.iter().zip(&span.weights) {
            if let Some((_, Some(index))) = own {
                weights[*index] += weight;
            }
        }
        weights.into_iter().map(|own| Rational::new(own, span.totals[0].clone())).collect()
    }

    /// A target goes to a site only if that is strictly nearer. With no way there, it goes to none.
    fn bring_nearer(
        &self,
        nearest: &mut [Nearest],
        sites: &[usize],
        layer: usize,
        targets: &[usize],
    ) {
        for (index, &site) in sites.iter().enumerate() {
            for (best, path) in nearest.iter_mut().zip(self.paths(&[site], layer, targets)) {
                let owner = path.as_ref().map(|_| index);
                let Some(distance) = path.or_else(|| self.unreachable.clone()) else { continue };
                if best.as_ref().is_none_or(|(least, _)| distance < *least) {
                    *best = Some((distance, owner));
                }
            }
        }
    }

    /// The shortest way between a vertex and each of some distinct others, in either direction and
    /// in any layer.
    pub(crate) fn shortest_legs(&self, vertex: usize, others: &[usize]) -> Vec<Option<Integer>> {
        let ways =
            (0..self.layers).flat_map(|layer| [(layer, Leg::ToSite), (layer, Leg::FromSite)]);
        let each = ways.map(|(layer, leg)| self.trips([leg].into_iter(), &[vertex], layer, others));
        each.fold(vec![None; others.len()], |least, next| nearer(least, &next))
    }

    /// What each client travels to its nearest facility, with the new one at this site.
    pub(crate) fn column(&self, site: usize, layer: usize) -> Vec<Option<Integer>> {
        nearer(self.distances(site, layer, &self.clients), &self.caps[layer])
    }

    /// The entries of one client, by its index, in the columns of some distinct sites.
    pub(crate) fn row(&self, client: usize, layer: usize, sites: &[usize]) -> Vec<Option<Integer>> {
        let back = |&leg: &Leg| if leg == Leg::ToSite { Leg::FromSite } else { Leg::ToSite };
        let trips = self.trips(self.legs.iter().map(back), &[self.clients[client]], layer, sites);
        let entry = |trip: Option<Integer>| {
            lesser(trip.or_else(|| self.unreachable.clone()), &self.caps[layer][client])
        };
        trips.into_iter().map(entry).collect()
    }

    /// The column of a site that is allowed. Only a measure of cover lets it leave a client with no
    /// way, who then counts as just too far.
    pub(crate) fn full_column(&self, site: usize, layer: usize) -> Vec<Integer> {
        let too_far =
            || self.within.clone().expect("the site reaches every client") + Integer::one();
        self.column(site, layer).into_iter().map(|own| own.unwrap_or_else(too_far)).collect()
    }

    /// The clients that a site leaves with no way, as vertices.
    pub(crate) fn unreached(&self, site: usize, layer: usize) -> Vec<usize> {
        let column = self.column(site, layer).into_iter().zip(self.clients.iter());
        column.filter(|(distance, _)| distance.is_none()).map(|(_, &client)| client).collect()
    }

    /// Those of the sites that leave no client without a way, in any layer.
    pub(crate) fn reaching(
        &self,
        mut sites: Vec<usize>,
        monitor: &dyn Monitor,
    ) -> Result<Vec<usize>, SolveError> {
        for layer in (0..self.layers).filter(|_| self.unreachable.is_none()) {
            let caps = self.clients.iter().zip(&self.caps[layer]);
            let clients: Vec<usize> =
                caps.filter(|(_, cap)| cap.is_none()).map(|(&client, _)| client).collect();
            for &leg in self.legs {
                match &self.source {
                    Source::Roads(roads) => {
                        roads.retain_reaching((layer, leg), &mut sites, clients.clone(), monitor)?
                    }
                    Source::Pairs(pairs) => sites.retain(|&site| {
                        let has_way = |&client: &usize| {
                            !matches!(pairs.entry((layer, leg), site, client), Entry::NoWay)
                        };
                        clients.iter().all(has_way)
                    }),
                }
            }
        }
        Ok(sites)
    }

    /// One of the sites that leaves few clients with no way.
    pub(crate) fn most_reaching(&self, sites: &[usize]) -> usize {
        let unreached = |&site: &usize| -> usize {
            (0..self.layers).map(|layer| self.unreached(site, layer).len()).sum()
        };
        samples(sites).into_iter().min_by_key(unreached).expect("some site is allowed")
    }
}

fn samples(sites: &[usize]) -> Vec<usize> {
    sites.iter().copied().step_by(sites.len().div_ceil(SAMPLES)).collect()
}

/// The lesser of each pair of distances.
pub(crate) fn nearer(
    first: Vec<Option<Integer>>,
    second: &[Option<Integer>],
) -> Vec<Option<Integer>> {
    first.into_iter().zip(second).map(|(a, b)| lesser(a, b)).collect()
}

fn lesser(first: Option<Integer>, second: &Option<Integer>) -> Option<Integer> {
    match (first, second) {
        (Some(a), Some(b)) if a <= *b => Some(a),
        (a, b) => b.clone().or(a),
    }
}
