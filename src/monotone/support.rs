//! The formula that a piece follows, in a form that is quick to evaluate and invert.
//!
//! Points are given as *offsets*: displacements from the support's start, which keep their digits far from the origin.

use crate::curve::{BezierSegment, Curve, ParameterMap, PlacedTrace};
use crate::math::bernstein::last_level;
use crate::math::solve::{newton, quadratic};
use crate::math::{Point, Vector, fraction, greater, left, lerp, lesser};
use nalgebra::Vector3;

/// A smooth part of an input curve, over the parameters 0 to 1.
#[derive(Clone, Debug)]
pub(crate) struct Support {
    pub start: Point,
    /// Maps the support's parameter to the curve's.
    to_curve: ParameterMap,
    /// The scale of its offsets and velocities.
    size: f64,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    Line(Vector),
    Circle(Circle),
    /// The coefficients of t, t² and t³.
    Cubic([Vector; 3]),
    /// Homogeneous Bézier control points.
    Rational(Box<[Vector3<f64>]>),
    Implicit(Box<PlacedTrace>),
}

/// The circular arc `velocity · t / (1 − i·turn·t)` in complex numbers. With no turn it is a line, so no
/// radius is too large.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Circle {
    pub velocity: Vector,
    /// The tangent of half the sweep.
    pub turn: f64,
}

impl Circle {
    #[inline]
    pub fn offset_at(&self, t: f64) -> Vector {
        let h = self.turn * t;
        (self.velocity + left(self.velocity) * h) * (t / (1.0 + h * h))
    }

    /// The parameter of an offset that lies on the circle.
    #[inline]
    pub fn parameter_of(&self, offset: Vector) -> f64 {
        let along = offset.dot(&self.velocity);
        if self.turn == 0.0 { along / self.velocity.norm_squared() } else { offset.norm_squared() / along }
    }
}

impl Support {
    #[inline]
    pub(super) fn of_line(line: &Curve) -> Self {
        Self::line(line.start(), line.end(), ParameterMap::even(0.0, 1.0))
    }

    #[inline]
    fn line(start: Point, end: Point, to_curve: ParameterMap) -> Self {
        Self { start, to_curve, size: (end - start).abs().sum(), form: Form::Line(end - start) }
    }

    /// A circular arc of about a quarter turn at most, over the curve's parameters `range`.
    pub(super) fn circular(start: Point, end: Point, turn: f64, range: [f64; 2]) -> Self {
        let chord = end - start;
        let form = Form::Circle(Circle { velocity: chord - left(chord) * turn, turn });
        Self { start, to_curve: ParameterMap::from_start(range[0], range[1], turn), size: chord.abs().sum(), form }
    }

    pub(super) fn implicit(placed: &PlacedTrace) -> Self {
        let size = (placed.ends[1] - placed.ends[0]).abs().sum().max(placed.evaluate(0.5)[0].abs().sum());
        let to_curve = ParameterMap::even(placed.range[0], placed.range[1]);
        Self { start: placed.ends[0], to_curve, size, form: Form::Implicit(Box::new(placed.clone())) }
    }

    pub(super) fn of(segment: &BezierSegment) -> Self {
        let (start, polygon, to_curve) = (segment.start(), segment.polygon(), segment.to_curve);
        if segment.is_polynomial() && segment.degree() <= 3 {
            let points = [0, 1, 2, 3].map(|i| polygon[i.min(segment.degree())].point);
            return Self::polynomial(&points[..polygon.len()], to_curve);
        }
        let offset = |i: usize| polygon[i].point - start;
        let homogeneous = |i: usize| offset(i).push(1.0) * (polygon[i].weight / polygon[0].weight);
        let size = (1..polygon.len()).map(|i| offset(i).abs().sum()).fold(0.0, f64::max);
        Self { start, to_curve, size, form: Form::Rational((0..polygon.len()).map(homogeneous).collect()) }
    }

    /// A Bézier of two to four points, with no weights.
    #[inline]
    pub(super) fn polynomial(points: &[Point], to_curve: ParameterMap) -> Self {
        let (start, length) = (points[0], |v: Vector| v.x.abs() + v.y.abs());
        let (coefficients, size) = match *points {
            [_, b, c] => (
                [(b - start) * 2.0, (c - start) - (b - start) * 2.0, Vector::zeros()],
                length(b - start).max(length(c - start)),
            ),
            [_, b, c, d] => {
                let (first, second) = (b - start, (c - start) - (b - start));
                let size = length(first).max(length(c - start)).max(length(d - start));
                ([first * 3.0, (second - first) * 3.0, (d - start) - second * 3.0], size)
            }
            _ => return Self::line(start, points[points.len() - 1], to_curve),
        };
        Self { start, to_curve, size, form: Form::Cubic(coefficients) }
    }

