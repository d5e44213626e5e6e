//! Reads sites as an instance lists them: ids, or an object with vertices and edges.

use super::fields::Fields;
use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::draft::places::Places;
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::syntax::json::{Cursor, Value};
use crate::values::number;

pub(crate) fn read(source: &Source, value: &Value) -> Result<Places> {
    let [vertices, edges] = match value.kind {
        Kind::Object => {
            Fields::read(source, &mut Cursor::new(source, value.at), &["vertices", "edges"])?
        }
        _ => [Some(value.clone()), None],
    };
    let vertices = vertices.map_or(Ok(Vec::new()), |vertices| ids(source, &vertices))?;
    let mut places = Places { vertices, ..Places::default() };
    for edge in edges.map_or(Ok(Vec::new()), |edges| edges.elements(source))? {
        let fault = || {
            let cause = "expected the number of an edge, or its two ends";
            source.error_at(edge.at, bad_value("edges", &edge.text, cause))
        };
        if edge.kind == Kind::Array {
            let ends: [_; 2] = ids(source, &edge)?.try_into().map_err(|_| fault())?;
            places.pairs.push((edge.at, ends.map(|(_, id)| id)));
        } else {
            places.edges.push((edge.at, number::count(&edge.text).ok_or_else(fault)?));
        }
    }
    Ok(places)
}

pub(super) fn ids(source: &Source, list: &Value) -> Result<Vec<(usize, String)>> {
    let id = |id: Value| match id.kind {
        Kind::String | Kind::Number => Ok((id.at, id.text.into_owned())),
        _ => Err(source.error_at(id.at, format!("expected an id, but found {}", quoted(&id.text)))),
    };
    list.elements(source)?.into_iter().map(id).collect()
}
