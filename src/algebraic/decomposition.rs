//! The whole real curve as a graph: nodes at its special points, and the monotone, convex branches between them. These
//! are the cuts that section 2 of Lee, Lee and Kim asks for.
//!
//! It is a cylindrical algebraic decomposition. The events cut the plane into vertical slabs. In each slab the branches
//! are ranked from below, and exact signs on one fibre give the slope and the curvature of each throughout. A regular
//! point is special where those signs change.

use super::branch::Branch;
use super::events::{BITS, Events};
use super::fibre::{FAR, FibrePoint, Fibres};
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

/// A special point.
pub(crate) struct Node {
    pub point: Point,
    pub kinds: Kinds,
}

/// The nodes and branches of a curve with no repeated factor.
pub(crate) struct Decomposition {
    pub nodes: Vec<Node>,
    pub(super) branches: Vec<Branch>,
    /// The curve, with its vertical lines.
    pub(super) whole: Bivariate,
    /// The same with x + y and y − x for coordinates, and with x − y and x + y: the frames of rising and falling branches.
    pub(super) diagonal: [Bivariate; 2],
    /// Each event, and an x so near it on its left that no branch which goes on moves noticeably in between.
    pub(super) boundaries: Vec<(Root, Dyadic)>,
}

/// The signs of a branch in one slab.
#[derive(Clone, Copy)]
struct Signs {
    slope: i8,
    curvature: i8,
    is_negative_above: bool,
}

struct Builder<'a> {
    decomposition: Decomposition,
    curve: &'a Bivariate,
    /// The branches of the slab just left of the next event, from below.
    open: Vec<usize>,
    effort: &'a Effort,
}

impl Decomposition {
    /// Sweeps the events from left to right. `whole` must have no repeated factor.
    pub(super) fn new(whole: &Bivariate, effort: &Effort) -> Result<Self> {
        let (vertical, curve) = whole.split_content(effort)?;
        let mut events = Events::new(&vertical, &curve, effort)?;
        let (samples, mut fibres) = (events.samples(), Fibres::new(whole, &curve, effort));
        let (nodes, branches, boundaries) = (Vec::new(), Vec::new(), Vec::new());
        let decomposition =
            Self { nodes, branches, whole: whole.clone(), diagonal: diagonal_frames(whole), boundaries };
        let mut builder = Builder { decomposition, curve: &curve, open: Vec::new(), effort };
        for (index, branch_signs) in builder.signs(&events, &vertical, &samples[0])?.into_iter().enumerate() {
            let start = Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY * f64::from(branch_signs.slope));
            let branch = builder.begin(start, None, index, branch_signs);
            builder.open.push(branch);
        }
        for index in 0..events.all.len() {
            let signs = builder.signs(&events, &vertical, &samples[index + 1])?;
            let root = events.all[index].root.clone();
            if events.all[index].is_critical() {
                let (points, flank) = fibres.points(&mut events, index, &samples[index..])?;
                if root.is_root_of(&vertical) {
                    builder.add_vertical_line(root.to_f64(), &flank, &points);
                }
                builder.decomposition.boundaries.push((root, flank));
                builder.critical(&points, &signs);
            } else {
                builder.decomposition.boundaries.push((root.clone(), root.low));
                builder.regular(&signs)?;
            }
        }
        let mut decomposition = builder.decomposition;
        for index in builder.open {
            let branch = &mut decomposition.branches[index];
            branch.ends[1] = Point::new(f64::INFINITY, f64::INFINITY * f64::from(branch.slope));
        }
        decomposition.set_heights_of_horizontals(&samples, effort)?;
        Ok(decomposition)
    }

    /// Gives each horizontal line its y at the ends that lie at infinity.
    fn set_heights_of_horizontals(&mut self, samples: &[Dyadic], effort: &Effort) -> Result<()> {
        for branch in self.branches.iter_mut().filter(|branch| branch.slope == 0 && !branch.is_vertical()) {
            let y = height(&self.whole, &samples[branch.first_slab], branch.ranks[0], effort)?.to_f64();
            for end in (0..2).filter(|&end| branch.nodes[end].is_none()) {
                branch.ends[end].y = y;
            }
        }
        Ok(())
    }
}

