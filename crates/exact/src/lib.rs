//! Exact real numbers: integers, rationals, integer polynomials and their real roots.
//!
//! No tolerance decides anything here. [`Interval`]s answer the easy questions quickly, and
//! integer arithmetic answers the rest, equalities included.
//!
//! ```
//! use equiloc_exact::{Algebraic, Polynomial, Rational};
//!
//! // (t² − 2)(t − 5), constant term first
//! let roots = Polynomial::from_coefficients([10, -2, -5, 1]).real_roots();
//! let sqrt2 = &roots[1];
//! assert_eq!(sqrt2 * sqrt2, Algebraic::from(2));
//! assert!(*sqrt2 < Algebraic::from(Rational::new(665_857, 470_832)));
//! assert_eq!(sqrt2.minimal_polynomial(), Polynomial::from_coefficients([-2, 0, 1]));
//! assert_eq!(sqrt2.to_decimal(6), "1.414214");
//! ```
//!
//! Integers are dashu's by default, and GMP's under the feature `gmp`.

#[macro_use]
mod operators;

mod algebraic;
mod bilinear;
mod bounds;
mod integer;
mod interval;
mod parse;
mod polynomial;
mod rational;
mod rational_function;

pub use algebraic::{Algebraic, Radical};
pub use bilinear::Bilinear;
pub use bounds::Bounds;
pub use integer::Integer;
pub use interval::Interval;
pub use parse::{MAX_DIGITS, MAX_EXPONENT, ParseNumberError, short_decimal};
pub use polynomial::Polynomial;
pub use rational::Rational;
pub use rational_function::RationalFunction;
