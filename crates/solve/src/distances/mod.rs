//! The clients' distances from a stretch of a lot, in the two shapes that a measure reads: exact,
//! as a [`Crowd`], and in floats, as a [`Sample`].

mod band;
mod crowd;
mod histogram;
mod ladder;
mod lanes;
mod sample;
mod shares;
mod windows;

pub(crate) use band::Band;
pub(crate) use crowd::{Crowd, Point};
pub(crate) use histogram::Histogram;
pub(crate) use lanes::{Block, LANES, blocks};
pub(crate) use sample::{Lines, Sample, StretchDistances, Sums};
pub(crate) use shares::{Linear, Shares, fraction};
pub(crate) use windows::{Window, each_window};
