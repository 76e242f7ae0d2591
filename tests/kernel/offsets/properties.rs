//! Random shapes and paths, at distances that make things coincide.

use super::minkowski::{eroded, summed};
use super::paths::beside_path;
use super::{assert_same, beside, distance_to, grown_with, probes, scattered, sound, stroked};
use crate::properties::check_cases;
use crate::properties::families::{self, Contours, TOLERANCE};
use crate::support::{at_fraction, closed, line, motion, polar};
use curvesweep::{Cap, Curve, FillRule, Join, Location, Operation, Options, Point, Shape, Vector};
use curvesweep::{Region, boolean, offset, offset_path, stroke};
use proptest::collection::vec;
use proptest::prelude::*;
use std::f64::consts::PI;

/// Prints as a file.
#[derive(Clone)]
struct Drawn(Shape);

impl std::fmt::Debug for Drawn {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        #[cfg(feature = "json")]
        return f.write_str(curvesweep::io::json::write(&vec![self.0.clone()].into()).trim());
        #[cfg(not(feature = "json"))]
        self.0.fmt(f)
    }
}

fn reaches() -> impl Strategy<Value = f64> {
    prop_oneof![(1..9).prop_map(|quarters| f64::from(quarters) / 4.0), families::power_of_ten(-3.0..1.0)]
}

fn distances() -> impl Strategy<Value = f64> {
    prop_oneof![reaches(), reaches().prop_map(|reach| -reach / 2.0)]
}

fn tolerances() -> impl Strategy<Value = f64> {
    prop_oneof![Just(2.0 * TOLERANCE), families::power_of_ten(-7.0..-4.0)]
}

fn drawn(contours: Contours, angle: f64) -> Drawn {
    Drawn(Shape::new(contours).with_fill(FillRule::EvenOdd).transformed(motion(angle, [0.0; 2])).unwrap())
}

/// Of any kind of curve, with holes and in several pieces.
fn shapes() -> impl Strategy<Value = Drawn> {
    let family = prop_oneof![
        3 => families::lattice(),
        3 => families::scribbles(),
        1 => families::through_cusps_and_inflections(),
        1 => families::vertex_in_a_horn(),
        1 => families::repeated_knots(),
        1 => families::extreme_weights(),
    ];
    (family, families::angle()).prop_map(|([contours, _], angle)| drawn(contours, angle))
}

