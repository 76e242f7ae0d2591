//! From a drawing to a file.

use super::path_writer::{PathWriter, escaped};
use super::{INKSCAPE, LINE_TYPE, NAMESPACE, PLAIN_FILL, PLAIN_STROKE, SETTLED, UNITLESS};
use crate::curve::Curve;
use crate::io::derive::is_closed;
use crate::io::pieces::Role;
use crate::io::{Drawing, Remedy, Style, Unit, Warning};
use crate::math::{Bounds, Point, Vector};
use crate::shape::FillRule;
use rustc_hash::{FxHashMap, FxHashSet};

/// The longer side, in pixels, at which a drawing with no unit is shown.
const PICTURE_SIZE: f64 = 800.0;
/// The drivers of some lasers engrave a wider line, and do not cut it.
const HAIRLINE_MM: f64 = 0.1;

/// The text of an SVG file that shows the drawing the right way up: one path for each face, or else for each shape.
/// A drawing with a unit is written at its physical size, and one that came from a file keeps its page and
/// [styles](Style), with an Inkscape layer for each layer.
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
    let (bounds, size) = extent(drawing.extent());
    // Far from the origin, rounding can leave a page without a size.
    let has_size = |page: &Bounds| (page.max() - page.min()).iter().all(|side| side.is_normal());
    let (page, margin) = drawing.metadata.page.filter(has_size).map_or((bounds, size / 50.0), |page| (page, 0.0));
    let frame = (page.max() - page.min()).add_scalar(2.0 * margin);
    let paths = paths(drawing);
    let has_layers = paths.iter().any(|path| path.style.layer().is_some());
    let mut out = PathWriter::exact(size);
    out.text += &format!(
        "<svg xmlns=\"{NAMESPACE}\"{}{} {} viewBox=\"{} {} {} {}\">\n",
        if has_layers { format!(" xmlns:inkscape=\"{INKSCAPE}\"") } else { String::new() },
        if drawing.is_settled() { format!(" {SETTLED}=\"\"") } else { String::new() },
        size_attributes(frame, drawing),
        page.min().x - margin,
        0.0 - page.max().y - margin,
        frame.x,
        frame.y,
    );
    let (mut ids, hairline) = (Ids::default(), hairline(size, drawing));
    for layer in paths.chunk_by(|a, b| a.style.layer == b.style.layer) {
        let label = layer[0].style.layer();
        if let Some(name) = label {
            let id = ids.attribute(Some(&name.replace(char::is_whitespace, "_")));
            out.text += &format!("<g{id} inkscape:groupmode=\"layer\" inkscape:label=\"{}\">\n", escaped(name));
        }
        for group in layer.chunk_by(|a, b| a.style == b.style) {
            out.text += &format!("<g {}>\n", paint(&group[0].style, size, hairline));
            for path in group {
                let mut attributes = ids.attribute(path.name.filter(|&name| Some(name) != label));
                if !path.is_area && path.style.color().is_none() {
                    attributes += " fill=\"none\"";
                } else if path.fill_rule == FillRule::EvenOdd {
                    attributes += " fill-rule=\"evenodd\"";
                }
                if let Some(line_type) = &path.style.line_type {
                    attributes += &format!(" {LINE_TYPE}=\"{}\"", escaped(&line_type.name));
                }
                let is_closed = path.is_area || path.contours.iter().all(|curves| is_closed(curves));
                out.path(&attributes, path.contours.iter().copied(), if is_closed { "Z" } else { "" });
            }
            out.text += "</g>\n";
        }
        out.text += if label.is_some() { "</g>\n" } else { "" };
    }
    out.text + "</svg>\n"
}

struct Path<'a> {
    contours: Vec<&'a [Curve]>,
    style: Style,
    name: Option<&'a str>,
    fill_rule: FillRule,
    /// Whether it is a whole face or shape.
    is_area: bool,
}

