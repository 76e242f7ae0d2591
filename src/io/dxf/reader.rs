//! Draws the entities of model space, and the blocks that they insert.

use super::document::{Document, Placed};
use super::entity::{Entity, Geometry, Insert, SLANTED};
use super::pen::{self, Note, Pen};
use super::{UNITS, clip, groups};
use crate::curve::Curve;
use crate::error::{ErrorKind, Result};
use crate::io::profiles::{self, Canvas, Item};
use crate::io::style::{LineType, Name};
use crate::io::{Drawing, ReadOptions, Style, Unit, text, too_many};
use crate::limits::MAX_CURVES;
use crate::math::affine::Affine;
use crate::shape::Shape;
use nalgebra::{Matrix3, Matrix4, Vector3};
use rustc_hash::FxHashMap;

/// The most levels of blocks within blocks. It bounds the recursion, and is far beyond real files.
const MAX_DEPTH: usize = 64;
/// The most curves that are held against clip boundaries, with those of a boundary counted for each path.
const MAX_CLIPPED_CURVES: usize = 10_000_000;
/// A plane is horizontal if its slope is below this, and seen edge-on if its area shrinks to this fraction. With less,
/// the rounding in a file's normals would raise warnings; with more, a real tilt would go unreported.
const FLAT: f64 = 1e-9;

/// Reads a file's bytes, text or binary. Its curves are chained and nested into shapes, and each hatch that is not
/// inside one is a shape.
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
    let (scale, unit) = (unit.map_or(1.0, |row| row.2), options.input_unit.or(unit.map(|row| row.1)));
    let mut canvas = Canvas::new(options)?;
    (canvas.is_settled, canvas.digits) = (document.is_settled, document.digits.clone().scaled(scale));
    let millimeter = unit.map_or(1.0, |unit| Unit::Millimeter.in_units_of(unit));
    let mut reader =
        Reader { document: &document, options, is_chosen, canvas, scale, millimeter, clips: Vec::new(), clipped: 0 };
    let scope = Scope { matrix: Matrix4::new_scaling(scale), layer: None, pen: Pen::default(), is_frozen: false };
    reader.draw(&document.entities, &scope)?;
    let mut drawing = reader.canvas.finish(unit)?;
    drawing.metadata.is_size_guessed = unit.is_none();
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
    options: &'a ReadOptions,
    /// For each layer, whether the caller named it.
    is_chosen: Vec<bool>,
    canvas: Canvas<'a>,
    /// The file's unit and a millimetre, in the drawing's unit.
    scale: f64,
    millimeter: f64,
    /// The boundaries of the inserts that are being drawn.
    clips: Vec<Shape>,
    clipped: usize,
}

/// What an insert hands to its block's entities.
#[derive(Clone)]
struct Scope {
    matrix: Matrix4<f64>,
    /// The layer that entities on layer 0 take.
    layer: Option<usize>,
    pen: Pen,
    is_frozen: bool,
}

