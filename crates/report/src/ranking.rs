//! The answer to `rank`.

use equiloc_exact::Algebraic;
use equiloc_solve::{Criterion, Instance, Objective, Place, Ranked, Ranking};

use crate::page::Table;
use crate::sites::Cell;
use crate::{Data, Page, Report, Sites, fields, record};

/// The best allowed vertices.
pub struct RankingReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    criterion: &'a Criterion,
    ranking: &'a Ranking,
}

impl<'a> RankingReport<'a> {
    /// The report of a ranking for this instance, objective and criterion.
    pub fn of(
        instance: &'a Instance,
        objective: &'a Objective,
        criterion: &'a Criterion,
        ranking: &'a Ranking,
    ) -> Self {
        Self { instance, objective, criterion, ranking }
    }

    fn ranked(&self) -> impl Iterator<Item = (usize, &Ranked)> {
        ranked(&self.ranking.entries, |entry| &entry.value)
    }
}

/// Each entry with its rank, which is 1 more than the number of better ones.
pub(crate) fn ranked<T>(
    entries: &[T],
    value: fn(&T) -> &Algebraic,
) -> impl Iterator<Item = (usize, &T)> {
    entries.iter().enumerate().scan(0, move |first, (index, entry)| {
        if value(&entries[*first]) != value(entry) {
            *first = index;
        }
        Some((*first + 1, entry))
    })
}

impl Report for RankingReport<'_> {
    fn to_data(&self) -> Data {
        let entry = |(rank, Ranked { vertex, value, worst_scenarios, .. }): (usize, &Ranked)| {
            let worst = fields::scenarios(self.instance, worst_scenarios);
            record! {"rank": rank}
                .and(fields::place(self.instance, &Place::Vertex(*vertex)))
                .and(record! {"value": value, "worst_scenarios": worst})
        };
        fields::criterion(self.instance, self.criterion)
            .and(fields::objective(self.objective))
            .and(fields::conditions(self.instance, self.objective.measure(), 1))
            .and(record! {"ranking": self.ranked().map(entry).collect::<Data>()})
    }

    fn write(&self, page: &mut Page) {
        let problem = page.problem(self.instance, self.objective, self.criterion);
        page.heading(&format!("The best vertices for {problem}"));
        page.conditions(self.instance, self.objective.measure(), 1);
        let is_robust = !matches!(self.criterion, Criterion::Static(_));
        let mut table = Table::new(["rank", "value", "vertex"]);
        for (rank, entry) in self.ranked() {
            let (value, mut site) =
                (page.figure(&entry.value), page.label(self.instance, entry.vertex));
            if let Some(position) = page.position(self.instance, &Place::Vertex(entry.vertex)) {
                site += &format!(" at {position}");
            }
            if is_robust {
                let worst = page.brief_scenarios(self.instance, &entry.worst_scenarios);
                site += &format!(", worst at {worst}");
            }
            table.push([rank.to_string(), value, site]);
        }
        page.table(&table);
    }

    fn sites(&self) -> Option<Sites> {
        let mut sites = Sites::new(self.instance);
        for (rank, entry) in self.ranked() {
            let found = [
                ("rank", Cell::Count(rank)),
                ("criterion", self.criterion.name().into()),
                ("value", (&entry.value).into()),
                Cell::scenario(self.instance, &entry.worst_scenarios[0].start),
            ];
            sites.push(self.instance, &Place::Vertex(entry.vertex), found);
        }
        Some(sites)
    }
}
