//! Walks the tree of elements and collects what they paint.

use super::clip::Clip;
use super::frame::{self, Frame, Page};
use super::style::{self, Cascade, Properties, Style};
use super::{outline, xml};
use crate::curve::Curve;
use crate::error::Result;
use crate::io::drawing::{Appearance, Name};
use crate::io::profiles::Canvas;
use crate::io::{Drawing, ReadOptions, too_many};
use crate::math::Bounds;
use crate::shape::Shape;
use roxmltree::Node;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most levels of elements within elements, through `use` and clip paths too. It bounds the recursion.
const MAX_DEPTH: usize = 128;
/// The most bytes of elements that `use` and clip paths repeat.
const MAX_REPEATED_BYTES: usize = 100_000_000;
/// What an element counts for besides its attributes, and a curve each time that it is clipped.
pub(super) const ELEMENT_BYTES: usize = 200;
/// A stroke wider than this fraction of the drawing's diagonal is part of the design, not just a way to show a line.
const WIDE_STROKE: f64 = 0.01;

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// Reads a file's bytes or text. Each filled element is a shape, and unfilled outlines are chained and nested into
/// shapes. The y axis is turned to point up, about the origin of the file's own coordinates or
/// [of its page](ReadOptions::page_origin).
pub fn read(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Drawing> {
    read_text(&xml::decode(file.as_ref()), options)
}

fn read_text(text: &str, options: &ReadOptions) -> Result<Drawing> {
    let document = xml::parse(text)?;
    let (root, sheets) = (document.root_element(), style::sheets(&document));
    let mut reader = Reader {
        options,
        cascade: Cascade::new(&sheets)?,
        // The first of two elements with one id counts.
        ids: document.descendants().rev().filter_map(|node| Some((xml::attribute(node, "id")?, node))).collect(),
        canvas: Canvas::default(),
        ancestors: Vec::new(),
        bytes_left: MAX_REPEATED_BYTES + document.descendants().map(weight).sum::<usize>(),
        clip_shapes: None,
        unpainted: Vec::new(),
        appearance: None,
        whites: 0,
        stroke_widths: Vec::new(),
    };
    if sheets.contains("@import")
        || document.root().children().filter_map(|it| it.pi()).any(|it| it.target == "xml-stylesheet")
    {
        reader.canvas.skip("style sheet in another file");
    }
    (0..style::unread_rules(&sheets))
        .for_each(|_| reader.canvas.skip("style rule with a condition that is not understood"));
    let page = Page::new(&reader.cascade.properties(root)?)?;
    let page = if options.page_origin { page.about_its_corner() } else { page };
    let is_chosen = options.layers.is_empty();
    let scope = Scope { frame: page.frame, style: Style::initial(), clips: Vec::new(), name: "".into(), is_chosen };
    reader.visit(root, &scope, [None; 2])?;
    let appearance = reader.appearance;
    let mut drawing = reader.finish()?;
    (drawing.metadata.unit, drawing.metadata.page, drawing.metadata.appearance) =
        (page.unit, page.bounds, appearance.filter(|_| page.unit.is_some()));
    Ok(drawing)
}

/// What one visit of an element is charged, in bytes.
pub(super) fn weight(node: Node) -> usize {
    ELEMENT_BYTES + node.attributes().map(|attribute| 1 + attribute.value().len()).sum::<usize>()
}

pub(super) struct Reader<'a> {
    pub options: &'a ReadOptions,
    pub cascade: Cascade<'a>,
    pub ids: FxHashMap<&'a str, Node<'a, 'a>>,
    pub canvas: Canvas,
    ancestors: Vec<Node<'a, 'a>>,
    bytes_left: usize,
    /// Takes the shapes while a clip path is being read.
    pub clip_shapes: Option<Vec<Shape>>,
    unpainted: Vec<(Name, Vec<Vec<Curve>>)>,
    appearance: Option<Appearance>,
    whites: usize,
    stroke_widths: Vec<f64>,
}

/// What an element hands to its children.
#[derive(Clone)]
pub(super) struct Scope {
    pub frame: Frame,
    pub style: Style,
    pub clips: Vec<Rc<Clip>>,
    pub name: Name,
    pub is_chosen: bool,
}

