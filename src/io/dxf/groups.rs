//! A file as a list of groups, each a code and a value, from text or binary.

use crate::error::{Error, Result};
use crate::io::malformed;
use crate::io::rounding::Digits;
use crate::math::Point;
use nalgebra::Vector3;
use std::fmt;

pub(super) const BINARY_START: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: i32 = 999;

#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub code: i32,
    value: GroupValue<'a>,
    pub position: Position,
}

#[derive(Clone, Copy)]
enum GroupValue<'a> {
    Text(&'a [u8]),
    Number(f64),
}

#[derive(Clone, Copy)]
pub(super) enum Position {
    Line(usize),
    Byte(usize),
}

impl Position {
    pub fn fault(self, what: impl fmt::Display) -> Error {
        malformed(match self {
            Self::Line(line) => format!("line {line}: {what}"),
            Self::Byte(byte) => format!("byte {byte}: {what}"),
        })
    }
}

/// The start of some bytes, fit for a message.
pub(super) fn quoted(bytes: &[u8]) -> String {
    format!("{:?}", String::from_utf8_lossy(&bytes[..bytes.len().min(40)]))
}

impl<'a> Group<'a> {
    pub fn text(&self) -> &'a [u8] {
        if let GroupValue::Text(text) = self.value { text } else { b"" }
    }

    pub fn is(&self, code: i32, word: &str) -> bool {
        self.code == code && self.text().eq_ignore_ascii_case(word.as_bytes())
    }

    /// Counts the decimals of its value.
    pub fn count_digits(&self, digits: &mut Digits) {
        match self.value {
            GroupValue::Text(text) => digits.add_text(text, 1.0),
            GroupValue::Number(number) => digits.add(number, 1.0),
        }
    }

    /// The value as a finite number. Some programs write the decimal comma of their locale.
    pub fn number(&self) -> Result<f64> {
        let parse = |text: &str| text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).ok();
        let number = match self.value {
            GroupValue::Number(number) => Some(number),
            GroupValue::Text(text) => str::from_utf8(text).ok().and_then(parse),
        };
        let fault =
            || self.position.fault(format!("group {} needs a finite number, not {}", self.code, quoted(self.text())));
        number.filter(|number| number.is_finite()).ok_or_else(fault)
    }
}

/// All groups before the end mark, without comments.
pub(super) fn split(bytes: &[u8]) -> Result<Vec<Group<'_>>> {
    if bytes.starts_with(BINARY_START) { split_binary(bytes) } else { split_text(bytes) }
}

fn split_text(bytes: &[u8]) -> Result<Vec<Group<'_>>> {
    let first_lines = &bytes[..bytes.len().min(4096)];
    let newline = if first_lines.trim_ascii_end().contains(&b'\n') { b'\n' } else { b'\r' };
    let (mut lines, mut groups) = (bytes.split(|&byte| byte == newline).map(<[u8]>::trim_ascii).zip(1..), Vec::new());
    while let Some((code, line)) = lines.find(|(line, _)| !matches!(line, [] | [0x1a])) {
        let fault = || Position::Line(line).fault(format!("expected the number of a DXF group, not {}", quoted(code)));
        let code = str::from_utf8(code).ok().and_then(|code| code.parse().ok()).ok_or_else(fault)?;
        let Some((value, line)) = lines.next() else { break };
        let group = Group { code, value: GroupValue::Text(value), position: Position::Line(line) };
        if group.is(0, "EOF") || group.is(0, "EOF\u{1a}") {
            break;
        }
        groups.extend((code != COMMENT).then_some(group));
    }
    Ok(groups)
}

fn split_binary(bytes: &[u8]) -> Result<Vec<Group<'_>>> {
    let (mut rest, mut groups) = (&bytes[BINARY_START.len()..], Vec::new());
    // The first code is 0. Up to release 12 it has one byte, and the word SECTION follows at once.
    let has_short_codes = rest.get(1) != Some(&0);
    while !rest.is_empty() {
        let position = Position::Byte(bytes.len() - rest.len());
        let (code, value) =
            binary_group(&mut rest, has_short_codes).ok_or_else(|| position.fault("the file is cut short"))?;
        let group = Group { code, value, position };
        if group.is(0, "EOF") {
            break;
        }
        groups.push(group);
    }
    Ok(groups)
}

