//! Seeded families of instances, and measurements of how the problem grows with them.
//!
//! ```
//! use equiloc_study::{Family, Growth, Recipe, Study};
//! let study = Study::default();
//! let rows = [4, 8].map(|size| study.measure(&Recipe::new(Family::Path, size, 1), &()).unwrap());
//! assert_eq!(rows[1].get("primary_regions"), Some(7.0));
//! assert!(Growth::new(&rows).exponent("primary_regions").unwrap() > 1.0);
//! ```

mod generate;
mod growth;

pub use generate::{Demand, Family, GenerateError, Recipe};
pub use growth::{Growth, Row, Study, StudyError};
