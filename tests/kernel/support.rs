//! Shapes for tests, and the checks that every result goes through.

use curvesweep::nalgebra::{Isometry2, Matrix3};
use curvesweep::{Curve, FillRule, Operation, Options, Point, Region, Shape, Vector, boolean};
use std::f64::consts::TAU;

pub const OPERATIONS: [Operation; 4] =
    [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];

pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Curve {
    Curve::line(from, to).unwrap()
}

pub fn bezier<const N: usize>(points: [[f64; 2]; N]) -> Curve {
    Curve::bezier(points).unwrap()
}

pub fn rectangle(corner: [f64; 2], opposite: [f64; 2]) -> Shape {
    Shape::rectangle(corner, opposite).unwrap()
}

pub fn disc(center: [f64; 2], radius: f64) -> Shape {
    Shape::circle(center, radius).unwrap()
}

/// A circle in `parts` arcs, the first of which starts at the angle `phase`.
pub fn arcs(center: [f64; 2], radius: f64, parts: u32, phase: f64) -> Vec<Curve> {
    let start = |i: u32| Point::from(center) + polar(radius, phase + TAU * f64::from(i) / f64::from(parts));
    (0..parts).map(|i| Curve::arc_about(center, start(i), TAU / f64::from(parts)).unwrap()).collect()
}

pub fn polar(radius: f64, angle: f64) -> Vector {
    Vector::new(angle.cos(), angle.sin()) * radius
}

/// The curves, closed by lines through `corners`.
pub fn closed(mut curves: Vec<Curve>, corners: &[[f64; 2]]) -> Vec<Curve> {
    for stop in corners.iter().map(|&corner| corner.into()).chain([curves[0].start()]).collect::<Vec<Point>>() {
        curves.push(line(curves[curves.len() - 1].end(), stop));
    }
    curves
}

/// A turn about the origin, then a shift.
pub fn motion(angle: f64, shift: [f64; 2]) -> Matrix3<f64> {
    Isometry2::new(shift.into(), angle).into()
}

/// Faces, holes and edges.
pub fn counts(region: &Region) -> [usize; 3] {
    [region.faces().len(), region.faces().map(|face| face.holes().len()).sum(), region.edges().len()]
}

/// Runs an operation at the default tolerance and holds the result to every promise.
#[track_caller]
pub fn run(operation: Operation, shapes: &[Shape]) -> Region {
    run_with(operation, shapes, &Options::new())
}

#[track_caller]
pub fn run_with(operation: Operation, shapes: &[Shape], options: &Options) -> Region {
    let region = boolean(operation, shapes, options).unwrap();
    assert_sound(&region);
    assert_sources(&region, shapes);
    assert_classifies(&region, operation, shapes);
    region
}

/// Valid, within 16 times the tolerance, and unchanged when fed back.
#[track_caller]
pub fn assert_sound(region: &Region) {
    let asked = region.statistics().asked_tolerance;
    assert_eq!(region.validate(), Ok(()));
    assert!(region.tolerance() <= 16.0 * asked, "the bound grew {}-fold", region.tolerance() / asked);
    let again = boolean(Operation::Union, [region], &Options::new().tolerance(asked)).unwrap();
    assert!(again == *region, "fed back, {:?} became {:?}", counts(region), counts(&again));
}

/// Valid, with every vertex at least `distance` from every other and from each edge that does not end on it.
#[track_caller]
pub fn assert_separated(region: &Region, distance: f64) {
    assert_eq!(region.validate(), Ok(()));
    for vertex in region.vertices() {
        let from_edges = region.edges().filter(|edge| edge.start() != vertex && edge.end() != vertex);
        let from_edges = from_edges.map(|edge| edge.curve().nearest(vertex.point()).distance);
        let others = region.vertices().filter(|&other| other != vertex);
        let least =
            others.map(|other| (other.point() - vertex.point()).norm()).chain(from_edges).fold(f64::MAX, f64::min);
        assert!(least >= distance, "only {least:e} of {distance:e} is kept at {}", vertex.point());
    }
}

