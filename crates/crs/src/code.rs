//! Finds the code in the many spellings of a name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Code {
    pub(crate) authority: &'static str,
    pub(crate) number: u32,
}

impl Code {
    pub(crate) const WGS_84: Self = Self::epsg(4326);
    pub(crate) const WEB_MERCATOR: Self = Self::epsg(3857);

    pub(crate) const fn epsg(number: u32) -> Self {
        Self { authority: "EPSG", number }
    }

    pub(crate) const fn esri(number: u32) -> Self {
        Self { authority: "ESRI", number }
    }

    /// The code in `4326`, `EPSG:4326`, a URN or a URL, in lower case. Of a compound system it is
    /// the first, which is the horizontal one.
    pub(crate) fn in_name(name: &str) -> Option<Self> {
        if let Ok(number) = name.trim_end_matches(".0").parse() {
            return Some(Self::epsg(number));
        }
        if ["wgs84", "wgs 84", "wgs_84", "wgs-84"].contains(&name) {
            return Some(Self::WGS_84);
        }
        let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '.';
        let mut words = name.split(is_separator).filter(|word| !word.is_empty()).peekable();
        while let Some(word) = words.next() {
            let (make, attached): (fn(u32) -> Self, _) = match word.split_at_checked(4) {
                Some(("epsg" | "srid", rest)) => (Self::epsg, rest),
                Some(("esri", rest)) => (Self::esri, rest),
                Some(("crs8", "4" | "4h" | "3")) => return Some(Self::WGS_84),
                Some(("crs2", "7")) => return Some(Self::epsg(4267)),
                _ if word == "crs" && words.peek() == Some(&"84") => return Some(Self::WGS_84),
                _ => continue,
            };
            // The version of the dataset, such as 0 or 9.8.15, may stand before the code.
            let number = |word: &str| word.parse().ok().filter(|&number| number >= 1000);
            if let Some(number) =
                [attached].into_iter().chain(words.clone().take(2)).find_map(number)
            {
                return Some(make(number));
            }
        }
        None
    }
}
