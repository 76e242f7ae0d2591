//! The cascade: which of attributes, style sheets and `style` sets a property of an element.

use super::css::{self, Declaration, Rule};
use super::xml;
use crate::error::Result;
use crate::io::too_many;
use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass};
use std::cell::{Cell, RefCell};

/// The most tests of a selector against an element in one file.
const MAX_SELECTOR_STEPS: usize = 200_000_000;

/// What a fault can cost.
pub(super) const IGNORED: &str = "it is ignored";
pub(super) const LEFT_OUT: &str = "the element is left out";
pub(super) const CUT_SHORT: &str = "the rest of the element is left out";

pub(super) struct Cascade<'a> {
    rules: Vec<Rule<'a>>,
    steps: Cell<usize>,
}

/// The properties that one element sets.
pub(super) struct Properties<'a> {
    pub node: Node<'a, 'a>,
    /// Each outranks those before it.
    declarations: Vec<Declaration<'a>>,
    /// What is wrong with the values that were asked for, and what that has cost.
    faults: RefCell<Vec<(String, &'static str)>>,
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

impl<'a> Cascade<'a> {
    pub fn new(rules: Vec<Rule<'a>>) -> Self {
        Self { rules, steps: Cell::new(0) }
    }

    pub fn properties(&self, node: Node<'a, 'a>) -> Result<Properties<'a>> {
        let element = Selectable { node, steps: &self.steps };
        // The rules are sorted by specificity.
        let rules = self.rules.iter().filter(|rule| element.step() && rule.selector.matches(&element));
        let mut declarations: Vec<_> =
            rules.flat_map(|rule| rule.declarations.iter().take_while(|_| element.step())).copied().collect();
        if !element.step() {
            return Err(too_many("steps to match style sheets", MAX_SELECTOR_STEPS));
        }
        declarations.extend(xml::attribute(node, "style").into_iter().flat_map(css::declarations));
        declarations.sort_by_key(|declaration| declaration.is_important);
        Ok(Properties { node, declarations, faults: RefCell::default() })
    }
}

fn is_inherit(value: &str) -> bool {
    ["inherit", "unset", "revert", "revert-layer"].iter().any(|word| value.eq_ignore_ascii_case(word))
}

fn is_initial(value: &str) -> bool {
    value.eq_ignore_ascii_case("initial")
}

impl<'a> Properties<'a> {
    /// The values that a property is given, from the highest rank down.
    fn values(&self, name: &str) -> impl Iterator<Item = &'a str> {
        let declared = self.declarations.iter().rev().filter(move |it| it.name.eq_ignore_ascii_case(name));
        declared.map(|it| it.value).chain(xml::attribute(self.node, name).map(str::trim)).filter(|it| !it.is_empty())
    }

    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.values(name).next().filter(|value| !is_inherit(value) && !is_initial(value))
    }

    /// The value of a property that is inherited. One that does not parse gives way to the next.
    pub fn inherited<T: Clone>(&self, name: &str, parent: T, initial: T, parse: impl Fn(&str) -> Option<T>) -> T {
        let computed = |value: &str| match value {
            _ if is_inherit(value) => Some(parent.clone()),
            _ if is_initial(value) => Some(initial.clone()),
            _ => parse(value),
        };
        self.values(name).find_map(computed).unwrap_or(parent)
    }

    /// The value of a property that gives the element its place or size. One that is not `wanted` is a fault, and gives
    /// way to the next.
    pub fn own<T>(&self, name: &str, wanted: &str, parse: impl Fn(&str) -> Option<T>) -> Option<T> {
        let mut values = self.values(name).take_while(|&it| !is_inherit(it) && !is_initial(it) && it != "auto");
        values.find_map(|value| {
            let parsed = parse(value);
            if parsed.is_none() {
                self.fault(format!("{name}={:?} is not {wanted}", value.chars().take(80).collect::<String>()), IGNORED);
            }
            parsed
        })
    }

    pub fn fault(&self, what: String, cost: &'static str) {
        self.faults.borrow_mut().push((what, cost));
    }

    pub fn take_faults(&self) -> Vec<(String, &'static str)> {
        self.faults.take()
    }

    pub fn is(&self, name: &str, keyword: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    /// The value of a property whose default is `none`, unless it is that.
    pub fn effect(&self, name: &str) -> Option<&'a str> {
        self.get(name).filter(|value| !value.eq_ignore_ascii_case("none"))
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
