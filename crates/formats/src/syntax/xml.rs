//! Walks the elements of an XML file, within the limit on nesting and with no entities of its own.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::bytes::source::Source;
use crate::limits::MAX_NESTING;
use crate::message::Message;
use crate::message::error::{ReadError, Result};
use crate::message::wording::quoted;

pub(crate) struct Xml<'a> {
    source: &'a Source<'a>,
    reader: Reader<&'a [u8]>,
    depth: usize,
}

pub(crate) struct Element<'a> {
    source: &'a Source<'a>,
    tag: BytesStart<'a>,
    pub(crate) at: usize,
}

impl<'a> Xml<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let mut reader = Reader::from_str(source.text());
        reader.config_mut().expand_empty_elements = true;
        Self { source, reader, depth: 0 }
    }

    /// Enters the next child of the current element, or leaves that element if it has no more.
    pub(crate) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            let at = self.position();
            match self.event()? {
                Event::Start(tag) => return Ok(Some(Element { source: self.source, tag, at })),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the current element.
    pub(crate) fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// Leaves the current element, and gives its text, trimmed. A child shows as `<…>`.
    pub(crate) fn text(&mut self) -> Result<Cow<'a, str>> {
        let mut text = Cow::Borrowed("");
        loop {
            let at = self.position();
            text += match self.event()? {
                Event::Text(piece) => piece.into_inner(),
                Event::CData(piece) => piece.into_inner(),
                Event::GeneralRef(_) => {
                    let reference = self.source.text().get(at..self.position()).unwrap_or_default();
                    unescape(reference).map_err(|_| {
                        self.source.error_at(at, format!("unknown entity {}", quoted(reference)))
                    })?
                }
                Event::Start(_) => self.skip().map(|()| "<…>".into())?,
                Event::End(_) | Event::Eof => break,
                _ => continue,
            };
        }
        Ok(match text {
            Cow::Borrowed(text) => text.trim().into(),
            Cow::Owned(text) => text.trim().to_owned().into(),
        })
    }

    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let (source, at) = (self.source, self.position());
        let event =
            self.reader.read_event().map_err(|error| source.error_at(at, bad_xml(error)))?;
        let cause = match &event {
            Event::Start(_) if self.depth == MAX_NESTING => {
                format!("elements nest deeper than the limit of {MAX_NESTING}")
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                "the file declares XML entities, which are refused; write their text out".to_owned()
            }
            Event::Eof if self.depth > 0 => "the file is cut short inside an element".to_owned(),
            _ => {
                self.depth += usize::from(matches!(event, Event::Start(_)));
                self.depth -= usize::from(matches!(event, Event::End(_)));
                return Ok(event);
            }
        };
        Err(source.error_at(at, cause))
    }
}

fn bad_xml(error: impl Display) -> String {
    format!("bad XML: {}", error.to_string().chars().take(200).collect::<String>())
}

impl Element<'_> {
    /// The name without its namespace prefix.
    pub(crate) fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub(crate) fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        let mut found = None;
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.error(bad_xml(error)))?;
            if attribute.key.0 == name && found.replace(attribute).is_some() {
                return Err(self.error(format!("the XML attribute {name:?} is given twice")));
            }
        }
        let value = found.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(|error| self.error(bad_xml(error)))
    }

    pub(crate) fn required(&self, name: &str) -> Result<Cow<'_, str>> {
        self.attribute(name)?
            .ok_or_else(|| self.error(format!("<{}> has no {name:?}", self.name())))
    }

    pub(crate) fn error(&self, cause: impl Into<Message>) -> ReadError {
        self.source.error_at(self.at, cause)
    }
}
