//! The broad phase: the boxes of the edges on a grid of integers, sorted from the bottom up within vertical strips.
//!
//! It finds the pairs of boxes that overlap, and the boxes along a ray, in about linear time. Where it cannot, it says so,
//! which keeps the whole operation within O((n + k) log n).

use super::{Attempt, require_sparse};
use crate::math::{Bounds, Point, Vector, greater, lesser};
use crate::monotone::PieceId;
use crate::parallel;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// The lines of the grid across the longer side of the drawing. Padded coordinates must fit in 31 bits.
const GRID: f64 = (1_u32 << 30) as f64;
/// Up to this many boxes share one strip. With more, looking costs more than sorting into strips does.
const FEW: usize = 96;
/// The most looks at another box that each may cost, on average. Beyond that the sweep is the quicker.
const LOOKS_PER_BOX: usize = 48;

#[derive(Clone, Copy, Default)]
pub(super) struct Item {
    left: u32,
    right: u32,
    bottom: u32,
    top: u32,
    /// The highest top in its strip, of this box and those before it.
    roof: u32,
    index: u32,
}

reusable!(Item);

impl Item {
    #[inline]
    fn key(&self, number: u32) -> u64 {
        u64::from(self.bottom) << 32 | u64::from(number)
    }
}

fn set_roofs(strip: &mut [Item]) {
    let mut roof = 0;
    for item in strip {
        roof = roof.max(item.top);
        item.roof = roof;
    }
}

pub(super) struct Boxes {
    origin: Point,
    scale: f64,
    /// By how many lines of the grid each box is grown, in all, along each axis.
    pad: u32,
    /// A strip is two to this power wide.
    shift: u32,
    /// Where each strip starts among the items, and the last ends.
    starts: Scratch<u32>,
    items: Scratch<Item>,
}

/// The nearest line of the grid. The last bits of the sum hold it, and a cast costs several times as much.
#[inline]
fn on_grid(c: f64) -> u32 {
    (lesser(greater(c, 0.0), GRID) + (1_u64 << 52) as f64).to_bits() as u32
}

impl Boxes {
    /// Boxes within `margin` of each other will be found to overlap. There are at most `room`, and all lie in `whole`.
    pub fn new(boxes: impl Iterator<Item = (Bounds, PieceId)>, room: usize, whole: Bounds, margin: f64) -> Self {
        let whole = whole.grown(2.0 * margin);
        let (origin, scale) = (whole.min(), GRID / (whole.max() - whole.min()).max());
        let (pad, mut widths, mut items) = ((margin * scale) as u32 + 2, 0, Scratch::with_room(room));
        for (bounds, piece) in boxes {
            let [min, max] = [bounds.min(), bounds.max()].map(|corner| ((corner - origin) * scale).map(on_grid));
            let (index, top) = (piece.index() as u32, max.y + pad);
            widths += u64::from(max.x - min.x + pad);
            items.push(Item { left: min.x, right: max.x + pad, bottom: min.y, top, roof: top, index });
        }
        let (origin, count) = (origin - Vector::repeat(f64::from(pad / 2) / scale), items.len());
        let mut boxes = Self { origin, scale, shift: 31, pad, starts: Scratch::new(), items };
        if count <= FEW {
            boxes.items.sort_unstable_by_key(|item| item.key(item.index));
            set_roofs(&mut boxes.items);
            boxes.starts.extend([0, count as u32]);
        } else {
            // Strips a few boxes wide, which hold a dozen on average at the least.
            boxes.shift = (6 * widths / count as u64).max((24 << 30) / count as u64).ilog2().min(31);
            boxes.sort_into_strips();
        }
        boxes
    }

