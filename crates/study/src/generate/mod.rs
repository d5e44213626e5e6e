//! Instances from a family, a size and a seed. The same recipe gives the same instance on every
//! machine and in every release.

mod random;
mod shapes;

use std::fmt;
use std::str::FromStr;

use equiloc_exact::Rational;
use equiloc_solve::{Instance, Vertex};
use random::Random;

/// Why there is no such instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum GenerateError {
    #[error("there is no {kind} {name:?}; choose from {choices}")]
    UnknownName { kind: &'static str, name: String, choices: String },
    #[error("the family {family} has from {least} to {most} vertices, not {size}")]
    Size { family: Family, size: usize, least: usize, most: usize },
    #[error("the family {0} sets its own lengths and weights")]
    Fixed(Family),
}

/// Declares an enum whose variants have names that users type.
macro_rules! named {
    ($(#[$doc:meta])* $kind:literal $type:ident { $($(#[$each:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$each])* $variant,)* }

        impl $type {
            /// The name of each variant, as [`FromStr`] reads it.
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(Self::NAMES[*self as usize])
            }
        }

        impl FromStr for $type {
            type Err = GenerateError;
            fn from_str(name: &str) -> Result<Self, GenerateError> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => Err(GenerateError::UnknownName {
                        kind: $kind,
                        name: name.to_owned(),
                        choices: Self::NAMES.join(", "),
                    }),
                }
            }
        }
    };
}

named! {
    /// A shape of network.
    "family" Family {
        /// Vertices in a row.
        Path = "path",
        /// One centre, joined to every other vertex.
        Star = "star",
        /// Each vertex is joined to a random earlier one.
        Tree = "tree",
        /// Vertices in a ring.
        Cycle = "cycle",
        /// A square grid, whose last row may be short.
        Grid = "grid",
        /// A jittered grid with about three roads at a junction, of near-Euclidean lengths.
        Road = "road",
        /// A random tree, and half of all other pairs.
        Dense = "dense",
        /// A tree whose edge 0 has about n²/4 cells: two sheaves of breakpoint curves all cross.
        Quadratic = "quadratic",
    }
}

named! {
    /// How the weights run from t = 0 to t = 1.
    "demand" Demand {
        /// From 1 to 100 at each end, independently.
        Random = "random",
        /// As `Random`, but heavier in the west at first and in the east at last. Without
        /// coordinates, the vertices run from west to east.
        Drifting = "drifting",
        /// Random, and changing by less than one part in a million.
        Steady = "steady",
        /// 1 throughout.
        Unit = "unit",
    }
}

/// All that determines a generated instance.
///
/// ```
/// use equiloc_study::{Family, Recipe};
/// let instance = Recipe::new(Family::Cycle, 12, 7).generate()?;
/// assert_eq!((instance.vertices().len(), instance.edges().len()), (12, 12));
/// # Ok::<(), equiloc_study::GenerateError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Recipe {
    /// The shape.
    pub family: Family,
    /// The number of vertices.
    pub size: usize,
    /// The seed of every random choice.
    pub seed: u64,
    /// The weights. If `None`, roads have drifting demand and the others random.
    pub demand: Option<Demand>,
    /// Whether every edge has length 1, which makes ties common.
    pub unit_lengths: bool,
}

impl Recipe {
    /// A recipe with the family's usual lengths and weights.
    pub fn new(family: Family, size: usize, seed: u64) -> Self {
        Self { family, size, seed, demand: None, unit_lengths: false }
    }

    /// Checks the recipe without building its instance.
    pub fn check(&self) -> Result<(), GenerateError> {
        let Self { family, size, .. } = *self;
        let (least, most) = match family {
            Family::Quadratic => (5, 1_000_000),
            Family::Dense => (1, 2_000),
            _ => (1, 1_000_000),
        };
        if !(least..=most).contains(&size) {
            return Err(GenerateError::Size { family, size, least, most });
        }
        if family == Family::Quadratic && (self.demand.is_some() || self.unit_lengths) {
            return Err(GenerateError::Fixed(family));
        }
        Ok(())
    }

    /// The instance, on the interval [0, 1], with vertices named from 0.
    pub fn generate(&self) -> Result<Instance, GenerateError> {
        self.check()?;
        let mut random = Random::new(self.seed);
        let shapes::Shape { mut edges, positions } =
            shapes::build(self.family, self.size, &mut random);
        if self.unit_lengths {
            edges.iter_mut().for_each(|edge| edge.length = Rational::one());
        }
        let weights = match self.family {
            Family::Quadratic => shapes::sweeping_weights(self.size, &mut random),
            _ => self.weights(&positions, &mut random),
        };
        let vertex = |(index, weights): (usize, [u64; 2])| {
            let vertex = Vertex::new(index.to_string(), weights.map(Rational::from).into());
            match positions.get(index) {
                Some(&[x, y]) => vertex.with_position(x.into(), y.into()),
                None => vertex,
            }
        };
        let vertices = weights.into_iter().enumerate().map(vertex).collect();
        Ok(Instance::new(vec![0.into(), 1.into()], vertices, edges).expect("every family is valid"))
    }

    fn weights(&self, positions: &[[u64; 2]], random: &mut Random) -> Vec<[u64; 2]> {
        let usual = if self.family == Family::Road { Demand::Drifting } else { Demand::Random };
        let east = |vertex: usize| positions.get(vertex).map_or(vertex as u64, |[x, _]| *x);
        let width = (0..self.size).map(east).max().unwrap_or(0).max(1);
        let weights = |vertex| {
            let [first, last] = [(); 2].map(|()| random.between(1, 100));
            let tilt = 200 * east(vertex) / width;
            match self.demand.unwrap_or(usual) {
                Demand::Random => [first, last],
                Demand::Drifting => [1 + first * (250 - tilt) / 150, 1 + last * (50 + tilt) / 150],
                Demand::Steady => [first * 1_000_000_000, first * 1_000_000_000 + last],
                Demand::Unit => [1, 1],
            }
        };
        (0..self.size).map(weights).collect()
    }
}
