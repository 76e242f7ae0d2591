//! Reading the curves of a list.

use crate::call::{give_value, need};
use crate::paths::csw_paths;
use crate::plane::{csw_box, csw_point};
use crate::status::csw_status;
use curvesweep::{Curve, Point, Source};
use std::ptr::null;

/// The kind of a curve. Later releases may add kinds: any curve can be evaluated, or converted by the options.
#[repr(C)]
pub enum csw_kind {
    /// A straight segment.
    CSW_LINE,
    /// Part of a circle, or all of it.
    CSW_ARC,
    /// Part of an ellipse, or all of it.
    CSW_ELLIPSE,
    /// A polynomial or rational Bezier curve.
    CSW_BEZIER,
    /// A B-spline, rational or not.
    CSW_NURBS,
    /// Part of an algebraic curve. Its definition is in the JSON of a drawing.
    CSW_IMPLICIT,
}

/// A stretch of an input curve that an edge comes from.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_source {
    /// The operand.
    pub(crate) shape: u32,
    /// Its contour or path. It is 0 for loose curves, which are numbered through all paths.
    pub(crate) contour: u32,
    pub(crate) curve: u32,
    /// That curve's parameters at the start and the end. They fall if the edge runs against it.
    pub(crate) range: [f64; 2],
}

/// The definition of a curve. Fields that its kind lacks are zero. The pointers last until its list is changed or
/// freed.
#[repr(C)]
pub struct csw_curve {
    kind: csw_kind,
    from: csw_point,
    to: csw_point,
    /// The range of the parameter: from 0 to 1, or over the knots.
    domain: [f64; 2],
    /// Of an arc or an ellipse.
    center: csw_point,
    /// Of an ellipse. An arc has its radius in both.
    radii: csw_point,
    /// Of an ellipse.
    rotation: f64,
    /// Of an ellipse.
    start_angle: f64,
    /// Of an arc or an ellipse.
    sweep: f64,
    /// Of a Bezier curve or a B-spline.
    degree: usize,
    points: *const csw_point,
    /// Null, or one for each point.
    weights: *const f64,
    point_count: usize,
    knots: *const f64,
    knot_count: usize,
    sources: *const csw_source,
    source_count: usize,
}

/// A curve at one parameter.
#[repr(C)]
pub struct csw_sample {
    parameter: f64,
    point: csw_point,
    derivative: csw_point,
    second_derivative: csw_point,
}

/// The size of a curve.
#[repr(C)]
pub struct csw_extent {
    length: f64,
    bounds: csw_box,
}

impl From<&Source> for csw_source {
    fn from(source: &Source) -> Self {
        Self {
            shape: source.shape as u32,
            contour: source.contour as u32,
            curve: source.curve as u32,
            range: source.range,
        }
    }
}

impl csw_source {
    pub(crate) fn reversed(&self) -> Self {
        Self { range: [self.range[1], self.range[0]], ..*self }
    }
}

// nalgebra's points are `repr(C)`, so control points are lent as they are.
const _: () = assert!(size_of::<Point>() == size_of::<csw_point>() && align_of::<Point>() == align_of::<csw_point>());

fn described(curve: &Curve, sources: &[csw_source]) -> csw_curve {
    let common = |kind| csw_curve {
        kind,
        from: curve.start().into(),
        to: curve.end().into(),
        domain: [*curve.domain().start(), *curve.domain().end()],
        center: csw_point::default(),
        radii: csw_point::default(),
        rotation: 0.0,
        start_angle: 0.0,
        sweep: 0.0,
        degree: 0,
        points: null(),
        weights: null(),
        point_count: 0,
        knots: null(),
        knot_count: 0,
        sources: if sources.is_empty() { null() } else { sources.as_ptr() },
        source_count: sources.len(),
    };
    let controlled = |kind, degree, points: &[Point], weights: Option<&[f64]>| csw_curve {
        degree,
        points: points.as_ptr().cast(),
        weights: weights.map_or(null(), <[f64]>::as_ptr),
        point_count: points.len(),
        ..common(kind)
    };
    match curve {
        Curve::Line(_) => common(csw_kind::CSW_LINE),
        Curve::Arc(arc) => csw_curve {
            center: arc.center().into(),
            radii: csw_point::of([arc.radius(); 2]),
            sweep: arc.sweep(),
            ..common(csw_kind::CSW_ARC)
        },
        Curve::Ellipse(arc) => csw_curve {
            center: arc.center().into(),
            radii: csw_point::of(arc.radii()),
            rotation: arc.rotation(),
            start_angle: arc.start_angle(),
            sweep: arc.sweep(),
            ..common(csw_kind::CSW_ELLIPSE)
        },
        Curve::Bezier(bezier) => controlled(csw_kind::CSW_BEZIER, bezier.degree(), bezier.points(), bezier.weights()),
        Curve::Nurbs(nurbs) => csw_curve {
            knots: nurbs.knots().as_ptr(),
            knot_count: nurbs.knots().len(),
            ..controlled(csw_kind::CSW_NURBS, nurbs.degree(), nurbs.points(), nurbs.weights())
        },
        _ => common(csw_kind::CSW_IMPLICIT),
    }
}

fn sample(curve: &Curve, parameter: f64) -> csw_sample {
    csw_sample {
        parameter,
        point: curve.point_at(parameter).into(),
        derivative: csw_point::of(curve.derivative_at(parameter).into()),
        second_derivative: csw_point::of(curve.second_derivative_at(parameter).into()),
    }
}

/// How many paths there are: 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_count(paths: Option<&csw_paths>) -> usize {
    paths.map_or(0, |list| list.paths.len())
}

/// How many curves a path has: 0 if there is no such path.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_curve_count(paths: Option<&csw_paths>, path: usize) -> usize {
    paths.and_then(|list| list.paths.get(path)).map_or(0, Vec::len)
}

/// The definition and the sources of a curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_curve(
    paths: Option<&csw_paths>,
    path: usize,
    index: usize,
    result: *mut csw_curve,
) -> csw_status {
    unsafe { give_value(result, || need!(paths).get(path, index).map(|(curve, sources)| described(curve, sources))) }
}

/// A curve at a parameter. One outside the domain stands for the nearer end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_evaluate(
    paths: Option<&csw_paths>,
    path: usize,
    index: usize,
    parameter: f64,
    result: *mut csw_sample,
) -> csw_status {
    unsafe { give_value(result, || Ok(sample(need!(paths).get(path, index)?.0, parameter))) }
}

/// A curve where it is nearest to a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_nearest(
    paths: Option<&csw_paths>,
    path: usize,
    index: usize,
    target: csw_point,
    result: *mut csw_sample,
) -> csw_status {
    unsafe {
        give_value(result, || {
            need!(paths).get(path, index).map(|(curve, _)| sample(curve, curve.nearest(target).parameter))
        })
    }
}

/// The length and the bounds of a curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_measure(
    paths: Option<&csw_paths>,
    path: usize,
    index: usize,
    result: *mut csw_extent,
) -> csw_status {
    let measure = |(curve, _): (&Curve, _)| csw_extent { length: curve.length(), bounds: curve.bounds().into() };
    unsafe { give_value(result, || need!(paths).get(path, index).map(measure)) }
}
