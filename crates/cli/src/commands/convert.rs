//! `equiloc convert`.

use std::path::PathBuf;

use equiloc_exact::MAX_DIGITS;
use equiloc_formats::{ReadOptions, instance_to_json, read_bytes};
use equiloc_report::visible_json;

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
    let json = visible_json(instance_to_json(&arguments.input.load()?));
    // Sums and means can outgrow the limit on digits. Such a file would never open again.
    if json.lines().any(|line| line.len() > MAX_DIGITS) {
        read_bytes("the converted instance", json.as_bytes(), &ReadOptions::default())?;
    }
    output::save(&arguments.output, &json)?;
    Ok(Status::Done)
}
