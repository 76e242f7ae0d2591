//! Faces from trapezoids, and their loops from the links between edges. No geometry is asked.

use super::sweep::Links;
use super::{Arrangement, EdgeId, Face, FaceId, HalfEdge};
use crate::math::union_find::UnionFind;

pub(super) fn complete(mut arrangement: Arrangement, links: &Links) -> Arrangement {
    let Arrangement { vertices, edges, faces, trapezoids, .. } = &mut arrangement;
    debug_assert_eq!(trapezoids.len(), 1 + vertices.len() + edges.len());
    let mut joined = UnionFind::new(trapezoids.len());
    for (index, cell) in trapezoids.iter().enumerate() {
        for neighbour in cell.left_neighbours().into_iter().flatten() {
            joined.unite(index, neighbour.index());
        }
    }

    let mut traced = vec![[false; 2]; edges.len()];
    let mut trace = |mut half_edge: HalfEdge| {
        let mut half_edges = Vec::new();
        while !std::mem::replace(&mut traced[half_edge.edge.index()][usize::from(!half_edge.is_forward)], true) {
            half_edges.push(half_edge);
            half_edge = links.next[half_edge.edge.index()][usize::from(!half_edge.is_forward)];
        }
        half_edges.into_boxed_slice()
    };

    for index in 0..trapezoids.len() {
        // A set is named by its first member. That is a face's leftmost cell, which rests on the outer loop.
        let first = joined.find(index);
        let face = if first == index { FaceId::new(faces.len()) } else { trapezoids[first].face };
        let cell = &mut trapezoids[index];
        if first == index {
            let outer = cell.bottom.map(|edge| trace(HalfEdge { edge, is_forward: true })).unwrap_or_default();
            faces.push(Face { outer, ..Face::default() });
        }
        cell.face = face;
        for (side, edge) in [cell.bottom, cell.top].into_iter().enumerate() {
            if let Some(edge) = edge {
                edges[edge.index()].faces[side] = face;
            }
        }
    }

    for (index, edge) in edges.iter().enumerate() {
        for (face, is_forward) in edge.faces.into_iter().zip([true, false]) {
            let hole = trace(HalfEdge { edge: EdgeId::new(index), is_forward });
            if !hole.is_empty() {
                faces[face.index()].holes.push(hole);
            }
        }
    }
    for &(vertex, cell) in &links.lone {
        faces[trapezoids[cell.index()].face.index()].lone_vertices.push(vertex);
    }
    arrangement
}
