//! The tables beside the links that have their shapes, their system and their unit.

use equiloc_crs::CoordinateSystem;

use crate::bytes::input::Input;
use crate::bytes::source::bad_value;
use crate::draft::Draft;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::readers::edge_columns::note_broken;
use crate::syntax::header::{Column, Header, is_same_name};
use crate::syntax::record::Record;
use crate::syntax::shape::{Line, Point, read_cell};
use crate::syntax::table::{Row, Table};
use crate::values::id_index::Ids;
use crate::values::missing::is_missing;
use crate::values::units::Unit;

/// Whether this is the name that GMNS gives to the start of a link.
pub(crate) fn is_link_table(start: &str) -> bool {
    is_same_name(start, "from_node_id")
}

/// The column `geometry_id` and the table that it refers to. Other kinds of tables have neither.
pub(crate) struct LinkShapes(Option<(Column, Shapes)>);

/// The lines of each `geometry_id`, or why they cannot be read.
struct Shapes {
    file: String,
    ids: Ids<'static>,
    lines: Vec<Result<Vec<Line>>>,
}

impl LinkShapes {
    /// `links` is the table's input, beside which the other tables may lie.
    pub(crate) fn find(
        draft: &mut Draft,
        header: &Header,
        start: Column,
        links: Option<&Input>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let is_gmns = is_link_table(header.name(start));
        let beside = |name| links.filter(|_| is_gmns)?.beside(name);
        if let Some(config) = beside("config.csv") {
            let [system, unit] = configured(&config, ["crs", "long_length"], options)?;
            draft.set_system(system.as_deref().and_then(CoordinateSystem::named));
            draft.known_unit = unit
                .as_deref()
                .and_then(Unit::named)
                .filter(|_| options.length.is_none() && options.lengths.is_empty());
        }
        let shapes = match (header.get("geometry_id"), &options.geometry) {
            (_, Some(given)) => {
                Some((header.require("geometry_id")?, Shapes::read(given, options)?))
            }
            (Some(id), None) => beside("geometry.csv")
                .map(|it| Shapes::read(&it, options))
                .transpose()?
                .map(|it| (id, it)),
            (None, None) => None,
        };
        Ok(Self(shapes))
    }

    /// The shape of the edge added last, by the `geometry_id` in its row.
    pub(crate) fn of_row(
        &self,
        draft: &mut Draft,
        header: &Header,
        row: &Row,
    ) -> Result<Vec<Line>> {
        let referred = self.0.as_ref().filter(|(column, _)| !is_missing(row.text(*column)));
        let Some((column, Shapes { file, ids, lines })) = referred else { return Ok(Vec::new()) };
        let id = row.text(*column);
        match ids.find(id).map(|index| &lines[index]) {
            Some(Ok(lines)) => {
                let points: usize = lines.iter().map(|line| line.points.len()).sum();
                let copied = draft.source.count_copy(points * size_of::<Point>());
                return copied.map(|()| lines.clone()).map_err(|cause| row.error(cause));
            }
            Some(Err(fault)) => note_broken(draft, || fault.clone()),
            None => note_broken(draft, || {
                let cause = format!("{file} has no such row");
                row.fault(None, bad_value(header.name(*column), id, cause))
            }),
        }
        Ok(Vec::new())
    }

    /// Says so if links refer to shapes that were not found.
    pub(crate) fn finish(&self, draft: &mut Draft, table: &Table) {
        let Some(column) = table.header().get("geometry_id").filter(|_| self.0.is_none()) else {
            return;
        };
        let is_drawn = draft.links.iter().any(|link| !link.parts.is_empty());
        if !is_drawn && table.rows().flatten().any(|row| !is_missing(row.text(column))) {
            let cause = "the links have a geometry_id, but no geometry.csv was found, so they are straight; ";
            draft.notices.push(message!(
                cause,
                flag::GEOMETRY.taking("FILE"),
                " gives their shapes"
            ));
        }
    }
}

impl Shapes {
    fn read(input: &Input, options: &ReadOptions) -> Result<Self> {
        let table =
            Table::new(input.source(options.encoding)?, &["geometry_id", "geometry"], None)?;
        let (id, geometry) =
            (table.require(&["geometry_id"])?, table.require(&["geometry", "wkt"])?);
        let (mut ids, mut lines) = (Ids::default(), Vec::new());
        for row in table.rows() {
            let row = row?;
            if ids.insert(row.text(id).to_owned().into(), lines.len()).is_some() {
                return Err(
                    row.fault(None, bad_value("geometry_id", row.text(id), "it is repeated"))
                );
            }
            let fault = |cause| row.fault(None, bad_value("geometry", row.text(geometry), cause));
            lines.push(
                read_cell(table.source(), row.text(geometry)).map(|it| it.lines).map_err(fault),
            );
        }
        Ok(Self { file: input.name().into_owned(), ids, lines })
    }
}

fn configured(
    config: &Input,
    names: [&str; 2],
    options: &ReadOptions,
) -> Result<[Option<String>; 2]> {
    // Other programs keep other things under this name.
    let table = config.source(options.encoding).and_then(|source| Table::new(source, &names, None));
    let Ok(table) = table else { return Ok([None, None]) };
    let columns = names.map(|name| table.header().get(name));
    let Some(row) = table.rows().next().filter(|_| columns != [None; 2]).transpose()? else {
        return Ok([None, None]);
    };
    Ok(columns
        .map(|column| Some(row.text(column?)).filter(|value| !is_missing(value)).map(Into::into)))
}
