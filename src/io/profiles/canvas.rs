//! Collects what a reader finds, and makes a drawing of it.

use super::material::Sorting;
use super::notes::Notes;
use super::roles::{self, Role};
use super::{Chainer, DrawnEdge, DrawnShape, SNAP_FRACTION, gaps};
use crate::curve::Curve;
use crate::error::{Result, Short};
use crate::io::color::{Color, ColorName};
use crate::io::drawing::{Figure, Metadata};
use crate::io::rounding::{Digits, Rounding};
use crate::io::style::{Name, Style, StyleKey};
use crate::io::{Content, Drawing, Gap, ReadOptions, Remedy, Unit, Warning, too_many};
use crate::limits::MAX_CURVES;
use crate::math::Bounds;
use crate::math::tolerance::Tolerance;
use crate::shape::{FillRule, Shape};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(in crate::io) enum Geometry {
    /// Unfilled paths, whose curves each start where the last one ended.
    Outlines(Vec<Vec<Curve>>),
    /// A filled shape. Its stroke follows the `open` paths, if filling had to close any, and otherwise its contours.
    Area { shape: Shape, open: Vec<Vec<Curve>> },
    /// An area, filled by parity, whose boundaries may each be in any order. It is an `Area` once they are chained.
    Hatch(Vec<Vec<Curve>>),
}

/// What one entity or element draws.
pub(in crate::io) struct Item {
    pub geometry: Geometry,
    pub name: Name,
    pub style: Arc<Style>,
    /// That of its fill, from 0 to 1.
    pub opacity: f64,
    /// Whether its size is given as that of the page.
    pub is_page_sized: bool,
    pub is_on_chosen_layer: bool,
}

impl Item {
    pub fn new(geometry: Geometry) -> Self {
        let (name, style) = Default::default();
        Self { geometry, name, style, opacity: 1.0, is_page_sized: false, is_on_chosen_layer: true }
    }

    /// The paths that its stroke follows, or would.
    pub(super) fn paths(&self) -> Vec<&[Curve]> {
        match &self.geometry {
            Geometry::Area { shape, open } if open.is_empty() || self.style.stroke.is_none() => {
                shape.contours().collect()
            }
            Geometry::Outlines(paths) | Geometry::Hatch(paths) | Geometry::Area { open: paths, .. } => {
                paths.iter().map(Vec::as_slice).collect()
            }
        }
    }

    pub(super) fn area(&self) -> Option<&Shape> {
        if let Geometry::Area { shape, .. } = &self.geometry { Some(shape) } else { None }
    }

    pub(super) fn bounds(&self) -> Option<Bounds> {
        self.paths().into_iter().flatten().map(Curve::bounds).reduce(Bounds::union)
    }

    fn into_figure(self) -> Figure {
        let (shape, style) = match self.geometry {
            Geometry::Area { shape, .. } if self.style.stroke.is_none() || !self.is_faint() => (shape, self.style),
            _ => (Shape::new(self.paths().into_iter().map(Vec::from)), self.style.unfilled().into()),
        };
        Figure { styles: vec![style; shape.curves().len()], shape }
    }
}

pub(in crate::io) struct Canvas<'a> {
    pub notes: Notes,
    pub digits: Digits,
    /// Whether the file says that it is to be read as it stands: each fill a shape, and each outline a cut.
    pub is_settled: bool,
    pub page: Option<Bounds>,
    options: &'a ReadOptions,
    colors: Vec<ColorName>,
    items: Vec<Item>,
    unchosen: Vec<Item>,
    bounds: Option<Bounds>,
    curves: usize,
    layers: Vec<String>,
    known_layers: FxHashSet<String>,
    inventory: Vec<(Arc<Style>, usize)>,
    known_styles: FxHashMap<StyleKey, usize>,
}

