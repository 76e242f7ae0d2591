//! The whole real curve as a graph: special points, and the monotone branches between them.
//!
//! It is a cylindrical decomposition. In each slab between two events the branches are numbered from below, and exact
//! signs on one fibre tell how each slopes and bends throughout. A regular point is special where those signs change.

use super::branch::Branch;
use super::events::{BITS, Events};
use super::fibre::{FAR, Fibres, Knot};
use crate::error::Result;
use crate::exact::{Bivariate, Dyadic, Effort, Root, Univariate};
use crate::math::Point;

/// Why a point is special.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Kinds {
    pub singular: bool,
    pub inflection: bool,
    pub x_extreme: bool,
    pub y_extreme: bool,
}

pub(crate) struct Node {
    pub point: Point,
    pub kinds: Kinds,
}

pub(crate) struct Skeleton {
    pub nodes: Vec<Node>,
    pub(super) branches: Vec<Branch>,
    /// The curve, with its upright lines.
    pub(super) whole: Bivariate,
    /// The same with x + y and y − x for coordinates, and with x − y and x + y: the frames of rising and falling branches.
    pub(super) diagonal: [Bivariate; 2],
    /// Each event, and an x so near it on its left that no branch which goes on moves noticeably in between.
    pub(super) walls: Vec<(Root, Dyadic)>,
}

/// The signs of a branch in one slab.
#[derive(Clone, Copy)]
struct Course {
    slope: i8,
    bend: i8,
    is_negative_above: bool,
}

struct Builder<'a> {
    skeleton: Skeleton,
    curve: &'a Bivariate,
    /// The branches of the slab just left of the next event, from below.
    open: Vec<usize>,
    effort: &'a Effort,
}

impl Skeleton {
    /// `whole` must have no repeated factor.
    pub(super) fn new(whole: &Bivariate, effort: &Effort) -> Result<Self> {
        let (upright, curve) = whole.split_content(effort)?;
        let mut events = Events::new(&upright, &curve, effort)?;
        let (samples, mut fibres) = (events.samples(), Fibres::new(whole, &curve, effort));
        let (nodes, branches, walls) = (Vec::new(), Vec::new(), Vec::new());
        let skeleton = Self { nodes, branches, whole: whole.clone(), diagonal: diagonal_frames(whole), walls };
        let mut builder = Builder { skeleton, curve: &curve, open: Vec::new(), effort };
        for (index, course) in builder.courses(&events, &upright, &samples[0])?.into_iter().enumerate() {
            let start = Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY * f64::from(course.slope));
            let branch = builder.begin(start, None, index, course);
            builder.open.push(branch);
        }
        for index in 0..events.all.len() {
            let courses = builder.courses(&events, &upright, &samples[index + 1])?;
            let root = events.all[index].root.clone();
            if events.all[index].is_critical() {
                let (knots, flank) = fibres.knots(&mut events, index, &samples[index..])?;
                if root.is_root_of(&upright) {
                    builder.upright_line(root.to_f64(), &flank, &knots);
                }
                builder.skeleton.walls.push((root, flank));
                builder.critical(&knots, &courses);
            } else {
                builder.skeleton.walls.push((root.clone(), root.low));
                builder.regular(&courses)?;
            }
        }
        let mut skeleton = builder.skeleton;
        for index in builder.open {
            let branch = &mut skeleton.branches[index];
            branch.ends[1] = Point::new(f64::INFINITY, f64::INFINITY * f64::from(branch.slope));
        }
        skeleton.set_levels(&samples, effort)?;
        Ok(skeleton)
    }

    /// Gives each level line its height at both ends, also at those at infinity.
    fn set_levels(&mut self, samples: &[Dyadic], effort: &Effort) -> Result<()> {
        for branch in self.branches.iter_mut().filter(|branch| branch.slope == 0 && !branch.is_upright()) {
            let y = height(&self.whole, &samples[branch.first_slab], branch.places[0], effort)?.to_f64();
            for end in (0..2).filter(|&end| branch.nodes[end].is_none()) {
                branch.ends[end].y = y;
            }
        }
        Ok(())
    }
}

