//! One module for each command. Each has its `Arguments` and a `run`.

mod arrangement;
mod audit;
mod completions;
mod convert;
mod edge_envelope;
mod envelope;
mod eval;
mod generate;
mod growth;
mod paper;
mod plot;
mod solve;
mod verify;

use crate::{Error, Status};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// The optimal value, every optimal site, and their worst scenarios
    Solve(solve::Arguments),
    /// One site's worst value and regret, or its measures in one scenario
    Eval(eval::Arguments),
    /// G*(t), or the worst case along one edge, as exact pieces
    Envelope(envelope::Arguments),
    /// An edge's breakpoint curves, vertices and cells, with each cell's formula
    Arrangement(arrangement::Arguments),
    /// Draw a figure as SVG
    Plot(plot::Arguments),
    /// Recompute every figure that the paper states
    Paper(paper::Arguments),
    /// Hold other solvers' answers against the exact ones
    Audit(audit::Arguments),
    /// Check a certificate against its instance
    Verify(verify::Arguments),
    /// Write a seeded instance of a family
    Generate(generate::Arguments),
    /// Measure counts and times as the instances of a family grow
    Growth(growth::Arguments),
    /// Write any input as a JSON instance
    Convert(convert::Arguments),
    /// Print a shell's completion script
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<Status, Error> {
        match self {
            Self::Solve(arguments) => solve::run(arguments),
            Self::Eval(arguments) => eval::run(arguments),
            Self::Envelope(arguments) => envelope::run(arguments),
            Self::Arrangement(arguments) => arrangement::run(arguments),
            Self::Plot(arguments) => plot::run(arguments),
            Self::Paper(arguments) => paper::run(arguments),
            Self::Audit(arguments) => audit::run(arguments),
            Self::Verify(arguments) => verify::run(arguments),
            Self::Generate(arguments) => generate::run(arguments),
            Self::Growth(arguments) => growth::run(arguments),
            Self::Convert(arguments) => convert::run(arguments),
            Self::Completions(arguments) => completions::run(arguments),
        }
    }
}