/// Each edge lies along its sources, and each source's range along the edge.
#[track_caller]
fn assert_sources(region: &Region, shapes: &[Shape]) {
    for edge in region.edges() {
        let curve_of =
            |source: &curvesweep::Source| &shapes[source.shape].contours().nth(source.contour).unwrap()[source.curve];
        let middle = at_fraction(edge.curve(), 0.47);
        let miss =
            edge.sources().iter().map(|source| curve_of(source).nearest(middle).distance).fold(f64::MAX, f64::min);
        assert!(miss <= region.tolerance(), "{:?} is {miss:e} from its sources", edge.curve());
        for source in edge.sources() {
            for t in source.range {
                // A parameter is only good to its own rounding.
                let [point, early, late] =
                    [0.0, -4.0, 4.0].map(|ulps| curve_of(source).point_at(t + ulps * f64::EPSILON * t.abs()));
                let miss = edge.curve().nearest(point).distance - (late - early).norm();
                assert!(miss <= 2.0 * region.tolerance(), "{source:?} ends {miss:e} from {:?}", edge.curve());
            }
        }
    }
}

pub fn at_fraction(curve: &Curve, fraction: f64) -> Point {
    curve.point_at(parameter(curve, fraction))
}

pub fn parameter(curve: &Curve, fraction: f64) -> f64 {
    curve.domain().start() + (curve.domain().end() - curve.domain().start()) * fraction
}

/// Points beside the input and the result, from just outside the tolerance to far away, are on the right side.
#[track_caller]
fn assert_classifies(region: &Region, operation: Operation, shapes: &[Shape]) {
    let input: Vec<&Curve> = shapes.iter().flat_map(Shape::contours).flatten().collect();
    let all: Vec<&Curve> = input.iter().copied().chain(region.edges().map(|edge| edge.curve())).collect();
    for (i, curve) in all.iter().enumerate().step_by(all.len() / 24 + 1) {
        for (j, gap) in [1.1, -1.1, 30.0, -1e3, 1e6].into_iter().enumerate() {
            let t = parameter(curve, (0.618_034 * (5 * i + j + 1) as f64).fract());
            let Some(along) = curve.derivative_at(t).try_normalize(0.0) else { continue };
            let probe = curve.point_at(t) + Vector::new(-along.y, along.x) * (gap * region.tolerance());
            if input.iter().all(|curve| curve.nearest(probe).distance > region.tolerance()) {
                let holders: Vec<bool> = shapes.iter().map(|shape| holds(shape, probe)).collect();
                let count = holders.iter().filter(|&&holds| holds).count();
                let wanted = match operation {
                    Operation::Union => count > 0,
                    Operation::Intersection => count == shapes.len(),
                    Operation::Difference => count == 1 && holders[0],
                    _ => count % 2 == 1,
                };
                assert_eq!(holds(region.as_shape(), probe), wanted, "{operation:?} at {probe}");
            }
        }
    }
}

/// A spline as Béziers, whose parameters can be halved without end; any other curve as it is.
fn spans(curve: &Curve) -> Vec<Curve> {
    let Curve::Nurbs(nurbs) = curve else { return vec![curve.clone()] };
    let span = |knots: &[f64]| match curve.trimmed(knots[0], knots[1]).ok()? {
        Curve::Nurbs(span) => {
            let weights = span.weights().map_or(vec![1.0; span.points().len()], Vec::from);
            Curve::rational_bezier(span.points().to_vec(), weights).ok()
        }
        _ => None,
    };
    nurbs.knots().windows(2).filter_map(span).collect()
}

/// By the angle that the contours turn through as seen from the point, which shares nothing with the sweep.
fn holds(shape: &Shape, point: Point) -> bool {
    let angle = |from: Point, to: Point| (from - point).perp(&(to - point)).atan2((from - point).dot(&(to - point)));
    let mut turned = 0.0;
    for contour in shape.contours() {
        for (curve, next) in contour.iter().zip(contour.iter().cycle().skip(1)) {
            turned += angle(curve.end(), next.start());
            let mut open = spans(curve);
            while let Some(part) = open.pop() {
                let (min, max) = (part.bounds().min(), part.bounds().max());
                match (min <= point && point <= max).then(|| part.split(parameter(&part, 0.5))) {
                    Some(Ok((early, late))) => open.extend([early, late]),
                    _ => turned += angle(part.start(), part.end()),
                }
            }
        }
    }
    let winding = (turned / TAU).round() as i32;
    match shape.fill() {
        FillRule::EvenOdd => winding % 2 != 0,
        FillRule::Positive => winding > 0,
        FillRule::Negative => winding < 0,
        _ => winding != 0,
    }
}
