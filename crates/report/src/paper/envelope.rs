//! The answer to `envelope --of minmax` and `envelope --of regret`.

use equiloc_exact::{Algebraic, Rational, RationalFunction};
use equiloc_solve::paper::{EdgeEnvelope, EnvelopePiece, Paper, PieceShape};
use equiloc_solve::{Criterion, Instance, Objective, SolveError, Solver};
use serde_json::{Value, json};

use crate::{Page, Report, json};

/// Uₑ or U′ₑ, piece by piece.
pub struct EdgeEnvelopeReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    criterion: Criterion,
    envelope: EdgeEnvelope,
}

impl<'a> EdgeEnvelopeReport<'a> {
    /// Computes the worst case along an edge.
    pub fn new(solver: &'a Solver, criterion: &Criterion, edge: usize) -> Result<Self, SolveError> {
        let envelope = Paper::new(solver).envelope(edge, criterion)?;
        let (instance, objective) = (solver.instance(), solver.objective());
        Ok(Self { instance, objective, criterion: criterion.clone(), envelope })
    }
}

/// A line as a function of x, unless its intercept is irrational.
fn line(intercept: &Algebraic, slope: &Rational) -> Option<RationalFunction> {
    let tilted = RationalFunction::variable() * RationalFunction::from(slope);
    Some(tilted + RationalFunction::from(&intercept.to_rational()?))
}

fn piece_json(piece: &EnvelopePiece, digits: u32) -> Value {
    let numbers = |pair: &[Algebraic; 2]| pair.each_ref().map(|end| json::number(end, digits));
    let in_x = |function: &RationalFunction| json::function(function, "x");
    let shape = match &piece.shape {
        PieceShape::Line { intercept, slope, scenarios } => json!({
            "kind": "line",
            "formula": line(intercept, slope).as_ref().map(in_x),
            "intercept": json::number(intercept, digits),
            "slope": json::rational(slope, digits),
            "worst_scenarios": json::scenarios(scenarios, digits),
        }),
        PieceShape::Arc { times, offset, value, in_offset } => json!({
            "kind": "arc",
            "formula": in_offset.as_ref().map(|functions| in_x(&functions[1])),
            "t_of_x": in_offset.as_ref().map(|functions| in_x(&functions[0])),
            "times": numbers(times),
            "x_of_t": json::function(offset, "t"),
            "value_of_t": json::function(value, "t"),
        }),
    };
    let range = json::range(&piece.offsets[0], &piece.offsets[1], digits);
    json::joined([range, json!({"values": numbers(&piece.values)}), shape])
}

/// The formula of a piece, and where its worst case is.
fn describe(page: &mut Page, shape: &PieceShape) -> [String; 2] {
    let [x, t] = ["x", "t"].map(|variable| page.math(variable));
    match shape {
        PieceShape::Line { intercept, slope, scenarios } => {
            let formula = match line(intercept, slope) {
                Some(line) => page.function(&line, "x"),
                None if slope.is_zero() => page.number(intercept),
                None => {
                    let tilted = line(&0.into(), slope).expect("zero is rational");
                    let (tilted, c) = (page.function(&tilted, "x"), page.math("c"));
                    format!("{tilted} + {c}, where {c} = {}", page.number(intercept))
                }
            };
            [formula, page.scenarios(scenarios)]
        }
        PieceShape::Arc { times, offset, value, in_offset } => {
            let range = page.range("t", &times[0], &times[1]);
            match in_offset.as_deref() {
                Some([time, value]) => [
                    page.function(value, "x"),
                    format!("{t} = {}, {range}", page.function(time, "x")),
                ],
                None => {
                    let [offset, value] = [offset, value].map(|f| page.function(f, "t"));
                    [format!("{value}, where {x} = {offset}"), range]
                }
            }
        }
    }
}

impl Report for EdgeEnvelopeReport<'_> {
    fn to_json(&self, digits: u32) -> Value {
        let EdgeEnvelope { edge, pieces, minimum, minimisers, .. } = &self.envelope;
        let breakpoints = pieces.iter().skip(1).map(|p| json::number(&p.offsets[0], digits));
        let answer = json!({
            "pieces": pieces.iter().map(|piece| piece_json(piece, digits)).collect::<Value>(),
            "breakpoints": breakpoints.collect::<Value>(),
            "minimum": json::number(minimum, digits),
            "minimisers": minimisers.iter().map(|[a, b]| json::range(a, b, digits)).collect::<Value>(),
        });
        let criterion = json!({"criterion": self.criterion.name()});
        let objective = json::objective(self.objective, digits);
        json::joined([criterion, objective, json::edge(self.instance, *edge), answer])
    }

    fn write(&self, page: &mut Page) {
        let (name, measure) = match &self.criterion {
            Criterion::Regret => (page.either("U′(x)", "$U'(x)$"), "the worst regret of"),
            Criterion::Minmax => (page.either("U(x)", "$U(x)$"), "the worst"),
            _ => (page.either("G(x)", "$G(x)$"), "one scenario's"),
        };
        let (objective, edge) =
            (page.objective(self.objective), page.edge(self.instance, self.envelope.edge));
        page.heading(&format!("{name}, {measure} {objective} along {edge}"));
        for (index, piece) in self.envelope.pieces.iter().enumerate() {
            let range = page.range("x", &piece.offsets[0], &piece.offsets[1]);
            page.line(1, &format!("piece {}", index + 1), &range);
            let [formula, scenarios] = describe(page, &piece.shape);
            page.line(2, name, &formula);
            page.line(2, "worst at", &scenarios);
        }
        let minimum = page.number(&self.envelope.minimum);
        page.line(1, "least value", &minimum);
        for [start, end] in &self.envelope.minimisers {
            let range = page.range("x", start, end);
            page.line(2, "at", &range);
        }
    }
}
