//! The choices that settle how an input becomes an instance.

mod check;
mod choices;
mod declaration;
mod value;

pub(crate) use self::choices::travel_direction;
pub use self::choices::{Comments, DecimalMark, Directions, Format, Missing, Numbering};
pub(crate) use self::declaration::flag;
pub use self::declaration::{DeclaredOption, ReadOptions};
pub use self::value::{OptionKind, OptionValue};
