//! Curves as path data, and text as XML.

use crate::curve::{BezierSegment, Curve};
use crate::math::{Point, distance};
use std::f64::consts::FRAC_PI_2;
use std::fmt::Write;

/// The error of the cubics that stand for other curves, as a fraction of the drawing's size. Less would only lengthen
/// the file for viewers that work in `f32`; more would show under a zoom.
const CUBIC_ACCURACY: f64 = 1e-6;
/// An arc is written as cubics if its radius is more than this many times the drawing's size, and it turns by at most
/// `FLAT_SWEEP` radians. Viewers find an arc's centre in `f32`, and would lose it.
const FLAT_RADIUS: f64 = 1e3;
const FLAT_SWEEP: f64 = 1e-2;

pub(super) struct PathWriter {
    pub text: String,
    size: f64,
    /// The top left corner and the scale of a picture in pixels. Without them, coordinates keep every digit.
    pixels: Option<(Point, f64)>,
}

impl PathWriter {
    pub fn exact(size: f64) -> Self {
        Self { text: String::new(), size, pixels: None }
    }

    pub fn in_pixels(size: f64, corner: Point, scale: f64) -> Self {
        Self { text: String::new(), size, pixels: Some((corner, scale)) }
    }

    pub fn path<'a>(&mut self, attributes: &str, contours: impl Iterator<Item = &'a [Curve]>, ending: &str) {
        self.text += &format!("<path{attributes} d=\"");
        for contour in contours.filter(|contour| !contour.is_empty()) {
            self.command("M", &[contour[0].start()]);
            contour.iter().for_each(|curve| self.curve(curve));
            self.text += ending;
        }
        self.text += "\"/>\n";
    }

    /// The file's coordinates of a point, with y down.
    pub fn place(&self, point: Point) -> [f64; 2] {
        let corner = self.pixels.map_or(Point::origin(), |(corner, _)| corner);
        [point.x - corner.x, corner.y - point.y].map(|length| self.length(length))
    }

    fn length(&self, length: f64) -> f64 {
        self.pixels.map_or(length, |(_, scale)| (length * scale * 1e3).round() / 1e3)
    }

    fn command(&mut self, head: &str, points: &[Point]) {
        self.text += head;
        for &point in points {
            let [x, y] = self.place(point);
            // Writing to a string cannot fail.
            let _ = write!(self.text, " {x} {y}");
        }
        self.text.push(' ');
    }

    /// The radii and the rotation of a curve that is written as an arc.
    fn as_arc(&self, curve: &Curve) -> Option<([f64; 2], f64)> {
        let (radii, rotation) = match curve {
            Curve::Arc(arc) => {
                let is_true = (arc.radius() - arc.actual().radius()).abs() <= CUBIC_ACCURACY * self.size;
                ([if is_true { arc.radius() } else { arc.actual().radius() }; 2], 0.0)
            }
            Curve::Ellipse(arc) => (arc.radii(), arc.rotation()),
            _ => return None,
        };
        let is_flat = curve.turn().abs() <= FLAT_SWEEP && radii[0].max(radii[1]) > FLAT_RADIUS * self.size;
        (!is_flat).then_some((radii, rotation))
    }

    pub fn approximates(&self, curve: &Curve) -> bool {
        let mut is_exact = true;
        if self.as_arc(curve).is_none() {
            curve.segments(&mut |segment| is_exact &= has_command(segment));
        }
        !is_exact
    }

    /// Writes a curve. An arc goes in parts of about a quarter turn: ends and radius fix the centre of a half circle
    /// poorly, and of a full one not at all.
    fn curve(&mut self, curve: &Curve) {
        let Some((radii, rotation)) = self.as_arc(curve) else {
            return curve.segments(&mut |segment| self.segment(segment, 0));
        };
        let (parts, [a, b]) = ((curve.turn().abs() / (1.01 * FRAC_PI_2)).ceil(), radii.map(|it| self.length(it)));
        let head = format!("A {a} {b} {} 0 {}", 0.0 - rotation.to_degrees(), u8::from(curve.turn() < 0.0));
        (1..=parts as u32).for_each(|part| self.command(&head, &[curve.point_at(f64::from(part) / parts)]));
    }

    /// Writes a segment as it is, or else as Hermite cubics, halving it until they fit.
    fn segment(&mut self, segment: &BezierSegment, depth: u32) {
        if has_command(segment) {
            let points: Vec<Point> = segment.polygon()[1..].iter().map(|control| control.point).collect();
            return self.command(["L", "Q", "C"][segment.degree() - 1], &points);
        }
        let (from, to) = (segment.start(), segment.end());
        let handles = [from + segment.jet(0.0).velocity / 3.0, to - segment.jet(1.0).velocity / 3.0];
        let accuracy = self.pixels.map_or(CUBIC_ACCURACY * self.size, |(_, scale)| 0.05 / scale);
        let fits = |t: f64| {
            let s = 1.0 - t;
            let cubic = from.coords * (s * s * s)
                + (handles[0].coords * s + handles[1].coords * t) * (3.0 * s * t)
                + to.coords * (t * t * t);
            distance(cubic.into(), segment.jet(t).point) <= accuracy / 2.0
        };
        if depth >= 10 || [0.2, 0.35, 0.5, 0.65, 0.8].into_iter().all(fits) {
            return self.command("C", &[handles[0], handles[1], to]);
        }
        let (early, late) = segment.split(0.5);
        self.segment(&early, depth + 1);
        self.segment(&late, depth + 1);
    }
}

fn has_command(segment: &BezierSegment) -> bool {
    segment.degree() == 1 || (segment.degree() <= 3 && segment.is_polynomial())
}

/// Text that stays text in an attribute or an element. XML cannot hold most control characters at all.
pub(super) fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => "_".into(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}
