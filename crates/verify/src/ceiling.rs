//! G at one site throughout a span, as the largest of some quadratics.

use num_bigint::BigInt;

use crate::Number;
use crate::network::{Group, Network};
use crate::polynomial::Polynomial;
use crate::view::View;

/// W² · (G − allowance) at one site.
///
/// At every time G equals the form whose upper set holds the k farthest clients, where k counts
/// the clients beyond the mean. So to bound G from above it is enough to bound those forms.
pub(crate) struct Ceiling {
    /// The distances of the clients, farthest first.
    distances: Vec<Number>,
    everyone: Group,
    /// The form for each k.
    forms: Vec<Polynomial>,
}

impl Ceiling {
    pub(crate) fn new(
        network: &Network,
        (view, x): &(View, Number),
        span: usize,
        allowance: &Number,
    ) -> Self {
        let mut clients: Vec<_> =
            view.distances(x).into_iter().zip(&network.instance.weights[span]).collect();
        clients.sort_by(|a, b| b.0.cmp(&a.0));
        let distances: Vec<Number> =
            clients.iter().map(|(d, _)| Number::new(d.clone(), x.denominator().clone())).collect();

        let nothing = Polynomial::linear(<[BigInt; 2]>::default());
        let zero = Number::new(0.into(), x.denominator().clone());
        let mut above = Group { distance: nothing.times(&zero), weight: nothing };
        let mut farthest = vec![above.clone()];
        for ((_, weights), distance) in clients.iter().zip(&distances) {
            let weight = Polynomial::linear((*weights).clone());
            above.distance = &above.distance + &weight.times(distance);
            above.weight = &above.weight + &weight;
            farthest.push(above.clone());
        }

        let (everyone, allowance) = (above, network.constant(span, allowance));
        let form = |above: &Group| {
            let weight = &everyone.weight - &above.weight;
            let below = Group { weight, distance: &everyone.distance - &above.distance };
            &network.form(&everyone.distance, above, &below) - &allowance
        };
        Self { distances, forms: farthest.iter().map(form).collect(), everyone }
    }

    /// The forms that equal G at some time of this range. The mean is a ratio of two linear
    /// functions, so it is monotone and k stays between its values at the ends.
    pub(crate) fn forms(&self, range: [&Number; 2]) -> &[Polynomial] {
        let [first, last] = range.map(|u| {
            let mean = &self.everyone.distance.at(u) / &self.everyone.weight.at(u);
            self.distances.partition_point(|distance| *distance > mean)
        });
        &self.forms[first.min(last)..=first.max(last)]
    }
}
