//! Arrangements, as tables whose rows name each other by index.

use crate::call::{array, give, give_array, give_value, give_with, need, no_such, release, run};
use crate::options::{csw_options, under};
use crate::paths::csw_paths;
use crate::plane::csw_point;
use crate::regions::csw_statistics;
use crate::status::{Failure, Outcome, csw_status, index_or_none};
use crate::{csw_arrangement, csw_region, csw_shape};
use curvesweep::arrangement::{Cell, CellId, Face, FaceId, HalfEdge, Layer, Vertex};

/// One input of an overlay. Exactly one of its pointers is not null.
#[repr(C)]
pub struct csw_layer {
    arrangement: *const csw_arrangement,
    region: *const csw_region,
    shape: *const csw_shape,
    /// Loose curves, which only cut.
    curves: *const csw_paths,
}

/// A vertex of an arrangement.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_vertex {
    point: csw_point,
    /// The radius of the disc that holds every input vertex and crossing merged into it.
    radius: f64,
    /// How many half-edges leave it: 1 at a loose end.
    degree: u32,
    /// One of them.
    half_edge: u32,
}

/// One side of an edge.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_half_edge {
    twin: u32,
    next: u32,
    previous: u32,
    /// The vertex that it leaves.
    start: u32,
    /// The face on its left.
    face: u32,
    edge: u32,
    /// Whether it runs as the edge's curve does.
    is_forward: bool,
}

/// A face of an arrangement. Face 0 is the unbounded one.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_arrangement_face {
    area: f64,
    /// A half-edge of its outer cycle, or `CSW_NONE`.
    outer: u32,
    hole_count: u32,
}

/// A cell of the trapezoidal map. Its sides may be infinite.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_cell {
    left: f64,
    right: f64,
    face: u32,
    /// A half-edge, or `CSW_NONE`.
    floor: u32,
    /// A half-edge, or `CSW_NONE`.
    ceiling: u32,
}

/// A vertical stretch where one can pass from a cell into its neighbour.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct csw_wall {
    x: f64,
    bottom: f64,
    top: f64,
    neighbour: u32,
}

/// Where a point is in an arrangement.
#[repr(C)]
pub struct csw_position {
    face: u32,
    /// `CSW_NONE` if the point is not finite.
    cell: u32,
}

fn number(half: HalfEdge) -> u32 {
    half.id().index() as u32
}

fn number_or_none(half: Option<HalfEdge>) -> u32 {
    index_or_none(half.map(|half| half.id().index()))
}

fn face_of(arrangement: &csw_arrangement, index: u32) -> Outcome<Face<'_>> {
    arrangement.face(FaceId::from_index(index as usize)).ok_or_else(|| no_such("face", index as usize))
}

unsafe fn layer<'a>(layer: &csw_layer) -> Outcome<Layer<'a>> {
    match unsafe { (layer.arrangement.as_ref(), layer.region.as_ref(), layer.shape.as_ref(), layer.curves.as_ref()) } {
        (Some(arrangement), None, None, None) => Ok(arrangement.into()),
        (None, Some(region), None, None) => Ok(region.into()),
        (None, None, Some(shape), None) => Ok(shape.into()),
        (None, None, None, Some(curves)) => Ok(curves.loose_curves().as_slice().into()),
        _ => Err(Failure::argument("a layer needs exactly one pointer that is not null")),
    }
}

/// The subdivision of the plane by curves in any order. Gaps of up to `gap`, which may be 0, are closed by straight
/// bridges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_new(
    curves: Option<&csw_paths>,
    gap: f64,
    options: *const csw_options,
    result: *mut *mut csw_arrangement,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            Ok(csw_arrangement::closing_gaps(&need!(curves).loose_curves(), gap, options)?)
        })
    }
}

/// The arrangement of all the curves of any number of layers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_overlay(
    layers: *const csw_layer,
    count: usize,
    options: *const csw_options,
    result: *mut *mut csw_arrangement,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let layers = array(layers, count, "layers")?.iter().map(|given| layer(given));
            Ok(csw_arrangement::overlay(layers.collect::<Outcome<Vec<_>>>()?, options)?)
        })
    }
}

/// The bound kept: every edge lies within it of the input. It is 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn csw_arrangement_tolerance(arrangement: Option<&csw_arrangement>) -> f64 {
    arrangement.map_or(0.0, csw_arrangement::tolerance)
}

/// What the operation that made it did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_statistics(
    arrangement: Option<&csw_arrangement>,
    result: *mut csw_statistics,
) -> csw_status {
    unsafe { give_value(result, || Ok(need!(arrangement).statistics().into())) }
}

/// The vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_vertices(
    arrangement: Option<&csw_arrangement>,
    result: *mut *mut csw_vertex,
    count: *mut usize,
) -> csw_status {
    let record = |vertex: Vertex| csw_vertex {
        point: vertex.point().into(),
        radius: vertex.radius(),
        degree: vertex.degree() as u32,
        half_edge: number_or_none(vertex.leaving().next()),
    };
    unsafe { give_array(result, count, || Ok(need!(arrangement).vertices().map(record).collect())) }
}

