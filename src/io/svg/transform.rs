//! Transforms, as the attribute and as CSS write them.

use super::frame::Frame;
use crate::io::profiles::direction;
use crate::math::Vector;
use nalgebra::Matrix3;
use svgtypes::{TransformListParser, TransformListToken};

pub(super) enum Transform {
    Planar(Matrix3<f64>),
    /// It turns the element out of the page.
    Spatial,
}

impl Transform {
    /// None if the text is invalid. Percentages refer to a box of this `size`.
    pub fn parse(text: &str, frame: &Frame, size: Vector) -> Option<Self> {
        let mut product = Matrix3::identity();
        for call in text.split_inclusive(')').filter(|_| !text.eq_ignore_ascii_case("none")) {
            let call = call.trim_start_matches(SEPARATORS);
            match function(call, frame, size) {
                Some(Self::Planar(matrix)) => product *= matrix,
                Some(Self::Spatial) => return Some(Self::Spatial),
                // The attribute also allows numbers with nothing between them, and a centre of rotation.
                None => {
                    for token in TransformListParser::from(call) {
                        product *= matrix(token.ok()?);
                    }
                }
            }
        }
        Some(Self::Planar(product))
    }
}

const SEPARATORS: [char; 5] = [' ', ',', '\t', '\n', '\r'];

/// One function of CSS.
fn function(call: &str, frame: &Frame, size: Vector) -> Option<Transform> {
    use TransformListToken::{Matrix, Rotate, Scale, SkewX, SkewY, Translate};
    let (name, arguments) = call.strip_suffix(')')?.split_once('(')?;
    let name = name.trim().to_ascii_lowercase();
    let number = |(place, word): (usize, &str)| {
        let angles = [("deg", 1.0), ("grad", 0.9), ("rad", 1_f64.to_degrees()), ("turn", 360.0)];
        let angle = |(unit, degrees): (&str, f64)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * degrees);
        let whole = if name.starts_with("scale") { 1.0 } else { size[usize::from(place > 0 || name == "translatey")] };
        angles.into_iter().find_map(angle).or_else(|| Some(frame.resolve(word.parse().ok()?, whole)))
    };
    let words = arguments.split(SEPARATORS).filter(|word| !word.is_empty());
    let numbers: Vec<f64> = words.enumerate().map(number).collect::<Option<_>>()?;
    let token = match (&*name, &numbers[..]) {
        ("translate" | "translatex", &[tx]) => Translate { tx, ty: 0.0 },
        ("translatey", &[ty]) => Translate { tx: 0.0, ty },
        ("translate", &[tx, ty]) | ("translate3d", &[tx, ty, _]) => Translate { tx, ty },
        ("translatez" | "scalez", [_]) => Translate { tx: 0.0, ty: 0.0 },
        ("scale", &[sx]) => Scale { sx, sy: sx },
        ("scalex", &[sx]) => Scale { sx, sy: 1.0 },
        ("scaley", &[sy]) => Scale { sx: 1.0, sy },
        ("scale", &[sx, sy]) | ("scale3d", &[sx, sy, _]) => Scale { sx, sy },
        ("rotate" | "rotatez", &[angle]) => Rotate { angle },
        ("rotate3d", &[0.0, 0.0, z, angle]) => Rotate { angle: if z == 0.0 { 0.0 } else { angle * z.signum() } },
        ("rotatex", &[angle]) | ("rotate3d", &[_, 0.0, 0.0, angle]) if angle % 180.0 == 0.0 => {
            Scale { sx: 1.0, sy: direction(angle).x }
        }
        ("rotatey", &[angle]) | ("rotate3d", &[0.0, _, 0.0, angle]) if angle % 180.0 == 0.0 => {
            Scale { sx: direction(angle).x, sy: 1.0 }
        }
        ("skew" | "skewx", &[angle]) => SkewX { angle },
        ("skewy", &[angle]) => SkewY { angle },
        ("skew", &[x, y]) => Matrix { a: 1.0, b: slope(y), c: slope(x), d: 1.0, e: 0.0, f: 0.0 },
        ("matrix", &[a, b, c, d, e, f]) | ("matrix3d", &[a, b, 0.0, 0.0, c, d, 0.0, 0.0, _, _, _, _, e, f, _, 1.0]) => {
            Matrix { a, b, c, d, e, f }
        }
        ("rotatex" | "rotatey" | "rotate3d" | "matrix3d" | "perspective", _) => return Some(Transform::Spatial),
        _ => return None,
    };
    Some(Transform::Planar(matrix(token)))
}

fn slope(angle: f64) -> f64 {
    direction(angle).y / direction(angle).x
}

fn matrix(token: TransformListToken) -> Matrix3<f64> {
    let [a, b, c, d, e, f] = match token {
        TransformListToken::Matrix { a, b, c, d, e, f } => [a, b, c, d, e, f],
        TransformListToken::Translate { tx, ty } => [1.0, 0.0, 0.0, 1.0, tx, ty],
        TransformListToken::Scale { sx, sy } => [sx, 0.0, 0.0, sy, 0.0, 0.0],
        TransformListToken::SkewX { angle } => [1.0, 0.0, slope(angle), 1.0, 0.0, 0.0],
        TransformListToken::SkewY { angle } => [1.0, slope(angle), 0.0, 1.0, 0.0, 0.0],
        TransformListToken::Rotate { angle } => {
            let turn = direction(angle);
            [turn.x, turn.y, -turn.y, turn.x, 0.0, 0.0]
        }
    };
    Matrix3::new(a, c, e, b, d, f, 0.0, 0.0, 1.0)
}
