//! Lists of curves, and how they are drawn.

use crate::call::{array, give, is_null, need, no_such, release, run, text};
use crate::curves::csw_source;
use crate::options::{csw_options, under};
use crate::plane::{csw_point, point_list};
use crate::status::{Outcome, csw_status};
use curvesweep::{Curve, Path, Source};
use std::ffi::c_char;

/// A list of paths, each a list of curves: the contours of a shape, the loops of a region, or loose edges in any order.
#[derive(Default)]
pub struct csw_paths {
    pub(crate) paths: Vec<Vec<Curve>>,
    sources: Vec<Vec<Vec<csw_source>>>,
}

impl csw_paths {
    pub(crate) fn begin(&mut self) {
        self.paths.push(Vec::new());
        self.sources.push(Vec::new());
    }

    pub(crate) fn push(&mut self, curve: Curve, sources: Vec<csw_source>) {
        if self.paths.is_empty() {
            self.begin();
        }
        let last = self.paths.len() - 1;
        self.paths[last].push(curve);
        self.sources[last].push(sources);
    }

    pub(crate) fn of<'a>(paths: impl IntoIterator<Item: IntoIterator<Item = (&'a Curve, &'a [Source])>>) -> Self {
        let mut list = Self::default();
        for path in paths {
            list.begin();
            for (curve, sources) in path {
                list.push(curve.clone(), sources.iter().map(csw_source::from).collect());
            }
        }
        list
    }

    pub(crate) fn of_curves<'a>(paths: impl IntoIterator<Item = &'a [Curve]>) -> Self {
        Self::of(paths.into_iter().map(|path| path.iter().map(|curve| (curve, &[][..]))))
    }

    pub(crate) fn of_paths(paths: &[Path]) -> Self {
        Self::of(paths.iter().map(Path::edges))
    }

    pub(crate) fn path(&self, path: usize) -> Outcome<&[Curve]> {
        self.paths.get(path).map(Vec::as_slice).ok_or_else(|| no_such("path", path))
    }

    pub(crate) fn get(&self, path: usize, index: usize) -> Outcome<(&Curve, &[csw_source])> {
        Ok((self.path(path)?.get(index).ok_or_else(|| no_such("curve", index))?, &self.sources[path][index]))
    }

    /// For the operations that take loose curves, and number them through all paths.
    pub(crate) fn loose_curves(&self) -> Vec<Curve> {
        self.paths.concat()
    }
}

fn add(paths: Option<&mut csw_paths>, curve: impl FnOnce() -> Outcome<Curve>) -> csw_status {
    run(|| {
        need!(paths).push(curve()?, Vec::new());
        Ok(())
    })
}

/// An empty list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_new(result: *mut *mut csw_paths) -> csw_status {
    unsafe { give(result, || Ok(csw_paths::default())) }
}

/// Frees a list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_free(paths: *mut csw_paths) {
    unsafe { release(paths) }
}

/// Starts a new path. Curves are added to the last one, and the first needs no such call.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_begin(paths: Option<&mut csw_paths>) -> csw_status {
    run(|| {
        need!(paths).begin();
        Ok(())
    })
}

/// Adds a line.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_add_line(paths: Option<&mut csw_paths>, from: csw_point, to: csw_point) -> csw_status {
    add(paths, || Ok(Curve::line(from, to)?))
}

/// Adds the circular arc between two points that turns by `sweep`.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_add_arc(
    paths: Option<&mut csw_paths>,
    from: csw_point,
    to: csw_point,
    sweep: f64,
) -> csw_status {
    add(paths, || Ok(Curve::arc(from, to, sweep)?))
}

/// Adds the circular arc that starts at `from` and turns about `center` by `sweep`, at most a full turn.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_add_arc_about(
    paths: Option<&mut csw_paths>,
    center: csw_point,
    from: csw_point,
    sweep: f64,
) -> csw_status {
    add(paths, || Ok(Curve::arc_about(center, from, sweep)?))
}

