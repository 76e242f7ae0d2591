//! How the one tolerance is spent: the tolerance asked for and the input's bounds go in, and every length that decides
//! a question of nearness comes out. All scale with the drawing, and none presumes a unit.
//!
//! The *band* is the ε-band of Lee, Lee and Kim (§4): the strip around an edge within which a point counts as on it.

use super::Bounds;
use crate::error::{ErrorKind, Result, finite};
use crate::limits::MIN_SCALE;

/// In radians. Beside a curve, a kink below this is taken for the rounding of a joint that was drawn smooth, and is not
/// among "all corners". With less, files of few digits would get chamfers in the middle of their curves; with more, a
/// shallow corner that was meant would be passed over.
pub(crate) const SLIGHT_KINK: f64 = 0.01;
/// The default tolerance, as a fraction of the diagonal of the input's bounds. A larger one would merge details that
/// were meant; a smaller one would keep more slivers that are only the rounding of earlier work.
const DEFAULT_FRACTION: f64 = 1e-9;
/// The finest tolerance, as a fraction of the largest coordinate. The band then reaches 90 units in the last place. In
/// a narrower one rounding would decide sides, and the floor is promised to be at most 1e-13.
const FLOOR_FRACTION: f64 = 8e-14;
/// Half the width of the band, as a fraction of the tolerance. With more, a few repairs in one place would use the
/// tolerance up; with much less, the band would not keep the [clearance](CLEARANCE_FRACTION).
const BAND_FRACTION: f64 = 1.0 / 8.0;
/// The distance that vertices and edges of a result are promised to keep, as a fraction of the tolerance.
pub(crate) const CLEARANCE_FRACTION: f64 = 0.01;
/// A cubic whose handles are within this many times the [noise](Tolerance::noise) of its chord has its inflections
/// placed by rounding. With less, unstable cuts would go unchecked; with more, sound curves would be checked in vain.
pub(crate) const FLAT_CUBIC_NOISES: f64 = 64.0;
/// How much of its clearance a planned path may give up, as a fraction of the tolerance. With none, a path through a
/// narrow passage would be bent for ever; with more than 1, it could leave the free space.
pub(crate) const PATH_SLACK: f64 = 1.0 / 4.0;
/// How much of the tolerance fitted curves may use. The rest covers the error of measuring them between samples.
const FIT_FRACTION: f64 = 63.0 / 64.0;
/// How closely lines and arcs follow a curve that fewer are then fitted to, as a fraction of the fit's accuracy. More
/// leaves more curves in the end, and less takes longer.
pub(crate) const TRACK_FRACTION: f64 = 1.0 / 32.0;
/// The finest tolerance at which the cubics of an offset are fitted anew, as a fraction of the diagonal. At a finer one
/// that takes many times as long as the offset itself.
pub(crate) const FINEST_REFIT: f64 = 4e-9;
/// A turn tighter than this fraction of a fit's accuracy is taken for a corner. More would eat into the accuracy, and
/// less would spend curves on it.
pub(crate) const BLUR_FRACTION: f64 = 1.0 / 64.0;

/// The lengths that decide every question of nearness.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance {
    /// What the caller asked for.
    pub asked: f64,
    /// A point nearer than this to an edge is on it.
    pub band: f64,
    /// The error of one evaluated point.
    pub rounding: f64,
}

