//! Reads a TNTP trips file: `Origin k`, then `destination : flow;` pairs.

use equiloc_exact::Rational;

use super::lines::{Metadata, content_lines};
use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::draft::times::interval_times;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::{ReadOptions, flag};
use crate::readers::zones::note_on_trips;
use crate::values::missing::is_missing;

pub(crate) fn is_trips_file(source: &Source) -> bool {
    let first = content_lines(source.text()).next().unwrap_or_default();
    first.starts_with('<') || source.has_extension("tntp") || source.text().contains("<END OF")
}

/// Weighs each vertex by the trips that leave it at t = 0, and by those that arrive at t = 1.
pub(crate) fn apply(draft: &mut Draft, source: &Source, options: &ReadOptions) -> Result<()> {
    let metadata = Metadata::read(source)?;
    draft.reset_weights(interval_times(None), &Rational::zero());
    let ids = draft.ids();
    let (mut origin, mut refusal, mut words) = (None, None, words(metadata.body));
    let mut is_origin = vec![false; ids.len()];
    let mut latest_origin = vec![None; ids.len()];
    let (mut repeats, mut missing) = (0, 0);
    while let Some(word) = words.next() {
        let fault = |cause: String| source.error_at(source.offset_of(word), cause);
        let repeated = |cause: String| {
            let cause = message!(cause, "; ", flag::SUM_REPEATS, " adds the trips up");
            source.error_at(source.offset_of(word), cause)
        };
        let zone = |field, id| ids.find(id).ok_or_else(|| fault(draft.unknown(field, id)));
        if word.eq_ignore_ascii_case("origin") {
            let id = words.next().unwrap_or_default();
            let zone = zone("Origin", id)?;
            if std::mem::replace(&mut is_origin[zone], true) {
                repeats += 1;
                refusal.get_or_insert_with(|| repeated(format!("Origin {id} is repeated")));
            }
            origin = Some(zone);
            continue;
        }
        let (Some(from), Some(":"), Some(flow)) = (origin, words.next(), words.next()) else {
            let expected = if origin.is_some() { "destination : flow;" } else { "Origin" };
            return Err(fault(format!("expected {expected:?} at {}", quoted(word))));
        };
        let to = zone("destination", word)?;
        if latest_origin[to].replace(from) == Some(from) {
            repeats += 1;
            refusal.get_or_insert_with(|| {
                repeated(format!("the destination {word} is repeated for one origin"))
            });
        }
        if options.missing.is_some() && is_missing(flow) {
            missing += 1;
            continue;
        }
        let trips = source.number(source.offset_of(flow), "flow", flow)?;
        if trips.sign().is_lt() {
            return Err(source.error_at(
                source.offset_of(word),
                bad_value("flow", flow, "trips cannot be negative"),
            ));
        }
        for (vertex, time) in [(from, 0), (to, 1)] {
            source.add_to(&mut draft.vertices[vertex].weights[time], &trips).map_err(fault)?;
        }
    }
    draft.unsettled.extend(refusal.filter(|_| !options.sum_repeats));
    draft.notices.extend(note_on_trips(repeats, missing));
    note_total(draft, source, &metadata)
}

/// The words between blanks and semicolons, with each colon a word of its own.
fn words(body: &str) -> impl Iterator<Item = &str> {
    content_lines(body)
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ';'))
        .flat_map(|word| word.split_inclusive(':'))
        .flat_map(|word| {
            <[&str; 2]>::from(word.split_at(word.len() - usize::from(word.ends_with(':'))))
        })
        .filter(|word| !word.is_empty())
}

/// The declared total carries float noise, so only a gap that suggests lost lines is remarked on.
fn note_total(draft: &mut Draft, source: &Source, metadata: &Metadata) -> Result<()> {
    let declared = metadata.get("TOTAL OD FLOW").and_then(|text| source.parse_number(text).ok());
    let Some(declared) = declared else { return Ok(()) };
    let mut total = Rational::zero();
    for vertex in &draft.vertices {
        source.add_to(&mut total, &vertex.weights[0]).map_err(|cause| source.error(cause))?;
    }
    if (&total - &declared).abs() * Rational::from(1000) > declared {
        let (file, total, declared) = (source.name(), total.to_decimal(2), declared.to_decimal(2));
        draft.notices.push(
            format!("{file}: the trips add up to {total}, but TOTAL OD FLOW is {declared}").into(),
        );
    }
    Ok(())
}
