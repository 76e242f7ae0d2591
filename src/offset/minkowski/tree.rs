//! A bounding-volume tree over each circuit of a tracing. A node stands for a connected part of the circuit.
//!
//! Two nodes, one of each operand, bound the sum of their parts from both sides: it lies within the sum of their
//! rectangles, and it holds most of the parallelogram of their chords.

use super::tracing::{Element, Kind, Tracing, separation, wrapped};
use crate::math::{Point, Vector, cross, distance, greater, left, lerp, lesser};
use std::f64::consts::TAU;

/// In radians. A bend is cut into leaves that turn no further. Flatter leaves cull more, and cost more to cull.
const LEAF_TURN: f64 = 0.1;
/// In radians: more than the rounding of a direction, even after a million full turns.
const ANGLE_SLACK: f64 = 1e-7;

/// The points p with `normal · p ≤ offset`. The normal has length 1.
#[derive(Clone, Copy)]
pub(super) struct HalfPlane {
    pub normal: Vector,
    pub offset: f64,
}

impl HalfPlane {
    /// How far a point is outside it.
    #[inline]
    pub fn excess(&self, point: Point) -> f64 {
        self.normal.dot(&point.coords) - self.offset
    }
}

/// The line between the ends of a part of a circuit.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Chord {
    pub ends: [Point; 2],
    /// Of length 1, even if the ends coincide.
    pub direction: Vector,
    /// The part lies in a strip along the endless line. This is how far to the left of the line its middle is.
    shift: f64,
    /// Half the width of that strip.
    deviation: f64,
}

/// The parallelogram of two chords, less the strip of a chord along each side, and less a margin.
///
/// Every point within the margin of it is the sum of a point on each of the two parts. The sums with one part at an end
/// form a loop that stays in those strips, and so winds around the point. That loop can be shrunk to nothing through
/// sums, so one of them is the point.
pub(super) struct Parallelogram {
    pub corners: [Point; 4],
    pub sides: [HalfPlane; 4],
}

impl Parallelogram {
    /// Nothing if the strips leave nothing.
    pub fn new(chords: [&Chord; 2], margin: f64) -> Option<Self> {
        let halves = chords.map(|chord| (chord.ends[1] - chord.ends[0]) / 2.0);
        let normals = chords.map(|chord| left(chord.direction));
        let whole = [0, 1].map(|i| normals[i].dot(&halves[1 - i]));
        let kept = [0, 1].map(|i| whole[i].abs() - chords[i].deviation - margin);
        (kept[0] > 0.0 && kept[1] > 0.0).then(|| {
            let shifts = [0, 1].map(|i| halves[1 - i] * (chords[i].shift / whole[i]));
            let center = chords[0].middle() + chords[1].middle().coords + shifts[0] + shifts[1];
            let [u, v] = [0, 1].map(|i| halves[1 - i] * (kept[i] / whole[i]));
            let side = |(i, sign): (usize, f64)| {
                let normal = normals[i] * sign;
                HalfPlane { normal, offset: normal.dot(&center.coords) + kept[i] }
            };
            let corners = [center + u + v, center - u + v, center - u - v, center + u - v];
            Self { corners, sides: [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)].map(side) }
        })
    }
}

impl Chord {
    /// For a part that is straight.
    fn new(ends: [Point; 2]) -> Self {
        Self {
            ends,
            direction: (ends[1] - ends[0]).try_normalize(0.0).unwrap_or(Vector::x()),
            shift: 0.0,
            deviation: 0.0,
        }
    }

    fn middle(&self) -> Point {
        self.ends[0] + (self.ends[1] - self.ends[0]) / 2.0
    }

    /// A rough measure of the size of its parallelograms.
    fn merit(&self) -> f64 {
        distance(self.ends[0], self.ends[1]) - 2.0 * self.deviation
    }
}

/// A rectangle at any angle.
#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub center: Point,
    /// Of length 1.
    pub axis: Vector,
    /// Half its length along the axis, and half its width across it.
    pub radii: Vector,
}

