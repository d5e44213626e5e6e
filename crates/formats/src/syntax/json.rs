//! Walks JSON text in place, or values in memory that have the same shape.
//!
//! A general JSON library does not fit: numbers must keep their text, every value must know its
//! place, and the `NaN` that Python writes into attributes nobody asked for must pass.

use std::borrow::Cow;

use equiloc_exact::Rational;

use crate::bytes::datum::{Kind, Token, parts};
use crate::bytes::source::Source;
use crate::limits::MAX_NESTING;
use crate::message::error::{ReadError, Result};
use crate::message::wording::quoted;

/// A value: the content of a string, or else the text as written.
#[derive(Clone, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) at: usize,
    pub(crate) kind: Kind,
    pub(crate) text: Cow<'a, str>,
}

impl Value<'_> {
    pub(crate) fn number(&self, source: &Source, field: &str) -> Result<Rational> {
        source.number(self.at, field, &self.text)
    }

    /// The value of this name, if this is an object that has it.
    pub(crate) fn field<'s>(&self, source: &'s Source, name: &str) -> Result<Option<Value<'s>>> {
        let mut found = None;
        if self.kind == Kind::Object {
            Cursor::new(source, self.at).object(|cursor, each| {
                cursor
                    .value()
                    .map(|value| found = (each.text == name).then_some(value).or(found.take()))
            })?;
        }
        Ok(found)
    }

    /// The elements, if this is an array.
    pub(crate) fn elements<'s>(&self, source: &'s Source) -> Result<Vec<Value<'s>>> {
        let mut elements = Vec::new();
        Cursor::new(source, self.at)
            .array(|cursor| cursor.value().map(|each| elements.push(each)))?;
        Ok(elements)
    }
}

/// Whether the input starts as an object does.
pub(crate) fn is_object(source: &Source) -> bool {
    let opens = |text: &str| {
        text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
    };
    source.tokens().first().is_some_and(|root| root.kind == Kind::Object)
        || opens(source.text().trim_start())
}

/// The names and values of the outermost object.
pub(crate) type Document<'a> = Vec<(Value<'a>, Value<'a>)>;

