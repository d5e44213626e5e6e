//! The units of length, time and speed that can be converted.

use equiloc_exact::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Length,
    Time,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unit {
    pub(crate) symbol: &'static str,
    pub(crate) dimension: Dimension,
    /// In metres, or in seconds.
    pub(crate) size: Rational,
}

/// The names of each unit, with its symbol first, and its size as a fraction.
const UNITS: [(&[&str], Dimension, [u32; 2]); 9] = [
    (&["m", "metre", "metres", "meter", "meters"], Dimension::Length, [1, 1]),
    (&["km", "kilometre", "kilometres", "kilometer", "kilometers"], Dimension::Length, [1000, 1]),
    (&["mi", "mile", "miles"], Dimension::Length, [1_609_344, 1000]),
    (&["yd", "yard", "yards"], Dimension::Length, [9144, 10_000]),
    (&["ft", "foot", "feet"], Dimension::Length, [3048, 10_000]),
    (&["ms", "milliseconds"], Dimension::Time, [1, 1000]),
    (&["s", "sec", "secs", "second", "seconds"], Dimension::Time, [1, 1]),
    (&["min", "mins", "minute", "minutes"], Dimension::Time, [60, 1]),
    (&["h", "hr", "hrs", "hour", "hours"], Dimension::Time, [3600, 1]),
];

/// The spellings of each unit of speed, and its metres in a second as a fraction.
const SPEEDS: [(&[&str], [u32; 2]); 3] = [
    (&["km/h", "km/hr", "km_h", "kmph", "kmh", "kph"], [1000, 3600]),
    (&["mph", "mi/h"], [1_609_344, 3_600_000]),
    (&["m/s", "mps"], [1, 1]),
];

impl Unit {
    pub(crate) fn named(name: &str) -> Option<Self> {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name.trim());
        let &(names, dimension, [top, bottom]) =
            UNITS.iter().find(|(names, ..)| names.iter().any(is_name))?;
        Some(Self { symbol: names[0], dimension, size: Rational::new(top, bottom) })
    }

    pub(crate) fn minute() -> Self {
        Self { symbol: "min", dimension: Dimension::Time, size: 60.into() }
    }

    /// The unit of a projection, whose foot may be that of a national survey.
    pub(crate) fn of_projection(unit: &equiloc_crs::Unit) -> Option<Self> {
        let size = unit.metres.to_string().parse().ok()?;
        Some(Self { size, ..Self::named(unit.symbol()?)? })
    }
}

/// Splits `50 km/h` or `speed_kph` into what stands before its unit of speed, and the metres in a
/// second of that unit.
pub(crate) fn split_speed(text: &str) -> (&str, Option<Rational>) {
    let bare = text.trim().trim_end_matches([')', ']']);
    for (spellings, [top, bottom]) in SPEEDS {
        for spelling in spellings {
            let parts = bare.split_at_checked(bare.len().saturating_sub(spelling.len()));
            if let Some((before, _)) = parts.filter(|(_, end)| end.eq_ignore_ascii_case(spelling)) {
                let before = before.trim_end_matches([' ', '_', ':', ',', '(', '[']);
                return (before, Some(Rational::new(top, bottom)));
            }
        }
    }
    (text.trim(), None)
}
