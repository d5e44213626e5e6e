//! `equiloc audit`.

use crate::{Error, Status};

#[derive(clap::Args)]
pub(crate) struct Arguments {}

pub(super) fn run(_: Arguments) -> Result<Status, Error> {
    Err("this command is not built yet".into())
}
