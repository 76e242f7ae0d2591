//! Collects raw curves, and remembers what each was made from.

use crate::budget::Budget;
use crate::curve::{Curve, Line};
use crate::error::{ErrorKind, Result};
use crate::limits::MAX_CURVES;
use crate::math::{Point, distance, distance_to_chord};
use crate::parallel;
use std::ops::Range;

/// Fewer items than this are not shared among threads, since each may be large enough to be shared itself.
const FEW_ITEMS: usize = 16;

/// A stretch of one of the curves that raw curves are made from. It has no length if it is a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mark {
    pub curve: usize,
    pub range: [f64; 2],
}

impl Mark {
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { range: [self.range[1], self.range[0]], ..self }
    }

    pub fn at(curve: usize, t: f64) -> Self {
        Self { curve, range: [t; 2] }
    }
}

/// `M` is one mark for an offset, and one in each operand for a sum.
pub(crate) struct Pen<'p, 'w, M> {
    pub curves: Vec<Curve>,
    pub marks: Vec<M>,
    /// The number of curves up to the end of each contour.
    pub ends: Vec<usize>,
    /// A bound on the error of the curves that are fits.
    pub drift: f64,
    /// The number of curves up to the last that must stay as it is.
    fixed: usize,
    budget: &'p mut Budget<'w>,
}

impl<'p, 'w, M> Pen<'p, 'w, M> {
    pub fn new(capacity: usize, budget: &'p mut Budget<'w>) -> Self {
        let (curves, marks) = (Vec::with_capacity(capacity), Vec::with_capacity(capacity));
        Self { curves, marks, ends: Vec::new(), drift: 0.0, fixed: 0, budget }
    }

    #[inline]
    pub fn step(&mut self) -> Result<()> {
        self.budget.step()
    }

    /// Collects what `work` makes of consecutive ranges of `0..count`, which together are about as much work as `size`
    /// edges, under this pen's budget.
    pub fn gather<T: Send>(
        &mut self,
        count: usize,
        size: usize,
        work: impl Fn(Range<usize>) -> Vec<T> + Sync,
    ) -> Result<Vec<T>> {
        let mut all = Vec::new();
        parallel::in_order(count, size, work, |mut part, done| {
            if all.is_empty() {
                all = part;
                all.reserve((all.len() as f64 / done) as usize - all.len());
            } else {
                all.append(&mut part);
            }
            if done < 1.0 { self.budget.stride(0.0) } else { self.step() }
        })?;
        Ok(all)
    }

    #[inline]
    pub fn add(&mut self, curve: Curve, mark: M) -> Result<()> {
        if self.curves.len() == MAX_CURVES {
            return Err(ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into());
        }
        self.curves.push(curve);
        self.marks.push(mark);
        self.fix();
        self.step()
    }

    #[inline]
    pub fn line(&mut self, from: Point, to: Point, mark: M) -> Result<()> {
        if from == to { Ok(()) } else { self.add(Line::between([from, to]), mark) }
    }

    /// What has been drawn so far stays as it is.
    fn fix(&mut self) {
        self.fixed = self.curves.len();
    }

    pub fn end_contour(&mut self) {
        self.ends.push(self.curves.len());
        self.fix();
    }

    /// Draws a *connector*: a line that lies inside the result and only keeps the windings right. Where it runs back
    /// along the last one, to within `slack`, the two cancel, which spares the sweep all that they would have crossed.
    pub fn connect(&mut self, mut from: Point, to: Point, mark: M, slack: f64) -> Result<()> {
        let fixed = self.fixed;
        while let Some(last) = self.curves[fixed..].last().filter(|_| from != to) {
            let start = last.start();
            let (near, far) = if distance(start, from) < distance(to, from) { (start, to) } else { (to, start) };
            if distance_to_chord(near, from, far) > slack {
                break;
            }
            self.curves.pop();
            self.marks.pop();
            from = start;
        }
        self.line(from, to, mark)?;
        self.fixed = fixed;
        Ok(())
    }
}

impl Pen<'_, '_, Mark> {
    /// Lets `draw` draw consecutive ranges of `0..count`, which together are about as much work as `size` edges. They
    /// may be drawn on several threads. No connector cancels one of another range, so the outcome is the same.
    pub fn in_parts(
        &mut self,
        count: usize,
        size: usize,
        draw: impl Fn(Range<usize>, &mut Pen<Mark>) -> Result<()> + Sync,
    ) -> Result<()> {
        if count < FEW_ITEMS || !parallel::uses_threads(size) {
            let direct = |part, _| {
                self.fix();
                draw(part, self).map(|()| self.fix())
            };
            return parallel::in_order(count, if count < FEW_ITEMS { 0 } else { size }, |part| part, direct);
        }
        let apart = |part| -> Result<_> {
            let budget = &mut Budget::unlimited();
            let mut pen = Pen::new(0, budget);
            draw(part, &mut pen)?;
            Ok((pen.curves, pen.marks, pen.ends, pen.drift))
        };
        parallel::in_order(count, size, apart, |drawn, _| {
            let (curves, marks, ends, drift) = drawn?;
            self.ends.extend(ends.into_iter().map(|end| end + self.curves.len()));
            self.drift = self.drift.max(drift);
            self.fix();
            curves.into_iter().zip(marks).try_for_each(|(curve, mark)| self.add(curve, mark))
        })
    }

    /// Turns round all that was drawn from the curve `first` on.
    pub fn reverse_from(&mut self, first: usize) {
        self.curves[first..].reverse();
        self.curves[first..].iter_mut().for_each(|curve| *curve = curve.reversed());
        self.marks[first..].reverse();
        self.marks[first..].iter_mut().for_each(|mark| *mark = mark.reversed());
        self.fix();
    }

    /// Draws curves of the path itself, which are numbered from `first`.
    pub fn retrace(&mut self, curves: &[Curve], first: usize, is_backwards: bool) -> Result<()> {
        let start = self.curves.len();
        for (index, curve) in curves.iter().enumerate() {
            if !matches!(curve, Curve::Line(_)) || curve.start() != curve.end() {
                self.add(curve.clone(), Mark { curve: first + index, range: curve.limits() })?;
            }
        }
        if is_backwards {
            self.reverse_from(start);
        }
        Ok(())
    }
}
