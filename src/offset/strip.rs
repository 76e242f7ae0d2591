//! The far side of the strip that one stretch sweeps.

use super::fold::phases;
use super::side::OffsetPen;
use super::stretch::{Form, Stretch, beside};
use super::{Mark, Side, fit_accuracy};
use crate::curve::CircularArc;
use crate::error::Result;
use crate::fit::{Bend, Conversion, Station, fit};
use crate::math::{left, lerp};

impl Side<'_> {
    pub(super) fn stretch(&self, stretch: &Stretch, pen: &mut OffsetPen) -> Result<()> {
        let (stops, kept) = (stretch.stops, [stretch.cuts[0] / stretch.length, 1.0 - stretch.cuts[1] / stretch.length]);
        let mark = Mark {
            curve: stretch.curve,
            range: kept.map(|fraction| lerp(stretch.ends[0].t, stretch.ends[1].t, fraction)),
        };
        match &stretch.form {
            Form::Free(bend, range) => self.free(bend, *range, stretch, pen),
            Form::Pivot(turn) => {
                let arc = CircularArc::about(stretch.ends[0].point, self.reach.abs(), stops, *turn);
                pen.add(arc, Mark::at(stretch.curve, stretch.ends[0].t))
            }
            Form::Buried => self.ties(&stops, Mark::at(stretch.curve, stretch.ends[1].t), pen),
            _ if stretch.cuts != [0.0; 2] && kept[1] - kept[0] <= 4.0 * f64::EPSILON => self.ties(&stops, mark, pen),
            Form::Line => pen.line(stops[0], stops[1], mark),
            Form::Arc(arc) => {
                let (center, radius) = arc.circle(Self::slack(self.tolerance));
                let radius = radius + self.reach * stretch.curvature.signum();
                let sweep = arc.sweep() * (stretch.ends[1].t - stretch.ends[0].t) * (kept[1] - kept[0]);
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
    fn free(&self, bend: &Bend, range: [f64; 2], stretch: &Stretch, pen: &mut OffsetPen) -> Result<()> {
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
