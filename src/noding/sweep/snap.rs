//! What makes repair end: snapping together the vertices round trouble that will not go away.
//!
//! Among edges as short as the band is wide, one repair can undo another for ever. So from some step on, every few steps
//! merge the vertices near whatever is still wrong, within a radius that grows each time. The measure that such a step
//! lowers is the logarithm of the input's diameter over that radius. At zero all vertices are one, no edge is left, and
//! nothing can be wrong. The steps are passes of the sweep, or rounds of feeding a result back.

use super::merging::cluster;
use crate::math::tolerance::Tolerance;
use crate::math::vicinity::Vicinity;
use crate::math::{Bounds, Point};
use crate::planar::Vertex;

/// The steps before the first snap. With fewer, repair that would have ended anyway loses accuracy; with more, each
/// cycle wastes time.
const FIRST_STEP: usize = 5;
/// The steps from one snap to the next. With fewer, the ordinary repairs after a snap would be taken for trouble, and
/// snaps would spread through a crowd.
const PERIOD: usize = 4;
/// The factor by which the radius grows from one snap to the next.
const GROWTH: f64 = std::f64::consts::SQRT_2;

pub(crate) struct Snap {
    trouble: Vicinity,
    radius: f64,
}

impl Snap {
    /// The snap that is due after this many steps, if any is. `trouble` gives the places that the last one found wrong.
    pub fn after(steps: usize, tolerance: &Tolerance, trouble: impl FnOnce() -> Vec<Point>) -> Option<Self> {
        let late = steps.checked_sub(FIRST_STEP).filter(|late| late.is_multiple_of(PERIOD))?;
        let radius = tolerance.first_snap() * GROWTH.powi((late / PERIOD) as i32);
        Some(Self { trouble: Vicinity::new(trouble().into_iter().map(Bounds::at), radius), radius })
    }

    /// Moves the vertices near the trouble onto each other, none by more than the radius. Merging then makes them one.
    pub(super) fn apply(&self, vertices: &mut [Vertex]) {
        let mut is_near = self.trouble.tester();
        let near: Vec<&mut Vertex> = vertices.iter_mut().filter(|vertex| is_near(Bounds::at(vertex.point))).collect();
        let mut clusters = near.iter().map(|vertex| **vertex).collect();
        for (name, vertex) in cluster(&mut clusters, self.radius).into_iter().zip(near) {
            let mut moved = Vertex::at(clusters[name].point);
            moved.absorb(vertex);
            *vertex = moved;
        }
    }
}
