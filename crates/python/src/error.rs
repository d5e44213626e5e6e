//! Turns the libraries' errors into Python's, with the same messages.

use std::io;

use equiloc_formats::ReadError;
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
        let message = error.to_string();
        let Some(error) = error.downcast_ref::<ReadError>() else {
            return InputError::new_err(message);
        };
        match error.io_kind() {
            Some(kind) => io::Error::new(kind, message).into(),
            None => InputError::new_err((message, error.file().to_owned(), error.line())),
        }
    }
}
