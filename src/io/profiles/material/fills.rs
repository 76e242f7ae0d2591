//! Which fills are material: those beside each other, under white, inside a cut line or under one.

use super::{AS_FILLS, AS_OUTLINES, Sorter};
use crate::error::Result;
use crate::io::Remedy;
use crate::io::profiles::DrawnShape;
use crate::io::profiles::graph::NEAREST_STEPS;
use crate::io::profiles::nesting::{Profile, Profiles};
use crate::math::box_index::BoxIndex;
use crate::ops::{Operation, boolean};
use crate::shape::Shape;
use std::collections::BTreeSet;

/// The most curves that go through Booleans for white to hide other fills. A picture that needs more is no plate with
/// holes, and its white is left as it is, with a warning.
const MAX_ERASED_CURVES: usize = 200_000;
/// Once there is a warning of fills within fills, they are counted for no more than this many steps.
const MAX_COUNTING_STEPS: usize = 2_000_000;

impl Sorter<'_> {
    pub(super) fn take_fills_alone(&mut self) {
        let outlines = std::mem::take(&mut self.rings).into_iter().map(DrawnShape::from);
        if self.fills.is_empty() {
            return self.fills.extend(outlines);
        }
        self.sorted.unclosed.clear();
        outlines.for_each(|shape| self.set_aside(shape, "an unfilled outline is set aside", AS_OUTLINES));
    }

    /// In a drawing of one colour and white, white hides what was painted before it.
    pub(super) fn erase_under_white(&mut self) -> Result<()> {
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
    pub(super) fn weigh_fills(&mut self) -> Result<()> {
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
}
