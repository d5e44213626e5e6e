//! A network as a file states it, which every reader fills and every later step changes.

mod network;
pub(crate) mod places;
pub(crate) mod street;
pub(crate) mod times;

pub(crate) use self::network::{Draft, Link, Listing, Naming};
