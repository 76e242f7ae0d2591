//! Results that are known in closed form.

use crate::support::{OPERATIONS, arcs, bezier, closed, counts, disc, line, motion, polar, rectangle, run, run_with};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use curvesweep::Operation::{Difference, Intersection, Union, Xor};
use curvesweep::{Curve, FillRule, Options, Shape, boolean};
use std::f64::consts::{FRAC_1_SQRT_2, PI};

#[test]
fn two_discs_under_each_operation() {
    let lens = 2.0 * PI / 3.0 - 3.0_f64.sqrt() / 2.0;
    let wanted =
        [(2.0 * PI - lens, [1, 0, 2]), (lens, [1, 0, 2]), (PI - lens, [1, 0, 2]), (2.0 * (PI - lens), [2, 0, 4])];
    for (operation, (area, parts)) in OPERATIONS.into_iter().zip(wanted) {
        let region = run(operation, &[disc([0.0, 0.0], 1.0), disc([0.6, 0.8], 1.0)]);
        assert_relative_eq!(region.area(), area, max_relative = 1e-14);
        assert_eq!(counts(&region), parts);
        assert_eq!((region.statistics().crossings, region.vertices().len()), (2, 2));
    }
}

#[test]
fn many_operands_in_one_pass() {
    let steps: Vec<Shape> = (0..5).map(f64::from).map(|i| rectangle([i, 0.0], [i + 6.0, 1.0])).collect();
    assert_eq!(OPERATIONS.map(|operation| run(operation, &steps).area()), [10.0, 2.0, 1.0, 6.0]);
    for operation in OPERATIONS {
        assert!(run(operation, &[]).is_empty());
    }
    assert!(run(Intersection, &[steps[0].clone(), Shape::default()]).is_empty());
}

#[test]
fn each_fill_rule() {
    let square =
        |x: f64, size: f64| closed(vec![line([x, 0.0], [x + size, 0.0])], &[[x + size, size.abs()], [x, size.abs()]]);
    // Windings of 1 and 2 on the right, and −1 on the left.
    let shape = Shape::new([square(0.0, 4.0), square(1.0, 2.0), square(-1.0, -3.0)]);
    let rules = [FillRule::NonZero, FillRule::EvenOdd, FillRule::Positive, FillRule::Negative];
    assert_eq!(rules.map(|rule| run(Union, &[shape.clone().with_fill(rule)]).area()), [25.0, 21.0, 16.0, 9.0]);
}

#[test]
fn a_box_and_two_end_discs_make_four_edges() {
    for angle in [0.0, 1e-7, 0.7] {
        let parts = [rectangle([0.0, -1.0], [5.0, 1.0]), disc([0.0, 0.0], 1.0), disc([5.0, 0.0], 1.0)];
        let slot = run(Union, &parts.map(|shape| shape.transformed(motion(angle, [0.0; 2])).unwrap()));
        assert_eq!(counts(&slot), [1, 0, 4]);
        assert_relative_eq!(slot.area(), 10.0 + PI, max_relative = 1e-13);
    }
}

#[test]
fn collinear_pieces_are_joined_unless_vertices_are_kept() {
    let boxes = [rectangle([0.0, 0.0], [2.0, 1.0]), rectangle([1.0, 0.0], [3.0, 1.0])];
    let joined = run(Union, &boxes);
    assert_eq!(counts(&joined), [1, 0, 4]);
    let bottom = joined.edges().find(|edge| edge.curve() == &line([0.0, 0.0], [3.0, 0.0])).unwrap();
    let sources: Vec<_> = bottom.sources().iter().map(|source| (source.shape, source.curve)).collect();
    assert!(sources.contains(&(0, 0)) && sources.contains(&(1, 0)));
    assert_eq!(counts(&run_with(Union, &boxes, &Options::new().keep_vertices(true))), [1, 0, 8]);
}

