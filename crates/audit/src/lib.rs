//! Holds the answers of floating-point solvers against the exact ones.
//!
//! ```
//! use equiloc_audit::{Answers, Audit, Verdict};
//! use equiloc_formats::{Input, ReadOptions, read_bytes};
//! use equiloc_solve::{Objective, Solver};
//!
//! let network = br#"{"interval": [0, 1], "edges": [{"from": "a", "to": "b", "length": 8}],
//!     "vertices": [{"id": "a", "beta": 1}, {"id": "b", "beta": 1}]}"#;
//! let instance = read_bytes("pair.json", network, &ReadOptions::default())?.instance;
//! let table = Input::bytes("answers.csv", "criterion,edge,offset\nminmax,0,3.5\n");
//! let answers = Answers::read(&table, &instance, None)?;
//!
//! let solver = Solver::new(&instance, Objective::Mad)?;
//! let audit = Audit::new(&solver, answers, None)?;
//! assert_eq!(audit.findings[0].verdict, Verdict::Suboptimal);
//! assert_eq!(audit.findings[0].gap.to_string(), "1/2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod audit;
mod finding;
mod report;

pub use answers::{Answer, Answers, BadRow};
pub use audit::{Audit, Summary};
pub use finding::{Finding, Verdict};
