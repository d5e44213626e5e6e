//! The clients' distances from a stretch of a lot, in the two shapes that a measure reads: exact,
//! as a [`SortedClients`], and in floats, as a [`Sample`].

mod band;
mod column;
mod histogram;
mod ladder;
mod lanes;
mod rounding;
mod sample;
mod shares;
mod sorted_clients;
mod windows;

pub(crate) use band::Band;
pub(crate) use column::{dot, rising_order, set_to_least};
pub(crate) use histogram::Histogram;
pub(crate) use ladder::Ladder;
pub(crate) use lanes::{Block, LANES, blocks, roundings_of_a_sum};
pub(crate) use rounding::{LONGEST, cover_level, fraction};
pub(crate) use sample::{Lines, Sample, StretchDistances, Sums};
pub(crate) use shares::{Linear, Shares};
pub(crate) use sorted_clients::{Point, SortedClients};
pub(crate) use windows::{Window, each_window};
