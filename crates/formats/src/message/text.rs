//! Errors and notes, in which an option is data, so that each front spells it in its own way.

use std::fmt;

/// An input option, as a message names it. It prints as the command line spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    name: &'static str,
    argument: Argument,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Argument {
    Switch,
    Unstated,
    /// Such as `FILE`.
    Placeholder(&'static str),
    Word(String),
}

impl Mention {
    pub(crate) const fn switch(name: &'static str) -> Self {
        Self { name, argument: Argument::Switch }
    }

    pub(crate) const fn valued(name: &'static str) -> Self {
        Self { name, argument: Argument::Unstated }
    }

    pub(crate) fn taking(self, placeholder: &'static str) -> Self {
        Self { argument: Argument::Placeholder(placeholder), ..self }
    }

    pub(crate) fn set_to(self, word: impl fmt::Display) -> Self {
        Self { argument: Argument::Word(word.to_string()), ..self }
    }

    /// The field of [`ReadOptions`](crate::ReadOptions), such as `merge_zero`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether the option is only on or off.
    pub fn is_switch(&self) -> bool {
        self.argument == Argument::Switch
    }

    /// The value that the message gives it, if any.
    pub fn word(&self) -> Option<&str> {
        if let Argument::Word(word) = &self.argument { Some(word) } else { None }
    }
}

impl fmt::Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.name.replace('_', "-"))?;
        match &self.argument {
            Argument::Switch | Argument::Unstated => Ok(()),
            Argument::Placeholder(placeholder) => write!(f, " {placeholder}"),
            Argument::Word(word) => write!(f, " {word}"),
        }
    }
}

/// Text that may name options. It prints as the command line spells them.
///
/// ```
/// use equiloc_formats::{ReadOptions, read_bytes};
/// let error = read_bytes("roads", b"from,to,km\na,b,1", &ReadOptions::default()).unwrap_err();
/// assert!(error.to_string().contains("--length"));
/// assert!(error.message().spell(|option| format!("{}=", option.name())).contains("length="));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Option(Mention),
}

impl Message {
    /// The text, with each option as `spelling` writes it.
    pub fn spell(&self, spelling: impl Fn(&Mention) -> String) -> String {
        let spell = |part: &Part| match part {
            Part::Text(text) => text.chars().map(visible).collect(),
            Part::Option(option) => spelling(option),
        };
        self.0.iter().map(spell).collect()
    }

    pub(crate) fn names(&self, option: &Mention) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Option(each) if each.name == option.name))
    }

    pub(crate) fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }
}

/// A file's name, or a parser's complaint, may hold characters that steer a terminal.
fn visible(c: char) -> String {
    if c.is_control() && c != '\n' { c.escape_default().collect() } else { c.into() }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(Mention::to_string))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(if text.is_empty() { Vec::new() } else { vec![Part::Text(text)] })
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Mention> for Message {
    fn from(option: Mention) -> Self {
        Self(vec![Part::Option(option)])
    }
}

/// Joins texts, options and other messages.
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::message::Message::default()$(.then($part))+
    };
}

pub(crate) use message;
