//! Decides what is material where outlines and fills lie in each other, and says so where there is doubt.

use super::graph::NEAREST_STEPS;
use super::nesting::{Place, Profile, Profiles};
use super::notes::Notes;
use super::roles::{self, Role};
use super::{Chainer, DrawnEdge, DrawnShape, Item, Ring, gaps, parts};
use crate::error::Result;
use crate::io::{Gap, ReadAs, ReadOptions, Remedy, Style};
use crate::math::Point;
use crate::math::box_index::BoxIndex;
use crate::ops::{Operation, boolean};
use crate::shape::Shape;
use std::collections::BTreeSet;
use std::sync::Arc;

const AS_OUTLINES: Remedy = Remedy::ReadAs(ReadAs::Outlines);
const AS_FILLS: Remedy = Remedy::ReadAs(ReadAs::Fills);

/// The most curves that go through Booleans for white to hide other fills. A picture that needs more is no plate with
/// holes, and its white is left as it is, with a warning.
const MAX_ERASED_CURVES: usize = 200_000;
/// Once there is a warning of fills within fills, they are counted for no more than this many steps.
const MAX_COUNTING_STEPS: usize = 2_000_000;

/// All that a file draws, sorted into material and the rest.
pub(super) struct Sorting {
    pub shapes: Vec<DrawnShape>,
    pub loose: Vec<DrawnEdge>,
    pub aside: Vec<DrawnShape>,
    /// The widest gap of each profile that all but closes.
    pub unclosed: Vec<Gap>,
    /// The style of each item, without a fill that does not count.
    pub styles: Vec<Arc<Style>>,
    pub notes: Notes,
}

struct Sorter<'a> {
    items: &'a [Item],
    options: &'a ReadOptions,
    chainer: &'a mut Chainer,
    rings: Vec<Ring>,
    fills: Vec<DrawnShape>,
    sorted: Sorting,
}

impl Sorting {
    /// If the file `is_literal`, each fill is a shape and each outline a cut, and nothing is in doubt.
    pub fn new(
        items: &[Item],
        roles: &[Role],
        options: &ReadOptions,
        is_literal: bool,
        notes: Notes,
        chainer: &mut Chainer,
    ) -> Result<Self> {
        let owners = |role: Role| (0..items.len()).filter(move |&owner| roles[owner] == role);
        let (rings, loose) = chainer.profiles(paths(items, owners(Role::Cut)))?;
        let style = |(item, &role): (&Item, &Role)| match role {
            Role::Cut | Role::Dashed if item.area().is_some() => item.style.unfilled().into(),
            _ => item.style.clone(),
        };
        let (unclosed, styles) = (gaps::unclosed(&loose), items.iter().zip(roles).map(style).collect());
        let sorted = Self { shapes: Vec::new(), loose, aside: Vec::new(), unclosed, styles, notes };
        let fills = owners(Role::Fill).filter_map(|owner| area(items, owner)).collect();
        let mut sorter = Sorter { items, options, chainer, rings, fills, sorted };

        let is_judged = !is_literal && options.read_as.is_none();
        if options.read_as == Some(ReadAs::Fills) {
            sorter.take_fills_alone();
        } else if is_judged {
            sorter.erase_under_white()?;
            sorter.weigh_fills()?;
        }
        sorter.nest(is_judged)?;
        sorter.divide(!is_literal && options.read_as != Some(ReadAs::Fills))?;
        sorter.set_guides_aside(roles)?;
        owners(Role::Page).for_each(|owner| sorter.leave_page_out(&items[owner]));
        let Sorter { mut sorted, fills, .. } = sorter;
        sorted.shapes.extend(fills);
        sorted.shapes.sort_by_cached_key(DrawnShape::owner);
        sorted.aside.sort_by_cached_key(DrawnShape::owner);
        Ok(sorted)
    }
}

fn paths(items: &[Item], owners: impl Iterator<Item = usize>) -> impl Iterator<Item = (&[crate::Curve], usize)> {
    owners.flat_map(|owner| items[owner].paths().into_iter().map(move |path| (path, owner)))
}

fn area(items: &[Item], owner: usize) -> Option<DrawnShape> {
    items[owner].area().filter(|shape| !shape.curves().is_empty()).map(|shape| DrawnShape::new(shape.clone(), owner))
}