#[test]
fn a_gentle_bend_is_not_joined_into_a_line() {
    let bend = (0..=400).map(|i| f64::from(i) / 400.0).map(|x| [x, 1e-4 * x * (x - 1.0)]);
    let shapes = [Shape::polygon(bend.chain([[0.5, 1.0]])).unwrap(), disc([0.5, 1.0], 0.1)];
    let region = run_with(Difference, &shapes, &Options::new().tolerance(1e-6));
    assert!((10..60).contains(&region.edges().len()) && region.tolerance() == 1e-6);
}

#[test]
fn an_untouched_contour_keeps_its_curves_and_start() {
    let mut contour =
        closed(vec![bezier([[2.0, 2.0], [1.0, 5.0], [0.0, -1.0], [-2.0, 3.0]])], &[[-2.0, -2.0], [0.0, -2.0]]);
    contour.splice(3.., [line([0.0, -2.0], [2.0, -2.0]), Curve::arc([2.0, -2.0], [2.0, 2.0], 4.0).unwrap()]);
    contour.rotate_left(3);
    let region = run(Union, &[Shape::new([contour.clone()]), disc([20.0, 0.0], 1.0)]);
    assert_eq!(region.faces().next().unwrap().outer().curves(), contour);

    let plate = run(Difference, &[rectangle([-9.0, -9.0], [9.0, 9.0]), Shape::new([contour.clone()])]);
    let hole = plate.faces().next().unwrap().holes().next().unwrap();
    assert!(hole.curves().iter().cloned().eq(contour.iter().rev().map(Curve::reversed)));
}

#[test]
fn cut_curves_keep_their_kind_and_name_their_range() {
    let spline =
        Curve::b_spline(2, [[4.0, 0.0], [4.0, 2.0], [0.0, 2.0], [0.0, 0.0]], [1.0, 1.0, 1.0, 2.0, 3.0, 3.0, 3.0])
            .unwrap();
    let half = run(Intersection, &[Shape::new([closed(vec![spline], &[])]), rectangle([2.0, -1.0], [9.0, 9.0])]);
    let edge = half.edges().find(|edge| matches!(edge.curve(), Curve::Nurbs(_))).unwrap();
    assert_eq!((edge.sources()[0].range, edge.curve().domain()), ([1.0, 2.0], 1.0..=2.0));

    let bitten = run(Difference, &[disc([0.1, 0.2], 0.7), rectangle([0.3, 0.0], [2.0, 0.4])]);
    let circles: Vec<_> =
        bitten.edges().filter_map(|edge| if let Curve::Arc(arc) = edge.curve() { Some(arc) } else { None }).collect();
    assert!(matches!(circles[..], [arc] if arc.center() == [0.1, 0.2].into() && arc.radius() == 0.7));
}

#[test]
fn one_curve_written_in_different_ways_cancels() {
    let corners = [
        [1.0, 0.0],
        [1.0, 1.0],
        [0.0, 1.0],
        [-1.0, 1.0],
        [-1.0, 0.0],
        [-1.0, -1.0],
        [0.0, -1.0],
        [1.0, -1.0],
        [1.0, 0.0],
    ];
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0, 4.0];
    let spline = Curve::nurbs(2, corners, knots, (0..9).map(|i| if i % 2 == 1 { FRAC_1_SQRT_2 } else { 1.0 })).unwrap();
    for other in [
        Shape::new([[spline]]),
        Shape::ellipse([0.0; 2], [1.0; 2], 0.4).unwrap(),
        Shape::new([arcs([0.0; 2], 1.0, 5, 2.0)]),
    ] {
        let nothing = run(Xor, &[Shape::new([arcs([0.0; 2], 1.0, 3, 0.3)]), other]);
        assert!(nothing.is_empty() && nothing.statistics().splittings > 0);
    }
}

