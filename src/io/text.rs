//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// The text of bytes that show their own encoding: by a byte-order mark, or by the zeros of UTF-16.
pub(super) fn marked(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let wide = |decode: fn([u8; 4]) -> u32| {
        let points = bytes[4..].as_chunks().0.iter().map(|&point| char::from_u32(decode(point)));
        Some(points.map(|point| point.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>().into())
    };
    let encoding = match bytes {
        [0xff, 0xfe, 0, 0, ..] => return wide(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => return wide(u32::from_be_bytes),
        [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ => Encoding::for_bom(bytes)?.0,
    };
    Some(encoding.decode(bytes).0)
}

/// The text of bytes: by their own mark, else as UTF-8, else in the declared encoding or Windows-1252. The formats'
/// keywords are all ASCII, so a wrong guess can spoil only a name.
pub(super) fn decode<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Cow<'a, str> {
    marked(bytes).unwrap_or_else(|| {
        // Editors save as UTF-8 and leave the declaration, and text in another encoding is hardly ever valid UTF-8.
        let legacy = declared.filter(|&it| it != UTF_8 && it.is_ascii_compatible()).unwrap_or(WINDOWS_1252);
        str::from_utf8(bytes).map_or_else(|_| legacy.decode_without_bom_handling(bytes).0, Cow::from)
    })
}
