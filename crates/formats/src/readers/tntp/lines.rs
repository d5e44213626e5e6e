//! The metadata, comments and fields that all TNTP files have.

use crate::bytes::source::Source;
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::syntax::header::is_same_name;

/// The `<TAG> value` lines that open a net or trips file, and the text after them.
pub(super) struct Metadata<'a> {
    tags: Vec<(&'a str, &'a str)>,
    pub(super) body: &'a str,
}

impl<'a> Metadata<'a> {
    pub(super) fn read(source: &'a Source) -> Result<Self> {
        let mut tags = Vec::new();
        for line in content_lines(source.text()) {
            let at = source.offset_of(line);
            match line.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
                Some((tag, rest)) if is_same_name(tag, "END OF METADATA") => {
                    return Ok(Self { tags, body: &source.text()[source.offset_of(rest)..] });
                }
                Some((tag, value)) => tags.push((tag, value.trim())),
                None => {
                    let found = quoted(line);
                    let cause = format!("expected <TAG> or <END OF METADATA>, but found {found}");
                    return Err(source.error_at(at, cause));
                }
            }
        }
        Err(source.error("the TNTP file has no <END OF METADATA>"))
    }

    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        self.tags.iter().find(|(tag, _)| is_same_name(tag, name)).map(|&(_, value)| value)
    }
}

/// The lines without their comments and outer blanks, where anything is left.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(|line| line.split_once('~').map_or(line, |(content, _)| content));
    lines.map(str::trim).filter(|line| !line.is_empty())
}

/// The fields of a line, which may end with a semicolon.
pub(super) fn fields(line: &str) -> Vec<&str> {
    line.trim_end_matches(';').split_whitespace().collect()
}
