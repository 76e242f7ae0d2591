//! Decides what is material where outlines and fills lie in each other, and says so where there is doubt.

mod fills;
mod outlines;

use super::notes::Notes;
use super::roles::Role;
use super::{Chainer, DrawnEdge, DrawnShape, Item, Ring, gaps, parts};
use crate::error::Result;
use crate::io::{Gap, ReadAs, ReadOptions, Remedy, Style};
use crate::math::Point;
use std::sync::Arc;

const AS_OUTLINES: Remedy = Remedy::ReadAs(ReadAs::Outlines);
const AS_FILLS: Remedy = Remedy::ReadAs(ReadAs::Fills);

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
