//! An instance and an objective, scaled to integers once so that hot loops need no fractions.

mod form;
mod network;
mod span;

use equiloc_exact::{Integer, Rational};
pub(crate) use form::{Direction, Form, Moments};
pub(crate) use network::Network;
pub(crate) use span::Span;

use crate::{Instance, Objective};

pub(crate) struct Problem {
    pub(crate) network: Network,
    /// The vertices that have weight at some time. No other distance matters.
    pub(crate) clients: Vec<usize>,
    /// At least one; a single instant is a span with equal ends.
    pub(crate) spans: Vec<Span>,
    pub(crate) factors: Factors,
}

/// G = (mean · M + deviation · F) / denominator.
pub(crate) struct Factors {
    pub(crate) mean: Integer,
    pub(crate) deviation: Integer,
    pub(crate) denominator: Integer,
}

/// An edge as the clients see it, in scaled units: client i is at distance
/// min(near[i] + X, far[i] + length − X) from the point at offset X.
pub(crate) struct EdgeView {
    pub(crate) length: Integer,
    pub(crate) near: Vec<Integer>,
    pub(crate) far: Vec<Integer>,
}

impl Problem {
    pub(crate) fn new(instance: &Instance, objective: &Objective) -> Self {
        let weight = |vertex: usize, time: usize| &instance.vertices()[vertex].weights[time];
        Self::with_weights(instance, objective, instance.times(), weight)
    }

    pub(crate) fn at_instant(
        instance: &Instance,
        objective: &Objective,
        t: &Rational,
        weights: &[Rational],
    ) -> Self {
        Self::with_weights(instance, objective, std::slice::from_ref(t), |v, _| &weights[v])
    }

    fn with_weights<'a>(
        instance: &Instance,
        objective: &Objective,
        times: &[Rational],
        weight: impl Fn(usize, usize) -> &'a Rational,
    ) -> Self {
        let has_weight = |&vertex: &usize| (0..times.len()).any(|k| !weight(vertex, k).is_zero());
        let clients: Vec<usize> = (0..instance.vertices().len()).filter(has_weight).collect();
        let last = times.len() - 1;
        let span = |k: usize| {
            let ends = [k, last.min(k + 1)];
            let weights = ends.map(|end| clients.iter().map(|&v| weight(v, end)).collect());
            Span::new(ends.map(|end| &times[end]), weights)
        };
        let spans = (0..last.max(1)).map(span).collect();
        let (a, b) = objective.factors();
        let (denominator, scaled) = over_common_denominator(&[&a, &b]);
        let (mean, deviation) = (scaled[0].clone(), scaled[1].clone());
        let factors = Factors { mean, deviation, denominator };
        Self { network: Network::new(instance), clients, spans, factors }
    }

    /// Costs two exact shortest-path trees.
    pub(crate) fn view_edge(&self, edge: usize) -> EdgeView {
        let [near, far] = self.network.ends[edge].map(|end| self.client_distances(end));
        EdgeView { length: self.network.lengths[edge].clone(), near, far }
    }

    /// A vertex, as an edge of length zero.
    pub(crate) fn view_vertex(&self, vertex: usize) -> EdgeView {
        let near = self.client_distances(vertex);
        EdgeView { length: Integer::zero(), far: near.clone(), near }
    }

    fn client_distances(&self, source: usize) -> Vec<Integer> {
        let mut distances = self.network.distances_from(source);
        self.clients.iter().map(|&client| std::mem::take(&mut distances[client])).collect()
    }
}

impl EdgeView {
    /// The offset at which both ways to the client are equally long.
    pub(crate) fn bottleneck(&self, client: usize) -> Integer {
        (&self.far[client] + &self.length - &self.near[client]) >> 1
    }

    /// The c in the client's distance c + X before its bottleneck, or c − X after it.
    pub(crate) fn intercept(&self, client: usize, direction: Direction) -> Integer {
        match direction {
            Direction::Rising => self.near[client].clone(),
            Direction::Falling => &self.far[client] + &self.length,
        }
    }
}

/// The least common denominator, and the numerators over it.
fn over_common_denominator(numbers: &[&Rational]) -> (Integer, Vec<Integer>) {
    let mut common = Integer::one();
    for number in numbers.iter().filter(|number| !number.is_integer()) {
        if !(&common % number.denominator()).is_zero() {
            common = common.lcm(number.denominator());
        }
    }
    let scale = |number: &&Rational| match number.denominator() {
        denominator if *denominator == common => number.numerator().clone(),
        denominator => number.numerator() * (&common / denominator),
    };
    let numerators = numbers.iter().map(scale).collect();
    (common, numerators)
}
