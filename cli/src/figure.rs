//! Pictures that can be written as SVG or as PNG.

use crate::input::Inputs;
use crate::raster::Canvas;
use curvesweep::io::Drawing;
use curvesweep::io::svg::Picture;
use curvesweep::{Bounds, Curve, Point, Shape};

/// A colour's name in CSS, and its red, green and blue.
pub type Colour = (&'static str, [u8; 3]);

pub const NAVY: Colour = ("navy", [0, 0, 128]);
pub const GRAY: Colour = ("gray", [128, 128, 128]);
pub const RED: Colour = ("red", [255, 0, 0]);
pub const ORANGE: Colour = ("orange", [255, 165, 0]);
pub const GREEN: Colour = ("green", [0, 128, 0]);
pub const MAGENTA: Colour = ("magenta", [255, 0, 255]);

#[derive(Default)]
pub struct Figure(Vec<(String, Colour, Layer)>);

enum Layer {
    Region(Shape),
    Curves(Vec<Curve>),
    Marks(Vec<Point>),
}

impl Figure {
    pub fn of(drawing: &Drawing) -> Self {
        let shapes = drawing.shapes().iter().cloned();
        let figure = shapes.fold(Self::default(), |figure, shape| figure.region("", NAVY, shape));
        figure.curves("", RED, drawing.edges().into()).curves("", GRAY, drawing.aside().cloned().collect())
    }

    pub fn of_input(inputs: &Inputs) -> Self {
        Self::default().curves("input", GRAY, inputs.curves())
    }

    pub fn region(self, label: &str, colour: Colour, shape: Shape) -> Self {
        self.with(label, colour, Layer::Region(shape))
    }

    pub fn curves(self, label: &str, colour: Colour, curves: Vec<Curve>) -> Self {
        self.with(label, colour, Layer::Curves(curves))
    }

    pub fn marks(self, label: &str, colour: Colour, points: Vec<Point>) -> Self {
        self.with(label, colour, Layer::Marks(points))
    }

    fn with(mut self, label: &str, colour: Colour, layer: Layer) -> Self {
        self.0.push((label.into(), colour, layer));
        self
    }

    pub fn legend(&self) -> String {
        let labelled = self.0.iter().filter(|(label, ..)| !label.is_empty());
        labelled.map(|(label, (colour, _), _)| format!("{colour}: {label}")).collect::<Vec<_>>().join(", ")
    }

    pub fn to_svg(&self) -> String {
        let add = |picture: Picture, (label, (colour, _), layer): &(String, Colour, Layer)| match layer {
            Layer::Region(shape) => picture.region(label, colour, shape),
            Layer::Curves(curves) => picture.curves(label, colour, curves),
            Layer::Marks(points) => picture.marks(label, colour, points.iter().copied()),
        };
        self.0.iter().fold(Picture::new(), add).to_svg()
    }

    pub fn to_png(&self) -> Result<Vec<u8>, String> {
        let bounds = self.0.iter().filter_map(|(.., layer)| match layer {
            Layer::Region(shape) => shape.bounds(),
            Layer::Curves(curves) => curves.iter().map(Curve::bounds).reduce(Bounds::union),
            Layer::Marks(points) => points.iter().map(|&point| Bounds::new(point, point)).reduce(Bounds::union),
        });
        let mut canvas = Canvas::new(bounds.reduce(Bounds::union))?;
        for (_, (_, colour), layer) in &self.0 {
            match layer {
                Layer::Region(shape) => canvas.fill(shape, *colour),
                Layer::Curves(curves) => canvas.stroke(curves, *colour),
                Layer::Marks(points) => canvas.mark(points, *colour),
            }
        }
        canvas.to_png()
    }
}
