//! The answer to `frontier`.

use equiloc_exact::Rational;
use equiloc_solve::{
    Criterion, Frontier, FrontierPiece, Instance, Measure, Objective, Place, Track,
};

use crate::menu::{Choice, menu};
use crate::sites::lone_vertex;
use crate::table::{Cell, Table};
use crate::{Data, Page, Report, Sites, fields, own_columns, record, sites};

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

    /// The sites of a frontier are those that its measure allows.
    fn objective(&self) -> Objective {
        Objective::of(self.measure.clone())
    }

    /// The same report with at most this many rows in its table. Both ends are always shown.
    #[must_use]
    pub fn with_rows(self, rows: usize) -> Self {
        Self { rows, ..self }
    }

    fn table(&self, page: &mut Page) -> Table {
        let (instance, choices) = (self.instance, menu(self.frontier, self.rows));
        let caption = format!(
            "Mean distance against {}{}",
            page.measure(self.measure),
            page.when(instance, &self.t.into())
        );
        // A site at an end of its edge reads better as that vertex.
        let place =
            |own: &Choice| own.site.start_vertex(instance).map_or(own.site.clone(), Place::Vertex);
        let places: Vec<Place> = choices.iter().map(place).collect();
        let site = |place: &Place| match *place {
            Place::Vertex(vertex) => Cell::Phrase(page.label(instance, vertex)),
            _ => Cell::Phrase(page.brief_place(instance, place)),
        };
        let sites: Vec<Cell> = places.iter().map(site).collect();
        let scores = |of: fn(&Choice) -> &Rational| {
            choices.iter().map(move |own| Cell::Score(of(own).into()))
        };
        let changes = |of: fn(&Choice) -> &Rational| {
            let base = of(&choices[0]);
            let differs = move |value: &&Rational| *value != base && !base.is_zero();
            choices.iter().map(move |own| {
                Some(of(own)).filter(differs).map(|it| Cell::Change(((it - base) / base).into()))
            })
        };
        let objective = Objective::of(self.measure.clone());
        let measure =
            page.value_heading(self.measure.name(), instance, &objective, &Criterion::Minmax);
        let summary = match choices.len() {
            1 => "There is no trade-off: a median site is also the fairest.".to_owned(),
            rows => format!(
                "These {rows} sites go from the median to the fairest, and none is beaten in both."
            ),
        };
        Table::new("choices", caption)
            .column("site", "site", sites)
            .leading()
            .column("mean", page.distance_heading("mean"), scores(|own| &own.mean))
            .column("mean_change", "change", changes(|own| &own.mean))
            .column("measure", measure, scores(|own| &own.measure))
            .column("measure_change", "change", changes(|own| &own.measure))
            .own_page_columns(
                page,
                &own_columns::at_sites(instance, places.iter().map(lone_vertex)),
            )
            .noting([summary])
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
            .and(fields::conditions(self.instance, &self.objective(), 1))
            .and(record! {"pieces": self.frontier.pieces.iter().map(piece).collect::<Data>()})
    }

    fn write(&self, page: &mut Page) {
        page.fit_to(self.instance);
        let table = self.table(page);
        page.heading(&table.caption);
        page.conditions(self.instance, &self.objective(), 1);
        page.table(&table);
        if table.row_count() > 1 {
            let pieces = self.frontier.pieces.len();
            let plural = if pieces == 1 { "" } else { "s" };
            page.sentence(
                1,
                &format!("JSON and CSV hold the whole frontier, in {pieces} piece{plural}."),
            );
        }
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        page.fit_to(self.instance);
        vec![self.table(page).noting(page.condition_notes(self.instance, &self.objective(), 1))]
    }

    fn sites(&self) -> Option<Sites> {
        let pieces = self.frontier.pieces.iter().enumerate();
        let rows =
            || pieces.clone().flat_map(|(k, own)| own.sites.iter().map(move |site| (k, own, site)));
        let places: Vec<Place> = rows().map(|row| place(row.2)).collect();
        let table = sites::found().file_column("piece", rows().map(|row| row.0));
        let table = ["", "end_"].into_iter().enumerate().fold(table, |table, (end, prefix)| {
            table
                .file_column(&format!("{prefix}mean"), rows().map(|row| &row.1.mean[end]))
                .file_column(&format!("{prefix}measure"), rows().map(|row| &row.1.measure[end]))
                .file_column(&format!("{prefix}beaten"), rows().map(|row| row.1.beaten[end]))
        });
        Some(table.located(self.instance, &places).in_users_words(self.instance, &places))
    }
}
