//! The length of a link between two nodes, which may differ by direction.

/// It is seen from one end of the link. Each operation works on each direction by itself.
pub(crate) trait Length: Copy {
    /// No way in either direction.
    const NONE: Self;
    const ZERO: Self;

    /// From this end to the other, and back.
    fn ways(self) -> [f64; 2];

    /// As the other end sees it.
    fn reversed(self) -> Self;

    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self;

    /// This link, and then the other.
    fn plus(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    fn least(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }

    /// Whether in each direction one of the paths is as short.
    fn is_matched(self, mut paths: impl Iterator<Item = Self>) -> bool {
        let mut best = Self::NONE;
        let is_enough =
            |best: Self| best.ways()[0] <= self.ways()[0] && best.ways()[1] <= self.ways()[1];
        is_enough(best)
            || paths.any(|path| {
                best = best.least(path);
                is_enough(best)
            })
    }
}

impl Length for f64 {
    const NONE: Self = Self::INFINITY;
    const ZERO: Self = 0.0;

    fn ways(self) -> [f64; 2] {
        [self; 2]
    }

    fn reversed(self) -> Self {
        self
    }

    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        operation(self, other)
    }
}

/// There and back; infinite where there is no way.
#[derive(Clone, Copy)]
pub(crate) struct BothWays(pub(crate) [f64; 2]);

impl Length for BothWays {
    const NONE: Self = Self([f64::INFINITY; 2]);
    const ZERO: Self = Self([0.0; 2]);

    fn ways(self) -> [f64; 2] {
        self.0
    }

    fn reversed(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self([0, 1].map(|way| operation(self.0[way], other.0[way])))
    }
}
