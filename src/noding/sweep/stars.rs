//! The star of each vertex: the edges that end there.

use super::graph::{EdgeId, Graph, VertexId};

/// For each vertex, the edges that leave it and then those that arrive. A pass sorts them counter-clockwise: the
/// leaving ones from the bottom up, the arriving ones from the top down. A star of the planar map runs the other way.
pub(crate) struct Stars {
    /// For each vertex, where its leaving edges start and where its arriving ones do.
    starts: Vec<[u32; 2]>,
    edges: Vec<EdgeId>,
}

impl Stars {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut starts = vec![[0_u32; 2]; graph.vertices.len() + 1];
        for edge in &graph.edges {
            (0..2).for_each(|end| starts[edge.ends[end]][end] += 1);
        }
        // Each start first marks the end of its list, and moves back as that fills.
        let mut total = 0;
        for count in starts.as_flattened_mut() {
            total += *count;
            *count = total;
        }
        let mut edges = vec![EdgeId::NONE; total as usize];
        for id in EdgeId::all(graph.edges.len()).rev() {
            for end in 0..2 {
                let start = &mut starts[graph.edges[id].ends[end]][end];
                *start -= 1;
                edges[*start as usize] = id;
            }
        }
        Self { starts, edges }
    }

    #[inline]
    fn limits(&self, vertex: VertexId) -> [usize; 3] {
        let [leaving, arriving] = self.starts[vertex];
        [leaving, arriving, self.starts[vertex.index() + 1][0]].map(|limit| limit as usize)
    }

    #[inline]
    pub fn around(&self, vertex: VertexId) -> &[EdgeId] {
        let [start, _, end] = self.limits(vertex);
        &self.edges[start..end]
    }

    #[inline]
    pub fn leaving(&self, vertex: VertexId) -> &[EdgeId] {
        let [start, middle, _] = self.limits(vertex);
        &self.edges[start..middle]
    }

    /// The leaving edges and the arriving ones.
    #[inline]
    pub(super) fn fans_mut(&mut self, vertex: VertexId) -> (&mut [EdgeId], &mut [EdgeId]) {
        let [start, middle, end] = self.limits(vertex);
        self.edges[start..end].split_at_mut(middle - start)
    }
}
