//! `equiloc frontier`.

use equiloc_explain::only_scenario;
use equiloc_report::FrontierReport;
use equiloc_solve::Objective;

use crate::input::InputOptions;
use crate::output::{self, SitesOptions};
use crate::solving::SolvingOptions;
use crate::{Error, Status};

const EXAMPLES: &str = "\
The frontier holds every site that no other beats in both the mean distance and the measure. Text
shows a few of them to choose from; --json, --csv and --geojson give all.

Examples:
  equiloc frontier network.json --at 2
  equiloc frontier network.json --at night --with cvar --share 0.2 --rows 20";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("objective", |option| option.hide(true)))]
#[command(mut_arg("lambda", |option| option.hide(true)))]
pub(crate) struct Arguments {
    /// The scenario: a value of t, or the name of a listed one. It is needed if the scenarios differ
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    at: Option<String>,
    /// The most sites in the table of text and LaTeX; both ends are always there
    #[arg(long, value_name = "N", default_value_t = FrontierReport::ROWS)]
    rows: usize,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    solving: SolvingOptions,
    #[command(flatten)]
    output: SitesOptions,
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    let Arguments { at, rows, input, solving, output: form } = arguments;
    let solving = solving.for_frontier();
    let objective = solving.objective()?;
    if objective != Objective::of(objective.measure().clone()) {
        return Err("a frontier holds the median and every λ; name its measure with --with".into());
    }
    let instance = input.load()?;
    let t = match at {
        Some(text) => instance.scenario(&text)?,
        None => only_scenario(&instance)
            .ok_or("the scenarios differ, so name a scenario with --at")?
            .clone(),
    };
    let text = solving.with_solver(&instance, |solver| {
        let (measure, frontier) = (objective.measure(), solver.frontier(&t)?);
        form.render(&FrontierReport::of(&instance, measure, &t, &frontier).with_rows(rows))
    })?;
    output::print(&text)?;
    Ok(Status::Done)
}
