//! Splits CSS into rules and declarations. As in a browser, what is not understood costs only itself.

use crate::error::Result;
use crate::io::too_many;
use simplecss::Selector;
use std::rc::Rc;

/// Selectors are matched by recursion, one level for each of their parts.
const MAX_SELECTOR_BYTES: usize = 1000;

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

pub(super) struct Rule<'a> {
    pub selector: Selector<'a>,
    pub declarations: Rc<[Declaration<'a>]>,
}

pub(super) struct Sheet<'a> {
    /// From the least specific to the most.
    pub rules: Vec<Rule<'a>>,
    /// How many rules could change the geometry but are passed over: those under `@media` and its like, and those with
    /// a selector that is not understood.
    pub unread: usize,
}

impl<'a> Sheet<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        const WORDS: [&str; 7] = ["fill", "stroke", "display", "visibility", "opacity", "transform", "clip-"];
        let (mut sheet, mut rest) = (Self { rules: Vec::new(), unread: 0 }, text);
        while !rest.is_empty() {
            rest = trimmed_start(rest);
            let (head, mark, after) = cut(rest, if rest.starts_with('@') { b"{;" } else { b"{" });
            let (body, _, after) = if mark == Some(b'{') { cut(after, b"}") } else { ("", None, after) };
            rest = after;
            let mut is_unread = ["@media", "@supports", "@layer"].iter().any(|group| head.starts_with(group));
            if !head.starts_with('@') {
                let declarations: Rc<[_]> = declarations(body).collect();
                for text in list(head, b",").filter(|_| !declarations.is_empty()) {
                    if text.len() > MAX_SELECTOR_BYTES {
                        return Err(too_many("bytes in a CSS selector", MAX_SELECTOR_BYTES));
                    }
                    match Selector::parse(text) {
                        Some(selector) => sheet.rules.push(Rule { selector, declarations: declarations.clone() }),
                        None => is_unread = true,
                    }
                }
            }
            sheet.unread += usize::from(is_unread && WORDS.iter().any(|word| body.contains(word)));
        }
        sheet.rules.sort_by_cached_key(|rule| rule.selector.specificity());
        Ok(sheet)
    }
}

pub(super) fn declarations(text: &str) -> impl Iterator<Item = Declaration<'_>> {
    list(text, b";").filter_map(|text| {
        let (name, _, value) = cut(text, b":");
        let (value, mark, priority) = cut(value, b"!");
        let (name, value, is_important) = (trimmed(name), trimmed(value), mark.is_some());
        let is_sound = !value.is_empty() && (!is_important || trimmed(priority).eq_ignore_ascii_case("important"));
        is_sound.then_some(Declaration { name, value, is_important })
    })
}

fn list<'a>(mut text: &'a str, separator: &'static [u8]) -> impl Iterator<Item = &'a str> {
    std::iter::from_fn(move || {
        let (item, _, rest) = cut(Some(text).filter(|text| !text.is_empty())?, separator);
        text = rest;
        Some(trimmed(item))
    })
}

/// Cuts text at the first of some marks that is not in brackets, a string or a comment.
fn cut<'a>(text: &'a str, marks: &[u8]) -> (&'a str, Option<u8>, &'a str) {
    let (bytes, mut at, mut depth, mut quote) = (text.as_bytes(), 0, 0_usize, None);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\\' => at += 1,
            _ if quote.is_some() => quote = quote.filter(|&quote| byte != quote && byte != b'\n'),
            b'"' | b'\'' => quote = Some(byte),
            b'/' if bytes.get(at + 1) == Some(&b'*') => at += 3 + text[at + 2..].find("*/").unwrap_or(text.len()),
            _ if depth == 0 && marks.contains(&byte) => return (&text[..at], Some(byte), &text[at + 1..]),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    (text, None, "")
}

/// Text without the spaces and comments at its start. Old files wrap a whole sheet in the marks of an XML comment.
fn trimmed_start(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let after_comment = || Some(text.strip_prefix("/*")?.split_once("*/").map_or("", |(_, rest)| rest));
        match text.strip_prefix("<!--").or(text.strip_prefix("-->")).or_else(after_comment) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

fn trimmed(text: &str) -> &str {
    let mut text = trimmed_start(text).trim_end();
    while let Some((rest, _)) = text.strip_suffix("*/").and_then(|it| it.rsplit_once("/*")) {
        text = rest.trim_end();
    }
    text
}
