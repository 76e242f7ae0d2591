//! The polygons of geo-types.

use crate::{Conversion, Curve, Error, FillRule, Loop, Point, Region, Result, Shape};
use geo_types::{Coord, LineString, MultiPolygon, Polygon};

fn ours(coord: Coord) -> Point {
    Point::new(coord.x, coord.y)
}

fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    std::iter::once(polygon.exterior()).chain(polygon.interiors())
}

/// A contour for each ring that has any lines.
fn shape<'a>(rings: impl Iterator<Item = &'a LineString>) -> Result<Shape> {
    let contours = rings.filter(|ring| ring.0.len() > 1).enumerate();
    let contours = contours.map(|(index, ring)| Curve::from_line_string(ring).map_err(|error| error.in_contour(index)));
    Ok(Shape::new(contours.collect::<Result<Vec<_>>>()?).with_fill(FillRule::EvenOdd))
}

/// The rings may run either way: the fill rule is even-odd.
impl TryFrom<&Polygon> for Shape {
    type Error = Error;

    fn try_from(polygon: &Polygon) -> Result<Self> {
        shape(rings(polygon))
    }
}

/// The rings may run either way: the fill rule is even-odd. So where the polygons overlap, as those of a valid
/// `MultiPolygon` do not, make a shape of each and take their [union](crate::boolean).
impl TryFrom<&MultiPolygon> for Shape {
    type Error = Error;

    fn try_from(polygons: &MultiPolygon) -> Result<Self> {
        shape(polygons.iter().flat_map(rings))
    }
}

impl TryFrom<geo_types::Rect> for Shape {
    type Error = Error;

    fn try_from(rect: geo_types::Rect) -> Result<Self> {
        Self::rectangle(ours(rect.min()), ours(rect.max()))
    }
}

impl TryFrom<geo_types::Line> for Curve {
    type Error = Error;

    fn try_from(line: geo_types::Line) -> Result<Self> {
        Self::line(ours(line.start), ours(line.end))
    }
}

impl Curve {
    /// The lines of a line string, in order.
    pub fn from_line_string(string: &LineString) -> Result<Vec<Self>> {
        string.lines().enumerate().map(|(index, line)| Self::try_from(line).map_err(|e| e.in_curve(index))).collect()
    }
}

impl Region {
    /// A valid `MultiPolygon` with a polygon for each face: exteriors counter-clockwise and interiors clockwise. Curves
    /// are [converted](Self::converted) to lines within `tolerance`. A region of lines alone keeps its very points.
    ///
    /// ```
    /// use curvesweep::Shape;
    /// use geo_types::polygon;
    /// let field = polygon![(x: 0.0, y: 0.0), (x: 9.0, y: 0.0), (x: 0.0, y: 9.0)];
    /// let dry = Shape::try_from(&field)?.difference(Shape::circle([2.0, 2.0], 1.0)?)?;
    /// assert_eq!(dry.to_multi_polygon(0.01)?.0[0].interiors().len(), 1);
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    pub fn to_multi_polygon(&self, tolerance: f64) -> Result<MultiPolygon> {
        crate::error::positive(tolerance, "the tolerance")?;
        if self.edges().all(|edge| matches!(edge.curve(), Curve::Line(_))) {
            Ok(self.corners())
        } else {
            Ok(self.converted(Conversion::Lines, tolerance)?.corners())
        }
    }

    fn corners(&self) -> MultiPolygon {
        let string = |ring: Loop| ring.curves().iter().map(|curve| <[f64; 2]>::from(curve.start())).collect();
        self.faces().map(|face| Polygon::new(string(face.outer()), face.holes().map(string).collect())).collect()
    }
}
