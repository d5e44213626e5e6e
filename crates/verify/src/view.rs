//! The clients as seen from one edge, and the forms that bound G from below on it.

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::Number;
use crate::network::{Group, Network};
use crate::polynomial::Polynomial;

/// At the part x of an edge of length ℓ, a client is at the distance min(near + xℓ, far − xℓ).
struct Routes {
    near: BigInt,
    far: BigInt,
    /// far − near. The near route is the shorter while 2xℓ is at most this.
    turn: BigInt,
}

/// The distances from every point of an edge. A vertex is viewed as an edge of length 0.
pub struct View<'a> {
    network: &'a Network<'a>,
    length: Number,
    routes: Vec<Routes>,
    /// For each span, client and end of the span: weight · near and weight · far.
    products: Vec<OnceCell<Vec<[[BigInt; 2]; 2]>>>,
}

impl<'a> View<'a> {
    /// The view from an edge, which must exist.
    pub fn of_edge(network: &'a Network<'a>, edge: usize) -> Self {
        Self::new(network, network.instance.ends[edge], &network.instance.lengths[edge])
    }

    /// The view from a vertex, which must exist.
    pub fn of_vertex(network: &'a Network<'a>, vertex: usize) -> Self {
        Self::new(network, [vertex; 2], &BigInt::zero())
    }

    fn new(network: &'a Network<'a>, ends: [usize; 2], length: &BigInt) -> Self {
        let [from, to] = ends.map(|end| network.distances(end));
        let routes = network.instance.clients.iter().map(|&client| {
            let (near, far) = (from[client].clone(), &to[client] + length);
            Routes { turn: &far - &near, near, far }
        });
        let products = vec![OnceCell::new(); network.totals.len()];
        Self { network, length: length.into(), routes: routes.collect(), products }
    }

    /// For each client, the part of the edge at which its shortest route changes ends.
    pub fn bottlenecks(&self) -> impl Iterator<Item = Number> {
        let twice = &self.length * &2.into();
        self.routes.iter().map(move |routes| &Number::from(&routes.turn) / &twice)
    }

    /// The distance to each client from the part x, times the denominator of x.
    pub(crate) fn distances(&self, x: &Number) -> Vec<BigInt> {
        let (offset, scale) = (x.numerator() * self.length.numerator(), x.denominator());
        let distance = |r: &Routes| (&r.near * scale + &offset).min(&r.far * scale - &offset);
        self.routes.iter().map(distance).collect()
    }

    /// The form anchored at the part `anchor` of the edge and the part `u` of the span, times W²,
    /// at each of `places`.
    ///
    /// The form parts the clients at the anchor's mean distance. Those not above the mean enter
    /// the deviation with a minus sign, so for them it keeps the anchor's route, which is never
    /// shorter than the shortest. The form is therefore at most G on the whole edge and span. It
    /// is also concave along the edge: true distances are concave and have factors of at least 0,
    /// and fixed routes are linear.
    pub(crate) fn form<const N: usize>(
        &self,
        span: usize,
        [anchor, u]: [&Number; 2],
        places: [&Number; N],
    ) -> [Polynomial; N] {
        let all: Vec<usize> = (0..self.routes.len()).collect();
        let everyone = self.group(span, &all, anchor, anchor);
        let mean = &everyone.distance.at(u) / &everyone.weight.at(u);
        let offset = anchor * &self.length;
        let (near, far) = ((&mean - &offset).floor(), (&mean + &offset).floor());
        let (above, below): (Vec<usize>, Vec<usize>) =
            all.iter().partition(|&&i| self.routes[i].near > near && self.routes[i].far > far);
        places.map(|x| {
            let above = self.group(span, &above, x, x);
            let all = &above.distance + &self.group(span, &below, x, x).distance;
            self.network.form(&all, &above, &self.group(span, &below, anchor, x))
        })
    }

    /// G at the part x of the edge and the part u of the span.
    pub(crate) fn value(&self, span: usize, x: &Number, u: &Number) -> Number {
        let [form] = self.form(span, [x, u], [x]);
        &form.at(u) / &self.network.constant(span, &1.into()).at(u)
    }

    /// Sums over `members` at the part x, along the routes that are shortest at `chosen_at`.
    fn group(&self, span: usize, members: &[usize], chosen_at: &Number, x: &Number) -> Group {
        let (weights, products) = (&self.network.instance.weights[span], self.products(span));
        let least_turn = (&(chosen_at * &self.length) * &2.into()).ceil();
        let mut by_route: [[BigInt; 2]; 2] = Default::default();
        let mut at_start: [BigInt; 2] = Default::default();
        for &i in members {
            let route = usize::from(self.routes[i].turn < least_turn);
            for end in 0..2 {
                by_route[route][end] += &weights[i][end];
                at_start[end] += &products[i][end][route];
            }
        }
        let [near, far] = by_route.map(Polynomial::linear);
        let change = (&near - &far).times(&(x * &self.length));
        Group { weight: &near + &far, distance: &Polynomial::linear(at_start) + &change }
    }

    fn products(&self, span: usize) -> &[[[BigInt; 2]; 2]] {
        self.products[span].get_or_init(|| {
            let clients = self.network.instance.weights[span].iter().zip(&self.routes);
            clients.map(|(ends, r)| ends.each_ref().map(|w| [w * &r.near, w * &r.far])).collect()
        })
    }
}
