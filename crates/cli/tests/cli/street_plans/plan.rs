//! A seeded street plan at 60° north, and its coordinates in several systems.

use std::f64::consts::TAU;

pub(super) type Xy = [f64; 2];

const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY: f64 = 0.081_819_190_842_621_5;
const LATITUDE: f64 = 60.0;
/// A block is about 55 m each way.
const BLOCK: Xy = [0.001, 0.0005];
const SIDE: usize = 3;

/// A linear congruential generator, with Knuth's constants.
pub(super) struct Draw(u64);

impl Draw {
    pub(super) fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    pub(super) fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub(super) fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|k| items.swap(k, self.below(k + 1)));
    }
}

pub(super) struct Street {
    pub(super) ends: [usize; 2],
    /// In degrees, with longitudes that may pass 180.
    pub(super) points: Vec<Xy>,
}

pub(super) struct Plan {
    west: f64,
    pub(super) streets: Vec<Street>,
    /// Each is a bend of a street, with its weight.
    pub(super) homes: Vec<(Xy, usize)>,
}

impl Plan {
    /// A grid of bent streets, some with a second street between the same junctions. A third of
    /// the plans lie across 180°.
    pub(super) fn new(draw: &mut Draw) -> Self {
        let west = [10.0, -75.0, 179.9987][draw.below(3)];
        let mut place = |[x, y]: Xy, spread: f64| {
            let [x, y] = [x, y].map(|each| each + draw.between(-spread, spread));
            [west + x * BLOCK[0], LATITUDE + y * BLOCK[1]]
        };
        let cell = |k: usize| [(k % SIDE) as f64, (k / SIDE) as f64];
        let junctions: Vec<Xy> = (0..SIDE * SIDE).map(|k| place(cell(k), 0.05)).collect();
        let mut streets = Vec::new();
        for (from, step) in (0..SIDE * SIDE).flat_map(|from| [(from, 1), (from, SIDE)]) {
            let (to, [x, y]) = (from + step, cell(from));
            let sides = if from % 4 == 0 { &[-0.12, 0.12][..] } else { &[0.0] };
            for side in sides.iter().filter(|_| to < SIDE * SIDE && (step > 1 || to % SIDE > 0)) {
                let bend =
                    |along| if step == 1 { [x + along, y + side] } else { [x + side, y + along] };
                let bends = [0.35, 0.65].map(|along| place(bend(along), 0.04));
                let points = vec![junctions[from], bends[0], bends[1], junctions[to]];
                streets.push(Street { ends: [from, to], points });
            }
        }
        let home =
            |_| (streets[draw.below(streets.len())].points[1 + draw.below(2)], 1 + draw.below(9));
        Self { west, homes: (0..7).map(home).collect(), streets }
    }

    pub(super) fn length(&self, points: &[Xy]) -> f64 {
        points
            .windows(2)
            .map(|it| System::Metres.apart(System::Metres.project(it[0], self), it[1], self))
            .sum()
    }

    /// By Floyd and Warshall over all junctions and bends, among which a median is.
    pub(super) fn least_mean_distance(&self) -> f64 {
        let points: Vec<Xy> =
            self.streets.iter().flat_map(|street| street.points.clone()).collect();
        let index = |point: Xy| points.iter().position(|&each| each == point).unwrap();
        let mut apart = vec![vec![f64::INFINITY; points.len()]; points.len()];
        for pair in self.streets.iter().flat_map(|street| street.points.windows(2)) {
            let (a, b, length) = (index(pair[0]), index(pair[1]), self.length(pair));
            (apart[a][b], apart[b][a], apart[a][a], apart[b][b]) = (length, length, 0.0, 0.0);
        }
        for via in 0..points.len() {
            let onward = apart[via].clone();
            for row in &mut apart {
                let first = row[via];
                row.iter_mut().zip(&onward).for_each(|(way, rest)| *way = way.min(first + rest));
            }
        }
        let total = |row: &Vec<f64>| {
            self.homes.iter().map(|&(at, weight)| weight as f64 * row[index(at)]).sum()
        };
        let weight: usize = self.homes.iter().map(|home| home.1).sum();
        apart.iter().map(total).fold(f64::INFINITY, f64::min) / weight as f64
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum System {
    Degrees(&'static str),
    Grads,
    WebMercator,
    WorldMercator,
    Metres,
    Feet,
}

impl System {
    pub(super) const ALL: [Self; 8] = [
        Self::Degrees("4326"),
        Self::Degrees("EPSG:9777"),
        Self::Degrees("urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5783"),
        Self::Grads,
        Self::WebMercator,
        Self::WorldMercator,
        Self::Metres,
        Self::Feet,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Degrees(name) => name,
            Self::Grads => "EPSG:4807",
            Self::WebMercator => "ESRI:102100",
            Self::WorldMercator => "EPSG:3395",
            Self::Metres => "EPSG:32633",
            Self::Feet => "EPSG:2223",
        }
    }

    /// The unit of its lengths.
    pub(super) fn metres(self) -> f64 {
        if matches!(self, Self::Feet) { 0.3048 } else { 1.0 }
    }

    /// The range of x, if it goes round the globe.
    pub(super) fn turn(self) -> Option<f64> {
        match self {
            Self::Degrees(_) => Some(360.0),
            Self::Grads => Some(400.0),
            Self::WebMercator | Self::WorldMercator => Some(TAU * RADIUS),
            Self::Metres | Self::Feet => None,
        }
    }

    /// A fifth of the step to which lengths are rounded, or less, in its coordinates.
    pub(super) fn noise(self) -> f64 {
        self.turn().map_or(2e-7, |turn| 2e-4 * turn / (TAU * RADIUS))
    }

    /// The planes are a transverse Mercator about the plan, to the second order.
    pub(super) fn project(self, [x, y]: Xy, plan: &Plan) -> Xy {
        let (sine, cosine) = y.to_radians().sin_cos();
        let flattening = ECCENTRICITY * (ECCENTRICITY * sine).atanh();
        let bulge = |latitude: f64| 1.0 - (ECCENTRICITY * latitude.to_radians().sin()).powi(2);
        match self {
            Self::Degrees(_) => [x, y],
            Self::Grads => [x / 0.9, y / 0.9],
            Self::WebMercator => [RADIUS * x.to_radians(), RADIUS * sine.atanh()],
            Self::WorldMercator => [RADIUS * x.to_radians(), RADIUS * (sine.atanh() - flattening)],
            Self::Metres | Self::Feet => {
                let east = ((x - plan.west + 180.0).rem_euclid(360.0) - 180.0).to_radians();
                let across = RADIUS / bulge(y).sqrt() * cosine * east;
                let meridian =
                    RADIUS * (1.0 - ECCENTRICITY.powi(2)) / bulge(y.midpoint(LATITUDE)).powf(1.5);
                let north = meridian * (y - LATITUDE).to_radians() + across * sine * east / 2.0;
                [500_000.0 + across, 6_000_000.0 + north].map(|each| each / self.metres())
            }
        }
    }

    /// About the metres between a point in this system and one in degrees.
    pub(super) fn apart(self, own: Xy, degrees: Xy, plan: &Plan) -> f64 {
        let other = self.project(degrees, plan);
        let (east, north) = (own[0] - other[0], own[1] - other[1]);
        match self.turn() {
            Some(turn) => (east - turn * (east / turn).round()).hypot(north) * TAU * RADIUS / turn,
            None => east.hypot(north) * self.metres(),
        }
    }
}
