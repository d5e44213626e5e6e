//! What a site loses in one scenario, given its G and the least G of any allowed site, G*.
//!
//! Every loss rises with G, is linear in it, and does not rise with G*.

use equiloc_exact::{Rational, RationalFunction};

use crate::model::Criterion;
use crate::problem::Form;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Loss {
    /// G.
    Value,
    /// G − G*.
    Regret,
    /// G/G* − 1.
    RelativeRegret,
}

impl Loss {
    /// The loss, and the one scenario to which the criterion keeps it, if any.
    pub(crate) fn of(criterion: &Criterion) -> (Self, Option<&Rational>) {
        match criterion {
            Criterion::Minmax => (Self::Value, None),
            Criterion::Regret => (Self::Regret, None),
            Criterion::RelativeRegret => (Self::RelativeRegret, None),
            Criterion::Static(t) => (Self::Value, Some(t)),
        }
    }

    /// Whether it depends on G*. If not, 0 stands in for G*.
    pub(crate) fn needs_optimum(self) -> bool {
        match self {
            Self::Value => false,
            Self::Regret | Self::RelativeRegret => true,
        }
    }

    /// Whether it has no meaning where G* is 0. Such a loss of a negative form rises with G*.
    pub(crate) fn divides(self) -> bool {
        match self {
            Self::Value | Self::Regret => false,
            Self::RelativeRegret => true,
        }
    }

    /// The factors of 1, x and x² in the loss of a form.
    pub(crate) fn of_form(self, form: &Form, optimum: &RationalFunction) -> [RationalFunction; 3] {
        let [constant, slope, curvature] = form.parts();
        match self {
            Self::Value => [constant, slope, curvature],
            Self::Regret => [constant - optimum, slope, curvature],
            Self::RelativeRegret => {
                [(constant - optimum) / optimum, slope / optimum, curvature / optimum]
            }
        }
    }

    /// The loss of a value. G* is not 0 if it divides.
    pub(crate) fn of_value(self, value: &Rational, optimum: &Rational) -> Rational {
        match self {
            Self::Value => value.clone(),
            Self::Regret => value - optimum,
            Self::RelativeRegret => (value - optimum) / optimum,
        }
    }

    /// The G that has this loss.
    pub(crate) fn value_with(self, loss: &Rational, optimum: &Rational) -> Rational {
        match self {
            Self::Value => loss.clone(),
            Self::Regret => loss + optimum,
            Self::RelativeRegret => loss * optimum + optimum,
        }
    }

    /// The *score* of a value: a float that orders as the loss does. A ratio keeps its 1, so that
    /// its rounding error stays relative. Bounds on G and on G* give a bound on the score.
    pub(crate) fn score(self, value: f64, optimum: f64) -> f64 {
        match self {
            Self::Value => value,
            Self::Regret => value - optimum,
            Self::RelativeRegret if optimum > 0.0 => value / optimum,
            Self::RelativeRegret => f64::INFINITY,
        }
    }

    /// The G that has this score.
    pub(crate) fn value_for(self, score: f64, optimum: f64) -> f64 {
        match self {
            Self::Value => score,
            Self::Regret => score + optimum,
            Self::RelativeRegret => score * optimum,
        }
    }

    /// The G* against which `value` has this score. It only guides the search.
    pub(crate) fn optimum_for(self, score: f64, value: f64) -> f64 {
        match self {
            Self::Value => 0.0,
            Self::Regret => value - score,
            Self::RelativeRegret => value / score,
        }
    }

    /// The loss that has this score, given the G that scores count as 1.
    pub(crate) fn of_score(self, score: f64, unit: f64) -> f64 {
        match self {
            Self::Value | Self::Regret => score * unit,
            Self::RelativeRegret => score - 1.0,
        }
    }
}
