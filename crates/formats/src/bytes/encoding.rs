//! Turns bytes into text, however they were saved.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use encoding_rs::{ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::foreign;
use crate::message::wording::quoted;
use crate::message::{Mention, Message, message};

/// The encoding of text that is not Unicode. It parses from a label such as `windows-1251`,
/// `cp1250`, `latin2`, `shift_jis` or `gbk`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// The option that names an encoding. The table of options holds inputs, so it comes after them.
pub(super) fn option() -> Mention {
    Mention::valued("encoding").taking("LABEL")
}

/// Labels of Python, R and Windows that the WHATWG Encoding Standard lacks.
const ALIASES: &[(&str, &str)] = &[
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
    ("iso2022jp", "iso-2022-jp"),
    ("utf8sig", "utf-8"),
    ("utf8bom", "utf-8"),
];

impl FromStr for Encoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let joined = label.to_lowercase().replace(['-', '_', ' '], "");
        let alias = ALIASES.iter().find(|(alias, _)| *alias == joined).map_or("", |(_, name)| name);
        let labels = [label, &label.replace('_', "-"), &joined, alias];
        let known = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        labels.into_iter().find_map(known).map(Self).ok_or_else(|| {
            format!("{} is no known encoding, such as windows-1251 or shift_jis", quoted(label))
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

/// Whether a text that was read as Windows-1252 has more accents than any Western language.
pub(crate) fn looks_garbled(text: &str) -> bool {
    let accented = text.chars().filter(|c| ('\u{80}'..='\u{FF}').contains(c)).count();
    accented >= 4 && accented > 2 * text.chars().filter(char::is_ascii_alphabetic).count()
}

/// The text, with no byte-order mark and with `\n` for every line end; and whether its
/// encoding is a guess.
pub(crate) fn decode(
    bytes: Cow<'_, [u8]>,
    given: Option<Encoding>,
) -> Result<(Cow<'_, str>, bool), Message> {
    if let Some(refusal) = foreign::binary_refusal(&bytes) {
        return Err(refusal.into());
    }
    let (mut text, is_guessed) = match *bytes {
        [0xFF, 0xFE, 0, 0, ..] => (utf32(&bytes, u32::from_le_bytes)?.into(), false),
        [0, 0, 0xFE, 0xFF, ..] => (utf32(&bytes, u32::from_be_bytes)?.into(), false),
        [0xFF, 0xFE, ..] | [1..=255, 0, _, 0, ..] => (utf16(&bytes, UTF_16LE)?.into(), false),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, _, ..] => (utf16(&bytes, UTF_16BE)?.into(), false),
        _ => match code_page(&bytes, given)? {
            Some(encoding) => (strictly(&bytes, encoding)?.into(), false),
            None => single_bytes(bytes),
        },
    };
    if text.contains('\0') {
        return Err(
            "this is not a text file, as it has NUL bytes; export the network as CSV, GraphML or JSON".into(),
        );
    }
    if text.starts_with('\u{FEFF}') || text.ends_with('\x1A') {
        text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A').to_owned().into();
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    Ok((text, is_guessed))
}

/// The encoding that the file declares, or else the given one; but none for valid UTF-8, which
/// other text is only by a rare accident, and a file that was saved again often is.
fn code_page(bytes: &[u8], given: Option<Encoding>) -> Result<Option<Encoding>, Message> {
    let declared = xml_label(bytes).map(str::parse::<Encoding>);
    let own = declared.clone().and_then(Result::ok).filter(|own| own.0.output_encoding() != UTF_8);
    match (own.or(given), declared) {
        // This one has only seven bits.
        (Some(encoding), _) if encoding.0 == ISO_2022_JP && bytes.is_ascii() => Ok(Some(encoding)),
        _ if bytes.starts_with(b"\xEF\xBB\xBF") || str::from_utf8(bytes).is_ok() => Ok(None),
        (None, Some(Err(unknown))) => {
            Err(message!(format!("the XML declaration's {unknown}; "), option(), " overrides it"))
        }
        (encoding, _) => Ok(encoding),
    }
}

/// The label in `<?xml version="1.0" encoding="…"?>`.
fn xml_label(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(rest.split(|&byte| byte == b'>').next()?).ok()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

fn strictly(bytes: &[u8], encoding: Encoding) -> Result<String, Message> {
    let text = encoding.0.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Cow::into_owned).ok_or_else(|| {
        message!(format!("the file is not valid {encoding}; "), option(), " names its encoding")
    })
}

/// UTF-8 as far as the bytes are valid as such, and elsewhere Windows-1252, which includes Latin-1.
fn single_bytes(bytes: Cow<'_, [u8]>) -> (Cow<'_, str>, bool) {
    let legacy = |bytes: &[u8]| {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.extend([
                chunk.valid(),
                &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0,
            ]);
        }
        (text.into(), true)
    };
    match bytes {
        Cow::Borrowed(bytes) => {
            str::from_utf8(bytes).map_or_else(|_| legacy(bytes), |text| (text.into(), false))
        }
        Cow::Owned(bytes) => String::from_utf8(bytes)
            .map_or_else(|error| legacy(error.as_bytes()), |text| (text.into(), false)),
    }
}

fn utf16(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> Result<String, &'static str> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Cow::into_owned).ok_or("the file starts as UTF-16 but is damaged or cut short")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, &'static str> {
    let characters = bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?)));
    characters.collect::<Option<_>>().ok_or("the file starts as UTF-32 but is damaged or cut short")
}
