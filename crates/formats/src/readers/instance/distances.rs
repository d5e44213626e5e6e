//! The fields of an instance that say how distances come about: lengths by scenario, a matrix, and
//! the direction of travel.

use equiloc_exact::Rational;
use equiloc_solve::{InstanceError, Matrix};

use super::fields::{Fields, required, text};
use super::places;
use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag, travel_direction};
use crate::syntax::json::{Cursor, Value};
use crate::values::id_index::Ids;
use crate::values::units::Unit;

/// A number, or `null` for no way.
fn distance(source: &Source, field: &str, value: &Value) -> Result<Option<Rational>> {
    let is_null = value.kind == Kind::Word && matches!(&*value.text, "null" | "");
    (!is_null).then(|| value.number(source, field)).transpose()
}

fn check_count(draft: &Draft, at: usize, part: &str, found: usize) -> Result<()> {
    let part = part.to_owned();
    let fault = match draft.scenarios.len() {
        0 => InstanceError::LengthsWithoutScenarios { part },
        scenarios if scenarios != found => InstanceError::LengthCount { part, found, scenarios },
        _ => return Ok(()),
    };
    Err(draft.source.error_at(at, fault.to_string()))
}

pub(super) fn lengths(draft: &Draft, list: &Value) -> Result<Vec<Option<Rational>>> {
    let elements = list.elements(draft.source)?;
    check_count(draft, list.at, r#""lengths""#, elements.len())?;
    elements.iter().map(|each| distance(draft.source, "lengths", each)).collect()
}

/// A destination is looked for among the `destination_ids` first.
pub(super) fn matrix(
    draft: &Draft,
    [ids, destination_ids]: [&Ids; 2],
    value: &Value,
) -> Result<Matrix> {
    let (source, names) = (draft.source, &["origins", "destinations", "distances", "by_scenario"]);
    let [origins, destinations, same, by_scenario] =
        Fields::read(source, &mut Cursor::new(source, value.at), names)?;
    let tables = match (same, by_scenario) {
        (None, Some(list)) => {
            let tables = list.elements(source)?;
            check_count(draft, list.at, r#""by_scenario""#, tables.len()).map(|()| tables)?
        }
        (same, None) => vec![required(source, value.at, "distances", same)?],
        _ => {
            return Err(source.error_at(value.at, r#"give "distances" or "by_scenario", not both"#));
        }
    };
    let mut matrix = Matrix::new(tables.len());
    for (field, list, add) in [
        ("origins", origins, Matrix::add_origin as fn(&mut Matrix, usize) -> _),
        ("destinations", destinations, Matrix::add_destination),
    ] {
        for (at, id) in places::ids(source, &required(source, value.at, field, list)?)? {
            let apart = destination_ids.find(&id).filter(|_| field == "destinations");
            add(&mut matrix, apart.map_or_else(|| draft.find_vertex(ids, at, field, &id), Ok)?)
                .map_err(|fault| source.error_at(at, fault.to_string()))?;
        }
    }
    let sized =
        |list: &Value, wanted: usize, what: &str| match list.elements(source)? {
            elements if elements.len() == wanted => Ok(elements),
            elements => Err(source
                .error_at(list.at, format!("expected {what}: {wanted}, not {}", elements.len()))),
        };
    let (rows, columns) = (matrix.origins().len(), matrix.destinations().len());
    for (scenario, table) in tables.iter().enumerate() {
        for (row, list) in sized(table, rows, "a row for each origin")?.iter().enumerate() {
            for (column, own) in
                sized(list, columns, "a distance for each destination")?.iter().enumerate()
            {
                let stored =
                    matrix.set(scenario, row, column, distance(source, "distances", own)?.as_ref());
                stored.map_err(|fault| {
                    source.error_at(own.at, bad_value("distances", &own.text, fault.to_string()))
                })?;
            }
        }
    }
    Ok(matrix)
}

/// Takes the fields `travel`, `unreachable` and `unit`, once the rest has been read.
pub(super) fn finish(
    draft: &mut Draft,
    [travel, unreachable, unit]: [Option<Value>; 3],
    options: &ReadOptions,
) -> Result<()> {
    let source = draft.source;
    if let Some(value) = travel {
        let direction = travel_direction(&value.text);
        draft.travel = direction
            .map_err(|cause| source.error_at(value.at, format!(r#""travel": {cause}"#)))?;
    }
    draft.unreachable = unreachable.map(|value| value.number(source, "unreachable")).transpose()?;
    draft.unit = unit.map(|value| text(source, "unit", value)).transpose()?;
    draft.known_unit = draft.unit.as_deref().and_then(Unit::named);
    let has_lengths = draft.edges.iter().any(|edge| !edge.lengths.is_empty());
    if has_lengths || draft.matrix.as_ref().is_some_and(|matrix| matrix.scenarios() > 1) {
        draft.length_names.clone_from(&draft.scenarios);
    }
    if options.cross_zones && draft.vertices.iter().any(|vertex| !vertex.through) {
        draft.vertices.iter_mut().for_each(|vertex| vertex.through = true);
        draft.notices.push(message!(flag::CROSS_ZONES, " lets paths cross every vertex"));
    }
    Ok(())
}
