//! The formats written in JSON.

mod cursor;
pub(crate) mod instance;
mod write;

pub use write::instance_to_json;
