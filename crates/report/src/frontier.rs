//! The answer to `frontier`.

use equiloc_exact::Rational;
use equiloc_solve::{Frontier, FrontierPiece, Instance, Measure, Place, Track};

use crate::menu::{Choice, menu};
use crate::page::Table;
use crate::sites::Cell;
use crate::{Data, Page, Report, Sites, fields, record};

/// The trade-off between the mean distance and a measure. A page shows a short table of its sites,
/// and the other forms hold every piece.
pub struct FrontierReport<'a> {
    instance: &'a Instance,
    measure: &'a Measure,
    t: &'a Rational,
    frontier: &'a Frontier,
    rows: usize,
}

impl<'a> FrontierReport<'a> {
    /// The usual number of rows in the table.
    pub const ROWS: usize = 10;

    /// The report of a frontier for this instance, measure and scenario.
    pub fn of(
        instance: &'a Instance,
        measure: &'a Measure,
        t: &'a Rational,
        frontier: &'a Frontier,
    ) -> Self {
        Self { instance, measure, t, frontier, rows: Self::ROWS }
    }

    /// The same report with at most this many rows in its table. Both ends are always shown.
    #[must_use]
    pub fn with_rows(self, rows: usize) -> Self {
        Self { rows, ..self }
    }

    /// A site at an end of its edge reads better as that vertex.
    fn named(&self, site: Place) -> Place {
        let Place::Segment { edge, start, .. } = &site else { return site };
        let edge = &self.instance.edges()[*edge];
        let ends = [(Rational::zero(), edge.from), (edge.length.clone(), edge.to)];
        let end = ends.into_iter().find(|(offset, _)| start.cmp_rational(offset).is_eq());
        end.map_or(site, |(_, vertex)| Place::Vertex(vertex))
    }
}

/// Its `start` goes with the first end of the piece, and so may be the greater offset.
fn place(track: &Track) -> Place {
    match track {
        Track::Vertex(vertex) => Place::Vertex(*vertex),
        Track::Edge { edge, offsets: [start, end] } => {
            Place::Segment { edge: *edge, start: start.into(), end: end.into() }
        }
    }
}

/// How `value` differs from `base`, in per cent of it.
fn change(page: &Page, value: &Rational, base: &Rational) -> String {
    if value == base || base.is_zero() {
        return String::new();
    }
    let sign = if value > base { "+" } else { "-" };
    page.signed_percent(sign, &((value - base).abs() / base).into())
}

impl Report for FrontierReport<'_> {
    fn to_data(&self) -> Data {
        let piece = |FrontierPiece { mean, measure, beaten, sites, .. }: &FrontierPiece| {
            record! {
                "mean": mean.each_ref(),
                "measure": measure.each_ref(),
                "beaten": *beaten,
                "sites": sites.iter().map(|s| fields::place(self.instance, &place(s))).collect::<Data>(),
            }
        };
        fields::scenario(self.instance, &self.t.into())
            .and(fields::measure(self.measure))
            .and(fields::conditions(self.instance, self.measure, 1))
            .and(record! {"pieces": self.frontier.pieces.iter().map(piece).collect::<Data>()})
    }

    fn write(&self, page: &mut Page) {
        let scenario = page.scenario(self.instance, &self.t.into());
        page.heading(&format!(
            "Mean distance against {} at {scenario}",
            page.measure(self.measure)
        ));
        page.conditions(self.instance, self.measure, 1);
        let choices = menu(self.frontier, self.rows);
        let (mean_0, measure_0) = (choices[0].mean.clone(), choices[0].measure.clone());
        let summary = match (choices.len(), self.frontier.pieces.len()) {
            (1, _) => "There is no trade-off: a median site is also the fairest.".to_owned(),
            (rows, pieces) => format!(
                "These {rows} sites go from the median to the fairest, and none is beaten in both. \
                 JSON and CSV hold the whole frontier, in {pieces} piece{}.",
                if pieces == 1 { "" } else { "s" }
            ),
        };
        let mut table = Table::new(["mean", "change", self.measure.name(), "change", "site"]);
        for Choice { mean, measure, site } in choices {
            table.push([
                page.figure(&(&mean).into()),
                change(page, &mean, &mean_0),
                page.figure(&(&measure).into()),
                change(page, &measure, &measure_0),
                page.brief_place(self.instance, &self.named(site)),
            ]);
        }
        page.table(&table);
        page.sentence(1, &summary);
    }

    fn sites(&self) -> Option<Sites> {
        let mut sites = Sites::new(self.instance);
        for (index, piece) in self.frontier.pieces.iter().enumerate() {
            let found = [
                ("piece", Cell::Count(index)),
                ("mean", (&piece.mean[0]).into()),
                ("measure", (&piece.measure[0]).into()),
                ("beaten", Cell::Flag(piece.beaten[0])),
                ("end_mean", (&piece.mean[1]).into()),
                ("end_measure", (&piece.measure[1]).into()),
                ("end_beaten", Cell::Flag(piece.beaten[1])),
            ];
            piece
                .sites
                .iter()
                .for_each(|site| sites.push(self.instance, &place(site), found.clone()));
        }
        Some(sites)
    }
}
