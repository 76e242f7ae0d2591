//! The outlines of paths and basic shapes.

use super::cascade::{CUT_SHORT, IGNORED, Properties};
use super::frame::Frame;
use super::path::Subpaths;
use super::xml;
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::math::affine::Affine;
use crate::math::{Point, Vector};
use crate::shape::Shape;
use svgtypes::NumberListParser;

pub(super) const ELEMENTS: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// The subpaths of one of the [`ELEMENTS`], in the drawing's coordinates. There are none if it has no size.
pub(super) fn subpaths(properties: &Properties, frame: &Frame) -> Result<Vec<Vec<Curve>>> {
    let node = properties.node;
    let size = |name: &str| match frame.length(properties, name) {
        Some(size) if size < 0.0 => Err(Error::argument(format!("{name} is {size}, and must not be negative"))),
        size => Ok(size),
    };
    // One radius stands for both.
    let radii = || {
        let radius = |name| size(name).inspect_err(|error| properties.fault(error.to_string(), IGNORED)).ok().flatten();
        let (x, y) = (radius("rx"), radius("ry"));
        Vector::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0))
    };
    let point = |names| frame.point(properties, names);
    let path = match node.tag_name().name() {
        "path" => {
            let mut path = Subpaths::default();
            if let Err(error) = path.draw(xml::attribute(node, "d").filter(|&data| data != "none").unwrap_or_default())
            {
                properties.fault(error.to_string(), CUT_SHORT);
            }
            path
        }
        "rect" => {
            let extent = Vector::new(size("width")?.unwrap_or(0.0), size("height")?.unwrap_or(0.0));
            rectangle(point(["x", "y"]), extent, radii())?
        }
        "circle" => ellipse(point(["cx", "cy"]), Vector::repeat(size("r")?.unwrap_or(0.0)))?,
        "ellipse" => ellipse(point(["cx", "cy"]), radii())?,
        "line" => polyline(&[point(["x1", "y1"]), point(["x2", "y2"])], false)?,
        kind => polyline(&points(properties), kind == "polygon")?,
    };
    if frame.matrix.determinant() == 0.0 {
        return Ok(Vec::new());
    }
    let map = Affine::new(frame.matrix)?;
    path.finish().into_iter().map(|curves| curves.iter().map(|curve| curve.mapped(&map)).collect()).collect()
}

/// What filling covers: each subpath, closed by a line if need be.
pub(super) fn filled(subpaths: impl IntoIterator<Item = Vec<Curve>>) -> Shape {
    Shape::new(subpaths.into_iter().map(|mut curves| {
        let ends = [curves[curves.len() - 1].end(), curves[0].start()];
        curves.extend((ends[0] != ends[1]).then(|| crate::curve::Line::between(ends)));
        curves
    }))
}

/// The points of a polyline or a polygon, up to their first fault.
fn points(properties: &Properties) -> Vec<Point> {
    let numbers = NumberListParser::from(xml::attribute(properties.node, "points").unwrap_or_default().trim());
    let report = |error: &svgtypes::Error| properties.fault(format!("bad points: {error}"), CUT_SHORT);
    let numbers: Vec<f64> = numbers.map_while(|number| number.inspect_err(report).ok()).collect();
    let (pairs, rest) = numbers.as_chunks::<2>();
    if !rest.is_empty() {
        properties.fault("the last of its points has no y".into(), IGNORED);
    }
    pairs.iter().map(|&pair| pair.into()).collect()
}

fn polyline(points: &[Point], is_closed: bool) -> Result<Subpaths> {
    let mut path = Subpaths::default();
    points.first().into_iter().for_each(|&first| path.move_to(first));
    points.iter().try_for_each(|&point| path.line_to(point))?;
    if is_closed {
        path.close()?;
    }
    Ok(path)
}

fn ellipse(center: Point, radii: Vector) -> Result<Subpaths> {
    let mut path = Subpaths::default();
    if radii.min() > 0.0 {
        let shape =
            if radii.x == radii.y { Shape::circle(center, radii.x) } else { Shape::ellipse(center, radii.into(), 0.0) };
        let curve = shape.map(|shape| shape.curves()[0].clone())?;
        path.move_to(curve.start());
        path.push(curve);
    }
    Ok(path)
}

fn rectangle(min: Point, extent: Vector, radii: Vector) -> Result<Subpaths> {
    let (mut path, max) = (Subpaths::default(), min + extent);
    if extent.min() == 0.0 {
        return Ok(path);
    }
    let radii = if radii.min() == 0.0 { Vector::zeros() } else { radii.inf(&(extent / 2.0)) };
    let low = min + radii;
    // Where the corners take up a whole side, rounding must not leave a speck of it.
    let high = Vector::from_fn(|i, _| if 2.0 * radii[i] == extent[i] { low[i] } else { max[i] - radii[i] });
    path.move_to(Point::new(low.x, min.y));
    for [side, corner] in [
        [[high.x, min.y], [max.x, low.y]],
        [[max.x, high.y], [high.x, max.y]],
        [[low.x, max.y], [min.x, high.y]],
        [[min.x, low.y], [low.x, min.y]],
    ] {
        path.line_to(side.into())?;
        path.arc_to(corner.into(), radii, 0.0, false, true)?;
    }
    Ok(path)
}
