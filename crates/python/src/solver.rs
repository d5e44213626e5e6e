//! The questions about one instance under one objective.

use std::sync::Arc;

use equiloc_audit::{Answers, Audit};
use equiloc_exact::Rational;
use equiloc_formats::{Input, no_such_vertex};
use equiloc_plot::PlotOptions;
use equiloc_report::{
    ArrangementReport, EdgeEnvelopeReport, OptimumReport, SiteReport, SolutionReport,
};
use equiloc_solve::Site;
use pyo3::prelude::*;

use crate::error::Result;
use crate::instance::{Instance, Source, choice, ratios};
use crate::interrupt::{self, Interrupt};
use crate::number::{Fraction, Ratio};
use crate::settings::{Question, Settings};
use crate::{Rendered, render};

type Engine = equiloc_solve::Solver<'static>;

/// A vertex's id, or an edge and an offset.
#[derive(FromPyObject)]
enum NamedSite {
    Vertex(String),
    OnEdge(usize, Fraction),
}

impl NamedSite {
    fn find(self, instance: &equiloc_solve::Instance) -> Result<Site> {
        let id = match self {
            Self::OnEdge(edge, offset) => return Ok(Site::OnEdge { edge, offset: offset.into() }),
            Self::Vertex(id) => id,
        };
        instance
            .vertex_index(&id)
            .map(Site::Vertex)
            .ok_or_else(|| no_such_vertex(instance, &id).into())
    }
}

/// Keeps G* between calls.
#[pyclass(frozen, module = "equiloc._native")]
pub(crate) struct Solver {
    engine: Arc<Engine>,
    threads: usize,
    digits: u32,
}

impl Solver {
    /// Runs `work` on the solver's threads, with the number of digits to report.
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Engine, u32) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (engine, digits) = (self.engine.clone(), self.digits);
        interrupt::run(py, self.threads, move || work(&engine, digits))
    }
}

#[pymethods]
impl Solver {
    #[new]
    fn new(instance: &Instance, settings: Settings) -> Result<Self> {
        let engine = Engine::owning((*instance.0).clone(), settings.objective()?)?
            .with_method(settings.method()?)
            .with_force(settings.force)
            .with_monitor(&Interrupt);
        Ok(Self { engine: engine.into(), threads: settings.threads, digits: settings.digits })
    }

    fn solve(&self, py: Python, question: Question) -> PyResult<Rendered> {
        self.run(py, |engine, digits| {
            let criterion = question.criterion()?;
            let solution = engine.solve(&criterion)?;
            Ok(render(&SolutionReport::new(engine, &[(criterion, solution)]), digits))
        })
    }

    fn evaluate(&self, py: Python, site: NamedSite, at: Option<Fraction>) -> PyResult<Rendered> {
        self.run(py, |engine, digits| {
            let site = site.find(engine.instance())?;
            Ok(render(&SiteReport::new(engine, site, at.map(Into::into))?, digits))
        })
    }

    fn distances(&self, py: Python, site: NamedSite) -> PyResult<Vec<Ratio>> {
        self.run(py, |engine, _| Ok(ratios(&engine.distances(&site.find(engine.instance())?)?)))
    }

    fn optimum(&self, py: Python) -> PyResult<Rendered> {
        self.run(py, |engine, digits| Ok(render(&OptimumReport::new(engine)?, digits)))
    }

    fn envelope(&self, py: Python, question: Question, edge: usize) -> PyResult<Rendered> {
        self.run(py, move |engine, digits| {
            Ok(render(&EdgeEnvelopeReport::new(engine, &question.criterion()?, edge)?, digits))
        })
    }

    /// The subdivision, and the fault that the validator finds in it if asked to look.
    fn arrangement(
        &self,
        py: Python,
        edge: usize,
        validate: bool,
    ) -> PyResult<(Rendered, Option<String>)> {
        self.run(py, move |engine, digits| {
            let report = ArrangementReport::new(engine, edge)?;
            let fault = validate.then(|| report.validate().err()).flatten();
            Ok((render(&report, digits), fault.map(|fault| fault.to_string())))
        })
    }

    fn plot(
        &self,
        py: Python,
        figure: String,
        edge: Option<usize>,
        questions: Vec<Question>,
    ) -> PyResult<String> {
        self.run(py, move |engine, _| {
            let criteria = questions.into_iter().map(Question::criterion).collect::<Result<_>>()?;
            let options = PlotOptions::default().with_edge(edge).with_criteria(criteria);
            Ok(equiloc_plot::plot(engine, figure.parse()?, &options)?)
        })
    }

    /// The audit, and one line for each liberty taken in reading the table.
    fn audit(
        &self,
        py: Python,
        table: Source,
        tolerance: Option<Fraction>,
        decimal: Option<String>,
    ) -> PyResult<(Rendered, Vec<String>)> {
        let (table, tolerance) = (Input::from(table), tolerance.map(Rational::from));
        self.run(py, move |engine, digits| {
            if tolerance.as_ref().is_some_and(|tolerance| tolerance.sign().is_lt()) {
                return Err("the tolerance must not be negative".into());
            }
            let answers = Answers::read(&table, engine.instance(), choice("decimal", decimal)?)?;
            let notices = answers.notices.clone();
            Ok((render(&Audit::new(engine, answers, tolerance.as_ref())?, digits), notices))
        })
    }

    /// The certificate, as JSON.
    fn certify(
        &self,
        py: Python,
        questions: Vec<Question>,
        width: Option<Fraction>,
    ) -> PyResult<String> {
        self.run(py, |engine, _| {
            let solve = |question: Question| {
                let criterion = question.criterion()?;
                let solution = engine.solve(&criterion)?;
                Ok((criterion, solution))
            };
            let solutions = questions.into_iter().map(solve).collect::<Result<Vec<_>>>()?;
            let width = width.map(Rational::from);
            Ok(equiloc_certify::certify(engine, &solutions, width.as_ref())?.to_json())
        })
    }
}
