//! The fast path must give what the sweep gives, and leave to the sweep only the places that need repair.

use crate::properties::check_cases;
use crate::support::{OPERATIONS, assert_sound, bezier, closed, counts, disc, motion, rectangle, run_with};
use approx::assert_abs_diff_eq;
use curvesweep::{Curve, Operation, Options, Region, Shape, boolean};
use proptest::prelude::*;
use std::cell::Cell;

/// Shapes of every kind of curve on a lattice, which meet, touch and overlap exactly.
fn stock() -> impl Strategy<Value = Shape> {
    let quartic = "x^4 + y^4 - x y < 1".parse::<curvesweep::Polynomial>().unwrap();
    let blob = Shape::implicit(&quartic, curvesweep::Bounds::new([-2.0; 2], [2.0; 2])).unwrap();
    (prop::array::uniform4(1..5), 0..9).prop_map(move |(numbers, kind)| {
        let [x, y, width, height] = numbers.map(f64::from);
        let arch = [[x + width, y], [x + width, y + height], [x + 0.5, y + 2.0 * height], [x, y]];
        let lid = |curve: curvesweep::Result<Curve>| Shape::new([closed(vec![curve.unwrap()], &[])]);
        match kind {
            0 => disc([x, y], width / 2.0),
            1 => Shape::rounded_rectangle([x, y], [x + width, y + height], width.min(height) / 2.0).unwrap(),
            2 => Shape::polygon([[x, y], [x + width, y], [x, y + height]]).unwrap(),
            3 => Shape::ellipse([x, y], [width, height / 3.0], 0.0).unwrap(),
            4 => lid(Curve::bezier(arch)),
            5 => lid(Curve::rational_bezier(arch, [1.0, 3.0, 0.5, 1.0])),
            6 => lid(Curve::nurbs(2, arch, [0.0, 0.0, 0.0, 0.4, 1.0, 1.0, 1.0], [1.0, 2.0, 1.0, 1.0])),
            7 => blob.transformed(motion(0.0, [x, y])).unwrap(),
            _ => rectangle([x, y], [x + width, y + height]),
        }
    })
}

#[test]
fn agrees_with_the_sweep_on_every_kind_of_curve() {
    let (unswept, partly_swept) = (Cell::new(0), Cell::new(0));
    let operation = prop::sample::select(&OPERATIONS[..]);
    let cases = (prop::collection::vec(stock(), 2..7), prop_oneof![Just(0.0), 0.0..7.0], operation, any::<bool>());
    check_cases(cases, 1, |(mut shapes, angle, operation, has_near_miss)| {
        if has_near_miss {
            shapes[0] = shapes[0].transformed(motion(0.0, [2e-10, 1e-10])).unwrap();
        }
        let shapes: Vec<Shape> =
            shapes.iter().map(|shape| shape.transformed(motion(angle, [0.0; 2])).unwrap()).collect();
        let [fast, swept] =
            [true, false].map(|on| run_with(operation, &shapes, &Options::new().tolerance(1e-8).fast_path(on)));
        assert_eq!(counts(&fast), counts(&swept));
        assert_abs_diff_eq!(fast.area(), swept.area(), epsilon = 1e-7);
        assert_eq!(swept.statistics().swept_edges, swept.statistics().edges);
        match fast.statistics().swept_edges {
            0 => unswept.set(unswept.get() + 1),
            count => partly_swept.set(partly_swept.get() + usize::from(count < fast.statistics().edges)),
        }
    });
    assert!(unswept.get() >= 12 && partly_swept.get() >= 2, "{unswept:?} and {partly_swept:?} took the fast path");
}

#[test]
fn a_crossing_just_before_a_vertex_is_not_lost() {
    let left = Shape::new([closed(vec![bezier([[-4.0, -2.0], [-2.0, 3.0], [0.0, 0.0]])], &[[-4.0, -3.0]])]);
    let right = Shape::new([closed(vec![bezier([[6e-9, 3e-9], [2.0, 0.0], [1.0, -3.0]])], &[[4.0, -4.0]])]);
    let apart = [&left, &right].map(|shape| shape.to_region().unwrap().area());
    let both = run_with(Operation::Xor, &[left, right], &Options::new().tolerance(1e-8));
    assert_eq!(both.faces().len(), 3);
    assert_abs_diff_eq!(both.area(), apart[0] + apart[1], epsilon = 1e-8);
}

/// Discs that cross in groups, and tracks on a lattice, which touch and overlap.
#[cfg(feature = "parallel")]
fn crowd(side: u32) -> Vec<Shape> {
    let shape = |i: u32| {
        let [x, y] = [i % side, i / side].map(|place| f64::from(2 * place));
        match i % 3 {
            0 => Shape::rounded_rectangle([-x - 9.0, y], [-x - 1.0, y + 2.0], 1.0).unwrap(),
            _ => disc([x + 3.0 + f64::from(i).sin(), y + (f64::from(i) * 1.7).cos()], 0.9),
        }
    };
    (0..side * side).map(shape).collect()
}