#[test]
fn many_lines_through_one_point_make_one_vertex() {
    let wedge = Shape::polygon([[-1.0, 0.0], [1.0, 0.0], [0.0, 1.0]]).unwrap();
    let fan: Vec<Shape> =
        (0..9).map(|i| wedge.transformed(motion(0.3 * f64::from(i), [1e-13 * f64::from(i), 0.0])).unwrap()).collect();
    let region = run(Xor, &fan);
    let central: Vec<_> = region.vertices().filter(|vertex| vertex.point().coords.norm() < 1e-3).collect();
    assert!(matches!(central[..], [vertex] if vertex.radius() > 1e-14 && vertex.radius() < region.tolerance()));
    assert!(region.statistics().merges >= 8);
}

/// 400 lines cross in the origin, which pair by pair would be 79,800 crossings.
#[test]
fn a_pencil_costs_far_less_than_its_pairs() {
    let step = PI / 400.0;
    let bow = |i: u32| {
        let [first, second] = [0.0, step].map(|turn| polar(1.0, 2.0 * step * f64::from(i) + turn));
        Shape::polygon([first, -first, -second, second]).unwrap()
    };
    let region = boolean(Union, (0..200).map(bow), &Options::new()).unwrap();
    assert_eq!(counts(&region), [400, 0, 1200]);
    assert_abs_diff_eq!(region.area(), 200.0 * step.sin(), epsilon = 1e-12);
    assert!(region.statistics().crossings < 4000);
}

#[test]
fn holes_that_touch_twice_cut_out_a_face() {
    let chevron = |tip: f64| Shape::polygon([[0.0, -2.0], [2.0 * tip, 0.0], [0.0, 2.0], [tip, 0.0]]).unwrap();
    let region = run(Difference, &[rectangle([-5.0, -5.0], [5.0, 5.0]), chevron(1.0), chevron(-1.0)]);
    assert_eq!((counts(&region), region.area()), ([2, 1, 12], 96.0));
}

#[test]
fn a_strip_of_a_few_tolerances_is_kept_and_a_seam_is_closed() {
    let options = Options::new().tolerance(1e-9);
    let boxes = |gap: f64| [rectangle([0.0, 0.0], [1.0, 1.0]), rectangle([1.0 + gap, 0.2], [2.0, 0.8])];
    assert_eq!(counts(&run_with(Union, &boxes(2e-9), &options)), [2, 0, 8]);
    assert_eq!(counts(&run_with(Union, &boxes(1e-10), &options)), [1, 0, 8]);
}

#[test]
fn the_default_tolerance_follows_size_and_place() {
    for (scale, far) in [(1e-80, 0.0), (1e80, 0.0), (1.0, 1e9)] {
        let region = run(Intersection, &[disc([far, far], scale), rectangle([far, far], [far + scale, far + scale])]);
        assert_abs_diff_eq!(region.area() / scale / scale, PI / 4.0, epsilon = 1e-6);
        assert_relative_eq!(
            region.tolerance() / (8.0_f64.sqrt() * 1e-9 * scale).max(8e-14 * far),
            1.0,
            max_relative = 1e-6
        );
    }
}

/// Large enough for the paths that only large input takes: prefetching, and a spot check of the one moved vertex.
#[test]
fn a_large_drawing_with_one_near_miss() {
    let discs = (0..2500).map(|i| arcs([f64::from(i % 50) * 1.8, f64::from(i / 50) * 3.0], 1.0, 2, 0.3));
    let arrow = Shape::polygon([[0.6, -0.8 - 5e-8], [0.0, -3.0], [1.0, -3.0]]).unwrap();
    let region = run_with(Union, &[Shape::new(discs), arrow], &Options::new().tolerance(1e-6));
    let lens = 2.0 * 0.9_f64.acos() - 1.8 * 0.19_f64.sqrt();
    assert_abs_diff_eq!(region.area(), 50.0 * (50.0 * PI - 49.0 * lens) + 1.1, epsilon = 1e-6);
    assert_eq!((counts(&region), region.statistics().passes), ([51, 0, 50 * 98 + 1 + 3], 3));
}
