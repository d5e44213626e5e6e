//! The instance that a command reads, and the options for reading it.

use std::path::PathBuf;

use equiloc_formats::{ReadOptions, read_path};
use equiloc_solve::Instance;

use crate::{Error, output};

#[derive(clap::Args)]
pub(crate) struct InputOptions {
    /// The network; - is standard input
    file: PathBuf,
}

impl InputOptions {
    /// Reads the instance, and reports what the options changed.
    pub(crate) fn load(&self) -> Result<Instance, Error> {
        let loaded = read_path(&self.file, &ReadOptions::default())?;
        loaded.notices.iter().for_each(|notice| output::notify(notice));
        Ok(loaded.instance)
    }
}
