//! The network, the clients, the allowed sites, the scenarios and the objective of one question.

use std::sync::Arc;

use equiloc_exact::{Integer, Rational};

use super::form::Form;
use super::lot::{Lot, View};
use super::network::Network;
use super::scaling::over_common_denominator;
use super::span::Span;
use crate::model::{Instance, Measure, Objective};

/// A clone shares all that is large.
#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) network: Arc<Network>,
    /// The vertices that have weight in some scenario of the instance. No other distance matters.
    pub(crate) clients: Arc<[usize]>,
    /// Each client's scaled distance to the nearest existing facility, if there is one.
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
        let (vertices, times) = (instance.vertices(), instance.times());
        let has_weight = |&vertex: &usize| !vertices[vertex].weights.iter().all(Rational::is_zero);
        let clients: Arc<[usize]> = (0..vertices.len()).filter(has_weight).collect();
        let step = usize::from(instance.scenario_names().is_none() && times.len() > 1);
        let span = |first: usize| {
            let ends = [first, first + step];
            let weights = |end: usize| clients.iter().map(|&v| &vertices[v].weights[end]).collect();
            Span::new(ends.map(|end| &times[end]), ends.map(weights))
        };
        let spans = (0..times.len() - step).map(span).collect();
        let network = Network::new(instance);
        let to_existing: Arc<[Integer]> = match instance.existing() {
            [] => [].into(),
            existing => {
                network.distances(existing, &(0..vertices.len()).collect::<Vec<_>>()).into()
            }
        };
        let cap = |&client: &usize| to_existing[client].clone();
        let caps = (!to_existing.is_empty()).then(|| clients.iter().map(cap).collect());
        let (measure, factors) = (objective.measure().clone(), objective.factors().into());
        let lots = Lot::allowed(instance, &network).into();
        Self { network: network.into(), clients, caps, to_existing, lots, spans, measure, factors }
    }

    /// The same problem in one scenario, given each vertex's weight in it.
    pub(crate) fn at_instant(&self, t: &Rational, weights: &[Rational]) -> Self {
        let weights: Vec<&Rational> = self.clients.iter().map(|&client| &weights[client]).collect();
        Self { spans: [Span::new([t, t], [weights.clone(), weights])].into(), ..self.clone() }
    }

    /// The same problem with G = aM + bF for another a, b and F.
    pub(crate) fn with_objective(&self, factors: [i32; 2], measure: Measure) -> Self {
        Self { measure, factors: factors.map(Rational::from), ..self.clone() }
    }

    /// Costs one exact shortest-path tree for each end of the lot.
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
        let spans = [Span::new([&zero; 2], [(); 2].map(|()| vec![&one; kept.len()]))].into();
        Self { clients, caps, spans, ..self.clone() }
    }

    /// G = aM + bF in the instance's own units, from forms of M and of F in scaled units. F is a
    /// length to the power `degree`.
    pub(crate) fn objective_form(&self, mean: &Form, measure: &Form, degree: u32) -> Form {
        let scale = &self.network.scale;
        let (denominator, factors) = over_common_denominator(&self.factors.each_ref());
        let mean = mean.times(&factors[0], &(&denominator * scale));
        let measure = measure.times(&factors[1], &(denominator * scale.pow(degree)));
        mean.plus(&measure).in_units(scale)
    }
}
