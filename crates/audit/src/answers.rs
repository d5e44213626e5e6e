//! Reads the table of answers.

use std::cell::OnceCell;
use std::collections::HashMap;

use equiloc_exact::Rational;
use equiloc_formats::{Column, DecimalMark, Input, ReadError, Row, SiteNames, Table};
use equiloc_solve::{Criterion, Instance, Site};

/// An offset or a time may lie outside its range by one part in this many of the range.
const NOISE: i32 = 1_000_000;

/// What R, Python and spreadsheets write for a cell without a value.
const BLANKS: [&str; 7] = ["", "-", "na", "n/a", "nan", "none", "null"];

const CRITERION: &[&str] = &["criterion", "criteria", "problem"];
const VERTEX: &[&str] = &["vertex", "node"];
const PLAN: &[&str] = &["plan"];
const EDGE: &[&str] = &["edge", "edge index"];
const OFFSET: &[&str] = &["offset"];
const VALUE: &[&str] = &["value", "objective value", "claimed value", "claimed"];
const SOLVER: &[&str] = &["solver", "method", "algorithm"];
const TIME: &[&str] = &["t", "time", "at", "scenario"];
const FROM: &[&str] = &["from", "source", "u"];
const TO: &[&str] = &["to", "target", "v"];

/// What another solver claims.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The line of the table, counted from 1.
    pub line: usize,
    /// The name of the solver, which may be empty.
    pub solver: String,
    /// The problem that it solved.
    pub criterion: Criterion,
    /// The site that it calls optimal. For a plan it is the last.
    pub site: Site,
    /// The sites of a plan of several facilities, or else none.
    pub plan: Vec<usize>,
    /// The value that it gives for that site.
    pub value: Option<Rational>,
    /// One line for each number that was moved into its range.
    pub notes: Vec<String>,
}

/// A row that states no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadRow {
    /// The name of the solver, which may be empty.
    pub solver: String,
    /// Where the row is, and what is wrong with it.
    pub error: ReadError,
}

/// The rows of a table of answers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answers {
    /// The rows that could be read, in order.
    pub rows: Vec<Answer>,
    /// The others.
    pub bad_rows: Vec<BadRow>,
    /// One line for each liberty taken in reading, to be shown to the user.
    pub notices: Vec<String>,
    pub(crate) file: String,
}

impl Answers {
    /// Reads a table with the columns that `docs/audit.md` lists.
    ///
    /// # Errors
    /// If there is no table, or it has no rows, no criterion or no way to name a site.
    pub fn read(
        input: &Input,
        instance: &Instance,
        decimal: Option<DecimalMark>,
    ) -> Result<Self, ReadError> {
        let known = [CRITERION, PLAN, VERTEX, EDGE, OFFSET, VALUE, SOLVER, TIME, FROM, TO].concat();
        let table = Table::read(input, &known, decimal)?;
        let reader = Reader::new(&table, instance)?;
        let mut answers = Self {
            notices: table.notices().to_vec(),
            file: input.name().to_string(),
            ..Self::default()
        };
        if reader.value.is_none() {
            // Said aloud, since a misspelt name would otherwise let wrong values pass.
            let name = input.name();
            answers.notices.push(format!("{name}: no column \"value\", so only sites are audited"));
        }
        for row in table.rows() {
            let solver = row.as_ref().map(|row| reader.solver(row)).unwrap_or_default();
            match row.and_then(|row| reader.answer(&row)) {
                Ok(answer) => answers.rows.push(answer),
                Err(error) => answers.bad_rows.push(BadRow { solver, error }),
            }
        }
        answers.notices.extend(reader.doubt.into_inner());
        if answers.rows.is_empty() && answers.bad_rows.is_empty() {
            return Err(table.error("the table has no rows"));
        }
        Ok(answers)
    }

    /// How many facilities the first answer has.
    pub fn facilities(&self) -> usize {
        self.rows.first().map_or(1, |answer| answer.plan.len().max(1))
    }
}

struct Reader<'a> {
    instance: &'a Instance,
    names: SiteNames<'a>,
    /// The first name that could mean two places.
    doubt: OnceCell<String>,
    /// The edges between two vertices, the smaller index first.
    edges: HashMap<[usize; 2], Vec<usize>>,
    criterion: Column,
    solver: Option<Column>,
    time: Option<Column>,
    vertex: Option<Column>,
    plan: Option<Column>,
    edge: Option<Column>,
    ends: [Option<Column>; 2],
    offset: Option<Column>,
    value: Option<Column>,
}

