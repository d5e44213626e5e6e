//! Turns a draft into an instance: makes the changes that options allow, and asks for the rest.

mod build;
mod checks;
mod components;
mod connect;
mod directions;
mod loaded;
mod one_way;
mod scenarios;
mod size;
mod steps;
mod strong;
mod units;
mod zero_edges;

pub(crate) use self::build::build;
pub use self::loaded::Loaded;
pub(crate) use self::steps::settle;
