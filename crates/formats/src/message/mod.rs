//! What users are told: errors, notes, and the pieces that both are made of.

pub(crate) mod error;
mod text;
pub(crate) mod wording;

pub(crate) use self::text::message;
pub use self::text::{Mention, Message};
