//! The options of `solve` that ask for a certificate.

use std::path::PathBuf;

use equiloc_certify::{certify, check_provable};
use equiloc_exact::Rational;
use equiloc_formats::check_writable;
use equiloc_solve::{Criterion, Instance, Solution};

use crate::solving::SolvingOptions;
use crate::{Error, output};

#[derive(clap::Args)]
pub(crate) struct CertificateOptions {
    /// Also write a proof of each value and of where its sites lie, for `equiloc verify`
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
    /// Refuses, before any work, a certificate that could not be made or not be saved.
    pub(crate) fn check(
        &self,
        instance: &Instance,
        solving: &SolvingOptions,
        criterion: Option<&Criterion>,
    ) -> Result<(), Error> {
        let Some(path) = &self.certificate else { return Ok(()) };
        solving.check_one_facility("--certificate")?;
        // The usual criteria, minmax and regret, are provable alike.
        let criterion = criterion.unwrap_or(&Criterion::Minmax);
        check_provable(instance, &solving.objective()?, criterion, self.width.as_ref())?;
        check_writable(path)
            .map_err(|error| format!("cannot write {}: {error}", path.display()).into())
    }

    /// Writes the certificate of these solutions, if one was asked for.
    pub(crate) fn write(
        &self,
        instance: &Instance,
        solving: &SolvingOptions,
        solutions: &[(Criterion, Solution)],
    ) -> Result<(), Error> {
        let Some(path) = &self.certificate else { return Ok(()) };
        let certificate = solving
            .with_solver(instance, |solver| Ok(certify(solver, solutions, self.width.as_ref())?))?;
        output::save(path, &certificate.to_json())
    }
}
