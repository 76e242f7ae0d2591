//! One small case for each kind of fault that has been met.

use crate::support::{OPERATIONS, arcs, bezier, closed, counts, line, motion, rectangle, run, run_with};
use approx::assert_abs_diff_eq;
use curvesweep::Operation::{Difference, Intersection, Union, Xor};
use curvesweep::{Curve, FillRule, Options, Point, Shape, boolean};
use std::f64::consts::{FRAC_PI_2, PI};

/// The gap between them starts as u^1.5 one way and goes on as u² the other, which no cubic model shows.
#[test]
fn curves_that_leave_a_vertex_together_and_cross_soon_after() {
    for pull in [0.05, 0.1, 0.2] {
        // y = x² against y = x² + x²(x − pull): they cross at x = pull.
        let parabola = bezier([[0.0, 0.0], [0.5, 0.0], [1.0, 1.0]]);
        let cubic = bezier([[0.0, 0.0], [1.0 / 3.0, 0.0], [2.0 / 3.0, (1.0 - pull) / 3.0], [1.0, 2.0 - pull]]);
        let region = run(Xor, &[parabola, cubic].map(|curve| Shape::new([closed(vec![curve], &[[1.0, -1.0]])])));
        let least = region.faces().map(|face| face.area()).fold(f64::MAX, f64::min);
        assert_abs_diff_eq!(least, pull.powi(4) / 12.0, epsilon = 1e-14);
    }
    let stalled =
        [[[0.0, 0.0], [0.0, 0.0], [0.0, 1.0], [0.58, 1.88]], [[0.0, 0.0], [0.0, 0.0], [0.0, 3.0], [3.0, 3.0]]];
    let region = run(Xor, &stalled.map(|points| Shape::new([closed(vec![bezier(points)], &[[-1.0, 4.0]])])));
    assert!(region.faces().any(|face| face.bounds().max().y < 0.5));
}

#[test]
fn a_short_arc_of_a_tangent_circle_is_not_joined_to_a_long_one() {
    let big = arcs([0.0, 1.6], 1.6, 2, 5e-6 - FRAC_PI_2);
    let shapes =
        [Shape::new([closed(vec![big[1].clone()], &[])]), Shape::new([arcs([0.0, 1.03], 1.03, 2, 6e-5 - FRAC_PI_2)])];
    let [union, common] =
        [Union, Intersection].map(|operation| run_with(operation, &shapes, &Options::new().tolerance(1e-8)));
    assert_abs_diff_eq!(union.area() + common.area(), PI * (1.6 * 1.6 / 2.0 + 1.03 * 1.03), epsilon = 1e-7);
}

#[test]
fn flat_arcs_are_not_joined_across_a_hairpin() {
    let out = Curve::arc([0.0, 0.0], [2.0, 0.0], 1e-10).unwrap();
    let back = Curve::arc([2.0, 0.0], [1.0, 1e-8], 5e-11).unwrap();
    let spike = Shape::new([closed(vec![out, back], &[[0.0, 1.0]])]);
    let region = run_with(Difference, &[spike, rectangle([-1.0, 0.5], [1.0, 2.0])], &Options::new().tolerance(1e-8));
    assert_eq!(region.bounds().unwrap().max().x, 2.0);
}

#[test]
fn equal_points_merge_into_the_same_vertex() {
    let crumbs = [0.0, 1.5e-9, 2.6e-9, 4.2e-9, 5.0e-9].map(|x| [x, 0.3 * x]);
    let shape = Shape::polygon(crumbs.into_iter().chain([[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])).unwrap();
    assert!(run_with(Difference, &[shape.clone(), shape], &Options::new().tolerance(1e-8)).is_empty());
}

#[test]
fn a_chain_of_tiny_segments_does_not_creep_into_a_point() {
    let side = (0..=3000).map(|i| [f64::from(i) / 3000.0, 0.0]);
    let region = run_with(Union, &[Shape::polygon(side.chain([[0.5, 1.0]])).unwrap()], &Options::new().tolerance(1e-2));
    assert_eq!(region.tolerance(), 1e-2);
    assert_abs_diff_eq!(region.area(), 0.5, epsilon = 2e-3);
}

/// One rounding of the parameter is 1e-4 along these curves, where they are cut.
#[test]
fn cuts_where_the_parameter_runs_out_of_digits() {
    let corner = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]];
    let weighted = Curve::rational_bezier(corner, [1.0, 1e12, 1.0]).unwrap();
    let spline = Curve::b_spline(1, corner, [0.0, 0.0, 1.0, 1.0 + 1e-12, 1.0 + 1e-12]).unwrap();
    for curve in [weighted, spline] {
        let region = run(Intersection, &[Shape::new([closed(vec![curve], &[])]), rectangle([-1.0, -1.0], [2.0, 0.7])]);
        assert_abs_diff_eq!(region.area(), 0.5 - 0.3 * 0.3 / 2.0, epsilon = 1e-9);
        assert_eq!(region.tolerance(), region.statistics().asked_tolerance);
    }
}

