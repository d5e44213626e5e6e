//! Tables as people save them.

mod decimal;
mod split;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::fmt::Display;

use equiloc_exact::Rational;

use self::decimal::{Evidence, Style};
use self::split::{BLANKS, RawRow, Splitter};
use crate::error::{ReadError, Result};
use crate::header::{Column, Header, is_same_name};
use crate::record::Record;
use crate::source::{Source, bad_value};
use crate::wording::counted;
use crate::{DecimalMark, Input};

/// The header is looked for among this many rows.
const HEADER_ROWS: usize = 50;

/// A delimited table with a header, in any common encoding, delimiter and number style.
///
/// Titles above the header and empty rows are passed over. Column names match in any case, and
/// with any blanks, hyphens or underscores. A bad row does not lose the others.
///
/// ```
/// use equiloc_formats::{Input, Table};
/// let input = Input::bytes("answers.csv", "Results\n\nSolver;Value\ngrid;2,5\nmilp;oops\n");
/// let table = Table::read(&input, &["solver", "value"], None)?;
/// let (solver, value) = (table.require(&["solver"])?, table.require(&["value", "objective"])?);
///
/// let rows = table.rows().collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(rows[0].text(solver), "grid");
/// assert_eq!(rows[0].number(value)?.to_string(), "5/2");
/// assert_eq!(rows[1].number(value).unwrap_err().line(), Some(5));
/// # Ok::<(), equiloc_formats::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Table<'a> {
    source: Source<'a>,
    header: Header,
    delimiter: u8,
    /// The offset and line just after the header.
    body: (usize, usize),
    styles: Vec<Style>,
    notices: Vec<String>,
}

/// One row of a [`Table`].
#[derive(Debug)]
pub struct Row<'a> {
    table: &'a Table<'a>,
    at: usize,
    line: usize,
    cells: Vec<Cow<'a, str>>,
}

impl<'a> Table<'a> {
    /// Reads a table whose header is the row with the most of the `expected` column names.
    /// Without `decimal`, the numbers themselves show their decimal mark.
    ///
    /// # Errors
    /// If the input cannot be read, is not text, or has no rows.
    pub fn read(input: &'a Input, expected: &[&str], decimal: Option<DecimalMark>) -> Result<Self> {
        Self::new(input.source()?, expected, decimal)
    }

    pub(crate) fn new(
        source: Source<'a>,
        expected: &[&str],
        decimal: Option<DecimalMark>,
    ) -> Result<Self> {
        let Some(found) = find_header(source.text(), expected) else {
            return Err(source.error("the table has no header row"));
        };
        let (file, line) = (source.name().to_owned(), Some(found.line));
        let mut notices = Vec::new();
        if found.rows_above > 0 {
            let rows = counted(found.rows_above, "row");
            notices.push(format!(
                "{file}: passed over {rows} above the header on line {}",
                found.line
            ));
        }
        let (delimiter, body) = (found.rest.delimiter, (found.rest.at, found.rest.line));
        let header = Header { names: found.names, noun: "column", file, line };
        let mut table = Self { source, header, delimiter, body, styles: Vec::new(), notices };
        table.survey(decimal);
        Ok(table)
    }

    /// Looks over all rows for the style of each column's numbers, and for rows cut short.
    fn survey(&mut self, decimal: Option<DecimalMark>) {
        let mut columns = vec![Evidence::default(); self.header.names.len()];
        let (mut short_rows, mut first_short) = (0, None);
        for RawRow { line, cells, .. } in self.splitter() {
            let Ok(cells) = cells else { continue };
            if cells.len() < columns.len() {
                (short_rows, first_short) = (short_rows + 1, first_short.or(Some(line)));
            }
            columns.iter_mut().zip(&cells).for_each(|(column, cell)| column.observe(cell));
        }
        let all = columns.iter().fold(Evidence::default(), Evidence::union);
        let style = |&own| decimal.map_or(Style::infer(own, all, self.delimiter), Style::Given);
        self.styles = columns.iter().map(style).collect();
        if let Some(line) = first_short {
            self.notices.push(format!(
                "{}: read the missing last cells of {} as empty, first on line {line}",
                self.header.file,
                counted(short_rows, "short row")
            ));
        }
    }

    /// The column with the earliest of these names, if there is one.
    ///
    /// # Errors
    /// If two columns have that name.
    pub fn column(&self, synonyms: &[&str]) -> Result<Option<Column>> {
        self.header.find_any(synonyms)
    }

    /// The column with the earliest of these names.
    ///
    /// # Errors
    /// If two columns have that name, or if none has: then the nearest name is suggested.
    pub fn require(&self, synonyms: &[&str]) -> Result<Column> {
        let name = synonyms.first().copied().unwrap_or_default();
        self.column(synonyms)?.ok_or_else(|| self.header.error(self.header.lacks(name)))
    }

