//! Reads lines whose properties name their ends, as an edge table with shapes.

use std::collections::{HashMap, HashSet};

use equiloc_crs::{CoordinateSystem, Surface, Xy};

use super::road::Road;
use crate::bytes::source::Source;
use crate::columns::Length;
use crate::draft::{Draft, Link, Listing, Origin};
use crate::geometry::measure::{length, rough_length};
use crate::geometry::parts::outer_ends;
use crate::geometry::shapes;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::readers::ends::EndNames;
use crate::syntax::shape::xy;
use crate::values::id_index::Ids;

/// Two lines that name one vertex end within this share of their length of each other.
const MOST_MISS: f64 = 0.1;

/// `pair` picks among each road's ends those of the properties `names`.
pub(super) fn join<'a>(
    source: &'a Source,
    roads: Vec<Road>,
    (pair, names): (usize, &EndNames),
    system: Option<CoordinateSystem>,
    options: &ReadOptions,
) -> Result<Draft<'a>> {
    let (mut draft, mut ids) = (Draft::new(source, Listing::Ends), Ids::default());
    let places = roads.iter().flat_map(|road| &road.parts).flat_map(|part| &part.points).map(xy);
    let surface = system.as_ref().map_or(Surface::Plane, |system| system.surface_under(places));
    draft.set_system(system);
    for (line, Road { parts, mut ends, street }) in roads.into_iter().enumerate() {
        let at = street.origin.at;
        let Some([from, to]) = ends.swap_remove(pair) else {
            let cause = format!("{names} name the ends of lines, but this one lacks them");
            return Err(source.error_at(at, cause));
        };
        let (from, to) =
            (draft.end(&mut ids, at, from.into())?, draft.end(&mut ids, at, to.into())?);
        if street.length.is_none() && parts.is_empty() {
            let cause = "the feature has no line to be measured; ";
            let advice = message!(flag::LENGTH.taking("NAME"), " takes lengths from a property");
            return Err(source.error_at(at, message!(cause, advice)));
        }
        let measured = || parts.iter().map(|part| length(surface, &part.places())).sum();
        let length = street.length.unwrap_or_else(|| Length::Fixed(measured()));
        draft.push_edge(length.edge(from, to), Origin { line, ..street.origin })?.name =
            street.name;
        let is_directed = street.link.is_directed || names.are_directed();
        draft.link_last_edge(Link { is_directed, parts, ..street.link });
    }
    let strays = shapes::fit(&mut draft);
    if options.ends.is_none() {
        if 2 * strays > draft.edges.len() {
            return Err(source.error(message!(
                format!("{names} seem not to name where lines meet, as one name is at places far apart; "),
                flag::ENDS.taking("A,B"),
                " names the ends, and with no such properties, lines join by their coordinates"
            )));
        }
        draft.notices.push(format!("joined the lines by their properties {names}").into());
    }
    draft.id_columns = names.0.to_vec();
    Ok(draft)
}

/// Whether the names stand for junctions, and not for cross streets or mileposts. A line speaks
/// against that if it is far from the first line of one of its names, meets a line with which it
/// shares no name, or has the name of a line for an end. A quarter of the lines must not.
pub(super) fn agree_with_map(roads: &[Road], pair: usize) -> bool {
    let streets: HashSet<&str> =
        roads.iter().filter_map(|road| road.street.name.as_deref()).collect();
    let mut ends_of_name = HashMap::<&str, [Xy; 2]>::new();
    let mut names_at_place = HashMap::<[u64; 2], &[String; 2]>::new();
    let (mut lines, mut against) = (0, 0);
    for road in roads {
        // Only proportions matter, so any coordinates may count as flat.
        let (Some(names), Some(ends)) = (&road.ends[pair], outer_ends(Surface::Plane, &road.parts))
        else {
            continue;
        };
        let length: f64 =
            road.parts.iter().map(|part| rough_length(Surface::Plane, &part.places())).sum();
        let is_near =
            |a: Xy| ends.iter().any(|&b| Surface::Plane.distance(a, b) <= MOST_MISS * length);
        let far = names
            .each_ref()
            .map(|name| !ends_of_name.entry(name).or_insert(ends).map(is_near).contains(&true));
        let unrelated = ends.map(|end| {
            let others = names_at_place.entry(end.map(f64::to_bits)).or_insert(names);
            !others.iter().any(|other| names.contains(other))
        });
        let is_street = |name: &String| streets.contains(&**name) && name.parse::<f64>().is_err();
        lines += 1;
        against += usize::from(
            [far, unrelated].as_flattened().contains(&true) || names.iter().any(is_street),
        );
    }
    against == 0 || 4 * against < lines
}
