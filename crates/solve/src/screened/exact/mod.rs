//! The exact half of the screened method. Nothing here depends on a float being accurate.

mod clients;
mod leftover;
mod paths;
mod region;
mod terms;

pub(super) use leftover::Leftover;
pub(super) use region::Region;
