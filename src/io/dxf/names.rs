//! The names of layers and blocks, in their code pages and escapes.

use crate::io::text;
use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// The longest name that a table takes.
const MAX_LETTERS: usize = 255;

/// The number in `$DWGCODEPAGE`, as in `ANSI_1251` or `DOS850`.
#[derive(Clone, Copy, Default)]
pub(super) struct CodePage(u16);

impl CodePage {
    pub fn named(name: &[u8]) -> Self {
        let name = String::from_utf8_lossy(name).to_ascii_uppercase();
        Self(match name.split_once("8859") {
            Some((_, part)) => 28590_u16.saturating_add(part.trim_matches(['-', '_']).parse().unwrap_or(1)),
            None if name == "BIG5" => 950,
            None if name == "GB2312" => 936,
            None if name == "KSC5601" => 949,
            None if name == "MACINTOSH" => 10000,
            None => name.trim_start_matches(|it: char| !it.is_ascii_digit()).parse().unwrap_or_default(),
        })
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        let label = match self.0 {
            932 => "shift_jis".into(),
            936 => "gbk".into(),
            949 => "euc-kr".into(),
            950 => "big5".into(),
            10000 => "macintosh".into(),
            28591.. => format!("iso-8859-{}", self.0 - 28590),
            number => format!("windows-{number}"),
        };
        unescaped(&match DECODING_TABLE_CP_MAP.get(&self.0) {
            Some(table) if str::from_utf8(bytes).is_err() => table.decode_string_lossy(bytes).into(),
            _ => text::decode(bytes, Encoding::for_label(label.as_bytes())),
        })
    }
}

/// A letter outside the code page is written as `\U+` and four hexadecimal digits.
fn unescaped(text: &str) -> String {
    let mut parts = text.split("\\U+");
    let mut units: Vec<u16> = parts.next().unwrap_or_default().encode_utf16().collect();
    for part in parts {
        match part.split_at_checked(4).and_then(|(digits, rest)| Some((u16::from_str_radix(digits, 16).ok()?, rest))) {
            Some((unit, rest)) => units.extend([unit].into_iter().chain(rest.encode_utf16())),
            None => units.extend("\\U+".encode_utf16().chain(part.encode_utf16())),
        }
    }
    String::from_utf16_lossy(&units)
}

/// The nearest name that a layer may have. A line break in it would start a new group, and `^` an escape.
pub(super) fn layer_name(name: &str) -> String {
    let allowed = |letter: char| if letter.is_control() || "<>/\\\":;?*|=`,^".contains(letter) { '_' } else { letter };
    let name: String = name.trim().chars().take(MAX_LETTERS).map(allowed).collect();
    if name.is_empty() { "0".into() } else { name.trim_end().into() }
}