    fn sort_into_strips(&mut self) {
        let Self { shift, ref mut starts, items: ref all, .. } = *self;
        let strips = |item: &Item| (item.left >> shift) as usize..(item.right >> shift) as usize + 1;
        starts.resize((u32::MAX >> 1 >> shift) as usize + 3, 0);
        all.iter().for_each(|item| strips(item).for_each(|strip| starts[strip + 2] += 1));
        (2..starts.len()).for_each(|strip| starts[strip] += starts[strip - 1]);
        let mut keys = Scratch::filled(0_u64, starts[starts.len() - 1] as usize);
        for (item, place) in all.iter().zip(0..) {
            for strip in strips(item) {
                keys[starts[strip + 1] as usize] = item.key(place);
                starts[strip + 1] += 1;
            }
        }
        starts.pop();
        let mut items = Scratch::filled(Item::default(), keys.len());
        let (mut later_keys, mut later_items) = (&mut keys[..], &mut items[..]);
        let lengths = starts.windows(2).map(|strip| ..(strip[1] - strip[0]) as usize);
        let lists = lengths.filter_map(|own| later_keys.split_off_mut(own).zip(later_items.split_off_mut(own)));
        parallel::for_each(all.len(), lists, |(keys, items)| {
            keys.sort_unstable();
            items.iter_mut().zip(keys).for_each(|(item, key)| *item = all[*key as u32 as usize]);
            set_roofs(items);
        });
        self.items = items;
    }

    pub fn strip_count(&self) -> usize {
        self.starts.len() - 1
    }

    fn strip(&self, strip: usize) -> &[Item] {
        &self.items[self.starts[strip] as usize..self.starts[strip + 1] as usize]
    }

    /// Whether looking for overlaps takes about linear time, judged by a sample. Only a dense crowd or boxes that are
    /// long and slanted make it take more.
    pub fn are_sparse(&self) -> bool {
        let looks = |strip: &[Item]| -> usize {
            let ahead = |i: usize| strip[i..].partition_point(|other| other.bottom <= strip[i].top);
            if strip.len() <= 2 * LOOKS_PER_BOX { 0 } else { (0..strip.len()).step_by(8).map(ahead).sum() }
        };
        8 * (0..self.strip_count()).map(|strip| looks(self.strip(strip))).sum::<usize>()
            <= LOOKS_PER_BOX * self.items.len()
    }

    /// Reports the pairs of boxes whose overlap starts in one of these strips.
    pub fn overlaps(
        &self,
        strips: Range<usize>,
        mut report: impl FnMut(&[[PieceId; 2]]) -> Attempt<()>,
    ) -> Attempt<()> {
        const BATCH: usize = 64;
        let (mut found, mut count) = ([[PieceId::NONE; 2]; BATCH], 0);
        for number in strips {
            let (strip, border) = (self.strip(number), (number as u32) << self.shift);
            // The sample cannot see everything, so the worst case is bounded here.
            let mut looks = 0;
            for (i, a) in strip.iter().enumerate() {
                for b in strip[i + 1..].iter().take_while(|b| b.bottom <= a.top) {
                    // Whether two boxes overlap is too irregular for a branch.
                    let left = a.left.max(b.left);
                    found[count % BATCH] = [a.index, b.index].map(|index| PieceId::new(index as usize));
                    count += usize::from((left <= a.right.min(b.right)) & (left >= border));
                    looks += 1;
                    if count == BATCH {
                        report(&found)?;
                        count = 0;
                    }
                }
                require_sparse(looks <= 16 * LOOKS_PER_BOX * strip.len())?;
            }
        }
        report(&found[..count])
    }

    /// How many boxes all rays together may pass. That is cheap beside a look for overlaps.
    pub fn ray_budget(&self) -> usize {
        FEW * FEW + 8 * LOOKS_PER_BOX * self.items.len()
    }

    /// Visits the boxes that a ray down from a point meets, and tells how many it looked at. `visit` may give a height,
    /// and boxes wholly below that are then left out.
    #[inline]
    pub fn cast_down(&self, point: Point, mut visit: impl FnMut(PieceId) -> Attempt<Option<f64>>) -> Attempt<usize> {
        let at = ((point - self.origin) * self.scale).map(on_grid);
        let strip = self.strip(((at.x >> self.shift) as usize).min(self.strip_count() - 1));
        let (mut floor, mut looks) = (0, 0);
        for item in strip[..strip.partition_point(|item| item.bottom <= at.y)].iter().rev() {
            if item.roof < floor {
                break;
            }
            looks += 1;
            if (item.top >= floor) & (item.left <= at.x) & (at.x <= item.right)
                && let Some(height) = visit(PieceId::new(item.index as usize))?
            {
                floor = on_grid((height - self.origin.y) * self.scale).saturating_sub(self.pad);
            }
        }
        Ok(looks)
    }
}
