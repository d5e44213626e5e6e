//! Distances and nearest points, on a plane or on the globe. All of it is in floats.
//!
//! A segment is straight in its coordinates, as a GIS draws it, and takes the short way round.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use geographiclib_rs::{Geodesic, InverseGeodesic};

/// A point's two coordinates.
pub type Xy = [f64; 2];

static WGS_84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);
const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY: f64 = 0.081_819_190_842_621_5;
/// The poles are infinitely far on a chart that keeps angles.
const HIGHEST_LATITUDE: f64 = 89.99;

/// Whether this may be a longitude and a latitude. Longitudes may run from 0 to 360.
pub fn could_be_degrees(point: Xy) -> bool {
    Surface::Globe { turn: 360.0 }.holds(point)
}

/// What distances are measured on. On all but the plane they are geodesics on WGS 84, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surface {
    /// Distances are in the unit of the coordinates.
    Plane,
    /// x is the longitude and y the latitude.
    Globe {
        /// 360 for degrees, and 400 for grads.
        turn: f64,
    },
    /// The globe as web maps show it, whose metres are true only at the equator.
    WebMercator,
    /// The same projection, of the ellipsoid in place of a sphere.
    WorldMercator,
}

impl Surface {
    /// Whether the coordinates are a point of the surface. Within the limit of 10¹², a distance in
    /// millionths fits a machine word.
    pub fn holds(self, [x, y]: Xy) -> bool {
        match self {
            // Float noise may push a road that is cut at 180° just beyond it.
            Self::Globe { turn } => {
                (-turn / 2.0 - 1e-6..=turn).contains(&x) && y.abs() <= turn / 4.0
            }
            _ => x.abs() <= 1e12 && y.abs() <= 1e12,
        }
    }

    /// The longitude and latitude, in degrees. A plane has none.
    pub fn degrees(self, [x, y]: Xy) -> Option<Xy> {
        let radians = match self {
            Self::Plane => return None,
            Self::Globe { turn } => return Some([x, y].map(|angle| angle * (360.0 / turn))),
            Self::WebMercator => [x / RADIUS, (y / RADIUS).sinh().atan()],
            // Each step gains a factor of the eccentricity squared, 1/150.
            Self::WorldMercator => [
                x / RADIUS,
                (0..8).fold(0.0, |latitude: f64, _| {
                    (y / RADIUS + flattening(latitude.sin())).sinh().atan()
                }),
            ],
        };
        Some(radians.map(f64::to_degrees))
    }

    /// The length of the shortest way.
    pub fn distance(self, a: Xy, b: Xy) -> f64 {
        match (self.degrees(a), self.degrees(b)) {
            (Some(a), Some(b)) => WGS_84.inverse(a[1], a[0], b[1], b[0]),
            _ => (a[0] - b[0]).hypot(a[1] - b[1]),
        }
    }

    /// The distance as if the ground were flat, which is quicker, and good for nearby points.
    pub fn flat_distance(self, a: Xy, b: Xy) -> f64 {
        let (Some(a), Some(b)) = (self.degrees(a), self.degrees(self.beside(b, a))) else {
            return (a[0] - b[0]).hypot(a[1] - b[1]);
        };
        let latitude = a[1].midpoint(b[1]);
        let bulge = 1.0 - (ECCENTRICITY * latitude.to_radians().sin()).powi(2);
        let north = RADIUS * (1.0 - ECCENTRICITY.powi(2)) / (bulge * bulge.sqrt());
        north * ((b[0] - a[0]) * east_per_north(latitude)).hypot(b[1] - a[1]).to_radians()
    }

    /// The distance from the start of a line to each of its points.
    pub fn distances_along(self, line: &[Xy]) -> Vec<f64> {
        let mut distances = vec![0.0];
        for (k, pair) in line.windows(2).enumerate() {
            distances.push(distances[k] + self.distance(pair[0], pair[1]));
        }
        distances
    }

    /// By how much x grows on a way round the globe.
    pub fn turn(self) -> Option<f64> {
        match self {
            Self::Plane => None,
            Self::Globe { turn } => Some(turn),
            Self::WebMercator | Self::WorldMercator => Some(TAU * RADIUS),
        }
    }

    /// The same point, with the x that is nearest to that of `other`.
    pub fn beside(self, [x, y]: Xy, other: Xy) -> Xy {
        self.turn().map_or([x, y], |turn| [x - turn * ((x - other[0]) / turn).round(), y])
    }

    /// The point at this part of a segment, from 0 to 1.
    pub fn between(self, [a, b]: [Xy; 2], part: f64) -> Xy {
        let near = self.beside(b, a);
        let point = [0, 1].map(|k| a[k] + part * (near[k] - a[k]));
        if near == b { point } else { self.beside(point, [0.0; 2]) }
    }

    /// How far along the segment, from 0 to 1, its nearest point to `point` lies.
    pub fn foot(self, point: Xy, [a, b]: [Xy; 2]) -> f64 {
        let east = match self {
            Self::Globe { turn } => east_per_north(point[1] * (360.0 / turn)),
            _ => 1.0,
        };
        let [[px, py], [bx, by]] =
            [point, b].map(|each| self.beside(each, a)).map(|[x, y]| [(x - a[0]) * east, y - a[1]]);
        let part = (px * bx + py * by) / (bx * bx + by * by);
        if part.is_nan() { 0.0 } else { part.clamp(0.0, 1.0) }
    }

    /// The point on a chart that keeps angles, so that around any place the nearest stays nearest.
    pub fn chart(self, point: Xy) -> Xy {
        let (Self::Globe { .. }, Some([x, y])) = (self, self.degrees(point)) else { return point };
        let sine = y.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE).to_radians().sin();
        [x.to_radians(), sine.atanh() - flattening(sine)]
    }

    /// What a short distance measures at most on the chart, around this point.
    pub fn chart_distance(self, point: Xy, distance: f64) -> f64 {
        let Some([_, latitude]) = self.degrees(point) else { return distance };
        let stretched = 1.01 * distance / latitude.abs().min(HIGHEST_LATITUDE).to_radians().cos();
        if matches!(self, Self::Globe { .. }) { stretched / RADIUS } else { stretched }
    }
}

/// How much nearer to the equator Mercator's chart puts a point of the ellipsoid than of a sphere.
fn flattening(sine_of_latitude: f64) -> f64 {
    ECCENTRICITY * (ECCENTRICITY * sine_of_latitude).atanh()
}

/// The length of a degree to the east over that of a degree to the north.
fn east_per_north(latitude: f64) -> f64 {
    let (sine, cosine) = latitude.to_radians().sin_cos();
    cosine * (1.0 - (ECCENTRICITY * sine).powi(2)) / (1.0 - ECCENTRICITY.powi(2))
}
