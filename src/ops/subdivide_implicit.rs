//! Monotone subdivision of a whole algebraic curve.

use super::{MonotoneEdge, PointKind, SpecialPoint, Subdivision};
use crate::algebraic::{Kinds, Polynomial};
use crate::curve::Implicit;
use crate::error::Result;
use crate::exact::Effort;
use crate::math::{Bounds, checked};
use crate::options::Options;

impl Polynomial {
    /// Cuts the curve f = 0 in a box at its singular points, inflections and extremes in x and y.
    ///
    /// Isolated points are singular points, and a repeated factor counts once. An [`End`](PointKind::End) is where an
    /// edge stops on the box. Points come by x and then y; each edge is its own source, from 0 to 1.
    ///
    /// ```
    /// use curvesweep::{Bounds, PointKind, Polynomial};
    /// let folium: Polynomial = "x^3 + y^3 = 3xy".parse()?;
    /// let parts = folium.subdivide(Bounds::new([-2.0, -2.0], [2.0, 2.0]))?;
    /// let node = parts.points.iter().find(|point| point.kinds == [PointKind::Singular]).unwrap();
    /// assert_eq!((node.point, parts.edges.len()), ([0.0, 0.0].into(), 5));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn subdivide(&self, bounds: Bounds) -> Result<Subdivision> {
        self.subdivide_with(bounds, &Options::new())
    }

    /// As [`Polynomial::subdivide`], under the time limit and the observer of `options`.
    pub fn subdivide_with(&self, bounds: Bounds, options: &Options) -> Result<Subdivision> {
        let (min, max) = (checked(bounds.min())?, checked(bounds.max())?);
        let effort = &Effort::new(&options.limits)?;
        let skeleton = self.skeleton(effort)?;
        let nodes = skeleton.nodes.iter().filter(|node| bounds.clamp(node.point) == node.point);
        let mut marks: Vec<_> = nodes.flat_map(|node| named(node.kinds).map(|kind| (node.point, kind))).collect();
        let mut subdivision = Subdivision::default();
        for portion in skeleton.portions(bounds, effort)? {
            let curve = Implicit::along(self, vec![skeleton.trace(&portion, effort)?]);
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
