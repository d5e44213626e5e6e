//! `equiloc solve`.

use equiloc_exact::Rational;
use equiloc_report::SolutionReport;
use equiloc_solve::{Criterion, SolveError};

use crate::certificate::CertificateOptions;
use crate::input::InputOptions;
use crate::output::{self, OutputOptions};
use crate::solving::{SolvingOptions, criterion_parser};
use crate::{Error, Status};

const EXAMPLES: &str = "\
Examples:
  equiloc solve network.json
  equiloc solve network.json --criterion regret --json --digits 30
  equiloc solve network.json --at 3/2 --objective mixed --lambda 1/2";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// The criterion [default: both]
    #[arg(long, value_parser = criterion_parser())]
    criterion: Option<Criterion>,
    /// Solve the static problem at this t
    #[arg(long, value_name = "T", conflicts_with = "criterion", allow_hyphen_values = true)]
    at: Option<Rational>,
    #[command(flatten)]
    certificate: CertificateOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    solving: SolvingOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    let criteria = match (arguments.at, arguments.criterion) {
        (Some(t), _) => vec![Criterion::Static(t)],
        (None, Some(criterion)) => vec![criterion],
        (None, None) => vec![Criterion::Minmax, Criterion::Regret],
    };
    let text = arguments.solving.with_solver(&arguments.input.load()?, |solver| {
        let solve = |criterion| solver.solve(&criterion).map(|solution| (criterion, solution));
        let solutions = criteria.into_iter().map(solve).collect::<Result<Vec<_>, SolveError>>()?;
        arguments.certificate.write(solver, &solutions)?;
        Ok(arguments.output.render(&SolutionReport::new(solver, &solutions)))
    })?;
    output::print(&text)?;
    Ok(Status::Done)
}