/// Adds the points center + (radii.x cos t, radii.y sin t), turned about the centre by `rotation`, for t from
/// `start_angle` to `start_angle + sweep`.
#[unsafe(no_mangle)]
pub extern "C" fn csw_paths_add_ellipse(
    paths: Option<&mut csw_paths>,
    center: csw_point,
    radii: csw_point,
    rotation: f64,
    start_angle: f64,
    sweep: f64,
) -> csw_status {
    add(paths, || Ok(Curve::elliptical_arc(center, radii.pair(), rotation, start_angle, sweep)?))
}

/// Adds a Bezier curve. `weights` is null, or one for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_add_bezier(
    paths: Option<&mut csw_paths>,
    points: *const csw_point,
    weights: *const f64,
    count: usize,
) -> csw_status {
    add(paths, || unsafe {
        let points = point_list(points, count)?;
        Ok(match weights.is_null() {
            true => Curve::bezier(points)?,
            false => Curve::rational_bezier(points, array(weights, count, "weights")?.to_vec())?,
        })
    })
}

/// Adds a B-spline with `count + degree + 1` knots, which need not be clamped. `weights` is null, or one for each
/// point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_add_nurbs(
    paths: Option<&mut csw_paths>,
    degree: usize,
    points: *const csw_point,
    weights: *const f64,
    count: usize,
    knots: *const f64,
    knot_count: usize,
) -> csw_status {
    add(paths, || unsafe {
        let (points, knots) = (point_list(points, count)?, array(knots, knot_count, "knots")?.to_vec());
        Ok(match weights.is_null() {
            true => Curve::b_spline(degree, points, knots)?,
            false => Curve::nurbs(degree, points, knots, array(weights, count, "weights")?.to_vec())?,
        })
    })
}

/// Adds the arc of an algebraic curve, such as "y^2 = x^3 - x", from the first of the points to the last. Where more
/// than one branch leads there, points between them pick one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_add_implicit(
    paths: Option<&mut csw_paths>,
    polynomial: *const c_char,
    points: *const csw_point,
    count: usize,
) -> csw_status {
    unsafe { csw_paths_add_implicit_with(paths, polynomial, points, count, std::ptr::null()) }
}

/// As `csw_paths_add_implicit`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_add_implicit_with(
    paths: Option<&mut csw_paths>,
    polynomial: *const c_char,
    points: *const csw_point,
    count: usize,
    options: *const csw_options,
) -> csw_status {
    let curve = |options: &_| match unsafe { point_list(points, count) }?.as_slice() {
        [from, via @ .., to] => {
            Ok(Curve::implicit_with(&unsafe { text(polynomial, "polynomial") }?.parse()?, *from, via, *to, options)?)
        }
        _ => Err(crate::status::Failure::argument("an implicit arc needs at least two points")),
    };
    add(paths, unsafe { under(options, curve) })
}

/// Adds a copy of a curve, with its sources. `other` may be `paths` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_add_copy(
    paths: *mut csw_paths,
    other: *const csw_paths,
    path: usize,
    index: usize,
    reversed: bool,
) -> csw_status {
    run(|| {
        let (curve, sources) = unsafe { other.as_ref() }.ok_or_else(|| is_null("other"))?.get(path, index)?;
        let (curve, sources) = match reversed {
            true => (curve.reversed(), sources.iter().rev().map(csw_source::reversed).collect()),
            false => (curve.clone(), sources.to_vec()),
        };
        unsafe { paths.as_mut() }.ok_or_else(|| is_null("paths"))?.push(curve, sources);
        Ok(())
    })
}

/// Adds the part of a curve between two parameters, reversed if `from > to`, without sources. `other` may be `paths`
/// itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_paths_add_trimmed(
    paths: *mut csw_paths,
    other: *const csw_paths,
    path: usize,
    index: usize,
    from: f64,
    to: f64,
) -> csw_status {
    run(|| {
        let part = unsafe { other.as_ref() }.ok_or_else(|| is_null("other"))?.get(path, index)?.0.trimmed(from, to)?;
        unsafe { paths.as_mut() }.ok_or_else(|| is_null("paths"))?.push(part, Vec::new());
        Ok(())
    })
}
