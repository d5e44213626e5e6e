//! Exact numbers.

#[macro_use]
mod operators;
mod integer;
mod interval;
mod parse;
mod rational;

pub use integer::Integer;
pub use interval::Interval;
pub use parse::{MAX_DIGITS, MAX_EXPONENT, ParseNumberError};
pub use rational::Rational;
