//! Tables as people save them.

mod comments;
mod decimal;
mod held;
mod layout;
mod rows;
mod split;

pub(crate) use self::comments::{Body, Shape};
pub use self::rows::{Row, Table};
