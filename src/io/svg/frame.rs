//! Coordinate systems: lengths, transforms, viewports and the page.

use super::style::Properties;
use super::{UNITLESS, xml};
use crate::error::Result;
use crate::io::Unit;
use crate::io::profiles::direction;
use crate::math::{Bounds, Point, Vector};
use nalgebra::Matrix3;
use roxmltree::Node;
use svgtypes::{
    Align, AspectRatio, Length, LengthUnit, TransformListParser, TransformListToken, TransformOrigin, ViewBox,
};

/// A user coordinate system.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The map to the drawing's coordinates.
    pub matrix: Matrix3<f64>,
    /// What percentages refer to.
    pub viewport: Vector,
}

/// What the root element says of the whole drawing.
pub(super) struct Page {
    pub frame: Frame,
    pub unit: Option<Unit>,
    pub bounds: Option<Bounds>,
}

/// A length in user units, where 100% is `whole`. Fonts are taken to have the usual size of 16.
pub(super) fn resolve(length: Length, whole: f64) -> f64 {
    match length.unit {
        LengthUnit::Em => length.number * 16.0,
        LengthUnit::Ex => length.number * 8.0,
        LengthUnit::Percent => length.number * whole / 100.0,
        _ => in_unit(length, Unit::Pixel),
    }
}

fn in_unit(Length { number, unit }: Length, target: Unit) -> f64 {
    match unit {
        LengthUnit::Mm => number * Unit::Millimeter.in_units_of(target),
        LengthUnit::Cm => number * Unit::Centimeter.in_units_of(target),
        LengthUnit::In => number * Unit::Inch.in_units_of(target),
        LengthUnit::Pt => number * Unit::Inch.in_units_of(target) / 72.0,
        LengthUnit::Pc => number * Unit::Inch.in_units_of(target) / 6.0,
        LengthUnit::None | LengthUnit::Px => number * Unit::Pixel.in_units_of(target),
        _ => resolve(Length { number, unit }, 0.0) * Unit::Pixel.in_units_of(target),
    }
}

fn length(properties: &Properties, name: &str) -> Result<Option<Length>> {
    let Some(text) = properties.get(name).filter(|&text| text != "auto") else { return Ok(None) };
    let lower = text.to_ascii_lowercase().replace("rem", "em");
    lower.parse().map(Some).map_err(|_| xml::at(properties.node, format!("{name}={text:?} is not a length")))
}

fn view_box(node: Node) -> Result<Option<ViewBox>> {
    let Some(text) = xml::attribute(node, "viewBox").filter(|text| !text.trim().is_empty()) else { return Ok(None) };
    text.parse().map(Some).map_err(|_| xml::at(node, format!("viewBox={text:?} is not a corner and a positive size")))
}

