//! Draws the far side of the strip that one stretch sweeps: its offset, as far as that does not fold back.

use super::fold::phases;
use super::raw_offset::{OffsetPen, RawOffset};
use super::stretch::{Form, Stretch, beside};
use super::{Join, Mark, fit_accuracy};
use crate::curve::CircularArc;
use crate::error::Result;
use crate::fit::{Bend, Conversion, Station, fit};
use crate::math::{Point, fraction, left, lerp};

impl RawOffset<'_> {
    pub(super) fn strip(&self, stretch: &Stretch, pen: &mut OffsetPen) -> Result<()> {
        let (stops, cut) = (stretch.stops, stretch.cuts.map(|cut| fraction(cut, stretch.length)));
        let kept = [cut[0], 1.0 - cut[1]];
        let mark = Mark {
            curve: stretch.curve,
            range: kept.map(|fraction| lerp(stretch.ends[0].t, stretch.ends[1].t, fraction)),
        };
        match &stretch.form {
            Form::Free(bend, range) => self.free(bend, *range, stretch, pen),
            Form::Pivot(turn) => {
                let arc = CircularArc::about(stretch.ends[0].point, self.offset.abs(), stops, *turn);
                pen.add(arc, stretch.mark_at(0))
            }
            Form::Buried => self.connect(&stops, stretch.mark_at(1), pen),
            _ if stretch.cuts != [0.0; 2] && kept[1] - kept[0] <= 4.0 * f64::EPSILON => self.connect(&stops, mark, pen),
            Form::Line => pen.line(stops[0], stops[1], mark),
            Form::Arc(arc) => {
                let (center, radius) = arc.circle(self.tolerance.slack());
                let radius = radius + self.offset * stretch.curvature.signum();
                let sweep = arc.sweep() * (stretch.ends[1].t - stretch.ends[0].t) * (kept[1] - kept[0]);
                if 1.0 + stretch.curvature * self.offset > 0.0 && radius > self.tolerance.noise() {
                    return pen.add(CircularArc::about(center, radius, stops, sweep), mark);
                }
                if self.has_full_normals && radius < -self.tolerance.noise() {
                    return self.fold((center, -radius), stops, sweep, mark, pen);
                }
                self.connect(&[stops[0], center, stops[1]], mark, pen)
            }
        }
    }

    /// Goes from one of two `stops` on a circle to the other through its centre, and once round the sector between them,
    /// which normals sweep after they have passed that centre.
    pub(super) fn fold(
        &self,
        (center, radius): (Point, f64),
        [from, to]: [Point; 2],
        sweep: f64,
        mark: Mark,
        pen: &mut OffsetPen,
    ) -> Result<()> {
        self.connect(&[from, center, to], mark, pen)?;
        pen.add(CircularArc::about(center, radius, [to, from], -sweep), mark.reversed())?;
        self.connect(&[from, center, to], mark, pen)
    }

    /// Draws the offset of a range of a free-form bend, as fitted cubics. Past its centres of curvature a strip would
    /// wind backwards and cancel others, so there the raw curve follows the centres. With full normals it also goes
    /// round the fold beyond them.
    fn free(&self, bend: &Bend, range: [f64; 2], stretch: &Stretch, pen: &mut OffsetPen) -> Result<()> {
        let beside_at = |t: f64| {
            let station = bend.station(t);
            let end = range.iter().position(|&end| end == t);
            Station { point: end.map_or_else(|| beside(&station, self.offset), |end| stretch.stops[end]), ..station }
        };
        let mark = |range: [f64; 2]| Mark { curve: stretch.curve, range: range.map(|t| bend.parameter(t)) };
        let follow = |path: &dyn Fn(f64) -> Station, range: [f64; 2], pen: &mut OffsetPen| {
            pen.drift = pen.drift.max(fit_accuracy(&self.tolerance) + bend.blur);
            let goal = (Conversion::Cubics, fit_accuracy(&self.tolerance));
            fit(&path, range.map(path), goal, &mut |curve, range| pen.add(curve, mark(range)))
        };
        if bend.turn * self.offset >= 0.0 {
            return follow(&beside_at, range, pen);
        }
        let center = |t: f64| {
            let (station, radius) =
                (bend.station(t), bend.curvature(t).recip().clamp(-self.offset.abs(), self.offset.abs()));
            Station { t, point: beside(&station, -radius), heading: left(station.heading) }
        };
        let speed = |t: f64| (1.0 + self.offset * bend.curvature(t)).max(-1e30);
        for run in phases(speed, range).chunk_by(|before, _| before.goes_on) {
            let [first, last] = [run[0].range[0], run[run.len() - 1].range[1]];
            if !run[0].is_negative {
                follow(&beside_at, [first, last], pen)?;
                continue;
            }
            for round in 0..=usize::from(self.has_full_normals) {
                if round > 0 {
                    follow(&beside_at, [last, first], pen)?;
                }
                self.connect(&[beside_at(first).point, center(first).point], mark([first; 2]), pen)?;
                for phase in run {
                    // Round joins hide the centres, so that chords will do.
                    match self.has_full_normals || self.join != Join::Round {
                        true => follow(&center, phase.range, pen)?,
                        false => self.connect(&phase.range.map(|t| center(t).point), mark(phase.range), pen)?,
                    }
                }
                self.connect(&[center(last).point, beside_at(last).point], mark([last; 2]), pen)?;
            }
        }
        Ok(())
    }
}
