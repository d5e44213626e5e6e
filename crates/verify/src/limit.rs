//! Bounds the length of a certificate's numbers, and with it the cost of each rule.

use num_bigint::BigInt;

use crate::certificate::{Anchor, Cover, Step};
use crate::{Certificate, Criterion, Instance, Number, Objective, Proof, Rejection, Site};

const SPARE_BITS: u64 = 4096;
const GROWTH: u64 = 4;

pub(crate) fn check_lengths(
    certificate: &Certificate,
    instance: &Instance,
) -> Result<(), Rejection> {
    let integers = instance.weights.iter().flatten().flatten().chain(&instance.lengths);
    let fractions = instance.times.iter().chain([&instance.scale]);
    let longest = integers.map(BigInt::bits).chain(fractions.map(Number::bits)).max();
    let limit = SPARE_BITS + GROWTH * longest.unwrap_or(0);

    let mut numbers = Vec::new();
    if let Objective::Mixed(lambda) = &certificate.objective {
        numbers.push(lambda);
    }
    certificate.proofs.iter().for_each(|proof| list_proof(proof, &mut numbers));
    let too_long = numbers.iter().any(|number| number.bits() > limit);
    if too_long { Err(Rejection::TooLong { limit }) } else { Ok(()) }
}

fn list_proof<'a>(proof: &'a Proof, numbers: &mut Vec<&'a Number>) {
    let Proof { criterion, lower, upper, site, evidence } = proof;
    numbers.extend([lower, upper]);
    if let Criterion::Static(t) = criterion {
        numbers.push(t);
    }
    numbers.extend(evidence.scenarios.iter().map(|scenario| &scenario.t));
    for site in evidence.scenarios.iter().flat_map(|scenario| &scenario.rival).chain([site]) {
        if let Site::OnEdge { offset, .. } = site {
            numbers.push(offset);
        }
    }
    list_cover(&evidence.lower_cover, |_| None, numbers);
    evidence.upper_covers.iter().for_each(|cover| list_cover(cover, |u| Some(u), numbers));
}

fn list_cover<'a, When>(
    cover: &'a Cover<When>,
    time: fn(&When) -> Option<&Number>,
    numbers: &mut Vec<&'a Number>,
) {
    let both = |x: &'a Number, when: &'a When| time(when).into_iter().chain([x]);
    numbers.extend(cover.balls.iter().flat_map(|ball| both(&ball.radius, &ball.when)));
    for step in cover.edges.iter().flat_map(|edge| &edge.steps) {
        match step {
            Step::CutEdge(cut) | Step::CutTime(cut) => numbers.push(cut),
            Step::Form(Anchor(x, when)) => numbers.extend(both(x, when)),
            Step::Pair(a, b) => numbers.extend(both(&a.0, &a.1).chain(both(&b.0, &b.1))),
        }
    }
}
