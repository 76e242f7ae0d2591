//! What an item is for, as far as its look and the name of its layer tell.

use super::{Item, signed_area};
use crate::io::color::Color;
use crate::io::{ReadAs, ReadOptions};
use crate::math::Bounds;

/// A fill that darkens white paper by less than this is not seen as material. The tint in which drawings with no
/// style are written is just beyond it.
const FAINT: f64 = 0.16;
/// An opaque fill that darkens it by less than this hides what is under it.
const WHITE: f64 = 0.02;
/// A rectangle may miss its box, or a background the page, by this fraction.
const SLACK: f64 = 0.005;

/// Words in the names of layers, without their endings.
const MARKING_WORDS: [&str; 17] = [
    "engrave",
    "etch",
    "score",
    "scribe",
    "mark",
    "raster",
    "bend",
    "fold",
    "crease",
    "construction",
    "center",
    "centre",
    "centerline",
    "dimension",
    "dim",
    "annotation",
    "defpoints",
];
const HOLE_WORDS: [&str; 9] = ["hole", "inner", "inside", "interior", "internal", "cutout", "drill", "bore", "slot"];
const STOCK_WORDS: [&str; 5] = ["stock", "sheet", "bed", "workarea", "page"];
/// These may also name a part.
const FRAME_WORDS: [&str; 6] = ["frame", "border", "boundary", "material", "blank", "table"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Its paths are cut lines.
    Cut,
    /// Its area may be material.
    Fill,
    /// A background.
    Page,
    /// A centre line, a fold or the like, by its line type.
    Dashed,
    /// Engraving, a dimension or the like, by its layer.
    Marking,
}

impl Item {
    pub(super) fn is_faint(&self) -> bool {
        self.area().is_some() && self.style.fill.is_some_and(|fill| fill.depth() * self.opacity < FAINT)
    }

    pub(super) fn is_white(&self) -> bool {
        self.style.fill.is_some_and(|fill| fill.depth() < WHITE) && self.opacity >= 1.0
    }

    /// The colour of a stroke that shows against its fill.
    pub(super) fn visible_stroke(&self) -> Option<[u8; 3]> {
        let is_lost = |stroke: &Color| Some(stroke.rgb) == self.style.fill() && self.opacity >= 1.0;
        self.style.stroke.filter(|stroke| !is_lost(stroke)).map(|stroke| stroke.rgb)
    }

    fn literal_role(&self) -> Role {
        if self.area().is_some() { Role::Fill } else { Role::Cut }
    }

    fn role_by_paint(&self, options: &ReadOptions) -> Role {
        match options.read_as {
            Some(ReadAs::Outlines) => Role::Cut,
            None if self.is_faint() && self.visible_stroke().is_some() => Role::Cut,
            _ => self.literal_role(),
        }
    }

    /// Its box, if it is an upright filled rectangle with no stroke that shows.
    fn as_backdrop(&self) -> Option<Bounds> {
        let shape = self.area().filter(|shape| shape.contours().len() == 1 && self.visible_stroke().is_none())?;
        shape.bounds().filter(|&bounds| is_rectangle(signed_area(shape.curves()).abs(), bounds))
    }
}

pub(super) fn is_rectangle(area: f64, bounds: Bounds) -> bool {
    area >= (1.0 - SLACK) * (bounds.max() - bounds.min()).product()
}

pub(super) fn literal(items: &[Item]) -> Vec<Role> {
    items.iter().map(Item::literal_role).collect()
}

/// The roles that a person would see. A choice of layers or line types overrules what their names suggest.
pub(super) fn judged(items: &[Item], page: Option<Bounds>, options: &ReadOptions) -> Vec<Role> {
    let backgrounds = backgrounds(items, page, options);
    let role = |(index, item): (usize, &Item)| match item.role_by_paint(options) {
        _ if index < backgrounds => Role::Page,
        _ if options.layers.is_empty() && is_marking_layer(&item.style.layer) => Role::Marking,
        Role::Cut if options.line_types.is_empty() && item.style.line_type.is_some() => Role::Dashed,
        role => role,
    };
    items.iter().enumerate().map(role).collect()
}

