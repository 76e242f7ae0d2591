//! The geometry of one edge: a piece's range and two vertices go in, and questions of side and height are answered.
//!
//! "Arc" here is the sweep's word for a monotone curve of any kind, straight ones included.

use super::{Circle, Support};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, Vector, cross, fraction, greater, lesser, precedes};

/// Where a point is, seen from an arc. Left of a vertical arc counts as above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Below,
    Within,
    Above,
}

/// The height and the slope of a monotone arc at one place, in its own frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub across: f64,
    pub slope: f64,
}

/// Part of a piece, stretched in x and in y so that it runs exactly from one vertex to a later one. Such stretching
/// keeps it monotone and convex, and moves no point further in x or y than it moves the ends.
///
/// Its frame starts at `from`, with one axis *along* the diagonal of the arc's quadrant and one *across* it. There the
/// arc is the graph of a function whose slope stays within ±1, so horizontal and vertical edges are no special cases.
/// Lengths in that frame are √2 times too large.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MonotoneArc<'a> {
    pub from: Point,
    pub to: Point,
    /// 1 if y rises or stays the same, −1 if it falls.
    pub rise: f64,
    /// The slopes at `from` and at `to`, in the frame.
    pub slopes: [f64; 2],
    /// Where the end tangents meet. The arc lies in the triangle of this point and its ends.
    pub apex: Point,
    curved: Option<Curved<'a>>,
}

/// What an arc needs beyond its ends, unless it is straight to within rounding.
#[derive(Clone, Copy, Debug)]
struct Curved<'a> {
    support: &'a Support,
    range: [f64; 2],
    /// The support's displacement at the start of the range.
    anchor: Vector,
    /// The factors in x and y that take the support's chord to the arc's.
    stretch: Vector,
    /// Whether the stretching is only rounding.
    is_on_support: bool,
}

/// The slope in the frame of a direction in the arc's quadrant.
#[inline]
fn slope_of(direction: Vector) -> f64 {
    let (x, y) = (direction.x.abs(), direction.y.abs());
    if x + y > 0.0 { (y - x) / (y + x) } else { 0.0 }
}

impl<'a> MonotoneArc<'a> {
    #[inline]
    pub fn straight(from: Point, to: Point) -> Self {
        debug_assert!(precedes(from, to));
        let rise = if to.y < from.y { -1.0 } else { 1.0 };
        Self { from, to, rise, slopes: [slope_of(to - from); 2], apex: from, curved: None }
    }

    /// The arc of a support between two vertices. `range` holds the support's parameters at `from` and at `to`.
    #[inline]
    pub fn new(from: Point, to: Point, support: &'a Support, range: [f64; 2], tolerance: &Tolerance) -> Self {
        let straight = Self::straight(from, to);
        if support.is_line() {
            return straight;
        }
        let (chord, slope) = (to - from, straight.slopes[0]);
        let [(anchor, leaving), (finish, arriving)] = range.map(|t| support.evaluate(t));
        let extent = finish - anchor;
        if is_too_thin(chord, extent) {
            return straight;
        }
        let stretch = chord.component_div(&extent);
        let slopes = [support.tangent(range[0], leaving, range[1]), support.tangent(range[1], arriving, range[0])]
            .map(|tangent| slope_of(tangent.component_mul(&stretch)));
        let length = straight.length();
        // The end tangents meet this far along the frame.
        let along = length * fraction(slopes[1] - slope, slopes[1] - slopes[0]);
        if (slopes[0] - slope).abs() * along + (slopes[1] - slope).abs() * (length - along) <= tolerance.rounding {
            return straight;
        }
        let moves = (from - support.start - anchor).amax().max((to - support.start - finish).amax());
        let curved = Curved { support, range, anchor, stretch, is_on_support: moves <= tolerance.rounding_margin() };
        Self { slopes, apex: straight.point(along, slopes[0] * along), curved: Some(curved), ..straight }
    }

    /// How far the arc that [`new`](Self::new) makes of these arguments is from its support.
    pub fn deviation(from: Point, to: Point, support: &Support, range: [f64; 2]) -> f64 {
        let [first, last] = range.map(|t| support.evaluate(t).0);
        let moves = (from - support.start - first).abs().zip_map(&(to - support.start - last).abs(), f64::max);
        let straightened = !support.is_line() && is_too_thin(to - from, last - first);
        moves.norm() + if straightened { (last - first).abs().min() } else { 0.0 }
    }

    #[inline]
    pub fn is_straight(&self) -> bool {
        self.curved.is_none()
    }

    /// The line or circle that the arc lies on, if it does, with the point where that starts.
    #[inline]
    pub fn circle(&self) -> Option<(Point, Circle)> {
        match &self.curved {
            None => Some((self.from, Circle { velocity: self.to - self.from, turn: 0.0 })),
            Some(curved) => {
                curved.support.circle().filter(|_| curved.is_on_support).map(|circle| (curved.support.start, circle))
            }
        }
    }

