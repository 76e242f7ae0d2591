//! Checks a region against the promises of closure and of the normal state (Lee, Lee and Kim, Definition 4.1), and
//! gives the first defect.
//!
//! It shares no method with the sweep: it halves Bézier segments until their chords decide, and casts rays.

mod clearance;
mod nesting;
mod scene;
mod separation;

use super::{Edge, Region};
use crate::math::Point;
use crate::math::tolerance::CLEARANCE_FRACTION;
use crate::math::union_find::UnionFind;
use scene::Scene;

/// A promise that a region breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum DefectKind {
    /// A curve does not start on the bits where the last one ended.
    #[error("the loop is open")]
    OpenLoop,
    /// A loop passes a vertex twice.
    #[error("the loop passes a vertex twice")]
    RepeatedVertex,
    /// An outer loop is not counter-clockwise, or a hole not clockwise.
    #[error("the loop runs the wrong way round")]
    WrongOrientation,
    /// A hole is not inside its face, or faces or holes overlap.
    #[error("the edge does not have its own face on its left and nothing on its right")]
    WrongNesting,
    /// Loops that touch cut a face in two.
    #[error("loops that touch cut the face in two")]
    DisconnectedFace,
    /// Two vertices are closer than a hundredth of the tolerance.
    #[error("two vertices all but coincide")]
    CloseVertices,
    /// A vertex is that close to an edge which does not end on it.
    #[error("a vertex lies on the edge")]
    VertexOnEdge,
    /// Edges cross or come that close, outside the wedge at a vertex that they share.
    #[error("the edge crosses or touches an edge")]
    CloseEdges,
}

/// The first fault that [`Region::validate`] finds.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("face {face}, loop {ring}, edge {edge}: {kind} at ({}, {})", .at.x, .at.y)]
#[non_exhaustive]
pub struct Defect {
    /// What is wrong.
    pub kind: DefectKind,
    /// Where.
    pub at: Point,
    /// The face, from 0.
    pub face: usize,
    /// The loop within the face: 0 is the outer one, and holes follow.
    pub ring: usize,
    /// The edge within the loop.
    pub edge: usize,
}

/// A defect whose edge is known by its index in the region.
type Fault = (DefectKind, usize, Point);

impl Region {
    /// Checks that the loops are closed, simple, oriented and nested as OGC-valid faces, and that vertices and edges
    /// keep a hundredth of the tolerance apart. It is for tests and for files of unknown origin, and much slower
    /// than an operation.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// let bow_tie = Shape::polygon([[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]])?;
    /// assert_eq!(bow_tie.to_region()?.validate(), Ok(()));
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn validate(&self) -> Result<(), Defect> {
        self.find_fault().map_err(|(kind, index, at)| {
            let rings = self.faces().flat_map(|face| face.loops().enumerate().map(move |(ring, it)| (face, ring, it)));
            let mut places =
                rings.flat_map(|(face, ring, it)| (0..it.curves().len()).map(move |i| (face.index(), ring, i)));
            let (face, ring, edge) = places.nth(index).unwrap_or_default();
            Defect { kind, at, face, ring, edge }
        })
    }

    fn find_fault(&self) -> Result<(), Fault> {
        self.check_loops()?;
        let Some(scene) = Scene::new(self, CLEARANCE_FRACTION * self.statistics.asked_tolerance) else { return Ok(()) };
        scene.check_vertices()?;
        scene.check_edges()?;
        scene.check_nesting()
    }

    /// Checks that each loop is closed, simple and oriented, and that the loops of a face touch in no cycle, which
    /// would cut its interior in two.
    fn check_loops(&self) -> Result<(), Fault> {
        let fault = |kind, edge: Edge| Err((kind, edge.index(), edge.curve().start()));
        let loops = self.shape.contours().len();
        // For each vertex: the last loop that passed it, and the first loop of that face that did.
        let mut visits = vec![(usize::MAX, usize::MAX); self.vertices.len()];
        let mut touching = UnionFind::new(loops);
        for face in self.faces() {
            for ring in face.loops() {
                for edge in ring.edges() {
                    if edge.curve().end() != edge.end().point() {
                        return Err((DefectKind::OpenLoop, edge.index(), edge.curve().end()));
                    }
                    let (last, first) = &mut visits[edge.start().index()];
                    if *last == ring.index() {
                        return fault(DefectKind::RepeatedVertex, edge);
                    }
                    if *last == usize::MAX || *last < face.outer().index() {
                        *first = ring.index();
                    } else if !touching.unite(*first, ring.index()) {
                        return fault(DefectKind::DisconnectedFace, edge);
                    }
                    *last = ring.index();
                }
                let area = if ring == face.outer() { ring.signed_area() } else { -ring.signed_area() };
                if let Some(edge) = ring.edges().next().filter(|_| area <= 0.0) {
                    return fault(DefectKind::WrongOrientation, edge);
                }
            }
        }
        Ok(())
    }
}
