//! `equiloc convert`.

use std::path::PathBuf;

use equiloc_formats::instance_to_json;

use crate::input::InputOptions;
use crate::{Error, Status, output};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Where to write the instance; - is standard output
    #[arg(short, long, value_name = "OUT.json", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    input: InputOptions,
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    output::save(&arguments.output, &instance_to_json(&arguments.input.load()?))?;
    Ok(Status::Done)
}
