//! The roles of columns, and what a name says of its role and its unit.
//!
//! A name is taken as words, so that `Total_TravelTime` and `total travel time` are alike. It has a
//! role if one word says so and the others only qualify that: `pop_2020` is a weight, and
//! `Pop Inn` is not.

use crate::syntax::header::{Header, is_same_name};
use crate::syntax::shape::GEOMETRY_NAMES;
use crate::values::units::{Dimension, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    RowNumber,
    Id,
    /// One end of an edge, or of a pair of a long matrix.
    End,
    Length,
    /// The distances to one destination of a wide matrix.
    Destination,
    Weight,
    Position,
    Total,
    Text,
    Unused,
}

/// What R, pandas and GIS programs call the row numbers that they add.
const ROW_NUMBERS: &[&str] = &[
    "",
    "x",
    "1",
    "v1",
    "unnamed: 0",
    "index",
    "level_0",
    "row",
    "rowid",
    "rowname",
    "rn",
    "fid",
    "ogc_fid",
    "gid",
    "oid",
    "objectid",
    "field_1",
];

/// Words that may stand beside any other.
const QUALIFIERS: &str = "of in the no nr num number total est p plus over under male female";

/// For each role, the words that show it, and those that may stand beside them.
const VOCABULARY: [(Role, &str, &str); 7] = [
    (
        Role::Total,
        TOTALS,
        "grand row column result resultado général general geral generale distance time",
    ),
    (Role::Id, IDS, "census small area row labels"),
    (Role::RowNumber, "index rowid fid objectid", "level left right"),
    (Role::Weight, WEIGHTS, "all day night"),
    (Role::Position, COORDINATES, BESIDE_COORDINATES),
    (
        Role::Length,
        LENGTHS,
        "travel agg net network drive driving walk walking m s h min mi km sec",
    ),
    (Role::Unused, OTHERS, "destination site length leng km m"),
];

const TOTALS: &str = "total totals subtotal sum all mean average avg median min minimum max maximum \
    gesamt gesamtergebnis summe totale totaal eindtotaal somme suma итого 合计 合計 总计";
const IDS: &str = "id ids code name label zone taz tract lsoa msoa district region county postcode \
    zip origin from client home node vertex level year labels";
const WEIGHTS: &str = "weight weights pop population demand people persons patients residents \
    inhabitants households customers clients pupils students jobs count einwohner habitants";
const COORDINATES: &str = "lat latitude lon lng longitude easting northing";
const BESIDE_COORDINATES: &str = "coord coords coordinate centroid point pos dd deg wgs utm";
const LENGTHS: &str = "length len leng distance distances dist duration durations time traveltime \
    cost impedance minutes mins seconds hours km kilometers kilometres meters metres miles";

const OTHERS: &str = "remark remarks note notes comment comments rank std var blank unnamed nearest \
    closest best cluster area shape";

/// The last words that make any name one of ids, as in `plot_id` or `Site Code`.
const ID_ENDINGS: &str = "id oid fid vid code key ref nr uuid guid geoid objectid";

