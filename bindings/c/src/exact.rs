//! The exact arrangement of line segments, as tables whose rows name each other by index.

use crate::call::{give, give_array, need, no_such, release};
use crate::csw_exact;
use crate::plane::csw_point;
use crate::segments::{csw_segment, segment_list};
use crate::status::{CSW_NONE, Outcome, csw_status, index_or_none};
use curvesweep::limits::MAX_CROSSINGS;
use curvesweep::segments::{Edge, EdgeId, Face, Origin, Trapezoid, TrapezoidId, Vertex, VertexId};

/// A point where segments end or cross.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_exact_vertex {
    /// Rounded to the nearest doubles, so two vertices may have the same.
    point: csw_point,
    /// The two segments that cross exactly here, or `CSW_NONE` twice at an end, whose point is exact.
    crossing: [u32; 2],
}

/// The stretch between two vertices. It runs to the right, or straight up.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_exact_edge {
    ends: [u32; 2],
    /// The faces on its left and on its right.
    faces: [u32; 2],
}

/// A face of an exact arrangement. Face 0 is the unbounded one.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_exact_face {
    hole_count: u32,
    lone_vertex_count: u32,
}

/// A half-edge: an edge in the direction of a loop, which has its face on the left.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_exact_step {
    edge: u32,
    is_forward: bool,
}

/// A cell between the walls through two vertices, and two edges. `CSW_NONE` stands for an open side, or no neighbour.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_trapezoid {
    left: u32,
    right: u32,
    bottom: u32,
    top: u32,
    /// The neighbours through the wall below the vertex, and through the one above.
    left_neighbours: [u32; 2],
    right_neighbours: [u32; 2],
    face: u32,
    /// Whether its walls have exactly the same x.
    is_flat: bool,
}

fn row<'a, T>(table: &'a [T], what: &str, index: u32) -> Outcome<&'a T> {
    table.get(index as usize).ok_or_else(|| no_such(what, index as usize))
}

fn numbers(indices: impl Iterator<Item = usize>) -> Vec<u32> {
    indices.map(|index| index as u32).collect()
}

/// The exact arrangement of segments. `max_cuts` bounds how often segments pass through vertices; 0 stands for 10
/// million.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_new(
    segments: *const csw_segment,
    count: usize,
    max_cuts: usize,
    result: *mut *mut csw_exact,
) -> csw_status {
    let limit = if max_cuts == 0 { MAX_CROSSINGS } else { max_cuts };
    unsafe { give(result, || Ok(csw_exact::with_max_cuts(&segment_list(segments, count, "segments")?, limit)?)) }
}

/// The vertices, sorted by their true x and then y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_vertices(
    exact: Option<&csw_exact>,
    result: *mut *mut csw_exact_vertex,
    count: *mut usize,
) -> csw_status {
    let record = |vertex: &Vertex| csw_exact_vertex {
        point: vertex.point().into(),
        crossing: match vertex.origin() {
            Origin::Crossing(pair) => pair.map(|segment| segment as u32),
            _ => [CSW_NONE; 2],
        },
    };
    unsafe { give_array(result, count, || Ok(need!(exact).vertices().iter().map(record).collect())) }
}

/// The edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_edges(
    exact: Option<&csw_exact>,
    result: *mut *mut csw_exact_edge,
    count: *mut usize,
) -> csw_status {
    let record = |edge: &Edge| csw_exact_edge {
        ends: edge.ends().map(|end| end.index() as u32),
        faces: edge.faces().map(|face| face.index() as u32),
    };
    unsafe { give_array(result, count, || Ok(need!(exact).edges().iter().map(record).collect())) }
}

/// The faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_faces(
    exact: Option<&csw_exact>,
    result: *mut *mut csw_exact_face,
    count: *mut usize,
) -> csw_status {
    let record = |face: &Face| csw_exact_face {
        hole_count: face.holes().len() as u32,
        lone_vertex_count: face.lone_vertices().len() as u32,
    };
    unsafe { give_array(result, count, || Ok(need!(exact).faces().iter().map(record).collect())) }
}

/// The cells of the trapezoidal map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_trapezoids(
    exact: Option<&csw_exact>,
    result: *mut *mut csw_trapezoid,
    count: *mut usize,
) -> csw_status {
    let neighbour = |cell: Option<TrapezoidId>| index_or_none(cell.map(TrapezoidId::index));
    let record = |cell: &Trapezoid| csw_trapezoid {
        left: index_or_none(cell.left().map(VertexId::index)),
        right: index_or_none(cell.right().map(VertexId::index)),
        bottom: index_or_none(cell.bottom().map(EdgeId::index)),
        top: index_or_none(cell.top().map(EdgeId::index)),
        left_neighbours: cell.left_neighbours().map(neighbour),
        right_neighbours: cell.right_neighbours().map(neighbour),
        face: cell.face().index() as u32,
        is_flat: cell.is_flat(),
    };
    unsafe { give_array(result, count, || Ok(need!(exact).trapezoids().iter().map(record).collect())) }
}

/// A loop of a face: 0 is the outer one, which is empty for face 0, and the holes count from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_loop(
    exact: Option<&csw_exact>,
    face: u32,
    index: usize,
    result: *mut *mut csw_exact_step,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || {
            let face = row(need!(exact).faces(), "face", face)?;
            let steps = index.checked_sub(1).map_or(Some(face.outer()), |hole| face.holes().nth(hole));
            let steps = steps.ok_or_else(|| no_such("loop", index))?.iter();
            Ok(steps.map(|it| csw_exact_step { edge: it.edge.index() as u32, is_forward: it.is_forward }).collect())
        })
    }
}

/// The vertices in a face that have no edge: segments of no length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_lone_vertices(
    exact: Option<&csw_exact>,
    face: u32,
    result: *mut *mut u32,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || {
            Ok(numbers(row(need!(exact).faces(), "face", face)?.lone_vertices().iter().map(|it| it.index())))
        })
    }
}

/// The segments that hold a vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_vertex_segments(
    exact: Option<&csw_exact>,
    vertex: u32,
    result: *mut *mut u32,
    count: *mut usize,
) -> csw_status {
    unsafe { give_array(result, count, || Ok(numbers(row(need!(exact).vertices(), "vertex", vertex)?.segments()))) }
}

/// The segments that cover an edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_edge_segments(
    exact: Option<&csw_exact>,
    edge: u32,
    result: *mut *mut u32,
    count: *mut usize,
) -> csw_status {
    unsafe { give_array(result, count, || Ok(numbers(row(need!(exact).edges(), "edge", edge)?.segments()))) }
}

/// The vertices on a segment, in their exact order from its first end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_along(
    exact: Option<&csw_exact>,
    segment: usize,
    result: *mut *mut u32,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || {
            let vertices = numbers(need!(exact).along(segment).map(VertexId::index));
            if vertices.is_empty() { Err(no_such("segment", segment)) } else { Ok(vertices) }
        })
    }
}

/// Frees an exact arrangement.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_exact_free(exact: *mut csw_exact) {
    unsafe { release(exact) }
}