    #[inline]
    pub fn is_line(&self) -> bool {
        matches!(self.form, Form::Line(_))
    }

    #[inline]
    pub fn circle(&self) -> Option<Circle> {
        if let Form::Circle(circle) = self.form { Some(circle) } else { None }
    }

    /// Like `circle`, with a line as a circle that does not turn.
    #[inline]
    pub fn line_or_circle(&self) -> Option<Circle> {
        if let Form::Line(velocity) = self.form { Some(Circle { velocity, turn: 0.0 }) } else { self.circle() }
    }

    pub(super) fn cubic(&self) -> Option<[Vector; 3]> {
        if let Form::Cubic(coefficients) = self.form { Some(coefficients) } else { None }
    }

    /// The parameter of the input curve at the support's parameter `t`.
    #[inline]
    pub fn curve_parameter(&self, t: f64) -> f64 {
        self.to_curve.at(t)
    }

    pub fn size(&self) -> f64 {
        self.size
    }

    /// Lower for the forms that are cheaper to work with.
    pub fn cost(&self) -> u8 {
        match self.form {
            Form::Line(_) => 0,
            Form::Circle(_) => 1,
            Form::Cubic(_) => 2,
            Form::Rational(_) => 3,
            Form::Implicit(_) => 4,
        }
    }

    /// The offset and the velocity at `t`.
    #[inline]
    pub fn evaluate(&self, t: f64) -> (Vector, Vector) {
        match &self.form {
            Form::Line(chord) => (chord * t, *chord),
            Form::Circle(Circle { velocity, turn }) => {
                let (h, normal) = (turn * t, left(*velocity));
                let shrink = 1.0 / (1.0 + h * h);
                let offset = (velocity + normal * h) * (t * shrink);
                (offset, (velocity * (1.0 - h * h) + normal * (2.0 * h)) * (shrink * shrink))
            }
            Form::Cubic([a, b, c]) => (((c * t + b) * t + a) * t, (c * (3.0 * t) + b * 2.0) * t + a),
            Form::Rational(points) => evaluate_rational(points, t),
            Form::Implicit(placed) => evaluate_implicit(placed, t),
        }
    }

    /// The distance from the point at `t` to `target`.
    #[inline]
    pub fn distance_at(&self, t: f64, target: Point) -> f64 {
        (target - self.start - self.evaluate(t).0).norm()
    }

    /// The direction at `t`, given the velocity there. At a cusp, where that vanishes, it is a velocity a little way
    /// towards the parameter `inwards`.
    #[inline]
    pub fn tangent(&self, t: f64, velocity: Vector, inwards: f64) -> Vector {
        /// As a fraction of the size. A slower velocity has too few digits for a direction; a higher limit would pass
        /// over real hooks.
        const LEAST_SPEED: f64 = 1e-9;
        /// The speed that is then sought. With less, rounding could turn the direction by more than an almost straight
        /// curve bends; with more, the direction would be taken further from `t`.
        const SOUND_SPEED: f64 = 1e-6;
        let is_slower = |tangent: Vector, speed: f64| tangent.x.abs() + tangent.y.abs() < speed * self.size;
        if !is_slower(velocity, LEAST_SPEED) {
            return velocity;
        }
        let (mut tangent, mut step) = (velocity, SOUND_SPEED * (inwards - t).abs());
        while is_slower(tangent, SOUND_SPEED) && step < (inwards - t).abs() / 16.0 {
            tangent = self.evaluate(t + step.copysign(inwards - t)).1;
            step *= 2.0;
        }
        tangent
    }

