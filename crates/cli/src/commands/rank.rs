//! `equiloc rank`.

use equiloc_report::{PlanRankingReport, RankingReport};
use equiloc_solve::Criterion;

use crate::input::InputOptions;
use crate::output::{self, SitesOptions};
use crate::solving::{CriterionOptions, SolvingOptions};
use crate::{Error, Status};

const EXAMPLES: &str = "\
Without --criterion or --at, it ranks by minmax.

Examples:
  equiloc rank network.json --top 5 --criterion regret
  equiloc rank network.json --at 2 --objective centre --csv > best.csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// How many vertices or plans to list; vertices that tie with the last are listed too
    #[arg(long, value_name = "K", default_value_t = 10, allow_negative_numbers = true)]
    top: usize,
    #[command(flatten)]
    criterion: CriterionOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    solving: SolvingOptions,
    #[command(flatten)]
    output: SitesOptions,
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    let instance = arguments.input.load()?;
    let criterion = arguments.criterion.chosen(&instance)?.unwrap_or(Criterion::Minmax);
    if arguments.solving.is_plan() {
        let (text, status) = arguments.solving.with_planner(&instance, |planner| {
            let (plans, objective) =
                (planner.rank(&criterion, arguments.top)?, planner.solver().objective());
            arguments
                .output
                .render(&PlanRankingReport::of(&instance, objective, &criterion, &plans))
        })?;
        return output::print(&text).map(|()| status);
    }
    let text = arguments.solving.with_solver(&instance, |solver| {
        let ranking = solver.rank(&criterion, arguments.top)?;
        arguments.output.render(&RankingReport::of(
            &instance,
            solver.objective(),
            &criterion,
            &ranking,
        ))
    })?;
    output::print(&text)?;
    Ok(Status::Done)
}
