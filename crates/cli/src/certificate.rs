//! The options of `solve` that ask for a certificate.

use std::path::PathBuf;

use equiloc_exact::Rational;
use equiloc_solve::{Criterion, Solution, Solver};

use crate::{Error, output};

#[derive(clap::Args)]
pub(crate) struct CertificateOptions {
    /// Also write a proof of each value, for `equiloc verify`
    #[arg(long, value_name = "FILE", value_parser = file_name)]
    certificate: Option<PathBuf>,
    /// The widest interval that a proof may leave [default: 1e-30 of the mean edge length]
    #[arg(long, value_name = "W", requires = "certificate", allow_hyphen_values = true)]
    width: Option<Rational>,
}

fn file_name(name: &str) -> Result<PathBuf, &'static str> {
    if name == "-" { Err("standard output holds the answer; name a file") } else { Ok(name.into()) }
}

impl CertificateOptions {
    /// Writes the certificate of these solutions, if one was asked for.
    pub(crate) fn write(
        &self,
        solver: &Solver,
        solutions: &[(Criterion, Solution)],
    ) -> Result<(), Error> {
        let Some(path) = &self.certificate else { return Ok(()) };
        let certificate = equiloc_certify::certify(solver, solutions, self.width.as_ref())?;
        output::save(path, &certificate.to_json())
    }
}
