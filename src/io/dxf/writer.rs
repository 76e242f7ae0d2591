//! From a drawing to entities.

use super::UNITS;
use super::output::DxfText;
use super::pen::Note;
use super::tables::{EntityStyle, Tables};
use crate::curve::{Curve, EllipticalArc};
use crate::io::derive::is_closed;
use crate::io::kinks::WIDEST_KINK;
use crate::io::pieces::{Piece, Role};
use crate::io::profiles::holds_by_nesting;
use crate::io::{Drawing, Remedy, Style, Unit, Warning};
use crate::math::{Bounds, Point, Vector, rotated, turn_between};
use crate::shape::{FillRule, Shape};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The text of a DXF file of release 2007, with every digit. Lines and arcs that follow each other are one polyline
/// with bulges, a smooth run of Bézier curves is one spline, and circles, ellipses and splines are entities of their
/// kind. Each has its [style](Style), or else is on the layer of its shape's name.
///
/// Shapes are outlines with no fill rule: a reader takes one within another for a hole, which is true of any region.
/// The fills of a drawing that was read from a file are hatches as well. DXF has no pixels, so a drawing in those is
/// written with no unit, and no points, which become millimetres.
pub fn write(drawing: &Drawing) -> String {
    if drawing.unit() == Some(Unit::Point)
        && let Ok(metric) = drawing.clone().converted(Unit::Millimeter)
    {
        return write(&metric);
    }
    let (pieces, mut tables) = (drawing.pieces(), Tables::new(drawing.unit()));
    let (mut hatches, mut outlines) = (Vec::new(), Vec::new());
    for piece in &pieces {
        let mut enter = |style: &Style, note| {
            let name = piece.name.filter(|_| drawing.metadata.styles.is_empty());
            EntityStyle { note, ..tables.enter(name.unwrap_or(&style.layer), style) }
        };
        // A result is a path for a tool, whatever the paint of its input.
        let is_hatched = match piece.role {
            Role::Material => !drawing.metadata.inventory.is_empty(),
            Role::Loose => false,
            Role::Aside => piece.contours.iter().all(|curves| is_closed(curves)),
        };
        let (fill, is_material) = (piece.style().fill.filter(|_| is_hatched), piece.role == Role::Material);
        if fill.is_some() {
            hatches.push((enter(&piece.style().unstroked(), is_material.then_some(Note::Fill)), piece));
        }
        for (curves, style) in piece.runs() {
            let note = fill.map(|fill| Note::Border { fill, is_stroked: style.stroke.is_some() });
            if is_material || fill.is_none() || style.stroke.is_some() {
                outlines.push((enter(style, note.filter(|_| is_material)), curves));
            }
        }
    }

    let bounds = drawing.extent().unwrap_or(Bounds::at(Point::origin()));
    let mut output = DxfText::new(&tables, bounds);
    for (style, piece) in hatches {
        let region = by_parity(piece);
        output.hatch(&style, &region.as_ref().map_or(piece.contours.clone(), |it| it.contours().collect()));
    }
    outlines.iter().for_each(|(style, curves)| output.path(style, curves));
    let unit = UNITS.into_iter().find(|row| Some(row.1) == drawing.unit() && row.2 == 1.0).map_or(0, |row| row.0);
    let is_metric = !matches!(drawing.unit(), Some(Unit::Mil | Unit::Inch | Unit::Foot));
    output.finish(unit, is_metric, drawing.is_settled(), bounds)
}

/// Other contours that bound the same area by parity, as a hatch's do, if those of the piece may not.
fn by_parity(piece: &Piece) -> Option<Shape> {
    let shape = || Shape::new(piece.contours.iter().copied().map(Vec::from)).with_fill(piece.fill_rule);
    (piece.fill_rule != FillRule::EvenOdd).then(|| shape().to_region().ok().map(Shape::from))?
}

pub(in crate::io) fn losses(drawing: &Drawing) -> Vec<Warning> {
    let is_faithful = drawing.region().is_some() || holds_by_nesting(drawing.shapes());
    let what = "set of outlines that nest otherwise than they are filled; DXF holds their union truly".into();
    let mut losses = Vec::from_iter((!is_faithful).then_some(Warning::Simplified { what, count: 1 }));
    if drawing.unit() == Some(Unit::Pixel) && drawing.metadata.is_size_guessed {
        let what = "the input is in pixels, which are written with no unit, so that a machine will guess their size";
        losses.push(Warning::of_size(what, Remedy::Dpi));
    }
    losses
}

