//! What figures call vertices, edges, curves and objectives.

use equiloc_solve::{Criterion, Instance, Objective, Solver};

use crate::numbers::{equals, short};
use crate::svg::{Text, italic, plain, symbol};

const LONGEST_ID: usize = 16;

pub(crate) struct Names<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    /// Whether the ids are v1, v2 and so on, which are set as in the paper.
    is_numbered: bool,
}

impl<'a> Names<'a> {
    pub(crate) fn new(solver: &'a Solver) -> Self {
        let is_number = |rest: &str| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit());
        let mut ids = solver.instance().vertices().iter().map(|vertex| &vertex.id);
        let is_numbered = ids.all(|id| id.strip_prefix('v').is_some_and(is_number));
        Self { instance: solver.instance(), objective: solver.objective(), is_numbered }
    }

    fn id(&self, vertex: usize) -> String {
        let id = &self.instance.vertices()[vertex].id[usize::from(self.is_numbered)..];
        match id.chars().nth(LONGEST_ID) {
            None => id.to_owned(),
            Some(_) => id.chars().take(LONGEST_ID - 1).chain(['…']).collect(),
        }
    }

    pub(crate) fn vertex(&self, vertex: usize) -> Text {
        if self.is_numbered { symbol("v", self.id(vertex)) } else { plain(self.id(vertex)) }
    }

    /// The breakpoint curve of a vertex.
    pub(crate) fn curve(&self, vertex: usize) -> Text {
        symbol("f", self.id(vertex))
    }

    /// `edge 3, [v₃, v₅]`.
    pub(crate) fn edge(&self, edge: usize) -> Text {
        let ends = &self.instance.edges()[edge];
        plain(format!("edge {edge}, ["))
            + self.vertex(ends.from)
            + ", "
            + self.vertex(ends.to)
            + "]"
    }

    /// The title of an axis along an edge.
    pub(crate) fn offset(&self, edge: usize) -> Text {
        italic("x") + " (from " + self.vertex(self.instance.edges()[edge].from) + ")"
    }

    /// The letter of the objective.
    pub(crate) fn letter(&self) -> Text {
        italic(match self.objective {
            Objective::Mad => "F",
            Objective::Median => "M",
            _ => "G",
        })
    }

    pub(crate) fn objective(&self) -> Text {
        match self.objective {
            Objective::Median => plain("mean distance"),
            Objective::Mixed(lambda) => {
                let sum = italic("M") + " + λ" + italic("F");
                sum + " with λ" + &*equals(&lambda.into())
            }
            _ => plain("mean absolute deviation"),
        }
    }
}

/// `minmax`, `minmax regret` or `t = 3/2`.
pub(crate) fn criterion(criterion: &Criterion) -> Text {
    match criterion {
        Criterion::Static(t) => italic("t") + &*equals(&t.into()),
        Criterion::Regret => plain("minmax regret"),
        _ => plain(criterion.name()),
    }
}

/// A weight such as `2t + 1`, if it is linear in t.
pub(crate) fn weight(instance: &Instance, vertex: usize) -> Option<Text> {
    let (alpha, beta) = match (instance.times(), &instance.vertices()[vertex].weights[..]) {
        ([_], [weight]) => return Some(plain(short(&weight.into()))),
        ([first, last], [before, after]) => {
            let alpha = (after - before) / (last - first);
            let beta = before - &alpha * first;
            (alpha, beta)
        }
        _ => return None,
    };
    let factor = match short(&(&alpha).into()).as_str() {
        "0" => return Some(plain(short(&beta.into()))),
        "1" => String::new(),
        "−1" => "−".to_owned(),
        number if number.contains(['/', 'e', '≈']) => format!("({number})"),
        number => number.to_owned(),
    };
    let sign = if beta.sign().is_lt() { '−' } else { '+' };
    let rest = if beta.is_zero() {
        String::new()
    } else {
        format!(" {sign} {}", short(&beta.abs().into()))
    };
    Some(plain(factor) + italic("t") + &*rest)
}
