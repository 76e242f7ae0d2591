//! Strategies aimed at the places where sweeps go wrong. Each gives the contours of two operands.

use crate::support::{arcs, bezier, closed, line, motion, polar};
use curvesweep::nalgebra::Matrix3;
use curvesweep::{Curve, Point, Shape, Vector};
use proptest::collection::vec;
use proptest::prelude::*;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

/// The usual tolerance of a case. Drawings are a few units across.
pub const TOLERANCE: f64 = 1e-8;

pub type Contours = Vec<Vec<Curve>>;

pub fn power_of_ten(powers: Range<f64>) -> impl Strategy<Value = f64> + Clone {
    powers.prop_map(|power| 10_f64.powf(power))
}

/// Nothing, or about the tolerance, or anything from a rounding to a hundredth; either sign.
fn hair() -> impl Strategy<Value = f64> + Clone {
    let size = prop_oneof![Just(0.0), power_of_ten(-10.0..-7.0), power_of_ten(-16.0..-2.0)];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

/// On an axis, just off one, or anywhere.
pub fn angle() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![(0..4, hair()).prop_map(|(quarter, hair)| f64::from(quarter) * FRAC_PI_2 + hair), 0.0..TAU]
}

fn nudge() -> impl Strategy<Value = Matrix3<f64>> + Clone {
    (hair(), hair(), hair()).prop_map(|(angle, x, y)| motion(angle, [x, y]))
}

fn spot() -> impl Strategy<Value = [f64; 2]> + Clone {
    [0..5, 0..5].prop_map(|spot| spot.map(f64::from))
}

fn mapped(contour: &[Curve], map: Matrix3<f64>) -> Vec<Curve> {
    contour.iter().map(|curve| curve.transformed(map).unwrap()).collect()
}

fn contour_of(shape: curvesweep::Result<Shape>) -> Vec<Curve> {
    shape.unwrap().contours().flatten().cloned().collect()
}

/// Deals contours to the two operands in turn.
fn dealt(contour: impl Strategy<Value = Vec<Curve>>, count: Range<usize>) -> impl Strategy<Value = [Contours; 2]> {
    vec(contour, count).prop_map(|all| [0, 1].map(|first| all.iter().skip(first).step_by(2).cloned().collect()))
}

/// A contour, and a nudged copy of it or of another.
fn paired(contour: impl Strategy<Value = Vec<Curve>> + Clone) -> impl Strategy<Value = [Contours; 2]> {
    (contour.clone(), prop::option::of(contour), nudge()).prop_map(|(first, second, nudge)| {
        let second = mapped(second.as_ref().unwrap_or(&first), nudge);
        [vec![first], vec![second]]
    })
}

fn stock() -> impl Strategy<Value = Vec<Curve>> + Clone {
    let rounded = (spot(), 1..4, 1..4, 0..2).prop_map(|([x, y], width, height, round)| {
        contour_of(Shape::rounded_rectangle(
            [x, y],
            [x + f64::from(width), y + f64::from(height)],
            f64::from(round) / 2.0,
        ))
    });
    let circle = (spot(), 1..6, 1..5_u32, angle())
        .prop_map(|(center, size, parts, phase)| arcs(center, f64::from(size) / 2.0, parts, phase));
    let ellipse = (spot(), angle()).prop_map(|(center, turn)| contour_of(Shape::ellipse(center, [2.0, 1.0], turn)));
    prop_oneof![rounded, circle, ellipse]
}

fn scribble() -> impl Strategy<Value = Vec<Curve>> + Clone {
    vec((spot(), vec(spot(), 0..5)), 1..4).prop_map(|stops| {
        let curve =
            |i: usize| Curve::bezier([&[stops[i].0], &stops[i].1[..], &[stops[(i + 1) % stops.len()].0]].concat());
        (0..stops.len()).map(|i| curve(i).unwrap()).collect()
    })
}

pub fn lattice() -> impl Strategy<Value = [Contours; 2]> {
    dealt(
        (stock(), prop::option::of(nudge()))
            .prop_map(|(contour, nudge)| mapped(&contour, nudge.unwrap_or(Matrix3::identity()))),
        2..8,
    )
}

/// Loops, cusps, repeated points and curves that double back.
pub fn scribbles() -> impl Strategy<Value = [Contours; 2]> {
    paired(scribble())
}

