//! Tells whether curves lie on one line, circle or ellipse, and joins those that do into one curve.

use super::{Curve, EllipticalArc, Line};
use crate::math::{Point, Vector, cross, distance, distance_to_chord, lerp, rotated, turn_between};
use std::f64::consts::{PI, TAU};

/// The fraction by which the radii of two arcs of one circle may differ. With more, a very short arc would fit any
/// circle that it touches; with less, the rounding in a flat arc's radius would keep it apart.
const RADIUS_MISMATCH: f64 = 1e-3;

impl Curve {
    /// Whether both lie, to within `slack`, on one line, circle or ellipse, or `other` continues an implicit curve.
    #[inline]
    pub(crate) fn shares_support(&self, other: &Self, slack: f64) -> bool {
        match (self, other) {
            (Self::Line(a), Self::Line(b)) => {
                let (a, b) = (a.ends(), b.ends());
                let (u, v) = (a[1] - a[0], b[1] - b[0]);
                // Nearly all pairs are told apart by their directions alone.
                if cross(u, v).abs() > 8.0 * slack * (u.abs() + v.abs()).sum() {
                    return false;
                }
                let ([from, to], short) = if u.norm_squared() >= v.norm_squared() { (a, b) } else { (b, a) };
                // A far end of the shorter may be twice as far off the longer's line as off their common chord.
                let is_near = |p: Point| cross(to - from, p - from).abs() <= 2.0 * slack * distance(from, to);
                is_near(short[0]) & is_near(short[1])
            }
            (Self::Arc(a), Self::Arc(b)) => {
                (a.radius() - b.radius()).abs() <= 2.0 * slack + RADIUS_MISMATCH * a.radius().max(b.radius())
                    && self.shares_conic(other, slack)
            }
            (Self::Ellipse(_), Self::Ellipse(_)) => self.shares_conic(other, slack),
            (Self::Implicit(arc), Self::Implicit(next)) => arc.is_continued_by(next),
            _ => false,
        }
    }

    /// Whether the shorter of two circular or elliptical arcs lies on the longer one's conic.
    fn shares_conic(&self, other: &Self, slack: f64) -> bool {
        match if self.rough_length() < other.rough_length() { (other, self) } else { (self, other) } {
            (Self::Arc(long), Self::Arc(short)) => short.lies_on(long, slack) || short.lies_on(&long.actual(), slack),
            (Self::Ellipse(a), Self::Ellipse(b)) => {
                let ([a0, a1], [b0, b1]) = (a.shape_matrix(), b.shape_matrix());
                distance(a.center(), b.center()) + (a0 - b0).norm().hypot((a1 - b1).norm()) <= slack
            }
            _ => false,
        }
    }

    /// A cheap estimate of the length of a line, arc or ellipse. For other kinds it is the chord.
    pub(crate) fn rough_length(&self) -> f64 {
        match self {
            Self::Arc(arc) => arc.radius() * arc.sweep().abs(),
            Self::Ellipse(arc) => arc.radii()[0].max(arc.radii()[1]) * arc.sweep().abs(),
            _ => distance(self.start(), self.end()),
        }
    }

    /// The sweep of a circular or elliptical arc; zero for other kinds.
    pub(crate) fn turn(&self) -> f64 {
        match self {
            Self::Arc(arc) => arc.sweep(),
            Self::Ellipse(arc) => arc.sweep(),
            _ => 0.0,
        }
    }

    /// The curve on this one's support that runs between `ends` and covers `pieces`, which share that support.
    pub(crate) fn extended<'a>(
        &self,
        ends: [Point; 2],
        pieces: impl Iterator<Item = &'a Self>,
        slack: f64,
        noise: f64,
    ) -> Self {
        let closing = |turn: f64| if ends[0] == ends[1] && turn.abs() > PI { TAU.copysign(turn) } else { turn };
        match self {
            Self::Arc(arc) => {
                let circle = if arc.lies_on(arc, slack) { arc.clone() } else { arc.actual() };
                let turn: f64 =
                    pieces.map(|piece| (piece.rough_length() / circle.radius()).copysign(piece.turn())).sum();
                // Unless the arc is flat, the centre tells the angle better than a sum does.
                let [from, to] = ends.map(|end| end - circle.center());
                let seen = turn_between(from, to);
                let turn = if turn.abs() > 0.5 { seen + ((turn - seen) / TAU).round() * TAU } else { turn };
                Self::Arc(circle.sibling(ends, closing(turn)))
            }
            Self::Ellipse(arc) => arc.sibling(ends, closing(pieces.map(Self::turn).sum())).through_its_ends(noise),
            Self::Implicit(arc) => arc.joined(
                pieces.filter_map(|piece| if let Self::Implicit(arc) = piece { Some(arc) } else { None }),
                ends,
            ),
            _ => Line::between(ends),
        }
    }

    /// The unit tangent at its start (0) or its end (1).
    pub(crate) fn end_tangent(&self, end: usize) -> Vector {
        if let Self::Arc(arc) = self {
            arc.tangents_and_radius().0[end]
        } else {
            self.jet(self.limits()[end]).velocity.normalize()
        }
    }

    /// The point half way through its parameter.
    #[inline]
    pub(crate) fn middle(&self) -> Point {
        match self {
            Self::Line(_) => nalgebra::center(&self.start(), &self.end()),
            Self::Arc(arc) => arc.middle(),
            _ => self.point_at(lerp(self.limits()[0], self.limits()[1], 0.5)),
        }
    }

    /// The distance to a point that is close to the curve. For an arc it is measured to the whole circle.
    pub(crate) fn distance_near(&self, point: Point) -> f64 {
        match self {
            Self::Line(_) => distance_to_chord(point, self.start(), self.end()),
            Self::Arc(arc) => arc.distance_near(point),
            _ => self.nearest(point).distance,
        }
    }
}

impl EllipticalArc {
    /// The symmetric map that takes the unit circle to the ellipse. Unlike radii and rotation, it is unique.
    fn shape_matrix(&self) -> [Vector; 2] {
        let radii = Vector::from(self.radii());
        [Vector::x(), Vector::y()]
            .map(|unit| rotated(rotated(unit, -self.rotation()).component_mul(&radii), self.rotation()))
    }
}
