//! What is wrong with an input, and where.

use std::{fmt, io};

use crate::message::{Mention, Message, message};

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// Why an input was refused. It prints as `FILE, line N: CAUSE`.
///
/// Where several options are needed, each further one has a line of its own in the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Fault>);

/// It is boxed because readers pass a `Result` for each value, and a large one is slow to move.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault {
    file: String,
    line: Option<usize>,
    cause: Message,
    /// The cause as the command line spells it.
    printed: String,
    io_kind: Option<io::ErrorKind>,
    wanted_crs: Option<String>,
}

impl ReadError {
    pub(crate) fn new(file: &str, line: Option<usize>, cause: impl Into<Message>) -> Self {
        let cause = cause.into();
        let (file, printed) = (file.to_owned(), cause.to_string());
        Self(Box::new(Fault { file, line, cause, printed, io_kind: None, wanted_crs: None }))
    }

    /// A fault that shows only once a row has been read. Hidden and unstable.
    #[doc(hidden)]
    pub fn in_line(file: &str, line: usize, cause: String) -> Self {
        Self::new(file, Some(line), cause)
    }

    pub(crate) fn from_io(file: &str, error: &io::Error) -> Self {
        let mut this = Self::new(file, None, error.to_string());
        this.0.io_kind = Some(error.kind());
        this
    }

    fn reworded(self, reword: impl FnOnce(Message) -> Message) -> Self {
        let cause = reword(self.0.cause);
        Self(Box::new(Fault { printed: cause.to_string(), cause, ..*self.0 }))
    }

    /// The same error, said to lie in this part of the file, such as `edge 3`.
    pub(crate) fn within(self, part: impl fmt::Display) -> Self {
        self.reworded(|cause| message!(format!("{part}: "), cause))
    }

    /// The same error, with more to its cause.
    pub(crate) fn followed_by(self, more: Message) -> Self {
        self.reworded(|cause| message!(cause, more))
    }

    /// This error, with another on the next line.
    pub(crate) fn and(self, other: Self) -> Self {
        let mut joined = self.followed_by(message!("\n", other.message()));
        joined.0.wanted_crs = joined.0.wanted_crs.or(other.0.wanted_crs);
        joined
    }

    pub(crate) fn wanting(mut self, crs: &str) -> Self {
        self.0.wanted_crs = Some(crs.to_owned());
        self
    }

    /// The network's coordinate system, if points were refused for being in another.
    /// Hidden and unstable: it serves a front that can reproject.
    #[doc(hidden)]
    pub fn wanted_crs(&self) -> Option<&str> {
        self.0.wanted_crs.as_deref()
    }

    pub(crate) fn names(&self, option: &Mention) -> bool {
        self.0.cause.names(option)
    }

    /// All that the error prints, for a front that has its own spelling of options.
    pub fn message(&self) -> Message {
        let line = self.0.line.map(|line| format!(", line {line}")).unwrap_or_default();
        message!(format!("{}{line}: ", self.0.file), self.0.cause.clone())
    }

    /// The name of the file at fault.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line at fault, counted from 1, unless the fault lies with the file as a whole.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The message without the file and line.
    pub fn cause(&self) -> &str {
        &self.0.printed
    }

    /// What the operating system said, if the file could not be read at all.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io_kind
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for ReadError {}
