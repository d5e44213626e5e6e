//! The directions of links, and the tables beside them that have their shapes and their system.

use equiloc_crs::CoordinateSystem;

use crate::bytes::input::Input;
use crate::bytes::source::bad_value;
use crate::draft::{Draft, Link};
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

/// Whether this is the name that GMNS gives to the start of a link.
pub(crate) fn is_link_table(start: &str) -> bool {
    is_same_name(start, "from_node_id")
}

/// A table of any other kind has none of these.
#[derive(Default)]
pub(crate) struct LinkColumns {
    directed: Option<Column>,
    dir_flag: Option<Column>,
    shapes: Option<(Column, Shapes)>,
}

/// The lines of each `geometry_id`, or why they cannot be read.
struct Shapes {
    file: String,
    ids: Ids<'static>,
    lines: Vec<Result<Vec<Line>>>,
}

impl LinkColumns {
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
        if let Some(config) = beside("config.csv").filter(|_| options.crs.is_none()) {
            draft.set_system(configured_system(&config, options)?);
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
        let [directed, dir_flag] =
            ["directed", "dir_flag"].map(|it| header.get(it).filter(|_| is_gmns));
        Ok(Self { directed, dir_flag, shapes })
    }

    /// A link is directed unless it says otherwise. Early files say so in `dir_flag`.
    pub(crate) fn is_directed(&self, header: &Header, row: &Row) -> Result<Option<bool>> {
        let Some(column) = self.directed.or(self.dir_flag) else { return Ok(None) };
        match row.text(column).to_ascii_lowercase().trim_end_matches(".0") {
            "" | "nan" | "1" | "-1" | "true" | "t" | "yes" => Ok(Some(true)),
            "0" | "false" | "f" | "no" => Ok(Some(false)),
            _ => {
                let cause = "expected true, false, 1, 0 or -1";
                Err(row.fault(None, bad_value(header.name(column), row.text(column), cause)))
            }
        }
    }

    /// Gives the edge added last its shape by `geometry_id`, unless it has one of its own; and
    /// turns the shape round where `dir_flag` says that it runs against the link.
    pub(crate) fn draw_last_edge(
        &self,
        draft: &mut Draft,
        header: &Header,
        row: &Row,
    ) -> Result<()> {
        let edge = draft.edges.len() - 1;
        let mut link = draft.links.pop_if(|link| link.edge == edge).unwrap_or_default();
        let id = self
            .shapes
            .as_ref()
            .filter(|(id, _)| link.parts.is_empty() && !is_missing(row.text(*id)));
        if let Some((column, Shapes { file, ids, lines })) = id {
            let id = row.text(*column);
            match ids.find(id).map(|index| &lines[index]) {
                Some(Ok(lines)) => {
                    let points: usize = lines.iter().map(|line| line.points.len()).sum();
                    draft
                        .source
                        .count_copy(points * size_of::<Point>())
                        .map_err(|cause| row.error(cause))?;
                    link = Link { parts: lines.clone(), ..link };
                }
                Some(Err(fault)) => note_broken(draft, || fault.clone()),
                None => note_broken(draft, || {
                    row.fault(
                        None,
                        bad_value(header.name(*column), id, format!("{file} has no such row")),
                    )
                }),
            }
        }
        if self.dir_flag.is_some_and(|flag| row.text(flag).starts_with('-')) {
            link.parts.reverse();
            link.parts.iter_mut().for_each(|part| part.points.reverse());
        }
        draft.link_last_edge(link);
        Ok(())
    }

    /// Says so if links refer to shapes that were not found.
    pub(crate) fn finish(&self, draft: &mut Draft, table: &Table) {
        let Some(column) = table.header().get("geometry_id").filter(|_| self.shapes.is_none())
        else {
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

fn configured_system(config: &Input, options: &ReadOptions) -> Result<Option<CoordinateSystem>> {
    // Other programs keep other things under this name.
    let Ok(table) = config.source(options.encoding).and_then(|it| Table::new(it, &["crs"], None))
    else {
        return Ok(None);
    };
    let (Some(column), Some(row)) = (table.header().get("crs"), table.rows().next()) else {
        return Ok(None);
    };
    Ok(Some(row?.text(column)).filter(|name| !is_missing(name)).and_then(CoordinateSystem::named))
}
