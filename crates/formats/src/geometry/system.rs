//! Decides which coordinate system a network is in, and whether points are in it too.

use equiloc_crs::{Agreement, CoordinateSystem, Xy, could_be_degrees};

use super::measure::shown_point;
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::flag;

/// What a file shows of its coordinate system.
#[derive(Clone, Default)]
pub(crate) enum Evidence {
    #[default]
    None,
    /// Longitude and latitude of any datum, by the names of its columns or by the program.
    Degrees,
    /// WGS 84 by the format's default, which files in other systems often leave unsaid.
    GeoJson,
    Named(CoordinateSystem),
}

/// The system of a network that names none, from what it and its points show.
pub(crate) fn infer(
    evidence: &[&Evidence],
    mut network: impl Iterator<Item = Xy>,
) -> Option<CoordinateSystem> {
    let fits_degrees = network.all(could_be_degrees);
    let named = evidence.iter().find_map(|evidence| match evidence {
        Evidence::Named(system) if system.is_geographic() == fits_degrees => Some(system.clone()),
        _ => None,
    });
    let is_suggested =
        evidence.iter().any(|it| matches!(it, Evidence::Degrees | Evidence::GeoJson));
    (is_suggested && fits_degrees).then(CoordinateSystem::wgs_84).or(named)
}

/// Why positions in this system cannot be taken as they are, if they cannot.
pub(crate) fn objection(
    system: &CoordinateSystem,
    network: impl Iterator<Item = Xy>,
) -> Option<Message> {
    let (name, mut network) = (quoted(system.name()), network.peekable());
    network.peek()?;
    let cause = match () {
        _ if !system.is_for_maps() => "has heights or three axes, and is no system for a map",
        _ if !system.is_known() && network.all(could_be_degrees) => {
            "is not known, and the coordinates could be degrees"
        }
        _ => return None,
    };
    Some(message!(format!("the coordinate system {name} {cause}; "), advice()))
}

/// Says that lines cannot be measured, as this point of theirs is no longitude and latitude.
pub(crate) fn out_of_range([x, y]: Xy) -> Message {
    let swapped = if could_be_degrees([y, x]) { "they may be swapped, or else " } else { "" };
    let point = shown_point([x, y]);
    let cause = format!("{point} is no longitude and latitude; {swapped}the file is projected; ");
    message!(cause, advice())
}

pub(crate) fn advice() -> Message {
    message!(
        flag::CRS.taking("NAME"),
        " names its system, such as EPSG:4326 for longitude and latitude, EPSG:32633, or plane"
    )
}

/// Holds a file of points against the network's system. Gives a remark, or else the refusal.
pub(crate) fn compare(
    network: &CoordinateSystem,
    points: &Evidence,
) -> Result<Option<String>, String> {
    let (ours, wgs_84) = (quoted(network.name()), CoordinateSystem::wgs_84());
    let theirs = match points {
        Evidence::Named(system) => system,
        Evidence::GeoJson if network.is_geographic() => &wgs_84,
        _ => {
            let is_far =
                network.is_geographic() && network.agreement(&wgs_84) == Agreement::Different;
            return Ok(is_far.then(|| {
                format!(
                    "took the points to be in the network's system, {ours}, which is not WGS 84"
                )
            }));
        }
    };
    let both = format!(
        "the points are in the coordinate system {}, but the network is in {ours}",
        quoted(theirs.name())
    );
    match network.agreement(theirs) {
        Agreement::Same => Ok(None),
        Agreement::Near => {
            Ok(Some(format!("{both}; took them as one, as they differ by a few metres at most")))
        }
        Agreement::Different => {
            Err(format!("{both}; reproject one of them, as with ogr2ogr -t_srs"))
        }
    }
}

/// The note that says how lengths were measured.
pub(crate) fn how_measured(system: &CoordinateSystem) -> String {
    if system.surface() != equiloc_crs::Surface::Plane {
        return "measured lengths in metres on WGS 84, each segment to a millimetre".to_owned();
    }
    let unit = system.unit().map(|unit| format!(", the {}", unit.name)).unwrap_or_default();
    let warning = match system.is_distorted() {
        true => "; a map of the whole world distorts lengths, so reproject it to degrees",
        false => "",
    };
    let name = quoted(system.name());
    format!(
        "measured lengths in the unit of the coordinates ({name}{unit}), each segment to 0.000001{warning}"
    )
}
