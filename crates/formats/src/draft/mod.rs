//! A network as a file states it, which every reader fills and every later step changes.

mod flow;
pub(crate) mod groups;
mod network;
mod origin;
pub(crate) mod places;
pub(crate) mod times;

pub(crate) use self::flow::Flow;
pub(crate) use self::network::{Draft, Listing, Naming};
pub(crate) use self::origin::{Level, Link, Origin, TagColumns};
