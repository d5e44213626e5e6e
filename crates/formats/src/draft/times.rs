//! The times or scenarios at which weights are given.

use equiloc_exact::Rational;

use crate::bytes::source::Source;
use crate::message::wording::quoted;

/// The times of an interval. Constant weights need none, and get [0, 1].
pub(crate) fn interval_times(interval: Option<&(Rational, Rational)>) -> Vec<Rational> {
    match interval.cloned() {
        Some((start, end)) if start == end => vec![start],
        Some((start, end)) => vec![start, end],
        None => vec![Rational::zero(), Rational::one()],
    }
}

/// Listed scenarios have their indices for times.
pub(crate) fn indices(scenarios: &[String]) -> Vec<Rational> {
    (0..scenarios.len()).map(Rational::from).collect()
}

/// `at t = 3`, or `in scenario "night"`.
pub(crate) fn moment(times: &[Rational], scenarios: &[String], index: usize) -> String {
    match scenarios.get(index) {
        Some(name) => format!("in scenario {}", quoted(name)),
        None => format!("at t = {}", times[index]),
    }
}

/// αt + β at each time.
pub(crate) fn linear_weights(
    source: &Source,
    alpha: &Rational,
    beta: &Rational,
    times: &[Rational],
) -> Result<Vec<Rational>, String> {
    let mut weights = Vec::with_capacity(times.len());
    for t in times {
        let weight = if t.is_zero() { beta.clone() } else { alpha * t + beta };
        source.count_bits(&weight)?;
        weights.push(weight);
    }
    Ok(weights)
}