/// The root of the fibre at `x` that has this rank. `x` must not be a critical event.
pub(super) fn height(curve: &Bivariate, x: &Dyadic, rank: usize, effort: &Effort) -> Result<Root> {
    let (fibre, lost) = (curve.fibre(x), crate::ErrorKind::Unresolved { x: x.to_f64(), y: 0.0 });
    let mut root = fibre.roots(effort)?.into_iter().nth(rank).ok_or(lost)?;
    root.refine(&fibre, BITS, effort)?;
    Ok(root)
}

/// The polynomial in the coordinates of each diagonal. See [`Decomposition::diagonal`].
fn diagonal_frames(whole: &Bivariate) -> [Bivariate; 2] {
    let degree = whole.degree();
    let halved =
        whole.terms().fold(Bivariate::default(), |sum, (c, i, j)| &sum + &Bivariate::term(c << (degree - i - j), i, j));
    let linear = |along: i8, across: i8| &Bivariate::term(along.into(), 1, 0) + &Bivariate::term(across.into(), 0, 1);
    [halved.substituted(&linear(1, -1), &linear(1, 1)), halved.substituted(&linear(1, 1), &linear(-1, 1))]
}

impl Builder<'_> {
    /// The signs of each branch at the sample `x` of a slab, from below.
    fn signs(&self, events: &Events, vertical: &Univariate, x: &Dyadic) -> Result<Vec<Signs>> {
        let fibre = self.curve.fibre(x);
        let roots = fibre.roots(self.effort)?;
        let sign_tests = events.sign_tests.each_ref().map(|test| (test.polynomial.fibre(x), test.lines.fibre(x)));
        let (count, top) = (roots.len(), Dyadic::from(fibre.top().clone()).sign());
        let branch_signs = |(index, mut root): (usize, Root)| {
            let mut sign = |(test, lines): &(_, _)| match root.is_root_of(lines) {
                true => Ok(0),
                false => root.sign_of(test, &fibre, self.effort),
            };
            let above = if (count - index) % 2 == 1 { top } else { -top };
            let (slope, curvature) = (-above * sign(&sign_tests[0])?, -above * sign(&sign_tests[1])?);
            Ok(Signs { slope, curvature, is_negative_above: above * vertical.value(x).sign() < 0 })
        };
        roots.into_iter().enumerate().map(branch_signs).collect()
    }

    /// The x of the event at hand.
    fn x(&self) -> f64 {
        self.decomposition.boundaries.last().map_or(f64::NEG_INFINITY, |event| event.0.to_f64())
    }

    /// Starts a branch at the event at hand, and gives its index.
    fn begin(&mut self, start: Point, node: Option<usize>, rank: usize, branch_signs: Signs) -> usize {
        self.decomposition.branches.push(Branch {
            ends: [start; 2],
            nodes: [node, None],
            first_slab: self.decomposition.boundaries.len(),
            ranks: vec![rank],
            slope: branch_signs.slope,
            curvature: branch_signs.curvature,
            is_negative_on_left: branch_signs.is_negative_above,
        });
        self.decomposition.branches.len() - 1
    }

    /// Ends branches at a new node, and gives the branches that start there.
    fn node(
        &mut self,
        y: &Dyadic,
        kinds: Kinds,
        [left, right]: [std::ops::Range<usize>; 2],
        signs: &[Signs],
    ) -> Vec<usize> {
        let (point, node) = (Point::new(self.x(), y.to_f64()), Some(self.decomposition.nodes.len()));
        self.decomposition.nodes.push(Node { point, kinds });
        for &index in &self.open[left] {
            let branch = &mut self.decomposition.branches[index];
            (branch.ends[1], branch.nodes[1]) = (point, node);
        }
        right.map(|rank| self.begin(point, node, rank, signs[rank])).collect()
    }

    /// The kinds of the point at which the open branch `left` takes on other signs.
    fn changes(&self, left: usize, branch_signs: Signs) -> Kinds {
        let branch = &self.decomposition.branches[self.open[left]];
        Kinds {
            inflection: branch.curvature != branch_signs.curvature,
            y_extreme: branch.slope != branch_signs.slope,
            ..Kinds::default()
        }
    }

    /// Leads one branch through a regular point at the height `y`, which is only looked at if the point is special.
    fn pass(&mut self, left: usize, right: usize, y: &Dyadic, signs: &[Signs]) -> usize {
        let mut kinds = self.changes(left, signs[right]);
        if kinds == Kinds::default() {
            self.decomposition.branches[self.open[left]].ranks.push(right);
            return self.open[left];
        }
        // An inflection can have a vertical or horizontal tangent without x or y turning back.
        if let Some((root, _)) = self.decomposition.boundaries.last().filter(|_| kinds.inflection) {
            let [by_x, by_y] = [self.curve.by_x(), self.curve.by_y()].map(|p| p.value([&root.low, y]).abs());
            kinds.x_extreme = by_y < by_x.clone().scaled(-48);
            kinds.y_extreme |= by_x < by_y.scaled(-48);
        }
        self.node(y, kinds, [left..left + 1, right..right + 1], signs)[0]
    }

    /// Leads all branches through an event that is not critical, where they keep their ranks.
    fn regular(&mut self, signs: &[Signs]) -> Result<()> {
        let x = self.decomposition.boundaries[self.decomposition.boundaries.len() - 1].1.clone();
        for (rank, &branch_signs) in signs.iter().enumerate().take(self.open.len()) {
            let mut y = Dyadic::default();
            if self.changes(rank, branch_signs) != Kinds::default() {
                y = height(self.curve, &x, rank, self.effort)?.low;
                // What is left of a zero after rounding x is no digit of y.
                y = if y.size() < x.size().map(|size| size - BITS + 4) { Dyadic::default() } else { y };
            }
            self.open[rank] = self.pass(rank, rank, &y, signs);
        }
        Ok(())
    }

    /// Ends, continues and starts branches at the points of a critical fibre.
    fn critical(&mut self, points: &[FibrePoint], signs: &[Signs]) {
        let (x, mut next) = (self.x(), vec![None; signs.len()]);
        for &index in &self.open {
            let branch = &mut self.decomposition.branches[index];
            branch.ends[1] = Point::new(x, f64::INFINITY * f64::from(branch.slope));
        }
        for FibrePoint { y, branches: [left, right], is_singular, .. } in points {
            let mut started = Vec::new();
            if *is_singular {
                started =
                    self.node(y, Kinds { singular: true, ..Kinds::default() }, [left.clone(), right.clone()], signs);
            } else {
                // Among regular points that rounding cannot part, it does not matter which branches turn back.
                started.extend(left.clone().zip(right.clone()).map(|(left, right)| self.pass(left, right, y, signs)));
                let (passed, kinds) = (started.len(), Kinds { x_extreme: true, ..Kinds::default() });
                for first in (left.start + passed..left.end).step_by(2) {
                    self.node(y, kinds, [first..left.end.min(first + 2), 0..0], signs);
                }
                for first in (right.start + passed..right.end).step_by(2) {
                    started.extend(self.node(y, kinds, [0..0, first..right.end.min(first + 2)], signs));
                }
            }
            right.clone().zip(started).for_each(|(rank, branch)| next[rank] = Some(branch));
        }
        // The rest come from an asymptote.
        let from_afar = |builder: &mut Self, rank: usize| {
            let start = Point::new(x, f64::NEG_INFINITY * f64::from(signs[rank].slope));
            builder.begin(start, None, rank, signs[rank])
        };
        self.open =
            next.iter().enumerate().map(|(rank, known)| known.unwrap_or_else(|| from_afar(self, rank))).collect();
    }

    /// Cuts a vertical line at the points, which are all singular and are the next to become nodes.
    fn add_vertical_line(&mut self, x: f64, flank: &Dyadic, points: &[FibrePoint]) {
        let (first, far) = (self.decomposition.nodes.len(), Dyadic::power_of_two(FAR));
        let stops = points.iter().enumerate().map(|(i, point)| (point.y.to_f64(), Some(first + i), point.y.clone()));
        let (bottom, top) = ((f64::NEG_INFINITY, None, -&far), (f64::INFINITY, None, far));
        for pair in [bottom].into_iter().chain(stops).chain([top]).collect::<Vec<_>>().windows(2) {
            let is_negative_on_left =
                self.decomposition.whole.value([flank, &(&pair[0].2 + &pair[1].2).scaled(-1)]).sign() < 0;
            self.decomposition.branches.push(Branch {
                ends: [0, 1].map(|end| Point::new(x, pair[end].0)),
                nodes: [pair[0].1, pair[1].1],
                first_slab: 0,
                ranks: Vec::new(),
                slope: 1,
                curvature: 0,
                is_negative_on_left,
            });
        }
    }
}
