//! Ready-made shapes.

use super::Shape;
use crate::curve::Curve;
use crate::error::{Error, Result, finite, positive};
use crate::math::{Bounds, Point, Vector, checked};
use std::f64::consts::{FRAC_PI_2, TAU};

impl Shape {
    /// The axis-aligned rectangle with these two opposite corners, counter-clockwise.
    pub fn rectangle(corner: impl Into<Point>, opposite: impl Into<Point>) -> Result<Self> {
        Self::rounded_rectangle(corner, opposite, 0.0)
    }

    /// The same with round corners. `radius` is at most half the shorter side, which gives a slot.
    pub fn rounded_rectangle(corner: impl Into<Point>, opposite: impl Into<Point>, radius: f64) -> Result<Self> {
        let bounds = Bounds::new(checked(corner)?, checked(opposite)?);
        let (min, max) = (bounds.min(), bounds.max());
        let (most, rounding) = ((max - min).min() / 2.0, 4.0 * f64::EPSILON * bounds.largest_coordinate());
        if !(0.0..=most + rounding).contains(&finite(radius, "the corner radius")?) {
            return Err(Error::argument(format!("the corner radius is {radius}, and must be from 0 to {most}")));
        }
        let low = min + Vector::repeat(radius);
        let high = low.coords.zip_map(&(max.coords.add_scalar(-radius)), |a, b| if b - a > rounding { b } else { a });
        let high = if radius == 0.0 { max.coords } else { high };
        let stops = [
            [low.x, min.y],
            [high.x, min.y],
            [max.x, low.y],
            [max.x, high.y],
            [high.x, max.y],
            [low.x, max.y],
            [min.x, high.y],
            [min.x, low.y],
        ];
        let sides = (0..8).filter(|&i| stops[i] != stops[(i + 1) % 8]);
        Self::one_contour(sides.map(|i| Curve::arc(stops[i], stops[(i + 1) % 8], (i % 2) as f64 * FRAC_PI_2)))
    }

    /// A disc, bounded by one counter-clockwise arc that starts on its right.
    pub fn circle(center: impl Into<Point>, radius: f64) -> Result<Self> {
        let center = checked(center)?;
        let start = center + Vector::new(positive(radius, "the radius")?, 0.0);
        Ok(Self::new([[crate::curve::CircularArc::stated([start; 2], TAU, center, Some(radius))?]]))
    }

    /// An ellipse, counter-clockwise. The first radius lies at the angle `rotation`, in radians.
    pub fn ellipse(center: impl Into<Point>, radii: [f64; 2], rotation: f64) -> Result<Self> {
        Ok(Self::new([[Curve::elliptical_arc(center, radii, rotation, 0.0, TAU)?]]))
    }

    /// The polygon through these points, closed from the last to the first.
    pub fn polygon(points: impl IntoIterator<Item: Into<Point>>) -> Result<Self> {
        Self::bulge_polyline(points.into_iter().map(|point| (point, 0.0)))
    }

    /// A closed polyline of lines and arcs, as DXF has it. Each point comes with the bulge of the curve that starts
    /// there: the tangent of a quarter of its sweep, so 0 for a line and 1 for a counter-clockwise half circle.
    pub fn bulge_polyline<P: Into<Point>>(vertices: impl IntoIterator<Item = (P, f64)>) -> Result<Self> {
        let vertices: Vec<(Point, f64)> = vertices.into_iter().map(|(point, bulge)| (point.into(), bulge)).collect();
        Self::one_contour(vertices.iter().zip(vertices.iter().cycle().skip(1)).map(|(&(from, bulge), &(to, _))| {
            let sweep = 4.0 * finite(bulge, "a bulge")?.atan();
            Curve::arc(from, to, if from == to { 0.0 } else { sweep })
        }))
    }

    fn one_contour(curves: impl Iterator<Item = Result<Curve>>) -> Result<Self> {
        let placed = curves.enumerate().map(|(i, curve)| curve.map_err(|error| error.in_contour(0).in_curve(i)));
        Ok(Self::new([placed.collect::<Result<Vec<_>>>()?]))
    }
}
