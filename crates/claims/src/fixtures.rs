//! The paper's two instances and its stated values.

use std::path::Path;

use equiloc_formats::{ReadOptions, read_bytes, read_path};
use equiloc_solve::{Instance, Method, Objective, Solver};

use crate::ClaimsError;
use crate::statement::{Example, Statements};

const STATEMENTS: &str = "paper-claims.json";
const EXAMPLE_2: &str = "example-2.json";
const EXAMPLE_3: &str = "example-3.json";

/// The data that the check starts from.
#[derive(Clone, Debug)]
pub struct Fixtures {
    pub(crate) statements: Statements,
    example_2: Instance,
    example_3: Instance,
}

impl Fixtures {
    /// The copy that is built into this crate.
    pub fn embedded() -> Result<Self, ClaimsError> {
        let instance = |name, json| read_bytes(name, json, &ReadOptions::default());
        Ok(Self {
            statements: Statements::parse(include_bytes!("../fixtures/paper-claims.json"))
                .map_err(|cause| ClaimsError::Statements { file: STATEMENTS.to_owned(), cause })?,
            example_2: instance(EXAMPLE_2, include_bytes!("../fixtures/example-2.json"))?.instance,
            example_3: instance(EXAMPLE_3, include_bytes!("../fixtures/example-3.json"))?.instance,
        })
    }

    /// Reads `paper-claims.json`, `example-2.json` and `example-3.json` from a directory.
    pub fn read(directory: &Path) -> Result<Self, ClaimsError> {
        let path = directory.join(STATEMENTS);
        let json = std::fs::read(&path).map_err(|error| error.to_string());
        let instance = |name| read_path(&directory.join(name), &ReadOptions::default());
        Ok(Self {
            statements: json.and_then(|json| Statements::parse(&json)).map_err(|cause| {
                ClaimsError::Statements { file: path.display().to_string(), cause }
            })?,
            example_2: instance(EXAMPLE_2)?.instance,
            example_3: instance(EXAMPLE_3)?.instance,
        })
    }

    /// The path of three vertices in the paper's Example 2.
    pub fn example_2(&self) -> &Instance {
        &self.example_2
    }

    /// The tree of the paper's Example 3 and Figure 1. It is recovered from the paper's numbers.
    pub fn example_3(&self) -> &Instance {
        &self.example_3
    }

    pub(crate) fn solver(&self, example: Example) -> Solver<'_> {
        let instance = match example {
            Example::Two => &self.example_2,
            Example::Three => &self.example_3,
        };
        let solver =
            Solver::new(instance, Objective::Mad).expect("only a mixed objective is refused");
        solver.with_method(Method::Paper)
    }
}
