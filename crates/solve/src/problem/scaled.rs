//! The network, the clients, the allowed sites, the scenarios and the objective of one question.

use std::sync::Arc;

use equiloc_exact::{Integer, Rational};

use super::form::Form;
use super::lot::{Lot, View};
use super::network::Network;
use super::scaling::over_common_denominator;
use super::span::Span;
use super::table::Table;
use crate::model::{Instance, Measure, Objective, why_finite_sites};

/// A clone shares all that is large.
#[derive(Clone)]
pub(crate) struct Problem {
    /// It has no edges if there is a table.
    pub(crate) network: Arc<Network>,
    /// The distances, if the sites are finite. Its columns allow for existing facilities.
    pub(crate) table: Option<Arc<Table>>,
    /// How often a trip goes the distance: 2 for a round trip in a metric, and otherwise 1.
    pub(crate) legs: usize,
    /// The vertices that have weight in some scenario of the instance. No other distance matters.
    pub(crate) clients: Arc<[usize]>,
    /// In a metric, each client's scaled distance to the nearest existing facility, if there is one.
    pub(crate) caps: Option<Arc<[Integer]>>,
    /// The same for every vertex, or else empty.
    pub(crate) to_existing: Arc<[Integer]>,
    /// The allowed sites, in order.
    pub(crate) lots: Arc<[Lot]>,
    /// At least one. An instant, and so each listed scenario, is a span with equal ends.
    pub(crate) spans: Arc<[Span]>,
    /// F in G = aM + bF.
    pub(crate) measure: Measure,
    /// a and b.
    pub(crate) factors: [Rational; 2],
}

impl Problem {
    pub(crate) fn new(instance: &Instance, objective: &Objective) -> Self {
        Self::scaled(instance, objective, why_finite_sites(instance, objective.measure()).is_some())
    }

    /// With a table, even if the distances are a metric.
    pub(crate) fn with_finite_sites(instance: &Instance, objective: &Objective) -> Self {
        Self::scaled(instance, objective, true)
    }

    fn scaled(instance: &Instance, objective: &Objective, is_finite: bool) -> Self {
        let (vertices, times) = (instance.vertices(), instance.times());
        let clients: Arc<[usize]> =
            (0..vertices.len()).filter(|&v| vertices[v].is_client()).collect();
        let step = usize::from(instance.scenario_names().is_none() && times.len() > 1);
        let has_layers = instance.has_distances_by_scenario();
        let span = |first: usize| {
            let ends = [first, first + step];
            let weights = |end: usize| clients.iter().map(|&v| &vertices[v].weights[end]).collect();
            Span::new(
                ends.map(|end| &times[end]),
                ends.map(weights),
                if has_layers { first } else { 0 },
            )
        };
        let spans = (0..times.len() - step).map(span).collect();
        let (measure, factors) = (objective.measure().clone(), objective.factors().into());
        if is_finite {
            let table = Table::new(instance, clients.clone(), measure.within());
            let network = Network::without_edges(vertices.len(), table.scale.clone()).into();
            let lots = instance.allowed_vertices().into_iter().map(Lot::Vertex).collect();
            let (table, caps, to_existing) = (Some(table.into()), None, [].into());
            return Self {
                network,
                table,
                legs: 1,
                clients,
                caps,
                to_existing,
                lots,
                spans,
                measure,
                factors,
            };
        }
        let network = Network::new(instance);
        let to_existing: Arc<[Integer]> = match instance.existing() {
            [] => [].into(),
            existing => {
                network.distances(existing, &(0..vertices.len()).collect::<Vec<_>>()).into()
            }
        };
        let cap = |&client: &usize| to_existing[client].clone();
        let caps = (!to_existing.is_empty()).then(|| clients.iter().map(cap).collect());
        let (lots, legs) = (Lot::allowed(instance, &network).into(), instance.travel().leg_count());
        Self {
            network: network.into(),
            table: None,
            legs,
            clients,
            caps,
            to_existing,
            lots,
            spans,
            measure,
            factors,
        }
    }

