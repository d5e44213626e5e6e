//! Bytes from a file, from standard input or from memory, within the size limit; or values.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::bytes::datum::{self, Datum, Token};
use crate::bytes::encoding::Encoding;
use crate::bytes::source::Source;
use crate::limits::MAX_FILE_BYTES;
use crate::message::error::{ReadError, Result};

/// Where the bytes of an input come from.
///
/// ```
/// use equiloc_formats::Input;
/// let input = Input::bytes("towns", "id,weight\na,3\n");
/// assert_eq!((&*input.name(), input.read()?.len()), ("towns", 14));
/// # Ok::<(), equiloc_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    origin: Origin,
    encoding: Option<Encoding>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Origin {
    StandardInput,
    File(PathBuf),
    Memory { name: String, bytes: Vec<u8> },
    Data { name: String, tokens: Vec<Token> },
}

impl Input {
    fn new(origin: Origin) -> Self {
        Self { origin, encoding: None }
    }

    /// A file, or standard input if the path is `-`.
    pub fn path(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self::new(if path == Path::new("-") {
            Origin::StandardInput
        } else {
            Origin::File(path.into())
        })
    }

    /// Bytes in memory, which messages call `name`.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(Origin::Memory { name: name.into(), bytes: bytes.into() })
    }

    /// A table, a graph or an instance as typed values, which messages call `name`.
    pub fn data(name: impl Into<String>, data: Datum) -> Self {
        Self::new(Origin::Data { name: name.into(), tokens: datum::tokens(data) })
    }

    /// The same input, to be read in this encoding unless it is Unicode.
    #[must_use]
    pub fn with_encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// What messages call this input.
    pub fn name(&self) -> Cow<'_, str> {
        match &self.origin {
            Origin::StandardInput => "standard input".into(),
            Origin::File(path) => path.to_string_lossy(),
            Origin::Memory { name, .. } | Origin::Data { name, .. } => name.into(),
        }
    }

    /// Whether this is standard input, which can be read only once.
    pub fn is_standard_input(&self) -> bool {
        self.origin == Origin::StandardInput
    }

    /// All the bytes.
    ///
    /// # Errors
    /// If they cannot be read, or are more than [`MAX_FILE_BYTES`].
    pub fn read(&self) -> Result<Cow<'_, [u8]>> {
        let bytes = match &self.origin {
            Origin::StandardInput => read_limited(io::stdin().lock(), 0).map(Cow::Owned),
            Origin::File(path) => read_file(path).map(Cow::Owned),
            Origin::Memory { bytes, .. } => check_size(bytes.len() as u64).map(|()| bytes.into()),
            Origin::Data { .. } => Err(io::Error::other("values in memory have no bytes")),
        };
        bytes.map_err(|error| ReadError::from_io(&self.name(), &error))
    }

    /// The text, decoded from UTF-8, UTF-16, UTF-32 or else its encoding, by default Windows-1252,
    /// without a byte-order mark and with `\n` for every line end.
    ///
    /// # Errors
    /// As for [`read`](Self::read), or if the bytes are not text.
    pub fn read_text(&self) -> Result<String> {
        Ok(Source::decode(&self.name(), self.read()?, self.encoding)?.into_text())
    }

    /// The file of this name in the same folder, if this is a file and that is there.
    pub(crate) fn beside(&self, name: &str) -> Option<Self> {
        let Origin::File(path) = &self.origin else { return None };
        Some(path.with_file_name(name))
            .filter(|path| path.is_file())
            .map(|path| Self::new(Origin::File(path)))
    }

    pub(crate) fn source(&self, encoding: Option<Encoding>) -> Result<Source<'_>> {
        match &self.origin {
            Origin::Data { name, tokens } => Ok(Source::of_tokens(name, tokens)),
            _ => Source::decode(&self.name(), self.read()?, self.encoding.or(encoding)),
        }
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    check_size(size)?;
    read_limited(file, size as usize)
}

fn read_limited(reader: impl Read, expected: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected);
    reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64).map(|()| bytes)
}

pub(crate) fn check_size(size: u64) -> io::Result<()> {
    if size <= MAX_FILE_BYTES as u64 {
        return Ok(());
    }
    let cause = format!("the file is larger than the limit of {} GiB", MAX_FILE_BYTES >> 30);
    Err(io::Error::new(io::ErrorKind::FileTooLarge, cause))
}
