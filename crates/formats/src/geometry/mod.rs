//! Coordinates, and the surfaces on which they lie.
//!
//! Floats measure here, and each result is rounded to a stated unit. The instance is exact from
//! then on.

mod crs;
pub(crate) mod rounding;
pub(crate) mod shapes;
mod surface;
pub(crate) mod wkt;

pub(crate) use self::crs::{LONGITUDE_LATITUDE, crs_name, is_geographic};
pub(crate) use self::surface::{Point, Surface, Xy, is_in_degrees, is_measurable, shown, xy};
