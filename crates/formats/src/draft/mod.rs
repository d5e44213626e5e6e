//! A network as a file states it, which every reader fills and every later step changes.

mod direction;
pub(crate) mod groups;
mod network;
mod origin;
pub(crate) mod places;
mod tags;
pub(crate) mod times;

pub(crate) use self::direction::{Direction, DirectionColumns, Mark};
pub(crate) use self::network::{Draft, Listing, Naming};
pub(crate) use self::origin::{Link, Origin, TagColumns};
