//! What the name of a coordinate system says, and how far apart two points are in it.
//!
//! Reading, positions in answers and figures all ask here, so they agree. Nothing is reprojected.
//!
//! This crate is hidden and unstable: it serves the other crates of its workspace.
//!
//! ```
//! use equiloc_crs::CoordinateSystem;
//! let system = CoordinateSystem::named("urn:ogc:def:crs:EPSG::4258").unwrap();
//! assert_eq!(system.name(), "EPSG:4258");
//! assert_eq!(system.surface().distance([0.0, 0.0], [1.0, 0.0]).round(), 111_319.0);
//! ```
#![doc(hidden)]

mod code;
mod definition;
mod kind;
mod surface;
mod system;
mod table;

pub use kind::Unit;
pub use surface::{Surface, Xy, could_be_degrees};
pub use system::{Agreement, CoordinateSystem};
