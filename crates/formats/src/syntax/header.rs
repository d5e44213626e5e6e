//! The names of a table's columns, or of a graph's attributes.

use crate::message::Message;
use crate::message::error::{ReadError, Result};
use crate::message::wording::{listed, plural, quoted, suggestion};

/// A column of the [`Table`](crate::Table) that gave it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(pub(crate) usize);

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub(crate) names: Vec<String>,
    /// What one of them is called, such as `column` or `edge attribute`.
    pub(crate) noun: &'static str,
    pub(crate) file: String,
    pub(crate) line: Option<usize>,
}

/// Whether two names differ only in case, blanks and joining marks, as `Node ID` and `node_id` do.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let is_filler = |c: char| c.is_whitespace() || matches!(c, '_' | '-' | '#' | '~' | '%');
        name.chars().filter(move |&c| !is_filler(c)).flat_map(char::to_lowercase)
    }
    letters(a).eq(letters(b))
}

impl Header {
    pub(crate) fn name(&self, column: Column) -> &str {
        &self.names[column.0]
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = Column> + use<> {
        (0..self.names.len()).map(Column)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str).filter(|name| !name.is_empty())
    }

    /// The column spelt exactly so, or else loosely so.
    pub(crate) fn find(&self, name: &str) -> Result<Option<Column>> {
        // R puts a point for each blank in a name.
        let as_in_r = |a: &str, b: &str| {
            !b.contains(|c: char| c.is_ascii_digit()) && is_same_name(&a.replace('.', ""), b)
        };
        for matches in [str::eq, is_same_name, as_in_r] {
            let mut found = (0..self.names.len()).filter(|&k| matches(&self.names[k], name));
            match (found.next(), found.next()) {
                (None, _) => {}
                (Some(only), None) => return Ok(Some(Column(only))),
                (Some(_), Some(_)) => {
                    return Err(self.error(format!(
                        "two {} are named {}",
                        plural(self.noun),
                        quoted(name)
                    )));
                }
            }
        }
        Ok(None)
    }

    /// The column of this name, if there is just one: for columns that nobody asked for.
    pub(crate) fn get(&self, name: &str) -> Option<Column> {
        self.find(name).ok().flatten()
    }

    /// The column with the earliest of these names.
    pub(crate) fn find_any(&self, synonyms: &[&str]) -> Result<Option<Column>> {
        synonyms.iter().find_map(|name| self.find(name).transpose()).transpose()
    }

    /// The earliest pair of names of which both are there.
    pub(crate) fn find_pair(&self, pairs: &[[&str; 2]]) -> Result<Option<[Column; 2]>> {
        for [first, second] in pairs {
            if let (Some(first), Some(second)) = (self.find(first)?, self.find(second)?) {
                return Ok(Some([first, second]));
            }
        }
        Ok(None)
    }

    pub(crate) fn require(&self, name: &str) -> Result<Column> {
        self.find(name)?.ok_or_else(|| self.error(self.lacks(name)))
    }

    /// Says that `name` is not there, and what is.
    pub(crate) fn lacks(&self, name: &str) -> String {
        let nearest = suggestion(name, self.names());
        format!("there is no {} {} ({}){nearest}", self.noun, quoted(name), self.contents())
    }

    pub(crate) fn contents(&self) -> String {
        format!("the {} are: {}", plural(self.noun), listed(self.names()))
    }

    pub(crate) fn error(&self, cause: impl Into<Message>) -> ReadError {
        ReadError::new(&self.file, self.line, cause)
    }
}
