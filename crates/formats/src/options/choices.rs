//! The options that take one of a few words.

use std::fmt;
use std::str::FromStr;

use equiloc_solve::TravelDirection;

use super::value::{OptionKind, OptionType, OptionValue};
use crate::message::wording::{listed, quoted};

/// Declares an enum whose variants parse from, and print as, the words of the command line.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)*
        }

        impl $name {
            /// The words that [`FromStr`] accepts.
            pub const NAMES: &[&str] = &[$($word),*];
        }

        impl FromStr for $name {
            type Err = String;

            fn from_str(word: &str) -> Result<Self, String> {
                match word {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(format!("{} is none of {}", quoted(word), listed([$($word),*]))),
                }
            }
        }

        impl OptionType for Option<$name> {
            const KIND: OptionKind = OptionKind::Choice($name::NAMES);

            fn from_value(value: OptionValue) -> Result<Self, String> {
                value.text()?.parse().map(Some)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $word,)*
                })
            }
        }
    };
}

choice! {
    /// A kind of network file.
    Format {
        /// The instance format.
        Json = "json",
        /// A table of edges, with any common delimiter.
        Csv = "csv",
        /// An OR-Library p-median file.
        OrLib = "orlib",
        /// A TNTP net file.
        Tntp = "tntp",
        /// GraphML, as OSMnx and networkx write it.
        GraphMl = "graphml",
        /// The node-link JSON of networkx.
        NodeLink = "node-link",
        /// GeoJSON lines.
        GeoJson = "geojson",
        /// The Graph Modelling Language.
        Gml = "gml",
        /// A DIMACS shortest-path file.
        Dimacs = "dimacs",
        /// The distances from origins to destinations: a long or a wide table, or a router's JSON.
        Matrix = "matrix",
    }
}

choice! {
    /// What becomes of directed links. All rules but `Keep` make them two-way, and say which length
    /// an edge takes if its two directions differ.
    Directions {
        /// The shorter direction.
        Min = "min",
        /// The longer direction.
        Max = "max",
        /// The mean of the two.
        Mean = "mean",
        /// Each direction stays as it is.
        Keep = "keep",
    }
}

impl OptionType for Option<TravelDirection> {
    const KIND: OptionKind = OptionKind::Choice(TravelDirection::NAMES);

    fn from_value(value: OptionValue) -> Result<Self, String> {
        travel_direction(&value.text()?).map(Some)
    }
}

pub(crate) fn travel_direction(word: &str) -> Result<TravelDirection, String> {
    let names = TravelDirection::NAMES.iter().copied();
    TravelDirection::named(word)
        .ok_or_else(|| format!("{} is none of {}", quoted(word), listed(names)))
}

choice! {
    /// What an id means that a matrix has both as an origin and as a destination.
    Numbering {
        /// It is one place.
        Shared = "shared",
        /// It is two places, as each side has its own ids.
        Separate = "separate",
    }
}

choice! {
    /// What separates the whole part of a number from its decimals.
    DecimalMark {
        /// `1,234.5`
        Point = "point",
        /// `1.234,5`
        Comma = "comma",
    }
}

choice! {
    /// What an empty or NA weight stands for.
    Missing {
        /// The weight 0.
        Zero = "zero",
    }
}

choice! {
    /// What to do with a row that starts as a comment does.
    Comments {
        /// Pass over it.
        Skip = "skip",
        /// Read it as data.
        Keep = "keep",
    }
}