    /// The same problem in one scenario, given each vertex's weight in it.
    pub(crate) fn at_instant(&self, t: &Rational, weights: &[Rational]) -> Self {
        let weights: Vec<&Rational> = self.clients.iter().map(|&client| &weights[client]).collect();
        let span = Span::new([t, t], [weights.clone(), weights], self.layer_at(t));
        Self { spans: [span].into(), ..self.clone() }
    }

    /// The layer of a scenario that the instance has.
    pub(crate) fn layer_at(&self, t: &Rational) -> usize {
        let layers = self.table.as_ref().map_or(1, |table| table.layers);
        (1..layers).find(|&layer| *t == Rational::from(layer)).unwrap_or(0)
    }

    /// Whether G has no value unless every client has a way.
    pub(crate) fn needs_ways(&self) -> bool {
        needs_ways(&self.measure, &self.factors[0])
    }

    /// The same problem with G = aM + bF for another a, b and F.
    pub(crate) fn with_objective(&self, factors: [i32; 2], measure: Measure) -> Self {
        Self { measure, factors: factors.map(Rational::from), ..self.clone() }
    }

    /// The problem of the mean of other columns, which have this scale.
    pub(crate) fn of_mean(&self, scale: Integer) -> Self {
        let network = Network::without_edges(self.network.vertex_count(), scale).into();
        Self { network, ..self.with_objective([1, 0], Measure::Mad) }
    }

    /// A scaled distance as the trip that it stands for, in the instance's own units.
    pub(crate) fn trip(&self, distance: &Integer) -> Rational {
        self.network.unscaled(&(distance * Integer::from(self.legs)))
    }

    /// For floats, in which `length` is 1: the G that is 1 too, and the factors a and b, which then
    /// sum to 1. The measure has this degree in the distances.
    pub(crate) fn in_unit(&self, length: &Rational, degree: u32) -> (Rational, [Rational; 2]) {
        let [a, b] = &self.factors;
        let parts = [a * length, (0..degree).fold(b.clone(), |part, _| part * length)];
        let unit = &parts[0] + &parts[1];
        (unit.clone(), parts.map(|part| part / &unit))
    }

    /// In a metric. Costs one exact shortest-path tree for each end of the lot.
    pub(crate) fn view(&self, lot: Lot) -> View {
        let (network, [from, to]) = (&self.network, lot.ends(&self.network));
        let tree = |end: usize| network.distances(&[end], &self.clients);
        let (near, far) = if from == to {
            let near = tree(from);
            (near.clone(), near)
        } else {
            rayon::join(|| tree(from), || tree(to))
        };
        View { length: lot.length(network), near, far, caps: self.caps.clone() }
    }

    /// For a G that ignores the shares: the same problem with only some of its clients.
    pub(crate) fn with_clients(&self, kept: &[usize]) -> Self {
        let clients = kept.iter().map(|&client| self.clients[client]).collect();
        let caps = self.caps.as_ref().map(|caps| kept.iter().map(|&k| caps[k].clone()).collect());
        let (zero, one) = (Rational::zero(), Rational::one());
        let spans = [Span::new([&zero; 2], [(); 2].map(|()| vec![&one; kept.len()]), 0)].into();
        Self { clients, caps, spans, ..self.clone() }
    }

    /// G = aM + bF in the instance's own units, from forms of M and of F in scaled units. F is a
    /// length to the power `degree`.
    pub(crate) fn objective_form(&self, mean: &Form, measure: &Form, degree: u32) -> Form {
        let scale = &self.network.scale;
        let (denominator, factors) = over_common_denominator(&self.factors.each_ref());
        let legs = Integer::from(self.legs);
        let mean = mean.times(&(&factors[0] * &legs), &(&denominator * scale));
        let measure =
            measure.times(&(&factors[1] * legs.pow(degree)), &(denominator * scale.pow(degree)));
        mean.plus(&measure).in_units(scale)
    }
}

/// Only a measure of cover, with no mean beside it, has a value for a client with no way.
pub(crate) fn needs_ways(measure: &Measure, factor_of_mean: &Rational) -> bool {
    measure.within().is_none() || !factor_of_mean.is_zero()
}
