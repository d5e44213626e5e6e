//! The answer to `envelope --of optimum`.

use equiloc_solve::{
    Instance, MovingSite, Objective, OptimumEnvelope, OptimumPiece, OptimumSite, SolveError, Solver,
};
use serde_json::{Value, json};

use crate::{Page, Report, json};

/// G*(t), piece by piece.
pub struct OptimumReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    envelope: &'a OptimumEnvelope,
}

impl<'a> OptimumReport<'a> {
    /// The report of this solver's G*, which it computes if need be.
    pub fn new(solver: &'a Solver) -> Result<Self, SolveError> {
        let envelope = solver.optimum()?;
        Ok(Self { instance: solver.instance(), objective: solver.objective(), envelope })
    }

    fn piece_json(&self, piece: &OptimumPiece, digits: u32) -> Value {
        let site = |OptimumSite { scenarios, site, .. }: &OptimumSite| {
            let place = match site {
                MovingSite::Vertex(vertex) => json::vertex(self.instance, *vertex),
                MovingSite::OnEdge { edge, offset } => json::joined([
                    json::edge(self.instance, *edge),
                    json!({"offset": json::function(offset, "t")}),
                ]),
            };
            json::joined([json::range(&scenarios.start, &scenarios.end, digits), place])
        };
        let sites: Value = piece.sites.iter().map(site).collect();
        json::joined([
            json::range(&piece.scenarios.start, &piece.scenarios.end, digits),
            json!({"formula": json::function(&piece.value, "t"), "sites": sites}),
        ])
    }
}

impl Report for OptimumReport<'_> {
    fn to_json(&self, digits: u32) -> Value {
        let pieces: Value =
            self.envelope.pieces.iter().map(|p| self.piece_json(p, digits)).collect();
        let breakpoints: Value =
            self.envelope.breakpoints().map(|t| json::number(t, digits)).collect();
        let answer = json!({"pieces": pieces, "breakpoints": breakpoints});
        json::joined([json::objective(self.objective, digits), answer])
    }

    fn write(&self, page: &mut Page) {
        let name = page.either("G*(t)", "$G^*(t)$");
        page.heading(&format!(
            "{name}, the least {} in each scenario",
            page.objective(self.objective)
        ));
        for (index, piece) in self.envelope.pieces.iter().enumerate() {
            let range = page.range("t", &piece.scenarios.start, &piece.scenarios.end);
            page.line(1, &format!("piece {}", index + 1), &range);
            page.line(2, name, &page.function(&piece.value, "t"));
            for OptimumSite { scenarios, site, .. } in &piece.sites {
                let mut place = match site {
                    MovingSite::Vertex(vertex) => page.vertex(self.instance, *vertex),
                    MovingSite::OnEdge { edge, offset } => {
                        let (edge, x) = (page.edge(self.instance, *edge), page.math("x"));
                        format!("{edge}, {x} = {}", page.function(offset, "t"))
                    }
                };
                if piece.sites.len() > 1 {
                    place +=
                        &format!(", for {}", page.range("t", &scenarios.start, &scenarios.end));
                }
                page.line(2, "site", &place);
            }
        }
    }
}
