//! What one entity draws.

use super::groups::Record;
use super::names::CodePage;
use super::{curves, hatch, spline};
use crate::curve::Curve;
use crate::error::{Error, ErrorKind, Result};
use crate::io::profiles::direction;
use crate::math::{Point, Vector};
use crate::shape::Shape;
use nalgebra::{Matrix3, Matrix4, Vector3};
use std::f64::consts::TAU;
use std::rc::Rc;

const CLOSED: i64 = 1;

pub(super) enum Entity {
    Geometry(Geometry),
    Insert(Box<Insert>),
    /// One that is left out, with its name for the warning.
    Other(String),
}

pub(super) struct Geometry {
    pub boundaries: Vec<Vec<Curve>>,
    pub is_filled: bool,
    /// The map from the curves' plane into space, unless they lie in the xy plane as they are.
    pub plane: Option<Box<Matrix4<f64>>>,
    /// A warning about what the curves do not show of the entity.
    pub loss: Option<&'static str>,
}

pub(super) struct Insert {
    /// The block's name, in upper case.
    pub block: String,
    /// The map into space from the axes of its rows and columns, which start at its insertion point.
    pub grid: Matrix4<f64>,
    pub scale: Vector3<f64>,
    pub counts: [usize; 2],
    pub spacing: Vector,
    /// What shows of the block, in its own coordinates.
    pub clip: Option<Rc<Shape>>,
}

pub(super) const SLANTED: &str = "entity that is not horizontal, taken as seen from above";

impl Entity {
    /// Reads an entity from its record and those of its vertices.
    pub fn new(run: &[Record], code_page: CodePage) -> Result<Self> {
        let kind = run[0].head().text();
        let kind = String::from_utf8_lossy(&kind[..kind.len().min(40)]).to_ascii_uppercase();
        // Embedded objects and extended data come last, and use the same codes.
        let record = run[0].until(&[101, 1001]);
        Self::of_kind(&kind, record, &run[1..], code_page).map_err(|error| match error.kind() {
            ErrorKind::Format { reason } => crate::io::malformed(format!("{reason}, in a {kind}")),
            _ => record.head().position.fault(format!("{kind}: {error}")),
        })
    }

    fn of_kind(kind: &str, record: Record, vertices: &[Record], code_page: CodePage) -> Result<Self> {
        if record.whole(67, 0)? == 1 {
            return Ok(Self::Other("entity in paper space".into()));
        } else if record.whole(60, 0)? == 1 {
            return Ok(Self::Other("hidden entity".into()));
        }
        let is_closed = || Ok::<_, Error>(record.whole(70, 0)? & CLOSED != 0);
        let at_elevation = |code| Ok::<_, Error>(object_axes(record)? * lifted(record.number(code, 0.0)?));
        let geometry = match kind {
            "LINE" => Geometry::in_space(vec![Curve::line(record.point(10)?, record.point(11)?)?], &[record])?,
            "CIRCLE" | "ARC" => {
                let [start, end] =
                    if kind == "ARC" { [record.required(50)?, record.required(51)?] } else { [0.0, 360.0] };
                let arc = curves::arc(record.point(10)?, record.required(40)?, start, end)?;
                Geometry::in_plane(Vec::from_iter(arc), at_elevation(30)?)
            }
            "ELLIPSE" => ellipse(record)?,
            "LWPOLYLINE" => Geometry {
                loss: width_loss(&[record])?,
                ..Geometry::in_plane(curves::polyline(record.parts(10), is_closed()?)?, at_elevation(38)?)
            },
            "POLYLINE" => {
                const IN_SPACE: i64 = 8;
                const MESH: i64 = 16 | 64;
                // A smoothed polyline also lists the frame that it was made from.
                const FRAME: i64 = 16;
                let flags = record.whole(70, 0)?;
                if flags & MESH != 0 {
                    return Ok(Self::Other("POLYLINE mesh".into()));
                }
                let is_drawn = |it: &&Record| it.is("VERTEX") && it.whole(70, 0).unwrap_or(0) & FRAME == 0;
                let curves = curves::polyline(vertices.iter().filter(is_drawn).copied(), is_closed()?)?;
                if flags & IN_SPACE != 0 {
                    Geometry::in_space(curves, vertices)?
                } else {
                    Geometry {
                        loss: width_loss(&[record])?.or(width_loss(vertices)?),
                        ..Geometry::in_plane(curves, at_elevation(30)?)
                    }
                }
            }
            "SPLINE" => {
                const PERIODIC: i64 = 2;
                let curve = spline::read(record, [71, 41], record.whole(70, 0)? & (CLOSED | PERIODIC) != 0)?;
                Geometry::in_space(vec![curve], &[record])?
            }
            "HATCH" => {
                let boundaries = hatch::boundaries(record)?;
                let loss = (record.whole(70, 1)? == 0).then_some("hatch pattern, taken as a solid fill");
                Geometry { boundaries, is_filled: true, loss, ..Geometry::in_plane(Vec::new(), at_elevation(30)?) }
            }
            "SOLID" | "TRACE" => Geometry { is_filled: true, ..Geometry::in_plane(solid(record)?, at_elevation(30)?) },
            "INSERT" => return Ok(Self::Insert(Box::new(insert(record, code_page)?))),
            _ => return Ok(Self::Other(kind.escape_debug().collect())),
        };
        let is_empty = geometry.boundaries.iter().flatten().all(|curve| curve.loose_bounds().diagonal() == 0.0);
        Ok(if is_empty { Self::Other(format!("{kind} of no size")) } else { Self::Geometry(geometry) })
    }
}

