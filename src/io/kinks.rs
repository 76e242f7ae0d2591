//! Removes the tiny arcs that an offset makes where rounding has put a kink into a smooth curve.

use super::derive::{is_closed, paths};
use super::{Content, Drawing};
use crate::brep::Region;
use crate::curve::{Curve, Line};
use crate::math::{Bounds, distance};
use crate::options::Options;

/// In radians. A sharper corner was meant.
pub(super) const WIDEST_KINK: f64 = 0.02;
/// The same between two lines, where slight corners are how a polygon stands for a curve.
const WIDEST_KINK_OF_LINES: f64 = 1e-3;
/// A curve is extended by no more than this fraction of itself.
const LONGEST_EXTENSION: f64 = 0.02;
/// The fraction of a tolerance that the caller has set by which a curve may move.
const SHARE_OF_TOLERANCE: f64 = 1.0 / 16.0;

impl Drawing {
    /// Removes from an offset the arcs that only round a kink in its input: those no longer than the rounding of the
    /// file that it is [derived from](Self::derived_from). A machine would stop for each. The curve before or after is
    /// extended over the arc, and a region's tolerance grows by what that moves it, at most 1/50 of the arc's length.
    ///
    /// If `options` set a tolerance, no curve moves by more than a sixteenth of it. If they are strict, none moves.
    #[must_use]
    pub fn without_kinks(mut self, options: &Options) -> Self {
        let furthest = options.tolerance.map_or(f64::INFINITY, |tolerance| SHARE_OF_TOLERANCE * tolerance);
        let mut smoother = Smoother { longest: self.metadata.rounding.gap, furthest, moved: 0.0, is_kept: Vec::new() };
        if options.strict || !self.curves().any(|curve| smoother.is_speck(curve)) {
            return self;
        }
        self.content = match &self.content {
            Content::Edges(edges) => {
                Content::Edges(paths(edges).flat_map(|it| smoother.smoothed(it)).flatten().collect())
            }
            Content::Region(region) => match smoother.region(region) {
                Some(region) => Content::Region(region),
                None => return self,
            },
            Content::Shapes(shapes) => {
                let mut smoothed = |shape: &crate::Shape| {
                    let contours = shape.contours().map(|curves| smoother.smoothed(curves).into_iter().flatten());
                    crate::Shape::new(contours).with_fill(shape.fill())
                };
                Content::Shapes(shapes.iter().map(&mut smoothed).collect())
            }
        };
        let mut is_kept = smoother.is_kept.into_iter();
        self.metadata.styles.retain(|_| is_kept.next().unwrap_or(true));
        self
    }
}

struct Smoother {
    longest: f64,
    /// How far a curve may move.
    furthest: f64,
    /// How far any has.
    moved: f64,
    /// For each curve so far.
    is_kept: Vec<bool>,
}

impl Smoother {
    fn is_speck(&self, curve: &Curve) -> bool {
        matches!(curve, Curve::Arc(_)) && curve.turn().abs() <= WIDEST_KINK && curve.rough_length() <= self.longest
    }

    /// None if the region would no longer be valid.
    fn region(&mut self, region: &Region) -> Option<Region> {
        let mut smoothed = region.rebuilt(|builder, ring| {
            for (edge, curve) in ring.edges().zip(self.smoothed(ring.curves())) {
                if let Some(curve) = curve {
                    builder.edge(curve, edge.start().radius(), true, edge.sources().iter().copied());
                }
            }
        });
        smoothed.statistics_mut().tolerance += self.moved;
        smoothed.validate().is_ok().then_some(smoothed)
    }

    /// The curves of a path, with None in the place of each speck that a neighbour has taken in.
    fn smoothed(&mut self, path: &[Curve]) -> Vec<Option<Curve>> {
        let (mut curves, count): (Vec<_>, _) = (path.iter().cloned().map(Some).collect(), path.len());
        let inner = if is_closed(path) { 0..count } else { 1..count.saturating_sub(1) };
        for index in inner {
            let sides = [(index + count - 1) % count, (index + 1) % count];
            let (Some(before), Some(speck), Some(after)) = (&curves[sides[0]], &curves[index], &curves[sides[1]])
            else {
                continue;
            };
            let has_only_lines = matches!((before, after), (Curve::Line(_), Curve::Line(_)));
            if !self.is_speck(speck) || (has_only_lines && speck.turn().abs() > WIDEST_KINK_OF_LINES) {
                continue;
            }
            let backwards = extended(&after.reversed(), &speck.reversed()).map(|(it, moved)| (it.reversed(), moved));
            let ways = sides.into_iter().zip([extended(before, speck), backwards]);
            let best = ways.filter_map(|(side, way)| Some((side, way?))).min_by(|a, b| a.1.1.total_cmp(&b.1.1));
            if let Some((side, (curve, moved))) = best.filter(|(_, (_, moved))| *moved <= self.furthest) {
                (curves[side], curves[index], self.moved) = (Some(curve), None, self.moved.max(moved));
            }
        }
        self.is_kept.extend(curves.iter().map(Option::is_some));
        curves
    }
}

/// The curve continued to the end of the speck that follows it, and how far it is then from the two.
fn extended(curve: &Curve, speck: &Curve) -> Option<(Curve, f64)> {
    let (ends, length) = ([curve.start(), speck.end()], speck.rough_length());
    let beyond = length / curve.derivative_at(1.0).norm();
    let can_extend = matches!(curve, Curve::Line(_) | Curve::Arc(_) | Curve::Bezier(_)) && !curve.is_general_spline();
    if !can_extend || !(0.0..=LONGEST_EXTENSION).contains(&beyond) || ends[0] == ends[1] {
        return None;
    }
    let longer = if let Curve::Line(_) = curve { Line::between(ends) } else { curve.part([0.0, 1.0 + beyond], ends) };
    let noise = 4.0 * f64::EPSILON * Bounds::at(ends[1]).largest_coordinate();
    let miss = distance(longer.point_at(1.0 / (1.0 + beyond)), curve.end());
    // The extension and the speck both lie within the angle that each turns by, and its end has been bent to fit.
    let moved = 2.0 * miss + length * speck.turn().abs() / 8.0 + noise;
    (moved <= WIDEST_KINK * length + noise).then_some((longer, moved))
}
