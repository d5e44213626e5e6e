//! The JSON tables of OSRM, openrouteservice and Valhalla. Each side is numbered from 0.

use equiloc_crs::CoordinateSystem;

use super::grid::{DESTINATIONS, Grid, ORIGINS, cause_of};
use super::reading::Reading;
use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::{Numbering, ReadOptions, flag};
use crate::syntax::json::{Cursor, Value};
use crate::syntax::shape::Point;
use crate::values::missing::is_no_way;
use crate::values::units::Unit;

/// The name of a table, and that of its value in a cell of Valhalla's verbose reply.
type Measure = [&'static str; 2];

const DURATIONS: Measure = ["durations", "time"];
const DISTANCES: Measure = ["distances", "distance"];

pub(super) fn read(grid: &mut Grid) -> Result<Reading> {
    let source = grid.draft.source;
    let root = Cursor::root(source)?;
    let tables = root.field(source, "sources_to_targets")?;
    let unit_of_length = unit_of_length(source, &root, tables.is_some())?;
    let tables = tables.unwrap_or_else(|| root.clone());
    let mut offered = Vec::new();
    for measure in [DURATIONS, DISTANCES] {
        let rows = if tables.kind == Kind::Array {
            Some(tables.clone())
        } else {
            tables.field(source, measure[0])?
        };
        offered.extend(rows.filter(|rows| rows.kind == Kind::Array).map(|rows| (measure, rows)));
    }
    let (measure, rows) = choose(source, &root, &offered, grid.options)?;
    read_rows(grid, rows, *measure)?;
    grid.draft.known_unit = if *measure == DURATIONS { Unit::named("s") } else { unit_of_length };
    let targets = root.field(source, "destinations")?.or(root.field(source, "targets")?);
    grid.positions =
        [positions(source, root.field(source, "sources")?)?, positions(source, targets)?];
    if grid.positions.iter().flatten().any(Option::is_some) {
        grid.draft.set_system(Some(CoordinateSystem::wgs_84()));
    }
    let [origins, destinations] = &grid.positions;
    let are_same =
        origins.iter().zip(destinations).all(|(origin, destination)| origin == destination);
    let numbering = if are_same { Numbering::Shared } else { Numbering::Separate };
    let rival = (offered.len() > 1 && grid.options.length.is_none())
        .then(|| message!("; ", flag::LENGTH.set_to(DISTANCES[0]), " takes its distances instead"));
    let unit = grid
        .draft
        .known_unit
        .as_ref()
        .map(|unit| format!(" in {}", unit.symbol))
        .unwrap_or_default();
    Ok(Reading {
        kind: "a router's table",
        whereabouts: [
            String::new(),
            format!(", each numbered from 0, with its {}{unit}", measure[0]),
        ],
        rest: rival.unwrap_or_default(),
        numbering: (!origins.is_empty() && !destinations.is_empty()).then_some(numbering),
    })
}

/// The table that the option names, or else the first.
fn choose<'t, 's>(
    source: &Source,
    root: &Value,
    offered: &'t [(Measure, Value<'s>)],
    options: &ReadOptions,
) -> Result<&'t (Measure, Value<'s>)> {
    let names_it = |name: &str, [table, value]: Measure| {
        [table, value, table.trim_end_matches('s')].contains(&name)
    };
    let is_wanted = |(measure, _): &&(Measure, Value)| {
        options.length.as_deref().is_none_or(|name| names_it(name, *measure))
    };
    let cause: Message = match (offered.iter().find(is_wanted), &options.length) {
        _ if options.ends.is_some() || !options.lengths.is_empty() => {
            message!(
                "a router's table has no columns for ",
                flag::ENDS,
                " or ",
                flag::LENGTHS,
                " to name"
            )
        }
        (Some(table), _) => return Ok(table),
        (None, Some(name)) if !offered.is_empty() => {
            let names: Vec<&str> = offered.iter().map(|([name, _], _)| *name).collect();
            message!(
                flag::LENGTH,
                format!(" names {}, but the reply has {}", quoted(name), names.join(" and "))
            )
        }
        _ => match root.field(source, "message")?.or(root.field(source, "error")?) {
            Some(complaint) => {
                format!("the router gave no table, but the error {}", quoted(&complaint.text))
                    .into()
            }
            None => {
                r#"a matrix in JSON needs "durations", "distances" or "sources_to_targets""#.into()
            }
        },
    };
    Err(source.error(cause))
}

fn read_rows(grid: &mut Grid, rows: &Value, [name, field]: Measure) -> Result<()> {
    let source = grid.draft.source;
    for (index, row) in rows.elements(source)?.iter().enumerate() {
        let (cells, origin) =
            (row.elements(source)?, grid.line(ORIGINS, index.to_string().into(), row.at)?);
        for number in (0..cells.len()).filter(|_| index == 0) {
            grid.line(DESTINATIONS, number.to_string().into(), row.at)?;
        }
        if cells.len() != grid.count(DESTINATIONS) {
            let cause = format!(
                "row {index} has {} {name}, but the first has {}",
                cells.len(),
                grid.count(DESTINATIONS)
            );
            return Err(source.error_at(row.at, cause));
        }
        for (destination, cell) in cells.into_iter().enumerate() {
            let value =
                if cell.kind == Kind::Object { cell.field(source, field)? } else { Some(cell) };
            let Some(value) = value.filter(|value| !is_no_way(&value.text)) else {
                _ = grid.set([0, origin, destination], None);
                continue;
            };
            let fault = |fault| {
                source
                    .error_at(value.at, bad_value(name, &value.text, cause_of(&fault, &value.text)))
            };
            grid.set([0, origin, destination], Some(&value.number(source, name)?))
                .map_err(fault)?;
        }
    }
    if grid.count(DESTINATIONS) == 0 {
        Err(source.error_at(rows.at, format!("the table has no {name}")))
    } else {
        Ok(())
    }
}

/// Valhalla's is kilometres and the others' is metres, unless the reply names another.
fn unit_of_length(source: &Source, root: &Value, is_valhalla: bool) -> Result<Option<Unit>> {
    let metadata = root.field(source, "metadata")?;
    let query = metadata.map(|metadata| metadata.field(source, "query")).transpose()?.flatten();
    Ok(match query.as_ref().unwrap_or(root).field(source, "units")? {
        Some(name) => Unit::named(&name.text),
        None => Unit::named(if is_valhalla { "km" } else { "m" }),
    })
}

/// Each place has a `location`, or `lon` and `lat`. Early versions of Valhalla nest the list.
fn positions(source: &Source, list: Option<Value>) -> Result<Vec<Option<Point>>> {
    let Some(list) = list.filter(|list| list.kind == Kind::Array) else { return Ok(Vec::new()) };
    let places = match &list.elements(source)?[..] {
        [only] if only.kind == Kind::Array => only.elements(source)?,
        places => places.to_vec(),
    };
    let position = |place: &Value| {
        let pair = match place.field(source, "location").ok()? {
            Some(location) => location.elements(source).ok()?,
            None => vec![place.field(source, "lon").ok()??, place.field(source, "lat").ok()??],
        };
        let [x, y] = &pair[..] else { return None };
        Some((source.parse_number(&x.text).ok()?, source.parse_number(&y.text).ok()?))
    };
    Ok(places.iter().map(position).collect())
}