    /// The names in the header, as written.
    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        self.header.names()
    }

    /// One line for each liberty taken in reading, to be shown to the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The rows below the header. One with too many cells or a broken quotation is an error, and
    /// the rows after it still follow.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'_>>> {
        self.splitter().map(|RawRow { at, line, cells }| {
            match cells.and_then(|cells| self.check_width(cells)) {
                Ok(cells) => Ok(Row { table: self, at, line, cells }),
                Err(cause) => Err(ReadError::new(&self.header.file, Some(line), cause)),
            }
        })
    }

    fn check_width<'c>(&self, cells: Vec<Cow<'c, str>>) -> Result<Vec<Cow<'c, str>>, String> {
        let (found, named) = (filled_width(&cells), self.header.names.len());
        // Between blanks a missing cell leaves no gap, so the others would shift.
        if found == named || (found < named && self.delimiter != BLANKS) {
            return Ok(cells);
        }
        let advice = match self.delimiter {
            b',' => "; a comma inside a number or a name needs quotation marks around the cell",
            _ => "",
        };
        Err(format!("the row has {found} cells, but the header has {named}{advice}"))
    }

    fn splitter(&self) -> Splitter<'_> {
        let (at, line) = self.body;
        Splitter { text: self.source.text(), delimiter: self.delimiter, at, line }
    }

    /// An error about the table as a whole.
    pub fn error(&self, cause: impl Display) -> ReadError {
        self.source.error(cause)
    }

    pub(crate) fn header(&self) -> &Header {
        &self.header
    }

    pub(crate) fn source(&self) -> &Source<'a> {
        &self.source
    }
}

impl<'a> Row<'a> {
    /// The line on which the row starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The cell's text, unquoted and trimmed.
    pub fn text(&self, column: Column) -> &str {
        self.cells.get(column.0).map_or("", |cell| cell)
    }

    /// The cell's exact value.
    ///
    /// # Errors
    /// If it is empty, ambiguous or no number: with the file, line, column and text.
    pub fn number(&self, column: Column) -> Result<Rational> {
        Record::number(self, &self.table.header, column)
    }

    /// An error at this row's file and line.
    pub fn error(&self, cause: impl Display) -> ReadError {
        ReadError::new(&self.table.header.file, Some(self.line), cause)
    }

    /// The cell as a vertex id, which cannot be empty.
    pub(crate) fn id(&self, column: Column) -> Result<Cow<'a, str>> {
        let id = self.cells.get(column.0).filter(|cell| !cell.is_empty()).cloned();
        id.ok_or_else(|| self.error(bad_value(self.table.header.name(column), "", "")))
    }
}

impl Record for Row<'_> {
    fn at(&self) -> usize {
        self.at
    }

    fn get(&self, column: Column) -> Option<&str> {
        Some(self.text(column))
    }

    fn parse(&self, column: Column) -> Result<Rational, String> {
        self.table.source.parse_number(&self.table.styles[column.0].normalise(self.text(column))?)
    }

    fn fault(&self, _: Option<Column>, cause: String) -> ReadError {
        self.error(cause)
    }
}

/// The number of cells up to the last that is not empty.
fn filled_width(cells: &[Cow<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

struct FoundHeader<'a> {
    names: Vec<String>,
    line: usize,
    rows_above: usize,
    rest: Splitter<'a>,
}

/// Tries each delimiter on the first rows, and takes the earliest row that looks most like a header.
fn find_header<'a>(text: &'a str, expected: &[&str]) -> Option<FoundHeader<'a>> {
    let mut best = None;
    for delimiter in [b'\t', b';', b',', b'|', BLANKS] {
        let mut rest = Splitter { text, delimiter, at: 0, line: 1 };
        for rows_above in 0..HEADER_ROWS {
            let Some(RawRow { line, cells, .. }) = rest.next() else { break };
            let Ok(mut cells) = cells else { continue };
            cells.truncate(filled_width(&cells));
            if delimiter == BLANKS && cells.len() > 1 && ["#", "%", "~"].contains(&&*cells[0]) {
                cells.remove(0);
            }
            let is_there = |name: &&&str| cells.iter().any(|cell| is_same_name(cell, name));
            let known = expected.iter().filter(is_there).count();
            let is_split = cells.len() > 1;
            // Any title splits at its blanks, and may well have the words "from" and "to".
            let is_delimited = is_split && delimiter != BLANKS;
            let width = if known > 0 { cells.len() } else { 0 };
            let rank =
                (known > 0 && is_delimited, known, is_delimited, is_split, width, Reverse(line));
            if best.as_ref().is_none_or(|(highest, _)| rank > *highest) {
                let names = cells.into_iter().map(Cow::into_owned).collect();
                best = Some((rank, FoundHeader { names, line, rows_above, rest: rest.clone() }));
            }
        }
    }
    best.map(|(_, found)| found)
}
