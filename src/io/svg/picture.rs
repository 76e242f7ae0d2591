//! Pictures in layers, with a legend.

use super::NAMESPACE;
use super::path_writer::{PathWriter, escaped};
use super::writer::extent;
use crate::curve::Curve;
use crate::math::{Bounds, Point, Vector, checked};
use crate::shape::{FillRule, Shape};
use std::borrow::Borrow;

// All in pixels.
const SIZE: f64 = 640.0;
const MARGIN: f64 = 20.0;
const ROW: f64 = 22.0;
const LETTER: f64 = 7.5;

/// A picture for people to look at: layers, each over the last, and a legend.
///
/// A colour is any that CSS knows. A layer with an empty label stays out of the legend.
///
/// ```
/// use curvesweep::Shape;
/// use curvesweep::io::svg::Picture;
/// let (plate, bore) = (Shape::rectangle([0.0, 0.0], [8.0, 5.0])?, Shape::circle([8.0, 2.5], 1.0)?);
/// let part = plate.difference(&bore)?;
/// let picture = Picture::new()
///     .curves("bore", "gray", bore.contours().flatten())
///     .region("part", "#1b3a5c", &part)
///     .marks("vertices", "crimson", part.vertices().map(|vertex| vertex.point()));
/// assert!(picture.to_svg().contains(">vertices</text>"));
/// # Ok::<(), curvesweep::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Picture {
    layers: Vec<Layer>,
}

#[derive(Clone, Debug)]
struct Layer {
    label: String,
    colour: String,
    figure: Figure,
}

#[derive(Clone, Debug)]
enum Figure {
    Region(Shape),
    Curves(Vec<Curve>),
    Marks(Vec<Point>),
}

impl Picture {
    /// An empty picture.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a region or a shape, outlined in the colour and filled with a tint of it.
    pub fn region(self, label: &str, colour: &str, region: impl AsRef<Shape>) -> Self {
        self.with(label, colour, Figure::Region(region.as_ref().clone()))
    }

    /// Adds curves.
    pub fn curves(self, label: &str, colour: &str, curves: impl IntoIterator<Item: Borrow<Curve>>) -> Self {
        self.with(label, colour, Figure::Curves(curves.into_iter().map(|curve| curve.borrow().clone()).collect()))
    }

    /// Adds a mark at each finite point. Each such layer gets its own symbol, so that marks in one place all show.
    pub fn marks(self, label: &str, colour: &str, points: impl IntoIterator<Item: Into<Point>>) -> Self {
        self.with(label, colour, Figure::Marks(points.into_iter().filter_map(|point| checked(point).ok()).collect()))
    }

    fn with(mut self, label: &str, colour: &str, figure: Figure) -> Self {
        self.layers.push(Layer { label: label.into(), colour: escaped(colour), figure });
        self
    }

    /// The text of an SVG file, on white, with the legend on the right.
    pub fn to_svg(&self) -> String {
        let (bounds, size) = extent(self.layers.iter().filter_map(|it| it.figure.bounds()).reduce(Bounds::union));
        let scale = SIZE / size;
        let frame = ((bounds.max() - bounds.min()) * scale).add_scalar(2.0 * MARGIN).map(f64::round);
        let labels = self.layers.iter().map(|layer| layer.label.chars().count() as f64).filter(|&count| count > 0.0);
        let width = frame.x + labels.clone().map(|count| (count * LETTER).ceil() + 2.0 * MARGIN).fold(0.0, f64::max);
        let height = frame.y.max(labels.count() as f64 * ROW + 2.0 * MARGIN);
        let corner = Point::new(bounds.min().x, bounds.max().y) + Vector::new(-MARGIN, MARGIN) / scale;
        let mut out = PathWriter::in_pixels(size, corner, scale);
        out.text += &format!(
            "<svg xmlns=\"{NAMESPACE}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" stroke-width=\"1.5\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n"
        );
        let (mut symbols, mut row) = (SYMBOLS.into_iter().cycle(), MARGIN + ROW / 2.0);
        for Layer { label, colour, figure } in &self.layers {
            let opacity = if matches!(figure, Figure::Curves(_)) { 0.0 } else { 0.22 };
            out.text += &format!("<g stroke=\"{colour}\" fill=\"{colour}\" fill-opacity=\"{opacity}\">\n");
            let symbol = match figure {
                Figure::Region(shape) => {
                    let rule = if shape.fill() == FillRule::EvenOdd { " fill-rule=\"evenodd\"" } else { "" };
                    out.path(rule, shape.contours(), "Z");
                    "m-8-6h16v12h-16z"
                }
                Figure::Curves(curves) => {
                    out.path("", curves.chunk_by(|a, b| a.end() == b.start()), "");
                    "m-8 0h16"
                }
                Figure::Marks(points) => {
                    let symbol = symbols.next().unwrap_or_default();
                    let marks = points.iter().map(|&point| out.place(point)).map(|[x, y]| format!("M{x} {y}{symbol}"));
                    out.text += &format!("<path d=\"{}\"/>\n", marks.collect::<String>());
                    symbol
                }
            };
            if !label.is_empty() {
                out.text += &format!(
                    "<path d=\"M{} {row}{symbol}\"/>\n\
                     <text x=\"{}\" y=\"{}\" stroke=\"none\" fill=\"#222\" fill-opacity=\"1\">{}</text>\n",
                    frame.x + 8.0,
                    frame.x + 24.0,
                    row + 4.5,
                    escaped(label),
                );
                row += ROW;
            }
            out.text += "</g>\n";
        }
        out.text + "</svg>\n"
    }
}

/// Path data from the middle of a circle, a square, a diamond, two triangles and a cross.
const SYMBOLS: [&str; 6] = [
    "m-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0z",
    "m-4.5-4.5h9v9h-9z",
    "m0-6.5l6.5 6.5l-6.5 6.5l-6.5-6.5z",
    "m0-7l6 10.5h-12z",
    "m0 7l6-10.5h-12z",
    "m-5-5l10 10m0-10l-10 10",
];

impl Figure {
    fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Region(shape) => shape.bounds(),
            Self::Curves(curves) => curves.iter().map(Curve::bounds).reduce(Bounds::union),
            Self::Marks(points) => Bounds::of(points.iter().copied()),
        }
    }
}
