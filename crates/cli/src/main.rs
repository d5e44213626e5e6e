//! The `equiloc` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    equiloc_cli::run(std::env::args_os()).into()
}