#[test]
fn a_cut_beside_a_knot_leaves_no_sliver_of_a_span() {
    let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 3.0], [5.0, 2.0], [6.0, 0.0]];
    let spline = Curve::b_spline(3, points, [0.0, 0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0, 1.0]).unwrap();
    let region =
        run(Intersection, &[Shape::new([closed(vec![spline], &[])]), rectangle([-1.0, -1.0], [3.0 + 1e-7, 9.0])]);
    assert!(region.edges().any(|edge| matches!(edge.curve(), Curve::Nurbs(part) if part.points().len() == 4)));
}

/// The sweep cannot see a curl that fits in one vertex, so it must not be handed out.
#[test]
fn a_curl_inside_a_vertex_is_trimmed_away() {
    let hooked = bezier([[0.0, 0.0], [-0.06, 0.01], [0.5, 0.0], [1.0, 1.0]]);
    let region = run_with(Union, &[Shape::new([closed(vec![hooked], &[[0.0, 1.0]])])], &Options::new().tolerance(0.05));
    assert!(region.bounds().unwrap().min().x > -0.05 / 100.0);
}

#[test]
fn a_vertex_just_beside_an_upright_edge_lands_on_it() {
    for side in [-1.0, 1.0] {
        let tip = Point::new(side * 1e-11, 0.3);
        let arrow = Shape::new([closed(vec![line(tip, [side, 0.0])], &[[side, 1.0]])]);
        for operation in OPERATIONS {
            let region = run(operation, &[rectangle([0.0, -1.0], [-side, 1.0]), arrow.clone()]);
            assert!(region.is_empty() || operation == Difference || counts(&region) == [2, 0, 8]);
        }
    }
}

/// Cuts among such short curved edges can undo each other. A wider band for all would only move the trouble up a size.
#[test]
fn a_crowd_as_dense_as_the_band_settles_near_where_it_was() {
    let spread = |i: u32, step: f64| (f64::from(i) * step).fract();
    let discs = (0..1500).map(|i| {
        arcs([39.0 * spread(i, 0.754_877_7), 39.0 * spread(i, 0.569_840_3)], 0.1 + 0.9 * spread(i, 0.337), 2, 0.0)
    });
    let region = run_with(Union, &[Shape::new(discs)], &Options::new().tolerance(3.0));
    assert!(region.tolerance() < 4.0 * 3.0 && (500.0..1600.0).contains(&region.area()), "{:?}", region.statistics());
}

/// Readers differ in what they make of an ellipse that its ends are not on.
#[test]
fn an_ellipse_whose_end_has_moved_is_refitted() {
    let arrow = Shape::polygon([[0.0, 1.0 + 1e-4], [1.0, 2.0], [-1.0, 2.0]]).unwrap();
    let shapes = [Shape::ellipse([0.0, 0.0], [4.0, 1.0], 0.0).unwrap(), arrow, rectangle([-9.0, -9.0], [9.0, 0.0])];
    let region = run_with(Union, &shapes, &Options::new().tolerance(1e-3));
    assert_eq!(counts(&region), [2, 0, 10]);
    for edge in region.edges() {
        let Curve::Ellipse(arc) = edge.curve() else { continue };
        let whole = Curve::elliptical_arc(arc.center(), arc.radii(), arc.rotation(), 0.0, 2.0 * PI).unwrap();
        assert!([edge.start(), edge.end()].iter().all(|end| whole.nearest(end.point()).distance < 1e-14));
    }
}

