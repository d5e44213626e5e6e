//! The spellings of a single value: a number, an id, a unit, or none.

pub(crate) mod id_index;
pub(crate) mod missing;
pub(crate) mod number;
pub(crate) mod units;
