//! Where two graphs meet: at the roots of one quadratic in x.

use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Interval, Polynomial, Rational};

use super::Component;
use super::component::enclose;

/// A point on two graphs, named without computing it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub(super) components: [usize; 2],
    /// The sign of the quadratic's derivative, which tells its roots apart.
    slope: Ordering,
}

impl Crossing {
    pub(super) fn x(&self, components: &[Component]) -> Algebraic {
        let quadratic = difference(self.components.map(|k| &components[k]));
        let derivative = quadratic.derivative();
        let mut roots = quadratic.real_roots().into_iter();
        let x = roots.find(|x| x.sign_of(&derivative) == self.slope).expect("the graphs meet");
        x.to_rational().map_or(x, Algebraic::from)
    }
}

/// The t of the first graph less that of the second, times both their denominators.
pub(super) fn difference(graphs: [&Component; 2]) -> Polynomial {
    let [[factor, rest], [other_factor, other_rest]] = graphs.map(Component::in_powers_of_t);
    other_rest * factor - rest * other_factor
}

/// How the first graph compares with the second just right of `x`, or just left, given that they
/// meet at `x`.
pub(super) fn order_beside(graphs: [&Component; 2], x: &Algebraic, is_right: bool) -> Ordering {
    let quadratic = difference(graphs);
    let slope = x.sign_of(&quadratic.derivative());
    let order = if is_right { slope } else { slope.reverse() };
    let order = order.then(quadratic.coefficient(2).sign());
    let [ours, theirs] = graphs.map(|graph| x.sign_of(&graph.in_powers_of_t()[0]));
    if ours == theirs { order } else { order.reverse() }
}

/// A stretch of a graph that is inside the rectangle but for its ends.
pub(super) struct Strand {
    pub(super) component: usize,
    coefficients: [Interval; 4],
    ends: [Algebraic; 2],
    near_ends: [Interval; 2],
}

impl Strand {
    pub(super) fn new(components: &[Component], component: usize, ends: [&Rational; 2]) -> Self {
        Self {
            component,
            coefficients: enclose(&components[component].curve),
            ends: ends.map(Algebraic::from),
            near_ends: ends.map(Rational::enclosure),
        }
    }

    /// The points inside both strands, each with floats around its x.
    pub(super) fn crossings(
        &self,
        other: &Self,
        components: &[Component],
    ) -> impl Iterator<Item = (Crossing, Interval)> {
        let pair = [self.component, other.component];
        let roots = self.by_floats(other).unwrap_or_else(|| self.exactly(other, components));
        let crossing = move |(slope, near)| (Crossing { components: pair, slope }, near);
        roots.into_iter().flatten().map(crossing)
    }

    /// `None` where floats cannot tell.
    fn by_floats(&self, other: &Self) -> Option<Roots> {
        let low = self.near_ends[0].low().max(other.near_ends[0].low());
        let high = self.near_ends[1].high().min(other.near_ends[1].high());
        if low > high {
            return Some([None, None]);
        }
        let ([a, b, c, d], [e, f, g, h]) = (self.coefficients, other.coefficients);
        let (square, linear, constant) =
            (g * a - c * e, g * b + h * a - c * f - d * e, h * b - d * f);
        let shared = Interval::new(low, high);
        let discriminant = linear * linear - Interval::point(4.0) * square * constant;
        if ((square * shared + linear) * shared + constant).sign().is_some_and(Ordering::is_ne)
            || discriminant.high() < 0.0
        {
            return Some([None, None]);
        }
        // This form of the roots has no cancellation, and lets the x² term vanish.
        let slope = linear.low().total_cmp(&-linear.high()).then(Ordering::Greater);
        let root = square_root(discriminant)?;
        let sum = (if slope.is_gt() { -root } else { root } - linear) * Interval::point(0.5);
        let is_second_beyond = (square * shared - sum).sign().is_some_and(Ordering::is_ne);
        let keep = |slope, x| Some((self.holds(x)? && other.holds(x)?).then_some((slope, x)));
        let second = if is_second_beyond { None } else { keep(slope.reverse(), sum / square)? };
        Some([keep(slope, constant / sum)?, second])
    }

    /// Whether `x` is strictly between the ends, if floats can tell.
    fn holds(&self, x: Interval) -> Option<bool> {
        let [low, high] = self.near_ends;
        Some(x.compare(low)?.is_gt() && x.compare(high)?.is_lt())
    }

    fn exactly(&self, other: &Self, components: &[Component]) -> Roots {
        let low = (&self.ends[0]).max(&other.ends[0]);
        let high = (&self.ends[1]).min(&other.ends[1]);
        if low >= high {
            return [None, None];
        }
        let quadratic = difference([self, other].map(|strand| &components[strand.component]));
        let inside = quadratic.roots_between(low, high).into_iter().filter(|x| low < x && x < high);
        let mut roots = inside.map(|x| (x.sign_of(&quadratic.derivative()), x.enclosure()));
        [roots.next(), roots.next()]
    }
}

/// Each root's slope, and floats around it.
type Roots = [Option<(Ordering, Interval)>; 2];

/// Encloses the square root of a value that is proven positive. `sqrt` is correctly rounded.
fn square_root(value: Interval) -> Option<Interval> {
    let [low, high] = [value.low(), value.high()].map(f64::sqrt);
    (low > 0.0).then(|| Interval::new(low.next_down(), high.next_up()))
}
