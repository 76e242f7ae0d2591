//! What a result takes over from its inputs: unit, page, styles, and the curves that the operation left alone.

use super::drawing::{Figure, Metadata};
use super::rounding::Rounding;
use super::style::{Style, restyle};
use super::{Content, Drawing};
use crate::curve::Curve;
use crate::math::box_index::BoxIndex;
use crate::math::{Bounds, Point, lerp};
use crate::shape::Shape;
use std::sync::Arc;

/// The most points of a contour that vote on its style.
const VOTES: usize = 31;
/// Where in its stretch of a contour each point lies. Simple fractions would meet the contacts of symmetric drawings.
const OFF_CENTRE: f64 = 0.382;
/// A curve is indexed in this many parts, since the box of a whole circle also holds all that is inside it.
const PARTS: u32 = 8;

impl Drawing {
    /// Gives a result the unit of its inputs, which must [agree](super::unify_units), and their page and
    /// [styles](Style). The page grows if the result reaches further than those inputs did.
    ///
    /// Each contour gets the style of the input curves that most of it runs along or beside. Layers that the result has
    /// already are kept.
    #[must_use]
    pub fn derived_from<'a>(mut self, inputs: impl IntoIterator<Item = &'a Self>) -> Self {
        let inputs: Vec<&Self> = inputs.into_iter().collect();
        let each = || inputs.iter().map(|input| &input.metadata);
        self.metadata.unit = each().find_map(|input| input.unit);
        self.metadata.is_size_guessed = each().any(|input| input.is_size_guessed);
        self.metadata.rounding = each().map(|input| input.rounding).fold(Rounding::default(), Rounding::max);
        self.metadata.page = each().filter_map(|input| input.page).reduce(Bounds::union).map(|page| {
            let paged = inputs.iter().filter(|input| input.metadata.page.is_some());
            let covered = paged.filter_map(|input| input.bounds()).fold(page, Bounds::union);
            let is_beyond = |it: &Bounds| covered.union(*it).diagonal() > covered.diagonal() * (1.0 + 1e-6);
            self.bounds().filter(is_beyond).map_or(page, |bounds| page.union(bounds))
        });
        if let Some(sources) = Sources::new(&inputs) {
            self.metadata.styles = self.inherited_styles(&sources);
        }
        let mut names = inputs.iter().flat_map(|input| (0..input.shapes().len()).map(|shape| input.name(shape)));
        if let Some(first) = names.next().flatten().filter(|&first| names.all(|name| name == Some(first))) {
            self.metadata.names = vec![first.into()];
        }
        self
    }

    /// Adds all that an operation on the shapes of `inputs` leaves alone: their [loose edges](Self::edges), what is
    /// [set aside](Self::aside) and what was [not chosen](Self::unchosen). Each keeps its style, and is set aside here.
    ///
    /// ```
    /// # #[cfg(feature = "svg")] {
    /// use curvesweep::Options;
    /// use curvesweep::io::{Drawing, ReadOptions, svg};
    /// let text = r#"<svg><circle r="9" fill="none" stroke="red"/><rect width="2" height="2"/></svg>"#;
    /// let tag = svg::read(text, &ReadOptions::new())?;
    /// let kerf = tag.to_region(&Options::new())?.offset(0.1)?;
    /// let job = Drawing::from(kerf).derived_from([&tag]).carrying([&tag]);
    /// assert_eq!((job.curves().count(), job.aside().count()), (1, 4));
    /// # }
    /// # Ok::<(), curvesweep::Error>(())
    /// ```
    #[must_use]
    pub fn carrying<'a>(mut self, inputs: impl IntoIterator<Item = &'a Self>) -> Self {
        for input in inputs {
            let Metadata { aside, unchosen, styles, takes_edges, .. } = &input.metadata;
            if !takes_edges && !input.edges().is_empty() {
                let edges = input.edges();
                let styles = styles[styles.len().saturating_sub(edges.len())..].to_vec();
                self.metadata.aside.push(Figure { shape: Shape::new(paths(edges).map(Vec::from)), styles });
            }
            self.metadata.aside.extend(aside.iter().chain(unchosen).cloned());
            if input.metadata.page.is_none() {
                self.metadata.page = self.metadata.page.map(|page| self.extent().map_or(page, |all| page.union(all)));
            }
        }
        self
    }

    /// The drawing as an operation on curves takes it, such as a stroke: what was [set aside](Self::aside) is among
    /// its shapes, and a result does not [carry](Self::carrying) its loose edges.
    #[must_use]
    pub fn with_all_curves(mut self) -> Self {
        self.metadata.takes_edges = true;
        if self.metadata.aside.is_empty() {
            return self;
        }
        let (mut shapes, mut edges) = (self.shapes().to_vec(), self.edges().to_vec());
        let mut styles = std::mem::take(&mut self.metadata.styles);
        styles.resize(self.curves().count(), Arc::default());
        let mut edge_styles = styles.split_off(styles.len() - edges.len());
        for Figure { shape, styles: mut own } in std::mem::take(&mut self.metadata.aside) {
            own.resize(shape.curves().len(), Arc::default());
            if shape.contours().all(is_closed) {
                shapes.push(shape);
                styles.extend(own);
            } else {
                edges.extend_from_slice(shape.curves());
                edge_styles.extend(own);
            }
        }
        styles.extend(edge_styles);
        (self.content, self.metadata.loose, self.metadata.styles) = (Content::Shapes(shapes), edges, styles);
        self
    }

    /// A style for each curve, the same all along each contour and each path.
    fn inherited_styles(&self, sources: &Sources) -> Vec<Arc<Style>> {
        let shapes = self.shapes().iter().enumerate();
        let contours = shapes.flat_map(|(index, shape)| shape.contours().map(move |curves| (curves, self.name(index))));
        let mut styles = Vec::new();
        for (curves, name) in contours.chain(paths(self.edges()).map(|curves| (curves, None))) {
            let (first, style) = (styles.len(), sources.style_beside(curves));
            match self.metadata.styles.get(first..first + curves.len()) {
                Some(own) => {
                    styles.extend_from_slice(own);
                    restyle(&mut styles[first..], |own| {
                        style.on_layer(own.layer().map_or(&style.layer, |_| &own.layer))
                    });
                }
                None => {
                    let style = name.map_or(style.clone(), |name| style.on_layer(&name.into()).into());
                    styles.resize(first + curves.len(), style);
                }
            }
        }
        styles
    }
}

