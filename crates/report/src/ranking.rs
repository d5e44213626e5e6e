//! The answer to `rank`, for one facility and for several.

use equiloc_exact::{Algebraic, Rational};
use equiloc_explain::{Standings, only_scenario, ranks};
use equiloc_solve::{Criterion, Instance, Objective, Place, Plans, Ranking, Scenarios};

use crate::standings::{self, Line};
use crate::table::{Cell, Table};
use crate::{Data, Page, Report, Sites, course, fields, own_columns, record, search, sites};

/// The best allowed vertices, or the best plans.
pub struct RankingReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    criterion: &'a Criterion,
    entries: Vec<Entry<'a>>,
    /// For several facilities.
    plans: Option<&'a Plans>,
    standings: Option<&'a Standings>,
    apart: Option<&'a Rational>,
}

struct Entry<'a> {
    rank: usize,
    sites: &'a [usize],
    value: &'a Algebraic,
    worst: &'a [Scenarios],
}

impl<'a> RankingReport<'a> {
    /// The report of a ranking for this instance, objective and criterion.
    pub fn of(
        instance: &'a Instance,
        objective: &'a Objective,
        criterion: &'a Criterion,
        ranking: &'a Ranking,
    ) -> Self {
        let ranks = ranks(ranking.entries.iter().map(|own| &own.value));
        let entries = ranking.entries.iter().zip(ranks).map(|(own, rank)| Entry {
            rank,
            sites: std::slice::from_ref(&own.vertex),
            value: &own.value,
            worst: &own.worst_scenarios,
        });
        let (entries, (plans, standings, apart)) = (entries.collect(), Default::default());
        Self { instance, objective, criterion, entries, plans, standings, apart }
    }

    /// The same for plans of several facilities.
    pub fn of_plans(
        instance: &'a Instance,
        objective: &'a Objective,
        criterion: &'a Criterion,
        plans: &'a Plans,
    ) -> Self {
        let ranks = ranks(plans.entries.iter().map(|own| &own.value));
        let entries = plans.entries.iter().zip(ranks).map(|(own, rank)| Entry {
            rank,
            sites: &own.sites,
            value: &own.value,
            worst: &own.worst_scenarios,
        });
        let (entries, plans) = (entries.collect(), Some(plans));
        Self { instance, objective, criterion, entries, plans, standings: None, apart: None }
    }

    /// The same report, with what each entry means in each scenario.
    #[must_use]
    pub fn with_standings(self, standings: &'a Standings) -> Self {
        Self { standings: Some(standings), ..self }
    }

    /// The same report, saying that its sites were kept this far apart.
    #[must_use]
    pub fn with_apart(self, apart: &'a Rational) -> Self {
        Self { apart: Some(apart).filter(|apart| !apart.is_zero()), ..self }
    }

    fn facilities(&self) -> usize {
        self.entries.first().map_or(1, |entry| entry.sites.len())
    }

