//! Reads the user's own points, as an instance lists them.

use std::collections::HashSet;
use std::sync::Arc;

use equiloc_solve::{Attribute, Point, Role};

use super::fields::{Fields, label, required, text};
use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::syntax::json::{Cursor, Value};
use crate::values::id_index::Ids;

pub(super) fn read(draft: &Draft, ids: &Ids, list: &Value) -> Result<Vec<Point>> {
    let (mut points, mut names) = (Vec::new(), HashSet::new());
    let clients = draft.has_two_numberings.then(|| draft.ids());
    let ids = [ids, clients.as_ref().unwrap_or(ids)];
    Cursor::new(draft.source, list.at).array(|cursor| {
        let index = points.len();
        let read = point(draft, ids, cursor, &mut names);
        read.map(|it| points.push(it)).map_err(|error| error.within(format_args!("point {index}")))
    })?;
    Ok(points)
}

/// Points share the `names` of their columns.
fn point(
    draft: &Draft,
    [sites, clients]: [&Ids; 2],
    cursor: &mut Cursor,
    names: &mut HashSet<Arc<str>>,
) -> Result<Point> {
    let (source, at) = (draft.source, cursor.position());
    let [role, id, vertex, name, x, y, weights, columns] = Fields::read(
        source,
        cursor,
        &["role", "id", "vertex", "name", "x", "y", "weights", "columns"],
    )?;
    let word = |field, value| text(source, field, required(source, at, field, value)?);
    let role = word("role", role)?;
    let role = Role::named(&role).ok_or_else(|| {
        source.error_at(at, bad_value("role", &role, "expected candidate, existing or demand"))
    })?;
    let ids = if role == Role::Demand { clients } else { sites };
    let vertex = draft.find_vertex(ids, at, "vertex", &word("vertex", vertex)?)?;
    let mut point = Point::new(role, word("id", id)?, vertex);
    point.name = name.and_then(label);
    if x.is_some() || y.is_some() {
        let coordinate = |name, value| required(source, at, name, value)?.number(source, name);
        point.position = Some((coordinate("x", x)?, coordinate("y", y)?));
    }
    for weight in weights.map_or(Ok(Vec::new()), |weights| weights.elements(source))? {
        point.weights.push(weight.number(source, "weights")?);
    }
    if let Some(columns) = columns {
        point.columns = attributes(source, &columns, names)?;
    }
    Ok(point)
}

fn attributes(
    source: &Source,
    object: &Value,
    names: &mut HashSet<Arc<str>>,
) -> Result<Vec<(Arc<str>, Attribute)>> {
    let (mut columns, mut seen) = (Vec::new(), HashSet::new());
    Cursor::new(source, object.at).object(|cursor, name| {
        let value = cursor.value()?;
        let attribute = match value.kind {
            Kind::Number => Attribute::Number(value.number(source, &name.text)?),
            _ => Attribute::Text(text(source, &name.text, value)?),
        };
        let shared = names.get(&*name.text).cloned().unwrap_or_else(|| (*name.text).into());
        names.insert(shared.clone());
        if !seen.insert(shared.clone()) {
            let cause = format!("the column {} is given twice", quoted(&name.text));
            return Err(source.error_at(name.at, cause));
        }
        columns.push((shared, attribute));
        Ok(())
    })?;
    Ok(columns)
}
