//! The cascade: attributes, style sheets and `style`, and what an element inherits.

use super::xml;
use crate::error::Result;
use crate::io::too_many;
use crate::shape::FillRule;
use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, Selector, StyleSheet};
use std::cell::Cell;
use svgtypes::{Color, Length};

/// The most tests of a selector against an element in one file.
const MAX_SELECTOR_STEPS: usize = 200_000_000;
/// Selectors are matched by recursion, one level for each of their parts.
const MAX_SELECTOR_BYTES: usize = 1000;

pub(super) struct Cascade<'a> {
    sheet: StyleSheet<'a>,
    steps: Cell<usize>,
}

/// The properties that one element sets.
pub(super) struct Properties<'a> {
    pub node: Node<'a, 'a>,
    /// Each outranks those before it.
    declarations: Vec<Declaration<'a>>,
}

/// The text of all style sheets. Comments and CDATA can break one into several nodes.
pub(super) fn sheets(document: &Document) -> String {
    let is_sheet = |node: &Node| {
        xml::name(*node) == Some("style")
            && xml::attribute(*node, "type").is_none_or(|it| matches!(it, "text/css" | ""))
    };
    let parts = document.descendants().filter(is_sheet).flat_map(|sheet| sheet.children());
    parts.filter(Node::is_text).filter_map(|part| part.text()).collect()
}

/// Counts the rules that could change the geometry, but that the cascade passes over: those under `@media` and its
/// like, and those with a selector that it cannot parse.
pub(super) fn unread_rules(sheets: &str) -> usize {
    const WORDS: [&str; 7] = ["fill", "stroke", "display", "visibility", "opacity", "transform", "clip-"];
    let mut parts = sheets.split("/*");
    let first = parts.next();
    let text: String = first.into_iter().chain(parts.filter_map(|part| Some(part.split_once("*/")?.1))).collect();
    let mut depth = 0_isize;
    let ends_rule = |letter: char| {
        depth += isize::from(letter == '{') - isize::from(letter == '}');
        depth == 0 && matches!(letter, '}' | ';')
    };
    let is_unread = |head: &str| match head.trim().strip_prefix('@') {
        Some(name) => ["media", "supports", "layer"].iter().any(|group| name.starts_with(group)),
        None => head.split(',').any(|selector| Selector::parse(selector.trim()).is_none()),
    };
    let rules = text.split(ends_rule).filter_map(|rule| rule.split_once('{'));
    rules.filter(|(head, body)| WORDS.iter().any(|word| body.contains(word)) && is_unread(head)).count()
}

impl<'a> Cascade<'a> {
    pub fn new(sheets: &'a str) -> Result<Self> {
        let sheet = StyleSheet::parse(sheets);
        if sheet.rules.iter().any(|rule| rule.selector.to_string().len() > MAX_SELECTOR_BYTES) {
            return Err(too_many("bytes in a CSS selector", MAX_SELECTOR_BYTES));
        }
        Ok(Self { sheet, steps: Cell::new(0) })
    }

    pub fn properties(&self, node: Node<'a, 'a>) -> Result<Properties<'a>> {
        let element = Selectable { node, steps: &self.steps };
        // The rules are sorted by specificity.
        let rules = self.sheet.rules.iter().filter(|rule| element.step() && rule.selector.matches(&element));
        let mut declarations: Vec<_> = rules.flat_map(|rule| &rule.declarations).copied().collect();
        self.steps.set(self.steps.get() + declarations.len());
        if !element.step() {
            return Err(too_many("steps to match style sheets", MAX_SELECTOR_STEPS));
        }
        // The tokenizer gives up at the first declaration that it cannot read, where CSS goes on with the next.
        let inline = xml::attribute(node, "style").into_iter().flat_map(|style| style.split(';'));
        declarations.extend(inline.flat_map(DeclarationTokenizer::from));
        declarations.sort_by_key(|declaration| declaration.important);
        Ok(Properties { node, declarations })
    }
}

