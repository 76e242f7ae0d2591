//! Draws the entities of model space, and the blocks that they insert.

use super::document::{Document, Placed};
use super::entity::{Entity, Geometry, Insert, SLANTED};
use super::{UNITS, groups};
use crate::curve::Curve;
use crate::error::Result;
use crate::io::profiles::Canvas;
use crate::io::{Drawing, ReadOptions, text, too_many};
use crate::limits::MAX_CURVES;
use crate::math::affine::Affine;
use nalgebra::{Matrix3, Matrix4, Vector3};
use rustc_hash::FxHashMap;

/// The most levels of blocks within blocks. It bounds the recursion, and is far beyond real files.
const MAX_DEPTH: usize = 64;
/// A plane is horizontal if its slope is below this, and seen edge-on if its area shrinks to this fraction. With less,
/// the rounding in a file's normals would raise warnings; with more, a real tilt would go unreported.
const FLAT: f64 = 1e-9;

/// Reads a file's bytes, text or binary. Its curves are chained and nested into shapes, and each hatch is a shape.
pub fn read(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Drawing> {
    read_bytes(file.as_ref(), options)
}

fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Drawing> {
    // A mark of UTF-8 may stand before names in any code page, which must keep their bytes.
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let wide = text::marked(bytes);
    let document = Document::new(&groups::split(wide.as_deref().map_or(bytes, str::as_bytes))?)?;
    if InsertCounter::default().size(&document, &document.entities, 0)?.curves > MAX_CURVES {
        return Err(too_many("curves once the blocks are inserted", MAX_CURVES));
    }
    let unit = UNITS.into_iter().find(|row| row.0 == document.unit);
    let is_chosen = document.layers.all.iter().map(|layer| options.names_layer(&layer.name)).collect();
    let mut reader =
        Reader { document: &document, is_chosen, takes_all: options.layers.is_empty(), canvas: Canvas::default() };
    let matrix = Matrix4::new_scaling(unit.map_or(1.0, |row| row.2));
    reader.draw(&document.entities, &Scope { matrix, layer: None, is_frozen: false })?;
    let mut drawing = reader.canvas.finish(options)?;
    drawing.metadata.unit = unit.map(|row| row.1);
    Ok(drawing)
}

/// Counts what the inserts would make before any of it is made.
#[derive(Default)]
struct InsertCounter<'a> {
    /// A block that is still being counted has no size.
    blocks: FxHashMap<&'a str, Option<Size>>,
}

#[derive(Clone, Copy, Default)]
struct Size {
    /// An entity with no curves counts as one, and a spline as one for every four control points.
    curves: usize,
    depth: usize,
}

impl<'a> InsertCounter<'a> {
    fn size(&mut self, document: &'a Document, entities: &'a [Placed], depth: usize) -> Result<Size> {
        let mut size = Size::default();
        for placed in entities {
            let curves = match &placed.entity {
                Ok(Entity::Geometry(geometry)) => geometry.boundaries.iter().flatten().map(weight).sum(),
                Ok(Entity::Insert(insert)) => {
                    let inner = self.block_size(document, insert, placed, depth + 1)?;
                    size.depth = size.depth.max(inner.depth + 1);
                    inner.curves.max(1).saturating_mul(insert.counts[0]).saturating_mul(insert.counts[1])
                }
                _ => 1,
            };
            size.curves = size.curves.saturating_add(curves);
        }
        Ok(size)
    }

    fn block_size(
        &mut self,
        document: &'a Document,
        insert: &'a Insert,
        placed: &Placed,
        depth: usize,
    ) -> Result<Size> {
        let name = &*insert.block;
        let size = match (self.blocks.get(name), document.blocks.get(name)) {
            (Some(&Some(size)), _) => size,
            (Some(None), _) => {
                let fault =
                    format!("the block {name:?} inserts itself, and so nests beyond the limit of {MAX_DEPTH} levels");
                return Err(placed.position.fault(fault));
            }
            (None, Some(block)) if depth <= MAX_DEPTH => {
                self.blocks.insert(name, None);
                self.size(document, &block.entities, depth)?
            }
            (None, _) => Size::default(),
        };
        self.blocks.insert(name, Some(size));
        if depth + size.depth > MAX_DEPTH { Err(too_many("levels of nested blocks", MAX_DEPTH)) } else { Ok(size) }
    }
}

