//! From bytes to an instance.

use std::path::Path;

use equiloc_solve::Instance;

use crate::detect::detect;
use crate::error::{ReadError, Result};
use crate::settle::settle;
use crate::source::Source;
use crate::weights::Weighting;
use crate::{Format, Input, ReadOptions, edge_table, graphml, input, json, orlib, tntp};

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
    let input = Input::path(path);
    options
        .check(input.is_standard_input())
        .map_err(|cause| ReadError::new(&input.name(), None, cause))?;
    read(input.source()?, options)
}

/// Reads a network from memory. `name` stands for the file name, in messages and as a hint to
/// the format.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    input::check_size(bytes.len() as u64).map_err(|error| ReadError::from_io(name, &error))?;
    options.check(false).map_err(|cause| ReadError::new(name, None, cause))?;
    read(Source::decode(name, bytes.into())?, options)
}

fn read(source: Source, options: &ReadOptions) -> Result<Loaded> {
    let weighting = Weighting::open(options)?;
    let with_weights = weighting.is_from_network();
    let table;
    let (mut draft, format) = match options.format.unwrap_or_else(|| detect(&source)) {
        Format::Json | Format::NodeLink => json::read(&source, options, with_weights)?,
        Format::GraphMl => (graphml::read(&source, options, with_weights)?, Format::GraphMl),
        Format::OrLib => (orlib::read(&source, options)?, Format::OrLib),
        Format::Tntp => (tntp::net::read(&source, options)?, Format::Tntp),
        Format::Csv => {
            table = edge_table::open(source, options)?;
            (edge_table::read(&table, options)?, Format::Csv)
        }
    };
    if options.length.is_some() && matches!(format, Format::Json | Format::OrLib) {
        return Err(draft.source.error(format!("--length does not apply to the format {format}")));
    }
    weighting.apply(&mut draft, format)?;
    settle(draft, options)
}
