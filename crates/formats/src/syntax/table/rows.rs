//! A table and its rows, from text or from values in memory.

use std::borrow::Cow;
use std::convert::Infallible;
use std::fmt::Display;

use equiloc_exact::{Rational, short_decimal};

use super::decimal::{Evidence, Style};
use super::held::held_rows;
use super::layout::Layout;
use super::split::{BLANKS, RawRow, filled_width, is_prose};
use crate::bytes::datum::Kind;
use crate::bytes::input::Input;
use crate::bytes::source::{Source, bad_value};
use crate::message::Message;
use crate::message::error::{ReadError, Result};
use crate::message::wording::counted;
use crate::options::DecimalMark;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::values::id_index::Ids;

/// A delimited table with a header, in any common encoding, delimiter and number style.
///
/// Titles above the header, comments and empty rows are passed over. Column names match in any
/// case, and with any blanks, hyphens or underscores. A bad row does not lose the others.
///
/// ```
/// use equiloc_formats::{Input, Table};
/// let input = Input::bytes("answers.csv", "Results\n\nSolver;Value\ngrid;2,5\nmilp;oops\n");
/// let table = Table::read(&input, &["solver", "value"], None)?;
/// let (solver, value) = (table.require(&["solver"])?, table.require(&["value", "objective"])?);
/// assert!(table.column_names().eq(["Solver", "Value"]));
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
    /// Values in memory have none.
    layout: Option<Layout>,
    decimal: Option<DecimalMark>,
    evidence: Vec<Evidence>,
    styles: Vec<Style>,
    has_marked_rows: bool,
    notices: Vec<String>,
}

/// One row of a [`Table`].
#[derive(Debug)]
pub struct Row<'a> {
    table: &'a Table<'a>,
    at: usize,
    line: usize,
    is_marked: bool,
    cells: Vec<Cow<'a, str>>,
}

impl<'a> Table<'a> {
    /// Reads a table whose header is the row with the most of the `expected` column names.
    /// Without `decimal`, the numbers in those columns show their decimal mark.
    ///
    /// # Errors
    /// If the input cannot be read, is not text, or has no rows.
    pub fn read(input: &'a Input, expected: &[&str], decimal: Option<DecimalMark>) -> Result<Self> {
        let mut table = Self::new(input.source(None)?, expected, decimal)?;
        table.compare_numbers(&Vec::from_iter(expected.iter().filter_map(|n| table.header.get(n))));
        Ok(table)
    }

    pub(crate) fn new(
        source: Source<'a>,
        expected: &[&str],
        decimal: Option<DecimalMark>,
    ) -> Result<Self> {
        let (file, tokens) = (source.name().to_owned(), source.tokens());
        let layout = Layout::find(source.text(), expected);
        let has_names = |row: &RawRow| row.cells.as_ref().is_ok_and(|cells| !cells.is_empty());
        let (names, line) = match (&layout, held_rows(tokens).next().filter(has_names)) {
            (Some(layout), _) => (layout.names.clone(), layout.line),
            (None, Some(first)) => {
                (first.cells.into_iter().flatten().map(Cow::into_owned).collect(), first.line)
            }
            (None, None) => return Err(source.error("the table has no header row")),
        };
        let mut notices = Vec::new();
        if let Some(Layout { rows_above: rows @ 1.., .. }) = layout {
            let rows = counted(rows, "row");
            notices.push(format!("{file}: passed over {rows} above the header on line {line}"));
        }
        if let Some(Layout { has_row_names: true, .. }) = layout {
            notices.push(format!(
                "{file}: the header lacks a name, so the first column was read as row names"
            ));
        }
        let header = Header { names, noun: "column", file, line: Some(line) };
        let (evidence, styles) = (Vec::new(), Vec::new());
        let mut table = Self {
            source,
            header,
            layout,
            decimal,
            evidence,
            styles,
            has_marked_rows: false,
            notices,
        };
        table.survey();
        table.compare_numbers(&[]);
        Ok(table)
    }

