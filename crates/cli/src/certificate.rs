//! The options of `solve` that ask for a certificate.

use equiloc_solve::{Criterion, Solution, Solver};

use crate::Error;

#[derive(clap::Args)]
pub(crate) struct CertificateOptions {}

impl CertificateOptions {
    /// Writes the certificate of these solutions, if one was asked for.
    pub(crate) fn write(&self, _: &Solver, _: &[(Criterion, Solution)]) -> Result<(), Error> {
        Ok(())
    }
}
