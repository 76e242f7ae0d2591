//! Turns a portion of a branch into a [`Trace`].
//!
//! Over the diagonal of its quadrant a branch is a graph with a slope within ±1. Its height is interpolated at
//! Chebyshev points, and the portion is halved until the series has died down to rounding. Every cut is at a point
//! proved to be on this branch, and each series must reach its two cuts, so none can follow a neighbouring branch.

use super::branch::Branch;
use super::local::LocalPolynomial;
use super::trace::Patch;
use super::{Decomposition, Portion, Trace};
use crate::error::Result;
use crate::exact::Effort;
use crate::math::{Bounds, Point, Vector, cross, left};
use std::f64::consts::PI;
use std::sync::LazyLock;

/// The number of interpolation points. It is odd, so that one is in the middle. Fewer need more patches; more make each
/// evaluation slower.
const NODES: usize = 17;
/// What one interpolation is charged, in operations on machine words.
const SERIES_COST: usize = 100_000;

/// A part that is this many of its own lengths from both ends of the portion gets a local origin. A lower value costs
/// more exact expansions; a higher one loses the digits of small bends.
const REMOTE: f64 = 256.0;

/// The value of each Chebyshev polynomial at each node.
static CHEBYSHEV: LazyLock<[[f64; NODES]; NODES]> = LazyLock::new(|| {
    let angle = |k: usize, node: usize| PI * (k * (2 * node + 1) % (4 * NODES)) as f64 / (2 * NODES) as f64;
    std::array::from_fn(|k| std::array::from_fn(|node| angle(k, node).cos()))
});

/// The height over the chord between two points, as a Chebyshev series.
#[derive(Clone, Copy)]
struct Series {
    ends: [Point; 2],
    terms: [f64; NODES],
}

struct Tracer<'a> {
    decomposition: &'a Decomposition,
    branch: &'a Branch,
    diagonal: Vector,
    /// The polynomial about each end. Near a singular point, only an origin there keeps enough digits.
    locals: [LocalPolynomial; 2],
    /// The error allowed in a height: two roundings of the coordinates.
    accuracy: f64,
    effort: &'a Effort,
}

impl Decomposition {
    /// Traces a portion, whose ends must differ.
    pub(crate) fn trace(&self, portion: &Portion, effort: &Effort) -> Result<Trace> {
        let (branch, ends) = (&self.branches[portion.branch], portion.ends);
        let diagonal = branch.diagonal();
        let (across, length) = (left(diagonal) / 2.0, diagonal.dot(&(ends[1] - ends[0])));
        let mut patches = Vec::new();
        if branch.curvature != 0 {
            let locals = ends
                .map(|end| LocalPolynomial::new(&self.diagonal[usize::from(branch.slope < 0)], diagonal, end, length));
            let accuracy = 2.0 * f64::EPSILON * Bounds::new(ends[0], ends[1]).largest_coordinate();
            let tracer = Tracer { decomposition: self, branch, diagonal, locals, accuracy, effort };
            tracer.cover(ends, &Series { ends, terms: [0.0; NODES] }, &mut patches)?;
        }
        if patches.is_empty() {
            patches.push(Patch::new(ends[1] - ends[0], across, Vec::new()));
        }
        let trace = Trace::new(ends, portion.kinds, across, patches);
        Ok(if portion.is_forward { trace } else { trace.reversed() })
    }
}

impl Series {
    /// At `z`, from −1 to 1.
    fn height(&self, z: f64) -> f64 {
        let (next, after) = self.terms[1..].iter().rev().fold((0.0, 0.0), |(b, c), term| (term + 2.0 * z * b - c, b));
        self.terms[0] + z * next - after
    }

    /// In powers of `z`, without the last terms that together are below `negligible`.
    fn powers(&self, negligible: f64) -> Vec<f64> {
        let tails = self.terms.iter().rev().scan(0.0, |tail, term| {
            *tail += term.abs();
            Some(*tail)
        });
        let count = NODES - tails.take_while(|&tail| tail <= negligible).count().max(2);
        let (mut powers, mut before, mut basis) = (vec![0.0; count], [0.0; NODES], [0.0; NODES]);
        (basis[0], before[1]) = (1.0, 1.0);
        for term in &self.terms[..count] {
            powers.iter_mut().zip(basis).for_each(|(sum, c)| *sum += term * c);
            let next = std::array::from_fn(|i| if i > 0 { 2.0 * basis[i - 1] } else { 0.0 } - before[i]);
            before = std::mem::replace(&mut basis, next);
        }
        powers
    }
}

