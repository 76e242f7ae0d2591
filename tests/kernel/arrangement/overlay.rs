//! Overlays, and regions from a choice of faces.

use super::{arranged, assert_consistent, circle};
use crate::support::{assert_sound, closed, counts, disc, line, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::{Arrangement, Layer};
use curvesweep::{Curve, FillRule, Operation, Options, Shape, boolean};
use std::f64::consts::PI;

#[test]
fn faces_know_their_faces_in_each_kind_of_layer() {
    let halves = arranged(&[circle([0.0, 0.0], 3.0, 1.0), line([0.0, -4.0], [0.0, 4.0])]);
    let bars = rectangle([-5.0, 1.0], [5.0, 2.0]).union(rectangle([-5.0, -2.0], [5.0, -1.0])).unwrap();
    let ring =
        Shape::new([[circle([0.0, 0.0], 2.5, 0.0)], [circle([0.0, 0.0], 1.5, 0.0)]]).with_fill(FillRule::EvenOdd);
    let cut = [line([-6.0, 0.0], [6.0, 0.0])];
    let layers: [Layer; 4] = [(&halves).into(), (&bars).into(), (&ring).into(), cut[..].into()];
    let overlay = Arrangement::overlay(layers, &Options::new()).unwrap();
    assert_consistent(&overlay);
    for i in 0..900 {
        let (x, y) = (f64::from(i % 30) * 0.37 - 5.51, f64::from(i / 30) * 0.23 - 3.4);
        let half = Some(halves.face_at([x, y])).filter(|face| face.is_bounded()).map(|face| face.id().index());
        let bar = (x.abs() < 5.0 && (1.0..2.0).contains(&y.abs())).then_some(usize::from(y < 0.0));
        let expected = [half, bar, (1.5..2.5).contains(&x.hypot(y)).then_some(0), None];
        assert_eq!([0, 1, 2, 3].map(|layer| overlay.face_at([x, y]).origin(layer)), expected, "at {x}, {y}");
    }
}

#[test]
fn deeply_nested_layers() {
    let discs: Vec<_> = (0..200).map(|i| disc([0.0, 0.0], f64::from(200 - i))).collect();
    let overlay = Arrangement::overlay(&discs, &Options::new()).unwrap();
    for depth in 0..=200 {
        let origins = overlay.face_at([200.5 - depth as f64, 0.1]).origins();
        assert!(origins.iter().map(|origin| origin.layer).eq(0..depth));
    }
}

#[test]
fn every_choice_of_faces_is_a_sound_region() {
    let mut squares: Vec<_> =
        (0..9).map(|i| [i % 3, i / 3].map(f64::from)).map(|[x, y]| rectangle([x, y], [x + 1.0, y + 1.0])).collect();
    squares.push(disc([1.5, 1.5], 0.5));
    let overlay = Arrangement::overlay(&squares[..9], &Options::new()).unwrap();
    for choice in 0..512 {
        let is_chosen = |layer: usize| choice >> layer & 1 == 1;
        let region = overlay.region(overlay.bounded_faces().filter(|face| is_chosen(face.origins()[0].layer))).unwrap();
        let chosen = (0..9).filter(|&i| is_chosen(i)).map(|i| &squares[i]);
        assert_sound(&region);
        assert_eq!(counts(&region), counts(&boolean(Operation::Union, chosen, &Options::new()).unwrap()));
    }
    let overlay = Arrangement::overlay(&squares, &Options::new()).unwrap();
    let without_disc = overlay.region(overlay.bounded_faces().filter(|face| face.origin(9).is_none())).unwrap();
    assert_eq!(counts(&without_disc), [1, 1, 5]);
}

#[test]
fn a_contour_that_nothing_touches_keeps_its_curves_and_its_start() {
    let contour = closed(vec![line([3.0, 0.0], [5.0, 0.0])], &[[5.0, 5.0], [0.0, 5.0], [0.0, 0.0]]);
    let overlay =
        Arrangement::overlay([&Shape::new([contour.clone()]), &disc([2.0, 2.0], 1.0)], &Options::new()).unwrap();
    let region = overlay.face_at([4.0, 4.0]).to_region().unwrap();
    assert_eq!(region.faces().next().unwrap().outer().curves(), contour);
}

#[test]
fn an_open_contour_is_named() {
    let open = Shape::new([[line([0.0, 0.0], [1.0, 0.0])]]);
    let error = Arrangement::overlay([&disc([0.0, 0.0], 1.0), &open], &Options::new()).unwrap_err();
    assert_eq!((error.shape(), error.contour()), (Some(1), Some(0)));
}

/// Three discs touch in the origin. One has a joint inside their horn, and half of another is cut away from inside it.
#[test]
fn origins_hold_beside_a_curve_that_ends_in_a_horn() {
    let halves = |height: f64, turn: f64| {
        let [low, high] =
            [1.0, -1.0].map(|way| [way * height.abs() * turn.sin(), height - way * height.abs() * turn.cos()]);
        [[low, high], [high, low]].map(|[from, to]| Curve::arc(from, to, PI).unwrap())
    };
    let [_, left] = halves(1.0, 8e-5);
    let half_disc = [left.clone(), line(left.end(), left.start())];
    let layers = [halves(0.9427, 2e-6), half_disc, halves(-1.0, 0.0)].map(|contour| Shape::new([contour]));
    let overlay = Arrangement::overlay(&layers, &Options::new().tolerance(1e-8)).unwrap();
    for (layer, wanted) in [0.9427 * 0.9427, 0.5, 1.0].into_iter().enumerate() {
        let area: f64 = overlay.faces().filter(|face| face.origin(layer).is_some()).map(|face| face.area()).sum();
        assert_abs_diff_eq!(area, wanted * PI, epsilon = 1e-7);
    }
}
