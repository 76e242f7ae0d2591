//! Pictures of drawings.
//!
//! Lines, arcs, ellipses and polynomial curves up to degree 3 are written as they are. SVG has no other curves, so the
//! rest become cubics within a millionth of the drawing's size.

use super::Drawing;
use crate::curve::{Curve, Segment};
use crate::math::{Bounds, Point, distance};
use crate::shape::FillRule;
use std::f64::consts::FRAC_PI_2;
use std::fmt::Write;

/// As a share of the drawing's size.
const CUBIC_ACCURACY: f64 = 1e-6;
/// Viewers find an arc's centre in `f32`, and lose an arc that turns less than this.
const FLAT_SWEEP: f64 = 1e-2;
/// Of the longer side, in pixels.
const PICTURE_SIZE: f64 = 800.0;

/// The text of an SVG file that shows the drawing the right way up: one path for each face, or else for each shape.
/// SVG has no positive or negative fill rule, so such a shape is drawn as nonzero; its region shows it truly.
///
/// ```
/// use curvesweep::Shape;
/// let disc = Shape::circle([0.0, 0.0], 1.0)?.to_region()?;
/// assert!(curvesweep::io::svg::write(&disc.into()).contains("A 1 1"));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn write(drawing: &Drawing) -> String {
    let bounds = drawing.curves().map(Curve::bounds).reduce(Bounds::union).unwrap_or(Bounds::at(Point::origin()));
    let size = Some((bounds.max() - bounds.min()).max()).filter(|&size| size > 0.0).unwrap_or(1.0);
    let margin = size / 50.0;
    let frame = (bounds.max() - bounds.min()).add_scalar(2.0 * margin);
    let pixels = (frame * (PICTURE_SIZE / frame.max())).map(f64::ceil);
    let mut pen = Pen { text: String::new(), accuracy: CUBIC_ACCURACY * size };
    pen.text += &format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"{} {} {} {}\">\n\
         <g fill=\"#cfe0f3\" stroke=\"#1b3a5c\" stroke-width=\"{}\" stroke-linejoin=\"round\">\n",
        pixels.x,
        pixels.y,
        bounds.min().x - margin,
        0.0 - bounds.max().y - margin,
        frame.x,
        frame.y,
        size / 500.0,
    );
    if let Some(region) = drawing.region() {
        region.faces().for_each(|face| pen.path("", face.loops().map(|ring| ring.curves()), "Z"));
    } else {
        for shape in drawing.shapes() {
            pen.path(
                if shape.fill() == FillRule::EvenOdd { " fill-rule=\"evenodd\"" } else { "" },
                shape.contours(),
                "Z",
            );
        }
    }
    if !drawing.edges().is_empty() {
        pen.path(" fill=\"none\"", drawing.edges().chunks(1), "");
    }
    pen.text + "</g>\n</svg>\n"
}

struct Pen {
    text: String,
    accuracy: f64,
}

impl Pen {
    fn path<'a>(&mut self, attributes: &str, contours: impl Iterator<Item = &'a [Curve]>, ending: &str) {
        self.text += &format!("<path{attributes} d=\"");
        for contour in contours.filter(|contour| !contour.is_empty()) {
            self.command("M", &[contour[0].start()]);
            contour.iter().for_each(|curve| self.curve(curve));
            self.text += ending;
        }
        self.text += "\"/>\n";
    }

    fn command(&mut self, head: &str, points: &[Point]) {
        self.text += head;
        for point in points {
            // Writing to a string cannot fail.
            let _ = write!(self.text, " {} {}", point.x, 0.0 - point.y);
        }
        self.text.push(' ');
    }

    fn curve(&mut self, curve: &Curve) {
        match curve {
            Curve::Arc(arc) if arc.sweep().abs() > FLAT_SWEEP => {
                let is_true = (arc.radius() - arc.actual().radius()).abs() <= self.accuracy;
                self.arc(curve, [if is_true { arc.radius() } else { arc.actual().radius() }; 2], 0.0);
            }
            Curve::Ellipse(arc) if arc.sweep().abs() > FLAT_SWEEP => self.arc(curve, arc.radii(), arc.rotation()),
            _ => curve.segments(&mut |segment| self.segment(segment, 0)),
        }
    }

    /// In parts of about a quarter turn: ends and radius fix the centre of a half circle poorly, and of a full one not at all.
    fn arc(&mut self, curve: &Curve, [a, b]: [f64; 2], rotation: f64) {
        let parts = (curve.turn().abs() / (1.01 * FRAC_PI_2)).ceil();
        let head = format!("A {a} {b} {} 0 {}", 0.0 - rotation.to_degrees(), u8::from(curve.turn() < 0.0));
        (1..=parts as u32).for_each(|part| self.command(&head, &[curve.point_at(f64::from(part) / parts)]));
    }

    fn segment(&mut self, segment: &Segment, depth: u32) {
        if segment.degree() == 1 || (segment.degree() <= 3 && segment.is_polynomial()) {
            let points: Vec<Point> = segment.polygon()[1..].iter().map(|control| control.point).collect();
            return self.command(["L", "Q", "C"][segment.degree() - 1], &points);
        }
        let (from, to) = (segment.start(), segment.end());
        let handles = [from + segment.jet(0.0).velocity / 3.0, to - segment.jet(1.0).velocity / 3.0];
        let fits = |t: f64| {
            let s = 1.0 - t;
            let cubic = from.coords * (s * s * s)
                + (handles[0].coords * s + handles[1].coords * t) * (3.0 * s * t)
                + to.coords * (t * t * t);
            distance(cubic.into(), segment.jet(t).point) <= self.accuracy / 2.0
        };
        if depth >= 10 || [0.2, 0.35, 0.5, 0.65, 0.8].into_iter().all(fits) {
            return self.command("C", &[handles[0], handles[1], to]);
        }
        let (early, late) = segment.split(0.5);
        self.segment(&early, depth + 1);
        self.segment(&late, depth + 1);
    }
}