impl<'a> Reader<'a> {
    fn new(table: &Table, instance: &'a Instance) -> Result<Self, ReadError> {
        let mut edges: HashMap<_, Vec<usize>> = HashMap::new();
        for (k, edge) in instance.edges().iter().enumerate() {
            edges.entry(unordered([edge.from, edge.to])).or_default().push(k);
        }
        let reader = Self {
            instance,
            names: SiteNames::of(instance),
            doubt: OnceCell::new(),
            edges,
            criterion: table.require(CRITERION)?,
            solver: table.column(SOLVER)?,
            time: table.column(TIME)?,
            vertex: table.column(VERTEX)?,
            plan: table.column(PLAN)?,
            edge: table.column(EDGE)?,
            ends: [table.column(FROM)?, table.column(TO)?],
            offset: table.column(OFFSET)?,
            value: table.column(VALUE)?,
        };
        if reader.vertex.or(reader.plan).is_none() {
            let names_edge = reader.edge.is_some() || reader.ends.iter().all(Option::is_some);
            let missing = match (names_edge, reader.offset) {
                (true, _) => OFFSET,
                (false, Some(_)) => EDGE,
                (false, None) => VERTEX,
            };
            table.require(missing)?;
        }
        Ok(reader)
    }

    fn solver(&self, row: &Row) -> String {
        self.solver.map(|column| row.text(column).to_owned()).unwrap_or_default()
    }

    fn answer(&self, row: &Row) -> Result<Answer, ReadError> {
        let mut notes = Vec::new();
        let criterion = self.criterion(row, &mut notes)?;
        let (site, plan) = match self.plan(row)?[..] {
            [] => (self.site(row, &mut notes)?, Vec::new()),
            [only] => (Site::Vertex(only), Vec::new()),
            ref plan @ [.., last] => (Site::Vertex(last), plan.to_vec()),
        };
        // As a value, NaN is a failed computation and not an empty cell.
        let failed = self.value.filter(|&column| row.text(column).eq_ignore_ascii_case("nan"));
        let value = failed.or(filled(row, self.value)).map(|c| row.number(c)).transpose()?;
        Ok(Answer {
            line: row.line(),
            solver: self.solver(row),
            criterion,
            site,
            plan,
            value,
            notes,
        })
    }

    fn criterion(&self, row: &Row, notes: &mut Vec<String>) -> Result<Criterion, ReadError> {
        let text = row.text(self.criterion);
        let squeezed = |name: &str| name.to_lowercase().replace([' ', '-', '_'], "");
        let name = squeezed(text).replace("minimax", "minmax");
        if name == "static" {
            return self.scenario(row, notes).map(Criterion::Static);
        }
        let is_meant = |known: String| name == known || name == format!("minmax{known}");
        let named = Criterion::ROBUST.iter().find(|known| is_meant(squeezed(known.name())));
        named.cloned().ok_or_else(|| {
            let names: Vec<_> = Criterion::ROBUST.iter().map(Criterion::name).collect();
            row.error(format!("the criterion {text:?} is not {} or static", names.join(", ")))
        })
    }

    fn scenario(&self, row: &Row, notes: &mut Vec<String>) -> Result<Rational, ReadError> {
        if self.instance.scenario_names().is_some() {
            let column = self.time.ok_or_else(|| row.error("a static row needs a scenario"))?;
            return self.instance.scenario(row.text(column)).map_err(|e| row.error(e.to_string()));
        }
        let column = filled(row, self.time);
        let column = column.ok_or_else(|| row.error("a static row needs a value of t"))?;
        clamp(row, column, "t", self.instance.interval().into(), notes)
    }

    fn site(&self, row: &Row, notes: &mut Vec<String>) -> Result<Site, ReadError> {
        match (self.vertex(row, self.vertex)?, self.edge(row)?) {
            (Some(vertex), None) => Ok(Site::Vertex(vertex)),
            (None, Some((edge, reversed))) => {
                let column = filled(row, self.offset);
                let column =
                    column.ok_or_else(|| row.error("a site on an edge needs an offset"))?;
                let length = &self.instance.edges()[edge].length;
                let offset = clamp(row, column, "the offset", [&Rational::zero(), length], notes)?;
                Ok(Site::OnEdge { edge, offset: if reversed { length - offset } else { offset } })
            }
            (Some(_), Some(_)) => Err(row.error("the row names both a vertex and an edge")),
            (None, None) => Err(row.error("the row names neither a vertex nor an edge")),
        }
    }