/// The roles with nothing taken for a guide, and with open paths that bound a faint fill taken for that fill.
pub(super) fn without_guides(items: &[Item], roles: &[Role], options: &ReadOptions) -> Vec<Role> {
    let role = |(item, &role): (&Item, &Role)| match role {
        Role::Dashed | Role::Marking => item.role_by_paint(options),
        Role::Cut if options.read_as.is_none() => item.literal_role(),
        _ => role,
    };
    items.iter().zip(roles).map(role).collect()
}

/// How many of the first items are a background: a faint rectangle behind all that shows, or one of any colour that is
/// given the page's size and has outlines on it.
fn backgrounds(items: &[Item], page: Option<Bounds>, options: &ReadOptions) -> usize {
    let shows = |item: &Item| match item.area() {
        Some(_) => !item.is_faint() || item.visible_stroke().is_some(),
        None => item.style.stroke.is_none_or(|stroke| stroke.depth() >= FAINT),
    };
    if options.read_as == Some(ReadAs::Fills) || items.first().and_then(Item::as_backdrop).is_none() {
        return 0;
    }
    let shown = items[1..].iter().filter(|item| shows(item)).filter_map(Item::bounds).reduce(Bounds::union);
    let is_outline = |item: &Item| item.area().is_none() || item.role_by_paint(&ReadOptions::new()) == Role::Cut;
    let has_outlines = items.iter().any(is_outline);
    let is_background = |item: &&Item| {
        let Some(own) = item.as_backdrop() else { return false };
        let covers = |it: Bounds| own.distance_to(it.min()).max(own.distance_to(it.max())) <= SLACK * own.diagonal();
        match item.is_faint() {
            true => shown.is_some_and(|shown| covers(shown) || page.is_some_and(covers)),
            false => item.is_page_sized && has_outlines,
        }
    };
    items.iter().take_while(is_background).count()
}

/// Whether a name has one of these words, with any ending of English verbs and plurals.
fn has_word(name: &str, words: &[&str]) -> bool {
    let is_form_of = |part: &str, word: &str| {
        let stem = word.trim_end_matches('e');
        let ending = part.get(..stem.len()).filter(|head| head.eq_ignore_ascii_case(stem)).map(|_| &part[stem.len()..]);
        let endings = ["e", "s", "es", "ed", "ing", "ings", "line", "lines"];
        part.eq_ignore_ascii_case(word)
            || ending.is_some_and(|it| endings.iter().any(|known| it.eq_ignore_ascii_case(known)))
    };
    name.split(|letter: char| !letter.is_alphabetic()).any(|part| words.iter().any(|word| is_form_of(part, word)))
}

fn is_cut_layer(name: &str) -> bool {
    has_word(name, &["cut", "cutting", "part", "outline", "profile", "contour", "plate", "metal"])
        || is_hole_layer(name)
}

/// `center` and `centre` count only as the whole name or beside `line`, since a part may be a centre panel.
fn is_marking_layer(name: &str) -> bool {
    let is_part = || has_word(name, &["center", "centre"]) && name.len() > 7 && !name.to_lowercase().contains("line");
    has_word(name, &MARKING_WORDS) && !has_word(name, &["cut", "cutting"]) && !is_hole_layer(name) && !is_part()
}

pub(super) fn is_hole_layer(name: &str) -> bool {
    has_word(name, &HOLE_WORDS)
}

pub(super) fn is_stock_layer(name: &str) -> bool {
    has_word(name, &STOCK_WORDS) && !is_cut_layer(name)
}

pub(super) fn is_frame_layer(name: &str) -> bool {
    has_word(name, &FRAME_WORDS) && !is_cut_layer(name)
}
