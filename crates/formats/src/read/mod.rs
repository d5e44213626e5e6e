//! The order of the steps from an input to an instance.

mod pipeline;
mod weighting;

pub use self::pipeline::{read_bytes, read_input, read_path};
