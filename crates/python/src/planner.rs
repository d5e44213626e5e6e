//! The questions about several facilities.

use std::time::Duration;

use equiloc_explain::{Assessment, PlanAdvice};
use equiloc_formats::no_such_vertex;
use equiloc_report::{PlanRankingReport, PlanReport, Report, SiteReport, beyond_proof};
use equiloc_solve::{Instance, Objective, Planner as Engine};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::error::Result;
use crate::interrupt;
use crate::settings::{Question, time_limit};
use crate::solver::{Solver, plot_options};

/// Each call has a table and a time limit of its own.
#[pyclass(frozen, module = "equiloc._native")]
pub(crate) struct Planner {
    solver: Py<Solver>,
    facilities: usize,
    time_limit: Duration,
}

impl Planner {
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Engine) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (solver, facilities, time_limit) =
            (self.solver.get(), self.facilities, self.time_limit);
        let engine = solver.engine.clone();
        interrupt::run_until_stopped(py, solver.threads, move || {
            work(&Engine::new(&engine, facilities)?.with_time_limit(time_limit))
        })
    }

    fn answer<T: Send + Sync + 'static>(
        &self,
        py: Python,
        ask: impl FnOnce(&Engine) -> Result<T> + Send + 'static,
        report: for<'a> fn(&'a Instance, &'a Objective, &'a T) -> Box<dyn Report + 'a>,
    ) -> PyResult<Answer> {
        let (instance, style) = (self.solver.get().instance.clone(), self.solver.get().style);
        self.run(py, move |engine| {
            let kept = (instance, engine.solver().objective().clone(), ask(engine)?);
            Ok(Answer::new(kept, style, move |kept| report(&kept.0, &kept.1, &kept.2)))
        })
    }
}

#[pymethods]
impl Planner {
    #[new]
    fn new(solver: Py<Solver>, facilities: usize, seconds: f64) -> Self {
        Self { solver, facilities, time_limit: time_limit(seconds) }
    }

    /// What to say before a search that cannot end.
    fn warning(&self, py: Python) -> PyResult<Option<String>> {
        let spell = |option: &str, value: &str| match option {
            "time-limit" => format!("time_limit={value}"),
            "objective" => format!("objective={value:?},"),
            "lambda" => format!("lambda_={value:?},"),
            _ => format!("{option}_={value:?}"),
        };
        let (engine, facilities) = (self.solver.get().engine.clone(), self.facilities);
        interrupt::run(py, self.solver.get().threads, move || {
            Ok(beyond_proof(&Engine::new(&engine, facilities)?, spell))
        })
    }

    fn solve(&self, py: Python, question: Question, explain: bool) -> PyResult<Answer> {
        let ask = move |engine: &Engine| {
            let advice = PlanAdvice::new(engine, Some(question.criterion()?))?;
            Ok(if explain { advice.explained(engine)? } else { advice })
        };
        self.answer(py, ask, |instance, objective, advice| {
            Box::new(PlanReport::of(instance, objective, advice))
        })
    }

    fn rank(&self, py: Python, question: Question, top: usize) -> PyResult<Answer> {
        let ask = move |engine: &Engine| {
            let criterion = question.criterion()?;
            Ok((engine.rank(&criterion, top)?, criterion))
        };
        self.answer(py, ask, |instance, objective, (plans, criterion)| {
            Box::new(PlanRankingReport::of(instance, objective, criterion, plans))
        })
    }

    fn evaluate(
        &self,
        py: Python,
        ids: Vec<String>,
        question: Option<Question>,
    ) -> PyResult<Answer> {
        let ask = move |engine: &Engine| {
            let (instance, criterion) =
                (engine.solver().instance(), question.map(Question::criterion).transpose()?);
            let find = |id: &String| {
                Ok(instance.vertex_index(id).ok_or_else(|| no_such_vertex(instance, id))?)
            };
            let plan = ids.iter().map(find).collect::<Result<Vec<_>>>()?;
            Ok(Assessment::of_plan(engine, &plan, criterion)?)
        };
        self.answer(py, ask, |instance, objective, assessment| {
            Box::new(SiteReport::of(instance, objective, assessment.clone()))
        })
    }

    fn plot(
        &self,
        py: Python,
        figure: String,
        edge: Option<usize>,
        questions: Vec<Question>,
        colour: bool,
    ) -> PyResult<String> {
        self.run(py, move |engine| {
            Ok(equiloc_plot::plot_plan(
                engine,
                figure.parse()?,
                &plot_options(edge, questions, colour)?,
            )?)
        })
    }
}
