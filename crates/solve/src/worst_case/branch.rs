//! The curves of a worst-case envelope: lines and stationary arcs.

use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Bounds, Interval, Polynomial, Rational};
use equiloc_geom::envelope::Curve;

use super::arc::Arc;

/// A convex function of x that is nowhere above the true worst case.
pub(crate) struct Branch {
    pub(crate) span: usize,
    pub(crate) domain: [Algebraic; 2],
    pub(crate) shape: Shape,
}

pub(crate) enum Shape {
    Line(Box<Line>),
    Arc(Box<Arc>),
}

/// y = intercept + slope · x, the value of every s in a fixed range.
pub(crate) struct Line {
    pub(crate) slope: Rational,
    pub(crate) intercept: Algebraic,
    pub(crate) scenarios: [Algebraic; 2],
    near_slope: Interval,
    near_intercept: Interval,
}

/// What a branch does on an interval.
pub(super) enum Trend {
    Falls,
    Level,
    TurnsAt(Algebraic),
    Rises,
}

impl Line {
    pub(crate) fn new(slope: Rational, intercept: Algebraic, scenarios: [Algebraic; 2]) -> Self {
        let (near_slope, near_intercept) = (slope.enclosure(), intercept.enclosure());
        Self { slope, intercept, scenarios, near_slope, near_intercept }
    }

    fn enclose(&self, x: Interval) -> Interval {
        self.near_intercept + self.near_slope * x
    }

    /// Where two lines of different slope meet.
    fn crossing(&self, other: &Self) -> Algebraic {
        (&other.intercept - &self.intercept) / Algebraic::from(&self.slope - &other.slope)
    }

    fn compare_at(&self, other: &Self, x: &Algebraic) -> Ordering {
        let near = x.enclosure();
        self.enclose(near).compare(other.enclose(near)).unwrap_or_else(|| {
            match self.slope.cmp(&other.slope) {
                Ordering::Equal => self.intercept.cmp(&other.intercept),
                Ordering::Greater => x.cmp(&self.crossing(other)),
                Ordering::Less => self.crossing(other).cmp(x),
            }
        })
    }

    fn crossings(&self, other: &Self, range: Interval) -> Vec<Algebraic> {
        let near =
            (other.near_intercept - self.near_intercept) / (self.near_slope - other.near_slope);
        if are_apart(near, range) || self.slope == other.slope {
            return Vec::new();
        }
        vec![self.crossing(other)]
    }
}

fn are_apart(a: Interval, b: Interval) -> bool {
    a.compare(b).is_some_and(Ordering::is_ne)
}

impl Branch {
    /// The exact value at `x`. Branches that meet this one there make it much cheaper to find.
    pub(crate) fn value_at(&self, x: &Algebraic, tied: &[&Self]) -> Algebraic {
        match &self.shape {
            Shape::Line(line) if line.slope.is_zero() => line.intercept.clone(),
            Shape::Line(line) => &line.intercept + x * Algebraic::from(&line.slope),
            Shape::Arc(arc) => {
                let [s, _] = self.scenarios_at(x, tied);
                s.image(&arc.curve.value).expect("the arc is bounded")
            }
        }
    }

    /// The least and the greatest s that give the value at `x`.
    pub(crate) fn scenarios_at(&self, x: &Algebraic, tied: &[&Self]) -> [Algebraic; 2] {
        match &self.shape {
            Shape::Line(line) => line.scenarios.clone(),
            Shape::Arc(arc) => {
                let others = tied.iter().filter(|other| !std::ptr::eq(**other, self));
                let s = arc.scenario_at(x, others.map(|other| other.met_by(arc)));
                [s.clone(), s]
            }
        }
    }

    /// Ranks branches by the work in [`Branch::value_at`].
    pub(super) fn cost(&self) -> usize {
        match &self.shape {
            Shape::Line(line) if line.slope.is_zero() => 0,
            Shape::Line(line) if line.intercept.degree() == 1 => 1,
            Shape::Arc(_) => 2,
            Shape::Line(_) => 3,
        }
    }

    pub(super) fn trend(&self, low: &Algebraic, high: &Algebraic) -> Trend {
        let arc = match &self.shape {
            Shape::Line(line) if line.slope.is_zero() => return Trend::Level,
            Shape::Line(line) if line.slope.sign().is_lt() => return Trend::Falls,
            Shape::Line(_) => return Trend::Rises,
            Shape::Arc(arc) => arc,
        };
        // B has a constant, positive denominator.
        let slope = arc.curve.slope.numerator();
        match arc.roots(slope).first().map(|s| arc.offset_at(s)) {
            Some(x) if x <= *low => Trend::Rises,
            Some(x) if x >= *high => Trend::Falls,
            Some(x) => Trend::TurnsAt(x),
            None if arc.end_scenarios()[0].sign_of(slope).is_lt() => Trend::Falls,
            None => Trend::Rises,
        }
    }

    /// A polynomial in the arc's s that vanishes wherever it crosses this branch.
    fn met_by(&self, arc: &Arc) -> Polynomial {
        match &self.shape {
            Shape::Line(line) => arc.curve.meeting_line(line),
            Shape::Arc(other) => arc.curve.meeting_curve(&other.curve),
        }
    }

    fn crossings_with_arc(&self, arc: &Arc, range: Interval) -> Vec<Algebraic> {
        // Most roots are on other parts of the two curves. Floats spare computing their x.
        let may_cross = |s: &&Algebraic| {
            let x = arc.curve.offset.enclose(s.enclosure());
            let ends = Rational::from_f64(x.low()).zip(Rational::from_f64(x.high()));
            !are_apart(x, range)
                && ends.is_none_or(|(low, high)| {
                    let theirs = self.enclose(&Bounds::new(low, high));
                    !are_apart(arc.curve.value.enclose(s.enclosure()), theirs)
                })
        };
        arc.roots(&self.met_by(arc)).iter().filter(may_cross).map(|s| arc.offset_at(s)).collect()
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
            Shape::Line(line) => {
                Some(&line.intercept.bounds(bits) + &(x * &line.slope.clone().into()))
            }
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
            const BITS: usize = 400;
            let near = (x.degree() > 3).then(|| x.bounds(BITS))?;
            let (ours, theirs) = (self.bound(&near, BITS)?, other.bound(&near, BITS)?);
            (!ours.overlaps(&theirs)).then(|| ours.low().cmp(theirs.low()))
        };
        let exactly = || self.value_at(x, &[other]).cmp(&other.value_at(x, &[self]));
        by_floats().or_else(by_bounds).unwrap_or_else(exactly)
    }

    fn crossings(&self, other: &Self, low: &Algebraic, high: &Algebraic) -> Vec<Algebraic> {
        let range = low.enclosure().hull(high.enclosure());
        match (&self.shape, &other.shape) {
            (Shape::Line(ours), Shape::Line(theirs)) => ours.crossings(theirs, range),
            (Shape::Arc(arc), _) => other.crossings_with_arc(arc, range),
            (_, Shape::Arc(arc)) => self.crossings_with_arc(arc, range),
        }
    }
}