impl Tolerance {
    /// Derives the lengths from the tolerance asked for, or from the default. Refuses one below the floor.
    pub fn new(asked: Option<f64>, bounds: Option<Bounds>) -> Result<Self> {
        let largest = bounds.map_or(0.0, |b| b.largest_coordinate());
        if largest > 0.0 && largest < MIN_SCALE {
            return Err(ErrorKind::OutOfRange { value: largest }.into());
        }
        let floor = Self::floor(bounds);
        let asked = match asked {
            Some(asked) if finite(asked, "the tolerance")? < floor => {
                return Err(ErrorKind::ToleranceBelowFloor { asked, floor }.into());
            }
            Some(asked) => asked,
            None => floor.max(DEFAULT_FRACTION * bounds.map_or(0.0, |b| b.diagonal())),
        };
        let rounding = 2.0 * f64::EPSILON * largest;
        // Near the floor, staying clear of rounding matters more than room for repairs.
        let band = (asked * BAND_FRACTION).max((2.0 * asked * BAND_FRACTION).min(64.0 * rounding));
        // No band needs to be wider than the drawing, and squares of one that is could overflow.
        Ok(Self { asked, band: band.min(4.0 * largest.max(MIN_SCALE)), rounding })
    }

    /// The default tolerance, or a finer one that keeps contours of these `widths`, as far as the floor allows.
    pub fn for_detail(widths: impl Iterator<Item = f64>, bounds: Option<Bounds>) -> Result<Self> {
        let (default, floor) = (Self::new(None, bounds)?.asked, Self::floor(bounds));
        Self::new(Some(widths.filter(|&width| width >= floor).fold(default, f64::min)), bounds)
    }

    /// A band that keeps everything `distance` apart.
    pub fn for_separation(distance: f64, bounds: Option<Bounds>) -> Result<Self> {
        // The sweep judges distance by tangents, which can overstate it inside a tight bend.
        let own = Self::new(Some(distance), bounds)?;
        let wide = Self { band: (1.25 * distance).min(16.0 * own.band), ..own };
        Ok(Self { asked: wide.merge().max(distance), ..wide })
    }

    /// The finest tolerance that coordinates of this size allow.
    pub fn floor(bounds: Option<Bounds>) -> f64 {
        FLOOR_FRACTION * bounds.map_or(0.0, |b| b.largest_coordinate()).max(MIN_SCALE)
    }

    /// Vertices nearer than this are one. At more than √2 bands, cutting a straight edge at a vertex shortens it.
    #[inline]
    pub fn merge(&self) -> f64 {
        1.5 * self.band
    }

    /// A gap this small says nothing about sides.
    #[inline]
    pub fn noise(&self) -> f64 {
        self.negligible().max(self.rounding_margin())
    }

    /// The most by which two evaluations of one point can differ.
    #[inline]
    pub fn rounding_margin(&self) -> f64 {
        4.0 * self.rounding
    }

    /// Too small a fraction of the band to matter.
    #[inline]
    pub fn negligible(&self) -> f64 {
        self.band / 4096.0
    }

    /// A shift of a curve that needs no second sweep. Near the floor that excludes even rounding, which is then a large
    /// enough fraction of the band to change a decision.
    #[inline]
    pub fn harmless(&self) -> f64 {
        if self.band < 256.0 * self.rounding { self.negligible() } else { self.noise() + self.rounding }
    }

    /// A detail this small is within the clearance that is promised, whatever its shape.
    #[inline]
    pub fn speck(&self) -> f64 {
        (self.asked / 128.0).max(self.noise())
    }

    /// A gap between two raw offset curves that is closed by moving an end. More would eat into the room for repairs, and
    /// less would leave joins that are too small for the sweep to keep.
    #[inline]
    pub fn slack(&self) -> f64 {
        self.band / 4.0
    }

    /// How far a chord may be from the lines that it stands for in an offset. More would eat into the room for repairs,
    /// and less would leave more chords.
    pub fn chord_height(&self) -> f64 {
        self.band
    }

    /// The least size of a loop, or of a step between offsets, that is sure to outlast the errors on both its sides.
    pub fn least_feature(&self) -> f64 {
        4.0 * self.asked
    }

    /// How far converted curves may stray from edges that are already `drift` from the input. Three bands are left for
    /// the repair of the converted curves. Under a band, a crowded result would get ever more curves in vain.
    pub fn conversion_accuracy(&self, drift: f64) -> f64 {
        (self.asked * (1.0 - 3.0 * BAND_FRACTION) - drift).max(self.asked * BAND_FRACTION).max(self.noise())
    }

