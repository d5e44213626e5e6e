//! Makes a network of the lines on a map.

mod by_coordinates;
mod by_ends;
mod road;

use self::road::{Road, Ruler};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::geometry::{LONGITUDE_LATITUDE, Surface, crs_name, is_in_degrees, shown, xy};
use crate::message::error::Result;
use crate::message::wording::{counted, quoted};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::readers::edge_table::ENDS;
use crate::readers::geojson::Features;
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;
use crate::values::missing::is_missing;

pub(crate) fn read<'a>(mut features: Features<'a>, options: &ReadOptions) -> Result<Draft<'a>> {
    let (source, header) = (features.source, features.header());
    let crs = options.crs.as_deref().and_then(crs_name).or(features.crs.clone());
    let length = options.length.as_deref().map(|name| header.require(name)).transpose()?;
    let (label, unused_length) =
        (header.get("name"), header.get("length").is_some() && length.is_none());
    let pairs = end_columns(header, options)?;
    let names: Vec<_> =
        pairs.iter().map(|pair| pair.map(|end| header.name(end).to_owned())).collect();

    let (mut roads, mut others) = (Vec::new(), 0);
    features.for_each(|record, geometry| {
        let id = |end: Column| {
            record.get(end).filter(|id| *id == "NA" || !is_missing(id)).map(str::to_owned)
        };
        let ends: Vec<_> = pairs.iter().map(|&[from, to]| Some([id(from)?, id(to)?])).collect();
        let is_other = geometry.has_areas || !geometry.points.is_empty();
        let mut road = Road::new(record.at(), geometry.lines, ends);
        if road.parts.is_empty() && (is_other || road.ends.iter().all(Option::is_none)) {
            others += 1;
            return Ok(());
        }
        road.name = name(record, label);
        road.length = length.map(|length| record.number(&record.header, length)).transpose()?;
        roads.push(road);
        Ok(())
    })?;
    if roads.is_empty() {
        let cause = "this GeoJSON has no lines, so it is no network; points go with one as ";
        return Err(source.error(message!(cause, flag::DEMAND.taking("FILE"))));
    }

    let (crs, surface) = surface(source, &roads, crs, length.is_some())?;
    let ruler = Ruler::new(surface);
    // A tag such as "source" or "to" is on some roads only, and names no vertex.
    let is_usual = |&pair: &usize| {
        2 * roads.iter().filter(|road| road.ends[pair].is_some()).count() > roads.len()
    };
    let mut draft = match (0..pairs.len()).find(|pair| options.ends.is_some() || is_usual(pair)) {
        Some(pair) => by_ends::join(source, roads, pair, &names[pair], &ruler, options)?,
        None => by_coordinates::join(source, &roads, &ruler)?,
    };
    if others > 0 {
        draft
            .notices
            .push(format!("passed over {} with no line", counted(others, "feature")).into());
    }
    if length.is_none() {
        let advice = message!("; ", flag::LENGTH.set_to("length"), " takes the file's own");
        let advice = if unused_length { advice } else { Message::default() };
        draft.notices.push(message!(ruler.describe(crs.as_deref()), advice));
    }
    draft.crs = crs;
    Ok(draft)
}

/// The pairs of properties that may name the ends, the most telling first.
fn end_columns(header: &Header, options: &ReadOptions) -> Result<Vec<[Column; 2]>> {
    Ok(match &options.ends {
        Some([from, to]) => vec![[header.require(from)?, header.require(to)?]],
        None => {
            // OSMnx has from and to beside u and v, and a table may have them as names beside ids.
            let pairs = ENDS[1..].iter().chain(&ENDS[..1]);
            pairs.filter_map(|[from, to]| Some([header.get(from)?, header.get(to)?])).collect()
        }
    })
}

/// GeoJSON is in degrees unless it says otherwise. If it cannot be, only given lengths will do.
fn surface(
    source: &Source,
    roads: &[Road],
    crs: Option<String>,
    has_lengths: bool,
) -> Result<(Option<String>, Surface)> {
    let mut points =
        roads.iter().flat_map(|road| road.parts.iter().flatten().map(|point| (road.at, xy(point))));
    match (points.find(|&(_, point)| !is_in_degrees(point)), crs) {
        (None, None) => Ok((Some(LONGITUDE_LATITUDE.to_owned()), Surface::Globe)),
        (Some(_), None) if has_lengths => Ok((None, Surface::Plane)),
        (beyond, Some(crs)) if beyond.is_none() || crs != LONGITUDE_LATITUDE => {
            let surface = Surface::of(&crs, beyond.is_none());
            Ok((Some(crs), surface))
        }
        (beyond, _) => {
            let (at, [x, y]) = beyond.unwrap_or_default();
            let swapped = if is_in_degrees([y, x]) { "they may be swapped, or else " } else { "" };
            Err(source.error_at(
                at,
                message!(
                    format!(
                        "{} is no longitude and latitude; {swapped}the file is in a projected ",
                        shown([x, y])
                    ),
                    "coordinate system, which ",
                    flag::CRS.taking("NAME"),
                    format!(" names, such as EPSG:32633 or just {}", quoted("plane"))
                ),
            ))
        }
    }
}