/// One outline several times, cut differently and nudged.
pub fn twins() -> impl Strategy<Value = [Contours; 2]> {
    prop_oneof![stock(), scribble()].prop_flat_map(|outline| {
        let copy = (0.05..0.95, nudge()).prop_map(move |(t, nudge)| {
            let halves = outline.iter().flat_map(|curve| <[Curve; 2]>::from(curve.split(t).unwrap()));
            mapped(&halves.collect::<Vec<_>>(), nudge)
        });
        dealt(copy, 2..5)
    })
}

pub fn fifty_in_a_band() -> impl Strategy<Value = [Contours; 2]> {
    (power_of_ten(-1.0..1.0), any::<bool>()).prop_flat_map(|(width, is_bent)| {
        let height = move || (-1.0..1.0).prop_map(move |share: f64| share * width * TOLERANCE);
        let member = (0..3, [height(), height(), height(), height()], prop_oneof![Just(0.0), 0.0..0.5], any::<bool>());
        let contour = member.prop_map(move |(kind, [a, b, c, d], trim, is_up)| {
            let sag = if is_bent { 1.0 } else { 0.0 };
            let curve = match kind {
                0 if !is_bent => line([-2.0, a], [2.0, d]),
                1 if !is_bent => Curve::arc([-2.0, a], [2.0, d], b).unwrap(),
                _ => bezier([[-2.0, a], [-1.0, b - sag], [1.0, c - sag], [2.0, d]]),
            };
            closed(vec![curve.trimmed(trim, 1.0).unwrap()], &[[0.0, if is_up { 3.0 } else { -9.0 }]])
        });
        dealt(contour, 50..51)
    })
}

/// A corner made of segments shorter than the tolerance, in a knot, a row or a ring, with other edges through it.
pub fn chains_of_crumbs() -> impl Strategy<Value = [Contours; 2]> {
    let crumbs = (power_of_ten(-3.0..0.0), 0.0..0.3, 0.0..3.0, vec(-1.0..1.0, 3..200));
    let contour = (crumbs, angle(), hair()).prop_map(|((size, curl, disorder, wobbles), turn, shift)| {
        let (mut at, mut heading, mut chain) = (Point::origin(), 0.0, Vec::new());
        for wobble in wobbles {
            heading += curl + disorder * disorder * wobble;
            chain.push(line(at, at + polar(size * TOLERANCE, heading)));
            at = chain[chain.len() - 1].end();
        }
        mapped(&closed(chain, &[[2.0, 0.0], [2.0, 2.0], [-2.0, 1.0]]), motion(turn, [shift, 0.0]))
    });
    dealt(prop_oneof![3 => contour, 1 => through_origin()], 2..5)
}

/// A line, a circle, a cusp or an inflection at the origin, give or take a hair.
fn through_origin() -> impl Strategy<Value = Vec<Curve>> + Clone {
    (0..5, hair(), angle(), hair(), hair()).prop_map(|(kind, open, turn, x, y)| {
        let contour = match kind {
            0 => closed(vec![line([-2.0, 0.0], [2.0, 0.0])], &[[0.0, 2.0]]),
            1 => arcs([0.0, 1.5], 1.5, 2, 0.3),
            2 => closed(vec![bezier([[3.0, -1.0], [-1.0, 1.0 + open], [-1.0, -1.0 - open], [3.0, 1.0]])], &[]),
            3 => {
                closed(vec![bezier([[-1.5, -1.0], [-0.5, 1.0 + open], [0.5, -1.0 - open], [1.5, 1.0]])], &[[-2.0, 2.0]])
            }
            _ => closed(vec![bezier([[0.0, 0.0], [open, open], [1.0, 0.0], [2.0, 2.0]])], &[[-1.0, 2.0]]),
        };
        mapped(&contour, motion(turn, [x, y]))
    })
}

pub fn through_cusps_and_inflections() -> impl Strategy<Value = [Contours; 2]> {
    dealt(through_origin(), 2..6)
}

/// Circles tangent at the origin, with a joint or a corner a little way along one of them.
pub fn vertex_in_a_horn() -> impl Strategy<Value = [Contours; 2]> {
    let radius = prop_oneof![Just(1.0), Just(-1.0), 0.5..3.0, power_of_ten(-6.0..-1.0).prop_map(|more| 1.0 + more)];
    let contour =
        (radius, power_of_ten(-9.0..-2.0), 0..3, hair()).prop_map(|(radius, along, kind, lift): (f64, _, _, _)| {
            let circle = arcs([0.0, radius], radius.abs(), 2, along - FRAC_PI_2.copysign(radius));
            let contour = match kind {
                0 => circle,
                1 => closed(vec![circle[1].clone()], &[]),
                _ => closed(vec![line([-2.0, 0.0], [along, 0.0])], &[[1.0, -radius]]),
            };
            mapped(&contour, motion(0.0, [0.0, lift]))
        });
    dealt(contour, 2..5)
}

