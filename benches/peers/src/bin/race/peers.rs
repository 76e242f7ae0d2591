//! Each peer on a job, in its own types. Converting to those is not timed.

use crate::seconds;
use crate::workloads::Job;
use cavalier_contours::polyline::{BooleanOp, PlineSource, PlineSourceMut, Polyline};
use curvesweep::{Curve, FillRule, Operation, Point, Shape};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use kurbo::BezPath;
use linesweeper::BinaryOp;

/// iOverlay takes polygons. This is a thousand times the tolerance that the others keep.
const FLATNESS: f64 = 1e-3;
/// How closely the cubics that linesweeper takes follow an arc.
const ARC_ACCURACY: f64 = 1e-4;

fn path(shape: &Shape) -> BezPath {
    let (mut path, xy) = (BezPath::new(), |point: Point| kurbo::Point::new(point.x, point.y));
    for contour in shape.contours() {
        path.move_to(xy(contour[0].start()));
        for curve in contour {
            match curve {
                Curve::Bezier(cubic) => path.curve_to(xy(cubic.points()[1]), xy(cubic.points()[2]), xy(curve.end())),
                Curve::Arc(arc) => {
                    let start = (xy(curve.start()) - xy(arc.center())).atan2();
                    let arc = kurbo::Arc::new(xy(arc.center()), (arc.radius(), arc.radius()), start, arc.sweep(), 0.0);
                    arc.to_cubic_beziers(ARC_ACCURACY, |first, second, end| path.curve_to(first, second, end));
                }
                _ => path.line_to(xy(curve.end())),
            }
        }
        path.close_path();
    }
    path
}

fn paths(shapes: &[Shape]) -> [BezPath; 2] {
    [0, 1].map(|index| shapes.get(index).map(path).unwrap_or_default())
}

pub fn linesweeper((operation, shapes): &Job) -> Option<f64> {
    let [first, second] = paths(shapes);
    let fill = if shapes[0].fill() == FillRule::EvenOdd {
        linesweeper::FillRule::EvenOdd
    } else {
        linesweeper::FillRule::NonZero
    };
    let operation = match operation {
        Operation::Intersection => BinaryOp::Intersection,
        Operation::Difference => BinaryOp::Difference,
        _ => BinaryOp::Union,
    };
    Some(seconds(|| linesweeper::binary_op(&first, &second, fill, operation)))
}

pub fn i_overlay((operation, shapes): &Job) -> Option<f64> {
    use i_overlay::core::fill_rule::FillRule::{EvenOdd, NonZero};
    let [first, second] = paths(shapes).map(|path| {
        let mut polygons: Vec<Vec<[f64; 2]>> = Vec::new();
        kurbo::flatten(path, FLATNESS, |element| {
            polygons.extend(matches!(element, kurbo::PathEl::MoveTo(_)).then(Vec::new));
            polygons.last_mut().into_iter().for_each(|last| last.extend(element.end_point().map(|p| [p.x, p.y])));
        });
        polygons
    });
    let rule = match operation {
        Operation::Intersection => OverlayRule::Intersect,
        Operation::Difference => OverlayRule::Difference,
        _ => OverlayRule::Union,
    };
    Some(seconds(|| {
        first.overlay(&second, rule, if shapes[0].fill() == FillRule::EvenOdd { EvenOdd } else { NonZero })
    }))
}

/// Nothing unless the shape is one contour of lines and arcs.
fn polyline(shape: &Shape) -> Option<Polyline> {
    let mut polyline = Polyline::new_closed();
    for curve in shape.contours().next().filter(|_| shape.contours().len() == 1)? {
        let (sweep, parts) = match curve {
            Curve::Line(_) => (0.0, 1),
            Curve::Arc(arc) => (arc.sweep(), if arc.sweep().abs() > std::f64::consts::PI { 2 } else { 1 }),
            _ => return None,
        };
        for start in (0..parts).map(|part| curve.point_at(f64::from(part) / f64::from(parts))) {
            polyline.add(start.x, start.y, (sweep / f64::from(4 * parts)).tan());
        }
    }
    Some(polyline)
}

pub fn cavalier((operation, shapes): &Job) -> Option<f64> {
    let [first, second] = [polyline(&shapes[0])?, polyline(shapes.get(1)?)?];
    let operation = if *operation == Operation::Intersection { BooleanOp::And } else { BooleanOp::Or };
    Some(seconds(|| first.boolean(&second, operation)))
}

pub fn cavalier_offset(outline: &Shape, depth: f64) -> f64 {
    let polyline = polyline(outline).expect("an outline of arcs");
    seconds(|| polyline.parallel_offset(depth))
}
