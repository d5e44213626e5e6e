//! The spellings of a single value: a number, an id, or none.

pub(crate) mod id_index;
pub(crate) mod missing;
pub(crate) mod number;
