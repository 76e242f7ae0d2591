//! A filled area as a solid HATCH.

use super::output::DxfText;
use super::tables::EntityStyle;
use super::writer::{axes, has_bulge, vertices};
use crate::curve::Curve;
use crate::math::Point;
use std::f64::consts::TAU;

impl DxfText {
    /// Writes the area that contours bound by parity.
    pub(super) fn hatch(&mut self, style: &EntityStyle, contours: &[&[Curve]]) {
        const POLYLINE: u8 = 2;
        self.entity("HATCH", style, "AcDbHatch").point(10, Point::origin());
        self.flat_point(210, Point::origin()).number(230, 1.0);
        self.put(2, "SOLID").put(70, 1).put(71, 0).put(91, contours.len());
        for curves in contours {
            if curves.iter().all(has_bulge) {
                let vertices = vertices(curves);
                self.put(92, POLYLINE).put(72, 1).put(73, 1).put(93, vertices.len());
                vertices.into_iter().for_each(|(point, bulge)| _ = self.flat_point(10, point).number(42, bulge));
            } else {
                let edges: Vec<Curve> = curves.iter().flat_map(super::writer::writable).collect();
                self.put(92, 0).put(93, edges.len());
                edges.iter().for_each(|edge| self.hatch_edge(edge));
            }
            self.put(97, 0);
        }
        self.put(75, 0).put(76, 1).put(98, 0).note(style);
    }

    fn hatch_edge(&mut self, curve: &Curve) {
        match curve {
            Curve::Arc(arc) => {
                let circle = arc.actual();
                self.put(72, 2).flat_point(10, circle.center()).number(40, circle.radius());
                self.hatch_angles(curve, circle.center(), 0.0);
            }
            Curve::Ellipse(arc) => {
                let (major, ratio, _) = axes(arc);
                self.put(72, 3).flat_point(10, arc.center()).flat_point(11, major.into()).number(40, ratio);
                self.hatch_angles(curve, arc.center(), major.y.atan2(major.x));
            }
            Curve::Bezier(it) => {
                self.hatch_spline(it.points(), it.weights(), &super::spline::bezier_knots(it.points().len()))
            }
            Curve::Nurbs(it) => self.hatch_spline(it.points(), it.weights(), it.knots()),
            _ => _ = self.put(72, 1).flat_point(10, curve.start()).flat_point(11, curve.end()),
        }
    }

    /// The true angles of an arc's ends from an axis. A clockwise edge measures them clockwise.
    fn hatch_angles(&mut self, arc: &Curve, center: Point, axis: f64) {
        let angle = |point: Point| {
            let spoke = point - center;
            ((spoke.y.atan2(spoke.x) - axis) * arc.turn().signum()).rem_euclid(TAU).to_degrees()
        };
        let [start, end] = if arc.turn().abs() == TAU { [0.0, 360.0] } else { [arc.start(), arc.end()].map(angle) };
        self.number(50, start).number(51, end).put(73, u8::from(arc.turn() > 0.0));
    }

    fn hatch_spline(&mut self, points: &[Point], weights: Option<&[f64]>, knots: &[f64]) {
        self.put(72, 4).put(94, knots.len() - points.len() - 1).put(73, u8::from(weights.is_some())).put(74, 0);
        self.put(95, knots.len()).put(96, points.len());
        knots.iter().for_each(|&knot| _ = self.number(40, knot));
        for (index, &point) in points.iter().enumerate() {
            self.flat_point(10, point);
            weights.into_iter().for_each(|weights| _ = self.number(42, weights[index]));
        }
    }
}
