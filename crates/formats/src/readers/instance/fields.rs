//! Objects whose fields are all known, so that a misspelt one is refused.

use crate::bytes::datum::Kind;
use crate::bytes::source::{Source, bad_value};
use crate::message::error::Result;
use crate::message::wording::{listed, quoted, suggestion};
use crate::syntax::json::{Cursor, Value};

/// Fields for the reader's own notes, allowed in every object.
const NOTES: [&str; 3] = ["name", "description", "comment"];

/// The values of an object's known fields, in the order of their names.
pub(super) struct Fields<'a, const N: usize> {
    names: &'static [&'static str; N],
    pub(super) values: [Option<Value<'a>>; N],
}

impl<'a, const N: usize> Fields<'a, N> {
    pub(super) fn new(names: &'static [&'static str; N]) -> Self {
        Self { names, values: [const { None }; N] }
    }

    pub(super) fn read(
        source: &Source,
        cursor: &mut Cursor<'a>,
        names: &'static [&'static str; N],
    ) -> Result<[Option<Value<'a>>; N]> {
        let mut fields = Self::new(names);
        cursor.object(|cursor, name| fields.set(source, &name, cursor.value()?))?;
        Ok(fields.values)
    }

    pub(super) fn set(&mut self, source: &Source, name: &Value, value: Value<'a>) -> Result<()> {
        let cause = match self.names.iter().position(|known| *known == name.text) {
            Some(slot) if self.values[slot].replace(value).is_none() => return Ok(()),
            Some(_) => format!("the field {} is given twice", quoted(&name.text)),
            None if NOTES.contains(&&*name.text) => return Ok(()),
            None => format!(
                "the field {} is none of {}{}",
                quoted(&name.text),
                listed(*self.names),
                suggestion(&name.text, *self.names)
            ),
        };
        Err(source.error_at(name.at, cause))
    }
}

pub(super) fn required<'a>(
    source: &Source,
    at: usize,
    field: &str,
    value: Option<Value<'a>>,
) -> Result<Value<'a>> {
    value.ok_or_else(|| source.error_at(at, format!("the field {field:?} is missing")))
}

pub(super) fn text(source: &Source, field: &str, value: Value) -> Result<String> {
    let (at, written) = (value.at, value.text.clone());
    label(value).ok_or_else(|| source.error_at(at, bad_value(field, &written, "expected a string")))
}

/// In version 1 a `name` is a note of any kind, so one that is no text is passed over.
pub(super) fn label(value: Value) -> Option<String> {
    matches!(value.kind, Kind::String | Kind::Number).then(|| value.text.into_owned())
}

pub(super) fn truth(source: &Source, field: &str, value: Option<Value>) -> Result<Option<bool>> {
    let truth = |value: Value| match &*value.text.to_ascii_lowercase() {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => {
            Err(source.error_at(value.at, bad_value(field, &value.text, "expected true or false")))
        }
    };
    value.map(truth).transpose()
}