impl DrawnShape {
    fn start(&self) -> Point {
        self.shape.curves()[0].start()
    }

    /// The contours of a shape that has one owner.
    fn rings(&self) -> impl Iterator<Item = Ring> {
        self.shape.contours().map(|curves| Ring::new(curves.into(), self.owner()))
    }
}

impl Sorter<'_> {
    fn style(&self, owner: usize) -> &Style {
        &self.sorted.styles[owner]
    }

    fn set_aside(&mut self, shape: DrawnShape, what: impl Into<String>, remedy: Remedy) {
        self.sorted.notes.assume(what, shape.start(), [remedy, Remedy::Carry]);
        self.sorted.aside.push(shape);
    }

    fn leave_page_out(&mut self, page: &Item) {
        self.sorted.notes.skip(if page.is_faint() { "white background" } else { "background" });
        if let Some(bounds) = page.bounds().filter(|_| !page.is_faint()) {
            self.sorted.notes.assume("a fill of the whole page is taken for a background", bounds.min(), [AS_FILLS]);
        }
    }

    /// Closed guides are set aside, and open ones are loose edges like any other.
    fn set_guides_aside(&mut self, roles: &[Role]) -> Result<()> {
        let items = self.items;
        for role in [Role::Dashed, Role::Marking] {
            let is_filled = |&owner: &usize| role == Role::Marking && items[owner].area().is_some();
            let (filled, drawn): (Vec<_>, Vec<_>) =
                (0..items.len()).filter(|&it| roles[it] == role).partition(is_filled);
            let (rings, loose) = self.chainer.profiles(paths(items, drawn.into_iter()))?;
            self.sorted.loose.extend(loose);
            for shape in rings.into_iter().map(DrawnShape::from).chain(filled.iter().filter_map(|&it| area(items, it)))
            {
                let style = &items[shape.owner()].style;
                let (what, remedy) = match role {
                    Role::Dashed => (
                        format!("an outline in the line type {:?} is no cut, and is set aside", style.line_type()),
                        Remedy::LineType(style.line_type().into()),
                    ),
                    _ => (
                        format!("an outline on the layer {:?} is no cut, and is set aside", style.layer),
                        Remedy::Layer(style.layer.to_string()),
                    ),
                };
                self.set_aside(shape, what, remedy);
            }
        }
        Ok(())
    }

    fn take_fills_alone(&mut self) {
        let outlines = std::mem::take(&mut self.rings).into_iter().map(DrawnShape::from);
        if self.fills.is_empty() {
            return self.fills.extend(outlines);
        }
        self.sorted.unclosed.clear();
        outlines.for_each(|shape| self.set_aside(shape, "an unfilled outline is set aside", AS_OUTLINES));
    }

    /// In a drawing of one colour and white, white hides what was painted before it.
    fn erase_under_white(&mut self) -> Result<()> {
        let items = self.items;
        let (whites, others): (Vec<_>, Vec<_>) =
            (0..self.fills.len()).partition(|&it| items[self.fills[it].owner()].is_white());
        let colors: BTreeSet<_> = others.iter().map(|&it| items[self.fills[it].owner()].style.fill()).collect();
        if whites.is_empty() || colors.len() != 1 {
            return Ok(());
        }
        let bounds = |fill: &DrawnShape| fill.shape.bounds().unwrap_or(crate::Bounds::at(fill.start()));
        let index = BoxIndex::new(whites.iter().map(|&white| bounds(&self.fills[white])));
        let (mut covered, mut curves) = (Vec::new(), 0);
        for fill in others {
            let mut over: Vec<usize> =
                index.near(bounds(&self.fills[fill]), 0.0).iter().map(|&it| whites[it]).collect();
            self.chainer.counter.spend(over.len())?;
            over.retain(|&white| white > fill);
            over.sort_unstable();
            if !over.is_empty() {
                curves += over.iter().chain([&fill]).map(|&it| self.fills[it].owners.len()).sum::<usize>();
                covered.push((fill, over));
            }
            if curves > MAX_ERASED_CURVES {
                return Ok(());
            }
        }
        let mut is_gone = vec![false; self.fills.len()];
        for (fill, over) in covered {
            let operands = [fill].into_iter().chain(over.iter().copied()).map(|it| &self.fills[it].shape);
            let rest = Shape::from(boolean(Operation::Difference, operands, &self.options.geometry)?);
            is_gone[fill] = rest.curves().is_empty();
            self.fills[fill] = DrawnShape::new(rest, self.fills[fill].owner());
            for white in over {
                if !std::mem::replace(&mut is_gone[white], true) {
                    let what = "a white fill is taken to cut away what it hides";
                    self.sorted.notes.assume(what, self.fills[white].start(), [AS_FILLS]);
                }
            }
        }
        let mut is_gone = is_gone.into_iter();
        self.fills.retain(|_| is_gone.next() != Some(true));
        Ok(())
    }

    /// A fill inside a cut line is engraving, and an outline on a fill cuts into it.
    fn weigh_fills(&mut self) -> Result<()> {
        self.set_engraving_aside()?;
        let plates = self.plates()?;
        if !plates.is_empty() {
            for plate in self.fills.extract_if(.., |fill| plates.contains(&fill.owner())) {
                let region = boolean(Operation::Union, [&plate.shape], &self.options.geometry)?;
                self.rings.extend(DrawnShape::new(region.into(), plate.owner()).rings());
            }
            self.set_engraving_aside()?;
        }
        self.doubt_fills()
    }

    fn set_engraving_aside(&mut self) -> Result<()> {
        if self.rings.is_empty() || self.fills.is_empty() {
            return Ok(());
        }
        let cuts = Profiles::new(self.rings.iter().cloned(), self.chainer.radius);
        'fills: for fill in std::mem::take(&mut self.fills) {
            let mut holder = None;
            for contour in Vec::from_iter(fill.rings().filter_map(Profile::new)) {
                let Some(cut) = cuts.holder(&contour, |_| true, &mut self.chainer.counter)? else {
                    self.fills.push(fill);
                    continue 'fills;
                };
                holder.get_or_insert(cut.owner);
            }
            let item = &self.items[fill.owner()];
            if item.visible_stroke().is_some() && item.visible_stroke() == holder.and_then(|it| self.style(it).stroke())
            {
                let what = "a fill with a stroke in the colour of the cut around it is taken for a cut";
                self.sorted.notes.assume(what, fill.start(), [AS_OUTLINES, AS_FILLS]);
                self.rings.extend(fill.rings());
            } else if item.is_white() {
                self.sorted.notes.skip("white fill inside a cut line");
            } else {
                let what = "a fill or hatch inside a cut line is taken for engraving, and is set aside";
                self.sorted.notes.assume(what, fill.start(), [AS_OUTLINES, AS_FILLS, Remedy::Carry]);
                self.sorted.aside.push(fill);
            }
        }
        Ok(())
    }

    /// The owners of the outermost fills that have an outline on them: an unfilled one, or a stroke around a fill of
    /// their own colour.
    fn plates(&mut self) -> Result<BTreeSet<usize>> {
        let items = self.items;
        let is_stroked = |fill: &&DrawnShape| items[fill.owner()].visible_stroke().is_some();
        let mut plates = BTreeSet::new();
        if self.fills.is_empty() || (self.rings.is_empty() && !self.fills.iter().any(|fill| is_stroked(&fill))) {
            return Ok(plates);
        }
        let borders = Profiles::new(self.fills.iter().flat_map(DrawnShape::rings), self.chainer.radius);
        let stroked = self.fills.iter().filter(is_stroked).filter_map(|fill| fill.rings().next());
        for outline in self.rings.iter().cloned().chain(stroked).filter_map(Profile::new) {
            let fill = self.sorted.styles[outline.owner].fill();
            let is_under =
                |it: &Profile| fill.is_none() || (it.owner != outline.owner && items[it.owner].style.fill() == fill);
            if let Some(plate) = borders.holder(&outline, is_under, &mut self.chainer.counter)? {
                plates.insert(plate.owner);
                let what = "an outline on a filled shape is taken for a cut";
                self.sorted.notes.assume(what, outline.start(), [AS_OUTLINES, AS_FILLS]);
            }
        }
        for border in &borders.all {
            let is_other = |it: &Profile| it.owner != border.owner && plates.contains(&it.owner);
            let is_outer =
                || self.fills.iter().any(|it| it.owner() == border.owner && it.shape.bounds() == Some(border.bounds));
            if plates.contains(&border.owner)
                && borders.holder(border, is_other, &mut self.chainer.counter)?.is_some()
                && is_outer()
            {
                plates.remove(&border.owner);
            }
        }
        Ok(plates)
    }

    /// Warns of fills that are lost in a fill of another look, and of those that are material beside cut lines.
    fn doubt_fills(&mut self) -> Result<()> {
        let items = self.items;
        let look = |owner: usize| (items[owner].style.fill(), items[owner].visible_stroke());
        if !self.rings.is_empty() {
            for fill in &self.fills {
                let what = "a fill outside the cut lines is taken for material";
                let cut = self.style(self.rings[0].owners[0]).color();
                let color =
                    cut.filter(|it| Some(it.rgb) != look(fill.owner()).0).map(|it| Remedy::Color(it.to_string()));
                self.sorted.notes.assume(what, fill.start(), color.into_iter().chain([AS_OUTLINES, AS_FILLS]));
            }
        }
        if self.fills.iter().all(|fill| look(fill.owner()) == look(self.fills[0].owner())) {
            return Ok(());
        }
        let (radius, counter) = (self.chainer.radius, &mut self.chainer.counter);
        let borders = Profiles::new(self.fills.iter().flat_map(DrawnShape::rings), radius);
        let mut last_step = None;
        for (fill, bounds) in self.fills.iter().filter_map(|fill| Some((fill, fill.shape.bounds()?))) {
            if last_step.is_some_and(|last| counter.steps > last) {
                break;
            }
            // One point will do for a warning. It is in a fill if an odd number of that fill's contours are around it.
            let (own, mut is_lost) = (fill.owner(), false);
            let mut around: Vec<&Profile> =
                borders.around(bounds, counter)?.iter().map(|&it| &borders.all[it]).collect();
            around.retain(|border| look(border.owner) != look(own));
            around.sort_by_key(|border| border.owner);
            for contours in around.chunk_by(|a, b| a.owner == b.owner) {
                counter.spend(NEAREST_STEPS * contours.len())?;
                for contour in contours {
                    is_lost ^= contour.winds_around(fill.start(), radius, counter)?;
                }
                if is_lost {
                    last_step.get_or_insert(counter.steps + MAX_COUNTING_STEPS);
                    break;
                }
            }
            let color = items[own].style.fill.map(|it| Remedy::Color(it.to_string()));
            if is_lost {
                let what = "a fill inside one of another colour becomes part of it";
                self.sorted.notes.assume(what, fill.start(), [AS_OUTLINES].into_iter().chain(color));
            } else if items[own].is_white() {
                self.sorted.notes.assume("a white fill is taken for material", fill.start(), [AS_FILLS]);
            }
        }
        Ok(())
    }

    /// Makes shapes of the rings, less those of the stock.
    fn nest(&mut self, is_judged: bool) -> Result<()> {
        let mut profiles = Profiles::new(std::mem::take(&mut self.rings), self.chainer.radius);
        let mut places = profiles.places(&mut self.chainer.counter)?;
        let is_stock = self.stock(&profiles, &places, is_judged);
        if is_stock.contains(&true) {
            for (profile, is_stock) in profiles.all.iter().zip(is_stock) {
                let layer = &self.items[profile.owner].style.layer;
                if !is_stock {
                    self.rings.push(profile.to_ring());
                } else if self.options.skip_stock {
                    self.sorted.aside.push(profile.to_ring().into());
                } else {
                    let what = format!("the outline on the layer {layer:?} is taken for the stock, and is set aside");
                    self.set_aside(profile.to_ring().into(), what, AS_OUTLINES);
                }
            }
            profiles = Profiles::new(std::mem::take(&mut self.rings), self.chainer.radius);
            places = profiles.places(&mut self.chainer.counter)?;
        } else if is_judged {
            self.doubt_frame(&profiles, &places);
        }
        for (profile, place) in profiles.all.iter().zip(&places) {
            let Some(parent) = place.parents.first().map(|&parent| &profiles.all[parent]) else { continue };
            let [own, outer] = [profile, parent].map(|it| self.style(it.owner));
            if place.depth.is_none() && (own.layer != outer.layer || own.color() != outer.color()) {
                // The same line is cut in two ways, and only one can bound the material.
                self.sorted.aside.push(profile.to_ring().into());
            } else if is_judged && place.depth.is_some_and(|depth| depth % 2 == 1) {
                self.doubt_hole(profile, parent, places[place.parents[0]].depth == Some(0));
            }
        }
        self.sorted.shapes = profiles.shapes(&places);
        Ok(())
    }

    /// For each profile, whether it is the edge of the stock: an outermost one around others that the caller has
    /// ruled out, or whose layer is named so.
    fn stock(&self, profiles: &Profiles, places: &[Place], is_judged: bool) -> Vec<bool> {
        let layer = |profile: usize| &*self.style(profiles.all[profile].owner).layer;
        let mut is_stock = vec![false; places.len()];
        let mut has_children = vec![false; places.len()];
        let nested = || places.iter().enumerate().filter(|(_, place)| place.depth.is_some());
        nested().flat_map(|(_, place)| &place.parents).for_each(|&parent| has_children[parent] = true);
        for (inner, place) in nested().filter(|(_, place)| place.depth == Some(1)) {
            for &outer in &place.parents {
                let is_named = || {
                    (roles::is_stock_layer(layer(outer))
                        || (roles::is_frame_layer(layer(outer)) && has_children[inner]))
                        && layer(inner) != layer(outer)
                        && !roles::is_hole_layer(layer(inner))
                };
                is_stock[outer] |=
                    self.options.skip_stock || (is_judged && self.options.layers.is_empty() && is_named());
            }
        }
        for (double, place) in places.iter().enumerate().filter(|(_, place)| place.depth.is_none()) {
            is_stock[double] = place.parents.iter().any(|&parent| is_stock[parent]);
        }
        is_stock
    }

    /// Warns of a rectangle around everything whose holes have islands, as they would if they were parts.
    fn doubt_frame(&mut self, profiles: &Profiles, places: &[Place]) {
        let at_depth = |depth: usize| places.iter().filter(|place| place.depth == Some(depth)).count();
        if let Some(frame) = profiles.all.first().filter(|it| roles::is_rectangle(it.area, it.bounds))
            && at_depth(0) == 1
            && at_depth(2) > 0
        {
            let what = "a rectangle around outlines that hold others is taken for a part, and those for its holes";
            self.sorted.notes.assume(what, frame.start(), [Remedy::SkipStock, AS_OUTLINES]);
        }
    }

    /// Warns of a hole whose colour or layer may ask for something other than a cut.
    fn doubt_hole(&mut self, hole: &Profile, parent: &Profile, is_outermost: bool) {
        let [own, outer] = [hole, parent].map(|it| &*self.sorted.styles[it.owner]);
        if roles::is_hole_layer(&own.layer) || outer.fill.is_some() {
            return;
        }
        let (what, choice) = match outer.stroke {
            _ if own.layer != outer.layer && self.options.layers.is_empty() => (
                format!("an outline inside one on another layer, {:?}, is taken for a hole", outer.layer),
                Remedy::Layer(outer.layer().or(own.layer()).unwrap_or_default().into()),
            ),
            Some(color) if own.stroke() != outer.stroke() && self.options.colors.is_empty() => (
                format!("an outline inside one of another colour, {color}, is taken for a hole"),
                Remedy::Color(color.to_string()),
            ),
            _ => return,
        };
        let may_be_stock = is_outermost && !self.options.skip_stock && roles::is_rectangle(parent.area, parent.bounds);
        let remedies = [choice].into_iter().chain(may_be_stock.then_some(Remedy::SkipStock)).chain([AS_OUTLINES]);
        self.sorted.notes.assume(what, hole.start(), remedies);
    }

    /// Cuts the shapes along the loose edges that divide them if the caller asks for parts, and otherwise may warn.
    fn divide(&mut self, warns: bool) -> Result<()> {
        let Sorting { shapes, loose, notes, .. } = &mut self.sorted;
        if self.options.keep_parts {
            return parts::divide(shapes, loose, self.chainer);
        }
        for at in if warns { parts::dividers(shapes, loose, self.chainer)? } else { Vec::new() } {
            notes.assume("a line that divides a profile is not taken for a cut", at, [Remedy::KeepParts]);
        }
        Ok(())
    }
}
