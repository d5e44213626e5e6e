//! The exact half of the screened method. Nothing here depends on a float being accurate.

mod deciding;
mod leftover;
mod paths;
mod plateau;
mod region;
mod trade_off;
mod worst;

pub(super) use leftover::Exact;
pub(super) use region::Region;
pub(super) use trade_off::steps;
pub(super) use worst::ExactLoss;