impl Tracer<'_> {
    /// Appends the patches between two points of the branch, halving where one series will not do. `guide` is the
    /// series of the enclosing part. It ends because each cut takes a tenth of the length at least, and what lies in a
    /// thin box is straight.
    fn cover(&self, ends: [Point; 2], guide: &Series, patches: &mut Vec<Patch>) -> Result<()> {
        let (chord, across) = (ends[1] - ends[0], left(self.diagonal) / 2.0);
        let length = self.diagonal.dot(&chord);
        if chord.abs().min() <= 2.0 * self.accuracy {
            patches.extend((length > 0.0).then(|| Patch::new(chord, across, Vec::new())));
            return Ok(());
        }
        self.effort.spend(SERIES_COST)?;
        let is_smooth =
            |series: &Series| series.terms[NODES - 2].abs() + series.terms[NODES - 1].abs() <= self.accuracy;
        let is_pinned = |series: &Series| [-1.0, 1.0].iter().all(|&z| series.height(z).abs() <= 6.0 * self.accuracy);
        let (mut series, is_certain) = self.interpolate(ends, Some(guide))?;
        if is_smooth(&series)
            && !is_pinned(&series)
            && series.height(-1.0).abs().max(series.height(1.0).abs()) > 64.0 * self.accuracy
        {
            series = self.interpolate(ends, None)?.0;
        }
        // Only between two singular points can another branch reach both ends.
        let is_sure = is_certain || ends != self.branch.ends;
        if is_sure && is_smooth(&series) && is_pinned(&series) {
            // The ends of the whole are known, and beside a cusp the series would miss them by several roundings.
            let misses = [0, 1]
                .map(|end| if ends[end] == self.locals[end].origin { series.height([-1.0, 1.0][end]) } else { 0.0 });
            series.terms[1] -= (misses[1] - misses[0]) / 2.0;
            patches.push(Patch::new(chord, across, series.powers(self.accuracy.min(1e-13 * length) / 4.0)));
            return Ok(());
        }
        let mut middle = ends[0] + (chord / 2.0 + across * series.height(0.0));
        if !is_certain {
            middle = self.decomposition.point_at(self.branch, middle.x, self.effort)?;
        }
        if !(0.1..0.9).contains(&(self.diagonal.dot(&(middle - ends[0])) / length)) {
            middle = self.decomposition.meet(self.branch, ends, self.diagonal, ends[0] + chord / 2.0, self.effort)?;
        }
        // A convex part with its middle on its chord is straight. Halving it on would end in patches so short that
        // rounding decides their direction, and with it the order of the branches round a singular point.
        if cross(chord, middle - ends[0]).abs() <= self.accuracy * chord.norm() {
            patches.push(Patch::new(chord, across, Vec::new()));
            return Ok(());
        }
        self.cover([ends[0], middle], &series, patches)?;
        self.cover([middle, ends[1]], &series, patches)
    }

    /// Gives the series between two points of the branch, and whether its middle node is proved to be on the branch.
    /// With no guide, exact algebra finds every node.
    fn interpolate(&self, ends: [Point; 2], guide: Option<&Series>) -> Result<(Series, bool)> {
        let (chord, normal) = (ends[1] - ends[0], left(self.diagonal));
        let frame = |offset: Vector| Vector::new(self.diagonal.dot(&offset), normal.dot(&offset));
        let local = &self.locals
            [usize::from(frame(ends[0] - self.locals[0].origin).x > frame(self.locals[1].origin - ends[1]).x)];
        // A bend that is minute beside its branch has lost its digits as seen from either end.
        let is_remote = frame(ends[0] - local.origin).x.abs() > REMOTE * frame(chord).x;
        let polynomial = &self.decomposition.diagonal[usize::from(self.branch.slope < 0)];
        let own = is_remote.then(|| LocalPolynomial::new(polynomial, self.diagonal, ends[0], frame(chord).x));
        let local = own.as_ref().unwrap_or(local);
        let (start, step) = (frame(ends[0] - local.origin), frame(chord));
        let (sense, room) =
            (if self.branch.is_negative_on_left { -1.0 } else { 1.0 }, 2.0 * chord.abs().min() + self.accuracy);
        let (mut heights, mut is_certain) = ([0.0; NODES], false);
        for (node, height) in heights.iter_mut().enumerate() {
            let done = 0.5 + 0.5 * CHEBYSHEV[1][node];
            let on_chord = start + step * done;
            let section = local.section(on_chord.x);
            let solve = |guess: f64| {
                let root = section.root(on_chord.y + guess, sense, self.accuracy / 4.0)?;
                Some(root - on_chord.y).filter(|height| height.abs() <= room)
            };
            let quick = guide.and_then(|guide| {
                let (here, whole) =
                    (frame(ends[0] - guide.ends[0]) + step * done, frame(guide.ends[1] - guide.ends[0]));
                solve(guide.height(2.0 * here.x / whole.x - 1.0) + whole.y * (here.x / whole.x) - here.y)
            });
            *height = match quick {
                Some(height) => height,
                None => {
                    let point = self.decomposition.meet(
                        self.branch,
                        ends,
                        self.diagonal,
                        ends[0] + chord * done,
                        self.effort,
                    )?;
                    let rounded = frame(point - ends[0]).y - step.y * done;
                    solve(rounded).filter(|better| (better - rounded).abs() <= 4.0 * self.accuracy).unwrap_or(rounded)
                }
            };
            if node == NODES / 2 {
                is_certain = quick.is_none() || section.is_alone(on_chord.y + *height, room / 2.0 + height.abs());
            }
        }
        let term = |k: usize| {
            CHEBYSHEV[k].iter().zip(heights).map(|(c, h)| c * h).sum::<f64>() * (1 + k.min(1)) as f64 / NODES as f64
        };
        Ok((Series { ends, terms: std::array::from_fn(term) }, is_certain))
    }
}
