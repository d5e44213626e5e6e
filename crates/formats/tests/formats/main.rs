//! Reads small files in every format, good and bad.

mod json;
mod support;
