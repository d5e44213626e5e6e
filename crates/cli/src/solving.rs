//! The options that every computing command shares, and the solver that they describe.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use equiloc_exact::Rational;
use equiloc_solve::{Criterion, Instance, Method, Objective, Solver};

use crate::Error;
use crate::progress::Progress;

const MOST_THREADS: i64 = 1024;

#[derive(Clone, Copy, ValueEnum)]
enum ObjectiveName {
    /// F, the mean absolute deviation of the distances
    Mad,
    /// M, the mean distance
    Median,
    /// M + λF
    Mixed,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Discard what floats prove hopeless, and solve the rest exactly
    Screened,
    /// Build every object that the paper defines; for small networks
    Paper,
}

pub(crate) fn criterion_parser() -> impl TypedValueParser<Value = Criterion> {
    PossibleValuesParser::new(["minmax", "regret"])
        .map(|name| if name == "minmax" { Criterion::Minmax } else { Criterion::Regret })
}

/// What to minimise, and how.
#[derive(clap::Args)]
#[command(next_help_heading = "Solving")]
pub(crate) struct SolvingOptions {
    /// What to minimise
    #[arg(long, value_enum, default_value = "mad")]
    objective: ObjectiveName,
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
        match (self.objective, &self.lambda) {
            (ObjectiveName::Mad, None) => Ok(Objective::Mad),
            (ObjectiveName::Median, None) => Ok(Objective::Median),
            (ObjectiveName::Mixed, Some(lambda)) => Ok(Objective::Mixed(lambda.clone())),
            (ObjectiveName::Mixed, None) => Err("--objective mixed needs --lambda".into()),
            (_, Some(_)) => Err("--lambda needs --objective mixed".into()),
        }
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
