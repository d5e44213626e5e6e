//! The values of options, as a front hands them over.

use equiloc_exact::Rational;

use crate::bytes::encoding::Encoding;
use crate::bytes::input::Input;

/// What an option takes. Hidden and unstable: it serves the fronts of this workspace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OptionKind {
    /// Nothing: it is on or off.
    Switch,
    /// One text.
    Text,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// Two texts.
    TextPair,
    /// Any number of texts.
    Texts,
    /// One number.
    Number,
    /// Two numbers.
    NumberPair,
    /// Any number of numbers.
    Numbers,
    /// A file, or what stands for one.
    Input,
}

/// What an option is given. Hidden and unstable: it serves the fronts of this workspace.
#[derive(Clone, Debug)]
pub enum OptionValue {
    /// For a switch.
    Switch(bool),
    /// For one text or several.
    Texts(Vec<String>),
    /// For one number or several.
    Numbers(Vec<Rational>),
    /// For a file.
    Input(Input),
}

impl OptionValue {
    pub(super) fn text(self) -> Result<String, String> {
        one(Vec::from_value(self)?)
    }
}

/// The type of a field of the options.
pub(super) trait OptionType: Sized {
    const KIND: OptionKind;

    fn from_value(value: OptionValue) -> Result<Self, String>;
}

/// Implements [`OptionType`] for a type that one variant of [`OptionValue`] gives.
macro_rules! option_types {
    ($($type:ty: $kind:ident, $variant:ident($given:ident) => $value:expr;)*) => {$(
        impl OptionType for $type {
            const KIND: OptionKind = OptionKind::$kind;

            fn from_value(value: OptionValue) -> Result<Self, String> {
                match value {
                    OptionValue::$variant($given) => Ok($value),
                    _ => Err("the value is of another kind".to_owned()),
                }
            }
        }
    )*};
}

option_types! {
    bool: Switch, Switch(is_on) => is_on;
    Option<String>: Text, Texts(texts) => Some(one(texts)?);
    Option<Encoding>: Text, Texts(texts) => Some(one(texts)?.parse()?);
    Option<[String; 2]>: TextPair, Texts(texts) => Some(two(texts, "names, such as from,to")?);
    Vec<String>: Texts, Texts(texts) => texts;
    Option<Rational>: Number, Numbers(numbers) => Some(one(numbers)?);
    Option<(Rational, Rational)>: NumberPair,
        Numbers(numbers) => Some(two(numbers, "numbers, such as 0,1")?.into());
    Vec<Rational>: Numbers, Numbers(numbers) => numbers;
    Option<Input>: Input, Input(input) => Some(input);
}

fn one<T>(items: Vec<T>) -> Result<T, String> {
    let [only] = items.try_into().map_err(|_| "give one value")?;
    Ok(only)
}

fn two<T>(items: Vec<T>, what: &str) -> Result<[T; 2], String> {
    items.try_into().map_err(|_| format!("give two {what}"))
}
