//! From a drawing to entities.

use super::UNITS;
use super::names::layer_name;
use super::output::DxfText;
use crate::curve::{Curve, EllipticalArc};
use crate::io::profiles::holds_by_nesting;
use crate::io::{Drawing, Unit, Warning};
use crate::math::{Bounds, Point, Vector, rotated};
use rustc_hash::FxHashSet;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The text of a DXF file of release 2007, with every digit. Lines and arcs that follow each other are one polyline
/// with bulges, and circles, ellipses and splines are entities of their kind. A shape's name is its layer.
///
/// The file holds outlines and no fill rule: a reader takes one within another for a hole, which is true of any region.
/// Nor has DXF pixels, so a drawing in those is written with no unit.
pub fn write(drawing: &Drawing) -> String {
    let shapes = drawing.shapes().iter().enumerate();
    let mut runs: Vec<(String, &[Curve])> = shapes
        .flat_map(|(i, shape)| {
            shape.contours().enumerate().map(move |(j, it)| (layer_name(drawing.contour_name(i, j)), it))
        })
        .collect();
    let edge_layer = |i: usize| layer_name(drawing.metadata.edge_names.get(i).map_or("", |name| name));
    runs.extend(drawing.edges().chunks(1).enumerate().map(|(i, edge)| (edge_layer(i), edge)));
    let mut known = FxHashSet::default();
    let names = ["0"].into_iter().chain(runs.iter().map(|(layer, _)| &**layer));
    let layers: Vec<String> = names.filter(|name| known.insert(name.to_uppercase())).map(String::from).collect();

    let bounds = drawing.bounds().unwrap_or(Bounds::at(Point::origin()));
    let mut output = DxfText::new(&layers, bounds);
    let has_bulge = |curve: &Curve| matches!(curve, Curve::Line(_) | Curve::Arc(_));
    for (layer, curves) in &runs {
        for run in curves.chunk_by(|a, b| has_bulge(a) && has_bulge(b) && a.end() == b.start()) {
            match run {
                [curve] => output.curve(layer, curve),
                _ => output.polyline(layer, run),
            }
        }
    }
    let unit = UNITS.into_iter().find(|row| Some(row.1) == drawing.unit() && row.2 == 1.0).map_or(0, |row| row.0);
    output.finish(unit, !matches!(drawing.unit(), Some(Unit::Mil | Unit::Inch | Unit::Foot)), bounds)
}

pub(in crate::io) fn losses(drawing: &Drawing) -> Vec<Warning> {
    let is_faithful = drawing.region().is_some() || holds_by_nesting(drawing.shapes());
    let what = "set of outlines that nest otherwise than they are filled; DXF holds their union truly".into();
    Vec::from_iter((!is_faithful).then_some(Warning::Simplified { what, count: 1 }))
}

impl DxfText {
    fn curve(&mut self, layer: &str, curve: &Curve) {
        match curve {
            Curve::Line(_) => {
                _ = self.entity("LINE", layer, "AcDbLine").point(10, curve.start()).point(11, curve.end())
            }
            Curve::Arc(arc) if arc.sweep().abs() == TAU && curve.start() == curve.end() => {
                self.entity("CIRCLE", layer, "AcDbCircle").point(10, arc.center()).number(40, arc.radius());
            }
            // An ARC would leave its ends to be computed.
            Curve::Arc(_) => self.polyline(layer, std::slice::from_ref(curve)),
            Curve::Ellipse(arc) => self.ellipse(layer, arc),
            // Some readers run an unclamped spline beyond its ends, and a part is clamped.
            Curve::Nurbs(_) => match curve.part(curve.limits(), [curve.start(), curve.end()]) {
                Curve::Nurbs(nurbs) => self.spline(layer, nurbs.points(), nurbs.weights(), nurbs.knots()),
                other => self.segments(layer, &other),
            },
            Curve::Bezier(bezier) => self.bezier(layer, bezier.points(), bezier.weights()),
            _ => self.segments(layer, curve),
        }
    }

    /// Writes any curve, as one spline for each of its Bézier segments.
    fn segments(&mut self, layer: &str, curve: &Curve) {
        curve.segments(&mut |segment| {
            let (points, weights): (Vec<_>, Vec<_>) = segment.polygon().iter().map(|it| (it.point, it.weight)).unzip();
            self.bezier(layer, &points, Some(&weights[..]).filter(|_| !segment.is_polynomial()));
        });
    }

    fn bezier(&mut self, layer: &str, points: &[Point], weights: Option<&[f64]>) {
        self.spline(layer, points, weights, &super::spline::bezier_knots(points.len()));
    }

    fn polyline(&mut self, layer: &str, run: &[Curve]) {
        let mut vertices = Vec::with_capacity(run.len() + 1);
        for curve in run {
            let sweep = if let Curve::Arc(arc) = curve { arc.sweep() } else { 0.0 };
            // Near a full turn, ends and bulge say little about the circle.
            let parts = if sweep.abs() > TAU - 1e-3 { 2 } else { 1 };
            let part_sweep = sweep / f64::from(parts);
            let bulge = if part_sweep.abs() == PI { sweep.signum() } else { (part_sweep / 4.0).tan() };
            vertices.extend((0..parts).map(|part| (curve.point_at(f64::from(part) / 2.0), bulge)));
        }
        let end = run[run.len() - 1].end();
        let is_closed = end == run[0].start();
        vertices.extend((!is_closed).then_some((end, 0.0)));
        self.entity("LWPOLYLINE", layer, "AcDbPolyline").put(90, vertices.len()).put(70, u8::from(is_closed));
        for (point, bulge) in vertices {
            self.flat_point(10, point);
            if bulge != 0.0 {
                self.number(42, bulge);
            }
        }
    }

    /// Writes an ELLIPSE, which runs counter-clockwise and has its longer axis first.
    fn ellipse(&mut self, layer: &str, arc: &EllipticalArc) {
        let [a, b] = arc.radii();
        let (axis, shift) = if a >= b { (Vector::new(a, 0.0), 0.0) } else { (Vector::new(0.0, b), FRAC_PI_2) };
        let start = arc.start_angle() + arc.sweep().min(0.0) - shift;
        let range = [start, start + arc.sweep().abs()].map(|angle| angle.rem_euclid(TAU));
        let [start, end] = if arc.sweep().abs() == TAU { [0.0, TAU] } else { range };
        self.entity("ELLIPSE", layer, "AcDbEllipse").point(10, arc.center());
        self.point(11, rotated(axis, arc.rotation()).into()).number(40, a.min(b) / a.max(b));
        self.number(41, start).number(42, end);
    }

    fn spline(&mut self, layer: &str, points: &[Point], weights: Option<&[f64]>, knots: &[f64]) {
        const RATIONAL: u8 = 4;
        const PLANAR: u8 = 8;
        self.entity("SPLINE", layer, "AcDbSpline").flat_point(210, Point::origin()).number(230, 1.0);
        self.put(70, if weights.is_some() { PLANAR | RATIONAL } else { PLANAR })
            .put(71, knots.len() - points.len() - 1);
        self.put(72, knots.len()).put(73, points.len()).put(74, 0);
        knots.iter().for_each(|&knot| _ = self.number(40, knot));
        weights.into_iter().flatten().for_each(|&weight| _ = self.number(41, weight));
        points.iter().for_each(|&point| _ = self.point(10, point));
    }
}
