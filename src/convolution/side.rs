//! The raw offset of one path, on one side.

use super::corner::Meeting;
use super::fold::phases;
use super::stretch::{Form, Stretch, beside};
use super::{Cap, Join, Mark, Pen, fit_accuracy};
use crate::curve::{CircularArc, Curve};
use crate::error::Result;
use crate::fit::{Bend, Conversion, Station, fit};
use crate::math::tolerance::Tolerance;
use crate::math::{Point, cross, distance, left, lerp, turn_between};
use std::f64::consts::{PI, TAU};

/// How the raw curve gets from one stretch's offset to the next one's.
#[derive(Clone, Copy)]
enum Link {
    /// They meet.
    None,
    /// They part, at a corner that turns by this angle.
    Join(f64),
    /// They overlap.
    Overlap(Meeting),
    /// Through two points inside the result.
    Ties([Point; 2]),
}

#[derive(Clone, Copy)]
pub(crate) struct Side<'t> {
    /// To the right of the path.
    pub reach: f64,
    pub join: Join,
    /// Whether every normal is swept for its whole length. Otherwise it may stop where another point of the path is
    /// nearer, which makes no difference to a round offset, and is much less work.
    pub is_exhaustive: bool,
    /// See [`Bend::of`].
    pub blur: f64,
    pub tolerance: &'t Tolerance,
}

type OffsetPen<'p, 'w> = Pen<'p, 'w, Mark>;