/// The paths, layer by layer, with fills under the lines. A shape whose contours differ in layer or stroke has no one
/// path, and is written as outlines.
fn paths(drawing: &Drawing) -> Vec<Path<'_>> {
    let mut paths = Vec::new();
    for piece in drawing.pieces() {
        let (first, runs) = (piece.style(), piece.runs());
        let is_alike = |&(_, it): &(_, &Style)| {
            (it.stroke, &it.line_type) == (first.stroke, &first.line_type) && it.layer == first.layer
        };
        let is_area = match piece.role {
            Role::Material => true,
            Role::Loose => false,
            Role::Aside => first.fill.is_some() && piece.contours.iter().all(|curves| is_closed(curves)),
        };
        if is_area && runs.iter().all(is_alike) {
            let (name, fill_rule) = (piece.name, piece.fill_rule);
            paths.push(Path { style: first.clone(), contours: piece.contours, name, fill_rule, is_area });
            continue;
        }
        paths.extend(runs.into_iter().map(|(curves, style)| Path {
            contours: vec![curves],
            style: style.unfilled(),
            name: piece.name.filter(|&name| Some(name) != first.layer()),
            fill_rule: FillRule::NonZero,
            is_area: false,
        }));
    }
    if paths.iter().any(|path| path.style.fill.is_none()) && !drawing.is_settled() {
        paths.sort_by_key(|path| path.style.fill.is_none());
    }
    let mut ranks = FxHashMap::default();
    for path in &paths {
        let next = ranks.len();
        ranks.entry(path.style.layer.clone()).or_insert(next);
    }
    paths.sort_by_cached_key(|path| ranks[&path.style.layer]);
    paths
}

/// The unit that gives a drawing its size on paper. DXF files with none are mostly in millimetres.
fn physical_unit(drawing: &Drawing) -> Option<Unit> {
    drawing.unit().or(drawing.metadata.is_size_guessed.then_some(Unit::Millimeter))
}

/// The width of a line that has none of its own: thin, but not lost in a large drawing.
fn hairline(size: f64, drawing: &Drawing) -> f64 {
    let thin = physical_unit(drawing).map_or(f64::INFINITY, |unit| HAIRLINE_MM * Unit::Millimeter.in_units_of(unit));
    thin.max(size / 20_000.0).min(size / 500.0)
}

fn paint(style: &Style, size: f64, hairline: f64) -> String {
    if style.color().is_none() {
        let width = size / 500.0;
        return format!(
            "fill=\"{PLAIN_FILL}\" stroke=\"{PLAIN_STROKE}\" stroke-width=\"{width}\" stroke-linejoin=\"round\""
        );
    }
    let mut paint = format!("fill=\"{}\"", style.fill.map_or("none".into(), |fill| fill.to_string()));
    if let Some(stroke) = style.stroke {
        let width = style.width.unwrap_or(hairline);
        paint += &format!(" stroke=\"{stroke}\" stroke-width=\"{width}\"");
        if let Some(line_type) = &style.line_type {
            let lengths: Vec<String> = line_type.dashes.iter().map(f64::to_string).collect();
            paint += &format!(" stroke-dasharray=\"{}\"", lengths.join(" "));
            // A dot has no length, and shows only by its caps.
            paint += if line_type.dashes.iter().step_by(2).any(|&dash| dash == 0.0) {
                " stroke-linecap=\"round\""
            } else {
                ""
            };
        }
    }
    paint
}

pub(in crate::io) fn losses(drawing: &Drawing) -> Vec<Warning> {
    let out = PathWriter::exact(extent(drawing.extent()).1);
    let count = drawing.curves().chain(drawing.aside()).filter(|curve| out.approximates(curve)).count();
    let what = "curve that SVG lacks, written as cubics within a millionth of the drawing's size".into();
    let mut losses = Vec::from_iter((count > 0).then_some(Warning::Simplified { what, count }));
    if drawing.unit().is_none() && drawing.metadata.is_size_guessed {
        losses.push(Warning::of_size("the input states no unit, and is given its size in mm", Remedy::InputUnit));
    }
    losses
}

/// The bounds and their longer side, with stand-ins where there are none.
pub(super) fn extent(bounds: Option<Bounds>) -> (Bounds, f64) {
    let bounds = bounds.unwrap_or(Bounds::at(Point::origin()));
    (bounds, Some((bounds.max() - bounds.min()).max()).filter(|&size| size > 0.0).unwrap_or(1.0))
}

fn size_attributes(frame: Vector, drawing: &Drawing) -> String {
    let (size, symbol, mark) = match drawing.unit() {
        None if physical_unit(drawing).is_some() => (frame, "mm".into(), format!(" {UNITLESS}=\"\"")),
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