    /// The parameter at which `axis · offset` equals `value`. That product must rise from `range[0]` to `range[1]`.
    /// `fraction` says roughly how far along the range the answer is.
    #[inline]
    pub fn solve(&self, axis: Vector, value: f64, range: [f64; 2], fraction: f64) -> f64 {
        let within = |t: f64| lesser(greater(t, lesser(range[0], range[1])), greater(range[0], range[1]));
        let (guess, noise) =
            (lerp(range[0], range[1], fraction), f64::EPSILON * self.size * greater(axis.x.abs(), axis.y.abs()));
        match &self.form {
            Form::Line(chord) => within(value / axis.dot(chord)),
            Form::Circle(Circle { velocity, turn }) => {
                let square = turn * (axis.dot(&left(*velocity)) - value * turn);
                let [near, far] = quadratic(square, axis.dot(velocity), -value);
                within(if (far - guess).abs() < (near - guess).abs() { far } else { near })
            }
            Form::Cubic(coefficients) => {
                let [a, b, c] = coefficients.map(|v| axis.dot(&v));
                let f = |t: f64| (((c * t + b) * t + a) * t - value, (3.0 * c * t + 2.0 * b) * t + a);
                newton(f, range[0], range[1], guess, 2.0 * noise)
            }
            Form::Rational(_) | Form::Implicit(_) => {
                let f = |t: f64| {
                    let (offset, velocity) = self.evaluate(t);
                    (axis.dot(&offset) - value, axis.dot(&velocity))
                };
                newton(f, range[0], range[1], guess, 2.0 * noise)
            }
        }
    }

    /// The parameter of the foot of `target`, which is close to a monotone `range` of the support. A target just beyond
    /// an end of the range gets a parameter just beyond it.
    pub fn foot(&self, range: [f64; 2], target: Point) -> f64 {
        let t = self.foot_within(range, target);
        if range.contains(&t) { self.slide(t, target) } else { t }
    }

    /// A quicker `foot` for a point that is known to lie on the monotone `range`, whose ends are `from` and `to`.
    /// Returns the parameter, the point's distance from the support there, and the velocity.
    #[inline]
    pub fn locate(&self, range: [f64; 2], [from, to]: [Point; 2], point: Point) -> (f64, f64, Vector) {
        let target = point - self.start;
        let axis = if self.is_line() { to - from } else { (to - from).map(f64::signum) };
        let t = self.solve(axis, axis.dot(&target), range, fraction(axis.dot(&(point - from)), axis.dot(&(to - from))));
        let (offset, velocity) = self.evaluate(t);
        (t, (target - offset).norm(), velocity)
    }

    /// Takes one Newton step from `t` towards the foot of `target`, unless the velocity changes by a twelfth on the
    /// way. Where a cut has merged into a vertex, the edge then runs on along its own curve and is not bent to it.
    pub fn slide(&self, t: f64, target: Point) -> f64 {
        let (offset, velocity) = self.evaluate(t);
        let step = (target - self.start - offset).dot(&velocity) / velocity.norm_squared();
        let is_worthwhile = (velocity * step).amax() > 4.0 * f64::EPSILON * (self.size + target.coords.amax());
        let is_even = || (self.evaluate(t + step).1 - velocity).norm() < velocity.norm() / 12.0;
        if is_worthwhile && !self.is_line() && step.abs() < 1.0 && is_even() { t + step } else { t }
    }

    /// Like `foot`, clamped to the range.
    fn foot_within(&self, range: [f64; 2], target: Point) -> f64 {
        let target = target - self.start;
        let [first, last] = range.map(|t| self.evaluate(t).0);
        let project = |axis: Vector| {
            let fraction = axis.dot(&(target - first)) / axis.dot(&(last - first));
            if fraction >= 1.0 {
                range[1]
            } else if fraction > 0.0 {
                self.solve(axis, axis.dot(&target), range, fraction)
            } else {
                range[0]
            }
        };
        let chord = last - first;
        if self.is_line() {
            return project(chord);
        }
        // Any axis in the chord's quadrant rises along the range; the tangent there gives the nearest point.
        let quadrant = chord.map(f64::signum);
        let rough = project(quadrant);
        let (offset, velocity) = self.evaluate(rough);
        if (offset - target).amax() <= 16.0 * f64::EPSILON * self.size {
            return rough;
        }
        let better = project(velocity.abs().component_mul(&quadrant));
        if (self.evaluate(better).0 - target).norm_squared() < (offset - target).norm_squared() {
            better
        } else {
            rough
        }
    }
}

/// Kept out of line, so that `evaluate` stays small for the common forms.
#[inline(never)]
fn evaluate_implicit(placed: &PlacedTrace, t: f64) -> (Vector, Vector) {
    let [offset, velocity, _] = placed.evaluate(t);
    (offset, velocity)
}

fn evaluate_rational(points: &[Vector3<f64>], t: f64) -> (Vector, Vector) {
    let (early, late) = last_level(points, t);
    let (here, change) = (early * (1.0 - t) + late * t, (late - early) * (points.len() - 1) as f64);
    let offset = here.xy() / here.z;
    (offset, (change.xy() - offset * change.z) / here.z)
}