impl Reader<'_> {
    fn draw(&mut self, entities: &[Placed], scope: &Scope) -> Result<()> {
        let (layers, takes_all) = (&self.document.layers.all, self.options.layers.is_empty());
        for placed in entities {
            let index = scope.layer.filter(|_| &*layers[placed.layer].name == "0").unwrap_or(placed.layer);
            let (layer, is_frozen) = (&layers[index], scope.is_frozen || layers[index].is_frozen);
            let (is_chosen, pen) = (takes_all || self.is_chosen[index], placed.pen.within(&layer.pen, &scope.pen));
            if !matches!(placed.entity, Ok(Entity::Insert(_))) {
                self.canvas.layer(&layer.name);
            }
            let outcome = match &placed.entity {
                Ok(Entity::Insert(insert)) => self
                    .insert(insert, Scope { matrix: scope.matrix * insert.grid, layer: Some(index), pen, is_frozen }),
                _ if matches!(placed.note, Some(Note::Fill)) => Ok(()),
                _ if (is_frozen || layer.is_off) && !self.is_chosen[index] => {
                    self.skip(is_chosen, &format!("entity on the hidden layer {:?}", layer.name));
                    Ok(())
                }
                Ok(Entity::Geometry(geometry)) => {
                    let style = self.style(&layer.name, &pen, geometry.is_filled, placed.note);
                    self.geometry(geometry, &scope.matrix, style, is_chosen)
                }
                Ok(Entity::Other(what)) => {
                    self.skip(is_chosen, what);
                    Ok(())
                }
                Err(error) => Err(error.clone()),
            };
            let Err(error) = outcome else { continue };
            if matches!(error.kind(), ErrorKind::LimitExceeded { .. } | ErrorKind::TimedOut | ErrorKind::Cancelled) {
                return Err(error);
            } else if is_chosen {
                let located = || if placed.entity.is_ok() { placed.position.fault(error) } else { error };
                self.canvas.notes.fault("the entity is left out", located);
            }
        }
        Ok(())
    }

    fn skip(&mut self, is_chosen: bool, what: &str) {
        if is_chosen {
            self.canvas.notes.skip(what);
        }
    }

    fn style(&self, layer: &Name, pen: &Pen, is_filled: bool, note: Option<Note>) -> Style {
        let style = Style { layer: layer.clone(), ..Style::default() };
        let fill = match note {
            _ if is_filled => return Style { fill: Some(pen.color()), ..style },
            Some(Note::Border { fill, is_stroked: false }) => return Style { fill: Some(fill), ..style },
            Some(Note::Border { fill, .. }) => Some(fill),
            _ => None,
        };
        let line_type = pen.line_type().and_then(|name| {
            let (dashes, scale) = match self.document.line_types.get(&*name).filter(|dashes| !dashes.is_empty()) {
                Some(dashes) => (&dashes[..], self.scale * self.document.dash_scale.unwrap_or(1.0)),
                None => (pen::usual_dashes(&name), self.millimeter),
            };
            LineType::new(name, dashes.iter().map(|length| length * scale * pen.scale.unwrap_or(1.0)).collect())
        });
        Style { stroke: Some(pen.color()), fill, width: pen.width().map(|it| it * self.millimeter), line_type, ..style }
    }

    fn insert(&mut self, insert: &Insert, scope: Scope) -> Result<()> {
        let Some(block) = self.document.blocks.get(&insert.block) else {
            self.canvas.notes.skip(&format!("INSERT of the block {:?}, which is not in the file", insert.block));
            return Ok(());
        };
        let own = Matrix4::new_nonuniform_scaling(&insert.scale).prepend_translation(&-block.base);
        let depth = self.clips.len();
        for (row, column) in (0..insert.counts[1]).flat_map(|row| (0..insert.counts[0]).map(move |it| (row, it))) {
            let cell = Vector3::new(column as f64 * insert.spacing.x, row as f64 * insert.spacing.y, 0.0);
            let matrix = scope.matrix * own.append_translation(&cell);
            if let Some(boundary) = &insert.clip {
                self.count_clipped(boundary.curves().len())?;
                self.clips.push(boundary.mapped(&from_above(&matrix)?)?);
            }
            let outcome = self.draw(&block.entities, &Scope { matrix, ..scope.clone() });
            self.clips.truncate(depth);
            outcome?;
        }
        Ok(())
    }

    fn geometry(&mut self, geometry: &Geometry, matrix: &Matrix4<f64>, style: Style, is_chosen: bool) -> Result<()> {
        let m = geometry.plane.as_ref().map_or(*matrix, |plane| matrix * **plane);
        let normal = m.column(0).xyz().cross(&m.column(1).xyz());
        if normal.z.abs() <= FLAT * normal.norm() {
            self.skip(is_chosen, "entity that is seen edge-on");
            return Ok(());
        }
        let is_slanted = normal.xy().norm() > FLAT * normal.norm();
        let loss = geometry.loss.or(is_slanted.then_some(SLANTED)).filter(|_| is_chosen);
        loss.into_iter().for_each(|loss| self.canvas.notes.simplify(loss));
        let map = from_above(&m)?;
        let mapped = |curves: &Vec<Curve>| curves.iter().map(|curve| curve.mapped(&map)).collect::<Result<Vec<_>>>();
        let paths = geometry.boundaries.iter().map(mapped).collect::<Result<Vec<_>>>()?;
        let paths = self.clipped(paths, geometry.is_filled, is_chosen)?;
        if paths.is_empty() {
            return Ok(());
        }
        let geometry = if geometry.is_filled { profiles::Geometry::Hatch } else { profiles::Geometry::Outlines };
        let item = Item { name: style.layer.clone(), is_on_chosen_layer: is_chosen, ..Item::new(geometry(paths)) };
        self.canvas.add(item, style)
    }

    /// What shows of an entity's paths through the boundaries of the inserts around it.
    fn clipped(&mut self, mut paths: Vec<Vec<Curve>>, is_filled: bool, is_chosen: bool) -> Result<Vec<Vec<Curve>>> {
        if self.clips.is_empty() {
            return Ok(paths);
        } else if is_filled {
            paths = profiles::closed_paths(paths, &self.options.geometry)?;
        }
        let mut is_cut = false;
        for boundary in 0..self.clips.len() {
            for path in std::mem::take(&mut paths) {
                self.count_clipped(path.len() + self.clips[boundary].curves().len())?;
                let parts = clip::shown(&path, &self.clips[boundary], &self.options.geometry)?;
                is_cut |= parts.is_some();
                paths.extend(parts.unwrap_or(vec![path]));
            }
        }
        if paths.is_empty() {
            self.skip(is_chosen, "entity outside the clip boundary of its block");
        } else if is_cut && is_chosen {
            self.canvas
                .notes
                .simplify("entity cut by the clip boundary of its block, which closes it if it was closed");
        }
        Ok(paths)
    }

    fn count_clipped(&mut self, curves: usize) -> Result<()> {
        self.clipped += curves;
        if self.clipped > MAX_CLIPPED_CURVES { Err(too_many("curves to clip", MAX_CLIPPED_CURVES)) } else { Ok(()) }
    }
}

fn from_above(m: &Matrix4<f64>) -> Result<Affine> {
    Affine::new(Matrix3::new(m.m11, m.m12, m.m14, m.m21, m.m22, m.m24, 0.0, 0.0, 1.0))
}