    #[inline]
    pub fn bounds(&self) -> Bounds {
        Bounds::new(self.from, self.to)
    }

    /// The least and the greatest y.
    #[inline]
    pub fn heights(&self) -> [f64; 2] {
        if self.rise > 0.0 { [self.from.y, self.to.y] } else { [self.to.y, self.from.y] }
    }

    /// The frame's coordinates of a point: along, then across.
    #[inline]
    pub fn frame(&self, p: Point) -> (f64, f64) {
        let (x, y) = (p.x - self.from.x, (p.y - self.from.y) * self.rise);
        (x + y, y - x)
    }

    #[inline]
    pub fn point(&self, along: f64, across: f64) -> Point {
        self.from + Vector::new(along - across, (along + across) * self.rise) * 0.5
    }

    /// The extent of the arc along its frame.
    #[inline]
    pub fn length(&self) -> f64 {
        self.frame(self.to).0
    }

    /// The arc at a place along its frame; beyond an end, that end.
    #[inline]
    pub fn probe(&self, along: f64) -> Probe {
        let (length, height) = self.frame(self.to);
        if along <= 0.0 {
            return Probe { across: 0.0, slope: self.slopes[0] };
        }
        if along >= length {
            return Probe { across: height, slope: self.slopes[1] };
        }
        match &self.curved {
            None => Probe { across: along * self.slopes[0], slope: self.slopes[0] },
            Some(curved) => curved.probe(along, length, self.rise),
        }
    }

    /// The side of `p`, whose x should be within the arc's. The box and the chord are tried before the curve itself.
    #[inline]
    pub fn side(&self, p: Point, band: f64) -> Side {
        let [low, high] = self.heights();
        if p.y > high + band {
            Side::Above
        } else if p.y < low - band {
            Side::Below
        } else {
            self.side_of_hull(&[p], band).unwrap_or_else(|| self.side_of_curve(p, band))
        }
    }

    /// The side of all the points, if they are more than `band` clear of the strip along the chord that holds the arc.
    #[inline]
    pub fn side_of_hull(&self, points: &[Point], band: f64) -> Option<Side> {
        let chord = self.to - self.from;
        let (bulge, margin) = (cross(chord, self.apex - self.from), band * (chord.x + chord.y.abs()));
        let height = |p: &Point| cross(chord, p - self.from);
        if points.iter().all(|p| height(p) > greater(bulge, 0.0) + margin) {
            Some(Side::Above)
        } else if points.iter().all(|p| height(p) < lesser(bulge, 0.0) - margin) {
            Some(Side::Below)
        } else {
            None
        }
    }

    fn side_of_curve(&self, p: Point, band: f64) -> Side {
        let (along, across) = self.frame(p);
        // A point beyond an end is never within the band: whether it is near that end is decided between vertices.
        let gap = if along <= 0.0 {
            -1.0
        } else if along >= self.length() {
            1.0
        } else {
            let probe = self.probe(along);
            if Self::distance(across - probe.across, probe.slope) < band {
                return Side::Within;
            }
            across - probe.across
        };
        if gap * self.rise > 0.0 { Side::Above } else { Side::Below }
    }

    /// The distance, measured across the curve, that a gap in the frame stands for.
    #[inline]
    pub fn distance(gap: f64, slope: f64) -> f64 {
        gap.abs() / (2.0 + 2.0 * slope * slope).sqrt()
    }
}

/// Whether the arc's box is flat, or must be stretched more than fourfold to fit the chord. That would magnify
/// rounding, and happens only to a box about as thin as the vertices' moves, in which the arc is as good as straight.
#[inline]
fn is_too_thin(chord: Vector, extent: Vector) -> bool {
    chord.x == 0.0 || chord.y == 0.0 || chord.x > 4.0 * extent.x.abs() || chord.y.abs() > 4.0 * extent.y.abs()
}

impl Curved<'_> {
    fn probe(&self, along: f64, length: f64, rise: f64) -> Probe {
        let axis = Vector::new(self.stretch.x, self.stretch.y * rise);
        let fraction = along / length;
        let t = self.support.solve(axis, along + axis.dot(&self.anchor), self.range, fraction);
        let (offset, velocity) = self.support.evaluate(t);
        let tangent = self.support.tangent(t, velocity, self.range[usize::from(fraction < 0.5)]);
        let (offset, slope) = ((offset - self.anchor).component_mul(&axis), slope_of(tangent.component_mul(&axis)));
        // The last term corrects, to first order, what the solver left over.
        Probe { across: offset.y - offset.x + slope * (along - offset.x - offset.y), slope }
    }
}
