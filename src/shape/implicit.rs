//! The region of a box in which a polynomial is negative.

use super::Shape;
use crate::algebraic::{Polynomial, Trace};
use crate::curve::{Curve, Implicit, Line};
use crate::error::Result;
use crate::exact::Effort;
use crate::math::{Bounds, Point, bits, checked};
use crate::options::Options;
use rustc_hash::FxHashMap;

impl Shape {
    /// The closure of the points of a box where the polynomial is negative.
    ///
    /// Its curves end at singular points and on the box. Straight parts are lines, and the rest is
    /// [implicit](crate::Implicit). Isolated points and factors of even multiplicity bound nothing and leave no trace.
    ///
    /// ```
    /// use curvesweep::{Bounds, Shape};
    /// let lemniscate = "(x^2 + y^2)^2 < 2(x^2 - y^2)".parse()?;
    /// let lobes = Shape::implicit(&lemniscate, Bounds::new([-2.0, -1.0], [2.0, 1.0]))?.to_region()?;
    /// assert_eq!(lobes.faces().len(), 2);
    /// assert!((lobes.area() - 2.0).abs() < 1e-14);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn implicit(polynomial: &Polynomial, bounds: Bounds) -> Result<Self> {
        Self::implicit_with(polynomial, bounds, &Options::new())
    }

    /// As [`Shape::implicit`], under the time limit and the observer of `options`.
    pub fn implicit_with(polynomial: &Polynomial, bounds: Bounds, options: &Options) -> Result<Self> {
        let bounds = Bounds::new(checked(bounds.min())?, checked(bounds.max())?);
        if polynomial.is_zero() || (bounds.max() - bounds.min()).min() == 0.0 {
            return Ok(Self::default());
        }
        let effort = &Effort::new(&options.limits)?;
        let polynomial = polynomial.odd_part(effort)?;
        let decomposition = polynomial.decomposition(effort)?;
        let mut portions = decomposition.portions(bounds, effort)?;
        portions.retain(|portion| !portion.is_on_border(bounds));
        let traces = portions.iter().map(|portion| decomposition.trace(portion, effort)).collect::<Result<Vec<_>>>()?;
        let mut curves: Vec<Curve> = runs(traces).into_iter().map(|run| Implicit::along(polynomial, run)).collect();
        curves.extend(border(&curves, bounds, decomposition.sign_at_bottom(&portions, bounds)));
        Ok(Self::new(walks(curves, |curve| [curve.start(), curve.end()], |_| true)))
    }
}

/// Chains traces into the longest runs that pass only regular points.
fn runs(traces: Vec<Trace>) -> Vec<Vec<Trace>> {
    let mut passages = FxHashMap::<_, ([u32; 2], bool)>::default();
    for (trace, end) in traces.iter().flat_map(|trace| [(trace, 0), (trace, 1)]) {
        let (counts, is_singular) = passages.entry(bits(trace.ends[end])).or_default();
        counts[end] += 1;
        *is_singular |= trace.kinds[end].singular;
    }
    let is_regular = |point: Point| passages.get(&bits(point)) == Some(&([1, 1], false));
    walks(traces, |trace| trace.ends, is_regular)
}

/// Chains the items end to start, through the points that are `passable`, until each chain stops or closes.
fn walks<T>(items: Vec<T>, ends: impl Fn(&T) -> [Point; 2], passable: impl Fn(Point) -> bool) -> Vec<Vec<T>> {
    let mut leaving = FxHashMap::<_, Vec<usize>>::default();
    items
        .iter()
        .enumerate()
        .rev()
        .for_each(|(index, item)| leaving.entry(bits(ends(item)[0])).or_default().push(index));
    let mut seeds: Vec<Point> = items.iter().map(|item| ends(item)[0]).collect();
    seeds.sort_by_key(|&seed| passable(seed));
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    let mut take = |point: Point| items[leaving.get_mut(&bits(point))?.pop()?].take();
    let walk = |seed: Point| {
        let first = take(seed)?;
        let next = |item: &T| Some(ends(item)[1]).filter(|&end| end != seed && passable(end)).and_then(&mut take);
        Some(std::iter::successors(Some(first), next).collect())
    };
    seeds.into_iter().filter_map(walk).collect()
}

/// Gives the lines along the box that close the curves into contours. Going counter-clockwise from `x` on the bottom,
/// where `is_inside` is known, a line starts wherever a curve ends and stops wherever one starts. So the contours close
/// even if rounding has put two such points in the wrong order.
fn border(curves: &[Curve], bounds: Bounds, (x, is_inside): (f64, bool)) -> Vec<Curve> {
    let (min, max) = (bounds.min(), bounds.max());
    let position = |p: Point| match () {
        () if p.y == min.y => Some((if p.x > x { 0 } else { 4 }, p.x)),
        () if p.x == max.x => Some((1, p.y)),
        () if p.y == max.y => Some((2, -p.x)),
        () => (p.x == min.x).then_some((3, -p.y)),
    };
    let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)].map(|corner| (corner, 0));
    let ends = curves.iter().flat_map(|curve| [(curve.start(), -1), (curve.end(), 1)]).chain(corners);
    let mut stops: Vec<_> = ends.filter_map(|(point, change)| Some((position(point)?, point, change))).collect();
    stops.sort_by(|a, b| a.0.0.cmp(&b.0.0).then(a.0.1.total_cmp(&b.0.1)));
    let (mut lines, mut count) = (Vec::new(), i32::from(is_inside));
    for (&(_, from, change), &(_, to, _)) in stops.iter().zip(stops.iter().cycle().skip(1)) {
        count += change;
        let line = Line::between(if count > 0 { [from, to] } else { [to, from] });
        lines.extend(std::iter::repeat_n(line, if from == to { 0 } else { count.unsigned_abs() as usize }));
    }
    lines
}
