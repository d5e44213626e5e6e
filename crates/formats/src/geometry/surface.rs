//! Distances and nearest points, on a plane or on the globe.

use std::sync::LazyLock;

use equiloc_exact::Rational;
use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::crs::is_geographic;

pub(crate) type Point = (Rational, Rational);
pub(crate) type Xy = [f64; 2];

static WGS_84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);
const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY: f64 = 0.081_819_190_842_621_5;

pub(crate) fn xy((x, y): &Point) -> Xy {
    [x.to_f64(), y.to_f64()]
}

pub(crate) fn shown([x, y]: Xy) -> String {
    format!("({x:?}, {y:?})")
}

/// Longitudes may run from 0 to 360.
pub(crate) fn is_in_degrees([x, y]: Xy) -> bool {
    (-180.0..=360.0).contains(&x) && y.abs() <= 90.0
}

/// Within this size, a distance in millionths fits a machine word.
pub(crate) fn is_measurable([x, y]: Xy) -> bool {
    x.abs().max(y.abs()) <= 1e12
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Surface {
    /// Distances are in the unit of the coordinates.
    Plane,
    /// x is longitude and y latitude. Distances are geodesics on WGS 84, in metres.
    Globe,
    /// The globe as web maps show it, whose metres are true only at the equator.
    WebMercator,
}

impl Surface {
    pub(crate) fn of(crs: &str, is_all_in_degrees: bool) -> Self {
        match crs {
            "EPSG:3857" => Self::WebMercator,
            _ if is_geographic(crs) && is_all_in_degrees => Self::Globe,
            _ => Self::Plane,
        }
    }

    pub(crate) fn distance(self, a: Xy, b: Xy) -> f64 {
        let degrees = |[x, y]: Xy| [x / RADIUS, (y / RADIUS).sinh().atan()].map(f64::to_degrees);
        match self {
            Self::Plane => (a[0] - b[0]).hypot(a[1] - b[1]),
            Self::Globe => WGS_84.inverse(a[1], a[0], b[1], b[0]),
            Self::WebMercator => Self::Globe.distance(degrees(a), degrees(b)),
        }
    }

    /// The same point, with the longitude that is nearest to that of `other`.
    pub(crate) fn beside(self, [x, y]: Xy, other: Xy) -> Xy {
        let turns = if self == Self::Globe { ((x - other[0]) / 360.0).round() } else { 0.0 };
        [x - 360.0 * turns, y]
    }

    /// The point on a chart that keeps angles, so that around any place the nearest stays nearest.
    pub(crate) fn chart(self, [x, y]: Xy) -> Xy {
        if self != Self::Globe {
            return [x, y];
        }
        let sine = y.clamp(-89.99, 89.99).to_radians().sin();
        [x.to_radians(), sine.atanh() - ECCENTRICITY * (ECCENTRICITY * sine).atanh()]
    }

    /// How far along the segment, from 0 to 1, its nearest point to `point` lies.
    pub(crate) fn foot(self, point: Xy, [a, b]: [Xy; 2]) -> f64 {
        // On the globe, a degree east against a degree north at the point.
        let (sine, cosine) = point[1].to_radians().sin_cos();
        let east = match self {
            Self::Globe => {
                cosine * (1.0 - (ECCENTRICITY * sine).powi(2)) / (1.0 - ECCENTRICITY.powi(2))
            }
            _ => 1.0,
        };
        let [[px, py], [bx, by]] =
            [point, b].map(|each| self.beside(each, a)).map(|[x, y]| [(x - a[0]) * east, y - a[1]]);
        let part = (px * bx + py * by) / (bx * bx + by * by);
        if part.is_nan() { 0.0 } else { part.clamp(0.0, 1.0) }
    }
}