impl<'a> Reader<'a> {
    fn finish(mut self) -> Result<Drawing> {
        // Beside painted elements, an unpainted one is a frame or a spacer. On its own it is the drawing.
        for (name, subpaths) in self.unpainted {
            if self.appearance.is_some() {
                self.canvas.skip("element with neither fill nor stroke");
            } else {
                self.canvas.begin(&name);
                subpaths.into_iter().try_for_each(|curves| self.canvas.outline(curves))?;
            }
        }
        if self.appearance != Some(Appearance::Filled([255; 3])) {
            (0..self.whites).for_each(|_| self.canvas.simplify("white fill, taken for material like any other"));
        }
        let wide = WIDE_STROKE * self.canvas.diagonal();
        for _ in self.stroke_widths.iter().filter(|&&width| width > wide) {
            self.canvas.simplify("wide stroke, taken as its centre line");
        }
        self.canvas.finish(self.options)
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
            Some(kind @ ("text" | "image" | "foreignObject" | "flowRoot")) if outer.is_chosen => {
                self.canvas.skip(&format!("<{kind}>"));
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

    fn element(&mut self, node: Node<'a, 'a>, outer: &Scope, size: [Option<f64>; 2]) -> Result<()> {
        let properties = self.cascade.properties(node)?;
        let Some(mut scope) = self.enter(&properties, outer)? else { return Ok(()) };
        match node.tag_name().name() {
            "use" => return self.reuse(&properties, &scope),
            "switch" => {
                let is_drawn =
                    |child: &Node| xml::name(*child).is_some_and(|it| !matches!(it, "title" | "desc" | "metadata"));
                let chosen = node.children().filter(is_drawn).find(|&child| applies(child));
                return chosen.map_or(Ok(()), |child| self.visit(child, &scope, [None; 2]));
            }
            "svg" | "symbol" if self.ancestors.len() > 1 => self.open_viewport(&properties, &mut scope, size)?,
            "svg" | "g" | "a" => {}
            _ => return self.paint(&properties, &scope),
        }
        node.children().try_for_each(|child| self.visit(child, &scope, [None; 2]))
    }

    /// The scope inside an element, unless it is not shown.
    fn enter(&mut self, properties: &Properties<'a>, outer: &Scope) -> Result<Option<Scope>> {
        let (node, mut scope) = (properties.node, outer.clone());
        let (kind, is_root) = (node.tag_name().name(), self.ancestors.len() == 1);
        let (label, id) = (node.attribute((INKSCAPE, "label")), xml::attribute(node, "id"));
        let mut is_named = false;
        if let Some(name) = label.or(id).filter(|_| !is_root) {
            scope.name = name.into();
            let named = label.into_iter().chain(id).find(|name| kind == "g" && self.options.names_layer(name));
            is_named = named.is_some();
            if is_named || (kind == "g" && (label.is_some() || outer.name.is_empty())) {
                self.canvas.layer(named.unwrap_or(name));
            }
        }
        scope.is_chosen |= is_named;
        let is_hidden =
            (properties.is("display", "none") && kind != "symbol") || properties.is_clear("opacity") == Some(true);
        if (is_hidden && !is_named) || !applies(node) {
            if scope.is_chosen {
                self.canvas.skip("hidden element");
            }
            return Ok(None);
        }
        scope.style = outer.style.under(properties);
        scope.frame = outer.frame.transformed(properties)?;
        // Its place is part of its transform, and so moves its clip path too.
        if kind == "use" {
            scope.frame = scope.frame.shifted(scope.frame.point(properties, ["x", "y"])?.coords);
        }
        for (effect, what) in [("mask", "mask, not applied"), ("filter", "filter, not applied")] {
            if properties.effect(effect).is_some() && scope.is_chosen {
                self.canvas.simplify(what);
            }
        }
        self.add_clip(properties, &mut scope)?;
        Ok(Some(scope))
    }

    fn reuse(&mut self, properties: &Properties<'a>, scope: &Scope) -> Result<()> {
        let link = xml::attribute(properties.node, "href").or(properties.node.attribute((XLINK, "href")));
        let Some(&target) = link.and_then(|link| self.ids.get(link.trim().strip_prefix('#')?)) else {
            self.canvas.skip("<use> of something that is not in the file");
            return Ok(());
        };
        let size = [scope.frame.length(properties, "width")?, scope.frame.length(properties, "height")?];
        self.visit(target, scope, size)
    }

    fn paint(&mut self, properties: &Properties, scope: &Scope) -> Result<()> {
        let style = &scope.style;
        if !scope.is_chosen {
            return Ok(());
        }
        let subpaths = if style.is_visible { outline::subpaths(properties, &scope.frame)? } else { Vec::new() };
        let Some(bounds) = subpaths.iter().flatten().map(Curve::bounds).reduce(Bounds::union) else {
            self.canvas.skip(if style.is_visible { "element of no size" } else { "hidden element" });
            return Ok(());
        };
        if self.clip_shapes.is_some() {
            let shape = self.clipped(outline::filled(subpaths).with_fill(style.clip_rule), &scope.clips)?;
            self.clip_shapes.get_or_insert_default().push(shape);
            return Ok(());
        }
        // A lone line has nothing to fill.
        let (areas, lines): (Vec<_>, Vec<_>) =
            subpaths.into_iter().partition(|curves| style.fill().is_some() && !matches!(curves[..], [Curve::Line(_)]));
        self.canvas.begin(&scope.name);
        let is_filled = !areas.is_empty();
        if let Some(colour) = style.fill().filter(|_| is_filled) {
            let shape = self.clipped(outline::filled(areas).with_fill(style.fill_rule), &scope.clips)?;
            if shape.curves().is_empty() {
                self.canvas.skip("element that is clipped away");
            } else {
                self.canvas.fill(shape)?;
                self.whites += usize::from(colour == [255; 3]);
                self.note_appearance(Appearance::Filled(colour));
            }
        }
        let Some(colour) = style.stroke() else {
            self.unpainted.extend((!is_filled).then(|| (scope.name.clone(), lines)));
            return Ok(());
        };
        let scale = scope.frame.matrix.determinant().abs().sqrt();
        let width = frame::resolve(style.stroke_width, scope.frame.viewport.mean()).abs() * scale;
        self.stroke_widths.push(width);
        if style.has_markers {
            self.canvas.skip("element's markers");
        }
        if !lines.is_empty() {
            if scope.clips.iter().any(|clip| !clip.surely_contains(bounds)) {
                self.canvas.simplify("clip of an unfilled outline, not applied");
            }
            self.note_appearance(Appearance::Outlined { colour, width });
        }
        lines.into_iter().try_for_each(|curves| self.canvas.outline(curves))
    }

    fn note_appearance(&mut self, appearance: Appearance) {
        self.appearance = Some(self.appearance.map_or(appearance, |old| old.with(appearance)));
    }
}

/// Whether an element's conditions hold for a viewer that has no extensions and reads English.
fn applies(node: Node) -> bool {
    let is_english = |list: &str| list.split(',').any(|language| language.trim().split('-').next() == Some("en"));
    xml::attribute(node, "requiredExtensions").is_none()
        && xml::attribute(node, "systemLanguage").is_none_or(is_english)
}
