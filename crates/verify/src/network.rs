//! An instance with an objective, and its shortest distances.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::error::{require, unproven};
use crate::polynomial::Polynomial;
use crate::view::View;
use crate::{Instance, Number, Objective, Rejection, Site};

/// The most distances that are kept for use again.
const KEPT_DISTANCES: usize = 1 << 20;

/// An instance with the objective G = aM + bF.
pub struct Network<'a> {
    pub(crate) instance: &'a Instance,
    /// a and b, divided by the scale of the lengths so that G comes out in the user's unit.
    factors: [Number; 2],
    /// W, the total weight, on each span.
    pub(crate) totals: Vec<Polynomial>,
    trees: RefCell<HashMap<usize, Rc<[BigInt]>>>,
}

/// A set of clients at one point: Σ wᵢ and Σ wᵢ dᵢ, both linear on a span.
#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) weight: Polynomial,
    pub(crate) distance: Polynomial,
}

impl<'a> Network<'a> {
    /// Fails if λ is negative, since no rule is sound then.
    pub fn new(instance: &'a Instance, objective: &Objective) -> Result<Self, Rejection> {
        let factors: [Number; 2] = match objective {
            Objective::Mad => [0.into(), 1.into()],
            Objective::Median => [1.into(), 0.into()],
            Objective::Mixed(lambda) => [1.into(), lambda.clone()],
        };
        require(!factors[1].is_negative(), "λ is negative")?;
        let total = |weights: &Vec<[BigInt; 2]>| {
            Polynomial::linear([0, 1].map(|end| weights.iter().map(|w| &w[end]).sum()))
        };
        Ok(Self {
            instance,
            factors: factors.map(|factor| &factor / &instance.scale),
            totals: instance.weights.iter().map(total).collect(),
            trees: RefCell::default(),
        })
    }

    /// a + b: G changes by at most this much along a path of length 1.
    pub fn lipschitz(&self) -> Number {
        &(&self.factors[0] + &self.factors[1]) * &self.instance.scale
    }

    /// W² · value. Every function of time is kept times W², which makes it a quadratic.
    pub(crate) fn constant(&self, span: usize, value: &Number) -> Polynomial {
        (&self.totals[span] * &self.totals[span]).times(value)
    }

    /// W² · (aM + 2b Σ pᵢ(dᵢ − M)), where `all` is W·M and the sum runs over `above`.
    ///
    /// Deviations from the mean sum to zero, so F is twice the sum of the positive ones. Hence
    /// this is at most W²·G however the clients are parted, and equal if parted at the mean.
    pub(crate) fn form(&self, all: &Polynomial, above: &Group, below: &Group) -> Polynomial {
        let [a, b] = &self.factors;
        let mean = &(&above.weight + &below.weight) * all;
        let excess = &(&below.weight * &above.distance) - &(&above.weight * &below.distance);
        &mean.times(a) + &(&excess + &excess).times(b)
    }

    /// The edge that holds a site, and the part of that edge which lies before it.
    pub(crate) fn find(&self, site: &Site) -> Result<(View<'_>, Number), Rejection> {
        let missing = || unproven(format!("the network has no {site}"));
        match site {
            Site::Vertex { vertex } => {
                let index = self.instance.index_of.get(vertex).ok_or_else(missing)?;
                Ok((View::of_vertex(self, *index), 0.into()))
            }
            Site::OnEdge { edge, offset } => {
                let length = self.instance.lengths.get(*edge).ok_or_else(missing)?;
                let part = &(offset * &self.instance.scale) / &length.into();
                let inside = part.is_proportion().then_some(part).ok_or_else(missing)?;
                Ok((View::of_edge(self, *edge), inside))
            }
        }
    }

    /// The scaled distance from `source` to every vertex.
    pub fn distances(&self, source: usize) -> Rc<[BigInt]> {
        let mut trees = self.trees.borrow_mut();
        if trees.len() * self.instance.neighbours.len() > KEPT_DISTANCES {
            trees.clear();
        }
        trees.entry(source).or_insert_with(|| self.dijkstra(source)).clone()
    }

    fn dijkstra(&self, source: usize) -> Rc<[BigInt]> {
        let Instance { neighbours, lengths, .. } = self.instance;
        let mut best: Vec<Option<BigInt>> = vec![None; neighbours.len()];
        best[source] = Some(BigInt::zero());
        let mut open = BinaryHeap::from([Reverse((BigInt::zero(), source))]);
        while let Some(Reverse((distance, vertex))) = open.pop() {
            if best[vertex].as_ref() != Some(&distance) {
                continue;
            }
            for &(next, edge) in &neighbours[vertex] {
                let through = &distance + &lengths[edge];
                if best[next].as_ref().is_none_or(|known| through < *known) {
                    best[next] = Some(through.clone());
                    open.push(Reverse((through, next)));
                }
            }
        }
        best.into_iter().map(|distance| distance.expect("the network is connected")).collect()
    }
}
