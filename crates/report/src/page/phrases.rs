//! The words for sites, scenarios and questions.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{Criterion, Instance, Measure, Objective, Place, Scenarios};

use super::sheet::Page;
use crate::course;
use crate::listed::scenario_name;

impl Page {
    /// `v2`, or `v2 "Aber"`.
    pub(crate) fn label(&self, instance: &Instance, vertex: usize) -> String {
        let vertex = &instance.vertices()[vertex];
        self.name(&vertex.id)
            + &self.beside(vertex.name.as_ref().filter(|name| **name != vertex.id))
    }

    fn beside(&self, name: Option<&String>) -> String {
        let [open, close] = self.either(["\"", "\""], ["``", "''"]);
        name.map(|name| format!(" {open}{}{close}", self.name(name))).unwrap_or_default()
    }

    /// `vertex v2`.
    pub fn vertex(&self, instance: &Instance, vertex: usize) -> String {
        format!("vertex {}", self.label(instance, vertex))
    }

    /// `edge 1 (v2 to v3)`, with the names of the edge and its ends.
    pub fn edge(&self, instance: &Instance, edge: usize) -> String {
        let ends = &instance.edges()[edge];
        let [from, to] = [ends.from, ends.to].map(|end| self.label(instance, end));
        format!("edge {edge}{} ({from} to {to})", self.beside(ends.name.as_ref()))
    }

    /// A vertex, or an edge with its exact offsets.
    pub(crate) fn place(&mut self, instance: &Instance, place: &Place) -> String {
        self.place_of(instance, place, Self::number)
    }

    /// As [`place`](Self::place), for a table.
    pub(crate) fn brief_place(&mut self, instance: &Instance, place: &Place) -> String {
        self.place_of(instance, place, Self::figure)
    }

    fn place_of(
        &mut self,
        instance: &Instance,
        place: &Place,
        show: fn(&mut Self, &Algebraic) -> String,
    ) -> String {
        match place {
            Place::Vertex(vertex) => self.vertex(instance, *vertex),
            Place::Segment { edge, start, end } => {
                format!(
                    "{}, {}",
                    self.edge(instance, *edge),
                    self.range_of("x", [start, end], show)
                )
            }
        }
    }

    /// The coordinates of the start of a place, if it has any.
    pub(crate) fn position(&self, instance: &Instance, place: &Place) -> Option<String> {
        let [x, y] = course::position(instance, place)?.map(|coordinate| {
            let exact = Rational::from_f64(coordinate).expect("it is finite");
            self.decimal(&exact.into())
        });
        Some(match course::system(instance).is_geographic() {
            true => format!("longitude {x}, latitude {y}"),
            false => format!("({x}, {y})"),
        })
    }

    /// `t = 1`, or `scenario night`.
    pub fn scenario(&mut self, instance: &Instance, t: &Algebraic) -> String {
        match scenario_name(instance, t) {
            Some(name) => format!("scenario {}", self.name(name)),
            None => self.range("t", t, t),
        }
    }

    /// Values and ranges of t, or names.
    pub(crate) fn scenarios(&mut self, instance: &Instance, list: &[Scenarios]) -> String {
        self.scenarios_of(instance, list, Self::number)
    }

    /// As [`scenarios`](Self::scenarios), for a table.
    pub(crate) fn brief_scenarios(&mut self, instance: &Instance, list: &[Scenarios]) -> String {
        self.scenarios_of(instance, list, |page, t| match t.to_rational() {
            Some(t) if t.is_integer() => page.parameter(&t),
            _ => page.figure(t),
        })
    }

    fn scenarios_of(
        &mut self,
        instance: &Instance,
        list: &[Scenarios],
        show: fn(&mut Self, &Algebraic) -> String,
    ) -> String {
        let each = |Scenarios { start, end }: &Scenarios| match scenario_name(instance, start) {
            Some(name) => self.name(name),
            None => self.range_of("t", [start, end], show),
        };
        list.iter().map(each).collect::<Vec<_>>().join("; ")
    }

    /// `mean absolute deviation`, and so on.
    pub fn objective(&self, objective: &Objective) -> String {
        let measure = self.measure(objective.measure());
        match objective.lambda() {
            Some(lambda) => {
                let [sum, letter] =
                    self.either(["M + λF", "λ"], [r"$M + \lambda F$", r"$\lambda$"]);
                let (lambda, f) = (self.parameter(lambda), self.math("F"));
                format!("{sum} with {letter} = {lambda} and {f} the {measure}")
            }
            None if *objective == Objective::Median => "mean distance".to_owned(),
            None => measure,
        }
    }

    pub(crate) fn measure(&self, measure: &Measure) -> String {
        let share = measure.share().map(|share| format!(" share {}", self.parameter(share)));
        let within = measure.within().map(|within| format!(" {}", self.parameter(within)));
        measure.title().to_owned() + &share.or(within).unwrap_or_default()
    }

    /// `minmax regret of variance`, or `least variance at t = 1`.
    pub(crate) fn problem(
        &mut self,
        instance: &Instance,
        objective: &Objective,
        criterion: &Criterion,
    ) -> String {
        let objective = self.objective(objective);
        if let Criterion::Static(t) = criterion {
            return format!("least {objective} at {}", self.scenario(instance, &t.into()));
        }
        match loss(criterion) {
            None => format!("minmax {objective}"),
            Some(loss) => format!("minmax {loss} of {objective}"),
        }
    }
}

/// What a robust criterion takes the worst of, unless that is the objective itself. Each is named
/// after its loss, so that a further one needs no words here.
pub(crate) fn loss(criterion: &Criterion) -> Option<String> {
    (*criterion != Criterion::Minmax).then(|| criterion.name().replace('-', " "))
}

/// The phrase as the start of a heading.
pub(crate) fn capital(phrase: &str) -> String {
    let mut letters = phrase.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
