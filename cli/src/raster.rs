//! Curves as pixels, for a quick look.

use curvesweep::{Bounds, Curve, FillRule, Point, Shape};
use tiny_skia::{Color, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

/// The longer side of the drawing, in pixels.
const SIZE: f64 = 960.0;
/// The blank border on each side, in pixels.
const MARGIN: f64 = 20.0;
/// How far a chord may be from its curve, in pixels. More shows corners, and less only costs time.
const FLATNESS: f32 = 0.05;

pub struct Canvas {
    pixmap: Pixmap,
    top_left: Point,
    scale: f64,
    /// Each set of marks is smaller than the last, so that those in one place all show.
    mark_radius: f32,
}

impl Canvas {
    pub fn new(bounds: Option<Bounds>) -> Result<Self, String> {
        let bounds = bounds.unwrap_or(Bounds::new([0.0, 0.0], [0.0, 0.0]));
        let extent = bounds.max() - bounds.min();
        let scale = Some(SIZE / extent.max()).filter(|scale| scale.is_finite()).unwrap_or(1.0);
        let size = extent.map(|side| (side * scale + 2.0 * MARGIN).round() as u32);
        let mut pixmap = Pixmap::new(size.x, size.y).ok_or("the picture has no size")?;
        pixmap.fill(Color::WHITE);
        Ok(Self { pixmap, top_left: Point::new(bounds.min().x, bounds.max().y), scale, mark_radius: 8.0 })
    }

    pub fn fill(&mut self, shape: &Shape, colour: [u8; 3]) {
        // The rasteriser has only the nonzero and even-odd rules, so a shape with another is resolved first.
        let resolved = matches!(shape.fill(), FillRule::Positive | FillRule::Negative).then(|| shape.to_region().ok());
        let area = resolved.as_ref().and_then(Option::as_ref).map_or(shape, |region| region.as_shape());
        let rule = if area.fill() == FillRule::EvenOdd { tiny_skia::FillRule::EvenOdd } else { Default::default() };
        if let Some(path) = self.path(area.contours()) {
            self.pixmap.fill_path(&path, &paint(colour, 56), rule, Transform::identity(), None);
        }
        self.outline(self.path(shape.contours()), colour);
    }

    pub fn stroke(&mut self, curves: &[Curve], colour: [u8; 3]) {
        self.outline(self.path(curves.chunks(1)), colour);
    }

    pub fn mark(&mut self, points: &[Point], colour: [u8; 3]) {
        let mut builder = PathBuilder::new();
        points.iter().map(|&point| self.pixel(point)).for_each(|at| builder.push_circle(at.x, at.y, self.mark_radius));
        self.outline(builder.finish(), colour);
        self.mark_radius = (self.mark_radius - 1.5).max(2.0);
    }

    pub fn to_png(&self) -> Result<Vec<u8>, String> {
        self.pixmap.encode_png().map_err(|error| error.to_string())
    }

    fn outline(&mut self, path: Option<Path>, colour: [u8; 3]) {
        let stroke = Stroke { width: 1.5, line_join: LineJoin::Bevel, ..Stroke::default() };
        path.inspect(|path| self.pixmap.stroke_path(path, &paint(colour, 255), &stroke, Transform::identity(), None));
    }

    fn pixel(&self, point: Point) -> tiny_skia::Point {
        let offset = (point - self.top_left) * self.scale;
        tiny_skia::Point::from_xy((MARGIN + offset.x) as f32, (MARGIN - offset.y) as f32)
    }

    fn path<'a>(&self, contours: impl Iterator<Item = &'a [Curve]>) -> Option<Path> {
        let mut builder = PathBuilder::new();
        for contour in contours.filter(|contour| !contour.is_empty()) {
            let start = self.pixel(contour[0].start());
            builder.move_to(start.x, start.y);
            for curve in contour {
                let mut stops = vec![*curve.domain().start(), *curve.domain().end()];
                if let Curve::Nurbs(nurbs) = curve {
                    stops = nurbs.knots().iter().copied().filter(|knot| curve.domain().contains(knot)).collect();
                    stops.dedup();
                }
                stops.windows(2).for_each(|span| self.trace(curve, [span[0], span[1]], 0, &mut builder));
            }
        }
        builder.finish()
    }

    fn trace(&self, curve: &Curve, [from, to]: [f64; 2], depth: u32, builder: &mut PathBuilder) {
        let at = |fraction: f64| self.pixel(curve.point_at(from + (to - from) * fraction));
        let (start, end) = (at(0.0), at(1.0));
        let is_flat = |fraction: f32| {
            let on_chord = (start.x + (end.x - start.x) * fraction, start.y + (end.y - start.y) * fraction);
            at(fraction.into()).distance(on_chord.into()) <= FLATNESS
        };
        if depth == 14 || [0.3, 0.5, 0.8].into_iter().all(is_flat) {
            return builder.line_to(end.x, end.y);
        }
        self.trace(curve, [from, from.midpoint(to)], depth + 1, builder);
        self.trace(curve, [from.midpoint(to), to], depth + 1, builder);
    }
}

fn paint([red, green, blue]: [u8; 3], opacity: u8) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, opacity);
    paint
}
