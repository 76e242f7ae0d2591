//! From bytes to a tree of elements.

use super::NAMESPACE;
use crate::error::{Error, Result};
use crate::io::{malformed, text, too_many};
use encoding_rs::Encoding;
use roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

const MAX_ENTITIES: usize = 1000;
/// The most bytes that entities add to a file.
const MAX_ENTITY_BYTES: usize = 10_000_000;
/// The parser follows entities within entities no deeper.
const ENTITY_DEPTH: usize = 10;

pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label = declaration.and_then(|it| it.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    text::decode(bytes, label.and_then(|label| Encoding::for_label(label.as_bytes())))
}

/// Parses the text. The parser gets no resolver, so an external entity is an error and nothing is opened.
pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    let text = Some(text.trim_start()).filter(|rest| rest.starts_with("<?xml")).unwrap_or(text);
    check_entities(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::EntityReferenceLoop(place) => malformed(format!(
            "line {}: an entity goes beyond the limit of {ENTITY_DEPTH} levels and 255 references",
            place.row
        )),
        _ => malformed(format!("not well-formed XML: {error}")),
    })?;
    match document.root_element() {
        root if name(root) == Some("svg") => Ok(document),
        root => Err(at(root, "the root element must be <svg>")),
    }
}

/// Refuses entities that would expand too far. The parser bounds each reference, but not how many there are.
fn check_entities(text: &str) -> Result<()> {
    let starts = text.match_indices("<!ENTITY");
    if starts.clone().count() > MAX_ENTITIES {
        return Err(too_many("XML entities", MAX_ENTITIES));
    }
    let declarations: Vec<(&str, &str)> =
        starts.filter_map(|(at, word)| declaration(&text[at + word.len()..])).collect();
    let too_long = || Err(too_many("bytes from XML entities", MAX_ENTITY_BYTES));
    if declarations.iter().map(|(_, value)| value.len()).sum::<usize>() > MAX_ENTITY_BYTES {
        return too_long();
    }
    let growth = |text: &str, sizes: &FxHashMap<&str, usize>| {
        let names = text.split('&').skip(1).filter_map(|rest| Some(rest.split_once(';')?.0));
        names.filter_map(|name| sizes.get(name)).fold(0, |sum: usize, &size| sum.saturating_add(size))
    };
    let mut sizes = FxHashMap::default();
    for &(name, value) in declarations.iter().cycle().take((ENTITY_DEPTH + 1) * declarations.len()) {
        let size = growth(value, &sizes).saturating_add(value.len());
        sizes.entry(name).and_modify(|old| *old = size.max(*old)).or_insert(size);
    }
    if !sizes.is_empty() && growth(text, &sizes) > MAX_ENTITY_BYTES {
        return too_long();
    }
    Ok(())
}

/// The name and the value, from what follows the keyword.
fn declaration(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.trim_start().trim_start_matches('%').trim_start().split_once(char::is_whitespace)?;
    let (quote, value) = rest.trim_start().split_at_checked(1).filter(|(quote, _)| ["\"", "'"].contains(quote))?;
    Some((name, value.split(quote).next()?))
}

/// The name of an SVG element. Files written by hand often have no namespace.
pub(super) fn name<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let tag = node.tag_name();
    (node.is_element() && tag.namespace().is_none_or(|it| it == NAMESPACE || it.is_empty())).then(|| tag.name())
}

/// An attribute without a prefix.
pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|it| it.name() == name && it.namespace().is_none()).map(|it| it.value())
}

/// The elements by their ids.
pub(super) struct Ids<'a>(FxHashMap<&'a str, Node<'a, 'a>>);

impl<'a> Ids<'a> {
    /// The first of two elements with one id counts.
    pub fn new(document: &'a Document<'a>) -> Self {
        Self(document.descendants().rev().filter_map(|node| Some((attribute(node, "id")?, node))).collect())
    }

    /// The element that a link within the file names, as it stands or with its bytes percent-encoded.
    pub fn target(&self, link: &str) -> Option<Node<'a, 'a>> {
        let id = link.trim().strip_prefix('#')?;
        self.0.get(id).or_else(|| self.0.get(&*percent_decoded(id))).copied()
    }
}

fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.split_at_checked(2).and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest))) {
            Some((byte, rest)) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            None => bytes.extend("%".bytes().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}

/// The link in a value that starts with `url(…)`, and what follows it.
pub(super) fn url(text: &str) -> Option<(&str, &str)> {
    let (_, rest) = text.split_at_checked(4).filter(|(head, _)| head.eq_ignore_ascii_case("url("))?;
    let rest = rest.trim_start();
    let (link, rest) = match rest.chars().next()? {
        quote @ ('"' | '\'') => {
            rest[1..].split_once(quote).and_then(|(it, rest)| Some((it, rest.split_once(')')?.1)))?
        }
        _ => rest.split_once(')')?,
    };
    Some((link, rest.trim()))
}

/// A fault of an element, with its place.
pub(super) fn at(node: Node, fault: impl std::fmt::Display) -> Error {
    let place = node.document().text_pos_at(node.range().start);
    let id = attribute(node, "id").map_or(String::new(), |id| format!(" id={id:?}"));
    malformed(format!("line {}, column {}, <{}{id}>: {fault}", place.row, place.col, node.tag_name().name()))
}
