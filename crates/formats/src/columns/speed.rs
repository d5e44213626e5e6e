//! The speed that turns lengths into minutes: one for all edges, or a column of them.

use equiloc_exact::Rational;

use crate::bytes::source::bad_value;
use crate::message::error::Result;
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::values::number;
use crate::values::units::split_speed;

const UNITS: &str = "km/h, mph or m/s";

/// What the option says.
pub(crate) enum Speed<'a> {
    MetresInSecond(Rational),
    InColumn(&'a str),
}

impl<'a> Speed<'a> {
    pub(crate) fn of(options: &'a ReadOptions) -> Result<Option<Self>, Message> {
        let Some(text) = &options.speed else { return Ok(None) };
        let (figure, unit) = split_speed(text);
        match (number::parse(figure), unit) {
            (Err(_), _) => Ok(Some(Self::InColumn(text))),
            (Ok(speed), Some(unit)) if speed.sign().is_gt() => {
                Ok(Some(Self::MetresInSecond(speed * unit)))
            }
            (Ok(_), Some(_)) => Err(message!(flag::SPEED, " must be above 0")),
            (Ok(_), None) => {
                Err(message!(flag::SPEED, format!(" needs a unit after {figure}: {UNITS}")))
            }
        }
    }
}

#[derive(Clone)]
pub(crate) struct SpeedColumn {
    column: Column,
    /// For the cells that have none of their own.
    unit: Option<Rational>,
}

impl SpeedColumn {
    /// The option names the column, whose name may end in a unit, or the column and then a unit.
    pub(crate) fn find(header: &Header, options: &ReadOptions) -> Result<Option<Self>> {
        let speed = Speed::of(options).map_err(|cause| header.error(cause))?;
        let Some(Speed::InColumn(text)) = speed else { return Ok(None) };
        let (name, unit) = split_speed(text);
        let column = header.find_any(&[text, name])?.ok_or_else(|| {
            header.error(message!(
                flag::SPEED,
                format!(" is no number with {UNITS}, and {}", header.lacks(name))
            ))
        })?;
        Ok(Some(Self { column, unit }))
    }

    /// In metres in a second.
    pub(crate) fn read(&self, header: &Header, record: &impl Record) -> Result<Rational> {
        let (name, text) = (header.name(self.column), record.get(self.column).unwrap_or_default());
        let fault = |cause: Message| record.fault(Some(self.column), bad_value(name, text, cause));
        let (speed, unit) = match split_speed(text) {
            (figure, Some(unit)) => {
                (number::parse(figure).map_err(|cause| fault(cause.to_string().into()))?, unit)
            }
            (_, None) => {
                let speed = record.number(header, self.column)?;
                let advice = || flag::SPEED.set_to(format!("{name}:km/h"));
                let lacks_unit =
                    || fault(message!(format!("a speed needs {UNITS}, as in "), advice()));
                (speed, self.unit.clone().ok_or_else(lacks_unit)?)
            }
        };
        if speed.sign().is_le() {
            return Err(fault("a speed must be above 0".into()));
        }
        Ok(speed * unit)
    }
}