/// The curves and sources of the edges, as one path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_edges(
    arrangement: Option<&csw_arrangement>,
    result: *mut *mut csw_paths,
) -> csw_status {
    unsafe {
        give(result, || Ok(csw_paths::of([need!(arrangement).edges().map(|edge| (edge.curve(), edge.sources()))])))
    }
}

/// The half-edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_half_edges(
    arrangement: Option<&csw_arrangement>,
    result: *mut *mut csw_half_edge,
    count: *mut usize,
) -> csw_status {
    let record = |half: HalfEdge| csw_half_edge {
        twin: number(half.twin()),
        next: number(half.next()),
        previous: number(half.previous()),
        start: half.start().id().index() as u32,
        face: half.face().id().index() as u32,
        edge: half.edge().id().index() as u32,
        is_forward: half.is_forward(),
    };
    unsafe { give_array(result, count, || Ok(need!(arrangement).half_edges().map(record).collect())) }
}

/// The faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_faces(
    arrangement: Option<&csw_arrangement>,
    result: *mut *mut csw_arrangement_face,
    count: *mut usize,
) -> csw_status {
    let record = |face: Face| csw_arrangement_face {
        area: face.area(),
        outer: number_or_none(face.outer().and_then(|cycle| cycle.half_edges().next())),
        hole_count: face.holes().len() as u32,
    };
    unsafe { give_array(result, count, || Ok(need!(arrangement).faces().map(record).collect())) }
}

/// A half-edge of each cycle inside a face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_holes(
    arrangement: Option<&csw_arrangement>,
    face: u32,
    result: *mut *mut u32,
    count: *mut usize,
) -> csw_status {
    unsafe {
        give_array(result, count, || {
            Ok(face_of(need!(arrangement), face)?
                .holes()
                .map(|cycle| number_or_none(cycle.half_edges().next()))
                .collect())
        })
    }
}

/// The face of an overlay's layer that a face lies in, or `CSW_NONE`. A shape has the one face 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_origin(
    arrangement: Option<&csw_arrangement>,
    face: u32,
    layer: usize,
    result: *mut u32,
) -> csw_status {
    unsafe { give_value(result, || Ok(index_or_none(face_of(need!(arrangement), face)?.origin(layer)))) }
}

/// The region that some bounded faces cover.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_region(
    arrangement: Option<&csw_arrangement>,
    faces: *const u32,
    count: usize,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe { csw_arrangement_region_with(arrangement, faces, count, std::ptr::null(), result) }
}

/// As `csw_arrangement_region`, under the limits of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_region_with(
    arrangement: Option<&csw_arrangement>,
    faces: *const u32,
    count: usize,
    options: *const csw_options,
    result: *mut *mut csw_region,
) -> csw_status {
    unsafe {
        give_with(result, options, |options| {
            let arrangement = need!(arrangement);
            let faces = array(faces, count, "faces")?.iter().map(|&face| face_of(arrangement, face));
            Ok(arrangement.region_with(faces.collect::<Outcome<Vec<_>>>()?, options)?)
        })
    }
}

/// Builds the trapezoidal map now, under the limits of `options`. Otherwise the first call that needs it does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_build_cells(
    arrangement: Option<&csw_arrangement>,
    options: *const csw_options,
) -> csw_status {
    unsafe { run(under(options, |options| Ok(need!(arrangement).build_cells(options)?))) }
}

/// The face and the cell under a point, in O(log n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_locate(
    arrangement: Option<&csw_arrangement>,
    point: csw_point,
    result: *mut csw_position,
) -> csw_status {
    let position = |cell: Option<Cell>| csw_position {
        face: cell.map_or(0, |cell| cell.face().id().index() as u32),
        cell: index_or_none(cell.map(|cell| cell.id().index())),
    };
    unsafe { give_value(result, || Ok(position(need!(arrangement).cell_at(point)))) }
}

/// The cells of the trapezoidal map, which cover the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_cells(
    arrangement: Option<&csw_arrangement>,
    result: *mut *mut csw_cell,
    count: *mut usize,
) -> csw_status {
    let record = |cell: Cell| csw_cell {
        left: cell.left(),
        right: cell.right(),
        face: cell.face().id().index() as u32,
        floor: number_or_none(cell.floor_edge()),
        ceiling: number_or_none(cell.ceiling_edge()),
    };
    unsafe { give_array(result, count, || Ok(need!(arrangement).cells().map(record).collect())) }
}

/// The walls between a cell and its neighbours in the same face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_walls(
    arrangement: Option<&csw_arrangement>,
    cell: u32,
    result: *mut *mut csw_wall,
    count: *mut usize,
) -> csw_status {
    let index = cell as usize;
    unsafe {
        give_array(result, count, || {
            let walls =
                need!(arrangement).cell(CellId::from_index(index)).ok_or_else(|| no_such("cell", index))?.walls();
            Ok(walls
                .map(|wall| csw_wall {
                    x: wall.x,
                    bottom: wall.bottom,
                    top: wall.top,
                    neighbour: wall.neighbour.id().index() as u32,
                })
                .collect())
        })
    }
}

/// Frees an arrangement.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn csw_arrangement_free(arrangement: *mut csw_arrangement) {
    unsafe { release(arrangement) }
}