/// The runs of curves that each start where the last one ended.
pub(super) fn paths(edges: &[Curve]) -> impl Iterator<Item = &[Curve]> {
    edges.chunk_by(|a, b| a.end() == b.start())
}

pub(super) fn is_closed(path: &[Curve]) -> bool {
    path.first().map(Curve::start) == path.last().map(Curve::end)
}

/// The curves that a result may come from, with their styles. They are found by nearness, since the sources that an
/// edge records are the operands of the last operation alone.
struct Sources {
    parts: Vec<(Curve, Arc<Style>)>,
    index: BoxIndex,
    /// The only style, if there are no parts.
    usual: Arc<Style>,
}

impl Sources {
    /// None if no input has styles. One without them is painted like the first that has some, and has no layer.
    fn new(inputs: &[&Drawing]) -> Option<Self> {
        let usual = inputs.iter().find_map(|input| input.metadata.styles.first())?.clone();
        let plain = Arc::new(usual.on_layer(&"".into()));
        let taken = || {
            inputs.iter().flat_map(|input| {
                let takes_edges = input.metadata.takes_edges || input.shapes().is_empty();
                let edges = if takes_edges { input.edges() } else { &[] };
                let styles = input.metadata.styles.iter().chain(std::iter::repeat(&plain));
                input.shapes().iter().flat_map(Shape::curves).chain(edges).zip(styles)
            })
        };
        let mut parts = Vec::new();
        if taken().any(|(_, style)| *style != usual) {
            for (curve, style) in taken() {
                let ([first, last], count) = (curve.limits(), if let Curve::Line(_) = curve { 1 } else { PARTS });
                let stop = |part: u32| lerp(first, last, f64::from(part) / f64::from(count));
                let own = (0..count).filter_map(|part| curve.trimmed(stop(part), stop(part + 1).min(last)).ok());
                parts.extend(own.map(|part| (part, style.clone())));
            }
        }
        Some(Self { index: BoxIndex::new(parts.iter().map(|(part, _)| part.loose_bounds())), parts, usual })
    }

    /// The style that is nearest to most of some evenly spread points.
    fn style_beside(&self, curves: &[Curve]) -> &Arc<Style> {
        if self.parts.is_empty() {
            return &self.usual;
        }
        let lengths: Vec<f64> = curves.iter().map(|curve| curve.loose_bounds().diagonal()).collect();
        let spacing = lengths.iter().sum::<f64>() / (2 * curves.len()).saturating_sub(1).min(VOTES) as f64;
        let (mut votes, mut ahead) = (Vec::new(), OFF_CENTRE * spacing);
        for (curve, length) in curves.iter().zip(lengths) {
            while ahead < length && votes.len() < VOTES {
                let [first, last] = curve.limits();
                votes.extend(self.nearest(curve.point_at(lerp(first, last, ahead / length))));
                ahead += spacing.max(f64::MIN_POSITIVE);
            }
            ahead -= length;
        }
        let support = |style: &&Arc<Style>| votes.iter().filter(|&other| other == style).count();
        votes.iter().copied().rev().max_by_key(support).unwrap_or(&self.usual)
    }

    /// The boxes that hold the point mostly have the nearest part, and then leave little else to search.
    fn nearest(&self, point: Point) -> Option<&Arc<Style>> {
        let improved = |best: (f64, usize), part: usize| {
            let curve = &self.parts[part].0;
            // For an arc this is only a lower bound, but a quick one.
            let distance = curve.distance_near(point);
            let distance =
                if distance <= best.0 && curve.turn() != 0.0 { curve.nearest(point).distance } else { distance };
            if (distance, part) < best { (distance, part) } else { best }
        };
        let around = Some(self.index.near(Bounds::at(point), 0.0)).filter(|parts| !parts.is_empty());
        let best =
            around.unwrap_or_else(|| self.index.nearest(point, 1)).into_iter().fold((f64::MAX, usize::MAX), improved);
        let (_, part) = self.index.near(Bounds::at(point), best.0).into_iter().fold(best, improved);
        self.parts.get(part).map(|(_, style)| style)
    }
}
