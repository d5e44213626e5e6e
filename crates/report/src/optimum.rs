//! The answer to `envelope --of optimum`.

use equiloc_solve::{
    Instance, MovingSite, Objective, OptimumEnvelope, OptimumPiece, OptimumSite, Scenarios,
};

use crate::listed::scenario_name;
use crate::{Data, Page, Report, fields, record};

/// G*(t), piece by piece.
pub struct OptimumReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    envelope: &'a OptimumEnvelope,
}

impl<'a> OptimumReport<'a> {
    /// The report of G* for this instance and objective.
    pub fn of(
        instance: &'a Instance,
        objective: &'a Objective,
        envelope: &'a OptimumEnvelope,
    ) -> Self {
        Self { instance, objective, envelope }
    }

    fn piece_data(&self, piece: &OptimumPiece) -> Data {
        let site = |OptimumSite { scenarios, site, .. }: &OptimumSite| {
            let place = match site {
                MovingSite::Vertex(vertex) => fields::vertex(self.instance, *vertex),
                MovingSite::OnEdge { edge, offset } => fields::edge(self.instance, *edge)
                    .and(record! {"offset": fields::function(offset, "t")}),
            };
            fields::range(&scenarios.start, &scenarios.end).and(place)
        };
        let sites: Data = piece.sites.iter().map(site).collect();
        let name = scenario_name(self.instance, &piece.scenarios.start);
        fields::range(&piece.scenarios.start, &piece.scenarios.end)
            .and_some("scenario", name)
            .and_some("value", name.and(piece.value.as_constant()).as_ref())
            .and(record! {"formula": fields::function(&piece.value, "t"), "sites": sites})
    }
}

impl Report for OptimumReport<'_> {
    fn to_data(&self) -> Data {
        let pieces: Data = self.envelope.pieces.iter().map(|p| self.piece_data(p)).collect();
        // Nothing lies between listed scenarios.
        let is_continuous = self.instance.scenario_names().is_none();
        let breakpoints: Data = self.envelope.breakpoints().filter(|_| is_continuous).collect();
        let answer = record! {"pieces": pieces, "breakpoints": breakpoints};
        let conditions = fields::conditions(self.instance, self.objective.measure(), 1);
        fields::objective(self.objective).and(conditions).and(answer)
    }

    fn write(&self, page: &mut Page) {
        let name = page.either("G*(t)", "$G^*(t)$");
        page.heading(&format!(
            "{name}, the least {} in each scenario",
            page.objective(self.objective)
        ));
        page.conditions(self.instance, self.objective.measure(), 1);
        for (index, piece) in self.envelope.pieces.iter().enumerate() {
            let Scenarios { start, end } = &piece.scenarios;
            match scenario_name(self.instance, start).zip(piece.value.as_constant()) {
                Some((scenario, value)) => {
                    let value = page.number(&value.into());
                    page.line(1, &page.name(scenario), &value);
                }
                None => {
                    let range = page.range("t", start, end);
                    page.line(1, &format!("piece {}", index + 1), &range);
                    page.line(2, name, &page.function(&piece.value, "t"));
                }
            }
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