impl Side<'_> {
    /// A gap between offsets up to this size is closed by moving an end along its tangent.
    pub fn slack(tolerance: &Tolerance) -> f64 {
        tolerance.band / 4.0
    }

    /// Draws the raw offset of curves that are numbered from `first`, and leave no gaps. Gives the ends of the path, if
    /// it has a length.
    pub fn draw(
        &self,
        curves: &[Curve],
        first: usize,
        is_closed: bool,
        pen: &mut OffsetPen,
    ) -> Result<Option<[Station; 2]>> {
        let mut stretches = Vec::with_capacity(curves.len());
        for (index, curve) in curves.iter().enumerate() {
            pen.step()?;
            Stretch::split(curve, first + index, self, &mut stretches);
        }
        let count = stretches.len();
        let after = |i: usize| if i + 1 == count { 0 } else { i + 1 };
        let mut links: Vec<Link> =
            (0..count)
                .map(|i| {
                    if is_closed || i + 1 < count { self.link(&stretches[i], &stretches[after(i)]) } else { Link::None }
                })
                .collect();
        let claim =
            |link: &Link, side: usize| if let Link::Overlap(meeting) = link { meeting.lengths[side] } else { 0.0 };
        let budgets = |(i, stretch): (usize, &Stretch)| {
            let claims = [claim(&links[if i == 0 { count - 1 } else { i - 1 }], 1), claim(&links[i], 0)];
            claims.map(|claim| claim * (stretch.length / (claims[0] + claims[1])).min(1.0))
        };
        let budgets: Vec<[f64; 2]> = stretches.iter().enumerate().map(budgets).collect();
        for (i, link) in links.iter_mut().enumerate().take(if is_closed { count } else { count.saturating_sub(1) }) {
            let (corner, next) = (stretches[i].ends[1].point, after(i));
            match (*link, stretches.get_disjoint_mut([i, next])) {
                (Link::Overlap(meeting), Ok(pair)) => {
                    *link = meeting.cut(pair, [budgets[i][1], budgets[next][0]]).map_or(Link::None, Link::Ties)
                }
                (Link::Overlap(_), Err(_)) => *link = Link::Ties([corner; 2]),
                (Link::None, _) => stretches[next].stops[0] = stretches[i].stops[1],
                _ => {}
            }
        }
        pen.fix();
        for (i, (stretch, link)) in stretches.iter().zip(links).enumerate() {
            self.stretch(stretch, pen)?;
            let (from, to, mark) =
                (stretch.stops[1], stretches[after(i)].stops[0], Mark::at(stretch.curve, stretch.ends[1].t));
            match link {
                Link::Join(turn) => self.corner(&stretch.ends[1], [from, to], turn, mark, pen)?,
                Link::Ties([first, second]) => self.ties(&[from, first, second, to], mark, pen)?,
                Link::None | Link::Overlap(_) => {}
            }
        }
        Ok(stretches.first().zip(stretches.last()).map(|(first, last)| [first.ends[0], last.ends[1]]))
    }

    fn link(&self, before: &Stretch, after: &Stretch) -> Link {
        if distance(before.stops[1], after.stops[0]) <= Self::slack(self.tolerance) {
            return Link::None;
        }
        let headings = [before.ends[1].heading, after.ends[0].heading];
        let is_plain = cross(headings[0], headings[1]) * self.reach < 0.0 && headings[0].dot(&headings[1]) > -0.999;
        // A path that runs back along itself has a tip on both sides.
        let outwards =
            || (turn_between(headings[0], headings[1]) * self.reach.signum()).rem_euclid(TAU).copysign(self.reach);
        let turn = match () {
            () if is_plain => 0.0,
            // The sides of a hair may cross within the band. A round join is right at a spike, and hidden in a crack.
            () if self.join == Join::Round && !self.is_exhaustive && headings[0].dot(&headings[1]) < -0.9999 => {
                outwards()
            }
            () => before.turn_into(after, self.is_exhaustive).unwrap_or_else(outwards),
        };
        if turn * self.reach > 0.0 {
            return Link::Join(turn);
        }
        // A polygon with such slight corners stands for a curve, and like one is cut at its centres of curvature.
        let may_lose = !self.is_exhaustive && (self.join == Join::Round || headings[0].dot(&headings[1]) > 0.995);
        let is_safe = |meeting: &Meeting| may_lose || meeting.is_covered([before, after]);
        let meeting = is_plain.then(|| Meeting::of(before, after, self.reach)).flatten().filter(is_safe);
        meeting.map_or(Link::Ties([before.ends[1].point, after.ends[0].point]), Link::Overlap)
    }

    fn ties(&self, points: &[Point], mark: Mark, pen: &mut OffsetPen) -> Result<()> {
        points.windows(2).try_for_each(|pair| pen.tie(pair[0], pair[1], mark, Self::slack(self.tolerance)))
    }

    fn corner(&self, corner: &Station, ends: [Point; 2], turn: f64, mark: Mark, pen: &mut OffsetPen) -> Result<()> {
        match self.join {
            Join::Round => pen.add(CircularArc::about(corner.point, self.reach.abs(), ends, turn), mark),
            Join::Miter(limit) if limit * (turn / 2.0).cos() >= 1.0 && turn.abs() < PI - 1e-7 => {
                let tip = crate::math::checked(ends[0] + corner.heading * (self.reach * (turn / 2.0).tan()))?;
                pen.line(ends[0], tip, mark)?;
                pen.line(tip, ends[1], mark)
            }
            _ => pen.line(ends[0], ends[1], mark),
        }
    }

    /// Goes round an end of a path, from the right of `end` to its left.
    pub fn cap(&self, end: &Station, cap: Cap, mark: Mark, pen: &mut OffsetPen) -> Result<()> {
        let ([from, to], ahead) =
            ([1.0, -1.0].map(|side| beside(end, side * self.reach.abs())), end.heading * self.reach.abs());
        match cap {
            Cap::Butt => pen.line(from, to, mark),
            Cap::Round => pen.add(CircularArc::about(end.point, self.reach.abs(), [from, to], PI), mark),
            Cap::Square => {
                [from, from + ahead, to + ahead, to].windows(2).try_for_each(|side| pen.line(side[0], side[1], mark))
            }
        }
    }

    fn stretch(&self, stretch: &Stretch, pen: &mut OffsetPen) -> Result<()> {
        let (stops, kept) = (stretch.stops, [stretch.cuts[0] / stretch.length, 1.0 - stretch.cuts[1] / stretch.length]);
        let mark =
            Mark { curve: stretch.curve, range: kept.map(|share| lerp(stretch.ends[0].t, stretch.ends[1].t, share)) };
        match &stretch.form {
            Form::Free(bend) => self.free(bend, stretch, pen),
            _ if stretch.cuts != [0.0; 2] && kept[1] - kept[0] <= 4.0 * f64::EPSILON => self.ties(&stops, mark, pen),
            Form::Line => pen.line(stops[0], stops[1], mark),
            Form::Arc(arc) => {
                let (center, radius) = arc.circle(Self::slack(self.tolerance));
                let (radius, sweep) =
                    (radius + self.reach * stretch.curvature.signum(), arc.sweep() * (kept[1] - kept[0]));
                if 1.0 + stretch.curvature * self.reach > 0.0 && radius > self.tolerance.noise() {
                    return pen.add(CircularArc::about(center, radius, stops, sweep), mark);
                }
                self.ties(&[stops[0], center, stops[1]], mark, pen)?;
                if self.is_exhaustive && radius < -self.tolerance.noise() {
                    pen.add(CircularArc::about(center, -radius, [stops[1], stops[0]], -sweep), mark.reversed())?;
                    self.ties(&[stops[0], center, stops[1]], mark, pen)?;
                }
                Ok(())
            }
        }
    }

    /// Past its centres of curvature a strip would wind backwards and cancel others. So the raw curve follows those
    /// centres instead, and if every normal counts, goes once more round the fold beyond them.
    fn free(&self, bend: &Bend, stretch: &Stretch, pen: &mut OffsetPen) -> Result<()> {
        let range = bend.ends.map(|end| end.t);
        let offset = |t: f64| {
            let station = bend.station(t);
            let end = range.iter().position(|&end| end == t);
            Station { point: end.map_or_else(|| beside(&station, self.reach), |end| stretch.stops[end]), ..station }
        };
        let mark = |range: [f64; 2]| Mark { curve: stretch.curve, range: range.map(|t| bend.parameter(t)) };
        let follow = |path: &dyn Fn(f64) -> Station, range: [f64; 2], pen: &mut OffsetPen| {
            pen.drift = pen.drift.max(fit_accuracy(self.tolerance) + bend.blur);
            let goal = (Conversion::Cubics, fit_accuracy(self.tolerance));
            fit(&path, range.map(path), goal, &mut |curve, range| pen.add(curve, mark(range)))
        };
        if bend.turn * self.reach >= 0.0 {
            return follow(&offset, range, pen);
        }
        let center = |t: f64| {
            let (station, radius) =
                (bend.station(t), bend.curvature(t).recip().clamp(-self.reach.abs(), self.reach.abs()));
            Station { t, point: beside(&station, -radius), heading: left(station.heading) }
        };
        let speed = |t: f64| (1.0 + self.reach * bend.curvature(t)).max(-1e30);
        for run in phases(speed, range).chunk_by(|before, _| before.goes_on) {
            let [first, last] = [run[0].range[0], run[run.len() - 1].range[1]];
            if !run[0].is_negative {
                follow(&offset, [first, last], pen)?;
                continue;
            }
            for round in 0..=usize::from(self.is_exhaustive) {
                if round > 0 {
                    follow(&offset, [last, first], pen)?;
                }
                self.ties(&[offset(first).point, center(first).point], mark([first; 2]), pen)?;
                for phase in run {
                    match self.is_exhaustive {
                        true => follow(&center, phase.range, pen)?,
                        false => self.ties(&phase.range.map(|t| center(t).point), mark(phase.range), pen)?,
                    }
                }
                self.ties(&[center(last).point, offset(last).point], mark([last; 2]), pen)?;
            }
        }
        Ok(())
    }
}