impl Geometry {
    fn in_plane(curves: Vec<Curve>, plane: Matrix4<f64>) -> Self {
        let plane = (plane != Matrix4::identity()).then(|| Box::new(plane));
        Self { boundaries: vec![curves], is_filled: false, plane, loss: None }
    }

    /// The geometry of an entity whose points are in world coordinates, whatever its extrusion direction.
    fn in_space(curves: Vec<Curve>, records: &[Record]) -> Result<Self> {
        let heights = records.iter().flat_map(|record| record.0).filter(|group| matches!(group.code, 30 | 31));
        let heights = heights.map(|group| group.number()).collect::<Result<Vec<_>>>()?;
        let height = heights.first().copied().unwrap_or(0.0);
        let size: f64 = curves.iter().map(|curve| curve.loose_bounds().diagonal()).sum();
        let loss = heights.iter().any(|other| (other - height).abs() > 1e-6 * size).then_some(SLANTED);
        Ok(Self { loss, ..Self::in_plane(curves, lifted(height)) })
    }
}

fn lifted(height: f64) -> Matrix4<f64> {
    Matrix4::new_translation(&Vector3::new(0.0, 0.0, height))
}

fn normal(record: Record) -> Result<Vector3<f64>> {
    let normal = Vector3::new(record.number(210, 0.0)?, record.number(220, 0.0)?, record.number(230, 1.0)?);
    Ok(normal.try_normalize(0.0).unwrap_or(Vector3::z()))
}

/// The object coordinate system, by the DXF reference's arbitrary axis algorithm. A flipped extrusion mirrors x.
fn object_axes(record: Record) -> Result<Matrix4<f64>> {
    let z = normal(record)?;
    let x = if z.xy().amax() < 1.0 / 64.0 { Vector3::y() } else { Vector3::z() }.cross(&z).normalize();
    Ok(Matrix3::from_columns(&[x, z.cross(&x), z]).to_homogeneous())
}

/// Reads an ELLIPSE. Its centre and axis are in world coordinates, and the normal says which way it turns.
fn ellipse(record: Record) -> Result<Geometry> {
    let (major, z, start) = (record.vector(11)?, normal(record)?, record.number(41, 0.0)?);
    let x = major.try_normalize(0.0).unwrap_or(Vector3::x());
    let plane = Matrix3::from_columns(&[x, z.cross(&x), z]).to_homogeneous().append_translation(&record.vector(10)?);
    let sweep = Some(curves::sweep_between(start, record.number(42, TAU)?, TAU)).filter(|&it| it != 0.0).unwrap_or(TAU);
    let arc = curves::ellipse(Point::origin(), Vector::x() * major.norm(), record.required(40)?, start, sweep)?;
    Ok(Geometry::in_plane(Vec::from_iter(arc), plane))
}

/// The sides of a SOLID, whose corners are listed in a zigzag. A triangle has no fourth, or has the third again.
fn solid(record: Record) -> Result<Vec<Curve>> {
    let fourth = if record.find(13).is_some() { 13 } else { 12 };
    let corners = [10, 11, fourth, 12, 10].into_iter().map(|code| record.point(code)).collect::<Result<Vec<_>>>()?;
    corners.windows(2).filter(|side| side[0] != side[1]).map(|side| Curve::line(side[0], side[1])).collect()
}

fn width_loss(records: &[Record]) -> Result<Option<&'static str>> {
    let widths = records.iter().flat_map(|record| record.0).filter(|group| matches!(group.code, 40 | 41 | 43));
    let widest = widths.map(|group| group.number()).try_fold(0.0, |widest, width| width.map(|it| it.max(widest)))?;
    Ok((widest > 0.0).then_some("wide polyline, taken as its centre line"))
}

fn insert(record: Record, code_page: CodePage) -> Result<Insert> {
    let turn = direction(record.number(50, 0.0)?);
    let rotation = Matrix3::new(turn.x, -turn.y, 0.0, turn.y, turn.x, 0.0, 0.0, 0.0, 1.0).to_homogeneous();
    // Programs that know only the plane write a scale of 0 for z.
    let depth = Some(record.number(43, 1.0)?).filter(|&scale| scale != 0.0).unwrap_or(1.0);
    Ok(Insert {
        block: code_page.decode(record.text(2)).to_uppercase(),
        grid: object_axes(record)? * rotation.append_translation(&record.vector(10)?),
        scale: Vector3::new(record.number(41, 1.0)?, record.number(42, 1.0)?, depth),
        counts: [record.whole(70, 1)?, record.whole(71, 1)?].map(|count| count.max(1).try_into().unwrap_or(usize::MAX)),
        spacing: Vector::new(record.number(44, 0.0)?, record.number(45, 0.0)?),
        clip: None,
    })
}
