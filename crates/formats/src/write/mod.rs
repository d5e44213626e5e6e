//! Writes instances, and files of any kind.

pub(crate) mod file;
pub(crate) mod instance;