impl Rectangle {
    /// The smallest one with this axis that holds the rectangles of some leaves.
    fn around(leaves: &[Node], axis: Vector) -> Self {
        let (origin, across) = (leaves[0].chord.ends[0], left(axis));
        let (mut low, mut high) = (Vector::zeros(), Vector::zeros());
        for Node { bounds, .. } in leaves {
            let center = Vector::new(axis.dot(&(bounds.center - origin)), across.dot(&(bounds.center - origin)));
            let radii = Vector::new(bounds.radius_along(axis), bounds.radius_along(across));
            (low, high) = (low.zip_map(&(center - radii), lesser), high.zip_map(&(center + radii), greater));
        }
        let middle = (low + high) / 2.0;
        Self { center: origin + axis * middle.x + across * middle.y, axis, radii: (high - low) / 2.0 }
    }

    /// Half the length of its shadow on a direction of length 1.
    #[inline]
    pub fn radius_along(&self, direction: Vector) -> f64 {
        self.radii.x * self.axis.dot(&direction).abs() + self.radii.y * cross(self.axis, direction).abs()
    }

    /// The corners of its sum with another, grown by `margin`, in order.
    pub fn plus(&self, other: &Self, margin: f64) -> [Point; 8] {
        // The other's axis is turned by right angles until it lies between the two axes of this.
        let (cos, sin) = (self.axis.dot(&other.axis), cross(self.axis, other.axis));
        let (axis, radii) = if cos * sin >= 0.0 && cos != 0.0 {
            (other.axis, other.radii)
        } else {
            (left(other.axis), other.radii.yx())
        };
        let axis = axis * axis.dot(&(self.axis + left(self.axis))).signum();
        let own = self.radii.add_scalar(margin);
        let halves = [self.axis * own.x, axis * radii.x, left(self.axis) * own.y, left(axis) * radii.y];
        let mut corner = self.center + other.center.coords - halves.iter().sum::<Vector>();
        std::array::from_fn(|i| {
            corner += halves[i % 4] * if i < 4 { 2.0 } else { -2.0 };
            corner
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    Children([usize; 2]),
    /// An element, between two fractions of its turn.
    Leaf(usize, [f64; 2]),
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub content: Content,
    pub chord: Chord,
    pub bounds: Rectangle,
    /// The chord, of this node or one below it, that makes the largest parallelograms. A corner has the next chord.
    pub best_chord: Chord,
    /// The middle of its range of directions, and half the width of that range.
    directions: [f64; 2],
}

impl Node {
    fn leaf(index: usize, element: &Element, part: [f64; 2], ends: [Point; 2]) -> Self {
        let (length, turn) = (distance(ends[0], ends[1]), element.turn().abs() * (part[1] - part[0]));
        // A bend lies within the triangle of its chord and its tangents.
        let deviation = if let Kind::Bent(..) = element.kind { length / 4.0 * (turn / 2.0).tan() } else { 0.0 };
        let chord =
            Chord { shift: if element.turns_left { -deviation } else { deviation }, deviation, ..Chord::new(ends) };
        let center = chord.middle() + left(chord.direction) * chord.shift;
        let bounds = Rectangle { center, axis: chord.direction, radii: [length / 2.0, deviation].into() };
        let directions = [element.angle_at(part[0].midpoint(part[1])), turn / 2.0];
        Self { content: Content::Leaf(index, part), chord, bounds, best_chord: chord, directions }
    }

    /// False only if it has no direction in common with a node of the other operand.
    #[inline]
    pub fn may_match(&self, other: &Self) -> bool {
        separation(self.directions[0], other.directions[0]) <= self.directions[1] + other.directions[1] + ANGLE_SLACK
    }
}

/// The number of leaves that an element is cut into.
pub(super) fn leaf_count(element: &Element) -> usize {
    if let Kind::Bent(..) = element.kind { 1 + (element.turn().abs() / LEAF_TURN) as usize } else { 1 }
}

pub(super) struct Tree<'t, 'a> {
    tracing: &'t Tracing<'a>,
    pub nodes: Vec<Node>,
    /// The node of each whole circuit.
    pub roots: Vec<usize>,
}

impl<'t, 'a> Tree<'t, 'a> {
    pub fn new(tracing: &'t Tracing<'a>) -> Self {
        let mut tree = Self { tracing, nodes: Vec::with_capacity(2 * tracing.elements.len()), roots: Vec::new() };
        for circuit in &tracing.circuits {
            let first = tree.nodes.len();
            circuit.elements.clone().for_each(|index| tree.add_leaves(index));
            let last = tree.nodes.len();
            for leaf in first..last {
                if tree.nodes[leaf].bounds.radii.x == 0.0 {
                    tree.nodes[leaf].best_chord = tree.nodes[if leaf + 1 < last { leaf + 1 } else { first }].chord;
                }
            }
            // A circuit too small to have an element is in no pair.
            let root = if first < last { tree.join(first, last, &mut 0.0).0 } else { usize::MAX };
            tree.roots.push(root);
        }
        tree
    }

    fn add_leaves(&mut self, index: usize) {
        let element = &self.tracing.elements[index];
        let count = leaf_count(element);
        let mut from = element.ends[0].point;
        for step in 0..count {
            let part = [step, step + 1].map(|step| step as f64 / count as f64);
            let to = if part[1] == 1.0 { element.ends[1] } else { element.station(element.angle_at(part[1])) }.point;
            self.nodes.push(Node::leaf(index, element, part, [std::mem::replace(&mut from, to), to]));
        }
    }

    /// Builds the tree over the leaves `first..last`. Gives its root, and its range of directions with whole turns
    /// counted. `heading` is the direction before the first leaf, counted likewise, and becomes that after the last.
    fn join(&mut self, first: usize, last: usize, heading: &mut f64) -> (usize, [f64; 2]) {
        if let (1, Content::Leaf(index, part)) = (last - first, self.nodes[first].content) {
            let element = &self.tracing.elements[index];
            let start = element.angle_at(part[0]);
            let start = start + ((*heading - start) / TAU).round() * TAU;
            *heading = start + element.turn() * (part[1] - part[0]);
            return (first, [lesser(start, *heading), greater(start, *heading)]);
        }
        let middle = first.midpoint(last);
        let ((early, a), (late, b)) = (self.join(first, middle, heading), self.join(middle, last, heading));
        let (leaves, range) = (&self.nodes[first..last], [lesser(a[0], b[0]), greater(a[1], b[1])]);
        let mut chord = Chord::new([leaves[0].chord.ends[0], leaves[leaves.len() - 1].chord.ends[1]]);
        let along = Rectangle::around(leaves, chord.direction);
        (chord.shift, chord.deviation) = (cross(chord.direction, along.center - chord.ends[0]), along.radii.y);
        let better = |a: Chord, b: Chord| if b.merit() > a.merit() { b } else { a };
        let best_chord = better(better(self.nodes[early].best_chord, self.nodes[late].best_chord), chord);
        // A row of teeth fits a rectangle along one of its flanks better than one along its chord.
        let across = Rectangle::around(leaves, best_chord.direction);
        let bounds = if across.radii.product() < along.radii.product() { across } else { along };
        let directions = [wrapped(range[0].midpoint(range[1])), (range[1] - range[0]) / 2.0];
        self.nodes.push(Node { content: Content::Children([early, late]), chord, bounds, best_chord, directions });
        (self.nodes.len() - 1, range)
    }

    /// The two halves of a node, unless it is a leaf that stays within `flatness` of its chord.
    pub fn halves(&self, node: &Node, flatness: f64) -> Option<[Node; 2]> {
        match node.content {
            Content::Children(children) => Some(children.map(|child| self.nodes[child])),
            Content::Leaf(index, [from, to]) => (node.chord.deviation > flatness).then(|| {
                let (element, half, [start, end]) =
                    (&self.tracing.elements[index], lerp(from, to, 0.5), node.chord.ends);
                let middle = element.station(element.angle_at(half)).point;
                [([from, half], [start, middle]), ([half, to], [middle, end])]
                    .map(|(part, ends)| Node::leaf(index, element, part, ends))
            }),
        }
    }
}
