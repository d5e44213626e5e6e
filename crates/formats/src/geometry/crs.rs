//! The names of coordinate systems.

pub(crate) const LONGITUDE_LATITUDE: &str = "EPSG:4326";

/// The common geographic systems outside the block of codes from 4000 to 4999.
const LATER_GEOGRAPHIC: &[u32] = &[3824, 5340, 6318, 6365, 6668, 6706, 7844, 9057, 9470];

/// One spelling for each system, where the text shows which it is.
pub(crate) fn crs_name(text: &str) -> Option<String> {
    let (text, lower) = (text.trim(), text.trim().to_ascii_lowercase());
    let code = lower.split_once("epsg").filter(|_| !lower.contains('[')).and_then(|(_, rest)| {
        let word =
            rest.split_whitespace().find(|word| word.contains(|c: char| c.is_ascii_digit()))?;
        word.rsplit(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse::<u32>().ok())
    });
    let is_degrees = ["crs84", "crs84h", "crs83"].iter().any(|end| lower.ends_with(end))
        || ["wgs84", "wgs 84"].contains(&&*lower)
        || lower.starts_with("geogc")
        || lower.contains("proj=longlat");
    match code {
        Some(900_913 | 102_100 | 3785) => Some("EPSG:3857".to_owned()),
        Some(4979) => Some(LONGITUDE_LATITUDE.to_owned()),
        Some(code) => Some(format!("EPSG:{code}")),
        None if is_degrees => Some(LONGITUDE_LATITUDE.to_owned()),
        None => (!text.is_empty()).then(|| text.to_owned()),
    }
}

/// Whether the system may be one of degrees. The block holds a few projections too, which their
/// large coordinates give away.
pub(crate) fn is_geographic(name: &str) -> bool {
    let code = name.strip_prefix("EPSG:").and_then(|code| code.parse::<u32>().ok());
    code.is_some_and(|code| (4000..5000).contains(&code) || LATER_GEOGRAPHIC.contains(&code))
}
