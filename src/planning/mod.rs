//! Where a robot that slides without turning can be, and how it gets from one place to another.
//!
//! A *placement* is the point to which the robot's own origin is moved. `docs/planning.md` is the guide.
//!
//! ```
//! use curvesweep::planning::ConfigurationSpace;
//! use curvesweep::{Options, Shape};
//! let room = Shape::rectangle([0.0, 0.0], [10.0, 6.0])?;
//! let (pillar, robot) = (Shape::circle([5.0, 2.0], 2.0)?, Shape::ellipse([0.0, 0.0], [1.5, 0.5], 0.0)?);
//! let spaces = ConfigurationSpace::at_angles(&robot, &pillar, &room, &[0.0, 1.5], &Options::new())?;
//! assert!(spaces[0].path([1.6, 3.0], [8.4, 3.0]).is_some());
//! assert!(!spaces[1].connects([1.6, 3.0], [8.4, 3.0]));
//! # Ok::<(), curvesweep::Error>(())
//! ```

mod corridor;

use crate::arrangement::{Arrangement, Cell};
use crate::brep::Region;
use crate::error::{Result, finite};
use crate::math::affine::Affine;
use crate::math::{Point, checked};
use crate::ops::{Operation, boolean, minkowski_difference, minkowski_sum};
use crate::options::Options;
use crate::shape::Shape;

/// The placements of a robot at one angle among obstacles in a workspace.
///
/// The robot may touch what it must not overlap. A passage exactly as wide as the robot has no area, so it is closed,
/// and so is one that is wider by less than about a fifth of the tolerance.
#[derive(Debug)]
pub struct ConfigurationSpace {
    angle: f64,
    no_fit: Region,
    inner_fit: Region,
    free: Region,
    map: Arrangement,
}

impl ConfigurationSpace {
    /// For the robot as it is drawn. In an error, the robot is shape 0, the obstacles 1 and the workspace 2.
    pub fn new(
        robot: impl AsRef<Shape>,
        obstacles: impl AsRef<Shape>,
        workspace: impl AsRef<Shape>,
        options: &Options,
    ) -> Result<Self> {
        Self::at([robot.as_ref(), obstacles.as_ref(), workspace.as_ref()], 0.0, &options.started())
    }

    /// One for each angle, in radians, by which the robot is turned counter-clockwise about its origin.
    pub fn at_angles(
        robot: impl AsRef<Shape>,
        obstacles: impl AsRef<Shape>,
        workspace: impl AsRef<Shape>,
        angles: &[f64],
        options: &Options,
    ) -> Result<Vec<Self>> {
        let options = &options.started();
        angles
            .iter()
            .map(|&angle| Self::at([robot.as_ref(), obstacles.as_ref(), workspace.as_ref()], angle, options))
            .collect()
    }

    fn at([robot, obstacles, workspace]: [&Shape; 3], angle: f64, options: &Options) -> Result<Self> {
        let robot = robot
            .transformed(nalgebra::Rotation2::new(finite(angle, "the angle")?))
            .map_err(|error| error.in_shape(0))?;
        // Errors name the operands of a sum, which the caller knows by other numbers.
        let blame = |other: usize| {
            move |error: crate::Error| match error.shape() {
                Some(shape) => error.in_shape([other, 0][shape.min(1)]),
                None => error,
            }
        };
        let inner_fit = minkowski_difference(workspace, &robot, options).map_err(blame(2))?;
        let mirrored = robot.mapped(&Affine::HALF_TURN)?;
        let no_fit = minkowski_sum(obstacles, &mirrored, options).map_err(blame(1))?;
        let widest = inner_fit.statistics().asked_tolerance.max(no_fit.statistics().asked_tolerance);
        let options = options.clone().tolerance(widest);
        let free = boolean(Operation::Difference, [&inner_fit, &no_fit], &options)?;
        let map = Arrangement::overlay([&free], &options)?;
        map.build_cells(&options)?;
        Ok(Self { angle, map, no_fit, inner_fit, free })
    }

    /// The angle by which the robot is turned.
    pub fn angle(&self) -> f64 {
        self.angle
    }

    /// The placements at which the robot overlaps an obstacle: the obstacles of the configuration space, and in
    /// nesting the no-fit region. Its sources are the obstacles as shape 0, and the robot as shape 1.
    pub fn no_fit(&self) -> &Region {
        &self.no_fit
    }

    /// The placements at which it is inside the workspace, whatever the obstacles. Its sources are the workspace as
    /// shape 0, and the robot as shape 1.
    pub fn inner_fit(&self) -> &Region {
        &self.inner_fit
    }

    /// The placements at which it is inside the workspace and overlaps no obstacle. It can move between any two of one
    /// face. Its sources are the inner-fit region as shape 0, and the no-fit region as shape 1.
    pub fn free(&self) -> &Region {
        &self.free
    }

    /// The cell of the trapezoidal map that holds a placement, if that is free.
    fn free_cell(&self, placement: Point) -> Option<Cell<'_>> {
        self.map.cell_at(checked(placement).ok()?).filter(|cell| cell.face().origin(0).is_some())
    }

    /// Whether a placement is free, in O(log n) time. Within the tolerance of a contact, either answer is possible.
    pub fn is_free(&self, placement: impl Into<Point>) -> bool {
        self.free_cell(placement.into()).is_some()
    }

    /// Whether both placements are free and the robot can slide from one to the other, in O(log n) time.
    pub fn connects(&self, from: impl Into<Point>, to: impl Into<Point>) -> bool {
        self.free_cell(from.into()).zip(self.free_cell(to.into())).is_some_and(|(a, b)| a.face() == b.face())
    }

    /// The corners of a polyline of free placements from one to another, if there is one. It goes through the cells of
    /// the trapezoidal map. It is short but not the shortest, and may graze a corner: to keep a clearance, grow the robot.
    pub fn path(&self, from: impl Into<Point>, to: impl Into<Point>) -> Option<Vec<Point>> {
        let ends = [from.into(), to.into()];
        let cells = [self.free_cell(ends[0])?, self.free_cell(ends[1])?];
        (cells[0].face() == cells[1].face()).then(|| corridor::polyline(cells, ends, self.free.tolerance())).flatten()
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/planning.md")]
struct Manual;
