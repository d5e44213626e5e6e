//! The paper's method. It discards nothing, and builds every object that the paper defines, for the
//! paper's problem alone.

pub(crate) mod describe;
mod formed_cell;
pub(crate) mod limit;
pub(crate) mod method;
pub(crate) mod objects;
pub(crate) mod pieces;
mod region;
mod stationary;
pub(crate) mod worst;
