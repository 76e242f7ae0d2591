//! Walks the tree of elements and collects what they paint.

use super::cascade::{self, Cascade, LEFT_OUT, Properties};
use super::clip::Clip;
use super::css::Sheet;
use super::frame::{Frame, Page};
use super::style::{Inherited, opacity};
use super::xml::Ids;
use super::{INKSCAPE, LINE_TYPE, PLAIN_FILL, PLAIN_STROKE, origin, outline, xml};
use crate::curve::Curve;
use crate::error::{ErrorKind, Result};
use crate::io::derive::is_closed;
use crate::io::profiles::{Canvas, Geometry, Item};
use crate::io::style::{Name, Style};
use crate::io::{Drawing, ReadOptions, Remedy, Unit, Warning, too_many};
use crate::math::Bounds;
use crate::shape::Shape;
use roxmltree::Node;
use std::rc::Rc;

/// The most levels of elements within elements, through `use` and clip paths too. It bounds the recursion.
const MAX_DEPTH: usize = 128;
/// The most bytes of elements that `use` and clip paths repeat.
const MAX_REPEATED_BYTES: usize = 100_000_000;
/// What an element counts for besides its attributes, and a curve each time that it is clipped.
pub(super) const ELEMENT_BYTES: usize = 200;
/// A stroke wider than this fraction of the drawing's diagonal is part of the design, not just a way to show a line.
const WIDE_STROKE: f64 = 0.01;

const XLINK: &str = "http://www.w3.org/1999/xlink";

/// Reads a file's bytes or text. Outlines are chained and nested into shapes, and each filled element that is not
/// engraving is a shape. The y axis is turned to point up, about the origin of the file's own coordinates or
/// [of its page](ReadOptions::page_origin).
pub fn read(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Drawing> {
    read_text(&xml::decode(file.as_ref()), options)
}

fn read_text(text: &str, options: &ReadOptions) -> Result<Drawing> {
    let document = xml::parse(text)?;
    let (root, sheets) = (document.root_element(), cascade::sheets(&document));
    let (sheet, mut canvas) = (Sheet::parse(&sheets)?, Canvas::new(options)?);
    if sheets.contains("@import")
        || document.root().children().filter_map(|it| it.pi()).any(|it| it.target == "xml-stylesheet")
    {
        canvas.notes.skip("style sheet in another file");
    }
    (0..sheet.unread).for_each(|_| canvas.notes.skip("style rule with a condition that is not understood"));
    let cascade = Cascade::new(sheet.rules);
    let properties = cascade.properties(root)?;
    let guess = origin::dpi(&document).filter(|_| options.dpi.is_none() && options.input_unit.is_none());
    let page = Page::new(&properties, options.dpi.or(guess.map(|(dpi, _)| dpi)));
    let page = if options.page_origin { page.about_its_corner() } else { page };
    (canvas.page, canvas.is_settled) = (page.bounds, origin::is_settled(root));
    let mut reader = Reader {
        options,
        cascade,
        ids: Ids::new(&document),
        canvas,
        ancestors: Vec::new(),
        bytes_left: MAX_REPEATED_BYTES + document.descendants().map(weight).sum::<usize>(),
        collected: None,
        has_inkscape_layers: document.descendants().any(is_inkscape_layer),
        pixel: page.pixel,
        unpainted: Vec::new(),
        is_painted: false,
    };
    let (name, layer) = Default::default();
    let (style, is_chosen) = (Inherited::initial(), options.layers.is_empty());
    let scope = Scope { frame: page.frame, style, clips: Vec::new(), name, layer, is_chosen };
    reader.report(&properties, &scope);
    reader.visit(root, &scope, [None; 2])?;
    let mut drawing = reader.finish(options.input_unit.or(page.unit))?;
    let is_sized_by_guess = page.unit.is_none() && properties.get("width").is_some_and(|width| width.ends_with("mm"));
    drawing.metadata.is_size_guessed =
        (page.unit == Some(Unit::Pixel) || is_sized_by_guess) && options.input_unit.is_none();
    if let Some((dpi, program)) = guess.filter(|_| page.is_in_pixels) {
        let unit = page.unit.unwrap_or(Unit::Millimeter);
        let what =
            format!("its pixels are taken to be {dpi} to the inch, as in {program}, and its lengths are in {unit}");
        drawing.metadata.warnings.insert(0, Warning::of_size(what, Remedy::Dpi));
    }
    Ok(drawing)
}

/// What one visit of an element is charged, in bytes.
pub(super) fn weight(node: Node) -> usize {
    ELEMENT_BYTES + node.attributes().map(|attribute| 1 + attribute.value().len()).sum::<usize>()
}

pub(super) struct Reader<'a> {
    pub options: &'a ReadOptions,
    pub cascade: Cascade<'a>,
    pub ids: Ids<'a>,
    canvas: Canvas<'a>,
    ancestors: Vec<Node<'a, 'a>>,
    bytes_left: usize,
    /// Takes the shapes while a clip path is being read, or an element measured.
    pub collected: Option<Vec<Shape>>,
    has_inkscape_layers: bool,
    /// The size of a pixel, in the drawing's unit.
    pixel: f64,
    unpainted: Vec<(Item, Style)>,
    is_painted: bool,
}

