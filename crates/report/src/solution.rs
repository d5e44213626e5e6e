//! The answer to `solve`.

use equiloc_solve::{Criterion, Instance, Objective, Optimum, Place, Solution, Solver};
use serde_json::{Value, json};

use crate::{Page, Report, json};

/// The solutions for one or more criteria.
///
/// In JSON, one solution is an object with `value` and `optima`; several are named by criterion.
pub struct SolutionReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    solutions: &'a [(Criterion, Solution)],
}

impl<'a> SolutionReport<'a> {
    /// The report of solutions that this solver gave.
    pub fn new(solver: &'a Solver, solutions: &'a [(Criterion, Solution)]) -> Self {
        Self { instance: solver.instance(), objective: solver.objective(), solutions }
    }

    fn solution_json(&self, (criterion, solution): &(Criterion, Solution), digits: u32) -> Value {
        let mut question = json!({"criterion": criterion.name()});
        if let Criterion::Static(t) = criterion {
            question["t"] = json::rational(t, digits);
        }
        let optima: Value = solution.optima.iter().map(|o| self.optimum_json(o, digits)).collect();
        let answer = json!({"value": json::number(&solution.value, digits), "optima": optima});
        json::joined([question, json::objective(self.objective, digits), answer])
    }

    fn optimum_json(&self, optimum: &Optimum, digits: u32) -> Value {
        let place = match &optimum.place {
            Place::Vertex(vertex) => json::vertex(self.instance, *vertex),
            Place::Segment { edge, start, end } => {
                json::joined([json::edge(self.instance, *edge), json::range(start, end, digits)])
            }
        };
        let worst = json!({"worst_scenarios": json::scenarios(&optimum.worst_scenarios, digits)});
        json::joined([place, worst])
    }
}

impl Report for SolutionReport<'_> {
    fn to_json(&self, digits: u32) -> Value {
        match self.solutions {
            [only] => self.solution_json(only, digits),
            all => all.iter().map(|s| (s.0.name(), self.solution_json(s, digits))).collect(),
        }
    }

    fn write(&self, page: &mut Page) {
        for (criterion, solution) in self.solutions {
            let objective = page.objective(self.objective);
            let title = match criterion {
                Criterion::Static(t) => {
                    format!("Least {objective} at {}", page.range("t", &t.into(), &t.into()))
                }
                Criterion::Regret => format!("Minmax regret of {objective}"),
                _ => format!("Minmax {objective}"),
            };
            page.heading(&title);
            let value = page.number(&solution.value);
            page.line(1, "value", &value);
            for optimum in &solution.optima {
                let place = match &optimum.place {
                    Place::Vertex(vertex) => page.vertex(self.instance, *vertex),
                    Place::Segment { edge, start, end } => {
                        let edge = page.edge(self.instance, *edge);
                        format!("{edge}, {}", page.range("x", start, end))
                    }
                };
                page.line(1, "site", &place);
                if !matches!(criterion, Criterion::Static(_)) {
                    let scenarios = page.scenarios(&optimum.worst_scenarios);
                    page.line(2, "worst at", &scenarios);
                }
            }
        }
    }
}
