//! The curves of a worst case whose forms are linear in x: lines and stationary arcs.

use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Bounds, Interval, Polynomial, Rational};
use equiloc_geom::envelope::Curve;

use super::arc::Arc;
use super::line::{Line, are_apart};
use super::worst_case::{Trend, WorstCurve};

pub(crate) struct Branch {
    pub(crate) span: usize,
    pub(crate) domain: [Algebraic; 2],
    pub(crate) shape: Shape,
}

pub(crate) enum Shape {
    Line(Box<Line>),
    Arc(Box<Arc>),
}

const FIRST_PRECISION: usize = 400;

/// The numbers of bits to try before exact arithmetic on numbers of this length. Differences as fine
/// as the numbers are long are usual. It only affects speed.
fn precisions(size: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(FIRST_PRECISION), |bits| Some(4 * bits))
        .take_while(move |&bits| bits <= size)
}

impl WorstCurve for Branch {
    fn span(&self) -> usize {
        self.span
    }

    fn value_at(&self, x: &Algebraic, tied: &[&Self]) -> Algebraic {
        match &self.shape {
            Shape::Line(line) => line.value_at(x),
            Shape::Arc(arc) => {
                let [s, _] = self.scenarios_at(x, tied);
                s.image(&arc.curve.value).expect("the arc is bounded")
            }
        }
    }

    fn scenarios_at(&self, x: &Algebraic, tied: &[&Self]) -> [Algebraic; 2] {
        match &self.shape {
            Shape::Line(line) => line.scenarios.clone(),
            Shape::Arc(arc) => {
                let others = tied.iter().filter(|other| !std::ptr::eq(**other, self));
                let s = arc.scenario_at(x, others.map(|other| other.met_by(arc)));
                [s.clone(), s]
            }
        }
    }

    fn cost(&self) -> usize {
        match &self.shape {
            Shape::Line(line) if line.slope.sign().is_eq() => 0,
            Shape::Line(line) if line.height.degree() == 1 && line.slope.degree() == 1 => 1,
            Shape::Arc(_) => 2,
            Shape::Line(_) => 3,
        }
    }

    fn trend(&self, low: &Algebraic, high: &Algebraic) -> Trend {
        let arc = match &self.shape {
            Shape::Line(line) if line.slope.sign().is_eq() => return Trend::Level,
            Shape::Line(line) if line.slope.sign().is_lt() => return Trend::Falls,
            Shape::Line(_) => return Trend::Rises,
            Shape::Arc(arc) => arc,
        };
        let (slope, below) = (arc.curve.slope.numerator(), arc.curve.slope.denominator());
        let first = arc.end_scenarios()[0];
        match arc.roots(slope).first().map(|s| arc.offset_at(s)) {
            Some(x) if x <= *low => Trend::Rises,
            Some(x) if x >= *high => Trend::Falls,
            Some(x) => Trend::TurnsAt(x),
            None if first.sign_of(slope) != first.sign_of(below) => Trend::Falls,
            None => Trend::Rises,
        }
    }
}

impl Branch {
    /// A polynomial in the arc's s that vanishes wherever it crosses this branch.
    fn met_by(&self, arc: &Arc) -> Polynomial {
        match &self.shape {
            Shape::Line(line) => arc.curve.meeting_line(line),
            Shape::Arc(other) => arc.curve.meeting_curve(&other.curve),
        }
    }

    fn crossings_with_arc(&self, arc: &Arc, [low, high]: [&Algebraic; 2]) -> Vec<Algebraic> {
        // Most roots are on other parts of the two curves. Bounds spare computing their x.
        let floats_allow = |s: &&Algebraic| {
            let x = arc.curve.offset.enclose(s.enclosure());
            let ends = Rational::from_f64(x.low()).zip(Rational::from_f64(x.high()));
            !are_apart(x, low.enclosure().hull(high.enclosure()))
                && ends.is_none_or(|(low, high)| {
                    let theirs = self.enclose(&Bounds::new(low, high));
                    !are_apart(arc.curve.value.enclose(s.enclosure()), theirs)
                })
        };
        let is_ruled_out = |s: &Algebraic, bits| {
            let s = s.bounds(bits);
            let x = arc.curve.offset.bound(&s)?;
            let is_outside =
                low.cmp_rational(x.high()).is_ge() || high.cmp_rational(x.low()).is_le();
            Some(is_outside || !arc.curve.value.bound(&s)?.overlaps(&self.bound(&x, bits)?))
        };
        let size = self.bits().max(arc.bits());
        let digits_allow =
            |s: &&Algebraic| !precisions(size).any(|bits| is_ruled_out(s, bits) == Some(true));
        let roots = arc.roots(&self.met_by(arc));
        roots.iter().filter(floats_allow).filter(digits_allow).map(|s| arc.offset_at(s)).collect()
    }

    /// The length of the numbers that an exact value would be computed from.
    fn bits(&self) -> usize {
        match &self.shape {
            Shape::Line(_) => 0,
            Shape::Arc(arc) => arc.bits(),
        }
    }

    /// Floats that enclose the value at every point of the domain within `x`.
    pub(crate) fn enclose(&self, x: &Bounds) -> Interval {
        match &self.shape {
            Shape::Line(line) => line.enclose(x.low().enclosure().hull(x.high().enclosure())),
            Shape::Arc(arc) => arc.enclose(x),
        }
    }

    fn bound(&self, x: &Bounds, bits: usize) -> Option<Bounds> {
        match &self.shape {
            Shape::Line(line) => Some(line.bound(x, bits)),
            Shape::Arc(arc) => arc.bound(x, bits),
        }
    }
}

impl Curve for Branch {
    fn domain(&self) -> (&Algebraic, &Algebraic) {
        (&self.domain[0], &self.domain[1])
    }

    fn compare_at(&self, other: &Self, x: &Algebraic) -> Ordering {
        if let (Shape::Line(ours), Shape::Line(theirs)) = (&self.shape, &other.shape) {
            return ours.compare_at(theirs, x);
        }
        let by_floats = || {
            let near = x.bounds(56);
            self.enclose(&near).compare(other.enclose(&near))
        };
        // Exact values at a point of high degree are dear, so first see if more digits part them.
        let by_bounds = || {
            let size = self.bits().max(other.bits()).max(FIRST_PRECISION);
            precisions(size).filter(|_| x.degree() > 3).find_map(|bits| {
                let near = x.bounds(bits);
                let (ours, theirs) = (self.bound(&near, bits)?, other.bound(&near, bits)?);
                (!ours.overlaps(&theirs)).then(|| ours.low().cmp(theirs.low()))
            })
        };
        let exactly = || self.value_at(x, &[other]).cmp(&other.value_at(x, &[self]));
        by_floats().or_else(by_bounds).unwrap_or_else(exactly)
    }

    fn crossings(&self, other: &Self, low: &Algebraic, high: &Algebraic) -> Vec<Algebraic> {
        match (&self.shape, &other.shape) {
            (Shape::Line(ours), Shape::Line(theirs)) => {
                ours.crossings(theirs, low.enclosure().hull(high.enclosure()))
            }
            (Shape::Arc(arc), _) => other.crossings_with_arc(arc, [low, high]),
            (_, Shape::Arc(arc)) => self.crossings_with_arc(arc, [low, high]),
        }
    }
}
