//! The class `ConfigurationSpace`.

use crate::arguments::{Operand, Pair};
use crate::call::{Keywords, Object, run};
use crate::records::point_array;
use crate::region::Region;
use curvesweep::planning;
use pyo3::prelude::*;

/// The placements of a robot that slides among obstacles in a workspace, turned about its origin by `angle`.
#[pyclass(frozen, module = "curvesweep")]
pub struct ConfigurationSpace {
    inner: planning::ConfigurationSpace,
    /// The placements at which the robot is inside the workspace and overlaps no obstacle.
    #[pyo3(get)]
    free: Py<Region>,
    /// The placements at which it overlaps an obstacle.
    #[pyo3(get)]
    no_fit: Py<Region>,
    /// The placements at which it is inside the workspace, whatever the obstacles.
    #[pyo3(get)]
    inner_fit: Py<Region>,
}

#[pymethods]
impl ConfigurationSpace {
    #[new]
    #[pyo3(signature = (robot, obstacles, workspace, angle = 0.0, **options))]
    fn new(
        py: Python,
        robot: Operand,
        obstacles: Operand,
        workspace: Operand,
        angle: f64,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let at_angle =
            |options: &_| planning::ConfigurationSpace::at_angles(&robot, &obstacles, &workspace, &[angle], options);
        let inner = run(py, options, at_angle)?.remove(0);
        let [free, no_fit, inner_fit] =
            [inner.free(), inner.no_fit(), inner.inner_fit()].map(|region| Py::new(py, Region::from(region.clone())));
        Ok(Self { free: free?, no_fit: no_fit?, inner_fit: inner_fit?, inner })
    }

    #[getter]
    fn angle(&self) -> f64 {
        self.inner.angle()
    }

    /// Whether a placement is free, in O(log n) time.
    fn is_free(&self, placement: Pair) -> bool {
        self.inner.is_free(placement)
    }

    /// Whether both placements are free and the robot can slide from one to the other, in O(log n) time.
    fn connects(&self, start: Pair, end: Pair) -> bool {
        self.inner.connects(start, end)
    }

    /// The corners of a polyline of free placements, or None. It is short but not the shortest, and may graze a corner.
    fn path<'py>(&self, py: Python<'py>, start: Pair, end: Pair) -> PyResult<Option<Object<'py>>> {
        py.detach(|| self.inner.path(start, end)).map(|corners| point_array(py, corners)).transpose()
    }

    fn _repr_svg_(&self) -> String {
        let picture = curvesweep::io::svg::Picture::new().region("no fit", "firebrick", self.inner.no_fit());
        picture.region("free", crate::drawing::INK, self.inner.free()).to_svg()
    }
}
