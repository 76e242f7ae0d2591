//! Where two monotone arcs cross, touch or run together.
//!
//! In go two arcs whose ranges of x overlap; out comes their [`Contact`]: which is above, and where they meet. Each stay
//! of one within the other's band gives one meeting at most, however often they truly cross there.
//!
//! An overlap needs no search of its own: it shows as the end of one arc lying on the other, and once both are cut
//! there, as two arcs with the same ends and no gap. That is the *long intersection* of Lee, Lee and Kim (Lemma 4.1 and
//! §5.2).

mod circles;
mod crossing;
mod gap;
mod meetings;

use crate::math::tolerance::Tolerance;
use crate::math::{Point, greater, lesser, precedes};
use crate::monotone::{MonotoneArc, Side};
pub(crate) use circles::CirclePair;
use gap::Gap;
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Meeting {
    /// The arcs change sides.
    Crossing(Point),
    /// They come within the band and part on the sides that they came from.
    Touch(Point),
    /// An end (0 or 1) of one arc (0 or 1) lies on the other.
    End { arc: usize, end: usize },
}

/// How a pair of arcs lie to each other.
#[derive(Clone, Debug)]
pub(crate) struct Contact {
    /// Where the first arc is, seen from the second, before any crossing. `Within` if they never part.
    pub side: Side,
    /// Crossings come in order.
    pub meetings: SmallVec<[Meeting; 2]>,
}

impl Side {
    #[inline]
    pub fn opposite(self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::Within => Self::Within,
            Self::Above => Self::Below,
        }
    }

    #[inline]
    fn of(height: f64) -> Self {
        if height > 0.0 { Self::Above } else { Self::Below }
    }
}

/// The side of `a` seen from `b`, if their boxes, triangles or slopes show that they meet nowhere between their ends.
/// It solves nothing, so it is tried before [`contact`].
#[inline]
pub(crate) fn plainly_apart(a: &MonotoneArc, b: &MonotoneArc, band: f64) -> Option<Side> {
    let ([a_low, a_high], [b_low, b_high]) = (a.heights(), b.heights());
    if a_low > b_high + band {
        return Some(Side::Above);
    }
    if a_high < b_low - band {
        return Some(Side::Below);
    }
    let onwards = match (a.from == b.from, a.to == b.to) {
        (true, true) => return None,
        (true, false) => 1.0,
        (false, true) => -1.0,
        (false, false) => {
            let by_b = b.side_of_hull(&[a.from, a.apex, a.to], band);
            return by_b.or_else(|| a.side_of_hull(&[b.from, b.apex, b.to], band).map(Side::opposite));
        }
    };
    // From a shared vertex, arcs with no direction in common only draw apart.
    let steeper =
        |a: &MonotoneArc, b: &MonotoneArc| lesser(a.slopes[0], a.slopes[1]) > greater(b.slopes[0], b.slopes[1]);
    if a.rise != b.rise || steeper(a, b) {
        Some(Side::of(a.rise * onwards))
    } else {
        steeper(b, a).then(|| Side::of(-a.rise * onwards))
    }
}

/// How two arcs meet. The work is bounded however close they run.
pub(crate) fn contact(a: &MonotoneArc, b: &MonotoneArc, tolerance: &Tolerance) -> Contact {
    if a.rise != b.rise {
        return transversal(a, b, tolerance);
    }
    match Gap::new(a, b, tolerance) {
        Some(gap) => gap.meetings(),
        None => Contact { side: Side::of(a.frame(b.from).0 * -a.rise), meetings: SmallVec::new() },
    }
}

/// The point at which two arcs are tangent, if they are too short to part, but their curves go on for `length` and do.
pub(crate) fn tangency_beyond(a: &MonotoneArc, b: &MonotoneArc, length: f64, tolerance: &Tolerance) -> Option<Point> {
    let gap = Gap::new(a, b, tolerance).filter(|gap| a.rise == b.rise && gap.scale < length)?;
    let touch = |meeting: Meeting| if let Meeting::Touch(point) = meeting { Some(point) } else { None };
    Gap { scale: length, ..gap }.meetings().meetings.into_iter().find_map(touch)
}

/// For arcs with the same ends: the distance between them, if they never part.
pub(crate) fn overlap(a: &MonotoneArc, b: &MonotoneArc, tolerance: &Tolerance) -> Option<f64> {
    if a.is_straight() && b.is_straight() {
        return Some(0.0);
    }
    let gap = Gap::new(a, b, tolerance)?;
    let is_open = !gap.is_too_short_to_cut() && gap.sample(a.length() / 2.0).distance() > tolerance.clear_gap();
    if is_open { None } else { gap.width_if_overlapping() }
}

/// For arcs with the same ends: the distance between them, which is exact if they stay within the band.
pub(crate) fn widest_gap(a: &MonotoneArc, b: &MonotoneArc, tolerance: &Tolerance) -> f64 {
    Gap::new(a, b, tolerance).map_or(0.0, |gap| gap::widest(&gap.profile()))
}

/// The contact of a rising arc and a falling one. Their gap is monotone, so the sides at the two ends of their common
/// range of x tell whether they cross.
fn transversal(a: &MonotoneArc, b: &MonotoneArc, tolerance: &Tolerance) -> Contact {
    let (arcs, mut meetings) = ([a, b], SmallVec::new());
    // The side of `a` at one end of one of the two.
    let mut side_at = |end: usize, arc: usize| {
        let [point, other_end] = [arc, 1 - arc].map(|i| [arcs[i].from, arcs[i].to][end]);
        if point == other_end {
            return Side::Within;
        }
        let side = arcs[1 - arc].side(point, tolerance.band);
        if side == Side::Within {
            meetings.push(Meeting::End { arc, end });
        }
        if arc == 0 { side } else { side.opposite() }
    };
    let inner = [usize::from(precedes(a.from, b.from)), usize::from(precedes(b.to, a.to))];
    let mut sides = [0, 1].map(|end| side_at(end, inner[end]));
    let crossing = [Side::of(-a.rise), Side::of(a.rise)];
    if sides == crossing {
        // Beside a steep arc, an end outside the common range can be in the band too. The crossing is then its own.
        for end in 0..2 {
            if side_at(end, 1 - inner[end]) == Side::Within {
                sides[end] = Side::Within;
            }
        }
    }
    if sides == crossing {
        meetings.push(Meeting::Crossing(crossing::of_transversal(a, b, tolerance)));
    }
    Contact { side: if sides[0] == Side::Within { sides[1] } else { sides[0] }, meetings }
}