fn binary_group<'a>(rest: &mut &'a [u8], has_short_codes: bool) -> Option<(i32, GroupValue<'a>)> {
    fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
        rest.split_off(..N)?.try_into().ok()
    }
    let short = if has_short_codes { Some(take::<1>(rest)?[0]).filter(|&code| code != 255) } else { None };
    let code = short.map(i32::from).or_else(|| take(rest).map(|code| i16::from_le_bytes(code).into()))?;
    let value = match code {
        10..60 | 110..150 | 210..240 | 460..470 | 1010..1060 => GroupValue::Number(f64::from_le_bytes(take(rest)?)),
        60..80 | 170..180 | 270..290 | 370..390 | 400..410 | 1060..1071 => {
            GroupValue::Number(i16::from_le_bytes(take(rest)?).into())
        }
        90..100 | 420..430 | 440..460 | 1071 => GroupValue::Number(i32::from_le_bytes(take(rest)?).into()),
        160..170 => GroupValue::Number(i64::from_le_bytes(take(rest)?) as f64),
        290..300 => GroupValue::Number(take::<1>(rest)?[0].into()),
        310..320 | 1004 => {
            let length = usize::from(take::<1>(rest)?[0]);
            GroupValue::Text(rest.split_off(..length)?)
        }
        _ => {
            let length = rest.iter().position(|&byte| byte == 0)?;
            GroupValue::Text(rest.split_off(..=length)?[..length].trim_ascii())
        }
    };
    Some((code, value))
}

/// Groups that belong together, of which the first says what they are: an entity, a vertex, an edge of a hatch.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub &'a [Group<'a>]);

impl<'a> Record<'a> {
    pub fn head(self) -> &'a Group<'a> {
        &self.0[0]
    }

    pub fn is(self, kind: &str) -> bool {
        self.head().is(0, kind)
    }

    /// The records within it that each start with this code.
    pub fn parts(self, code: i32) -> impl Iterator<Item = Self> {
        self.0.chunk_by(move |_, next| next.code != code).filter(move |part| part[0].code == code).map(Self)
    }

    /// The part before the first of these codes.
    pub fn until(self, codes: &[i32]) -> Self {
        Self(&self.0[..1 + self.0[1..].iter().take_while(|group| !codes.contains(&group.code)).count()])
    }

    pub fn find(self, code: i32) -> Option<&'a Group<'a>> {
        self.0.iter().find(|group| group.code == code)
    }

    pub fn text(self, code: i32) -> &'a [u8] {
        self.find(code).map_or(b"", Group::text)
    }

    pub fn number(self, code: i32, default: f64) -> Result<f64> {
        self.find(code).map_or(Ok(default), Group::number)
    }

    pub fn required(self, code: i32) -> Result<f64> {
        self.find(code).ok_or_else(|| Error::argument(format!("group {code} is missing")))?.number()
    }

    pub fn whole(self, code: i32, default: i64) -> Result<i64> {
        self.find(code).map_or(Ok(default), |group| Ok(group.number()? as i64))
    }

    pub fn numbers(self, code: i32) -> Result<Vec<f64>> {
        self.0.iter().filter(|group| group.code == code).map(Group::number).collect()
    }

    /// The point whose x has this code; that of y is ten more.
    pub fn point(self, code: i32) -> Result<Point> {
        Ok(Point::new(self.required(code)?, self.required(code + 10)?))
    }

    pub fn points(self, code: i32) -> Result<Vec<Point>> {
        let (xs, ys) = (self.numbers(code)?, self.numbers(code + 10)?);
        if xs.len() != ys.len() {
            let (x_count, y_count, y_code) = (xs.len(), ys.len(), code + 10);
            return Err(Error::argument(format!("it has {x_count} of group {code} but {y_count} of group {y_code}")));
        }
        Ok(xs.into_iter().zip(ys).map(|(x, y)| Point::new(x, y)).collect())
    }

    /// The vector whose x has this code, with zero for what is left out.
    pub fn vector(self, code: i32) -> Result<Vector3<f64>> {
        Ok(Vector3::new(self.number(code, 0.0)?, self.number(code + 10, 0.0)?, self.number(code + 20, 0.0)?))
    }
}
