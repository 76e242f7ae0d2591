//! Arrangements of each family of hard input, against the Booleans and `Region::classify`.

use super::contacts::assert_on_curves;
use super::{assert_consistent, probes, strip};
use crate::properties::check_cases;
use crate::properties::families::{self, Contours, TOLERANCE};
use crate::support::{at_fraction, motion};
use curvesweep::arrangement::{Arrangement, clip, contacts, split};
use curvesweep::{Curve, Location, Operation, Options, Path, Shape, boolean};
use proptest::prelude::*;

fn options() -> Options {
    Options::new().tolerance(TOLERANCE)
}

fn curves_of(shapes: &[Shape]) -> Vec<Curve> {
    shapes.iter().flat_map(Shape::contours).flatten().cloned().collect()
}

fn assert_sources(arrangement: &Arrangement, shapes: &[Shape]) {
    for edge in arrangement.edges() {
        let curves = edge.sources().iter().map(|it| &shapes[it.shape].contours().nth(it.contour).unwrap()[it.curve]);
        let miss = curves.map(|curve| curve.nearest(at_fraction(edge.curve(), 0.47)).distance).fold(f64::MAX, f64::min);
        assert!(miss <= arrangement.tolerance(), "{:?} is {miss:e} from its sources", edge.curve());
    }
}

fn check_overlay(shapes: &[Shape; 2]) {
    let (overlay, curves) = (Arrangement::overlay(shapes, &options()).unwrap(), curves_of(shapes));
    assert_eq!(overlay.validate(), Ok(()));
    assert_sources(&overlay, shapes);
    type Rule = fn([bool; 2]) -> bool;
    let rules: [(Operation, Rule); 3] = [
        (Operation::Intersection, |[a, b]| a && b),
        (Operation::Difference, |[a, b]| a && !b),
        (Operation::Xor, |[a, b]| a != b),
    ];
    for (operation, rule) in rules {
        let is_kept = |face: &curvesweep::arrangement::Face| rule([0, 1].map(|layer| face.origin(layer).is_some()));
        let region = overlay.region(overlay.faces().filter(is_kept)).unwrap();
        let expected = boolean(operation, shapes, &options()).unwrap();
        assert_eq!(region.validate(), Ok(()), "{operation:?}");
        let bound = region.tolerance().max(expected.tolerance());
        assert!(bound <= 16.0 * TOLERANCE);
        assert!((region.area() - expected.area()).abs() <= strip(curves.iter(), 2.0 * bound), "{operation:?}");
        for point in probes(&curves, 2.0 * bound) {
            assert_eq!(is_kept(&overlay.face_at(point)), expected.classify(point) == Location::Inside, "at {point}");
        }
    }
}

/// Every fifth curve is left out, so that there are loose ends.
fn check_sketch(shapes: &[Shape; 2]) {
    let curves: Vec<Curve> = curves_of(shapes).into_iter().zip(1..).filter(|it| it.1 % 5 != 0).map(|it| it.0).collect();
    let sketch = Arrangement::new(&curves, &options()).unwrap();
    assert_consistent(&sketch);
    assert_on_curves(&contacts(&curves, &options()).unwrap(), &curves, 2.0 * sketch.tolerance());
    let twice = Arrangement::overlay([&sketch, &sketch], &options()).unwrap();
    assert_eq!((twice.validate(), twice.faces().len()), (Ok(()), sketch.faces().len()));
    assert!(sketch.bounded_faces().all(|face| face.area() > 0.0));
    for point in probes(&curves, 2.0 * (sketch.tolerance() + twice.tolerance())) {
        let face = Some(sketch.face_at(point)).filter(|face| face.is_bounded());
        assert!(face.is_none_or(|face| face.to_region().unwrap().classify(point) != Location::Outside));
        assert_eq!([0, 1].map(|layer| twice.face_at(point).origin(layer)), [face.map(|face| face.id().index()); 2]);
    }
    assert_eq!(Arrangement::closing_gaps(&curves, 0.3, &options()).unwrap().validate(), Ok(()));
}

fn check_clipping([paths, shape]: &[Shape; 2]) {
    let parts = clip(paths.contours(), shape, &options()).unwrap();
    let region = boolean(Operation::Union, [shape], &options()).unwrap();
    let (rim, mut length) = (curves_of(std::slice::from_ref(shape)), 0.0);
    let lists =
        [(parts.inside, Location::Inside), (parts.on_boundary, Location::Boundary), (parts.outside, Location::Outside)];
    for (list, location) in lists {
        length += list.iter().map(Path::length).sum::<f64>();
        assert!(list.iter().flat_map(|path| path.curves().windows(2)).all(|two| two[0].end() == two[1].start()));
        for middle in list.iter().flat_map(Path::curves).map(|curve| at_fraction(curve, 0.47)) {
            if rim.iter().all(|curve| curve.nearest(middle).distance > 4.0 * region.tolerance()) {
                assert_eq!(region.classify(middle), location, "at {middle}");
            }
        }
    }
    let drawn: f64 = paths.contours().flatten().map(Curve::length).sum();
    assert!((length - drawn).abs() <= 1e3 * TOLERANCE, "{length} is left of {drawn}");

    let pieces = split(&region, paths.contours(), &options()).unwrap();
    assert!(pieces.iter().all(|piece| piece.validate().is_ok() && piece.faces().len() == 1));
    let area: f64 = pieces.iter().map(|piece| piece.area()).sum();
    assert!((area - region.area()).abs() <= strip(paths.contours().flatten().chain(&rim), 16.0 * TOLERANCE));
}

/// A case here takes about three times as long as one of a Boolean.
fn check_family(family: impl Strategy<Value = [Contours; 2]>, cost: u32) {
    check_cases((family, families::angle()), 3 * cost, |(operands, angle)| {
        let shapes = operands.map(|contours| Shape::new(contours).transformed(motion(angle, [0.0; 2])).unwrap());
        check_overlay(&shapes);
        check_sketch(&shapes);
        check_clipping(&shapes);
    });
}

macro_rules! families {
    ($($name:ident: $cost:literal),*) => {$(
        #[test]
        fn $name() {
            check_family(families::$name(), $cost);
        }
    )*};
}

families!(
    lattice: 1,
    scribbles: 1,
    twins: 2,
    fifty_in_a_band: 16,
    chains_of_crumbs: 1,
    through_cusps_and_inflections: 1,
    vertex_in_a_horn: 1,
    high_order_contact: 1,
    extreme_weights: 1,
    repeated_knots: 1,
    all_within_the_tolerance: 1,
    crowds: 8,
    needles: 1
);
