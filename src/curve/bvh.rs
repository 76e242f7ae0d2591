//! A bounding-volume hierarchy of curves, for finding points of them near a point, or near other curves.

use super::{BezierSegment, Curve, Proximity};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::{Bounds, Point, fraction};
use std::ops::ControlFlow;

/// A search that has seen this many boxes settles for what it has. Near the centre of a circle it would see them all.
const MAX_VISITS: usize = 512;
/// The most segments in a leaf.
const LEAF: usize = 4;

struct Item {
    bounds: Bounds,
    segment: usize,
}

/// The items of a node, and its number.
type Node<'a> = (&'a [Item], usize);

/// A tree of boxes. Node `i` has the children `2i + 1` and `2i + 2`, which halve its items.
pub(crate) struct Bvh {
    segments: Vec<BezierSegment>,
    items: Vec<Item>,
    boxes: Vec<Bounds>,
}

impl Bvh {
    pub fn new<'a>(curves: impl Iterator<Item = &'a Curve>) -> Self {
        let mut segments = Vec::new();
        curves.for_each(|curve| curve.segments(&mut |segment| segments.push(segment.clone())));
        let item = |(index, segment): (usize, &BezierSegment)| Item { bounds: segment.loose_bounds(), segment: index };
        let mut items: Vec<Item> = segments.iter().enumerate().map(item).collect();
        let mut boxes = vec![Bounds::at(Point::origin()); 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        build(&mut items, 0, &mut boxes);
        Self { segments, items, boxes }
    }

    /// A point of the curves within `radius`, mostly the nearest. It may miss that there is one.
    pub fn near(&self, target: Point, mut radius: f64) -> Option<Point> {
        let (mut best, mut visits_left) = (None, MAX_VISITS);
        let _ = self.visit((&self.items, 0), target, (&mut radius, &mut visits_left), &mut |segment, radius| {
            let point = rough_foot(segment, target);
            if (point - target).norm() < *radius {
                (best, *radius) = (Some(point), (point - target).norm());
            }
            ControlFlow::Continue(())
        });
        best
    }

    /// Whether there is a point of the curves within `radius`, for certain.
    pub fn any_within(&self, target: Point, mut radius: f64) -> bool {
        let mut visits_left = usize::MAX;
        let mut check = |segment: &BezierSegment, radius: &mut f64| match segment.is_within(target, *radius) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        self.near(target, radius).is_some()
            || self.visit((&self.items, 0), target, (&mut radius, &mut visits_left), &mut check).is_break()
    }

    /// How often the curves, which must form closed loops, wind around a point.
    pub fn winding(&self, point: Point) -> i32 {
        self.ray_crossings((&self.items, 0), point)
    }

    fn ray_crossings(&self, node: Node, point: Point) -> i32 {
        let (min, max) = (self.boxes[node.1].min(), self.boxes[node.1].max());
        if point.y < min.y || point.y > max.y || point.x > max.x {
            0
        } else if node.0.len() <= LEAF {
            node.0.iter().map(|item| self.segments[item.segment].ray_crossings(point)).sum()
        } else {
            children(node).into_iter().map(|child| self.ray_crossings(child, point)).sum()
        }
    }

    /// Lets a search see each pair of a segment here and one of `other` that may be nearer than its best.
    pub fn approach<'a>(&'a self, other: &'a Self, search: &mut Proximity<'a>, budget: &mut Budget) -> Result<()> {
        let gap = |[mine, theirs]: &[Node; 2]| self.boxes[mine.1].gap_to(&other.boxes[theirs.1]);
        let mut open: Vec<[Node; 2]> = vec![[(&self.items, 0), (&other.items, 0)]];
        while let Some(pair @ [mine, theirs]) = open.pop() {
            budget.step()?;
            if !search.may_improve(gap(&pair)) {
                continue;
            }
            if mine.0.len().max(theirs.0.len()) <= LEAF {
                for (a, b) in mine.0.iter().flat_map(|a| theirs.0.iter().map(move |b| (a, b))) {
                    if search.may_improve(a.bounds.gap_to(&b.bounds)) {
                        search.compare([&self.segments[a.segment], &other.segments[b.segment]], budget)?;
                    }
                }
                continue;
            }
            let is_larger = self.boxes[mine.1].diagonal() > other.boxes[theirs.1].diagonal();
            let [first, second] = match theirs.0.len() <= LEAF || (mine.0.len() > LEAF && is_larger) {
                true => children(mine).map(|child| [child, theirs]),
                false => children(theirs).map(|child| [mine, child]),
            };
            // The nearer pair is taken next, since it is the more likely to rule the other out.
            open.extend(if gap(&first) < gap(&second) { [second, first] } else { [first, second] });
        }
        Ok(())
    }

    /// Lets `meet` see the segments that may come within `radius`, nearer boxes first. It may shorten the radius.
    fn visit(
        &self,
        (items, node): Node,
        target: Point,
        (radius, visits_left): (&mut f64, &mut usize),
        meet: &mut impl FnMut(&BezierSegment, &mut f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let squared_gap = |bounds: &Bounds| (bounds.clamp(target) - target).norm_squared();
        if items.len() <= LEAF {
            for item in items {
                let segment = &self.segments[item.segment];
                if squared_gap(&item.bounds) < *radius * *radius && may_reach(segment, target, *radius) {
                    meet(segment, radius)?;
                }
            }
            return ControlFlow::Continue(());
        }
        let children = children((items, node));
        let gaps = children.map(|(_, child)| squared_gap(&self.boxes[child]));
        let nearer = usize::from(gaps[1] < gaps[0]);
        for side in [nearer, 1 - nearer] {
            if gaps[side] < *radius * *radius && *visits_left > 0 {
                *visits_left -= 1;
                self.visit(children[side], target, (radius, visits_left), meet)?;
            }
        }
        ControlFlow::Continue(())
    }
}

