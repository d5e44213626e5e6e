//! Systems that are spelt out, as well-known text or as a PROJ string, in lower case.

use std::f64::consts::TAU;

use crate::code::Code;
use crate::kind::{Datum, Kind, Unit};

pub(crate) enum Defined {
    Code(Code),
    Kind(Kind),
}

/// `None` if the text is no definition.
pub(crate) fn read(text: &str) -> Option<Defined> {
    if !text.contains('[') {
        return text.contains("proj=").then(|| proj_string(text));
    }
    // The horizontal system comes first within a compound or a bound one.
    let kinds = ["projcs", "projcrs", "projectedcrs", "geogcs", "geogcrs", "geodcrs", "geoccs"];
    let start = kinds.iter().filter_map(|kind| text.find(&format!("{kind}["))).min();
    Some(start.map_or(Defined::Kind(Kind::Unknown), |start| well_known(Node(&text[start..]))))
}

/// A datum on the ellipsoid of the satellites is near WGS 84, unless it states a shift.
fn globe(turn: f64, datum: &str, radius: Option<f64>, shift: &str, meridian: f64) -> Defined {
    let letters: String = datum.chars().filter(char::is_ascii_alphanumeric).collect();
    let is_wgs_84 = ["wgs84", "wgs1984", "system1984"].iter().any(|name| letters.contains(name));
    let is_shifted =
        shift.split(',').take(3).any(|n| n.trim().parse().is_ok_and(|n: f64| n.abs() > 2.0));
    let is_near_wgs_84 = radius == Some(6_378_137.0) && !is_shifted && meridian == 0.0;
    if is_wgs_84 && is_near_wgs_84 && turn == 360.0 {
        return Defined::Code(Code::WGS_84);
    }
    Defined::Kind(Kind::Globe { turn, datum: Datum { name: datum.to_owned(), is_near_wgs_84 } })
}

fn plane(unit: Option<(&str, f64)>) -> Defined {
    let unit = unit.filter(|(_, metres)| (1e-6..1e6).contains(metres));
    let unit = unit.map(|(name, metres)| Unit { name: name.to_owned(), metres });
    Defined::Kind(Kind::Plane { unit, is_worldwide: false })
}

fn proj_string(text: &str) -> Defined {
    let get = |key: &str| {
        let mut pairs = text.split_whitespace().filter_map(|word| word.split_once('='));
        pairs.find(|(name, _)| name.trim_start_matches('+') == key).map(|(_, value)| value)
    };
    let number = |key: &str| get(key).and_then(|value| value.parse::<f64>().ok());
    let is_plain =
        ["lat_ts", "lon_0", "x_0", "y_0"].iter().all(|key| number(key).unwrap_or(0.0) == 0.0)
            && number("k").or(number("k_0")).unwrap_or(1.0) == 1.0
            && get("units").unwrap_or("m") == "m";
    let earth = get("datum").or(get("ellps"));
    match get("proj").unwrap_or_default() {
        "longlat" | "latlong" | "lonlat" | "latlon" => {
            let is_modern = matches!(earth, None | Some("wgs84" | "nad83" | "grs80"));
            let radius = number("a").or(is_modern.then_some(6_378_137.0));
            let meridian = get("pm").map_or(0.0, |_| number("pm").unwrap_or(f64::NAN));
            let datum = earth.unwrap_or(if get("a").is_some() { text } else { "wgs84" });
            globe(360.0, datum, radius, get("towgs84").unwrap_or_default(), meridian)
        }
        "webmerc" if is_plain => Defined::Code(Code::WEB_MERCATOR),
        "merc" if is_plain && number("b").or(number("r")) == Some(6_378_137.0) => {
            Defined::Code(Code::WEB_MERCATOR)
        }
        "merc" if is_plain && earth == Some("wgs84") => Defined::Code(Code::epsg(3395)),
        "geocent" | "cart" => Defined::Kind(Kind::NoMap),
        _ => plane(match (get("units"), number("to_meter")) {
            (_, Some(metres)) => Some(("unit", metres)),
            (None | Some("m"), _) => Some(("metre", 1.0)),
            (Some("km"), _) => Some(("kilometre", 1000.0)),
            (Some("ft"), _) => Some(("foot", 0.3048)),
            (Some("us-ft"), _) => Some(("US survey foot", 1200.0 / 3937.0)),
            _ => None,
        }),
    }
}

