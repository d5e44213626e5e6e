//! Turns bytes into text, however they were saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Files that are not text, by their first bytes, with what to do about each.
const BINARY: &[(&[u8], &str)] = &[
    (
        b"PK\x03\x04",
        "this is a workbook or a zip archive; export the sheet as CSV, or unpack the archive",
    ),
    (b"\xD0\xCF\x11\xE0", "this is an Excel workbook; export the sheet as CSV"),
    (
        b"\x00\x00\x27\x0A",
        "this is a shapefile; export its edges as CSV with the columns from, to and length, \
         or as GraphML",
    ),
    (b"SQLite format 3", "this is a GeoPackage or SQLite database; export its edges as CSV"),
    (b"PAR1\x15", "this is a Parquet file; export it as CSV"),
    (b"\x1F\x8B", "this file is compressed with gzip; unpack it first"),
    (b"\xFD7zXZ", "this file is compressed with xz; unpack it first"),
    (b"\x28\xB5\x2F\xFD", "this file is compressed with zstd; unpack it first"),
    (b"%PDF-", "this is a PDF document; export the table as CSV"),
    (b"{\\rtf", "this is a rich-text document; save it as plain text"),
];

/// The text, with no byte-order mark and with `\n` for every line end; and whether its
/// encoding is a guess.
pub(crate) fn decode(bytes: Cow<'_, [u8]>) -> Result<(Cow<'_, str>, bool), &'static str> {
    if let Some((_, advice)) = BINARY.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(advice);
    }
    let (mut text, is_guessed) = match *bytes {
        [0xFF, 0xFE, 0, 0, ..] => (utf32(&bytes, u32::from_le_bytes)?.into(), false),
        [0, 0, 0xFE, 0xFF, ..] => (utf32(&bytes, u32::from_be_bytes)?.into(), false),
        [0xFF, 0xFE, ..] | [1..=255, 0, _, 0, ..] => (utf16(&bytes, UTF_16LE)?.into(), false),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, _, ..] => (utf16(&bytes, UTF_16BE)?.into(), false),
        _ => single_bytes(bytes),
    };
    if text.contains('\0') {
        return Err(
            "this is not a text file, as it has NUL bytes; export the network as CSV, GraphML or JSON",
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

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Result<String, &'static str> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Cow::into_owned).ok_or("the file starts as UTF-16 but is damaged or cut short")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, &'static str> {
    let characters = bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?)));
    characters.collect::<Option<_>>().ok_or("the file starts as UTF-32 but is damaged or cut short")
}