    /// The same table, whose header is its first row that is no title, whatever its names.
    pub(crate) fn with_first_header(self) -> Result<Self> {
        let place = |layout: &Layout| (layout.line, layout.dialect.delimiter);
        let first = Layout::find(self.source.text(), &[]);
        match first.as_ref().map(place) == self.layout.as_ref().map(place) {
            true => Ok(self),
            false => Self::new(self.source, &[], self.decimal),
        }
    }

    /// Looks over all rows for the style of each column's numbers, and for rows cut short.
    fn survey(&mut self) {
        let mut evidence = vec![Evidence::default(); self.header.names.len()];
        let (mut short_rows, mut first_short, mut has_marked_rows) = (0, None, false);
        let Ok(()) = self.visit_all_rows::<Infallible>(|is_marked, row| {
            has_marked_rows |= is_marked;
            let Ok(row) = row else { return Ok(()) };
            let is_short = row.cells.len() < evidence.len();
            if is_marked && (is_short || is_prose(&row.cells[0])) {
                return Ok(());
            }
            if is_short {
                (short_rows, first_short) = (short_rows + 1, first_short.or(Some(row.line)));
            }
            let written = (0..row.cells.len()).map(Column).filter(|&column| !row.is_typed(column));
            for column in written.take_while(|column| column.0 < self.header.names.len()) {
                evidence[column.0].observe(row.text(column));
            }
            Ok(())
        });
        (self.evidence, self.has_marked_rows) = (evidence, has_marked_rows);
        if let Some(line) = first_short {
            self.notices.push(format!(
                "{}: read the missing last cells of {} as empty, first on line {line}",
                self.header.file,
                counted(short_rows, "short row")
            ));
        }
    }

    /// Lets these columns, which are all read as numbers, show each other their decimal mark.
    pub(crate) fn compare_numbers(&mut self, columns: &[Column]) {
        let peers =
            columns.iter().map(|c| &self.evidence[c.0]).fold(Evidence::default(), Evidence::union);
        let all = self.evidence.iter().fold(Evidence::default(), Evidence::union);
        let inferred = |own| Style::infer(own, peers, all, self.delimiter());
        let style = |&own| self.decimal.map_or(inferred(own), Style::Given);
        self.styles = self.evidence.iter().map(style).collect();
    }

    fn delimiter(&self) -> u8 {
        self.layout.as_ref().map_or(b',', |layout| layout.dialect.delimiter)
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
        let is_data = |row: &Row| !is_prose(&row.cells[0]);
        let rows = self.all_rows();
        rows.filter(move |(is_marked, row)| !is_marked || row.as_ref().is_ok_and(is_data))
            .map(|(_, row)| row)
    }

    /// Every row that may be data, and whether it starts as a comment does.
    pub(super) fn all_rows(&self) -> impl Iterator<Item = (bool, Result<Row<'_>>)> {
        let text = self.source.text();
        let written = self.layout.iter().flat_map(|layout| layout.rows(text));
        let is_filled =
            |row: &RawRow| !row.cells.as_deref().is_ok_and(|cells| filled_width(cells) == 0);
        let held = held_rows(self.source.tokens()).skip(1).filter(is_filled);
        written.chain(held).filter_map(|raw| self.checked(raw))
    }

