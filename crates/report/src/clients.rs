//! The answer to `clients`.

use equiloc_exact::Algebraic;
use equiloc_explain::{ClientList, ClientRow, Label, vertex_name};
use equiloc_solve::{Instance, Objective, Place, Point, Role, Scenarios};

use crate::sites::lone_vertex;
use crate::table::{Cell, Table};
use crate::{Data, Page, Report, Sites, course, fields, own_columns, record};

/// Each client's facility and distance.
pub struct ClientsReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    list: &'a ClientList,
}

impl<'a> ClientsReport<'a> {
    /// The report of a list of clients for this instance and objective.
    pub fn of(instance: &'a Instance, objective: &'a Objective, list: &'a ClientList) -> Self {
        Self { instance, objective, list }
    }

    fn has_today(&self) -> bool {
        !self.instance.existing().is_empty()
    }

    fn point(&self, row: &ClientRow) -> Option<&'a Point> {
        Some(&self.instance.points()[row.point?])
    }

    fn points(&self) -> Vec<Vec<&'a Point>> {
        self.list.rows.iter().map(|row| Vec::from_iter(self.point(row))).collect()
    }

    fn id(&self, row: &ClientRow) -> &'a str {
        self.point(row).map_or(&self.instance.vertices()[row.vertex].id, |point| &point.id)
    }

    fn name(&self, row: &ClientRow) -> Option<&'a str> {
        let of_vertex = || vertex_name(self.instance, row.vertex, Role::Demand);
        self.point(row)
            .map_or_else(of_vertex, |own| own.name.as_deref())
            .filter(|it| *it != self.id(row))
    }

    /// Where the user has it, which may be beside the network.
    fn position(&self, row: &ClientRow) -> Option<[f64; 2]> {
        let own = self.point(row).and_then(|point| course::finite(point.position.as_ref()?));
        own.or_else(|| course::position(self.instance, &Place::Vertex(row.vertex)))
    }

    /// The user's own id for a facility, or else that of its vertex, or `edge 3` for one inside an edge.
    fn facility(&self, row: &ClientRow) -> Option<String> {
        let role = if gains(row) { Role::Candidate } else { Role::Existing };
        Some(match *row.facility.as_ref()? {
            Place::Vertex(vertex) => Label::of(self.instance, vertex, role).ids[0].to_owned(),
            Place::Segment { edge, .. } => format!("edge {edge}"),
        })
    }

    fn facility_today(&self, row: &ClientRow) -> Option<&'a str> {
        Some(Label::of(self.instance, row.facility_today?, Role::Existing).ids[0])
    }

    fn plan(&self) -> Vec<usize> {
        let sites = &self.list.sites;
        sites.iter().filter_map(lone_vertex).filter(|_| sites.len() > 1).collect()
    }

    fn row_data(&self, row: &ClientRow) -> Data {
        let mut data = record! {"id": self.id(row)}
            .and_some("name", self.name(row))
            .and(record! {"vertex": &self.instance.vertices()[row.vertex].id})
            .and_some("position", self.position(row).map(fields::position))
            .and(record! {
                "weight": &row.weight,
                "counted": row.is_counted,
                "facility": self.facility(row),
                "distance": row.distance.as_ref(),
            });
        if self.has_today() {
            data = data.and(record! {
                "facility_today": self.facility_today(row),
                "distance_today": row.distance_today.as_ref(),
                "gains": gains(row),
            });
        }
        data.and_some("columns", own_columns::data(Vec::from_iter(self.point(row))))
    }

    /// The columns that a page and a file share.
    fn table(&self, page: &Page, caption: String) -> Table {
        let rows = || self.list.rows.iter();
        let id = |row| {
            own_columns::id_cell(self.point(row).as_slice()).unwrap_or_else(|| self.id(row).into())
        };
        let mut table = Table::new("clients", caption)
            .column("id", "client", rows().map(id))
            .leading()
            .column("name", "name", rows().map(|row| self.name(row)))
            .column("weight", "weight", rows().map(|row| &row.weight))
            .column("facility", "facility", rows().map(|row| self.facility(row).map(Cell::Text)))
            .column(
                "distance",
                page.distance_heading("distance"),
                rows().map(|row| row.distance.as_ref()),
            );
        if self.has_today() {
            table = table
                .file_column("facility_today", rows().map(|row| self.facility_today(row)))
                .column(
                    "distance_today",
                    page.distance_heading("today"),
                    rows().map(|row| row.distance_today.as_ref()),
                )
                .file_column("gains", rows().map(gains));
        }
        table.file_column("counted", rows().map(|row| row.is_counted))
    }

    fn caption(&self, page: &mut Page) -> String {
        let ClientList { sites, t, .. } = self.list;
        let built = page.site_or_plan(self.instance, &sites[0], &self.plan());
        format!("The clients{}, with {built} built", page.when(self.instance, t))
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        let idle = self.list.rows.iter().filter(|row| !row.is_counted).count();
        let idle = (idle > 0).then(|| {
            format!("Rows with no weight in any scenario, which no measure counts: {idle}.")
        });
        let stopped = self
            .list
            .was_stopped
            .then(|| "The search was stopped, so the plan is not proven best.".to_owned());
        idle.into_iter().chain(stopped)
    }
}

