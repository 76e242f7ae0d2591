//! Offsets, strokes, Minkowski sums and configuration spaces, and checks of them that share nothing with their method.

mod collapse;
mod dense;
mod far;
mod joins;
mod minkowski;
mod paths;
mod planning;
mod pockets;
mod properties;
mod refusals;
mod round;
mod toothed;

use crate::support::{assert_sound, at_fraction, parameter, polar};
use curvesweep::{Cap, Curve, Join, Location, Options, Point, Region, Shape, Source, Vector, offset, stroke};

fn polygon<const N: usize>(points: [[f64; 2]; N]) -> Shape {
    Shape::polygon(points).unwrap()
}

fn polyline(points: &[[f64; 2]]) -> Vec<Curve> {
    points.windows(2).map(|pair| crate::support::line(pair[0], pair[1])).collect()
}

fn less(shape: Shape, cut: Shape) -> Shape {
    shape.difference(cut).unwrap().as_shape().clone()
}

fn distance_to<'a>(curves: impl IntoIterator<Item = &'a Curve>, point: Point) -> f64 {
    curves.into_iter().map(|curve| curve.nearest(point).distance).fold(f64::INFINITY, f64::min)
}

fn curve_of<'a>(shape: &'a Shape, source: &Source) -> &'a Curve {
    &shape.contours().nth(source.contour).unwrap()[source.curve]
}

/// At most about `count` of the items, evenly spread.
fn some<T>(items: impl IntoIterator<Item = T>, count: usize) -> impl Iterator<Item = (usize, T)> {
    let all: Vec<T> = items.into_iter().collect();
    let step = all.len() / count + 1;
    all.into_iter().enumerate().step_by(step)
}

fn scattered(i: usize) -> f64 {
    (0.618_034 * (i + 1) as f64).fract()
}

/// The point `distance` to the right of a curve.
fn beside(curve: &Curve, share: f64, distance: f64) -> Point {
    let along = curve.derivative_at(parameter(curve, share)).try_normalize(0.0).unwrap_or(Vector::x());
    at_fraction(curve, share) + Vector::new(along.y, -along.x) * distance
}

/// Points on both sides of where an offset of the curves by `reach` could run, and of where the result's edges do.
fn probes(curves: &[&Curve], reach: f64, result: &Region) -> Vec<Point> {
    let mut points = Vec::new();
    for (j, gap) in [1.5, -1.5, 1e3, -1e5].map(|gap| gap * result.tolerance()).into_iter().enumerate() {
        for (i, curve) in some(curves, 12) {
            let share = scattered(4 * i + j);
            points.extend([1.0, -1.0, 0.6].map(|side| beside(curve, share, side * (reach + gap))));
            points.push(curve.start() + polar(reach + gap, 44.0 * share));
        }
        points.extend(some(result.edges(), 12).map(|(i, edge)| beside(edge.curve(), scattered(4 * i + j), gap)));
    }
    points
}

/// The result is the points at which `height`, a distance to the curves, is below `level`.
#[track_caller]
fn assert_level_set(result: &Region, curves: &[&Curve], level: f64, height: impl Fn(Point) -> f64) {
    assert_sound(result);
    for (i, edge) in some(result.edges(), 40) {
        for point in [edge.start().point(), at_fraction(edge.curve(), scattered(i))] {
            let miss = (height(point) - level).abs();
            assert!(miss <= result.tolerance(), "{point} of {:?} is off by {miss:e}", edge.curve());
        }
    }
    for point in probes(curves, level.abs(), result) {
        let excess = height(point) - level;
        let wrong = if excess > 0.0 { Location::Inside } else { Location::Outside };
        assert!(excess.abs() <= result.tolerance() || result.classify(point) != wrong, "{point}, {excess:e} out");
    }
}

/// The ends of each source's range are `reach` from the edge, and so is the edge from one of its sources.
#[track_caller]
fn assert_beside_sources(result: &Region, shape: &Shape, reach: f64) {
    let slack = 8.0 * result.tolerance();
    for (_, edge) in some(result.edges(), 40) {
        let middle = at_fraction(edge.curve(), 0.47);
        let stretch = |source: &Source| {
            let (curve, [from, to]) = (curve_of(shape, source), source.range);
            let point = crate::support::line(curve.point_at(from), curve.point_at(from));
            curve.trimmed(from.min(to), from.max(to)).unwrap_or(point)
        };
        let miss = (distance_to(&edge.sources().iter().map(stretch).collect::<Vec<_>>(), middle) - reach).abs();
        assert!(miss <= slack, "{:?} misses {:?} by {miss:e}", edge.curve(), edge.sources());
        for (source, end) in edge.sources().iter().flat_map(|source| [(source, 0), (source, 1)]) {
            let miss = edge.curve().nearest(curve_of(shape, source).point_at(source.range[end])).distance - reach;
            assert!(miss.abs() <= slack, "{source:?} ends {miss:e} off {:?}", edge.curve());
        }
    }
}

/// A round offset, held to the distances from the shape's own boundary.
#[track_caller]
fn grown_with(shape: &Shape, distance: f64, options: &Options) -> Region {
    let (result, own) = (offset(shape, distance, Join::Round, options).unwrap(), shape.to_region().unwrap());
    let curves: Vec<&Curve> = own.edges().map(|edge| edge.curve()).collect();
    let sign = |point: Point| if own.classify(point) == Location::Inside { -1.0 } else { 1.0 };
    assert_level_set(&result, &curves, distance, |point| sign(point) * distance_to(curves.iter().copied(), point));
    assert_beside_sources(&result, shape, distance.abs());
    result
}

#[track_caller]
fn grown(shape: &Shape, distance: f64) -> Region {
    grown_with(shape, distance, &Options::new())
}

/// A stroke with round joins and caps, held to the distances from the paths.
#[track_caller]
fn stroked(paths: &[Vec<Curve>], width: f64, options: &Options) -> Region {
    let result = stroke(paths, width, Join::Round, Cap::Round, options).unwrap();
    let curves: Vec<&Curve> = paths.iter().flatten().collect();
    assert_level_set(&result, &curves, width / 2.0, |point| distance_to(curves.iter().copied(), point));
    result
}

#[track_caller]
fn sound(outcome: curvesweep::Result<Region>) -> Region {
    let region = outcome.unwrap();
    assert_sound(&region);
    region
}

#[track_caller]
fn assert_area(region: &Region, area: f64) {
    let slack = region.tolerance() * region.perimeter();
    assert!((region.area() - area).abs() <= slack, "the area is {}, not {area}", region.area());
}

#[track_caller]
fn assert_same(one: &Region, other: &Region) {
    let tolerance = one.tolerance().max(other.tolerance());
    let options = Options::new().tolerance(tolerance);
    let between = curvesweep::boolean(curvesweep::Operation::Xor, [one, other], &options).unwrap();
    let thick = between.faces().find(|face| face.area() > 2.0 * tolerance * face.perimeter());
    assert!(thick.is_none(), "they differ in {:?}", thick.map(|face| face.bounds()));
}