    fn checked<'t>(&'t self, raw: RawRow<'t>) -> Option<(bool, Result<Row<'t>>)> {
        let RawRow { at, line, is_marked, cells } = raw;
        let row = match cells.and_then(|cells| self.check_width(cells)) {
            Ok(cells) => Ok(Row { table: self, at, line, is_marked, cells }),
            Err(_) if is_marked && is_prose(self.source.text()[at..].trim_start()) => return None,
            Err(cause) => Err(ReadError::new(&self.header.file, Some(line), cause)),
        };
        Some((is_marked, row))
    }

    /// Shows [`all_rows`](Self::all_rows) one by one, and is quick for millions.
    pub(super) fn visit_all_rows<'t, E>(
        &'t self,
        mut visit: impl FnMut(bool, Result<&Row<'t>, &ReadError>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(layout) = self.layout.as_ref().filter(|layout| !layout.names.is_empty()) else {
            return self.all_rows().try_for_each(|(is_marked, row)| visit(is_marked, row.as_ref()));
        };
        let (mut rows, cells) =
            (layout.rows(self.source.text()), vec![Cow::default(); layout.names.len()]);
        let mut usual = Row { table: self, at: 0, line: 0, is_marked: false, cells };
        loop {
            (usual.at, usual.line) = (rows.at, rows.line);
            if rows.usual_row(&mut usual.cells) {
                visit(false, Ok(&usual))?;
            } else if let Some(raw) = rows.next() {
                self.checked(raw)
                    .map_or(Ok(()), |(is_marked, row)| visit(is_marked, row.as_ref()))?;
            } else {
                return Ok(());
            }
        }
    }

    pub(super) fn has_marked_rows(&self) -> bool {
        self.has_marked_rows
    }

    /// The text of every cell, for a reader that cannot yet know which column has the ids.
    pub(crate) fn cells(&self) -> Ids<'_> {
        self.all_rows().flat_map(|(_, row)| row).flat_map(|row| row.cells).collect()
    }

    fn check_width<'c>(&self, cells: Vec<Cow<'c, str>>) -> Result<Vec<Cow<'c, str>>, String> {
        let (found, named) = (filled_width(&cells), self.header.names.len());
        // Between blanks a missing cell leaves no gap, so the others would shift.
        if found <= named && (cells.len() >= named || self.delimiter() != BLANKS) {
            return Ok(cells);
        }
        let advice = match self.delimiter() {
            b',' => "; a comma inside a number or a name needs quotation marks around the cell",
            _ => "",
        };
        Err(format!("the row has {found} cells, but the header has {named}{advice}"))
    }

    /// An error about the table as a whole.
    pub fn error(&self, cause: impl Display) -> ReadError {
        self.source.error(cause.to_string())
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
        ReadError::new(&self.table.header.file, Some(self.line), cause.to_string())
    }

    pub(crate) fn is_marked(&self) -> bool {
        self.is_marked
    }

    /// Whether the row reaches this column.
    pub(crate) fn has(&self, column: Column) -> bool {
        column.0 < self.cells.len()
    }

    /// Whether the cell was handed over as a number, and so has no decimal mark to be guessed.
    fn is_typed(&self, column: Column) -> bool {
        let cell = self.table.source.tokens().get(self.at + 1 + column.0);
        self.has(column) && cell.is_some_and(|cell| cell.kind == Kind::Number)
    }

    /// The digits and the decimal places of the cell, if it is a plain decimal that a machine integer
    /// holds. It is much quicker than [`number`](Self::number), and agrees with it.
    pub(crate) fn short_decimal(&self, column: Column) -> Option<(u64, u32)> {
        let (text, style) = (self.text(column), self.table.styles[column.0]);
        match short_decimal(text) {
            Some(plain) if style.is_point() || self.is_typed(column) => Some(plain),
            _ if self.is_typed(column) => None,
            _ => short_decimal(&style.normalise(text).ok()?),
        }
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

    fn is_string(&self, column: Column) -> bool {
        !self.table.source.tokens().is_empty() && !self.is_typed(column)
    }

    fn parse(&self, column: Column) -> Result<Rational, Message> {
        let (text, style) = (self.text(column), self.table.styles[column.0]);
        let plain = if self.is_typed(column) { text.into() } else { style.normalise(text)? };
        Ok(self.table.source.parse_number(&plain)?)
    }

    fn fault(&self, _: Option<Column>, cause: impl Into<Message>) -> ReadError {
        ReadError::new(&self.table.header.file, Some(self.line), cause)
    }
}
