//! What programs write where a value is missing.

/// How surely a text stands for no value, if it stands where an id should.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Marker {
    /// It may well be a name, as `NA` is Namibia.
    Doubtful,
    /// It is a name only if a list of vertices says so.
    Likely,
    /// A spreadsheet's error, or the like.
    Certain,
}

/// What a spreadsheet shows where there should be a value, but its formula has a fault.
const FAILED_FORMULAS: [&str; 6] = ["#REF!", "#VALUE!", "#NAME?", "#NULL!", "#NUM!", "#DIV/0!"];

/// Case counts, since Nan is a town.
pub(crate) fn marker(text: &str) -> Option<Marker> {
    match text {
        "NA" | "na" | "-" | "." | "?" | "missing" => Some(Marker::Doubtful),
        "NaN" | "nan" | "NAN" | "-nan" | "NaT" | "N/A" | "n/a" | "NULL" | "null" | "None"
        | "Inf" | "-Inf" => Some(Marker::Likely),
        "<NA>" | "<Null>" | "\\N" | "#N/A" | "#NA" | "#NV" | "#N/D" | "#N/B" | "#Н/Д" => {
            Some(Marker::Certain)
        }
        _ if FAILED_FORMULAS.contains(&text) => Some(Marker::Certain),
        _ => None,
    }
}

/// Whether a text that should be a number says that there is none. An infinity does not.
pub(crate) fn is_missing(text: &str) -> bool {
    let text = text.trim();
    text.is_empty() || (marker(text).is_some() && !text.ends_with("Inf"))
}

/// The same for an id that may be left out. There `NA` is a name.
pub(crate) fn is_missing_id(text: &str) -> bool {
    text != "NA" && is_missing(text)
}

/// Whether a text that should be a distance says that there is no way.
pub(crate) fn is_no_way(text: &str) -> bool {
    is_blank(text) || is_infinite(text)
}

/// Whether a text that should be a distance gives none, and no fault is the cause.
pub(crate) fn is_blank(text: &str) -> bool {
    is_missing(text) && !FAILED_FORMULAS.contains(&text.trim())
}

pub(crate) fn is_infinite(text: &str) -> bool {
    ["inf", "+inf", "infinity"].iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}
