//! Checks the links of an arrangement, and Euler's formula.

use super::{Arrangement, Cycle, FaceId, HalfEdgeId, VertexId};
use crate::math::union_find::UnionFind;

/// The first fault that [`Arrangement::validate`] finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// The next half-edge does not lead back to this one, start where it ends, or have the same face.
    #[error("half-edge {} does not fit the next one", .0.index())]
    BrokenLink(HalfEdgeId),
    /// A curve does not start on the bits of its vertex.
    #[error("half-edge {} does not start on its vertex", .0.index())]
    OffVertex(HalfEdgeId),
    /// Turning around a vertex does not give each of its half-edges once.
    #[error("the half-edges of vertex {} are not one ring", .0.index())]
    BrokenRing(VertexId),
    /// The cycles of a face do not hold each of its half-edges once.
    #[error("the cycles of face {} are not its half-edges", .0.index())]
    WrongCycles(FaceId),
    /// V − E + F − C is this and not 1, where C counts the connected groups of edges.
    #[error("V − E + F − C is {0}, and must be 1")]
    Euler(i64),
}

impl Arrangement {
    /// Checks all links, that curves end on their vertices, and that V − E + F − C = 1. It takes linear time.
    pub fn validate(&self) -> Result<(), Flaw> {
        let (mut degrees, mut lengths) = (vec![0; self.vertices.len()], vec![0; self.cycles.len()]);
        let (mut groups, mut components) = (UnionFind::new(self.vertices.len()), self.vertices.len());
        for half in self.half_edges() {
            let (next, curve) = (half.next(), half.edge().curve());
            if next.previous() != half || next.start() != half.end() || next.face() != half.face() {
                return Err(Flaw::BrokenLink(half.id()));
            }
            if half.start().point() != if half.is_forward() { curve.start() } else { curve.end() } {
                return Err(Flaw::OffVertex(half.id()));
            }
            degrees[half.start().id().index()] += 1;
            lengths[half.face().id().index()] += 1;
            components -= usize::from(groups.unite(half.start().id().index(), half.end().id().index()));
        }
        let mut is_seen = vec![false; self.halves.len()];
        for vertex in self.vertices() {
            let mut ring = vertex.leaving();
            let is_whole = ring.all(|half| half.start() == vertex && first_sight(&mut is_seen, half.id()));
            if !is_whole || vertex.degree() != degrees[vertex.id().index()] {
                return Err(Flaw::BrokenRing(vertex.id()));
            }
        }
        is_seen.fill(false);
        for face in self.faces() {
            let mut rim = face.cycles().flat_map(Cycle::half_edges);
            let is_whole = rim.clone().count() == lengths[face.id().index()];
            if !is_whole || !rim.all(|half| half.face() == face && first_sight(&mut is_seen, half.id())) {
                return Err(Flaw::WrongCycles(face.id()));
            }
        }
        match (self.vertices.len() + self.cycles.len()) as i64 - (self.edges.len() + components) as i64 {
            1 => Ok(()),
            sum => Err(Flaw::Euler(sum)),
        }
    }
}

fn first_sight(is_seen: &mut [bool], half: HalfEdgeId) -> bool {
    !std::mem::replace(&mut is_seen[half.index()], true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, Shape};

    #[test]
    fn each_kind_of_damage_is_found() {
        let square = Shape::rectangle([0.0, 0.0], [1.0, 1.0]).unwrap();
        let damaged = |damage: fn(&mut Arrangement)| {
            let mut arrangement = Arrangement::overlay([&square], &Options::new()).unwrap();
            damage(&mut arrangement);
            arrangement.validate()
        };
        assert_eq!(damaged(|_| ()), Ok(()));
        assert!(matches!(damaged(|it| it.halves[0].next = it.halves[1].next), Err(Flaw::BrokenLink(_))));
        assert!(matches!(damaged(|it| it.vertices[0].point.x += 1e-15), Err(Flaw::OffVertex(_))));
        assert!(matches!(damaged(|it| it.vertices[0].degree = 1), Err(Flaw::BrokenRing(_))));
        assert!(matches!(damaged(|it| it.cycles.push([HalfEdgeId::from_index(0)])), Err(Flaw::WrongCycles(_))));
        assert_eq!(damaged(|it| it.cycles.push([])), Err(Flaw::Euler(2)));
    }
}
