//! The `equiloc` command, as a function, so that other fronts can offer the same command.

mod certificate;
mod commands;
mod input;
mod output;
mod progress;
mod solving;

use std::ffi::OsString;

use clap::Parser;

/// Why a command could not do its work. It is shown to the user, and the exit status is 2.
type Error = Box<dyn std::error::Error + Send + Sync>;

/// How a command that did its work ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Done = 0,
    /// A check came out false.
    Refuted = 1,
}

const BAD_USAGE_OR_INPUT: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  equiloc solve network.json                      minmax and minmax regret
  equiloc solve network.json --at 3/2 --json      one scenario, for a script
  equiloc eval network.json --edge 1 --offset 7.5
  equiloc envelope network.json --of optimum      G*(t), piece by piece
  equiloc solve pmed1.txt --objective median      other formats are detected
  equiloc audit network.json answers.csv          check a floating-point solver
  equiloc paper --figures figures                 recompute the paper

Exit status: 0 done, 1 a check came out false, 2 bad usage or input.";

/// The fairest site for one facility on a network while demand changes, in exact arithmetic.
#[derive(Parser)]
#[command(name = "equiloc", bin_name = "equiloc", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs the command with these arguments, the program's name first, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    match Arguments::try_parse_from(arguments).map(|arguments| arguments.command.run()) {
        Ok(Ok(status)) => status as u8,
        Ok(Err(error)) => {
            output::notify(&format!("error: {error}"));
            BAD_USAGE_OR_INPUT
        }
        Err(usage) => {
            // There is nowhere left to report a failure to print.
            let _ = usage.print();
            if usage.use_stderr() { BAD_USAGE_OR_INPUT } else { Status::Done as u8 }
        }
    }
}