/// The scale and the shift that fit a view box into a viewport at the origin.
fn fit(node: Node, view: ViewBox, size: Vector) -> (Vector, Vector) {
    let AspectRatio { align, slice, .. } =
        xml::attribute(node, "preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
    let (content, corner) = (Vector::new(view.w, view.h), Vector::new(view.x, view.y));
    let stretch = size.component_div(&content);
    let fraction = match align {
        Align::None => return (stretch, -corner.component_mul(&stretch)),
        Align::XMinYMin => [0.0, 0.0],
        Align::XMidYMin => [0.5, 0.0],
        Align::XMaxYMin => [1.0, 0.0],
        Align::XMinYMid => [0.0, 0.5],
        Align::XMidYMid => [0.5, 0.5],
        Align::XMaxYMid => [1.0, 0.5],
        Align::XMinYMax => [0.0, 1.0],
        Align::XMidYMax => [0.5, 1.0],
        Align::XMaxYMax => [1.0, 1.0],
    };
    let scale = if slice { stretch.max() } else { stretch.min() };
    (Vector::repeat(scale), (size - content * scale).component_mul(&Vector::from(fraction)) - corner * scale)
}

impl Page {
    /// Reads the page. The origin of the user coordinates stays the origin, so files that share them line up whatever
    /// their view boxes.
    pub fn new(root: &Properties) -> Result<Self> {
        let (view, is_unitless) = (view_box(root.node)?, xml::attribute(root.node, UNITLESS).is_some());
        let sides = [length(root, "width")?, length(root, "height")?]
            .map(|side| side.filter(|side| side.unit != LengthUnit::Percent && side.number > 0.0 && !is_unitless));
        let unit = match sides[0].or(sides[1]).map(|side| side.unit) {
            Some(LengthUnit::Mm | LengthUnit::Pt | LengthUnit::Pc) => Unit::Millimeter,
            Some(LengthUnit::Cm) => Unit::Centimeter,
            Some(LengthUnit::In) => Unit::Inch,
            _ => Unit::Pixel,
        };
        let size = match (sides.map(|side| side.map(|side| in_unit(side, unit))), view) {
            ([Some(width), Some(height)], _) => Some(Vector::new(width, height)),
            ([Some(width), None], Some(view)) => Some(Vector::new(width, width * view.h / view.w)),
            ([None, Some(height)], Some(view)) => Some(Vector::new(height * view.w / view.h, height)),
            (_, view) => view.map(|view| Vector::new(view.w, view.h)),
        };
        let pixel = Unit::Pixel.in_units_of(unit);
        let ((scale, shift), viewport) = match view.zip(size) {
            Some((view, size)) => (fit(root.node, view, size), Vector::new(view.w, view.h)),
            None => ((Vector::repeat(pixel), Vector::zeros()), size.map_or(Vector::new(300.0, 150.0), |it| it / pixel)),
        };
        let corner = Point::new(0.0 - shift.x, shift.y);
        let bounds = size.filter(|_| !is_unitless).map(|it| Bounds::new(corner, corner + Vector::new(it.x, -it.y)));
        let matrix = Matrix3::new_nonuniform_scaling(&Vector::new(scale.x, -scale.y));
        Ok(Self { frame: Frame { matrix, viewport }, unit: (!is_unitless).then_some(unit), bounds })
    }

    /// The same with the origin at the lower left corner, if there is one.
    pub fn about_its_corner(mut self) -> Self {
        if let Some(bounds) = &mut self.bounds {
            self.frame.matrix.append_translation_mut(&-bounds.min().coords);
            *bounds = Bounds::new(Point::origin(), bounds.max() - bounds.min().coords);
        }
        self
    }
}

impl Frame {
    /// A geometric attribute, if it is set.
    pub fn length(&self, properties: &Properties, name: &str) -> Result<Option<f64>> {
        let whole = match name {
            "r" => self.viewport.norm() / std::f64::consts::SQRT_2,
            _ if name == "width" || name.contains('x') => self.viewport.x,
            _ => self.viewport.y,
        };
        Ok(length(properties, name)?.map(|length| resolve(length, whole)))
    }

    pub fn point(&self, properties: &Properties, names: [&str; 2]) -> Result<Point> {
        let [x, y] = names.map(|name| self.length(properties, name));
        Ok(Point::new(x?.unwrap_or(0.0), y?.unwrap_or(0.0)))
    }

    pub fn shifted(self, shift: Vector) -> Self {
        Self { matrix: self.matrix * Matrix3::new_translation(&shift), ..self }
    }

    /// The frame inside a viewport of this size at the origin.
    pub fn inside(self, node: Node, size: Vector) -> Result<Self> {
        let Some(view) = view_box(node)? else { return Ok(Self { viewport: size, ..self }) };
        let (scale, shift) = fit(node, view, size);
        let matrix = self.shifted(shift).matrix * Matrix3::new_nonuniform_scaling(&scale);
        Ok(Self { matrix, viewport: Vector::new(view.w, view.h) })
    }

    /// The frame under an element's `transform`.
    pub fn transformed(self, properties: &Properties) -> Result<Self> {
        let Some(text) = properties.effect("transform") else { return Ok(self) };
        let fault = |what: String| xml::at(properties.node, what);
        let origin = match properties.get("transform-origin").and_then(|it| it.parse::<TransformOrigin>().ok()) {
            Some(it) => Vector::new(resolve(it.x_offset, self.viewport.x), resolve(it.y_offset, self.viewport.y)),
            None => Vector::zeros(),
        };
        if properties.get("transform-box").is_some_and(|value| value != "view-box") {
            return Err(fault("a transform-box other than view-box is not supported".into()));
        }
        let mut frame = self.shifted(origin);
        let attribute = as_attribute(text, self.viewport);
        for token in TransformListParser::from(&*attribute) {
            frame.matrix *= matrix(token.map_err(|error| fault(format!("transform={text:?}: {error}")))?);
        }
        Ok(frame.shifted(-origin))
    }
}

/// Rewrites a CSS transform in the syntax of the attribute, which has no units and no functions of one axis. What is
/// not understood is left for the parser to refuse.
fn as_attribute(text: &str, viewport: Vector) -> String {
    let function = |call: &str| {
        let (head, arguments) = call.strip_suffix(')')?.split_once('(')?;
        let (head, padding, first_axis) = match head.trim_matches([' ', ',', '\t', '\n', '\r']) {
            "translateX" => ("translate(", "", 0),
            "translateY" => ("translate(0 ", "", 1),
            "scaleX" => ("scale(", " 1", 0),
            "scaleY" => ("scale(1 ", "", 1),
            "rotateZ" => ("rotate(", "", 0),
            name => (&*format!("{name}("), "", 0),
        };
        let words = arguments.split([' ', ',', '\t', '\n', '\r']).filter(|word| !word.is_empty());
        let whole = |axis: usize| if head.starts_with("scale") { 1.0 } else { viewport[axis.min(1)] };
        let number = |(word, axis): (&str, usize)| {
            let angles = [("deg", 1.0), ("grad", 0.9), ("rad", 1_f64.to_degrees()), ("turn", 360.0)];
            let angle = |(unit, degrees): (&str, f64)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * degrees);
            let length = || word.parse().ok().map(|length| resolve(length, whole(axis)));
            angles.into_iter().find_map(angle).or_else(length).map_or(word.into(), |number| format!("{number:e}"))
        };
        Some(format!("{head}{}{padding}) ", words.zip(first_axis..).map(number).collect::<Vec<_>>().join(" ")))
    };
    text.split_inclusive(')').map(|call| function(call).unwrap_or_else(|| call.into())).collect()
}

fn matrix(token: TransformListToken) -> Matrix3<f64> {
    let slope = |angle| direction(angle).y / direction(angle).x;
    let [a, b, c, d, e, f] = match token {
        TransformListToken::Matrix { a, b, c, d, e, f } => [a, b, c, d, e, f],
        TransformListToken::Translate { tx, ty } => [1.0, 0.0, 0.0, 1.0, tx, ty],
        TransformListToken::Scale { sx, sy } => [sx, 0.0, 0.0, sy, 0.0, 0.0],
        TransformListToken::SkewX { angle } => [1.0, 0.0, slope(angle), 1.0, 0.0, 0.0],
        TransformListToken::SkewY { angle } => [1.0, slope(angle), 0.0, 1.0, 0.0, 0.0],
        TransformListToken::Rotate { angle } => {
            let turn = direction(angle);
            [turn.x, turn.y, -turn.y, turn.x, 0.0, 0.0]
        }
    };
    Matrix3::new(a, c, e, b, d, f, 0.0, 0.0, 1.0)
}
