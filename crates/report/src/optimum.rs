//! The answer to `envelope --of optimum`.

use equiloc_solve::{
    Criterion, Instance, MovingSite, Objective, OptimumEnvelope, OptimumPiece, OptimumSite, Role,
    Scenarios,
};

use crate::listed::scenario_name;
use crate::table::{Cell, Table};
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

    fn title(&self, page: &Page) -> String {
        format!("{}, the least {} in each scenario", symbol(page), page.objective(self.objective))
    }

    fn piece_data(&self, piece: &OptimumPiece) -> Data {
        let site = |OptimumSite { scenarios, site, .. }: &OptimumSite| {
            let place = match site {
                MovingSite::Vertex(vertex) => {
                    fields::vertex(self.instance, *vertex, Role::Candidate)
                }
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

fn symbol(page: &Page) -> &'static str {
    page.either("G*(t)", "$G^*(t)$")
}

impl Report for OptimumReport<'_> {
    fn to_data(&self) -> Data {
        let pieces: Data = self.envelope.pieces.iter().map(|p| self.piece_data(p)).collect();
        // Nothing lies between listed scenarios.
        let is_continuous = self.instance.scenario_names().is_none();
        let breakpoints: Data = self.envelope.breakpoints().filter(|_| is_continuous).collect();
        let answer = record! {"pieces": pieces, "breakpoints": breakpoints};
        let conditions = fields::conditions(self.instance, self.objective, 1);
        fields::objective(self.objective).and(conditions).and(answer)
    }

    fn write(&self, page: &mut Page) {
        let name = symbol(page);
        page.heading(&self.title(page));
        page.conditions(self.instance, self.objective, 1);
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

    /// A group of rows for each piece, with a row for each of its sites.
    fn tables(&self, page: &mut Page) -> Vec<Table> {
        let (instance, pieces) = (self.instance, &self.envelope.pieces);
        let sites = || pieces.iter().flat_map(|piece| &piece.sites);
        let heading =
            page.value_heading(symbol(page), instance, self.objective, &Criterion::Minmax);
        let table = Table::new("pieces", self.title(page))
            .in_groups(pieces.iter().map(|own| own.sites.len()));
        let table = match instance.scenario_names() {
            Some(names) => table
                .group_column("scenario", "scenario", names.iter().map(String::as_str))
                .leading()
                .group_column(
                    "value",
                    heading,
                    pieces.iter().map(|own| Some(Cell::Exact(own.value.as_constant()?.into()))),
                ),
            None => table
                .group_column("piece", "piece", 1..=pieces.len())
                .leading()
                .column(
                    "start",
                    format!("from {}", page.math("t")),
                    sites().map(|own| Cell::Exact(own.scenarios.start.clone())),
                )
                .column("end", "to", sites().map(|own| Cell::Exact(own.scenarios.end.clone())))
                .group_column(
                    "formula",
                    heading,
                    pieces.iter().map(|own| Cell::Phrase(page.function(&own.value, "t"))),
                ),
        };
        let place = |own: &OptimumSite| match &own.site {
            MovingSite::Vertex(vertex) => [Some(page.label(instance, *vertex)), None],
            MovingSite::OnEdge { edge, offset } => {
                [page.edge(instance, *edge), page.function(offset, "t")].map(Some)
            }
        };
        let places: Vec<[Option<Cell>; 2]> =
            sites().map(|own| place(own).map(|it| it.map(Cell::Phrase))).collect();
        let table = table.column("site", "site", places.iter().map(|own| own[0].clone())).column(
            "offset",
            page.math("x"),
            places.iter().map(|own| own[1].clone()),
        );
        vec![table.noting(page.condition_notes(instance, self.objective, 1))]
    }
}