/// What an element hands to its children.
#[derive(Clone)]
pub(super) struct Scope {
    pub frame: Frame,
    pub style: Inherited,
    pub clips: Vec<Rc<Clip>>,
    pub name: Name,
    pub layer: Name,
    pub is_chosen: bool,
}

impl<'a> Reader<'a> {
    fn finish(mut self, unit: Option<Unit>) -> Result<Drawing> {
        // Beside painted elements, an unpainted one is a frame or a spacer. On its own it is the drawing.
        for (item, style) in self.unpainted {
            if self.is_painted {
                self.canvas.notes.skip("element with neither fill nor stroke");
            } else {
                self.canvas.add(item, style)?;
            }
        }
        let wide = WIDE_STROKE * self.canvas.diagonal();
        for _ in 0..self.canvas.stroke_widths().filter(|&width| width > wide).count() {
            self.canvas.notes.simplify("wide stroke, taken as its centre line");
        }
        self.canvas.finish(unit)
    }

    fn skip(&mut self, scope: &Scope, what: &str) {
        if scope.is_chosen {
            self.canvas.notes.skip(what);
        }
    }

    pub fn simplify(&mut self, scope: &Scope, what: &'static str) {
        if scope.is_chosen {
            self.canvas.notes.simplify(what);
        }
    }

    /// Passes on the faults that have been found in an element's values. A group may hold the chosen layer.
    pub fn report(&mut self, properties: &Properties, scope: &Scope) {
        let matters =
            scope.is_chosen || (self.collected.is_none() && matches!(xml::name(properties.node), Some("g" | "svg")));
        for (what, cost) in properties.take_faults().into_iter().filter(|_| matters) {
            self.canvas.notes.fault(cost, || xml::at(properties.node, what));
        }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        let left = self.bytes_left.checked_sub(bytes);
        self.bytes_left = left.ok_or_else(|| too_many("bytes repeated by <use> and clip paths", MAX_REPEATED_BYTES))?;
        Ok(())
    }

    /// Runs `work` with the element on the stack of ancestors.
    pub fn within<T>(&mut self, node: Node<'a, 'a>, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.ancestors.contains(&node) {
            let fault = format!("it refers to itself, and so nests beyond the limit of {MAX_DEPTH} levels");
            return Err(xml::at(node, fault));
        }
        if self.ancestors.len() == MAX_DEPTH {
            return Err(too_many("levels of nested elements", MAX_DEPTH));
        }
        self.ancestors.push(node);
        let outcome = work(self);
        self.ancestors.pop();
        outcome
    }

    /// Reads an element and all below it. `size` is what a `use` sets for the viewport that it shows.
    pub fn visit(&mut self, node: Node<'a, 'a>, outer: &Scope, size: [Option<f64>; 2]) -> Result<()> {
        self.spend(weight(node))?;
        let is_used = self.ancestors.last().is_some_and(|&parent| xml::name(parent) == Some("use"));
        match xml::name(node) {
            Some(kind @ ("text" | "image" | "foreignObject" | "flowRoot")) => {
                self.skip(outer, &format!("<{kind}>"));
                Ok(())
            }
            Some(kind)
                if matches!(kind, "svg" | "g" | "a" | "switch" | "use")
                    || (kind == "symbol" && is_used)
                    || outline::ELEMENTS.contains(&kind) =>
            {
                self.within(node, |reader| reader.element(node, outer, size))
            }
            _ => Ok(()),
        }
    }

    /// A fault costs the element, unless it is a limit or a cycle.
    fn element(&mut self, node: Node<'a, 'a>, outer: &Scope, size: [Option<f64>; 2]) -> Result<()> {
        let (properties, mut scope) = (self.cascade.properties(node)?, outer.clone());
        let outcome = match self.enter(&properties, &mut scope) {
            Ok(true) => self.content(&properties, scope.clone(), size),
            other => other.map(drop),
        };
        match outcome {
            Err(error) if !is_fatal(error.kind()) => properties.fault(error.to_string(), LEFT_OUT),
            other => other?,
        }
        self.report(&properties, &scope);
        Ok(())
    }