/// The horn's lanes follow one twin, and the edge beyond them the other.
#[test]
fn a_horn_between_curves_that_cannot_be_joined_stays_shut() {
    let blob = |t: f64, shift: [f64; 2]| {
        let whole = [
            bezier([[3.0, 0.0], [3.0, 3.0], [-2.0, 4.0], [-2.0, 0.0]]),
            bezier([[-2.0, 0.0], [-2.0, -1.0], [3.0, -4.0], [3.0, 0.0]]),
        ];
        let halves = whole.iter().flat_map(|curve| <[Curve; 2]>::from(curve.split(t).unwrap()));
        Shape::new([halves]).transformed(motion(0.2, shift)).unwrap()
    };
    let twins = [blob(0.4, [4e-9, 0.0]), blob(0.1, [0.0, 0.0]), blob(0.1, [1e-9, 0.0]), blob(0.3, [0.0, 1e-9])];
    let slivers = run_with(Xor, &twins, &Options::new().tolerance(1e-8));
    assert!(!slivers.is_empty() && slivers.area() < 1e-7 && slivers.tolerance() == 1e-8);
}

#[test]
fn weights_may_jump_where_a_spline_is_only_just_continuous() {
    let points = [[0.0, 0.0], [1.0, 2.0], [2.0, 0.0], [2.0, 0.0], [3.0, 2.0], [4.0, 0.0]];
    let knots = [[1e9; 3], [1e9 + 1.0; 3], [1e9 + 2.0; 3]].concat();
    let arches = Curve::nurbs(2, points, knots, [1.0, 1.0, 1.0, 100.0, 100.0, 100.0]).unwrap();
    let shapes = [Shape::new([closed(vec![arches], &[[4.0, -1.0], [0.0, -1.0]])]), rectangle([0.7, -2.0], [3.3, 3.0])];
    // Each arch is y = 2x − x², from 0.7 to 2.
    assert_abs_diff_eq!(
        run(Intersection, &shapes).area(),
        2.6 + 2.0 * (4.0 / 3.0 - 0.49 + 0.343 / 3.0),
        epsilon = 1e-12
    );
}

#[test]
fn a_negative_zero_does_not_part_the_bits_of_a_vertex() {
    let sides = [line([0.0, 0.0], [1.0, 0.0]), line([1.0, -0.0], [0.0, 1.0]), line([0.0, 1.0], [0.0, 0.0])];
    assert!(run(Union, &[Shape::new([sides])]).edges().all(|edge| edge.curve().start().y.is_sign_positive()));
}

/// Each repair among these curves undoes another, until the vertices round them are snapped together.
#[test]
fn repair_ends_on_a_speck_of_curves_below_the_tolerance() {
    let speck = Shape::new([[
        bezier([[-0.01, 0.18], [0.08, 0.17], [0.0, -0.14], [0.0, 0.05]]),
        bezier([[0.0, 0.05], [0.01, 0.22], [-0.15, 0.05], [-0.02, 0.02]]),
        bezier([[-0.02, 0.02], [0.04, 0.02]]),
        bezier([[0.04, 0.02], [0.12, 0.04], [0.29, -0.14], [0.32, 0.06]]),
        bezier([[0.32, 0.06], [-0.01, 0.18]]),
    ]]);
    let region = run_with(Union, &[speck, rectangle([10.0, 0.0], [30.0, 20.0])], &Options::new().tolerance(1.0));
    assert_abs_diff_eq!(region.area(), 400.0, epsilon = 0.05);
    assert_eq!(region.tolerance(), 1.0);
}

/// Both faces start on one side of the plate, within a ten-billionth of its length.
#[test]
fn tiny_faces_on_one_long_edge_keep_their_own_holes() {
    let tiny = |[x, low]: [f64; 2], [right, high]: [f64; 2]| {
        rectangle([0.3 + 2e-11 * x, 2e-11 * low], [0.3 + 2e-11 * right, 2e-11 * high])
            .contours()
            .flatten()
            .cloned()
            .collect()
    };
    let frame = |x: f64| -> [Vec<Curve>; 2] { [tiny([x, -1.0], [x + 2.0, 3.0]), tiny([x + 0.5, 1.0], [x + 1.5, 2.0])] };
    let frames = Shape::new([frame(0.0), frame(3.0)].concat()).with_fill(FillRule::EvenOdd);
    let shapes = [rectangle([-1.0, 0.0], [1.0, 1.0]), frames];
    let region = boolean(Intersection, shapes, &Options::new().tolerance(5e-12)).unwrap();
    assert_eq!(region.validate(), Ok(()));
    assert!(region.faces().map(|face| face.holes().len()).eq([1, 1]));
}
