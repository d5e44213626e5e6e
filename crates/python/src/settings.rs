//! What to minimise, and how.

use equiloc_solve::{Criterion, Method, Objective};
use pyo3::prelude::*;

use crate::error::Result;
use crate::number::Fraction;

/// The options for solving, as a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    objective: String,
    lambda_: Option<Fraction>,
    method: String,
    pub(crate) force: bool,
    /// One for each core if 0.
    pub(crate) threads: usize,
    pub(crate) digits: u32,
}

impl Settings {
    pub(crate) fn objective(&self) -> Result<Objective> {
        match (&*self.objective, self.lambda_.clone()) {
            ("mad", None) => Ok(Objective::Mad),
            ("median", None) => Ok(Objective::Median),
            ("mixed", Some(lambda)) => Ok(Objective::Mixed(lambda.into())),
            ("mixed", None) => Err("the objective \"mixed\" needs lambda_".into()),
            ("mad" | "median", Some(_)) => Err("lambda_ needs the objective \"mixed\"".into()),
            (name, _) => Err(format!("the objective {name:?} is not mad, median or mixed").into()),
        }
    }

    pub(crate) fn method(&self) -> Result<Method> {
        match &*self.method {
            "screened" => Ok(Method::Screened),
            "paper" => Ok(Method::Paper),
            name => Err(format!("the method {name:?} is not screened or paper").into()),
        }
    }
}

/// A criterion's name, or the t of a static problem.
#[derive(FromPyObject)]
pub(crate) enum Question {
    Named(String),
    At(Fraction),
}

impl Question {
    pub(crate) fn criterion(self) -> Result<Criterion> {
        match self {
            Self::At(t) => Ok(Criterion::Static(t.into())),
            Self::Named(name) => match &*name {
                "minmax" => Ok(Criterion::Minmax),
                "regret" => Ok(Criterion::Regret),
                _ => Err(format!("the criterion {name:?} is not minmax or regret").into()),
            },
        }
    }
}
