//! What each column of a table, or each attribute of a graph or a map, is for.

mod account;
mod lengths;
pub(crate) mod role;
mod speed;

pub(crate) use self::account::Account;
pub(crate) use self::lengths::{Length, LengthColumns, Lengths};
pub(crate) use self::role::Role;
pub(crate) use self::speed::{Speed, SpeedColumn};