/// Whether a new facility serves it.
fn gains(row: &ClientRow) -> bool {
    let is_shorter = |new: &Algebraic| {
        row.distance_today.as_ref().is_none_or(|old| new.cmp_rational(old).is_lt())
    };
    row.facility.is_some() && row.distance.as_ref().is_some_and(is_shorter)
}

impl Report for ClientsReport<'_> {
    fn to_data(&self) -> Data {
        let (instance, ClientList { sites, best_for, t, travel, today, rows, .. }) =
            (self.instance, self.list);
        let travel_data = |own: &Option<_>| own.as_ref().map(|own| fields::travel(instance, own));
        fields::objective(self.objective)
            .and(fields::conditions(instance, self.objective, sites.len()))
            .and_some("criterion", best_for.as_ref().map(|criterion| criterion.name()))
            .and_some("proven", best_for.as_ref().map(|_| !self.list.was_stopped))
            .and(fields::site_or_plan(instance, &sites[0], &self.plan()))
            .and(fields::scenario(instance, t))
            .and_some("travel", travel_data(travel))
            .and_some("today", travel_data(today))
            .and(record! {"clients": rows.iter().map(|row| self.row_data(row)).collect::<Data>()})
    }

    fn write(&self, page: &mut Page) {
        let (instance, ClientList { sites, best_for, t, travel, today, .. }) =
            (self.instance, self.list);
        page.fit_to(instance);
        let caption = self.caption(page);
        page.heading(&caption);
        if let Some(criterion) = best_for {
            let problem = page.problem(instance, self.objective, criterion);
            page.line(1, "chosen for", &problem);
        }
        page.conditions(instance, self.objective, sites.len());
        let only = [Scenarios { start: t.clone(), end: t.clone() }];
        match (today, travel) {
            (Some(today), Some(built)) => page.before_and_after(instance, today, built),
            (None, Some(built)) => page.travel((1, "distance"), instance, &only, built),
            (_, None) => {}
        }
        page.table(&self.table(page, caption).noting(self.notes()));
    }

    fn tables(&self, page: &mut Page) -> Vec<Table> {
        page.fit_to(self.instance);
        let caption = self.caption(page);
        vec![self.table(page, caption).noting(self.notes())]
    }

    fn sites(&self) -> Option<Sites> {
        let (instance, rows) = (self.instance, || self.list.rows.iter());
        let courses: Vec<_> = rows().map(|row| Some(vec![self.position(row)?])).collect();
        let coordinates =
            |k: usize| courses.iter().map(move |own| Some(Cell::Float(own.as_ref()?[0][k], 0)));
        let table = self
            .table(&Page::for_files(), String::new())
            .scenario_column(instance, rows().map(|_| &self.list.t))
            .file_column("vertex", rows().map(|row| &*instance.vertices()[row.vertex].id))
            .file_column("x", coordinates(0))
            .file_column("y", coordinates(1))
            .file_column("unit", rows().map(|_| instance.unit()))
            .own_file_columns(&self.points());
        Some(table.on_map(instance.crs(), courses))
    }
}
