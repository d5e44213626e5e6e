//! Turns the libraries' errors into Python's, with options spelt as keywords.

use std::io;

use equiloc_formats::{Message, ReadError};
use equiloc_solve::SolveError;
use pyo3::prelude::*;

pyo3::import_exception!(equiloc._errors, InputError);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// Any error of the libraries. Unlike `PyErr`, every one of them converts to it with `?`.
pub(crate) struct Failure(Box<dyn std::error::Error + Send + Sync>);

impl<E: Into<Box<dyn std::error::Error + Send + Sync>>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl From<Failure> for PyErr {
    fn from(Failure(error): Failure) -> Self {
        let Some(error) = error.downcast_ref::<ReadError>() else {
            let raised = InputError::new_err(error.to_string());
            if let Some(spelling) = error.downcast_ref().and_then(option_in_python) {
                let note = format!("In Python, that is {spelling}.");
                // The note is a courtesy, and the error stands without it.
                let _ = Python::attach(|py| raised.add_note(py, note));
            }
            return raised;
        };
        let message = spell(&error.message());
        match error.io_kind() {
            Some(kind) => io::Error::new(kind, message).into(),
            None => {
                let wanted_crs = error.wanted_crs().map(str::to_owned);
                InputError::new_err((message, error.file().to_owned(), error.line(), wanted_crs))
            }
        }
    }
}

/// The option that an error names, as Python has it.
fn option_in_python(error: &SolveError) -> Option<&'static str> {
    match error {
        SolveError::TooLargeForPaper { .. } => Some("force=True"),
        SolveError::NoDistancesBetweenSites => Some("apart="),
        SolveError::TableTooLarge { .. } => {
            Some("with_candidates(sites), or candidates= when reading")
        }
        SolveError::Unreached { .. }
        | SolveError::NoSiteReachesAll { .. }
        | SolveError::NoPlanReachesAll { .. } => {
            Some("with_unreachable(D), or unreachable=D when reading")
        }
        _ => None,
    }
}

/// The message with `merge_zero=True` for `--merge-zero`, and `id=` for `--id NAME`.
pub(crate) fn spell(message: &Message) -> String {
    message.spell(|option| match option.word() {
        Some(word) if word.parse::<f64>().is_ok() => format!("{}={word}", option.name()),
        Some(word) => format!("{}={word:?}", option.name()),
        None if option.is_switch() => format!("{}=True", option.name()),
        None => format!("{}=", option.name()),
    })
}
