//! The graph of a rational function, as a curve of an envelope.

use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Polynomial, RationalFunction};

use super::Curve;

/// A rational function on a closed interval that holds none of its poles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    function: RationalFunction,
    low: Algebraic,
    high: Algebraic,
    has_negative_denominator: bool,
}

impl Graph {
    /// The graph from `low` to `high`; `None` if that interval is empty or holds a pole.
    pub fn new(function: RationalFunction, low: Algebraic, high: Algebraic) -> Option<Self> {
        if low > high || !function.denominator().roots_between(&low, &high).is_empty() {
            return None;
        }
        let has_negative_denominator = low.sign_of(function.denominator()).is_lt();
        Some(Self { function, low, high, has_negative_denominator })
    }

    /// The function.
    pub fn function(&self) -> &RationalFunction {
        &self.function
    }

    /// A polynomial with the sign of this function minus the other, on both domains.
    fn difference(&self, other: &Self) -> Polynomial {
        let (f, g) = (&self.function, &other.function);
        let (ours, theirs) = (f.numerator() * g.denominator(), g.numerator() * f.denominator());
        if self.has_negative_denominator == other.has_negative_denominator {
            ours - theirs
        } else {
            theirs - ours
        }
    }
}

impl Curve for Graph {
    fn domain(&self) -> (&Algebraic, &Algebraic) {
        (&self.low, &self.high)
    }

    fn compare_at(&self, other: &Self, x: &Algebraic) -> Ordering {
        let near = x.enclosure();
        let by_floats = self.function.enclose(near).compare(other.function.enclose(near));
        by_floats.unwrap_or_else(|| x.sign_of(&self.difference(other)))
    }

    fn crossings(&self, other: &Self, low: &Algebraic, high: &Algebraic) -> Vec<Algebraic> {
        self.difference(other).roots_between(low, high)
    }
}