    /// Reads what an element draws itself or holds, in its own scope.
    pub fn content(&mut self, properties: &Properties<'a>, mut scope: Scope, size: [Option<f64>; 2]) -> Result<()> {
        let node = properties.node;
        match node.tag_name().name() {
            "use" => return self.reuse(properties, &scope),
            "switch" => {
                let is_drawn =
                    |child: &Node| xml::name(*child).is_some_and(|it| !matches!(it, "title" | "desc" | "metadata"));
                let chosen = node.children().filter(is_drawn).find(|&child| applies(child));
                return chosen.map_or(Ok(()), |child| self.visit(child, &scope, [None; 2]));
            }
            "svg" | "symbol" if self.ancestors.len() > 1 => self.open_viewport(properties, &mut scope, size)?,
            "svg" | "g" | "a" => {}
            _ => return self.paint(properties, &scope),
        }
        node.children().try_for_each(|child| self.visit(child, &scope, [None; 2]))
    }

    /// Makes the scope around an element the one inside it, and tells whether the element is shown.
    fn enter(&mut self, properties: &Properties<'a>, scope: &mut Scope) -> Result<bool> {
        let (node, kind) = (properties.node, properties.node.tag_name().name());
        let is_named = self.ancestors.len() > 1 && self.collected.is_none() && self.name(node, scope);
        scope.is_chosen |= is_named;
        let is_clear = properties.get("opacity").and_then(opacity) == Some(0.0);
        let is_hidden = (properties.is("display", "none") && kind != "symbol") || is_clear;
        if (is_hidden && !is_named) || !applies(node) {
            self.skip(scope, "hidden element");
            return Ok(false);
        }
        scope.frame = scope.frame.with_font(properties);
        scope.style = scope.style.under(properties, &scope.frame, &self.ids);
        // The place of a `use` is part of its transform, and so moves its clip path too.
        let place = if kind == "use" { scope.frame.point(properties, ["x", "y"]).coords } else { Default::default() };
        let has_box = |names: [&str; 2]| names.iter().any(|name| properties.is("transform-box", name));
        let has_stroke_box = has_box(["stroke-box", "border-box"]);
        let mut reference = None;
        if properties.effect("transform").is_some() && (has_stroke_box || has_box(["fill-box", "content-box"])) {
            let margin = if has_stroke_box { scope.style.stroke_width() / 2.0 } else { 0.0 };
            let bounds = self.bounding_box(properties, scope)?;
            reference = bounds.map(|it| Bounds::new(it.min() + place, it.max() + place).grown(margin));
        }
        scope.frame = scope.frame.transformed(properties, reference)?.shifted(place);
        for (effect, what) in [("mask", "mask, not applied"), ("filter", "filter, not applied")] {
            if properties.effect(effect).is_some() {
                self.simplify(scope, what);
            }
        }
        self.add_clip(properties, scope)?;
        Ok(true)
    }

    /// Gives the scope an element's name, and a group's layer. Tells whether the caller has asked for that group.
    fn name(&mut self, node: Node, scope: &mut Scope) -> bool {
        let (label, id) = (node.attribute((INKSCAPE, "label")), xml::attribute(node, "id"));
        let Some(name) = label.or(id) else { return false };
        let is_outermost = std::mem::replace(&mut scope.name, name.into()).is_empty();
        if node.tag_name().name() != "g" {
            return false;
        }
        let asked = label.into_iter().chain(id).find(|name| self.options.names_layer(name));
        if asked.is_some() || label.is_some() || is_outermost || is_inkscape_layer(node) {
            self.canvas.layer(asked.unwrap_or(name));
        }
        // Inkscape numbers the groups that it makes.
        let is_numbered =
            name.strip_prefix('g').is_some_and(|it| it.bytes().all(|it| it.is_ascii_digit() || it == b'-'));
        let is_copy = || self.ancestors.iter().any(|&it| xml::name(it) == Some("use"));
        let stands_for_layer = || !self.has_inkscape_layers && scope.layer.is_empty() && !is_numbered && !is_copy();
        if is_inkscape_layer(node) || stands_for_layer() {
            scope.layer = scope.name.clone();
        }
        asked.is_some()
    }

