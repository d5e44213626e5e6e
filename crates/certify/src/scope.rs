//! What can be certified, and how tightly.

use equiloc_exact::{Integer, Rational};
use equiloc_solve::{Criterion, Instance, Measure, Objective};

use crate::convert::{beyond_checker, checker_criterion, checker_objective};
use crate::error::CertifyError;

const DEFAULT_WIDTH_EXPONENT: u32 = 30;
const LEAST_WIDTH_EXPONENT: u32 = 500;

/// Says, before anything is solved, whether [`certify`](crate::certify) takes this question.
///
/// # Errors
/// If certificates have no rules for it, or the width is too small.
pub fn check_provable(
    instance: &Instance,
    objective: &Objective,
    criterion: &Criterion,
    width: Option<&Rational>,
) -> Result<(), CertifyError> {
    choose_width(instance, objective, criterion, width).map(drop)
}

/// The width of the proof for a question that can be certified.
pub(crate) fn choose_width(
    instance: &Instance,
    objective: &Objective,
    criterion: &Criterion,
    asked: Option<&Rational>,
) -> Result<Rational, CertifyError> {
    beyond_checker(instance).map_or(Ok(()), |what| Err(CertifyError::Unsupported(what)))?;
    checker_objective(objective).and(checker_criterion(criterion))?;
    let measure = objective.measure();
    if is_continuous(instance, criterion) && *measure != Measure::Mad {
        return Err(CertifyError::ContinuousTime { measure: measure.name() });
    }
    let mean = match instance.edges() {
        [] => Rational::one(),
        all => all.iter().map(|edge| &edge.length).sum::<Rational>() / Rational::from(all.len()),
    };
    let unit = match (criterion, measure) {
        (Criterion::RelativeRegret, _) => Rational::one(),
        (_, Measure::Variance) => (&mean * &mean).min(mean),
        _ => mean,
    };
    let part = |exponent| &unit / Rational::from(Integer::from(10).pow(exponent));
    match asked {
        None => Ok(part(DEFAULT_WIDTH_EXPONENT)),
        Some(width) if *width >= part(LEAST_WIDTH_EXPONENT) => Ok(width.min(&unit).clone()),
        Some(_) => Err(CertifyError::WidthTooSmall { least_exponent: LEAST_WIDTH_EXPONENT }),
    }
}

/// Whether a criterion takes in a continuous t, and not just some instants.
pub(crate) fn is_continuous(instance: &Instance, criterion: &Criterion) -> bool {
    let has_spans = instance.scenario_names().is_none() && instance.times().len() > 1;
    has_spans && !matches!(criterion, Criterion::Static(_))
}