    /// What the value of an entry is called. Without a proof it is only a bound.
    fn value_name(&self) -> &'static str {
        if self.plans.is_some_and(|plans| plans.bounds.is_some()) { "upper" } else { "value" }
    }

    fn lines(&self, index: usize) -> Option<Vec<Line<'a>>> {
        standings::of_entry(self.standings?, index)
    }

    fn title(&self, page: &mut Page) -> String {
        let noun = if self.plans.is_some() { "plans" } else { "sites" };
        let apart = self.apart.map(|own| format!(", at least {} apart", page.given_distance(own)));
        let problem = page.problem(self.instance, self.objective, self.criterion);
        format!("The best {noun} for {problem}{}", apart.unwrap_or_default())
    }

    /// A group of rows for today and for each entry, with a row for each scenario.
    fn table(&self, page: &mut Page) -> Table {
        let instance = self.instance;
        let today = self.standings.and_then(standings::of_today).map(|lines| (None, Some(lines)));
        let entries = self.entries.iter().zip(0..).map(|(own, k)| (Some(own), self.lines(k)));
        let rows_of = |lines: Option<Vec<Line<'a>>>| match lines {
            Some(mut lines) => {
                if let Criterion::Static(t) = self.criterion
                    && lines.len() > Standings::MOST_SHOWN
                {
                    lines.retain(|line| line.t == t);
                }
                standings::shown(instance, lines).into_iter().map(Some).collect()
            }
            None => vec![None],
        };
        let (groups, rows): (Vec<Option<&Entry>>, Vec<Vec<_>>) =
            today.into_iter().chain(entries).map(|(own, lines)| (own, rows_of(lines))).unzip();
        let each = || groups.iter().copied();
        let noun = if self.plans.is_some() { "plan" } else { "site" };
        let name =
            |own: Option<&Entry>| own.map_or("today".into(), |it| page.plan(instance, it.sites));
        let names: Vec<Cell> = each().map(name).map(Cell::Phrase).collect();
        let value = page.value_heading(self.value_name(), instance, self.objective, self.criterion);
        let points = own_columns::at_sites(
            instance,
            each().map(|own| own.into_iter().flat_map(|it| it.sites).copied()),
        );
        let table = Table::new("ranking", self.title(page))
            .in_groups(rows.iter().map(Vec::len))
            .group_column("rank", "rank", each().map(|own| Some(own?.rank)))
            .group_column(noun, noun, names)
            .leading()
            .group_column(
                self.value_name(),
                value,
                each().map(|own| Some(Cell::Score(own?.value.clone()))),
            );
        let table = self.scenario_columns(table, page, &groups, &rows);
        let table =
            table.travel_columns(page, instance, &rows.concat()).own_page_columns(page, &points);
        let has_more_ties = self.plans.is_some_and(|plans| plans.has_more_ties);
        let table = table.noting(has_more_ties.then(|| "More plans tie with the last.".to_owned()));
        // A site that the user has no id for is best found by its position.
        if self.plans.is_some() || points.iter().any(|own| !own.is_empty()) {
            return table;
        }
        let position =
            |own: Option<&Entry>| course::position(instance, &Place::Vertex(own?.sites[0]));
        table.position_columns(page, instance, &each().map(position).collect::<Vec<_>>())
    }

    /// A star marks a worst scenario. If some entry has none among its rows, they get a column.
    fn scenario_columns(
        &self,
        table: Table,
        page: &mut Page,
        groups: &[Option<&Entry>],
        rows: &[Vec<Option<Line>>],
    ) -> Table {
        if only_scenario(self.instance).is_some() {
            return table;
        }
        let is_worst = |entry: Option<&Entry>, line: &Option<Line>| {
            let (entry, t) = (entry?, line.as_ref()?.t);
            let holds = |own: &&Scenarios| {
                own.start.cmp_rational(t).is_le() && own.end.cmp_rational(t).is_ge()
            };
            entry.worst.iter().find(holds).map(drop)
        };
        let marks: Vec<Vec<bool>> = (groups.iter().zip(rows))
            .map(|(entry, lines)| {
                lines.iter().map(|line| is_worst(*entry, line).is_some()).collect()
            })
            .collect();
        let has_stars =
            groups.iter().zip(&marks).all(|(own, it)| own.is_none() || it.contains(&true));
        let star = page.either("*", "$^*$");
        let scenario = |(line, is_marked): (&Option<Line>, bool)| {
            let name = page.bare_scenario(self.instance, &line.as_ref()?.t.into());
            Some(Cell::Phrase(name + if is_marked && has_stars { star } else { "" }))
        };
        let cells: Vec<_> = rows.iter().flatten().zip(marks.concat()).map(scenario).collect();
        let table = table.column("scenario", page.scenario_heading(self.instance), cells);
        match self.criterion {
            Criterion::Static(_) if has_stars => {
                table.noting([format!("{star} The scenario that ranks.")])
            }
            Criterion::Static(_) => table,
            _ if has_stars => {
                table.noting([format!("{star} A worst scenario, which gives the value.")])
            }
            _ => {
                let worst = |own: &Option<&Entry>| {
                    Some(Cell::Phrase(page.brief_scenarios(self.instance, (*own)?.worst)))
                };
                table.group_column(
                    "worst_at",
                    "worst at",
                    groups.iter().map(worst).collect::<Vec<_>>(),
                )
            }
        }
    }
}

impl Report for RankingReport<'_> {
    fn to_data(&self) -> Data {
        let instance = self.instance;
        let entry = |(Entry { rank, sites, value, worst }, index): (&Entry, usize)| {
            let first = Place::Vertex(sites[0]);
            let place = match self.plans {
                Some(_) => fields::site_or_plan(instance, &first, sites),
                None => fields::place(instance, &first),
            };
            record! {"rank": *rank}
                .and(place)
                .and_some(self.value_name(), Some(*value))
                .and(record! {"worst_scenarios": fields::scenarios(instance, worst)})
                .and_some("scenarios", standings::data(instance, self.lines(index)))
        };
        fields::question(instance, self.objective, self.criterion, self.facilities())
            .and(self.plans.map_or(record! {}, search::data))
            .and_some("apart", self.apart)
            .and(record! {"ranking": self.entries.iter().zip(0..).map(entry).collect::<Data>()})
            .and_some("more_ties", self.plans.map(|plans| plans.has_more_ties))
            .and_some(
                "today",
                standings::data(instance, self.standings.and_then(standings::of_today)),
            )
    }

    fn write(&self, page: &mut Page) {
        page.fit_to(self.instance);
        let table = self.table(page);
        page.heading(&table.caption);
        page.conditions(self.instance, self.objective, self.facilities());
        if let Some(gap) = self.plans.and_then(|plans| search::gap(page, plans)) {
            page.line(1, "not proven", &gap);
        }
        page.table(&table);
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        page.fit_to(self.instance);
        let conditions = page.condition_notes(self.instance, self.objective, self.facilities());
        let gap = self.plans.and_then(|plans| search::note(page, plans));
        vec![self.table(page).noting(conditions).noting(gap)]
    }

    fn sites(&self) -> Option<Sites> {
        let instance = self.instance;
        let of_entry = |index: usize| {
            self.entries[index].sites.iter().map(move |&site| (index, Place::Vertex(site)))
        };
        let (indices, places): (Vec<usize>, Vec<Place>) =
            (0..self.entries.len()).flat_map(of_entry).unzip();
        let each = || indices.iter().map(|&index| &self.entries[index]);
        let mut table = sites::found();
        if self.plans.is_some() {
            table = table.file_column("plan", indices.iter().map(|index| index + 1));
        }
        table = table
            .file_column("rank", each().map(|own| own.rank))
            .file_column("criterion", each().map(|_| self.criterion.name()))
            .file_column("value", each().map(|own| own.value))
            .scenario_column(instance, each().map(|own| &own.worst[0].start));
        if let Some(plans) = self.plans {
            table = table.file_column("proven", each().map(|_| plans.bounds.is_none()));
        }
        table = table.located(instance, &places);
        if let Some(standings) = self.standings {
            table = table.scenario_file_columns(instance, standings, &indices);
        }
        Some(table.in_users_words(instance, &places))
    }
}
