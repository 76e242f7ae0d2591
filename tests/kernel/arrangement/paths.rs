//! Clipping paths by a region, and splitting a region by paths.

use super::circle;
use crate::support::{assert_sound, bezier, closed, counts, disc, line, polar, rectangle};
use approx::assert_abs_diff_eq;
use curvesweep::arrangement::{clip, split};
use curvesweep::{Options, Path, Point, Shape};
use std::f64::consts::PI;

fn lengths(paths: &[Path]) -> Vec<f64> {
    paths.iter().map(|path| (path.length() * 1e6).round() / 1e6).collect()
}

#[test]
fn a_path_goes_in_along_and_out() {
    let stops = [[-1.0, 1.0], [2.0, 1.0], [2.0, 4.0], [6.0, 4.0], [6.0, 4.0], [6.0, 9.0]];
    let path: Vec<_> = stops.windows(2).map(|ends| line(ends[0], ends[1])).collect();
    let across = vec![line([1.0, 5.0], [1.0, -2.0])];
    let parts = clip([&path, &across, &across], rectangle([0.0, 0.0], [4.0, 4.0]), &Options::new()).unwrap();
    assert_eq!(lengths(&parts.inside), [5.0, 4.0, 4.0]);
    assert_eq!(lengths(&parts.on_boundary), [2.0]);
    assert_eq!(lengths(&parts.outside), [1.0, 7.0, 1.0, 2.0, 1.0, 2.0]);
    let (curve, sources) = parts.inside[2].edges().next().unwrap();
    assert_eq!((curve.start(), sources[0].contour), (Point::new(1.0, 4.0), 2));
    assert_abs_diff_eq!(&sources[0].range[..], &[1.0 / 7.0, 5.0 / 7.0][..], epsilon = 1e-12);
}

#[test]
fn a_touch_cuts_nothing() {
    for angle in [0.0, 1e-6, 0.5] {
        let tangent =
            [line(polar(1.0, angle) + polar(1.0, angle + PI / 2.0), polar(1.0, angle) - polar(1.0, angle + PI / 2.0))];
        let inner = [circle(polar(0.5, angle), 0.5, 2.0)];
        let parts = clip([&tangent, &inner], disc([0.0, 0.0], 1.0), &Options::new()).unwrap();
        assert_eq!([parts.inside.len(), parts.on_boundary.len(), parts.outside.len()], [1, 0, 1]);
        assert_eq!((parts.inside[0].curves(), parts.outside[0].curves()), (&inner[..], &tangent[..]));
        assert!(parts.inside[0].is_closed() && !parts.outside[0].is_closed());
    }
}

#[test]
fn a_closed_path_is_not_cut_at_its_start_and_a_broken_one_is() {
    let square = closed(vec![line([0.0, 0.0], [4.0, 0.0])], &[[4.0, 4.0], [0.0, 4.0]]);
    let broken = vec![line([0.0, 8.0], [1.0, 8.0]), line([0.0, 9.0], [1.0, 9.0])];
    let parts = clip([square, broken], rectangle([3.0, -1.0], [5.0, 5.0]), &Options::new()).unwrap();
    assert_eq!((lengths(&parts.inside), lengths(&parts.outside)), (vec![6.0], vec![10.0, 1.0, 1.0]));
    assert!(!parts.outside[0].is_closed());
}

#[test]
fn seams_inside_a_shape_are_inside() {
    let tiles = [0.0, 1.0].map(|x| rectangle([x, 0.0], [x + 1.0, 1.0]));
    let shape = Shape::new(tiles.iter().flat_map(Shape::contours).map(Vec::from));
    let parts = clip([[line([1.0, -1.0], [1.0, 2.0])]], shape, &Options::new()).unwrap();
    assert_eq!((lengths(&parts.inside), parts.on_boundary.len()), (vec![1.0], 0));
}

#[test]
fn paths_split_a_region() {
    let ring = disc([0.0, 0.0], 3.0).difference(disc([0.0, 0.0], 1.0)).unwrap();
    let one_cut = [line([0.0, 0.0], [4.0, 1.0])];
    let whole = split(&ring, [&one_cut], &Options::new()).unwrap();
    assert_eq!(whole.iter().map(counts).collect::<Vec<_>>(), [[1, 1, 2]]);
    let wave = [bezier([[-4.0, 0.0], [-1.0, 2.0], [1.0, -2.0], [4.0, 0.0]])];
    let parts = split(&ring, [wave, [line([0.0, 2.0], [0.0, 5.0])]], &Options::new()).unwrap();
    assert_eq!(parts.iter().map(counts).collect::<Vec<_>>(), [[1, 0, 4]; 2]);
    for part in &parts {
        assert_sound(part);
        assert_abs_diff_eq!(part.area(), 4.0 * PI, epsilon = 1e-9);
    }
}

/// The span from 1 to 1 + 1e-12 holds a few thousand parameters, and is 4 long.
#[test]
fn a_spline_is_cut_on_itself_where_its_parameter_is_coarse() {
    let points = [[0.0, 0.0], [1.0, 0.0], [1.0, 4.0], [2.0, 4.0]];
    let path = curvesweep::Curve::b_spline(1, points, [0.0, 0.0, 1.0, 1.0 + 1e-12, 2.0, 2.0]).unwrap();
    let parts = clip([[path]], rectangle([-1.0, -1.0], [3.0, 1.2345678]), &Options::new()).unwrap();
    assert_abs_diff_eq!(parts.inside[0].length(), 2.2345678, epsilon = 1e-8);
    assert_abs_diff_eq!(parts.inside[0].curves()[0].nearest([1.0, 0.0]).distance, 0.0, epsilon = 1e-8);
}