impl<'a> Canvas<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self> {
        Ok(Self {
            notes: Notes::default(),
            digits: Digits::default(),
            is_settled: false,
            page: None,
            options,
            colors: options.checked_colors()?,
            items: Vec::new(),
            unchosen: Vec::new(),
            bounds: None,
            curves: 0,
            layers: Vec::new(),
            known_layers: FxHashSet::default(),
            inventory: Vec::new(),
            known_styles: FxHashMap::default(),
        })
    }

    pub fn add(&mut self, mut item: Item, style: Style) -> Result<()> {
        let count: usize = item.paths().iter().map(|path| path.len()).sum();
        self.curves += count;
        if self.curves > MAX_CURVES {
            return Err(too_many("curves", MAX_CURVES));
        }
        let index = *self.known_styles.entry(style.key()).or_insert(self.inventory.len());
        if index == self.inventory.len() {
            self.inventory.push((style.into(), 0));
        }
        self.inventory[index].1 += count;
        item.style = self.inventory[index].0.clone();

        let has_line_type = self.options.line_types.is_empty() || self.options.names_line_type(&item.style);
        let is_named = |color: Option<Color>| color.is_some_and(|it| self.colors.iter().any(|name| name.names(it)));
        let [by_stroke, by_fill] =
            [item.style.stroke, item.style.fill].map(|it| self.colors.is_empty() || is_named(it));
        if !(item.is_on_chosen_layer && has_line_type && (by_stroke || by_fill)) {
            self.unchosen.push(item);
            return Ok(());
        }
        // An element with a stroke and a fill may be chosen for just one of them.
        if item.style.stroke.is_some() && item.area().is_some() && !by_fill {
            item.geometry = Geometry::Outlines(item.paths().into_iter().map(Vec::from).collect());
            item.style = item.style.unfilled().into();
        } else if item.style.stroke.is_some() && !by_stroke {
            item.style = item.style.unstroked().into();
        }
        self.bounds =
            item.paths().into_iter().flatten().map(Curve::loose_bounds).chain(self.bounds).reduce(Bounds::union);
        self.items.push(item);
        Ok(())
    }

    pub fn layer(&mut self, name: &str) {
        if !self.known_layers.contains(name) {
            self.known_layers.insert(name.into());
            self.layers.push(name.into());
        }
    }

    /// The width of each chosen item's stroke, where it has one.
    pub fn stroke_widths(&self) -> impl Iterator<Item = f64> {
        self.items.iter().filter_map(|item| item.style.width)
    }

    pub fn diagonal(&self) -> f64 {
        self.bounds.map_or(0.0, |bounds| bounds.diagonal())
    }

    /// Chains and nests all that was drawn, in a file of this unit. A fault is an error if nothing else is left.
    pub fn finish(mut self, unit: Option<Unit>) -> Result<Drawing> {
        let options = self.options;
        if let Some(fault) = self.notes.first_fault().filter(|_| self.items.is_empty()) {
            return Err(fault.clone());
        }
        let inventory: Vec<_> = self.inventory.iter().map(|(style, count)| (Style::clone(style), *count)).collect();
        options.check_choice(&self.layers, &inventory)?;
        let (usual, rounding) =
            (SNAP_FRACTION * self.diagonal(), Rounding::of_file(&self.digits, unit, self.diagonal()));
        let radius = usual.min(options.gap.unwrap_or(usual)).max(Tolerance::floor(self.bounds));
        let mut chainer =
            Chainer::new(radius, options.gap.unwrap_or(rounding.gap), options.gap.is_none(), &options.geometry);
        chain_hatches(&mut self.unchosen, &mut chainer)?;
        chainer.closed.clear();
        let (broken, mut unclosed) = chain_hatches(&mut self.items, &mut chainer)?;

        let mut sorting = self.sorted(&mut chainer)?;
        unclosed.append(&mut sorting.unclosed);
        sorting.loose.extend(broken);
        let Sorting { shapes, loose, aside, styles, mut notes, .. } = sorting;
        if let Some(widest) = widest(&chainer.closed).filter(|_| chainer.is_rounding) {
            let what = format!("a gap of rounding, up to {}, is closed", Short(widest.size()));
            chainer.closed.iter().for_each(|_| notes.assume(&what, widest.ends[0], [Remedy::CloseGaps]));
        }
        let mut warnings = notes.into_warnings();
        warnings.extend(widest(&unclosed).map(|gap| Warning::Unclosed { count: unclosed.len(), gap }));
        if let Some(first) = loose.first() {
            let gap = if unclosed.is_empty() { gaps::narrowest(&loose) } else { None };
            warnings.push(Warning::Open { count: loose.len(), at: first.curve.start(), gap });
        }

        let owners = shapes.iter().flat_map(|it| it.owners.iter().copied()).chain(loose.iter().map(|edge| edge.owner));
        let figure = |DrawnShape { shape, owners }| Figure {
            shape,
            styles: owners.into_iter().map(|owner| styles[owner].clone()).collect(),
        };
        let metadata = Metadata {
            unit,
            names: shapes.iter().map(|shape| self.items[shape.owner()].name.clone()).collect(),
            styles: owners.map(|owner| styles[owner].clone()).collect(),
            aside: aside.into_iter().map(figure).collect(),
            unchosen: self.unchosen.into_iter().map(Item::into_figure).collect(),
            layers: self.layers,
            inventory,
            warnings,
            page: self.page,
            rounding,
            ..Metadata::default()
        };
        let loose: Vec<Curve> = loose.into_iter().map(|edge| edge.curve).collect();
        Ok(if shapes.is_empty() && !loose.is_empty() {
            Drawing { content: Content::Edges(loose), metadata }
        } else {
            let content = Content::Shapes(shapes.into_iter().map(|it| it.shape).collect());
            Drawing { content, metadata: Metadata { loose, ..metadata } }
        })
    }

    /// Sorts the items by their roles. If that leaves no material, what seemed a guide is the drawing itself.
    fn sorted(&self, chainer: &mut Chainer) -> Result<Sorting> {
        let (items, options, closed) = (&self.items[..], self.options, chainer.closed.len());
        let is_literal = self.is_settled && options.read_as.is_none();
        let judged = if is_literal { roles::literal(items) } else { roles::judged(items, self.page, options) };
        let attempt = |roles: &[Role], chainer: &mut Chainer| {
            chainer.closed.truncate(closed);
            Sorting::new(items, roles, options, is_literal, self.notes.clone(), chainer)
        };
        let first = attempt(&judged, chainer)?;
        let plain = roles::without_guides(items, &judged, options);
        if !first.shapes.is_empty() || !first.unclosed.is_empty() || plain == judged {
            return Ok(first);
        }
        attempt(&plain, chainer)
    }
}

fn widest(gaps: &[Gap]) -> Option<Gap> {
    gaps.iter().copied().max_by(|a, b| a.size().total_cmp(&b.size()))
}

/// Makes an area of each hatch. Returns the curves that bound none, and the gaps in those that all but do.
fn chain_hatches(items: &mut [Item], chainer: &mut Chainer) -> Result<(Vec<DrawnEdge>, Vec<Gap>)> {
    let (mut loose, mut unclosed) = (Vec::new(), Vec::new());
    for (owner, item) in items.iter_mut().enumerate() {
        let Geometry::Hatch(boundaries) = &mut item.geometry else { continue };
        let mut shape = Shape::default().with_fill(FillRule::EvenOdd);
        for curves in std::mem::take(boundaries) {
            let (rings, rest) = chainer.chain(curves.into_iter().map(|curve| DrawnEdge { curve, owner }).collect())?;
            rings.into_iter().for_each(|ring| shape.push_contour(ring.curves));
            unclosed.extend(gaps::unclosed(&rest));
            loose.extend(rest);
        }
        item.geometry = Geometry::Area { shape, open: Vec::new() };
    }
    Ok((loose, unclosed))
}
