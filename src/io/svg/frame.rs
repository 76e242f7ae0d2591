//! Coordinate systems: lengths, transforms, viewports and the page.

use super::cascade::Properties;
use super::transform::Transform;
use super::{UNITLESS, xml};
use crate::error::{Error, Result};
use crate::io::Unit;
use crate::math::{Bounds, Point, Vector};
use nalgebra::Matrix3;
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, TransformOrigin, ViewBox};

/// The pixels to the inch of CSS.
const CSS_DPI: f64 = 96.0;
/// The size of a font that nothing sets, in user units.
const MEDIUM_FONT: f64 = 16.0;

/// A user coordinate system.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The map to the drawing's coordinates.
    pub matrix: Matrix3<f64>,
    /// What percentages refer to.
    pub viewport: Vector,
    /// The user units to the inch.
    dpi: f64,
    /// The size of the font, and that of the root's.
    fonts: [f64; 2],
}

/// What the root element says of the whole drawing.
pub(super) struct Page {
    pub frame: Frame,
    pub unit: Option<Unit>,
    pub bounds: Option<Bounds>,
    /// The size of a pixel, in that unit.
    pub pixel: f64,
    /// Whether the drawing's physical size depends on that.
    pub is_in_pixels: bool,
}

fn in_unit(Length { number, unit }: Length, target: Unit, dpi: f64) -> f64 {
    let pixel = if target == Unit::Pixel { 1.0 } else { Unit::Pixel.in_units_of(target) * (CSS_DPI / dpi) };
    let physical = |unit: Unit| unit.in_units_of(target) * if target == Unit::Pixel { dpi / CSS_DPI } else { 1.0 };
    match unit {
        LengthUnit::Mm => number * physical(Unit::Millimeter),
        LengthUnit::Cm => number * physical(Unit::Centimeter),
        LengthUnit::In => number * physical(Unit::Inch),
        LengthUnit::Pt => number * physical(Unit::Inch) / 72.0,
        LengthUnit::Pc => number * physical(Unit::Inch) / 6.0,
        LengthUnit::Em => number * MEDIUM_FONT * pixel,
        LengthUnit::Ex => number * MEDIUM_FONT / 2.0 * pixel,
        LengthUnit::None | LengthUnit::Px | LengthUnit::Percent => number * pixel,
    }
}

