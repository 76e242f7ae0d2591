//! Length, bounds, swept area and winding of one curve.

use super::{BezierSegment, Curve};
use crate::math::quadrature::integrate;
use crate::math::{Bounds, Point, Vector, cross, distance, distance_to_chord};
use nalgebra::{Vector1, Vector3};
use smallvec::SmallVec;

/// The error allowed in an integral whose size is near 1. Rounding would keep a smaller one from being reached.
const ACCURACY: f64 = 1e-14;

impl Curve {
    /// The length, to about 14 digits.
    pub fn length(&self) -> f64 {
        match self {
            Self::Line(_) => distance(self.start(), self.end()),
            Self::Arc(arc) => arc.actual().radius() * arc.sweep().abs(),
            _ => {
                let mut total = 0.0;
                self.segments(&mut |segment| total += segment.length());
                total
            }
        }
    }

    /// The smallest axis-aligned box that holds the curve.
    pub fn bounds(&self) -> Bounds {
        if let Self::Implicit(arc) = self {
            return arc.bounds();
        }
        let mut bounds = Bounds::new(self.start(), self.end());
        if !matches!(self, Self::Line(_)) {
            self.segments(&mut |segment| {
                bounds = bounds.including(segment.end());
                segment.extremes(&mut |t| bounds = bounds.including(segment.jet(t).point));
            });
        }
        bounds
    }

    /// A box that holds the curve, quicker to find than the smallest.
    pub(crate) fn loose_bounds(&self) -> Bounds {
        let ends = Bounds::new(self.start(), self.end());
        match self {
            Self::Line(_) => ends,
            Self::Bezier(bezier) => bezier.points().iter().copied().fold(ends, Bounds::including),
            Self::Arc(arc) if !arc.is_major() => {
                let bulge = Vector::repeat(distance(self.start(), self.end()) * arc.sweep().abs() / 6.0);
                Bounds::new(ends.min() - bulge, ends.max() + bulge)
            }
            _ => self.bounds(),
        }
    }

    /// The sum of its segments' [ray crossings](BezierSegment::ray_crossings).
    pub(crate) fn ray_crossings(&self, point: Point) -> i32 {
        let mut sum = 0;
        self.segments(&mut |segment| sum += segment.ray_crossings(point));
        sum
    }

    /// The signed area that a ray from `origin` sweeps along the curve, then its moments in x and y about `origin`.
    pub(crate) fn swept_moments(&self, origin: Point) -> Vector3<f64> {
        let mut total = Vector3::zeros();
        self.segments(&mut |segment| {
            // The triangle on the chord, then the sliver between chord and segment, which keeps its digits.
            let (a, b) = (segment.start() - origin, segment.end() - origin);
            let area = cross(a, b - a) / 2.0;
            total += Vector3::new(area, area * (a.x + b.x) / 3.0, area * (a.y + b.y) / 3.0);
            let size = segment.loose_bounds().diagonal();
            if segment.degree() > 1 && size > 0.0 {
                let local = segment.seen_from(segment.start());
                let density = |t| {
                    let jet = local.jet(t);
                    let p = jet.point.coords / size;
                    Vector3::new(1.0 / 2.0, p.x / 3.0, p.y / 3.0) * cross(p, jet.velocity / size)
                };
                let sliver = integrate(density, ACCURACY) * (size * size);
                total += Vector3::new(sliver.x, sliver.y * size + sliver.x * a.x, sliver.z * size + sliver.x * a.y);
            }
        });
        total
    }

    /// The integrals of x², y² and xy over that swept area, with x and y measured from `origin`.
    pub(crate) fn swept_second_moments(&self, origin: Point) -> Vector3<f64> {
        let mut total = Vector3::zeros();
        self.segments(&mut |segment| {
            let local = segment.seen_from(origin);
            let size = local.loose_bounds().largest_coordinate().max(f64::MIN_POSITIVE);
            let density = |t| {
                let jet = local.jet(t);
                let p = jet.point.coords / size;
                Vector3::new(p.x * p.x, p.y * p.y, p.x * p.y) * (cross(p, jet.velocity / size) / 4.0)
            };
            total += integrate(density, ACCURACY) * size.powi(4);
        });
        total
    }
}

impl BezierSegment {
    /// Integrates the speed from extreme to extreme, since it has a kink at a cusp, which is one of them.
    pub(super) fn length(&self) -> f64 {
        let (local, size) = (self.seen_from(self.start()), self.loose_bounds().diagonal());
        let mut stops = SmallVec::<[f64; 8]>::from_slice(&[0.0, 1.0]);
        self.extremes(&mut |t| stops.push(t));
        stops.sort_by(f64::total_cmp);
        let between = |w: &[f64]| {
            let speed = |fraction| Vector1::new(local.jet(w[0] + (w[1] - w[0]) * fraction).velocity.norm());
            integrate(speed, ACCURACY * size).x * (w[1] - w[0])
        };
        stops.windows(2).map(between).sum()
    }

    /// The signed crossings of the ray from `point` towards +x. Over a closed loop they sum to its winding number.
    pub(crate) fn ray_crossings(&self, point: Point) -> i32 {
        let hull = self.loose_bounds();
        if point.y < hull.min().y || point.y > hull.max().y || point.x > hull.max().x {
            return 0;
        }
        self.seen_from(point).crossings_from_origin(0)
    }

    fn crossings_from_origin(&self, depth: u32) -> i32 {
        let (a, b) = (self.start(), self.end());
        // Only if the origin lies between the segment and its chord do the two count differently.
        if self.degree() > 1 && depth < 60 && distance_to_chord(Point::origin(), a, b) < 2.0 * self.flatness() {
            let (early, late) = self.split(0.5);
            return early.crossings_from_origin(depth + 1) + late.crossings_from_origin(depth + 1);
        }
        match (a.y > 0.0, b.y > 0.0) {
            (false, true) => i32::from(cross(a.coords, b - a) > 0.0),
            (true, false) => -i32::from(cross(a.coords, b - a) < 0.0),
            _ => 0,
        }
    }
}
