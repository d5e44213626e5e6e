//! Refuses points that do not belong with the network, and says how far the others moved.

use super::chart::{Chart, Landing};
use super::layer::{Layer, Spot};
use crate::draft::Draft;
use crate::geometry::{LONGITUDE_LATITUDE, Surface, crs_name, is_geographic, is_in_degrees, shown};
use crate::message::error::Result;
use crate::message::wording::{counted, quoted};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};

/// Unless told otherwise, a point on the globe may move across the network, or this many metres.
const REACH_ON_GLOBE: f64 = 50_000.0;
/// On a plane, whose unit is unknown, it may move this many times across the network.
const REACH_ON_PLANE: f64 = 5.0;
/// A point that moves fewer metres than this is not suspected of being swapped.
const NEARBY: f64 = 5000.0;

pub(super) fn land(
    draft: &mut Draft,
    chart: &Chart,
    layer: &Layer,
    options: &ReadOptions,
) -> Result<Vec<Landing>> {
    check_systems(draft, chart, layer)?;
    let (source, spots) = (layer.source, &layer.points.spots);
    let width = chart.surface.distance(chart.corners[0], chart.corners[1]);
    let reach = if chart.surface == Surface::Plane {
        REACH_ON_PLANE * width
    } else {
        width.max(REACH_ON_GLOBE)
    };
    let judge = Judge { chart, width, reach };
    let limit = options.max_snap.as_ref().map_or(reach, |limit| limit.to_f64());
    let landings: Vec<_> = spots.iter().map(|spot| chart.land(spot.position)).collect();
    let all = || spots.iter().zip(landings.iter().copied());

    let mut far = all().filter(|(_, landing)| landing.is_none_or(|landing| landing.moved > limit));
    if let Some((spot, landing)) = far.next() {
        let others = match far.count() {
            0 => String::new(),
            count => format!(" (as are {} more of the {})", count, counted(spots.len(), "point")),
        };
        let place = match landing {
            Some(landing) => {
                format!("is {} from the network{others}", judge.distance(landing.moved))
            }
            None => format!("is out of range for the network's coordinates{others}"),
        };
        let cause = match (judge.diagnose(spot, landing), &options.max_snap) {
            (Some(cause), _) => cause.into(),
            (None, Some(_)) => message!("that is beyond ", flag::MAX_SNAP),
            (None, None) => message!(
                "it may be wrong, or in another coordinate system; ",
                flag::MAX_SNAP.taking("D"),
                " allows a distance"
            ),
        };
        return Err(source.error_at(
            spot.at,
            message!(format!("the point {} {place}; ", shown(spot.position)), cause),
        ));
    }
    // On a wide network, a whole file may be wrong and yet within reach.
    let mut suspects =
        all().filter_map(|(spot, landing)| Some((spot, judge.diagnose(spot, landing)?)));
    if options.max_snap.is_none()
        && let Some((spot, cause)) = suspects.next()
        && 2 * (1 + suspects.count()) > spots.len()
    {
        let cause = format!(
            "most points lie outside the network, as {} does; {cause}; ",
            shown(spot.position)
        );
        return Err(source.error_at(
            spot.at,
            message!(cause, flag::MAX_SNAP.taking("D"), " takes them as they are"),
        ));
    }
    let landings: Vec<Landing> = landings.into_iter().flatten().collect();
    draft.notices.extend(judge.notice(layer, &landings, draft.crs.is_none()));
    Ok(landings)
}

/// Systems of degrees differ by too little to matter here.
fn check_systems(draft: &Draft, chart: &Chart, layer: &Layer) -> Result<()> {
    match (draft.crs.as_deref().and_then(crs_name), &layer.points.crs) {
        (Some(ours), Some(theirs)) if ours != *theirs && !(chart.surface == Surface::Globe && is_geographic(theirs)) => {
            Err(layer.source.error(format!(
                "the points are in the coordinate system {}, but the network is in {}; reproject one of them",
                quoted(theirs),
                quoted(&ours)
            )))
        }
        _ => Ok(()),
    }
}

struct Judge<'a> {
    chart: &'a Chart,
    /// The diagonal of the network's bounding box.
    width: f64,
    reach: f64,
}

impl Judge<'_> {
    /// The likely slip, if a point outside the network shows one.
    fn diagnose(&self, spot: &Spot, landing: Option<Landing>) -> Option<&'static str> {
        let (chart, [x, y]) = (self.chart, spot.position);
        if landing.is_some() && chart.surrounds([x, y]) {
            return None;
        }
        let moved = landing.map_or(f64::INFINITY, |landing| landing.moved);
        let nearby = if chart.surface == Surface::Plane { self.width } else { NEARBY };
        let is_swapped = moved > nearby
            && chart.land([y, x]).is_some_and(|other| other.moved <= self.reach.min(moved / 10.0));
        let is_among_large =
            landing.is_some_and(|landing| landing.position.iter().any(|each| each.abs() > 1e4));
        match chart.surface {
            Surface::Globe if is_swapped => {
                Some("longitude and latitude seem swapped: x is the longitude")
            }
            _ if is_swapped => Some("x and y seem swapped"),
            Surface::Globe if landing.is_none() => Some(
                "the network is in longitude and latitude, but this is in another coordinate system, \
                 likely a projected one; reproject the points",
            ),
            _ if is_among_large && is_in_degrees([x, y]) => Some(
                "this looks like longitude and latitude, but the network is in another coordinate \
                 system, likely a projected one; reproject the points",
            ),
            _ => None,
        }
    }

    fn distance(&self, distance: f64) -> String {
        match self.chart.surface {
            Surface::Plane if distance >= 100.0 || distance == 0.0 => format!("{distance:.0}"),
            Surface::Plane if distance >= 0.01 => format!("{distance:.3}"),
            Surface::Plane => format!("{distance:.1e}"),
            _ if distance >= 100.0 => format!("{distance:.0} m"),
            _ => format!("{distance:.1} m"),
        }
    }

    fn notice(&self, layer: &Layer, landings: &[Landing], is_unnamed: bool) -> Option<Message> {
        let moves = landings.iter().map(|landing| landing.moved);
        let (most, spot) =
            moves.clone().zip(&layer.points.spots).max_by(|a, b| a.0.total_cmp(&b.0))?;
        let notice = format!(
            "{}: moved {} to the network, by {} on average and at most {} (line {}); distances start there",
            layer.source.name(),
            counted(landings.len(), "point"),
            self.distance(moves.sum::<f64>() / landings.len() as f64),
            self.distance(most),
            layer.source.line_at(spot.at),
        );
        Some(if is_unnamed && self.chart.corners.into_iter().all(is_in_degrees) {
            message!(
                notice,
                "; if x and y are degrees, give ",
                flag::CRS.set_to(LONGITUDE_LATITUDE)
            )
        } else {
            notice.into()
        })
    }
}
