//! The options that every computing command shares, and the solver that they describe.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use equiloc_exact::Rational;
use equiloc_solve::{Criterion, Instance, Measure, Method, Objective, ObjectiveOptions, Solver};

use crate::Error;
use crate::progress::Progress;

const MOST_THREADS: i64 = 1024;

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Discard what floats prove hopeless, and solve the rest exactly
    Screened,
    /// Build every object that the paper defines; for small networks
    Paper,
}

pub(crate) fn criterion_parser() -> impl TypedValueParser<Value = Criterion> {
    PossibleValuesParser::new(Criterion::ROBUST.iter().map(Criterion::name))
        .try_map(|name| Criterion::named(&name).ok_or("there is no such criterion"))
}

/// Offers the names for help and completion. `center` is another spelling.
fn name_parser(names: &'static [&'static str]) -> PossibleValuesParser {
    let value = |&name: &&'static str| {
        PossibleValue::new(name).aliases((name == "centre").then_some("center"))
    };
    PossibleValuesParser::new(names.iter().map(value))
}

/// How the scenarios count. Each command says what it does with neither option.
#[derive(clap::Args)]
pub(crate) struct CriterionOptions {
    /// Judge a site by its worst objective G, its worst G − G*, or its worst G/G* − 1
    #[arg(long, value_parser = criterion_parser())]
    criterion: Option<Criterion>,
    /// Judge it in one scenario: a value of t, or the name of a listed one
    #[arg(long, value_name = "T", conflicts_with = "criterion", allow_hyphen_values = true)]
    at: Option<String>,
}

impl CriterionOptions {
    pub(crate) fn chosen(&self, instance: &Instance) -> Result<Option<Criterion>, Error> {
        let t = self.at.as_deref().map(|text| instance.scenario(text)).transpose()?;
        Ok(t.map(Criterion::Static).or(self.criterion.clone()))
    }
}

/// What to minimise, and how.
#[derive(clap::Args)]
#[command(next_help_heading = "Solving")]
pub(crate) struct SolvingOptions {
    /// What to minimise: the mean distance M (median), a measure F of unfairness, or M + λF (mixed)
    /// [default: mad]
    #[arg(long, value_parser = name_parser(Objective::NAMES))]
    objective: Option<String>,
    /// The measure F of the mixed objective, or of a frontier [default: mad]
    #[arg(long, value_name = "MEASURE", value_parser = name_parser(Measure::NAMES))]
    with: Option<String>,
    /// The worst-off share of the demand whose mean distance is cvar; above 0 and at most 1
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    share: Option<Rational>,
    /// The distance beyond which demand is uncovered
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    within: Option<Rational>,
    /// The λ ≥ 0 of the mixed objective
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    lambda: Option<Rational>,
    /// How to find the answer; both ways give the same one [default: screened]
    #[arg(long, value_enum)]
    method: Option<MethodName>,
    /// Run the paper's method on an instance above its size limit
    #[arg(long)]
    pub(crate) force: bool,
    /// How many threads to use; no answer depends on it [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=MOST_THREADS))]
    threads: Option<u16>,
}

impl SolvingOptions {
    pub(crate) fn objective(&self) -> Result<Objective, Error> {
        let name = self.objective.as_deref().unwrap_or(Objective::default().name());
        let mut options = ObjectiveOptions::default();
        (options.lambda, options.with) = (self.lambda.clone(), self.with.clone());
        (options.share, options.within) = (self.share.clone(), self.within.clone());
        Objective::named(name, options)
            .map_err(|error| error.spelled(|option| format!("--{option}")).into())
    }

    /// The options of a frontier, where `--with` alone names the measure.
    pub(crate) fn for_frontier(mut self) -> Self {
        self.objective = self.objective.or_else(|| self.with.take());
        self
    }

    pub(crate) fn method(&self) -> Method {
        self.chosen_method().unwrap_or_default()
    }

    pub(crate) fn chosen_method(&self) -> Option<Method> {
        self.method.map(|name| match name {
            MethodName::Screened => Method::Screened,
            MethodName::Paper => Method::Paper,
        })
    }

    /// Runs `work` on the chosen number of threads.
    pub(crate) fn on_threads<T: Send>(
        &self,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build().map_err(|error| format!("cannot start the threads: {error}"))?.install(work)
    }

    /// Runs `work` with a solver that shows its progress. Print after this returns, once the
    /// progress bar is gone.
    pub(crate) fn with_solver<T: Send>(
        &self,
        instance: &Instance,
        work: impl FnOnce(&Solver) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let progress = Progress::new();
        let solver = Solver::new(instance, self.objective()?)?
            .with_method(self.method())
            .with_force(self.force)
            .with_monitor(&progress);
        self.on_threads(|| work(&solver))
    }
}
