//! The net, trips and node files of TNTP.

mod heading;
pub(crate) mod lines;
pub(crate) mod net;
pub(crate) mod nodes;
pub(crate) mod trips;
