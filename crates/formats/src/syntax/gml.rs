//! GML as nested lists of keys and values.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use crate::bytes::source::Source;
use crate::limits::MAX_NESTING;
use crate::message::error::Result;
use crate::message::wording::quoted;

pub(crate) struct Entry<'a> {
    pub(crate) at: usize,
    pub(crate) key: &'a str,
    pub(crate) text: Cow<'a, str>,
    /// Empty unless the value is a list.
    pub(crate) parts: Vec<Entry<'a>>,
}

/// The words, brackets and quoted strings of a text, without its comments.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after).trim_start();
        }
        let size = match rest.chars().next()? {
            '[' | ']' => Some(1),
            '"' => rest[1..].find('"').map(|end| end + 2),
            _ => rest.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"')),
        };
        let word;
        (word, rest) = rest.split_at(size.unwrap_or(rest.len()));
        Some(word)
    })
}

pub(crate) fn is_gml(text: &str) -> bool {
    let start: Vec<&str> = words(text).take(8).collect();
    start.chunks(2).any(|pair| pair == ["graph", "["])
}

pub(crate) fn entries<'a>(source: &'a Source) -> Result<Vec<Entry<'a>>> {
    list(source, &mut words(source.text()), None, 0)
}

/// The entries up to the bracket that matches the one at `opened`, or else to the end.
fn list<'a>(
    source: &'a Source,
    words: &mut impl Iterator<Item = &'a str>,
    opened: Option<usize>,
    depth: usize,
) -> Result<Vec<Entry<'a>>> {
    let mut entries = Vec::new();
    while let Some(key) = words.next() {
        let at = source.offset_of(key);
        let fault = |cause: String| Err(source.error_at(at, cause));
        if key == "]" && opened.is_some() {
            return Ok(entries);
        }
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return fault(format!("expected a key, but found {}", quoted(key)));
        }
        let (text, parts) = match words.next() {
            None | Some("]") => return fault(format!("the key {} has no value", quoted(key))),
            Some("[") if depth == MAX_NESTING => {
                return fault(format!("lists nest deeper than the limit of {MAX_NESTING}"));
            }
            Some("[") => ("[…]".into(), list(source, words, Some(at), depth + 1)?),
            Some(word) => match word.strip_prefix('"').map(|rest| rest.strip_suffix('"')) {
                None => (word.into(), Vec::new()),
                // A bare & is no entity, and stands for itself.
                Some(Some(text)) => (unescape(text).unwrap_or(text.into()), Vec::new()),
                Some(None) => return fault("a string never ends".to_owned()),
            },
        };
        entries.push(Entry { at, key, text, parts });
    }
    opened.map_or(Ok(entries), |at| Err(source.error_at(at, "this list is never closed by ]")))
}
