//! `equiloc verify`.

use std::path::PathBuf;

use equiloc_certify::{VerificationReport, checker_instance};
use equiloc_formats::Input;
use equiloc_verify::{Certificate, Criterion, Number, Objective, Rejection};

use crate::input::InputOptions;
use crate::output::{self, OutputOptions};
use crate::{Error, Status};

const EXAMPLES: &str = "\
Examples:
  equiloc solve network.json --certificate proof.json
  equiloc verify network.json proof.json
  equiloc verify network.json proof.json --objective median --criterion regret";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,
    /// The certificate that `solve --certificate` wrote; - is standard input
    #[arg(help_heading = None)]
    certificate: PathBuf,
    #[command(flatten)]
    required: Requirements,
    #[command(flatten)]
    output: OutputOptions,
}

/// A certificate names its own problem. These let a script insist that it is the right one.
#[derive(clap::Args)]
#[command(next_help_heading = "What the certificate must be about")]
struct Requirements {
    /// Require this objective
    #[arg(long, value_parser = ["mad", "median", "mixed"], requires_if("mixed", "lambda"))]
    objective: Option<String>,
    /// The λ of the mixed objective
    #[arg(long, value_name = "L", requires = "objective", allow_hyphen_values = true)]
    lambda: Option<Number>,
    /// Require a proof for this criterion
    #[arg(long, value_parser = ["minmax", "regret"])]
    criterion: Option<String>,
    /// Require a proof for the static problem at this t
    #[arg(long, value_name = "T", conflicts_with = "criterion", allow_hyphen_values = true)]
    at: Option<Number>,
}

impl Requirements {
    /// The first requirement that the certificate does not meet.
    fn unmet(self, certificate: &Certificate) -> Result<Option<String>, Error> {
        let objective = match (self.objective.as_deref(), self.lambda) {
            (None, _) => certificate.objective.clone(),
            (Some("mixed"), Some(lambda)) => Objective::Mixed(lambda),
            (_, Some(_)) => return Err("--lambda needs --objective mixed".into()),
            (Some("median"), None) => Objective::Median,
            (Some(_), None) => Objective::Mad,
        };
        if certificate.objective != objective {
            return Ok(Some(format!(
                "its objective is {}, not {objective}",
                certificate.objective
            )));
        }
        let named =
            |name: String| if name == "regret" { Criterion::Regret } else { Criterion::Minmax };
        let criterion = self.criterion.map(named).or(self.at.map(Criterion::Static));
        let missing = criterion.filter(|c| certificate.proofs.iter().all(|p| p.criterion != *c));
        Ok(missing.map(|criterion| format!("it has no proof for {criterion}")))
    }
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    let instance = checker_instance(&arguments.input.load()?)?;
    let file = Input::path(&arguments.certificate);
    let in_file = |fault: &dyn std::error::Error| format!("{}: {fault}", file.name());
    let certificate = Certificate::from_json(&file.read_text()?).map_err(|e| in_file(&e))?;
    let reason = match arguments.required.unmet(&certificate)? {
        None => match certificate.verify(&instance) {
            Err(fault @ Rejection::TooLong { .. }) => return Err(in_file(&fault).into()),
            verdict => verdict.err().map(|rejection| rejection.to_string()),
        },
        unmet => unmet,
    };
    let (report, status) = match reason {
        None => (VerificationReport::verified(&certificate), Status::Done),
        Some(reason) => (VerificationReport::rejected(reason), Status::Refuted),
    };
    output::print(&arguments.output.render(&report))?;
    Ok(status)
}
