//! From a drawing to a file.

use super::path_writer::{PathWriter, escaped, hex};
use super::{NAMESPACE, UNITLESS};
use crate::io::drawing::Appearance;
use crate::io::{Drawing, Unit, Warning};
use crate::math::{Bounds, Point, Vector};
use crate::shape::FillRule;
use rustc_hash::{FxHashMap, FxHashSet};

/// The longer side, in pixels, at which a drawing with no unit is shown.
const PICTURE_SIZE: f64 = 800.0;

/// The text of an SVG file that shows the drawing the right way up: one path for each face, or else for each shape.
/// A drawing with a unit is written at its physical size, and one that came from SVG keeps its page and paint.
///
/// Lines, arcs, ellipses and polynomial curves up to degree 3 are written as they are. SVG has no other curves, so the
/// rest become cubics within a millionth of the drawing's size. Nor has it a positive or negative fill rule, so such a
/// shape is drawn as nonzero; its region shows it truly.
///
/// ```
/// use curvesweep::Shape;
/// let disc = Shape::circle([0.0, 0.0], 1.0)?.to_region()?;
/// assert!(curvesweep::io::svg::write(&disc.into()).contains("A 1 1"));
/// # Ok::<(), curvesweep::Error>(())
/// ```
pub fn write(drawing: &Drawing) -> String {
    let (bounds, size) = extent(drawing.bounds());
    // Far from the origin, rounding can leave a page without a size.
    let has_size = |page: &Bounds| (page.max() - page.min()).iter().all(|side| side.is_normal());
    let (page, margin) = drawing.metadata.page.filter(has_size).map_or((bounds, size / 50.0), |page| (page, 0.0));
    let frame = (page.max() - page.min()).add_scalar(2.0 * margin);
    let hairline = format!("stroke-width=\"{}\"", size / 500.0);
    let paint = match drawing.metadata.appearance {
        None => format!("fill=\"#cfe0f3\" stroke=\"#1b3a5c\" {hairline} stroke-linejoin=\"round\""),
        Some(Appearance::Filled(colour)) => format!("fill=\"{}\"", hex(colour)),
        Some(Appearance::Outlined { colour, width }) => {
            format!("fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\"", hex(colour))
        }
    };
    let mut out = PathWriter::exact(size);
    out.text += &format!(
        "<svg xmlns=\"{NAMESPACE}\" {} viewBox=\"{} {} {} {}\">\n<g {paint}>\n",
        size_attributes(frame, drawing.unit()),
        page.min().x - margin,
        0.0 - page.max().y - margin,
        frame.x,
        frame.y,
    );
    let mut ids = Ids::default();
    if let Some(region) = drawing.region() {
        for face in region.faces() {
            out.path(&ids.attribute(drawing.name(0)), face.loops().map(|ring| ring.curves()), "Z");
        }
    } else {
        for (index, shape) in drawing.shapes().iter().enumerate() {
            let rule = if shape.fill() == FillRule::EvenOdd { " fill-rule=\"evenodd\"" } else { "" };
            out.path(&(ids.attribute(drawing.name(index)) + rule), shape.contours(), "Z");
        }
    }
    if !drawing.edges().is_empty() {
        let stroke = match drawing.metadata.appearance {
            Some(Appearance::Filled(colour)) => format!(" stroke=\"{}\" {hairline}", hex(colour)),
            _ => String::new(),
        };
        out.path(&format!(" fill=\"none\"{stroke}"), drawing.edges().chunks(1), "");
    }
    out.text + "</g>\n</svg>\n"
}

pub(in crate::io) fn losses(drawing: &Drawing) -> Vec<Warning> {
    let out = PathWriter::exact(extent(drawing.bounds()).1);
    let count = drawing.curves().filter(|curve| out.approximates(curve)).count();
    let what = "curve that SVG lacks, written as cubics within a millionth of the drawing's size".into();
    Vec::from_iter((count > 0).then_some(Warning::Simplified { what, count }))
}

/// The bounds and their longer side, with stand-ins where there are none.
pub(super) fn extent(bounds: Option<Bounds>) -> (Bounds, f64) {
    let bounds = bounds.unwrap_or(Bounds::at(Point::origin()));
    (bounds, Some((bounds.max() - bounds.min()).max()).filter(|&size| size > 0.0).unwrap_or(1.0))
}

fn size_attributes(frame: Vector, unit: Option<Unit>) -> String {
    let (size, symbol, mark) = match unit {
        None => ((frame * (PICTURE_SIZE / frame.max())).map(f64::ceil), String::new(), format!(" {UNITLESS}=\"\"")),
        Some(Unit::Pixel) => (frame, String::new(), String::new()),
        Some(unit @ (Unit::Centimeter | Unit::Inch)) => (frame, unit.to_string(), String::new()),
        Some(unit) => (frame * unit.in_units_of(Unit::Millimeter), "mm".into(), String::new()),
    };
    format!("width=\"{}{symbol}\" height=\"{}{symbol}\"{mark}", size.x, size.y)
}

/// Numbers the repeats of a name, since an `id` must be unique.
#[derive(Default)]
struct Ids {
    repeats: FxHashMap<String, usize>,
    taken: FxHashSet<String>,
}

impl Ids {
    fn attribute(&mut self, name: Option<&str>) -> String {
        let Some(name) = name.map(escaped) else { return String::new() };
        let (mut id, repeats) = (name.clone(), self.repeats.entry(name.clone()).or_insert(1));
        while !self.taken.insert(id.clone()) {
            *repeats += 1;
            id = format!("{name}-{repeats}");
        }
        format!(" id=\"{id}\"")
    }
}