    /// Ids between semicolons, commas or blanks, or a list as Python or JSON writes it. A row that
    /// names one site in another way has none, as the column may then count something else.
    fn plan(&self, row: &Row) -> Result<Vec<usize>, ReadError> {
        let has_site =
            [self.vertex, self.offset].into_iter().any(|column| filled(row, column).is_some());
        let Some(text) =
            filled(row, self.plan).filter(|_| !has_site).map(|column| row.text(column))
        else {
            return Ok(Vec::new());
        };
        if self.names.has(text) {
            return Ok(vec![self.find(row, text)?]);
        }
        let vertex = |id: &str| {
            self.find(row, if self.names.has(id) { id } else { id.trim_matches(['"', '\'']) })
        };
        let vertices = |list: &str| -> Result<Vec<usize>, ReadError> {
            let separator = [';', ','].into_iter().find(|&own| list.contains(own)).unwrap_or(' ');
            list.split(separator).map(str::trim).filter(|id| !id.is_empty()).map(vertex).collect()
        };
        // Brackets may also belong to the first id and the last.
        let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        vertices(text).or_else(|fault| inside.map_or(Err(fault), vertices))
    }

    fn find(&self, row: &Row, name: &str) -> Result<usize, ReadError> {
        let site = self.names.find(name).map_err(|cause| row.error(cause))?;
        if let Some(note) = site.note {
            self.doubt.get_or_init(|| row.error(note).to_string());
        }
        Ok(site.vertex)
    }

    fn vertex(&self, row: &Row, column: Option<Column>) -> Result<Option<usize>, ReadError> {
        let name = column.map_or("", |column| row.text(column));
        let is_named = self.names.has(name) || filled(row, column).is_some();
        is_named.then(|| self.find(row, name)).transpose()
    }

    /// The edge that a row names, and whether the row names its ends in reverse.
    fn edge(&self, row: &Row) -> Result<Option<(usize, bool)>, ReadError> {
        let index = filled(row, self.edge).map(|c| self.edge_index(row, c)).transpose()?;
        let ends = match (self.vertex(row, self.ends[0])?, self.vertex(row, self.ends[1])?) {
            (None, None) => return Ok(index.map(|edge| (edge, false))),
            (Some(from), Some(to)) => [from, to],
            _ => return Err(row.error("the row names only one end of an edge")),
        };
        let [from, to] = ends.map(|end| &self.instance.vertices()[end].id);
        let joining = self.edges.get(&unordered(ends)).map_or(&[][..], Vec::as_slice);
        let fault = match (index.as_ref(), joining) {
            (Some(edge), _) if !joining.contains(edge) => {
                format!("edge {edge} does not join {from:?} and {to:?}; edges are numbered from 0")
            }
            (Some(&edge), _) | (None, &[edge]) => {
                return Ok(Some((edge, self.instance.edges()[edge].from != ends[0])));
            }
            (None, []) => format!("no edge joins {from:?} and {to:?}"),
            (None, _) => {
                format!(
                    "the edges {joining:?} all join {from:?} and {to:?}; add the column \"edge\""
                )
            }
        };
        Err(row.error(fault))
    }

    fn edge_index(&self, row: &Row, column: Column) -> Result<usize, ReadError> {
        let (number, count) = (row.number(column)?, self.instance.edges().len());
        let whole = number.is_integer().then(|| number.numerator().to_i128()).flatten();
        whole.and_then(|k| usize::try_from(k).ok()).filter(|&k| k < count).ok_or_else(|| {
            let text = row.text(column);
            row.error(format!("there is no edge {text}; the {count} edges are numbered from 0"))
        })
    }
}

fn unordered([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

/// The column, if it exists and has a value in this row.
fn filled(row: &Row, column: Option<Column>) -> Option<Column> {
    column
        .filter(|&column| !BLANKS.iter().any(|blank| row.text(column).eq_ignore_ascii_case(blank)))
}

/// The number in a cell, moved into its range if no more than float noise has put it outside.
fn clamp(
    row: &Row,
    column: Column,
    name: &str,
    [start, end]: [&Rational; 2],
    notes: &mut Vec<String>,
) -> Result<Rational, ReadError> {
    let (given, text) = (row.number(column)?, row.text(column));
    let inside = (&given).clamp(start, end).clone();
    if (&given - &inside).abs() * Rational::from(NOISE) > end - start {
        return Err(row.error(format!("{name} is {text}, outside the range from {start} to {end}")));
    }
    if given != inside {
        notes.push(format!("{name} is {text}, just outside its range: clamped to {inside}"));
    }
    Ok(inside)
}