pub(super) fn has_bulge(curve: &Curve) -> bool {
    matches!(curve, Curve::Line(_) | Curve::Arc(_))
}

/// The control points of a quadratic or a cubic with no weights.
fn plain_bezier(curve: &Curve) -> Option<&[Point]> {
    match curve {
        Curve::Bezier(bezier) if !curve.is_general_spline() && bezier.degree() > 1 => Some(bezier.points()),
        _ => None,
    }
}

/// Whether two Bézier curves follow each other with no more of a kink than rounding leaves.
fn is_smooth(before: &Curve, after: &Curve) -> bool {
    let (Some(early), Some(late), joint) = (plain_bezier(before), plain_bezier(after), after.start()) else {
        return false;
    };
    let handles = early.iter().rfind(|&&point| point != joint).zip(late.iter().find(|&&point| point != joint));
    before.end() == joint
        && handles.is_some_and(|(from, to)| turn_between(joint - from, to - joint).abs() <= WIDEST_KINK)
}

/// A curve as curves that DXF has: itself, clamped if it is a spline, or else its Bézier segments.
pub(super) fn writable(curve: &Curve) -> Vec<Curve> {
    // Some readers run an unclamped spline beyond its ends, and a part is clamped.
    let curve = if let Curve::Nurbs(_) = curve {
        curve.part(curve.limits(), [curve.start(), curve.end()])
    } else {
        curve.clone()
    };
    if !matches!(curve, Curve::Implicit(_)) {
        return vec![curve];
    }
    let mut parts = Vec::new();
    curve.segments(&mut |segment| {
        let (points, weights): (Vec<_>, Vec<_>) = segment.polygon().iter().map(|it| (it.point, it.weight)).unzip();
        parts.extend(if segment.is_polynomial() {
            Curve::bezier(points)
        } else {
            Curve::rational_bezier(points, weights)
        });
    });
    parts
}

/// The start of each line or arc, and its bulge.
pub(super) fn vertices(run: &[Curve]) -> Vec<(Point, f64)> {
    let mut vertices = Vec::with_capacity(run.len() + 1);
    for curve in run {
        let sweep = if let Curve::Arc(arc) = curve { arc.sweep() } else { 0.0 };
        // Near a full turn, ends and bulge say little about the circle.
        let parts = if sweep.abs() > TAU - 1e-3 { 2 } else { 1 };
        let part_sweep = sweep / f64::from(parts);
        let bulge = if part_sweep.abs() == PI { sweep.signum() } else { (part_sweep / 4.0).tan() };
        vertices.extend((0..parts).map(|part| (curve.point_at(f64::from(part) / 2.0), bulge)));
    }
    vertices
}

/// The longer half axis of an ellipse, the ratio of the shorter to it, and the parameter at its end.
pub(super) fn axes(arc: &EllipticalArc) -> (Vector, f64, f64) {
    let [a, b] = arc.radii();
    let (axis, shift) = if a >= b { (Vector::new(a, 0.0), 0.0) } else { (Vector::new(0.0, b), FRAC_PI_2) };
    (rotated(axis, arc.rotation()), a.min(b) / a.max(b), shift)
}

impl DxfText {
    /// Writes curves that follow each other as few entities.
    fn path(&mut self, style: &EntityStyle, curves: &[Curve]) {
        let are_joined =
            |a: &Curve, b: &Curve| (has_bulge(a) && has_bulge(b) && a.end() == b.start()) || is_smooth(a, b);
        let mut runs: Vec<Vec<Curve>> = curves.chunk_by(are_joined).map(Vec::from).collect();
        // A closed path may start in the middle of a spline.
        if runs.len() > 1 && is_smooth(&curves[curves.len() - 1], &curves[0]) {
            let first = runs.remove(0);
            runs.last_mut().into_iter().for_each(|last| last.extend_from_slice(&first));
        }
        for run in runs {
            match &run[..] {
                [curve] => writable(curve).iter().for_each(|curve| self.curve(style, curve)),
                _ if has_bulge(&run[0]) => self.polyline(style, &run),
                _ => self.joined_beziers(style, &run),
            }
        }
    }