/// The words that tell the start of a pair from its end.
const OPPOSITES: [[&str; 2]; 11] = [
    ["from", "to"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["orig", "dest"],
    ["o", "d"],
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["start", "end"],
    ["u", "v"],
    ["i", "j"],
];

/// The words of a name, in lower case and without its numbers.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for letter in name.chars() {
        if follows_lower_case && letter.is_uppercase() {
            spaced.push(' ');
        }
        follows_lower_case = letter.is_lowercase();
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn is_made_of(words: &[String], telling: &str, beside: &str) -> bool {
    let is_telling = |word: &String| is_among(word, telling);
    let is_beside = |word: &String| is_among(word, beside) || is_among(word, QUALIFIERS);
    words.iter().any(is_telling) && words.iter().all(|word| is_telling(word) || is_beside(word))
}

impl Role {
    /// The role that a name suggests. Row numbers and `x` with `y` show only among other columns.
    pub(crate) fn suggested_by(name: &str) -> Option<Self> {
        let words = words(name);
        let fits = |(_, telling, beside): &&(Self, &str, &str)| is_made_of(&words, telling, beside);
        // `Total` qualifies a weight or a length, and alone is a total.
        let role = VOCABULARY.iter().rfind(fits).map(|(role, ..)| *role);
        // `Zone 3`, `Area 5` and `Sand Key` are places, and `zone`, `level_1` and `plot_key` are not.
        let is_numbered = name.contains(|letter: char| letter.is_ascii_digit());
        let is_technical = !name.contains(' ') && words.len() > 1;
        let is_id_ending = |last: &String| {
            is_among(last, ID_ENDINGS) && (is_technical || (!is_numbered && last != "key"))
        };
        let is_subtotal = |last: &String| is_among(last, "total subtotal");
        match role {
            Some(Self::Id | Self::Unused) if is_numbered => {
                role.filter(|_| name.starts_with("level_") || name.starts_with("Unnamed: "))
            }
            Some(role) => Some(role),
            None if words.last().is_some_and(is_id_ending) || words == ["geoid"] => Some(Self::Id),
            None if words.last().is_some_and(is_subtotal) => Some(Self::Total),
            None if is_technical && doubtful_axis(name).is_some() => Some(Self::Position),
            None => GEOMETRY_NAMES
                .iter()
                .any(|shape| is_same_name(name, shape))
                .then_some(Self::Position),
        }
    }

    /// What a note calls a column of this role.
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::RowNumber => "row numbers",
            Self::Id | Self::End => "ids",
            Self::Length | Self::Destination => "distances",
            Self::Weight => "weights",
            Self::Position => "positions",
            Self::Total => "totals",
            Self::Text => "text",
            Self::Unused => "unused",
        }
    }
}

pub(crate) fn names_row_numbers(name: &str) -> bool {
    let is_numbered =
        |prefix: &str| name.strip_prefix(prefix).is_some_and(|rest| rest.parse::<u8>().is_ok());
    ROW_NUMBERS.iter().any(|known| is_same_name(known, name))
        || name.starts_with("Unnamed: ")
        || name.starts_with("__index_level_")
        || ["X.", "..."].into_iter().any(is_numbered)
}

/// Whether the name of a total could hardly be that of a place, as `Max` or `All` could.
pub(crate) fn says_total(name: &str) -> bool {
    name.to_lowercase().contains("total")
}

/// Whether any word of the name speaks of a length or a time.
pub(crate) fn mentions_length(name: &str) -> bool {
    words(name).iter().any(|word| is_among(word, LENGTHS))
}

/// Which axis this is, if the name may be a coordinate or just as well a place: `x`, `y` or `long`.
pub(crate) fn doubtful_axis(name: &str) -> Option<&'static str> {
    let words = words(name);
    let is_numbered = name.ends_with(|letter: char| letter.is_ascii_digit());
    ["x", "y", "long"]
        .into_iter()
        .find(|axis| !is_numbered && is_made_of(&words, axis, BESIDE_COORDINATES))
}

/// If two names differ only as a start and an end do, whether they also say that they hold ids.
pub(crate) fn name_ends(start: &str, end: &str) -> Option<bool> {
    let (mut start, mut end) = (words(start), words(end));
    let at = start.iter().zip(&end).position(|(first, second)| first != second)?;
    let differing = [start.remove(at), end.remove(at)];
    let is_of_ids = |word: &String| is_among(word, IDS) || is_among(word, ID_ENDINGS);
    (start == end && OPPOSITES.iter().any(|pair| *pair == differing) && start.iter().all(is_of_ids))
        .then_some(!start.is_empty())
}

/// Whether these are the columns that OSMnx gives to the edges of a graph.
pub(crate) fn is_from_osmnx(header: &Header) -> bool {
    let has = |name: &str| header.names().any(|own| own == name);
    has("osmid") || ["u", "v", "key"].into_iter().all(has) && has("oneway")
}

/// The unit that ends a name such as `length_km` or `Time (min)`, unless the rest contradicts it.
pub(crate) fn unit_in_name(name: &str) -> Option<Unit> {
    let words = words(name);
    let (last, others) = words.split_last()?;
    let unit = Unit::named(last)?;
    let says = |list: &str| others.iter().any(|word| is_among(word, list));
    let is_length = says("length len leng distance dist");
    let is_time = says("duration time traveltime");
    let fits = match unit.dimension {
        // Beside a cost, m may be minutes.
        Dimension::Length => !is_time && (is_length || last != "m"),
        Dimension::Time => !is_length,
    };
    (fits && !says("per km")).then_some(unit)
}
