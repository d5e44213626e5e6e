//! From bytes to an instance.

use std::path::Path;

use equiloc_solve::Instance;

use crate::error::{ReadError, Result};
use crate::source::Source;
use crate::{Input, ReadOptions, input, json};

/// An instance, and how it came to differ from its file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// One line for each change, to be shown to the user.
    pub notices: Vec<String>,
}

/// Reads a network from a file, or from standard input if the path is `-`.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded> {
    read(&Input::path(path).source()?, options)
}

/// Reads a network from memory. `name` stands for the file name, in messages and as a hint to
/// the format.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    input::check_size(bytes.len() as u64).map_err(|error| ReadError::from_io(name, &error))?;
    read(&Source::decode(name, bytes.into())?, options)
}

fn read(source: &Source, options: &ReadOptions) -> Result<Loaded> {
    if *options != ReadOptions::default() {
        return Err(source.error("input options do not apply to a JSON instance"));
    }
    let mut draft = json::instance::read(source)?;
    let notices = std::mem::take(&mut draft.notices);
    Ok(Loaded { instance: draft.into_instance()?, notices })
}