    /// The same where no room is left for repair.
    pub fn fitting_accuracy(&self, drift: f64) -> f64 {
        (self.asked * FIT_FRACTION - 2.0 * self.rounding_margin() - drift).max(self.conversion_accuracy(drift))
    }

    /// The finest accuracy to which a chain is fitted as a whole. Below it, rounding would swamp its
    /// [track](TRACK_FRACTION).
    pub fn finest_fit(&self) -> f64 {
        self.rounding_margin() / TRACK_FRACTION
    }

    /// The narrowest band that rounding leaves ample room for, for work that a later sweep finishes.
    pub fn narrowest(self) -> Self {
        Self { band: (self.band / 256.0).max(512.0 * self.rounding).min(self.band), ..self }
    }

    /// The same decisions in a band as wide as the merge radius.
    #[inline]
    #[must_use]
    pub fn as_wide_as_merge(&self) -> Self {
        Self { band: self.merge(), ..*self }
    }

    /// A band far wider than any bound that a result is worth keeping at. Gaps within a band are measured exactly.
    #[must_use]
    pub fn for_measuring(&self) -> Self {
        self.widened(1024.0)
    }

    /// The radius of the first snap. It holds both ends of the shortest edge, with room to spare; more would cost accuracy.
    pub fn first_snap(&self) -> f64 {
        2.0 * self.merge()
    }

    /// Curves this close to one support are joined for certain, since a join may move them by a whole band.
    pub fn surely_joined(&self) -> f64 {
        self.band / 4.0
    }

    /// The turn, in radians, up to which a fillet of this `size` would be too short to keep, or would leave the corner
    /// by no more than noise. Such a joint is smooth.
    pub fn least_turn(&self, size: f64) -> f64 {
        (self.cramped() / size).max((64.0 * self.noise() / size).sqrt())
    }

    /// A horn is opened only if no gap between its lanes narrows by more than this. The sweep takes that for noise.
    pub fn clean_wedge(&self) -> f64 {
        (self.negligible() / 8.0).max(self.rounding)
    }

    /// A curl smaller than this lies mostly inside its vertices. It is half the tolerance, so its chord is as good.
    #[inline]
    pub fn cramped(&self) -> f64 {
        4.0 * self.band
    }

    /// An arc that leaves its chord by more than this has a circle that is beyond doubt.
    #[inline]
    pub fn plain_bend(&self) -> f64 {
        1024.0 * self.band
    }

    /// A longer move could carry an edge right over a thin island, which no look at contacts would show.
    pub fn safe_move(&self) -> f64 {
        2.5 * self.band
    }

    /// A gap this wide in the frame of two arcs is outside the band, since it is at most twice the true distance.
    #[inline]
    pub fn clear_gap(&self) -> f64 {
        2.0 * self.band
    }

    /// Curves that are parallel at a point are tangent there if their curvatures part them by this much within their
    /// length. Less would put a vertex on near twins; more would take a true tangency for an overlap.
    #[inline]
    pub fn parting(&self) -> f64 {
        64.0 * self.band
    }

    /// A bend that strays less than this from its chord is convolved as a straight line.
    pub fn straightness(&self) -> f64 {
        self.noise() / 8.0
    }

    /// A raw curve this deep inside a Minkowski sum may be culled. Nearer to the boundary, repair could draw its loose
    /// end into the result; deeper, more is noded for nothing.
    pub fn burial(&self) -> f64 {
        2.0 * self.asked
    }

    /// A much narrower band that still keeps the promised clearance, if rounding leaves room for it.
    pub fn closer(self) -> Option<Self> {
        Some(self.widened(1.0 / 6.0)).filter(|closer| closer.band > 16.0 * self.rounding)
    }

    #[must_use]
    pub fn widened(self, factor: f64) -> Self {
        Self { band: self.band * factor, ..self }
    }
}
