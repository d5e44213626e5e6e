//! GML as nested lists of keys and values.

use std::borrow::Cow;

use crate::bytes::source::Source;
use crate::limits::MAX_NESTING;
use crate::message::error::Result;
use crate::message::wording::quoted;

/// A key and its value. The entries of a list are found only when asked for, so blocks that nobody
/// reads take no memory.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    source: &'a Source<'a>,
    pub(crate) at: usize,
    pub(crate) key: &'a str,
    /// As written: a word, a string with its quotation marks, or `[`.
    value: &'a str,
}

impl<'a> Entry<'a> {
    pub(crate) fn is_list(&self) -> bool {
        self.value == "["
    }

    /// A bare & is no entity, and stands for itself.
    pub(crate) fn text(&self) -> Cow<'a, str> {
        match self.value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(text) => html_escape::decode_html_entities(text),
            None if self.is_list() => "[…]".into(),
            None => self.value.into(),
        }
    }

    /// The entries of the list, if the value is one.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Self> + use<'a> {
        let rest = &self.source.text()[self.source.offset_of(self.value) + self.value.len()..];
        entries(self.source, if self.is_list() { rest } else { "" })
    }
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

/// Checks the syntax of the whole file, and gives its outermost entries.
pub(crate) fn document<'a>(source: &'a Source) -> Result<impl Iterator<Item = Entry<'a>>> {
    let (mut words, mut open_lists) = (words(source.text()), Vec::new());
    while let Some(key) = words.next() {
        let at = source.offset_of(key);
        let fault = |cause: String| Err(source.error_at(at, cause));
        if key == "]" && open_lists.pop().is_some() {
            continue;
        }
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return fault(format!("expected a key, but found {}", quoted(key)));
        }
        match words.next() {
            None | Some("]") => return fault(format!("the key {} has no value", quoted(key))),
            Some("[") if open_lists.len() == MAX_NESTING => {
                return fault(format!("lists nest deeper than the limit of {MAX_NESTING}"));
            }
            Some("[") => open_lists.push(at),
            Some(word) if word.strip_prefix('"').is_some_and(|rest| !rest.ends_with('"')) => {
                return fault("a string never ends".to_owned());
            }
            Some(_) => {}
        }
    }
    match open_lists.pop() {
        Some(at) => Err(source.error_at(at, "this list is never closed by ]")),
        None => Ok(entries(source, source.text())),
    }
}

/// The entries of checked text, up to the bracket that closes their list.
fn entries<'a>(source: &'a Source, text: &'a str) -> impl Iterator<Item = Entry<'a>> {
    let (mut words, mut depth) = (words(text), 0_usize);
    std::iter::from_fn(move || {
        while depth > 0 {
            let word = words.next()?;
            depth = depth + usize::from(word == "[") - usize::from(word == "]");
        }
        let (key, value) = (words.next().filter(|key| *key != "]")?, words.next()?);
        depth = usize::from(value == "[");
        Some(Entry { source, at: source.offset_of(key), key, value })
    })
}