fn view_box(properties: &Properties) -> Option<ViewBox> {
    properties.own("viewBox", "a corner and a positive size", |text| text.parse().ok())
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
    /// their view boxes. With a `dpi`, a page in pixels is in millimetres.
    pub fn new(root: &Properties, dpi: Option<f64>) -> Self {
        let (view, is_unitless) = (view_box(root), xml::attribute(root.node, UNITLESS).is_some());
        let plain =
            Frame { matrix: Matrix3::identity(), viewport: Vector::zeros(), dpi: CSS_DPI, fonts: [MEDIUM_FONT; 2] };
        let font = plain.with_font(root).fonts[0];
        let sides = ["width", "height"].map(|name| {
            let side = root.own(name, "a length", |text| Frame { fonts: [font, MEDIUM_FONT], ..plain }.parse(text));
            side.filter(|side| side.unit != LengthUnit::Percent && side.number > 0.0 && !is_unitless)
        });
        let stated = match sides[0].or(sides[1]).map(|side| side.unit) {
            Some(LengthUnit::Mm | LengthUnit::Pt | LengthUnit::Pc) => Some(Unit::Millimeter),
            Some(LengthUnit::Cm) => Some(Unit::Centimeter),
            Some(LengthUnit::In) => Some(Unit::Inch),
            _ => None,
        };
        let is_in_pixels = !is_unitless && (stated.is_none() || view.is_none());
        let dpi = dpi.filter(|_| is_in_pixels);
        let (unit, dpi) = (stated.or(dpi.map(|_| Unit::Millimeter)).unwrap_or(Unit::Pixel), dpi.unwrap_or(CSS_DPI));
        let pixel = in_unit(Length::new_number(1.0), unit, dpi);
        let size = match (sides.map(|side| side.map(|side| in_unit(side, unit, dpi))), view) {
            ([Some(width), Some(height)], _) => Some(Vector::new(width, height)),
            ([Some(width), None], Some(view)) => Some(Vector::new(width, width * view.h / view.w)),
            ([None, Some(height)], Some(view)) => Some(Vector::new(height * view.w / view.h, height)),
            (_, view) => view.map(|view| Vector::new(view.w, view.h) * pixel),
        };
        let ((scale, shift), viewport) = match view.zip(size) {
            Some((view, size)) => (fit(root.node, view, size), Vector::new(view.w, view.h)),
            None => ((Vector::repeat(pixel), Vector::zeros()), size.map_or(Vector::new(300.0, 150.0), |it| it / pixel)),
        };
        let corner = Point::new(0.0 - shift.x, shift.y);
        let bounds = size.filter(|_| !is_unitless).map(|it| Bounds::new(corner, corner + Vector::new(it.x, -it.y)));
        let matrix = Matrix3::new_nonuniform_scaling(&Vector::new(scale.x, -scale.y));
        let frame = Frame { matrix, viewport, dpi, fonts: [MEDIUM_FONT, font] };
        Self { frame, unit: (!is_unitless).then_some(unit), bounds, pixel, is_in_pixels }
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
    /// Parses a length, and works out one that depends on a font.
    fn parse(&self, text: &str) -> Option<Length> {
        let lower = text.to_ascii_lowercase();
        if let Some(number) = lower.strip_suffix("rem") {
            return Some(Length::new_number(number.parse::<svgtypes::Number>().ok()?.0 * self.fonts[1]));
        }
        let length: Length = lower.parse().ok()?;
        let is_of_font = matches!(length.unit, LengthUnit::Em | LengthUnit::Ex);
        Some(if is_of_font { Length::new_number(self.resolve(length, 0.0)) } else { length })
    }

    /// A length in user units, where 100% is `whole`.
    pub fn resolve(&self, length: Length, whole: f64) -> f64 {
        match length.unit {
            LengthUnit::Em => length.number * self.fonts[0],
            LengthUnit::Ex => length.number * self.fonts[0] / 2.0,
            LengthUnit::Percent => length.number * whole / 100.0,
            _ => in_unit(length, Unit::Pixel, self.dpi),
        }
    }

    /// What a percentage refers to in a length that has no direction.
    pub fn diagonal(&self) -> f64 {
        self.viewport.norm() / std::f64::consts::SQRT_2
    }

    /// By how much it enlarges lengths, on average.
    pub fn scale(&self) -> f64 {
        self.matrix.determinant().abs().sqrt()
    }

    /// A geometric attribute, if it is set and valid.
    pub fn length(&self, properties: &Properties, name: &str) -> Option<f64> {
        let whole = match name {
            "r" => self.diagonal(),
            _ if name == "width" || name.contains('x') => self.viewport.x,
            _ => self.viewport.y,
        };
        properties.own(name, "a length", |text| self.parse(text)).map(|length| self.resolve(length, whole))
    }

    pub fn point(&self, properties: &Properties, names: [&str; 2]) -> Point {
        names.map(|name| self.length(properties, name).unwrap_or(0.0)).into()
    }

    pub fn shifted(self, shift: Vector) -> Self {
        Self { matrix: self.matrix * Matrix3::new_translation(&shift), ..self }
    }

    pub fn scaled(self, scale: Vector) -> Self {
        Self { matrix: self.matrix * Matrix3::new_nonuniform_scaling(&scale), ..self }
    }

    /// The frame whose user units are the drawing's coordinates.
    pub fn unmapped(self) -> Self {
        Self { matrix: Matrix3::identity(), ..self }
    }

    /// The frame with the font of an element in it.
    pub fn with_font(self, properties: &Properties) -> Self {
        const NAMED: [(&str, f64); 7] = [
            ("xx-small", 9.0),
            ("x-small", 10.0),
            ("small", 13.0),
            ("medium", MEDIUM_FONT),
            ("large", 18.0),
            ("x-large", 24.0),
            ("xx-large", 32.0),
        ];
        let parent = self.fonts[0];
        let size = |text: &str| {
            let mut names = NAMED.into_iter().chain([("smaller", parent / 1.2), ("larger", parent * 1.2)]);
            let named = names.find(|(name, _)| text.eq_ignore_ascii_case(name)).map(|(_, size)| size);
            named.or_else(|| Some(self.resolve(self.parse(text)?, parent))).filter(|&size| size >= 0.0)
        };
        // In the shorthand, a number with no unit is a weight.
        let among_words = |text: &str| text.split([' ', '/']).filter(|it| it.parse::<f64>().is_err()).find_map(size);
        let font = properties.inherited("font", parent, MEDIUM_FONT, among_words);
        Self { fonts: [properties.inherited("font-size", font, MEDIUM_FONT, size), self.fonts[1]], ..self }
    }

    /// The frame inside a viewport of this size at the origin.
    pub fn inside(self, properties: &Properties, size: Vector) -> Self {
        let Some(view) = view_box(properties) else { return Self { viewport: size, ..self } };
        let (scale, shift) = fit(properties.node, view, size);
        Self { viewport: Vector::new(view.w, view.h), ..self.shifted(shift).scaled(scale) }
    }

    /// The frame under an element's `transform`. Its origin and percentages refer to a box, or else to the viewport.
    pub fn transformed(self, properties: &Properties, reference: Option<Bounds>) -> Result<Self> {
        let (corner, size) = reference.map_or((Point::origin(), self.viewport), |it| (it.min(), it.max() - it.min()));
        let matrix = match properties.own("transform", "a transform", |text| Transform::parse(text, &self, size)) {
            None => return Ok(self),
            Some(Transform::Planar(matrix)) => matrix,
            Some(Transform::Spatial) => {
                let text = properties.get("transform").unwrap_or_default();
                return Err(Error::argument(format!("transform={text:?} leaves the plane")));
            }
        };
        let origin = properties.own("transform-origin", "a position", |text| text.parse::<TransformOrigin>().ok());
        let offset =
            |it: TransformOrigin| Vector::new(self.resolve(it.x_offset, size.x), self.resolve(it.y_offset, size.y));
        let origin = corner.coords + origin.map_or(Vector::zeros(), offset);
        Ok(Self { matrix: self.shifted(origin).matrix * matrix, ..self }.shifted(-origin))
    }
}
