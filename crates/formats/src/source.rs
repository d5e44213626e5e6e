//! The text of one input. Places in it are byte offsets; a line is counted only for a message.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::atomic::{AtomicUsize, Ordering};

use equiloc_exact::{ParseNumberError, Rational};

use crate::error::{ReadError, Result};
use crate::wording::quoted;
use crate::{encoding, limits};

#[derive(Debug)]
pub(crate) struct Source<'a> {
    name: String,
    text: Cow<'a, str>,
    pub(crate) is_encoding_guessed: bool,
    /// How far the numbers read so far pass ordinary size: `1e4000` is short only as text.
    extra_bits: AtomicUsize,
}

impl<'a> Source<'a> {
    pub(crate) fn decode(name: &str, bytes: Cow<'a, [u8]>) -> Result<Self> {
        let (text, is_encoding_guessed) =
            encoding::decode(bytes).map_err(|cause| ReadError::new(name, None, cause))?;
        if text.trim_start().is_empty() {
            return Err(ReadError::new(name, None, "the file is empty"));
        }
        Ok(Self {
            name: name.to_owned(),
            text,
            is_encoding_guessed,
            extra_bits: AtomicUsize::new(0),
        })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.name.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case(extension))
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn into_text(self) -> String {
        self.text.into_owned()
    }

    /// Where a slice of [`text`](Self::text) starts.
    pub(crate) fn offset_of(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(crate) fn line_at(&self, at: usize) -> usize {
        1 + self.text.bytes().take(at).filter(|&byte| byte == b'\n').count()
    }

    /// An error about the file as a whole.
    pub(crate) fn error(&self, cause: impl Display) -> ReadError {
        ReadError::new(&self.name, None, cause)
    }

    pub(crate) fn error_at(&self, at: usize, cause: impl Display) -> ReadError {
        ReadError::new(&self.name, Some(self.line_at(at)), cause)
    }

    /// The exact value of `text`, which stands at `at` as the value of `field`.
    pub(crate) fn number(&self, at: usize, field: &str, text: &str) -> Result<Rational> {
        self.parse_number(text).map_err(|cause| self.error_at(at, bad_value(field, text, &cause)))
    }

    /// The whole number, at most `limit`, in a slice of [`text`](Self::text).
    pub(crate) fn count(&self, field: &str, slice: &str, limit: usize) -> Result<usize> {
        let cause = match slice.parse() {
            Ok(count) if count <= limit => return Ok(count),
            _ if slice.bytes().all(|byte| byte.is_ascii_digit()) => format!("the limit is {limit}"),
            _ => "not a whole number".to_owned(),
        };
        Err(self.error_at(self.offset_of(slice), bad_value(field, slice, &cause)))
    }

    pub(crate) fn parse_number(&self, text: &str) -> Result<Rational, String> {
        let number = text.parse().or_else(|_| parse_as_typed(text))?;
        self.count_bits(&number)?;
        Ok(number)
    }

    /// Adds to a sum, which fractions could make ever longer.
    pub(crate) fn add_to(&self, sum: &mut Rational, term: &Rational) -> Result<(), String> {
        *sum = &*sum + term;
        self.count_bits(sum)
    }

    /// Counts a number that this file gives rise to against the limit on their total size.
    pub(crate) fn count_bits(&self, number: &Rational) -> Result<(), String> {
        match limits::extra_bits(number.numerator().bits() + number.denominator().bits()) {
            0 => Ok(()),
            extra => {
                let total = self.extra_bits.fetch_add(extra, Ordering::Relaxed) + extra;
                limits::check_extra_bits(total, "the numbers up to here")
            }
        }
    }
}

pub(crate) fn bad_value(field: &str, text: &str, cause: &str) -> String {
    if text.trim().is_empty() {
        return format!("{} is empty", quoted(field));
    }
    format!("{} is {}: {cause}", quoted(field), quoted(text))
}

/// Allows for blanks around the number and for a typographic minus.
fn parse_as_typed(text: &str) -> Result<Rational, String> {
    let plain = text.trim().replace(['\u{2212}', '\u{2013}'], "-");
    plain.parse().map_err(|error: ParseNumberError| error.to_string())
}
