//! Enclosures with rational ends, for questions finer than floats can answer.

use std::ops::{Add, Mul};

use crate::Rational;

/// A closed interval with rational ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    low: Rational,
    high: Rational,
}

impl Bounds {
    /// The interval between two ends, given in either order.
    pub fn new(a: Rational, b: Rational) -> Self {
        if a <= b { Self { low: a, high: b } } else { Self { low: b, high: a } }
    }

    /// The lower end.
    pub fn low(&self) -> &Rational {
        &self.low
    }

    /// The upper end.
    pub fn high(&self) -> &Rational {
        &self.high
    }

    /// Whether `value` lies in the interval.
    pub fn contains(&self, value: &Rational) -> bool {
        self.low <= *value && *value <= self.high
    }

    /// Whether the two share a point.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// At most twice as wide, with ends no longer than the width calls for.
    pub(crate) fn shortened(self) -> Self {
        let width = &self.high - &self.low;
        if width.is_zero() {
            return self;
        }
        let exponent = width.size_exponent() - 3;
        let steps = Rational::dyadic(1.into(), -exponent);
        let ends = [(self.low * &steps).floor(), (self.high * &steps).ceil()];
        let [low, high] = ends.map(|end| Rational::dyadic(end, exponent));
        Self { low, high }
    }

    /// The reciprocals, or `None` if the interval holds zero.
    pub(crate) fn recip(&self) -> Option<Self> {
        (!self.contains(&Rational::zero())).then(|| Self::new(self.low.recip(), self.high.recip()))
    }
}

impl From<Rational> for Bounds {
    fn from(point: Rational) -> Self {
        Self { low: point.clone(), high: point }
    }
}

impl Add for &Bounds {
    type Output = Bounds;
    fn add(self, other: Self) -> Bounds {
        Bounds { low: &self.low + &other.low, high: &self.high + &other.high }
    }
}

impl Mul for &Bounds {
    type Output = Bounds;
    fn mul(self, other: Self) -> Bounds {
        let [low, high] = product_range([&self.low, &self.high], [&other.low, &other.high]);
        Bounds { low, high }
    }
}

/// The least and the greatest product of an end of one interval with an end of another.
pub(crate) fn product_range<T: Ord>([a, b]: [&T; 2], [c, d]: [&T; 2]) -> [T; 2]
where
    for<'a> &'a T: Mul<Output = T>,
{
    let mut corners = [a * c, a * d, b * c, b * d];
    corners.sort_unstable();
    let [least, _, _, greatest] = corners;
    [least, greatest]
}
