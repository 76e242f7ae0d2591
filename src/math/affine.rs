//! Affine maps of the plane.

use super::{Point, Vector, cross, left};
use crate::error::{Error, Result, finite};
use nalgebra::Matrix3;

/// An invertible affine map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Affine {
    columns: [Vector; 2],
    shift: Vector,
}

impl Affine {
    pub const IDENTITY: Self =
        Self { columns: [Vector::new(1.0, 0.0), Vector::new(0.0, 1.0)], shift: Vector::new(0.0, 0.0) };
    pub const HALF_TURN: Self = Self { columns: [Vector::new(-1.0, 0.0), Vector::new(0.0, -1.0)], ..Self::IDENTITY };

    pub fn shift(shift: Vector) -> Self {
        Self { shift, ..Self::IDENTITY }
    }

    /// The map of a homogeneous matrix, which is refused unless it is finite, affine and invertible.
    pub fn new(matrix: Matrix3<f64>) -> Result<Self> {
        matrix.iter().try_for_each(|&entry| finite(entry, "an entry of the transform").map(drop))?;
        if [matrix.m31, matrix.m32, matrix.m33] != [0.0, 0.0, 1.0] {
            return Err(Error::argument("the transform is not affine: its last row must be 0, 0, 1"));
        }
        let column = |i| Vector::new(matrix[(0, i)], matrix[(1, i)]);
        let map = Self { columns: [column(0), column(1)], shift: column(2) };
        if !map.determinant().is_normal() {
            return Err(Error::argument("the transform has no inverse"));
        }
        Ok(map)
    }

    pub fn matrix(&self) -> Matrix3<f64> {
        Matrix3::from_columns(&[self.columns[0].push(0.0), self.columns[1].push(0.0), self.shift.push(1.0)])
    }

    #[inline]
    pub fn vector(&self, v: Vector) -> Vector {
        self.columns[0] * v.x + self.columns[1] * v.y
    }

    pub fn point(&self, p: Point) -> Point {
        (self.vector(p.coords) + self.shift).into()
    }

    #[cfg(feature = "json")]
    pub fn preimage(&self, p: Point) -> Point {
        let offset = p.coords - self.shift;
        Point::new(cross(offset, self.columns[1]), cross(self.columns[0], offset)) / self.determinant()
    }

    fn determinant(&self) -> f64 {
        cross(self.columns[0], self.columns[1])
    }

    /// 1, or −1 for a map that mirrors.
    pub fn orientation(&self) -> f64 {
        self.determinant().signum()
    }

    /// Whether circles stay circles, to rounding.
    pub fn is_similarity(&self) -> bool {
        let [x, y] = self.columns;
        (left(x) * self.orientation() - y).amax() <= 4.0 * f64::EPSILON * x.amax()
    }

    /// The largest factor by which a length grows.
    pub fn stretch(&self) -> f64 {
        if self.is_similarity() { self.columns[0].norm() } else { principal_axes(self.columns).0.x }
    }
}

/// The radii, larger first, and the rotation of the ellipse `p cos θ + q sin θ`.
pub(crate) fn principal_axes([p, q]: [Vector; 2]) -> (Vector, f64) {
    // The ellipse is the sum of two circular motions, one each way round.
    let (forwards, backwards) = ((p - left(q)) / 2.0, (p + left(q)) / 2.0);
    let major = forwards.norm() + backwards.norm();
    let rotation = (forwards.y.atan2(forwards.x) + backwards.y.atan2(backwards.x)) / 2.0;
    (Vector::new(major, cross(p, q).abs() / major), rotation)
}
