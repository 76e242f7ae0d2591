//! One-sided offsets of a path: those edges of a region's boundary that run beside the wanted side.
//!
//! The region is the path's stroke, in which each side trims the other. Beside a simple loop it is the offset of the
//! loop's own region, where a join of one side cannot get in the way of the other.

use super::Join;
use super::derived::Stage;
use super::offsetter::Offsetter;
use super::operand::{Kind, Operand};
use crate::brep::{Edge, Path, Region, Source};
use crate::budget::Budget;
use crate::error::Result;
use crate::input::Input;
use crate::shape::Shape;

impl Offsetter<'_> {
    /// The paths `distance` to the right of each contour of the shape, in the order of their sources, and the bound kept.
    pub fn one_sided(&self, distance: f64, budget: &mut Budget) -> Result<(Vec<Path>, f64)> {
        let mut operand = Operand::of_paths(self.shape, Kind::Side, &self.tolerance)?;
        let (mut all, mut bound) = (Vec::new(), self.tolerance.asked);
        for chain in std::mem::take(&mut operand.chains) {
            let (mut paths, own) = self.one_side(operand.with(chain), distance, budget)?;
            let place = |path: &Path| path.edges().next()?.1.first().map(|first| (first.curve, first.range[0]));
            paths.sort_by(|a, b| place(a).partial_cmp(&place(b)).unwrap_or(std::cmp::Ordering::Equal));
            all.append(&mut paths);
            bound = bound.max(own);
        }
        Ok((all, bound))
    }

    fn one_side(&self, mut operand: Operand, distance: f64, budget: &mut Budget) -> Result<(Vec<Path>, f64)> {
        let inside = if self.join == Join::Round { None } else { self.simple_region(&operand, budget)? };
        if let Some((stage, is_clockwise)) = inside {
            let region = self.offset(&stage, if is_clockwise { -distance } else { distance }, budget)?;
            return Ok((runs(&region, |_| true, is_clockwise), region.tolerance()));
        }
        let raw = self.raw_curves(self.simplified(&mut operand, distance), distance, budget)?;
        let is_wanted = |source: &Source| raw.wanted.contains(&raw.raw().index(source));
        let mut region = raw.raw().offset(self.options, budget)?;
        // A cap or the other side may lie on the line or circle of a wanted edge, and must not be joined to that.
        if region.edges().any(|edge| edge.sources().iter().any(is_wanted) && !edge.sources().iter().all(is_wanted)) {
            region = raw.raw().offset(&self.options.clone().keep_vertices(true), budget)?;
        }
        let wanted: Vec<bool> = region.edges().map(|edge| edge.sources().iter().any(is_wanted)).collect();
        self.trace_back(&mut region, &raw, &operand);
        Ok((runs(&region, |edge| wanted[edge.index()], distance < 0.0), region.tolerance()))
    }

    /// If the path is a loop that does not meet itself: the region inside it, and whether it runs clockwise.
    fn simple_region(&self, path: &Operand, budget: &mut Budget) -> Result<Option<(Stage, bool)>> {
        let Some(chain) = path.chains.first().filter(|chain| chain.is_closed) else { return Ok(None) };
        let shape = Shape::new([chain.curves.to_vec()]);
        let mut stage = Stage::clean(&Input::of_shapes(&[&shape], budget)?, &shape, 0, self.tolerance, budget)?;
        let contour = self.shape.contour_of(chain.first);
        stage.region.replace_sources(|old, new| new.extend(old.iter().map(|source| Source { contour, ..*source })));
        let (region, counts) = (&stage.region, stage.region.statistics());
        // Curves run together in a cusp too, but there they all come through whole.
        let is_whole = |source: &Source| source.is_all_of(&chain.curves[source.curve]);
        let is_intact = region.edges().len() == chain.curves.len()
            && region.edges().all(|edge| matches!(edge.sources(), [only] if is_whole(only)));
        let is_simple =
            region.as_shape().contours().len() == 1 && counts.crossings == 0 && (counts.splittings == 0 || is_intact);
        let is_clockwise = region.edges().flat_map(|edge| edge.sources()).any(|own| own.range[0] > own.range[1]);
        Ok(is_simple.then_some((Stage { drift: stage.drift + path.drift, ..stage }, is_clockwise)))
    }
}

/// The longest runs of wanted edges in the loops of a region, the way of those loops or `backwards`.
fn runs(region: &Region, is_wanted: impl Fn(&Edge) -> bool, backwards: bool) -> Vec<Path> {
    let onwards = |edge: &Edge| match backwards {
        true => (edge.curve().reversed(), edge.sources().iter().rev().map(Source::reversed).collect()),
        false => (edge.curve().clone(), edge.sources().to_vec()),
    };
    let mut paths = Vec::new();
    for ring in region.faces().flat_map(|face| face.loops()) {
        let mut edges: Vec<Edge> = ring.edges().collect();
        let gap = edges.iter().position(|edge| !is_wanted(edge));
        edges.rotate_left(gap.unwrap_or(0));
        if backwards {
            edges.reverse();
        }
        let runs = edges.split(|edge| !is_wanted(edge)).filter(|run| !run.is_empty());
        paths.extend(runs.map(|run| Path::new::<Vec<Source>>(run.iter().map(onwards), gap.is_none())));
    }
    paths
}