    fn curve(&mut self, style: &EntityStyle, curve: &Curve) {
        match curve {
            Curve::Arc(arc) if arc.sweep().abs() == TAU && curve.start() == curve.end() => {
                self.entity("CIRCLE", style, "AcDbCircle").point(10, arc.center()).number(40, arc.radius()).note(style);
            }
            // An ARC would leave its ends to be computed.
            Curve::Arc(_) => self.polyline(style, std::slice::from_ref(curve)),
            Curve::Ellipse(arc) => self.ellipse(style, arc),
            Curve::Nurbs(nurbs) => self.spline(style, nurbs.points(), nurbs.weights(), nurbs.knots()),
            Curve::Bezier(it) => {
                self.spline(style, it.points(), it.weights(), &super::spline::bezier_knots(it.points().len()))
            }
            _ => self.entity("LINE", style, "AcDbLine").point(10, curve.start()).point(11, curve.end()).note(style),
        }
    }

    /// Writes one spline with a span for each curve. Each knot is repeated to its degree, so that the control
    /// points are those of the curves. Among cubics, a quadratic is raised to one.
    fn joined_beziers(&mut self, style: &EntityStyle, run: &[Curve]) {
        let polygons = || run.iter().filter_map(plain_bezier);
        let degree = polygons().map(|polygon| polygon.len() - 1).max().unwrap_or(3);
        let mut points = vec![run[0].start()];
        for polygon in polygons() {
            match *polygon {
                [from, handle, to] if degree == 3 => {
                    points.extend([from + (handle - from) / 1.5, to + (handle - to) / 1.5, to])
                }
                _ => points.extend(&polygon[1..]),
            }
        }
        let inner = (0..=run.len()).flat_map(|knot| std::iter::repeat_n(knot as f64, degree));
        self.spline(style, &points, None, &Vec::from_iter([0.0].into_iter().chain(inner).chain([run.len() as f64])));
    }

    fn polyline(&mut self, style: &EntityStyle, run: &[Curve]) {
        let mut vertices = vertices(run);
        vertices.extend((!is_closed(run)).then(|| (run[run.len() - 1].end(), 0.0)));
        self.entity("LWPOLYLINE", style, "AcDbPolyline").put(90, vertices.len()).put(70, u8::from(is_closed(run)));
        for (point, bulge) in vertices {
            self.flat_point(10, point);
            if bulge != 0.0 {
                self.number(42, bulge);
            }
        }
        self.note(style);
    }

    /// Writes an ELLIPSE, which runs counter-clockwise and has its longer axis first.
    fn ellipse(&mut self, style: &EntityStyle, arc: &EllipticalArc) {
        let (major, ratio, shift) = axes(arc);
        let start = arc.start_angle() + arc.sweep().min(0.0) - shift;
        let range = [start, start + arc.sweep().abs()].map(|angle| angle.rem_euclid(TAU));
        let [start, end] = if arc.sweep().abs() == TAU { [0.0, TAU] } else { range };
        self.entity("ELLIPSE", style, "AcDbEllipse").point(10, arc.center()).point(11, major.into()).number(40, ratio);
        self.number(41, start).number(42, end).note(style);
    }

    fn spline(&mut self, style: &EntityStyle, points: &[Point], weights: Option<&[f64]>, knots: &[f64]) {
        const RATIONAL: u8 = 4;
        const PLANAR: u8 = 8;
        self.entity("SPLINE", style, "AcDbSpline").flat_point(210, Point::origin()).number(230, 1.0);
        self.put(70, if weights.is_some() { PLANAR | RATIONAL } else { PLANAR })
            .put(71, knots.len() - points.len() - 1);
        self.put(72, knots.len()).put(73, points.len()).put(74, 0);
        knots.iter().for_each(|&knot| _ = self.number(40, knot));
        weights.into_iter().flatten().for_each(|&weight| _ = self.number(41, weight));
        points.iter().for_each(|&point| _ = self.point(10, point));
        self.note(style);
    }
}
