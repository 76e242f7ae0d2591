//! Input that needs no repair takes a short way round the sweep, and must come out as the sweep would have it.

use crate::properties::check_cases;
use crate::support::{assert_sound, bezier, closed, counts, disc, motion, rectangle, run_with};
use approx::assert_abs_diff_eq;
use curvesweep::{Operation, Options, Region, Shape, boolean};
use proptest::prelude::*;

/// Boxes, slots and discs on a lattice, which meet, touch and overlap exactly.
fn stock() -> impl Strategy<Value = Shape> {
    (prop::array::uniform4(1..5), 0..4).prop_map(|(numbers, kind)| {
        let [x, y, width, height] = numbers.map(f64::from);
        match kind {
            0 => disc([x, y], width / 2.0),
            1 => Shape::rounded_rectangle([x, y], [x + width, y + height], width.min(height) / 2.0).unwrap(),
            2 => Shape::polygon([[x, y], [x + width, y], [x, y + height]]).unwrap(),
            _ => rectangle([x, y], [x + width, y + height]),
        }
    })
}

/// Two boxes that all but meet, far from the rest, send the whole job through the sweep.
#[test]
fn agrees_with_the_sweep() {
    let short = std::cell::Cell::new(0);
    check_cases((prop::collection::vec(stock(), 2..9), prop_oneof![Just(0.0), 0.0..7.0]), 1, |(shapes, angle)| {
        let shapes: Vec<Shape> =
            shapes.iter().map(|shape| shape.transformed(motion(angle, [0.0; 2])).unwrap()).collect();
        let aside = [rectangle([20.0, 0.0], [21.0, 1.0]), rectangle([21.0 + 1e-10, 0.0], [22.0, 1.0])];
        let options = Options::new().tolerance(1e-8);
        for operation in [Operation::Union, Operation::Xor] {
            let alone = run_with(operation, &shapes, &options);
            let swept = run_with(operation, &[&shapes[..], &aside].concat(), &options);
            let [faces, holes, edges] = counts(&alone);
            assert_eq!([faces + 1, holes, edges + 4], counts(&swept));
            assert_abs_diff_eq!(alone.area() + 2.0, swept.area(), epsilon = 1e-9);
            short.set(short.get() + usize::from(alone.statistics().passes < swept.statistics().passes));
        }
    });
    assert!(short.get() > 24, "only {} cases took the short way", short.get());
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
        assert_eq!(alone.statistics().passes, 1);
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

/// The gap is a close call among so many edges. Only the faces beside it are swept, and the rest keep their place.
#[test]
fn a_near_miss_in_a_large_job_is_mended_where_it_is() {
    let mut shapes = vec![disc([-5.0, 0.0], 1.0), rectangle([-4.0 + 1e-8, -1.5], [-3.0, 2.0])];
    shapes.extend(bystanders(600));
    let region = among_many(Operation::Union, &shapes);
    assert_eq!(counts(&region), [602, 0, 606]);
    assert_eq!(region.vertices().len(), 605);
    assert_abs_diff_eq!(region.area(), 3.5 + 38.5 * std::f64::consts::PI, epsilon = 1e-6);
}

/// A corner pokes through a side by less than the band, and then one stops as far short of it.
#[test]
fn a_close_call_that_is_not_in_the_result_needs_no_sweep() {
    for tip in [-5.0 - 2e-8, -5.0 + 2e-8] {
        let mut shapes = vec![rectangle([-9.0, -3.0], [-1.0, 3.0]), rectangle([-8.0, -2.0], [-5.0, 2.0])];
        shapes.push(Shape::polygon([[tip, 0.0], [-3.0, -1.0], [-3.0, 1.0]]).unwrap());
        shapes.extend(bystanders(1600));
        let region = among_many(Operation::Union, &shapes);
        assert_eq!((counts(&region), region.statistics().passes), ([1601, 0, 1604], 1));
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

/// Mending closes the notch. The box is touched at a corner, far from it, so its side must be joined again.
#[test]
fn a_mended_loop_knows_what_touches_it() {
    let boxes = [rectangle([-9.0, -3.0], [-5.0, 3.0]), rectangle([-10.0, -4.0], [-9.0, -3.0])];
    let contours = |shape: Shape| shape.contours().map(<[_]>::to_vec).collect::<Vec<_>>();
    let stock = Shape::new(boxes.into_iter().chain(bystanders(1600)).flat_map(contours));
    let tool = Shape::polygon([[-5.0 - 2e-8, 0.0], [-3.0, -1.0], [-3.0, 1.0]]).unwrap();
    let region = among_many(Operation::Difference, &[stock, tool]);
    assert_eq!(counts(&region), [1602, 0, 1608]);
}