/// The root with this place from below, at an x that is no critical event.
pub(super) fn height(curve: &Bivariate, x: &Dyadic, place: usize, effort: &Effort) -> Result<Root> {
    let (fibre, lost) = (curve.fibre(x), crate::ErrorKind::Unresolved { x: x.to_f64(), y: 0.0 });
    let mut root = fibre.roots(effort)?.into_iter().nth(place).ok_or(lost)?;
    root.refine(&fibre, BITS, effort)?;
    Ok(root)
}

fn diagonal_frames(whole: &Bivariate) -> [Bivariate; 2] {
    let degree = whole.degree();
    let halved =
        whole.terms().fold(Bivariate::default(), |sum, (c, i, j)| &sum + &Bivariate::term(c << (degree - i - j), i, j));
    let linear = |along: i8, across: i8| &Bivariate::term(along.into(), 1, 0) + &Bivariate::term(across.into(), 0, 1);
    [halved.substituted(&linear(1, -1), &linear(1, 1)), halved.substituted(&linear(1, 1), &linear(-1, 1))]
}

impl Builder<'_> {
    fn courses(&self, events: &Events, upright: &Univariate, x: &Dyadic) -> Result<Vec<Course>> {
        let fibre = self.curve.fibre(x);
        let roots = fibre.roots(self.effort)?;
        let gauges = events.gauges.each_ref().map(|gauge| (gauge.polynomial.fibre(x), gauge.lines.fibre(x)));
        let (count, top) = (roots.len(), Dyadic::from(fibre.top().clone()).sign());
        let course = |(index, mut root): (usize, Root)| {
            let mut sign = |(gauge, lines): &(_, _)| match root.is_root_of(lines) {
                true => Ok(0),
                false => root.sign_of(gauge, &fibre, self.effort),
            };
            let above = if (count - index) % 2 == 1 { top } else { -top };
            let (slope, bend) = (-above * sign(&gauges[0])?, -above * sign(&gauges[1])?);
            Ok(Course { slope, bend, is_negative_above: above * upright.value(x).sign() < 0 })
        };
        roots.into_iter().enumerate().map(course).collect()
    }

    fn x(&self) -> f64 {
        self.skeleton.walls.last().map_or(f64::NEG_INFINITY, |wall| wall.0.to_f64())
    }

    fn begin(&mut self, start: Point, node: Option<usize>, place: usize, course: Course) -> usize {
        self.skeleton.branches.push(Branch {
            ends: [start; 2],
            nodes: [node, None],
            first_slab: self.skeleton.walls.len(),
            places: vec![place],
            slope: course.slope,
            bend: course.bend,
            is_negative_on_left: course.is_negative_above,
        });
        self.skeleton.branches.len() - 1
    }

    /// Ends branches at a new node, and gives the branches that start there.
    fn node(
        &mut self,
        y: &Dyadic,
        kinds: Kinds,
        [left, right]: [std::ops::Range<usize>; 2],
        courses: &[Course],
    ) -> Vec<usize> {
        let (point, node) = (Point::new(self.x(), y.to_f64()), Some(self.skeleton.nodes.len()));
        self.skeleton.nodes.push(Node { point, kinds });
        for &index in &self.open[left] {
            let branch = &mut self.skeleton.branches[index];
            (branch.ends[1], branch.nodes[1]) = (point, node);
        }
        right.map(|place| self.begin(point, node, place, courses[place])).collect()
    }

    fn changes(&self, left: usize, course: Course) -> Kinds {
        let branch = &self.skeleton.branches[self.open[left]];
        Kinds { inflection: branch.bend != course.bend, y_extreme: branch.slope != course.slope, ..Kinds::default() }
    }

    /// Leads one branch through a regular point at the height `y`, which is only looked at if the point is special.
    fn pass(&mut self, left: usize, right: usize, y: &Dyadic, courses: &[Course]) -> usize {
        let mut kinds = self.changes(left, courses[right]);
        if kinds == Kinds::default() {
            self.skeleton.branches[self.open[left]].places.push(right);
            return self.open[left];
        }
        // An inflection can have a vertical or horizontal tangent without x or y turning back.
        if let Some((root, _)) = self.skeleton.walls.last().filter(|_| kinds.inflection) {
            let [by_x, by_y] = [self.curve.by_x(), self.curve.by_y()].map(|p| p.value([&root.low, y]).abs());
            kinds.x_extreme = by_y < by_x.clone().scaled(-48);
            kinds.y_extreme |= by_x < by_y.scaled(-48);
        }
        self.node(y, kinds, [left..left + 1, right..right + 1], courses)[0]
    }

    fn regular(&mut self, courses: &[Course]) -> Result<()> {
        let x = self.skeleton.walls[self.skeleton.walls.len() - 1].1.clone();
        for (place, &course) in courses.iter().enumerate().take(self.open.len()) {
            let mut y = Dyadic::default();
            if self.changes(place, course) != Kinds::default() {
                y = height(self.curve, &x, place, self.effort)?.low;
                // What is left of a zero after rounding x is no digit of y.
                y = if y.size() < x.size().map(|size| size - BITS + 4) { Dyadic::default() } else { y };
            }
            self.open[place] = self.pass(place, place, &y, courses);
        }
        Ok(())
    }

    fn critical(&mut self, knots: &[Knot], courses: &[Course]) {
        let (x, mut next) = (self.x(), vec![None; courses.len()]);
        for &index in &self.open {
            let branch = &mut self.skeleton.branches[index];
            branch.ends[1] = Point::new(x, f64::INFINITY * f64::from(branch.slope));
        }
        for Knot { y, branches: [left, right], is_singular, .. } in knots {
            let mut started = Vec::new();
            if *is_singular {
                started =
                    self.node(y, Kinds { singular: true, ..Kinds::default() }, [left.clone(), right.clone()], courses);
            } else {
                // Among regular points that rounding cannot part, it does not matter which branches turn back.
                started.extend(left.clone().zip(right.clone()).map(|(left, right)| self.pass(left, right, y, courses)));
                let (passed, kinds) = (started.len(), Kinds { x_extreme: true, ..Kinds::default() });
                for first in (left.start + passed..left.end).step_by(2) {
                    self.node(y, kinds, [first..left.end.min(first + 2), 0..0], courses);
                }
                for first in (right.start + passed..right.end).step_by(2) {
                    started.extend(self.node(y, kinds, [0..0, first..right.end.min(first + 2)], courses));
                }
            }
            right.clone().zip(started).for_each(|(place, branch)| next[place] = Some(branch));
        }
        // The rest come from an asymptote.
        let from_afar = |builder: &mut Self, place: usize| {
            let start = Point::new(x, f64::NEG_INFINITY * f64::from(courses[place].slope));
            builder.begin(start, None, place, courses[place])
        };
        self.open =
            next.iter().enumerate().map(|(place, known)| known.unwrap_or_else(|| from_afar(self, place))).collect();
    }

    /// Cuts an upright line at the knots, which are all singular and are the next to become nodes.
    fn upright_line(&mut self, x: f64, flank: &Dyadic, knots: &[Knot]) {
        let (first, far) = (self.skeleton.nodes.len(), Dyadic::power_of_two(FAR));
        let stops = knots.iter().enumerate().map(|(i, knot)| (knot.y.to_f64(), Some(first + i), knot.y.clone()));
        let (bottom, top) = ((f64::NEG_INFINITY, None, -&far), (f64::INFINITY, None, far));
        for pair in [bottom].into_iter().chain(stops).chain([top]).collect::<Vec<_>>().windows(2) {
            let is_negative_on_left =
                self.skeleton.whole.value([flank, &(&pair[0].2 + &pair[1].2).scaled(-1)]).sign() < 0;
            self.skeleton.branches.push(Branch {
                ends: [0, 1].map(|end| Point::new(x, pair[end].0)),
                nodes: [pair[0].1, pair[1].1],
                first_slab: 0,
                places: Vec::new(),
                slope: 1,
                bend: 0,
                is_negative_on_left,
            });
        }
    }
}
