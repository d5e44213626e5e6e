//! How a stated value compares with a computed one. No tolerance is involved.

use equiloc_exact::{Algebraic, Integer, Rational};

use crate::compute::Computed;
use crate::statement::{Claim, Stated};

/// The verdict on one claim, from the best to the worst. A list has that of its worst entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// The two are equal.
    Exact,
    /// The stated decimal is the computed value, correctly rounded to as many places.
    Rounded,
    /// The stated decimal is the computed value with its later places left off.
    Cut,
    /// The statement is false, and its recorded correction is true.
    Misprint,
    /// None of those.
    Fails,
}

impl Verdict {
    pub(crate) const ALL: [Self; 5] =
        [Self::Exact, Self::Rounded, Self::Cut, Self::Misprint, Self::Fails];

    /// `exact`, `rounded`, `cut`, `misprint` or `fails`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Rounded => "rounded",
            Self::Cut => "cut",
            Self::Misprint => "misprint",
            Self::Fails => "fails",
        }
    }

    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Rounded => "agrees as rounded",
            Self::Cut => "agrees as cut",
            Self::Misprint => "known misprint",
            Self::Fails => "FAILS",
        }
    }

    pub(crate) fn on(claim: &Claim, computed: &[Computed]) -> Self {
        let of_list = |stated| of_list(stated, computed, claim.partial);
        match (of_list(&claim.stated), &claim.correction) {
            (Self::Fails, Some(fixed)) if of_list(fixed) != Self::Fails => Self::Misprint,
            (verdict, _) => verdict,
        }
    }
}

/// How many places a plain decimal has after its point.
pub(crate) fn places(text: &str) -> Option<u32> {
    let (_, places) = text.split_once('.')?;
    places.bytes().all(|byte| byte.is_ascii_digit()).then_some(places.len() as u32)
}

fn of_list(stated: &[Stated], computed: &[Computed], is_partial: bool) -> Verdict {
    let best = |stated| computed.iter().map(|entry| of_entry(stated, entry)).min();
    let worst = match is_partial {
        true => stated.iter().map(|stated| best(stated).unwrap_or(Verdict::Fails)).max(),
        false if stated.len() != computed.len() => Some(Verdict::Fails),
        false => stated.iter().zip(computed).map(|(stated, entry)| of_entry(stated, entry)).max(),
    };
    worst.unwrap_or(Verdict::Exact)
}

fn of_entry(stated: &Stated, computed: &Computed) -> Verdict {
    match (stated, computed) {
        (Stated::Single(text), Computed::Number(value)) => of_number(text, value),
        (Stated::Point(texts), Computed::Point(values)) => {
            of_number(&texts[0], &values[0]).max(of_number(&texts[1], &values[1]))
        }
        (Stated::Single(text), Computed::Name(name)) if text == name => Verdict::Exact,
        (Stated::Single(text), Computed::Polynomial(p)) if *text == p.to_text("t") => {
            Verdict::Exact
        }
        _ => Verdict::Fails,
    }
}

fn of_number(text: &str, value: &Algebraic) -> Verdict {
    let Ok(stated) = text.parse::<Rational>() else { return Verdict::Fails };
    if value.cmp_rational(&stated).is_eq() {
        return Verdict::Exact;
    }
    let Some(places) = places(text) else { return Verdict::Fails };
    let next = stated.abs() + Rational::new(1, Integer::from(10).pow(places));
    let size = if text.starts_with('-') { -value } else { value.clone() };
    if value.to_decimal(places).parse::<Rational>().is_ok_and(|rounded| rounded == stated) {
        Verdict::Rounded
    } else if size.cmp_rational(&stated.abs()).is_gt() && size.cmp_rational(&next).is_lt() {
        Verdict::Cut
    } else {
        Verdict::Fails
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_decimal_may_be_rounded_or_cut() {
        let cases = [
            ("7.3125", "117/16", Verdict::Exact),
            ("0.67", "2/3", Verdict::Rounded),
            ("0.66", "2/3", Verdict::Cut),
            ("-0.66", "-2/3", Verdict::Cut),
            ("0.66", "-2/3", Verdict::Fails),
            ("0.66", "0.67", Verdict::Fails),
            ("0.660", "2/3", Verdict::Fails),
            ("0.68", "2/3", Verdict::Fails),
            ("1", "1.0001", Verdict::Fails),
            ("2/3", "0.6666666667", Verdict::Fails),
            ("two", "2", Verdict::Fails),
        ];
        for (stated, value, verdict) in cases {
            let computed = value.parse::<Rational>().unwrap().into();
            assert_eq!(of_number(stated, &computed), verdict, "{stated} for {value}");
        }
    }
}