    fn reuse(&mut self, properties: &Properties<'a>, scope: &Scope) -> Result<()> {
        let link = xml::attribute(properties.node, "href").or(properties.node.attribute((XLINK, "href")));
        let Some(target) = link.and_then(|link| self.ids.target(link)) else {
            self.skip(scope, "<use> of something that is not in the file");
            return Ok(());
        };
        self.visit(target, scope, ["width", "height"].map(|name| scope.frame.length(properties, name)))
    }

    fn paint(&mut self, properties: &Properties, scope: &Scope) -> Result<()> {
        let (inherited, node) = (&scope.style, properties.node);
        let subpaths = if inherited.is_visible { outline::subpaths(properties, &scope.frame)? } else { Vec::new() };
        let Some(bounds) = subpaths.iter().flatten().map(Curve::bounds).reduce(Bounds::union) else {
            self.skip(scope, if inherited.is_visible { "element of no size" } else { "hidden element" });
            return Ok(());
        };
        if self.collected.is_some() {
            let shape = self.clipped(outline::filled(subpaths).with_fill(inherited.clip_rule), &scope.clips)?;
            self.collected.get_or_insert_default().push(shape);
            return Ok(());
        }
        for name in ["d", "points", "x1", "y1", "x2", "y2"].into_iter().filter(|_| scope.is_chosen) {
            self.canvas.digits.add_text(xml::attribute(node, name).unwrap_or_default().as_bytes(), scope.frame.scale());
        }
        let scale = if properties.is("vector-effect", "non-scaling-stroke") { self.pixel } else { scope.frame.scale() };
        let style = inherited.to_style(&scope.layer, scale, xml::attribute(node, LINE_TYPE));
        let item = |geometry| Item {
            name: scope.name.clone(),
            opacity: inherited.fill_opacity(),
            is_page_sized: properties.is("width", "100%") && properties.is("height", "100%"),
            is_on_chosen_layer: scope.is_chosen,
            ..Item::new(geometry)
        };
        let is_clipped = scope.clips.iter().any(|clip| !clip.surely_contains(bounds));
        // A lone line has nothing to fill.
        let (areas, lines): (Vec<_>, Vec<_>) =
            subpaths.into_iter().partition(|curves| style.fill.is_some() && !matches!(curves[..], [Curve::Line(_)]));
        let is_filled = !areas.is_empty();
        if is_filled {
            let is_open = !is_clipped && style.stroke.is_some() && !areas.iter().all(|curves| is_closed(curves));
            let open = if is_open { areas.clone() } else { Vec::new() };
            let shape = self.clipped(outline::filled(areas).with_fill(inherited.fill_rule), &scope.clips)?;
            if shape.curves().is_empty() {
                self.skip(scope, "element that is clipped away");
            } else {
                self.add(item(Geometry::Area { shape, open }), style.clone())?;
            }
        }
        if style.stroke.is_none() {
            let style = Style { layer: style.layer, ..Style::default() };
            self.unpainted.extend((!is_filled && scope.is_chosen).then(|| (item(Geometry::Outlines(lines)), style)));
            return Ok(());
        }
        if inherited.has_markers {
            self.skip(scope, "element's markers");
        }
        if lines.is_empty() {
            return Ok(());
        }
        if is_clipped {
            self.simplify(scope, "clip of an unfilled outline, not applied");
        }
        self.add(item(Geometry::Outlines(lines)), style.unfilled())
    }

    /// The paint in which a drawing with no style was written stands for none.
    fn add(&mut self, item: Item, style: Style) -> Result<()> {
        self.is_painted |= item.is_on_chosen_layer;
        let is_plain = self.canvas.is_settled
            && style.stroke == Some(PLAIN_STROKE)
            && style.fill.is_none_or(|fill| fill == PLAIN_FILL);
        self.canvas.add(item, if is_plain { Style { layer: style.layer, ..Style::default() } } else { style })
    }
}

/// Whether an error ends the reading of the file. A cycle is the only fault of format that an element can raise.
fn is_fatal(kind: &ErrorKind) -> bool {
    matches!(
        kind,
        ErrorKind::LimitExceeded { .. } | ErrorKind::TimedOut | ErrorKind::Cancelled | ErrorKind::Format { .. }
    )
}

fn is_inkscape_layer(node: Node) -> bool {
    node.attribute((INKSCAPE, "groupmode")) == Some("layer")
}

/// Whether an element's conditions hold for a viewer that has no extensions and reads English.
fn applies(node: Node) -> bool {
    let is_english = |list: &str| list.split(',').any(|language| language.trim().split('-').next() == Some("en"));
    xml::attribute(node, "requiredExtensions").is_none()
        && xml::attribute(node, "systemLanguage").is_none_or(is_english)
}
