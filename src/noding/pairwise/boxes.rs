//! Boxes on a grid of integers, sorted from the bottom up within upright strips.

use super::{Attempt, Stop, require};
use crate::math::{Bounds, Point, Vector, greater, lesser};
use crate::parallel;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

const GRID: f64 = (1_u32 << 30) as f64;
/// Up to this many boxes share one strip.
const FEW: usize = 96;
/// The most looks at another box that each may cost, on average. Beyond that the sweep is the quicker.
const LOOKS_PER_BOX: usize = 48;

#[derive(Clone, Copy, Default)]
pub(super) struct Item {
    left: u32,
    right: u32,
    bottom: u32,
    top: u32,
    /// The top of the whole that it is part of.
    roof: u32,
    index: u32,
}

reusable!(Item);

impl Item {
    #[inline]
    fn key(&self) -> u64 {
        u64::from(self.bottom) << 32 | u64::from(self.index)
    }
}

pub(super) struct Boxes {
    origin: Point,
    scale: f64,
    /// A strip is two to this power wide.
    shift: u32,
    /// The most by which a roof is above the bottom of its box.
    tallest: u32,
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
    /// Boxes within `margin` of each other will be found to overlap. All lie in `whole`. Each comes with the top of the
    /// contour that it is part of.
    pub fn new(boxes: impl ExactSizeIterator<Item = (Bounds, f64)>, whole: Bounds, margin: f64) -> Self {
        let (whole, count) = (whole.grown(2.0 * margin), boxes.len());
        let (origin, scale) = (whole.min(), GRID / (whole.max() - whole.min()).max());
        let (pad, mut widths, mut tallest) = ((margin * scale) as u32 + 2, 0, 0);
        let mut items = Scratch::with_room(count);
        for ((bounds, roof), index) in boxes.zip(0..) {
            let [min, max] = [bounds.min(), bounds.max()].map(|corner| ((corner - origin) * scale).map(on_grid));
            let roof = on_grid((roof - origin.y) * scale) + pad;
            widths += u64::from(max.x - min.x + pad);
            tallest = roof.saturating_sub(min.y).max(tallest);
            items.push(Item { left: min.x, right: max.x + pad, bottom: min.y, top: max.y + pad, roof, index });
        }
        let origin = origin - Vector::repeat(f64::from(pad / 2) / scale);
        let mut boxes = Self { origin, scale, shift: 31, tallest, starts: Scratch::new(), items };
        if count <= FEW {
            boxes.items.sort_unstable_by_key(Item::key);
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
        for item in all {
            for strip in strips(item) {
                keys[starts[strip + 1] as usize] = item.key();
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
    pub fn overlaps(&self, strips: Range<usize>, mut report: impl FnMut(&[[u32; 2]]) -> Attempt<()>) -> Attempt<()> {
        const BATCH: usize = 64;
        let (mut found, mut count) = ([[0; 2]; BATCH], 0);
        for number in strips {
            let (strip, border) = (self.strip(number), (number as u32) << self.shift);
            // The sample cannot see everything, so the worst case is bounded here.
            let mut looks = 0;
            for (i, a) in strip.iter().enumerate() {
                for b in strip[i + 1..].iter().take_while(|b| b.bottom <= a.top) {
                    // Whether two boxes overlap is too irregular for a branch.
                    let left = a.left.max(b.left);
                    found[count % BATCH] = [a.index, b.index];
                    count += usize::from((left <= a.right.min(b.right)) & (left >= border));
                    looks += 1;
                    if count == BATCH {
                        report(&found)?;
                        count = 0;
                    }
                }
                require(looks <= 16 * LOOKS_PER_BOX * strip.len())?;
            }
        }
        report(&found[..count])
    }

    /// How many boxes all rays together may pass. That is cheap beside a look for overlaps.
    pub fn ray_budget(&self) -> usize {
        FEW * FEW + 8 * LOOKS_PER_BOX * self.items.len()
    }

    /// The boxes that a ray down from a point meets, or passes within half the margin. Unless it `needs_all`, only those
    /// of contours that reach up to the point.
    pub fn on_ray(
        &self,
        point: Point,
        needs_all: bool,
        looks_left: &mut usize,
    ) -> Attempt<impl Iterator<Item = usize> + use<'_>> {
        let at = ((point - self.origin) * self.scale).map(on_grid);
        let strip = self.strip(((at.x >> self.shift) as usize).min(self.strip_count() - 1));
        let floor = if needs_all { 0 } else { at.y };
        let below = &strip[..strip.partition_point(|item| item.bottom <= at.y)];
        let lowest = floor.saturating_sub(self.tallest);
        let too_low = if lowest == 0 {
            0
        } else {
            below.len() - below.iter().rev().take_while(|item| item.bottom >= lowest).count()
        };
        let below = &below[too_low..];
        *looks_left = looks_left.checked_sub(below.len()).ok_or(Stop::NotPlain)?;
        Ok(below
            .iter()
            .filter(move |item| (item.roof >= floor) & (item.left <= at.x) & (at.x <= item.right))
            .map(|item| item.index as usize))
    }
}