fn well_known(system: Node) -> Defined {
    let id = system.child(&["id", "authority"]);
    if let Some(code) = id.and_then(|id| Code::in_name(id.body())) {
        return Defined::Code(code);
    }
    let units = ["unit", "lengthunit", "angleunit"];
    let unit = system.child(&units).or_else(|| system.child(&["axis"])?.child(&units));
    let unit = unit.and_then(|unit| Some((unit.name(), unit.number(1)?)));
    let has = |words: &[&str]| words.iter().any(|word| system.body().contains(word));
    if system.0.starts_with("proj") {
        return match () {
            _ if has(&[
                "pseudo mercator",
                "pseudo-mercator",
                "web_mercator",
                "_auxiliary_sphere",
            ]) =>
            {
                Defined::Code(Code::WEB_MERCATOR)
            }
            _ if has(&["world_mercator", "world mercator"]) => Defined::Code(Code::epsg(3395)),
            _ => plane(unit),
        };
    }
    if system.0.starts_with("geoccs") || has(&["cs[cartesian"]) {
        return Defined::Kind(Kind::NoMap);
    }
    let turn = unit.map_or(360.0, |(_, radians)| (TAU / radians).round());
    let Some(datum) =
        system.child(&["datum", "ensemble"]).filter(|_| [360.0, 400.0].contains(&turn))
    else {
        return Defined::Kind(Kind::Unknown);
    };
    let radius = datum.child(&["spheroid", "ellipsoid"]).and_then(|earth| earth.number(1));
    let shift = datum.child(&["towgs84"]).map_or("", Node::body);
    let meridian = system.child(&["primem"]).and_then(|meridian| meridian.number(1));
    globe(turn, datum.name(), radius, shift, meridian.unwrap_or(0.0))
}

/// Text that starts with `keyword[item, …]`.
#[derive(Clone, Copy)]
struct Node<'a>(&'a str);

impl<'a> Node<'a> {
    /// The offsets of the opening bracket, of each comma directly inside it, and of the closing one.
    fn marks(self) -> Vec<usize> {
        let (mut marks, mut depth, mut is_quoted) = (Vec::new(), 0, false);
        for (at, byte) in self.0.bytes().enumerate() {
            is_quoted ^= byte == b'"';
            depth += i32::from(byte == b'[' && !is_quoted);
            if depth == 1 && !is_quoted && matches!(byte, b'[' | b',' | b']') {
                marks.push(at);
                if byte == b']' {
                    break;
                }
            }
            depth -= i32::from(byte == b']' && !is_quoted);
        }
        marks
    }

    fn body(self) -> &'a str {
        let marks = self.marks();
        if let [first, .., last] = marks[..] { &self.0[first + 1..last] } else { "" }
    }

    fn items(self) -> Vec<&'a str> {
        self.marks().windows(2).map(|pair| self.0[pair[0] + 1..pair[1]].trim()).collect()
    }

    fn name(self) -> &'a str {
        self.items().first().map_or("", |name| name.trim_matches('"'))
    }

    fn number(self, index: usize) -> Option<f64> {
        self.items().get(index)?.parse().ok()
    }

    fn child(self, keywords: &[&str]) -> Option<Self> {
        let is_wanted =
            |item: &&str| item.split_once('[').is_some_and(|(it, _)| keywords.contains(&it));
        self.items().into_iter().find(is_wanted).map(Self)
    }
}