fn children((items, node): Node) -> [Node; 2] {
    let (low, high) = items.split_at(items.len() / 2);
    [(low, 2 * node + 1), (high, 2 * node + 2)]
}

fn build(items: &mut [Item], node: usize, boxes: &mut [Bounds]) {
    let Some(bounds) = items.iter().map(|item| item.bounds).reduce(Bounds::union) else { return };
    boxes[node] = bounds;
    if items.len() > LEAF {
        let (axis, half) = ((bounds.max() - bounds.min()).imax(), items.len() / 2);
        let place = |item: &Item| item.bounds.min()[axis] + item.bounds.max()[axis];
        items.select_nth_unstable_by(half, |a, b| place(a).total_cmp(&place(b)));
        let (low, high) = items.split_at_mut(half);
        build(low, 2 * node + 1, boxes);
        build(high, 2 * node + 2, boxes);
    }
}

/// Whether a segment may come within `radius`, judged by the depth of its control points along the line of sight. From
/// far away that says much more than their box.
fn may_reach(segment: &BezierSegment, target: Point, radius: f64) -> bool {
    let sight = segment.start() - target;
    let limit = radius * sight.norm();
    segment.polygon().iter().any(|control| (control.point - target).dot(&sight) <= limit)
}

/// A point of a segment that is about the nearest to `target`: a step or two of Newton's method from beside the nearest
/// control point.
fn rough_foot(segment: &BezierSegment, target: Point) -> Point {
    if segment.degree() == 1 {
        let (start, chord) = (segment.start(), segment.end() - segment.start());
        return start + chord * fraction((target - start).dot(&chord), chord.norm_squared());
    }
    let sample = |t: f64| {
        let jet = segment.jet(t);
        (t, jet, (jet.point - target).norm_squared())
    };
    let gaps = segment.polygon().iter().map(|control| (control.point - target).norm_squared()).enumerate();
    let nearest = gaps.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index);
    let mut best = sample(nearest as f64 / segment.degree() as f64);
    for _ in 0..2 {
        let (t, jet, spoke) = (best.0, best.1, best.1.point - target);
        let step = spoke.dot(&jet.velocity) / (jet.velocity.norm_squared() + spoke.dot(&jet.acceleration)).abs();
        let next = Some((t - step).clamp(0.0, 1.0)).filter(|&next| next != t && next.is_finite()).map(sample);
        let Some(next) = next.filter(|next| next.2 < best.2) else { break };
        best = next;
    }
    best.1.point
}
