//! The geometry of one edge of the sweep.

use super::{Circle, Support};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, Vector, cross, fraction, greater, lesser, precedes};

/// Where a point is, seen from an arc. Left of an upright arc counts as above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Below,
    Within,
    Above,
}

/// A point of an arc in the arc's own frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub across: f64,
    pub slope: f64,
}

/// Part of a piece, stretched in x and in y so that it runs exactly from one vertex to a later one. Such stretching
/// keeps it monotone and convex, and moves no point further in x or y than it moves the ends.
///
/// Its frame starts at `from`, with one axis *along* the diagonal of the arc's quadrant and one *across* it. There the
/// arc is the graph of a function whose slope stays within ±1, so level and upright edges are no special cases.
/// Lengths in that frame are √2 times too large.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MonotoneArc<'a> {
    pub from: Point,
    pub to: Point,
    /// 1 if y rises or stays level, −1 if it falls.
    pub rise: f64,
    /// At `from` and at `to`, in the frame.
    pub slopes: [f64; 2],
    /// Where the end tangents meet. The arc lies in the triangle of this point and its ends.
    pub apex: Point,
    bent: Option<Bent<'a>>,
}

#[derive(Clone, Copy, Debug)]
struct Bent<'a> {
    support: &'a Support,
    range: [f64; 2],
    /// The support's offset at the start of the range.
    anchor: Vector,
    stretch: Vector,
    /// Whether the stretching is only rounding.
    faithful: bool,
}

#[inline]
fn slope_of(direction: Vector) -> f64 {
    let (x, y) = (direction.x.abs(), direction.y.abs());
    if x + y > 0.0 { (y - x) / (y + x) } else { 0.0 }
}

impl<'a> MonotoneArc<'a> {
    /// `range` holds the support's parameters at `from` and at `to`.
    #[inline]
    pub fn new(from: Point, to: Point, support: &'a Support, range: [f64; 2], tolerance: &Tolerance) -> Self {
        debug_assert!(precedes(from, to));
        let (chord, rise) = (to - from, if to.y < from.y { -1.0 } else { 1.0 });
        let slope = slope_of(chord);
        let straight = Self { from, to, rise, slopes: [slope; 2], apex: from, bent: None };
        if support.is_line() {
            return straight;
        }
        let [(anchor, leaving), (finish, arriving)] = range.map(|t| support.evaluate(t));
        let extent = finish - anchor;
        if is_too_thin(chord, extent) {
            return straight;
        }
        let stretch = chord.component_div(&extent);
        let slopes = [support.tangent(range[0], leaving, range[1]), support.tangent(range[1], arriving, range[0])]
            .map(|heading| slope_of(heading.component_mul(&stretch)));
        let length = straight.length();
        let along = length * fraction(slopes[1] - slope, slopes[1] - slopes[0]);
        if (slopes[0] - slope).abs() * along + (slopes[1] - slope).abs() * (length - along) <= tolerance.rounding {
            return straight;
        }
        let moves = (from - support.start - anchor).amax().max((to - support.start - finish).amax());
        let bent = Bent { support, range, anchor, stretch, faithful: moves <= 4.0 * tolerance.rounding };
        Self { slopes, apex: straight.point(along, slopes[0] * along), bent: Some(bent), ..straight }
    }

    /// How far the arc with these arguments strays from its support.
    pub fn deviation(from: Point, to: Point, support: &Support, range: [f64; 2]) -> f64 {
        let [first, last] = range.map(|t| support.evaluate(t).0);
        let moves = (from - support.start - first).abs().zip_map(&(to - support.start - last).abs(), f64::max);
        let straightened = !support.is_line() && is_too_thin(to - from, last - first);
        moves.norm() + if straightened { (last - first).abs().min() } else { 0.0 }
    }

    #[inline]
    pub fn is_straight(&self) -> bool {
        self.bent.is_none()
    }

    /// The line or circle that the arc lies on, if it does, with the point where that starts.
    #[inline]
    pub fn circle(&self) -> Option<(Point, Circle)> {
        match &self.bent {
            None => Some((self.from, Circle { velocity: self.to - self.from, turn: 0.0 })),
            Some(bent) => bent.support.circle().filter(|_| bent.faithful).map(|circle| (bent.support.start, circle)),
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

    /// How far the arc reaches along its frame.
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
        match &self.bent {
            None => Probe { across: along * self.slopes[0], slope: self.slopes[0] },
            Some(bent) => bent.probe(along, length, self.rise),
        }
    }

    /// The side of `p`, whose x should be within the arc's.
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

    /// The side of all the points, if they are clear of the strip along the chord that holds the arc.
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
        // Nearness to an end is a matter between vertices.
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

/// Stretching a thin box much would magnify rounding. What lies in one is as good as straight.
#[inline]
fn is_too_thin(chord: Vector, extent: Vector) -> bool {
    chord.x == 0.0 || chord.y == 0.0 || chord.x > 4.0 * extent.x.abs() || chord.y.abs() > 4.0 * extent.y.abs()
}

impl Bent<'_> {
    fn probe(&self, along: f64, length: f64, rise: f64) -> Probe {
        let axis = Vector::new(self.stretch.x, self.stretch.y * rise);
        let fraction = along / length;
        let t = self.support.solve(axis, along + axis.dot(&self.anchor), self.range, fraction);
        let (offset, velocity) = self.support.evaluate(t);
        let heading = self.support.tangent(t, velocity, self.range[usize::from(fraction < 0.5)]);
        let (offset, slope) = ((offset - self.anchor).component_mul(&axis), slope_of(heading.component_mul(&axis)));
        Probe { across: offset.y - offset.x + slope * (along - offset.x - offset.y), slope }
    }
}
