//! What the General Modeling Network Specification adds to an edge table and a vertex table.

mod links;
mod trips;
mod zones;

pub(crate) use self::links::{LinkShapes, is_link_table};
pub(crate) use self::trips::apply_trips;
pub(crate) use self::zones::Zones;
