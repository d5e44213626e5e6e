//! Which vertex an id means, where files spell or name vertices in different ways.

pub(crate) mod aliases;
pub(crate) mod column;
pub(crate) mod identity;
pub(crate) mod names;