fn weight(curve: &Curve) -> usize {
    if let Curve::Nurbs(nurbs) = curve { nurbs.points().len().div_ceil(4) } else { 1 }
}

struct Reader<'a> {
    document: &'a Document,
    /// For each layer, whether the caller named it.
    is_chosen: Vec<bool>,
    takes_all: bool,
    canvas: Canvas,
}

/// What an insert hands to its block's entities.
struct Scope {
    matrix: Matrix4<f64>,
    /// The layer that entities on layer 0 take.
    layer: Option<usize>,
    is_frozen: bool,
}

impl Reader<'_> {
    fn draw(&mut self, entities: &[Placed], scope: &Scope) -> Result<()> {
        let layers = &self.document.layers.all;
        for placed in entities {
            let index = scope.layer.filter(|_| &*layers[placed.layer].name == "0").unwrap_or(placed.layer);
            let (layer, is_frozen) = (&layers[index], scope.is_frozen || layers[index].is_frozen);
            if let Ok(Entity::Insert(insert)) = &placed.entity {
                self.insert(insert, Scope { matrix: scope.matrix * insert.grid, layer: Some(index), is_frozen })?;
                continue;
            }
            self.canvas.layer(&layer.name);
            match &placed.entity {
                _ if !self.takes_all && !self.is_chosen[index] => {}
                _ if self.takes_all && (is_frozen || layer.is_off) => {
                    self.canvas.skip(&format!("entity on the hidden layer {:?}", layer.name));
                }
                Ok(Entity::Geometry(geometry)) => {
                    self.canvas.begin(&layer.name);
                    self.geometry(geometry, &scope.matrix).map_err(|error| placed.position.fault(error))?;
                }
                Ok(Entity::Other(what)) => self.canvas.skip(what),
                Ok(Entity::Insert(_)) => {}
                Err(error) => return Err(error.clone()),
            }
        }
        Ok(())
    }

    fn insert(&mut self, insert: &Insert, scope: Scope) -> Result<()> {
        let Some(block) = self.document.blocks.get(&insert.block) else {
            self.canvas.skip(&format!("INSERT of the block {:?}, which is not in the file", insert.block));
            return Ok(());
        };
        let own = Matrix4::new_nonuniform_scaling(&insert.scale).prepend_translation(&-block.base);
        for (row, column) in (0..insert.counts[1]).flat_map(|row| (0..insert.counts[0]).map(move |it| (row, it))) {
            let cell = Vector3::new(column as f64 * insert.spacing.x, row as f64 * insert.spacing.y, 0.0);
            self.draw(&block.entities, &Scope { matrix: scope.matrix * own.append_translation(&cell), ..scope })?;
        }
        Ok(())
    }

    fn geometry(&mut self, geometry: &Geometry, matrix: &Matrix4<f64>) -> Result<()> {
        let m = geometry.plane.as_ref().map_or(*matrix, |plane| matrix * **plane);
        let normal = m.column(0).xyz().cross(&m.column(1).xyz());
        if normal.z.abs() <= FLAT * normal.norm() {
            self.canvas.skip("entity that is seen edge-on");
            return Ok(());
        }
        let is_slanted = normal.xy().norm() > FLAT * normal.norm();
        geometry.loss.or(is_slanted.then_some(SLANTED)).into_iter().for_each(|loss| self.canvas.simplify(loss));
        let map = Affine::new(Matrix3::new(m.m11, m.m12, m.m14, m.m21, m.m22, m.m24, 0.0, 0.0, 1.0))?;
        let mapped = |curves: &Vec<Curve>| curves.iter().map(|curve| curve.mapped(&map)).collect::<Result<Vec<_>>>();
        let boundaries = geometry.boundaries.iter().map(mapped).collect::<Result<Vec<_>>>()?;
        if geometry.is_filled {
            return self.canvas.hatch(boundaries);
        }
        boundaries.into_iter().try_for_each(|curves| self.canvas.outline(curves))
    }
}
