//! The systems of EPSG and Esri, which `data/generate.py` takes from the database of PROJ.

use std::sync::LazyLock;

use crate::code::Code;
use crate::kind::{Datum, Kind, Unit};

/// The authority, the first and the last code of a run, and the rest of its row; in rising order.
static ROWS: LazyLock<Vec<(&str, u32, u32, &str)>> = LazyLock::new(|| {
    let row = |line: &'static str| {
        let mut cells = line.splitn(4, '\t');
        Some((
            cells.next()?,
            cells.next()?.parse().ok()?,
            cells.next()?.parse().ok()?,
            cells.next()?,
        ))
    };
    include_str!("../data/systems.txt").lines().filter_map(row).collect()
});

pub(crate) fn find(Code { authority, number }: Code) -> Option<Kind> {
    let next = ROWS.partition_point(|row| (row.0, row.2) < (authority, number));
    let (.., rest) = ROWS.get(next).filter(|row| row.0 == authority && row.1 <= number)?;
    kind(&rest.split('\t').collect::<Vec<_>>())
}

/// The horizontal part of a compound system. Any other system is its own.
pub(crate) fn horizontal(code: Code) -> Code {
    let part = |line: &str| {
        let (compound, part) = line.split_once('\t')?;
        (Code::epsg(compound.parse().ok()?) == code).then(|| part.parse().ok())?
    };
    include_str!("../data/compounds.txt").lines().find_map(part).map_or(code, Code::epsg)
}

fn kind(cells: &[&str]) -> Option<Kind> {
    Some(match *cells {
        ["globe", turn, datum, place] => Kind::Globe {
            turn: turn.parse().ok()?,
            datum: Datum { name: datum.to_owned(), is_near_wgs_84: place == "near" },
        },
        ["web-mercator", ..] => Kind::WebMercator,
        ["world-mercator", ..] => Kind::WorldMercator,
        [plane, metres, name] => Kind::Plane {
            unit: Some(Unit { name: name.to_owned(), metres: metres.parse().ok()? }),
            is_worldwide: plane == "world-plane",
        },
        _ => Kind::NoMap,
    })
}
