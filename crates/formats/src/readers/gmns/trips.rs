//! Reads a table of trips between zones or nodes.

use std::collections::HashSet;

use equiloc_exact::Rational;

use super::zones::Zones;
use crate::bytes::source::{Source, bad_value};
use crate::draft::Draft;
use crate::draft::times::interval_times;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::{ReadOptions, flag};
use crate::readers::zones::note_on_trips;
use crate::syntax::header::Column;
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Shape, Table};
use crate::values::missing::is_missing;

const ZONE_ENDS: &[[&str; 2]] = &[["o_zone_id", "d_zone_id"], ["from_zone_id", "to_zone_id"]];
const NODE_ENDS: &[[&str; 2]] = &[["o_node_id", "d_node_id"], ["origin", "destination"]];
const VOLUMES: &[&str] = &["volume", "trips", "flow", "demand"];

/// Weighs each vertex by the trips that leave it at t = 0, and by those that arrive at t = 1.
/// `zones` is `None` where nothing says which vertex a zone is.
pub(crate) fn apply_trips(
    draft: &mut Draft,
    source: &Source,
    zones: Option<&Zones>,
    options: &ReadOptions,
) -> Result<()> {
    let expected = [ZONE_ENDS.as_flattened(), NODE_ENDS.as_flattened(), VOLUMES].concat();
    let mut table = Table::new(source.view(), &expected, options.decimal)?;
    let volume = table.require(VOLUMES)?;
    table.compare_numbers(&[volume]);
    let header = table.header();
    let (ends, zones) = match (header.find_pair(ZONE_ENDS)?, header.find_pair(NODE_ENDS)?) {
        (Some(ends), _) if zones.is_some() => (ends, zones),
        (_, Some(ends)) => (ends, None),
        (Some(_), None) => {
            let cause = "the trips are by zone, so a node table with a zone_id must be given as ";
            return Err(header.error(message!(cause, flag::VERTICES.taking("FILE"))));
        }
        (None, None) => {
            let cause = format!("trips need o_zone_id and d_zone_id; {}", header.contents());
            return Err(header.error(cause));
        }
    };
    let shape = Shape { ids: &ends, numbers: &[volume] };
    let body = Body::new(&table, &shape, options.comments, &|| None)?;
    draft.notices.extend(body.notices());
    draft.reset_weights(interval_times(None), &Rational::zero());
    let (ids, mut seen) = (draft.ids(), HashSet::new());
    let (mut repeats, mut missing) = (0, 0);
    for row in body.rows() {
        let row = row?;
        let vertex = |column: Column| {
            let (name, id) = (header.name(column), row.id(column)?);
            match zones {
                Some(zones) => zones
                    .vertex(draft, &id)
                    .map_err(|why| row.fault(None, bad_value(name, &id, why))),
                None => ids.find(&id).ok_or_else(|| row.error(draft.unknown(name, &id))),
            }
        };
        let pair = [vertex(ends[0])?, vertex(ends[1])?];
        let is_repeat = !seen.insert(pair);
        repeats += usize::from(is_repeat);
        if is_repeat && !options.sum_repeats {
            let [from, to] = ends.map(|column| quoted(row.text(column)));
            let cause = format!("the trips from {from} to {to} are repeated; ");
            draft.ask(&flag::SUM_REPEATS, || {
                row.fault(None, message!(cause, flag::SUM_REPEATS, " adds them up"))
            });
        }
        if options.missing.is_some() && is_missing(row.text(volume)) {
            missing += 1;
            continue;
        }
        let trips = row.number(volume)?;
        if trips.sign().is_lt() {
            let cause =
                bad_value(header.name(volume), row.text(volume), "trips cannot be negative");
            return Err(row.fault(None, cause));
        }
        for (time, vertex) in pair.into_iter().enumerate() {
            let sum = &mut draft.vertices[vertex].weights[time];
            source.add_to(sum, &trips).map_err(|cause| row.error(cause))?;
        }
    }
    draft.notices.extend(note_on_trips(repeats, missing));
    Ok(())
}
