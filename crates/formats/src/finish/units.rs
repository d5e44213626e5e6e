//! Brings the distances to the unit that the options ask for.

use equiloc_exact::{Integer, Rational};

use crate::columns::{Length, Speed};
use crate::draft::Draft;
use crate::geometry::measure::rounded;
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::values::units::{Dimension, Unit};

/// Times are exact while the speeds have a common multiple of at most so many bits.
const MOST_SPEED_BITS: usize = 128;
/// Beyond that they are rounded to so many places, since every sum would be as long as that multiple.
const PLACES_OF_MINUTES: u32 = 9;

/// Turns each length into minutes at its own speed, if a column has those. It comes before opposite
/// links are joined, as their speeds may differ.
pub(super) fn apply_own_speeds(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    let Some(Speed::InColumn(name)) =
        Speed::of(options).map_err(|cause| draft.source.error(cause))?
    else {
        return Ok(());
    };
    if draft.origins.iter().any(|origin| origin.speed.is_none()) || draft.matrix.is_some() {
        let cause = format!(
            " is no number with km/h, mph or m/s, and this format takes no speeds from a column such as {}",
            quoted(name)
        );
        return Err(draft.source.error(message!(flag::SPEED, cause)));
    }
    let unit = unit_before_speed(draft, options)?;
    let mut multiple = Integer::one();
    let is_exact = draft.origins.iter().flat_map(|origin| &origin.speed).all(|speed| {
        multiple = multiple.lcm(speed.numerator());
        multiple.bits() <= MOST_SPEED_BITS
    });
    for (edge, origin) in draft.edges.iter_mut().zip(&mut draft.origins) {
        let Some(speed) = &origin.speed else { continue };
        let factor = &unit.size / &**speed / Unit::minute().size;
        let minutes = |length: &Rational| match length * &factor {
            exact if is_exact => exact,
            exact => rounded(&exact, PLACES_OF_MINUTES),
        };
        *edge = Length::of(edge).map(minutes).given_to(edge.clone());
        origin.direction.back = origin.direction.back.as_ref().map(|back| back.map(minutes).into());
    }
    let rounding =
        if is_exact { String::new() } else { format!(", each to {PLACES_OF_MINUTES} places") };
    let note = format!(" turned lengths in {} into minutes{rounding}", unit.symbol);
    draft.notices.push(message!(flag::SPEED.set_to(name), note));
    draft.is_measured = false;
    set_unit(draft, Unit::minute());
    Ok(())
}

/// Applies one speed for all, and then the unit. It comes last, so that rounding on the map does not
/// depend on either.
pub(super) fn convert(draft: &mut Draft, options: &ReadOptions) -> Result<()> {
    if let Ok(Some(Speed::MetresInSecond(speed))) = Speed::of(options) {
        let unit = unit_before_speed(draft, options)?;
        scale(draft, &(&unit.size / speed / Unit::minute().size));
        let note = format!(" turned lengths in {} into minutes", unit.symbol);
        draft.notices.push(message!(flag::SPEED, note));
        set_unit(draft, Unit::minute());
    }
    if draft.unit.is_none() {
        draft.unit = draft.known_unit.as_ref().map(|unit| unit.symbol.to_owned());
    }
    let Some(name) = &options.unit else { return Ok(()) };
    let option = || flag::UNIT.set_to(name);
    match (draft.known_unit.clone(), Unit::named(name)) {
        (None, _) => {}
        (Some(known), Some(wanted)) if known.symbol == wanted.symbol => {}
        (Some(known), Some(wanted)) if known.dimension == wanted.dimension => {
            scale(draft, &(&known.size / &wanted.size));
            draft.notices.push(message!(
                option(),
                format!(" converted the distances from {}", known.symbol)
            ));
        }
        // It said what the lengths were in.
        (Some(_), Some(_)) if options.speed.is_some() => return Ok(()),
        (Some(known), Some(_)) if known.dimension == Dimension::Length => {
            let cause = format!(" is a time, but the lengths are in {}; ", known.symbol);
            let advice =
                message!(flag::SPEED.taking("S"), ", such as 5km/h, turns them into minutes");
            return Err(draft.source.error(message!(option(), cause, advice)));
        }
        (Some(known), _) => {
            let note = format!(" only labels the distances, which stay in {}", known.symbol);
            draft.notices.push(message!(option(), note));
        }
    }
    draft.unit = Some(name.clone());
    Ok(())
}

/// The unit of the lengths: as the file shows it, or else as the option says.
fn unit_before_speed(draft: &Draft, options: &ReadOptions) -> Result<Unit> {
    let given = options.unit.as_deref().and_then(Unit::named);
    let cause: Message =
        match draft.known_unit.clone().or(given.filter(|unit| unit.dimension == Dimension::Length))
        {
            Some(unit) if unit.dimension == Dimension::Length => return Ok(unit),
            Some(unit) => {
                format!(" needs lengths, but the distances are times in {}", unit.symbol).into()
            }
            None => message!(
                " needs the unit of the lengths, which the file does not show; ",
                flag::UNIT.set_to("m"),
                ", km, mi or ft says it"
            ),
        };
    Err(draft.source.error(message!(flag::SPEED, cause)))
}

fn set_unit(draft: &mut Draft, unit: Unit) {
    draft.unit = Some(unit.symbol.to_owned());
    draft.known_unit = Some(unit);
}

fn scale(draft: &mut Draft, factor: &Rational) {
    for edge in &mut draft.edges {
        let lengths = edge.lengths.iter_mut().flatten();
        lengths.chain([&mut edge.length]).for_each(|length| *length = &*length * factor);
    }
    draft.unreachable = draft.unreachable.take().map(|distance| distance * factor);
    if let Some(matrix) = &mut draft.matrix {
        matrix.scale(factor);
    }
}
