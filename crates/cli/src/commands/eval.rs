//! `equiloc eval`.

use equiloc_exact::Rational;
use equiloc_explain::Assessment;
use equiloc_formats::no_such_vertex;
use equiloc_report::SiteReport;
use equiloc_solve::{Planner, Site};

use crate::input::InputOptions;
use crate::output::{self, OutputOptions};
use crate::solving::{CriterionOptions, SolvingOptions};
use crate::{Error, Status};

const EXAMPLES: &str = "\
Without --criterion or --at, it gives the worst case under every criterion.

Examples:
  equiloc eval network.json --vertex v3
  equiloc eval network.json --vertex v1 --vertex v3 --objective median
  equiloc eval network.json --edge 1 --offset 117/16 --at 2";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// The site, as a vertex; give it again for each further site of a plan
    #[arg(long, value_name = "ID", conflicts_with_all = ["edge", "offset"], allow_hyphen_values = true)]
    vertex: Vec<String>,
    /// The site's edge, numbered from 0
    #[arg(long, value_name = "K", requires = "offset")]
    edge: Option<usize>,
    /// The site's distance from the edge's `from` end
    #[arg(long, value_name = "X", requires = "edge", allow_hyphen_values = true)]
    offset: Option<Rational>,
    #[command(flatten)]
    criterion: CriterionOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    solving: SolvingOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    let instance = arguments.input.load()?;
    let find = |id: &String| instance.vertex_index(id).ok_or_else(|| no_such_vertex(&instance, id));
    let plan = arguments.vertex.iter().map(find).collect::<Result<Vec<_>, _>>()?;
    let criterion = arguments.criterion.chosen(&instance)?;
    let solving = arguments.solving.or_facilities(plan.len().max(1));
    let render = |assessment| {
        Ok(arguments.output.render(&SiteReport::of(&instance, &solving.objective()?, assessment)))
    };
    if solving.is_plan() || plan.len() > 1 {
        let assess = |planner: &Planner| render(Assessment::of_plan(planner, &plan, criterion)?);
        let (text, status) = solving.with_planner(&instance, assess)?;
        return output::print(&text).map(|()| status);
    }
    let site = match (plan.first(), arguments.edge.zip(arguments.offset)) {
        (Some(&vertex), _) => Site::Vertex(vertex),
        (None, Some((edge, offset))) => Site::OnEdge { edge, offset },
        (None, None) => return Err("name a site: --vertex ID, or --edge K --offset X".into()),
    };
    let text = solving.with_solver(&instance, |solver| {
        render(Assessment::new(solver, &site.into(), criterion)?)
    })?;
    output::print(&text)?;
    Ok(Status::Done)
}
