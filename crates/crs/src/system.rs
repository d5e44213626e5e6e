//! A coordinate system, known by its name.

use crate::code::Code;
use crate::definition::{self, Defined};
use crate::kind::{Kind, Unit};
use crate::surface::{Surface, Xy};
use crate::table;

/// A coordinate system, with its kind and its unit. x is always the longitude or the easting.
#[derive(Clone, Debug, PartialEq)]
pub struct CoordinateSystem {
    name: String,
    kind: Kind,
}

/// Whether the same coordinates in two systems are the same place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// They are.
    Same,
    /// They are within a few metres: the datums differ, but both are near WGS 84.
    Near,
    /// They may be far apart.
    Different,
}

impl CoordinateSystem {
    /// The name of coordinates that are no place on the Earth.
    pub const PLANE: &str = "plane";
    /// The name of longitude and latitude on WGS 84.
    pub const WGS_84: &str = "EPSG:4326";

    /// The system of a code, a URN, a URL, well-known text or a PROJ string. Any other name gives
    /// one that is not [known](Self::is_known), and an empty name gives none.
    pub fn named(name: &str) -> Option<Self> {
        let (name, lower) = (name.trim(), name.trim().to_ascii_lowercase());
        if lower == Self::PLANE {
            return Some(Self::plane());
        }
        match definition::read(&lower).or_else(|| Code::in_name(&lower).map(Defined::Code)) {
            Some(Defined::Code(code)) => Some(Self::of_code(code)),
            Some(Defined::Kind(kind)) => Some(Self { name: name.to_owned(), kind }),
            None => (!name.is_empty()).then(|| Self { name: name.to_owned(), kind: Kind::Unknown }),
        }
    }

    /// Longitude and latitude on WGS 84.
    pub fn wgs_84() -> Self {
        Self::of_code(Code::WGS_84)
    }

    /// Coordinates that are no place on the Earth.
    pub fn plane() -> Self {
        Self { name: Self::PLANE.to_owned(), kind: Kind::Plane { unit: None, is_worldwide: false } }
    }

    fn of_code(code: Code) -> Self {
        // Programs often put one authority's code under the other's name.
        let spellings = [code, Code::epsg(code.number), Code::esri(code.number)];
        let found = spellings.into_iter().find_map(|code| Some((code, table::find(code)?)));
        let (code, kind) = match found {
            Some((_, Kind::WebMercator)) => (Code::WEB_MERCATOR, Kind::WebMercator),
            Some((Code { number: 4979, .. }, kind)) => (Code::WGS_84, kind),
            found => found.unwrap_or((code, Kind::Unknown)),
        };
        Self { name: format!("{}:{}", code.authority, code.number), kind }
    }

    /// One spelling for each system that has a code, such as `EPSG:4326`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the kind of the system is known.
    pub fn is_known(&self) -> bool {
        self.kind != Kind::Unknown
    }

    /// Whether its first two coordinates are a place on a map, as heights are not.
    pub fn is_for_maps(&self) -> bool {
        self.kind != Kind::NoMap
    }

    /// Whether its coordinates are longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        matches!(self.kind, Kind::Globe { .. })
    }

    /// Whether it is a plane that shows the whole world, and so is far from true in most places.
    pub fn is_distorted(&self) -> bool {
        matches!(self.kind, Kind::Plane { is_worldwide: true, .. })
    }

    /// The unit of [distances](Surface::distance) on its surface, if that is known.
    pub fn unit(&self) -> Option<Unit> {
        match &self.kind {
            Kind::Plane { unit, .. } => unit.clone(),
            Kind::NoMap | Kind::Unknown => None,
            _ => Some(Unit { name: "metre".to_owned(), metres: 1.0 }),
        }
    }

    /// What distances are measured on. For an unknown system it is a plane.
    pub fn surface(&self) -> Surface {
        match self.kind {
            Kind::Globe { turn, .. } => Surface::Globe { turn },
            Kind::WebMercator => Surface::WebMercator,
            Kind::WorldMercator => Surface::WorldMercator,
            Kind::Plane { .. } | Kind::NoMap | Kind::Unknown => Surface::Plane,
        }
    }

    /// Its surface, or a plane if these points show that they cannot lie on that.
    pub fn surface_under(&self, points: impl IntoIterator<Item = Xy>) -> Surface {
        let surface = self.surface();
        let fits = !self.is_geographic() || points.into_iter().all(|point| surface.holds(point));
        if fits { surface } else { Surface::Plane }
    }

    fn horizontal_code(&self) -> Option<Code> {
        let (authority, number) = self.name.split_once(':')?;
        (authority == "EPSG").then_some(table::horizontal(Code::epsg(number.parse().ok()?)))
    }

    /// Whether coordinates in the other system may be read as in this one.
    pub fn agreement(&self, other: &Self) -> Agreement {
        match (&self.kind, &other.kind) {
            _ if self.name == other.name => Agreement::Same,
            _ if self.horizontal_code().is_some_and(|own| other.horizontal_code() == Some(own)) => {
                Agreement::Same
            }
            (Kind::Globe { .. }, _) if self.kind == other.kind => Agreement::Same,
            (Kind::Globe { turn, datum }, Kind::Globe { turn: theirs, datum: other })
                if turn == theirs && datum.is_near_wgs_84 && other.is_near_wgs_84 =>
            {
                Agreement::Near
            }
            _ => Agreement::Different,
        }
    }
}
