//! Values that a program hands over with their types, in place of a file.

use equiloc_exact::Rational;

use crate::limits::MAX_NESTING;

/// A value in memory. No encoding, delimiter, comment or decimal mark applies to its structure or
/// its numbers.
///
/// A table is a list of rows, each a list of cells, with the names of the columns first. An
/// instance or a node-link graph is an object with the fields of its JSON. A message counts each
/// row, vertex and edge as a line.
///
/// ```
/// use equiloc_formats::{Datum, Input, ReadOptions, read_input};
/// let text = |text: &str| Datum::Text(text.into());
/// let table = Datum::List(vec![
///     Datum::List(vec![text("from"), text("to"), text("length")]),
///     Datum::List(vec![text("a"), text("b"), Datum::Float(1.125)]),
/// ]);
/// let mut options = ReadOptions::default();
/// options.unit_weights = true;
/// let instance = read_input(&Input::data("roads", table), &options)?.instance;
/// assert_eq!(instance.edges()[0].length.to_string(), "9/8");
/// # Ok::<(), equiloc_formats::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Datum {
    /// No value.
    Missing,
    /// Text, which may spell a number as a file would.
    Text(String),
    /// An exact number.
    Number(Rational),
    /// A float, which stands for its shortest decimal.
    Float(f64),
    /// Values in order.
    List(Vec<Datum>),
    /// Values by name.
    Object(Vec<(String, Datum)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    String,
    Number,
    /// `true`, `false`, `null`, one of Python's `NaN`, `Infinity` and `-Infinity`, or no value.
    Word,
    Array,
    Object,
}

/// A datum in a flat list, where its parts follow it: in an object, a name and a value in turn.
/// Its index there serves as a byte offset does in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) text: String,
    pub(crate) line: usize,
    /// The index after its last part.
    pub(crate) end: usize,
}

pub(crate) fn tokens(datum: Datum) -> Vec<Token> {
    let line = usize::from(!matches!(datum, Datum::List(_)));
    let mut writer = Writer { tokens: Vec::new(), line };
    writer.write(datum, 0, false);
    writer.tokens
}

/// The indices of the parts of the token at `at`.
pub(crate) fn parts(tokens: &[Token], at: usize) -> impl Iterator<Item = usize> {
    let within = move |part: usize| (part < tokens[at].end).then_some(part);
    std::iter::successors(within(at + 1), move |&part| within(tokens[part].end))
}

struct Writer {
    tokens: Vec<Token>,
    line: usize,
}

impl Writer {
    fn write(&mut self, datum: Datum, depth: usize, is_in_list: bool) {
        let at = self.tokens.len();
        match datum {
            Datum::Missing => self.push(Kind::Word, String::new()),
            Datum::Text(text) => self.push(Kind::String, text),
            Datum::Number(number) => self.push(Kind::Number, number.to_string()),
            Datum::Float(float) if float.is_finite() => {
                self.push(Kind::Number, format!("{float:?}"))
            }
            Datum::Float(float) => self.push(Kind::Word, float.to_string()),
            _ if depth == MAX_NESTING => self.push(Kind::Word, "…".into()),
            Datum::List(items) => {
                self.push(Kind::Array, "[…]".into());
                for item in items {
                    let is_record = matches!(item, Datum::List(_) | Datum::Object(_));
                    self.line += usize::from(is_record && !is_in_list);
                    self.write(item, depth + 1, true);
                }
            }
            Datum::Object(fields) => {
                self.push(Kind::Object, "{…}".into());
                for (name, value) in fields {
                    self.push(Kind::String, name);
                    self.write(value, depth + 1, is_in_list);
                }
            }
        }
        self.tokens[at].end = self.tokens.len();
    }

    fn push(&mut self, kind: Kind, text: String) {
        self.tokens.push(Token { kind, text, line: self.line, end: self.tokens.len() + 1 });
    }
}