pub(crate) struct Cursor<'a> {
    source: &'a Source<'a>,
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(source: &'a Source, at: usize) -> Self {
        Self { source, text: source.text(), tokens: source.tokens(), at, depth: 0 }
    }

    /// Checks the syntax of the whole file, which must be one object.
    pub(crate) fn document(source: &'a Source) -> Result<Document<'a>> {
        let (mut cursor, mut fields) = (Self::new(source, 0), Vec::new());
        cursor.object(|cursor, name| cursor.value().map(|value| fields.push((name, value))))?;
        cursor.end().map(|()| fields)
    }

    /// Checks the syntax of the whole file, which may be any value.
    pub(crate) fn root(source: &'a Source) -> Result<Value<'a>> {
        let mut cursor = Self::new(source, 0);
        let root = cursor.value()?;
        cursor.end().map(|()| root)
    }

    fn end(&mut self) -> Result<()> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the file")))
    }

    /// Where the next value starts.
    pub(crate) fn position(&mut self) -> usize {
        self.peek();
        self.at
    }

    /// Calls `field` with each name; it must consume the value.
    pub(crate) fn object(
        &mut self,
        mut field: impl FnMut(&mut Self, Value<'a>) -> Result<()>,
    ) -> Result<()> {
        if !self.tokens.is_empty() {
            return self.each_part(Kind::Object, 2, &mut |cursor| {
                let name = cursor.value()?;
                field(cursor, name)
            });
        }
        self.sequence(*b"{}", "an object, in { }", |cursor| {
            if cursor.peek() != Some(b'"') {
                return Err(cursor.expected("a name in double quotes"));
            }
            let name = cursor.string()?;
            if !cursor.take(b':') {
                return Err(cursor.expected("a colon"));
            }
            field(cursor, name)
        })
    }

    /// Calls `element` at each element; it must consume it.
    pub(crate) fn array(&mut self, mut element: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if !self.tokens.is_empty() {
            return self.each_part(Kind::Array, 1, &mut element);
        }
        self.sequence(*b"[]", "an array, in [ ]", element)
    }

    pub(crate) fn value(&mut self) -> Result<Value<'a>> {
        let at = self.position();
        if let Some(token) = self.tokens.get(at) {
            self.at = token.end;
            return Ok(Value { at, kind: token.kind, text: token.text.as_str().into() });
        }
        let kind = match self.peek() {
            Some(b'"') => return self.string(),
            Some(b'[') => self.skip().map(|()| Kind::Array)?,
            Some(b'{') => self.skip().map(|()| Kind::Object)?,
            _ => self.bare_word()?,
        };
        Ok(Value { at, kind, text: self.text[at..self.at].into() })
    }

    fn each_part(
        &mut self,
        kind: Kind,
        step: usize,
        part: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (at, token) = (self.at, &self.tokens[self.at]);
        if token.kind != kind {
            let wanted = if kind == Kind::Array { "a list" } else { "named values" };
            let cause = format!("expected {wanted}, but found {}", quoted(&token.text));
            return Err(self.source.error_at(at, cause));
        }
        for start in parts(self.tokens, at).step_by(step) {
            self.at = start;
            part(self)?;
        }
        self.at = token.end;
        Ok(())
    }

    /// Passes over a value of the text.
    fn skip(&mut self) -> Result<()> {
        match self.peek() {
            Some(b'"') => self.string().map(drop),
            Some(b'[') => self.array(Self::skip),
            Some(b'{') => self.object(|cursor, _| cursor.skip()),
            _ => self.bare_word().map(drop),
        }
    }

    fn sequence(
        &mut self,
        [open, close]: [u8; 2],
        what: &str,
        mut element: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if !self.take(open) {
            return Err(self.expected(what));
        }
        if self.depth == MAX_NESTING {
            let cause = format!("values nest deeper than the limit of {MAX_NESTING}");
            return Err(self.source.error_at(self.at, cause));
        }
        self.depth += 1;
        while !self.take(close) {
            element(self)?;
            if !self.take(b',') && self.peek() != Some(close) {
                return Err(self.expected(&format!("a comma or {}", char::from(close))));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// A malformed number passes here, to be refused later along with the name of its field.
    #[inline(always)]
    fn bare_word(&mut self) -> Result<Kind> {
        let rest = &self.text[self.at..];
        let size = rest.bytes().take_while(|&byte| is_in_word(byte)).count();
        let kind = match &rest[..size] {
            "" => return Err(self.expected("a value")),
            word if word.starts_with(|c: char| c.is_ascii_digit()) => Kind::Number,
            word if word.trim_start_matches('-').starts_with(char::is_alphabetic) => Kind::Word,
            _ => Kind::Number,
        };
        self.at += size;
        Ok(kind)
    }

    #[inline(always)]
    fn string(&mut self) -> Result<Value<'a>> {
        let (at, rest) = (self.at, &self.text[self.at + 1..]);
        match rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | b'\n')) {
            Some(size) if rest.as_bytes()[size] == b'"' => {
                self.at += size + 2;
                Ok(Value { at, kind: Kind::String, text: rest[..size].into() })
            }
            _ => self.escaped_string(),
        }
    }

    #[cold]
    fn escaped_string(&mut self) -> Result<Value<'a>> {
        let (at, mut end) = (self.at, self.at + 1);
        loop {
            match self.text.as_bytes().get(end) {
                Some(b'"') => break,
                Some(b'\\') => end += 2,
                Some(b'\n') | None => return Err(self.source.error_at(at, "a string never ends")),
                Some(_) => end += 1,
            }
        }
        self.at = end + 1;
        let written = &self.text[at..self.at];
        match serde_json::from_str::<String>(written) {
            Ok(text) => Ok(Value { at, kind: Kind::String, text: text.into() }),
            // Python writes half a surrogate pair as it is. That is no id, but may be passed over.
            Err(_) if written.contains("\\ud") => {
                Ok(Value { at, kind: Kind::Word, text: written.into() })
            }
            Err(_) => Err(self
                .source
                .error_at(at, format!("the string {} has a bad escape", quoted(written)))),
        }
    }

    /// The next byte that is not white space.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' | b'\n' | b'\t' => self.at += 1,
                0xC2 if self.text[self.at..].starts_with('\u{A0}') => self.at += 2,
                byte => return Some(byte),
            }
        }
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[cold]
    fn expected(&self, what: &str) -> ReadError {
        let found = match self.text[self.at..].lines().next() {
            Some(line) => quoted(&line.chars().take(20).collect::<String>()),
            None => "the end of the file".to_owned(),
        };
        self.source.error_at(self.at, format!("expected {what}, but found {found}"))
    }
}

/// Takes in all of a character beyond ASCII, such as a typographic minus, or none of it.
fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'+' | b'/' | 0x80..)
}