/// The graphs of `bend · x² + factor · xⁿ`.
pub fn high_order_contact() -> impl Strategy<Value = [Contours; 2]> {
    prop_oneof![Just(0.0), Just(1.0)].prop_flat_map(|bend| {
        let contour = (2..9_i32, prop_oneof![Just(0.0), -1.0..1.0], any::<bool>(), hair()).prop_map(
            move |(degree, factor, is_up, lift)| {
                let n = f64::from(degree);
                let point = |i: i32| {
                    let x = 2.0 * f64::from(i) / n - 1.0;
                    [x, bend * (n * x * x - 1.0) / (n - 1.0) + factor * (-1.0_f64).powi(degree - i) + lift]
                };
                closed(vec![Curve::bezier((0..=degree).map(point)).unwrap()], &[[0.0, if is_up { 4.0 } else { -9.0 }]])
            },
        );
        dealt(contour, 2..5)
    })
}

pub fn extreme_weights() -> impl Strategy<Value = [Contours; 2]> {
    let weight = prop_oneof![Just(1.0), power_of_ten(-6.0..6.0)];
    paired(vec((spot(), weight), 3..6).prop_map(|control| {
        let (points, weights): (Vec<_>, Vec<_>) = control.into_iter().unzip();
        closed(vec![Curve::rational_bezier(points, weights).unwrap()], &[])
    }))
}

/// Clamped or not, with knots repeated up to the degree, or all but repeated.
pub fn repeated_knots() -> impl Strategy<Value = [Contours; 2]> {
    let step = prop_oneof![2 => Just(0.0), 2 => Just(1.0), 1 => power_of_ten(-12.0..0.0)];
    paired((1..5_usize, vec((spot(), 0.3..3.0), 6..10), vec(step, 15)).prop_map(|(degree, control, steps)| {
        let mut knots = vec![0.0];
        for (i, step) in steps.into_iter().enumerate().take(control.len() + degree) {
            let would_break = i >= degree && knots[i + 1 - degree] == knots[i] && i < control.len();
            knots.push(knots[i] + if would_break { 1.0 } else { step });
        }
        let (points, weights): (Vec<_>, Vec<_>) = control.into_iter().unzip();
        let spline = Curve::nurbs(degree, points, knots, weights).unwrap_or_else(|_| line([0.0, 0.0], [4.0, 1.0]));
        closed(vec![spline], &[])
    }))
}

/// Whole drawings from far below the tolerance to a few times it.
pub fn all_within_the_tolerance() -> impl Strategy<Value = [Contours; 2]> {
    (dealt(prop_oneof![stock(), scribble()], 2..7), power_of_ten(-2.5..0.7), 0..2).prop_map(
        |(operands, size, place)| {
            let map = Matrix3::new_scaling(size * TOLERANCE).append_translation(&Vector::repeat(f64::from(place)));
            operands.map(|contours| contours.iter().map(|contour| mapped(contour, map)).collect())
        },
    )
}

/// So many specks that there is hardly room for another vertex.
pub fn crowds() -> impl Strategy<Value = [Contours; 2]> {
    let speck = (prop_oneof![stock(), scribble()], 0.02..0.5, 0.0..TAU, [0.0..4.0, 0.0..4.0]);
    let placed = speck.prop_map(|(contour, size, turn, at)| {
        mapped(&contour, (motion(turn, at) * Matrix3::new_scaling(size)).append_scaling(TOLERANCE))
    });
    dealt(placed, 20..60)
}

/// Ellipses of aspect up to 1e9, across and along each other.
pub fn needles() -> impl Strategy<Value = [Contours; 2]> {
    let needle = (power_of_ten(-9.0..-3.0), angle(), angle(), 1..4_u32, nudge()).prop_map(
        |(width, turn, phase, parts, nudge)| {
            let stretch = Matrix3::new_nonuniform_scaling(&Vector::new(2.0, 2.0 * width));
            mapped(&arcs([0.0; 2], 1.0, parts, phase), nudge * motion(turn, [0.0; 2]) * stretch)
        },
    );
    dealt(prop_oneof![4 => needle, 1 => through_origin()], 2..5)
}