impl<'a> Properties<'a> {
    pub fn get(&self, name: &str) -> Option<&'a str> {
        let declared = self.declarations.iter().rev().find(|it| it.name.eq_ignore_ascii_case(name)).map(|it| it.value);
        declared.or_else(|| xml::attribute(self.node, name)).map(str::trim).filter(|it| !matches!(*it, "" | "inherit"))
    }

    pub fn is(&self, name: &str, keyword: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    /// The value of a property whose default is `none`, unless it is that.
    pub fn effect(&self, name: &str) -> Option<&'a str> {
        self.get(name).filter(|value| !value.eq_ignore_ascii_case("none"))
    }

    /// Whether an opacity is zero, if it is set.
    pub fn is_clear(&self, name: &str) -> Option<bool> {
        self.get(name)?.trim_end_matches('%').parse().ok().map(|opacity: f64| opacity <= 0.0)
    }
}

/// An element as selectors see it. Each move through the tree counts as a step.
#[derive(Clone, Copy)]
struct Selectable<'a, 'b> {
    node: Node<'a, 'a>,
    steps: &'b Cell<usize>,
}

impl Selectable<'_, '_> {
    fn step(&self) -> bool {
        self.steps.set(self.steps.get() + 1);
        self.steps.get() <= MAX_SELECTOR_STEPS
    }
}

impl simplecss::Element for Selectable<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node.prev_sibling_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        xml::attribute(self.node, name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}

#[derive(Clone, Copy)]
struct Paint {
    colour: Option<[u8; 3]>,
    is_clear: bool,
}

impl Paint {
    fn under(self, properties: &Properties, name: &str, opacity: &str) -> Self {
        let colour = properties.get(name).map_or(self.colour, |value| match value.parse::<Color>() {
            Ok(colour) => (colour.alpha > 0).then_some([colour.red, colour.green, colour.blue]),
            // Gradients, patterns and `currentColor` all paint something.
            Err(_) => (!value.eq_ignore_ascii_case("none")).then_some([0; 3]),
        });
        Self { colour, is_clear: properties.is_clear(opacity).unwrap_or(self.is_clear) }
    }
}

/// The inherited properties that bear on geometry.
#[derive(Clone, Copy)]
pub(super) struct Style {
    fill: Paint,
    stroke: Paint,
    pub stroke_width: Length,
    pub fill_rule: FillRule,
    pub clip_rule: FillRule,
    pub is_visible: bool,
    pub has_markers: bool,
}

impl Style {
    pub fn initial() -> Self {
        Self {
            fill: Paint { colour: Some([0; 3]), is_clear: false },
            stroke: Paint { colour: None, is_clear: false },
            stroke_width: Length::new_number(1.0),
            fill_rule: FillRule::NonZero,
            clip_rule: FillRule::NonZero,
            is_visible: true,
            has_markers: false,
        }
    }

    /// The style of a child with these properties.
    pub fn under(self, properties: &Properties) -> Self {
        let choice = |name, yes, no: &[&str]| {
            if properties.is(name, yes) {
                Some(true)
            } else {
                no.iter().any(|no| properties.is(name, no)).then_some(false)
            }
        };
        let rule = |name| {
            choice(name, "evenodd", &["nonzero"]).map(|odd| if odd { FillRule::EvenOdd } else { FillRule::NonZero })
        };
        let markers = ["marker", "marker-start", "marker-mid", "marker-end"];
        Self {
            fill: self.fill.under(properties, "fill", "fill-opacity"),
            stroke: self.stroke.under(properties, "stroke", "stroke-opacity"),
            stroke_width: properties.get("stroke-width").and_then(|it| it.parse().ok()).unwrap_or(self.stroke_width),
            fill_rule: rule("fill-rule").unwrap_or(self.fill_rule),
            clip_rule: rule("clip-rule").unwrap_or(self.clip_rule),
            is_visible: choice("visibility", "visible", &["hidden", "collapse"]).unwrap_or(self.is_visible),
            has_markers: self.has_markers || markers.iter().any(|name| properties.effect(name).is_some()),
        }
    }

    pub fn fill(&self) -> Option<[u8; 3]> {
        self.fill.colour.filter(|_| !self.fill.is_clear)
    }

    pub fn stroke(&self) -> Option<[u8; 3]> {
        self.stroke.colour.filter(|_| !self.stroke.is_clear)
    }
}
