//! The subdivision of a whole algebraic curve, read off its exact decomposition.

use super::{MonotoneEdge, PointKind, SpecialPoint, Subdivision};
use crate::algebraic::{Kinds, Polynomial};
use crate::curve::Implicit;
use crate::error::Result;
use crate::exact::Effort;
use crate::math::{Bounds, checked};

impl Subdivision {
    /// The subdivision of the curve f = 0 within a box.
    pub(crate) fn of_polynomial(polynomial: &Polynomial, bounds: Bounds, effort: &Effort) -> Result<Self> {
        let (min, max) = (checked(bounds.min())?, checked(bounds.max())?);
        let decomposition = polynomial.decomposition(effort)?;
        let nodes = decomposition.nodes.iter().filter(|node| bounds.clamp(node.point) == node.point);
        let mut marks: Vec<_> = nodes.flat_map(|node| named(node.kinds).map(|kind| (node.point, kind))).collect();
        let mut subdivision = Self::default();
        for portion in decomposition.portions(bounds, effort)? {
            let curve = Implicit::along(polynomial, vec![decomposition.trace(&portion, effort)?]);
            let on_border =
                [curve.start(), curve.end()].into_iter().filter(|p| (0..2).any(|i| p[i] == min[i] || p[i] == max[i]));
            marks.extend(on_border.map(|point| (point, PointKind::End)));
            subdivision.edges.push(MonotoneEdge { curve, source: 0, range: [0.0, 1.0] });
        }
        marks.iter_mut().for_each(|mark| mark.0 = mark.0.map(|c| c + 0.0));
        marks.sort_by(|a, b| a.0.x.total_cmp(&b.0.x).then(a.0.y.total_cmp(&b.0.y)).then(a.1.cmp(&b.1)));
        marks.dedup();
        let point = |same: &[(_, PointKind)]| SpecialPoint {
            point: same[0].0,
            kinds: same.iter().map(|mark| mark.1).collect(),
            source: 0,
        };
        subdivision.points = marks.chunk_by(|a, b| a.0 == b.0).map(point).collect();
        Ok(subdivision)
    }
}

fn named(Kinds { singular, inflection, x_extreme, y_extreme }: Kinds) -> impl Iterator<Item = PointKind> {
    let all = [PointKind::Singular, PointKind::Inflection, PointKind::XExtreme, PointKind::YExtreme];
    all.into_iter().zip([singular, inflection, x_extreme, y_extreme]).filter_map(|(kind, is)| is.then_some(kind))
}