#[cfg(feature = "parallel")]
#[test]
fn the_number_of_threads_changes_no_bit() {
    let shapes = crowd(100);
    for operation in [Operation::Union, Operation::Xor] {
        let [alone, shared] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| boolean(operation, &shapes, &Options::new())).unwrap()
        });
        assert!(alone == shared && alone.statistics() == shared.statistics());
        assert!(alone.edges().zip(shared.edges()).all(|(a, b)| a.sources() == b.sources()));
        assert_eq!(alone.statistics().swept_edges, 0);
    }
}

#[cfg(feature = "parallel")]
#[test]
fn threads_stop_when_the_job_is_cancelled() {
    use std::ops::ControlFlow::{Break, Continue};
    let options = Options::new().progress(|progress| if progress.fraction > 0.3 { Break(()) } else { Continue(()) });
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let error = pool.install(|| boolean(Operation::Union, crowd(100), &options)).unwrap_err();
    assert_eq!(*error.kind(), curvesweep::ErrorKind::Cancelled);
}

/// Discs that meet nothing, up and to the right of the origin.
fn bystanders(count: u32) -> impl Iterator<Item = Shape> {
    (0..count).map(|i| disc([f64::from(i % 25), f64::from(i / 25)], 0.25))
}

/// Probing so many shapes against each other would take seconds.
fn among_many(operation: Operation, shapes: &[Shape]) -> Region {
    let region = boolean(operation, shapes, &Options::new().tolerance(1e-6)).unwrap();
    assert_sound(&region);
    region
}

#[test]
fn a_near_miss_is_repaired_where_it_is_whatever_the_size_of_the_job() {
    for count in [4, 600] {
        let mut shapes = vec![disc([-5.0, 0.0], 1.0), rectangle([-4.0 + 1e-8, -1.5], [-3.0, 2.0])];
        shapes.extend(bystanders(count));
        let (region, others) = (among_many(Operation::Union, &shapes), count as usize);
        assert_eq!((counts(&region), region.vertices().len()), ([others + 2, 0, others + 6], others + 5));
        assert_abs_diff_eq!(
            region.area(),
            3.5 + (1.0 + f64::from(count) / 16.0) * std::f64::consts::PI,
            epsilon = 1e-6
        );
        assert!((1..=8).contains(&region.statistics().swept_edges), "{:?}", region.statistics());
    }
}

/// A corner pokes through a side by less than the band, and then one stops as far short of it.
#[test]
fn a_buried_near_miss_leaves_no_trace() {
    for tip in [-5.0 - 2e-8, -5.0 + 2e-8] {
        let mut shapes = vec![rectangle([-9.0, -3.0], [-1.0, 3.0]), rectangle([-8.0, -2.0], [-5.0, 2.0])];
        shapes.push(Shape::polygon([[tip, 0.0], [-3.0, -1.0], [-3.0, 1.0]]).unwrap());
        shapes.extend(bystanders(1600));
        let region = among_many(Operation::Union, &shapes);
        assert_eq!(counts(&region), [1601, 0, 1604]);
        assert!(region.statistics().swept_edges <= 7);
    }
}

/// The extreme lies so close to the start of the curve that the piece between them is shorter than the band.
#[test]
fn a_tiny_piece_leaves_its_curve_whole() {
    let arch = bezier([[-5.0, 0.0], [-5.0 - 1e-8, 1e-8], [-4.0, 3.0], [-2.0, 0.0]]);
    let mut shapes = vec![Shape::new([closed(vec![arch], &[])])];
    shapes.extend(bystanders(1600));
    let region = among_many(Operation::Union, &shapes);
    assert_eq!(counts(&region), [1601, 0, 1602]);
}

/// Repair closes the notch. The box is touched at a corner, far from it, so its side must be joined again.
#[test]
fn a_repaired_loop_knows_what_touches_it() {
    let boxes = [rectangle([-9.0, -3.0], [-5.0, 3.0]), rectangle([-10.0, -4.0], [-9.0, -3.0])];
    let contours = |shape: Shape| shape.contours().map(<[_]>::to_vec).collect::<Vec<_>>();
    let stock = Shape::new(boxes.into_iter().chain(bystanders(1600)).flat_map(contours));
    let tool = Shape::polygon([[-5.0 - 2e-8, 0.0], [-3.0, -1.0], [-3.0, 1.0]]).unwrap();
    let region = among_many(Operation::Difference, &[stock, tool]);
    assert_eq!(counts(&region), [1602, 0, 1608]);
}