fn spots(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<[f64; 2]>> {
    vec([0..5, 0..5].prop_map(|spot| spot.map(f64::from)), count)
}

fn lines_and_arcs() -> impl Strategy<Value = Drawn> {
    turned_lines_and_arcs(families::angle())
}

fn turned_lines_and_arcs(angle: impl Strategy<Value = f64>) -> impl Strategy<Value = Drawn> {
    (spots(2..7), vec(prop_oneof![Just(0), -3..4], 6), angle).prop_map(|(mut spots, sweeps, angle)| {
        spots.dedup();
        let curve = |(ends, sweep): (&[[f64; 2]], i32)| match sweep {
            0 => line(ends[0], ends[1]),
            _ => Curve::arc(ends[0], ends[1], f64::from(sweep) * PI / 3.0).unwrap(),
        };
        drawn(vec![spots.windows(2).zip(sweeps).map(curve).collect()], angle)
    })
}

fn joins() -> impl Strategy<Value = Join> {
    prop_oneof![
        Just(Join::Round),
        Just(Join::Bevel),
        (1.0..9.0).prop_map(Join::Miter),
        Just(Join::Square),
        (1.0..9.0).prop_map(Join::MiterClip)
    ]
}

fn heading(curve: &Curve, t: f64) -> Vector {
    curve.derivative_at(t).normalize()
}

/// What the normals of a line or an arc sweep: a ring's sector, or two sectors where they pass the centre.
pub fn strip(curve: &Curve, reach: f64) -> Shape {
    let [a, b, c, d] =
        [(0.0, reach), (1.0, reach), (1.0, -reach), (0.0, -reach)].map(|(t, side)| beside(curve, t, side));
    let sweep = if let Curve::Arc(arc) = curve { arc.sweep() } else { 0.0 };
    let arc = |from: Point, to: Point, sweep: f64| Curve::arc(from, to, sweep).unwrap_or(line(from, to));
    Shape::new([[arc(a, b, sweep), line(b, c), arc(c, d, -sweep), line(d, a)]])
}

/// What fills the outside of a corner.
pub fn wedge(before: &Curve, after: &Curve, reach: f64, join: Join) -> Shape {
    let (corner, [into, out]) = (before.end(), [heading(before, 1.0), heading(after, 0.0)]);
    let turn = into.perp(&out).atan2(into.dot(&out));
    let [from, to] = [beside(before, 1.0, reach.copysign(turn)), beside(after, 0.0, reach.copysign(turn))];
    match join {
        Join::Round if turn.abs() > PI - 1e-3 => {
            Shape::bulge_polyline([(beside(before, 1.0, reach), 1.0), (beside(before, 1.0, -reach), 0.0)]).unwrap()
        }
        Join::Round => Shape::bulge_polyline([(corner, 0.0), (from, (turn / 4.0).tan()), (to, 0.0)]).unwrap(),
        Join::Square => wedge(before, after, reach, Join::MiterClip(1.0)),
        Join::Miter(limit) | Join::MiterClip(limit) if 1.0 / (turn / 2.0).cos() <= limit => {
            Shape::polygon([corner, from, from + into * reach * (turn.abs() / 2.0).tan(), to]).unwrap()
        }
        Join::MiterClip(limit) => {
            let outwards = (into - out).normalize();
            let lead = (limit * reach - (from - corner).dot(&outwards)) / into.dot(&outwards);
            Shape::polygon([corner, from, from + into * lead, to - out * lead, to]).unwrap()
        }
        _ => Shape::polygon([corner, from, to]).unwrap(),
    }
}

#[test]
fn round_offsets_keep_their_distance() {
    check_cases((shapes(), distances(), tolerances()), 1, |(Drawn(shape), distance, tolerance)| {
        grown_with(&shape, distance, &Options::new().tolerance(tolerance));
    });
}

/// Outlines of many short lines and arcs, with notches, slots and cavities that the offset bridges.
#[test]
fn rough_outlines_keep_their_distance() {
    let notch = prop_oneof![8 => Just(0.0), 1 => (-8..4).prop_map(|depth| f64::from(depth) / 2.0)];
    let corner = ([-1.0..1.0, -1.0..1.0], notch, prop_oneof![Just(0.0), -1.0..1.0]);
    let noise = prop_oneof![Just(0.0), families::power_of_ten(-6.0..-0.3)];
    let cases = (vec(corner, 64..300), noise, [any::<bool>(); 2], -5.0..9.0, tolerances());
    check_cases(cases, 2, |(corners, noise, [has_notches, has_arcs], distance, tolerance)| {
        let vertex = |(i, &(shift, _, bulge)): (usize, &([f64; 2], f64, f64))| {
            let radius = 5.0 + if has_notches { corners[i - i % 4].1 } else { 0.0 };
            let point = Point::from(polar(radius, 2.0 * PI * i as f64 / corners.len() as f64));
            (point + Vector::from(shift) * noise, if has_arcs { bulge } else { 0.0 })
        };
        let shape = Shape::bulge_polyline(corners.iter().enumerate().map(vertex)).unwrap();
        grown_with(&shape, distance, &Options::new().tolerance(tolerance));
    });
}

/// A point whose nearest is no corner is in or out by its distance alone, unless a miter reaches it.
#[test]
fn miters_and_bevels_differ_from_round_joins_only_at_corners() {
    check_cases((shapes(), distances(), joins(), tolerances()), 1, |(Drawn(shape), distance, join, tolerance)| {
        let (result, own) =
            (sound(offset(&shape, distance, join, &Options::new().tolerance(tolerance))), shape.to_region().unwrap());
        let (curves, slack) = (own.edges().map(|edge| edge.curve()).collect::<Vec<_>>(), 2.0 * result.tolerance());
        // A spline or a Bézier may have corners inside it, and those are among its special points.
        let owned: Vec<Curve> = curves.iter().copied().cloned().collect();
        let corners = curvesweep::subdivide(&owned, &Options::new()).unwrap().points;
        let tip = distance.abs()
            * match join {
                Join::Miter(limit) => limit,
                Join::MiterClip(limit) => limit.hypot(1.0),
                Join::Square => 2.0_f64.sqrt(),
                _ => 1.0,
            };
        let (gained, kept) =
            if distance > 0.0 { (Location::Inside, Location::Outside) } else { (Location::Outside, Location::Inside) };
        for point in probes(&curves, distance.abs(), &result) {
            let away = distance_to(curves.iter().copied(), point);
            let corner = corners.iter().map(|corner| (corner.point - point).norm()).fold(f64::INFINITY, f64::min);
            if own.classify(point) == gained || (away < distance.abs() - slack && away < corner - slack) {
                assert!(away <= slack || result.classify(point) != kept, "{point} is missed");
            } else if away > distance.abs() + slack && corner > tip + slack {
                assert_ne!(result.classify(point), gained, "at {point}");
            }
        }
    });
}

#[test]
fn an_offset_turns_with_its_shape() {
    // On a lattice no feature is near the tolerance, where it might be kept in one place and merged in another.
    let contours = vec(turned_lines_and_arcs(Just(0.0)), 1..4).prop_map(|paths| {
        let paths = paths.iter().flat_map(|path| path.0.contours()).filter(|path| !path.is_empty());
        drawn(paths.map(|path| closed(path.to_vec(), &[])).collect(), 0.0)
    });
    check_cases((contours, -1.0..2.0, joins(), 0.0..PI), 2, |(Drawn(shape), distance, join, angle)| {
        let grown = |shape: &Shape| sound(offset(shape, distance, join, &Options::new().tolerance(1e-6)));
        let turned = grown(&shape.transformed(motion(angle, [0.0; 2])).unwrap());
        assert_same(&grown(&shape), &turned.transformed(motion(-angle, [0.0; 2])).unwrap());
    });
}

/// The loops of a region, of which those that touch nothing else are simple, and have cusps and sharp corners.
#[test]
fn the_offset_of_a_simple_loop_bounds_that_of_its_region() {
    let shapes = (prop_oneof![families::lattice(), families::scribbles()], families::angle());
    let shapes = shapes.prop_map(|([contours, _], angle)| drawn(contours, angle));
    check_cases((shapes, distances(), joins(), any::<bool>()), 2, |(Drawn(shape), distance, join, backwards)| {
        let (own, options): (Region, _) = (shape.to_region().unwrap(), Options::new().tolerance(1e-6));
        for ring in own.faces().map(|face| face.outer()).filter(|ring| ring.signed_area() > 1e-3).take(3) {
            let region = sound(offset(Shape::new([ring.curves().to_vec()]), distance, join, &options));
            let paths = match backwards {
                true => offset_path(
                    &Vec::from_iter(ring.curves().iter().rev().map(Curve::reversed)),
                    -distance,
                    join,
                    &options,
                ),
                false => offset_path(ring.curves(), distance, join, &options),
            };
            let (paths, boundary) = (paths.unwrap(), Vec::from_iter(region.edges().map(|edge| edge.curve())));
            let found: Vec<&Curve> = paths.iter().flat_map(|path| path.curves()).collect();
            assert!(paths.iter().all(|path| path.is_closed()), "a path is open");
            for (one, other) in [(&found, &boundary), (&boundary, &found)] {
                for point in super::some(one, 40).map(|(i, curve)| at_fraction(curve, scattered(i))) {
                    assert!(distance_to(other.iter().copied(), point) <= 1e-4, "{point} is on only one of them");
                }
            }
        }
    });
}

#[test]
fn a_stroke_is_the_union_of_its_strips_joins_and_caps() {
    let caps = prop::sample::select(&[Cap::Butt, Cap::Round, Cap::Square][..]);
    check_cases((lines_and_arcs(), reaches(), joins(), caps), 1, |(Drawn(shape), reach, join, cap)| {
        let Some(path @ [first, .., last]) = shape.contours().next() else { return };
        let mut parts: Vec<Shape> = path.iter().map(|curve| strip(curve, reach)).collect();
        parts.extend(path.windows(2).map(|pair| wedge(&pair[0], &pair[1], reach, join)));
        if first.start() == last.end() {
            parts.push(wedge(last, first, reach, join));
        } else if cap != Cap::Butt {
            parts.extend([last.clone(), first.reversed()].map(|curve| match cap {
                Cap::Round => wedge(&curve, &curve.reversed(), reach, Join::Round),
                _ => strip(&line(curve.end(), curve.end() + heading(&curve, 1.0) * reach), reach),
            }));
        }
        let result = sound(stroke([path], 2.0 * reach, join, cap, &Options::new()));
        assert_same(&result, &boolean(Operation::Union, &parts, &Options::new()).unwrap());
    });
}

#[test]
fn a_butt_stroke_is_what_the_normals_reach() {
    let points = vec([0.0..4.0, 0.0..4.0], 3..6);
    check_cases((points, reaches()), 2, |(points, reach)| {
        let curve = Curve::bezier(points).unwrap();
        let result = sound(stroke([[curve.clone()]], 2.0 * reach, Join::Round, Cap::Butt, &Options::new()));
        for i in 0..40 {
            let point = beside(&curve, scattered(i), reach * (f64::from(i as u32) / 20.0 - 0.99));
            assert_ne!(result.classify(point), Location::Outside, "at {point}");
        }
        // Just inside an edge, some normal passes within reach.
        for (i, edge) in super::some(result.edges(), 12) {
            let point = beside(edge.curve(), scattered(i), -1e-4 * reach);
            let ahead = |t: f64| (at_fraction(&curve, t) - point, heading(&curve, t));
            let is_foot = |step: u32, steps: u32| {
                let [(spoke, along), (next, onwards)] =
                    [step, step + 1].map(|i| ahead(f64::from(i) / f64::from(steps)));
                spoke.dot(&along) * next.dot(&onwards) <= 0.0 && spoke.norm() <= reach + (next - spoke).norm()
            };
            // Beside the centres of curvature two feet lie close together, and one coarse step can hold both.
            let has_foot = || [4000, 400_000].into_iter().any(|steps| (0..steps).any(|step| is_foot(step, steps)));
            assert!(result.classify(point) != Location::Inside || has_foot(), "at {point}");
        }
    });
}

#[test]
fn round_strokes_and_their_sides_keep_their_distance() {
    let open = shapes()
        .prop_map(|Drawn(shape)| Drawn(Shape::new(shape.contours().map(|all| all[..all.len().div_ceil(2)].to_vec()))));
    check_cases(
        (prop_oneof![open, lines_and_arcs()], reaches(), tolerances()),
        1,
        |(Drawn(shape), reach, tolerance)| {
            let (paths, options) =
                (shape.contours().map(<[Curve]>::to_vec).collect::<Vec<_>>(), Options::new().tolerance(tolerance));
            stroked(&paths, 2.0 * reach, &options);
            for (path, side) in paths.iter().zip([reach, -reach].into_iter().cycle()) {
                beside_path(path, side, &options, 2.0 * tolerance);
            }
        },
    );
}

#[test]
fn sums_and_differences_agree_with_overlaps() {
    let operand = || {
        let family = prop_oneof![families::lattice(), families::scribbles()];
        let polygons =
            spots(3..8).prop_map(|spots| Shape::polygon(spots).unwrap().contours().map(<[Curve]>::to_vec).collect());
        let contours = prop_oneof![2 => family.prop_map(|[contours, _]| contours), 1 => polygons];
        (contours, families::angle()).prop_map(|(contours, angle)| drawn(contours, angle))
    };
    check_cases((operand(), operand(), 0..4, tolerances()), 2, |(Drawn(a), Drawn(b), power, tolerance)| {
        let b = b.transformed(curvesweep::nalgebra::Matrix3::new_scaling(0.5_f64.powi(power))).unwrap();
        summed(&a, &b, &Options::new().tolerance(tolerance));
        if !b.to_region().unwrap().is_empty() {
            eroded(&a, &b, &Options::new().tolerance(tolerance));
        }
    });
}
