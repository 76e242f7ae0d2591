//! Finds the crossings, and makes sure that nothing else meets.

use super::boxes::Boxes;
use super::edges::{Edge, Edges};
use super::{Attempt, Stop, require};
use crate::contact::{Meeting, contact, plainly_apart};
use crate::math::tolerance::Tolerance;
use crate::math::{Bounds, Point, cross};
use crate::monotone::{Side, Span};
use crate::parallel;
use crate::sweep::Watch;
use crate::workspace::{Scratch, reusable};
use std::ops::Range;

/// Spans that are kept for the next pair. Pairs come strip by strip, so an edge's are close together.
const KEPT_SPANS: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Crossing {
    pub point: Point,
    /// The most by which the point misses either curve.
    pub radius: f64,
    pub(super) edges: [u32; 2],
    /// Of each edge's carrier.
    pub(super) parameters: [f64; 2],
    /// Of the angle from the first edge to the second.
    pub(super) sine: f64,
}

reusable!(Crossing);

#[derive(Default)]
struct Found {
    crossings: Scratch<Crossing>,
    close_calls: Vec<u32>,
}

struct Survey<'s, 'a> {
    edges: &'s Edges<'a>,
    /// Each span in the place of its edge's last bits, so that it is worked out about once.
    owners: [u32; KEPT_SPANS],
    places: [u8; KEPT_SPANS],
    spans: smallvec::SmallVec<[Span<'a>; KEPT_SPANS]>,
    found: Found,
}

impl Edges<'_> {
    pub(super) fn crossings(&mut self, boxes: &Boxes, watch: &mut Watch) -> Attempt<Scratch<Crossing>> {
        let (mut all, mut close_calls, edges) = (None::<Scratch<Crossing>>, Vec::new(), &*self);
        let survey = |strips: Range<usize>| -> Attempt<Found> {
            let mut survey = Survey {
                edges,
                owners: [u32::MAX; KEPT_SPANS],
                places: [0; KEPT_SPANS],
                spans: Default::default(),
                found: Found::default(),
            };
            boxes.overlaps(strips, |pairs| pairs.iter().try_for_each(|&pair| survey.examine(pair)))?;
            Ok(survey.found)
        };
        parallel::in_order(boxes.strip_count(), edges.all.len(), survey, |found, done| {
            let found = found?;
            close_calls.extend(found.close_calls);
            match &mut all {
                Some(all) => all.extend_from_slice(&found.crossings),
                None => all = Some(found.crossings),
            }
            watch.allow_crossings(all.as_ref().map_or(0, |all| all.len()))?;
            Ok::<(), Stop>(watch.stride(done)?)
        })?;
        self.note_close_calls(close_calls)?;
        Ok(all.unwrap_or_default())
    }
}

/// Whether two edges, of which `b` follows `a`, plainly have only that vertex in common.
#[inline]
fn lead_apart(a: &Edge, b: &Edge, margin: f64) -> bool {
    let onwards = (a.ends[1] - a.ends[0]).component_mul(&(b.ends[1] - b.ends[0]));
    ((onwards.x >= 0.0) | (onwards.y >= 0.0)) & !b.box_holds(a.ends[0], margin) & !a.box_holds(b.ends[1], margin)
}

impl<'a> Survey<'_, 'a> {
    #[inline]
    fn examine(&mut self, pair: [u32; 2]) -> Attempt<()> {
        let (edges, tolerance) = (self.edges, &self.edges.tolerance);
        // The one that the other follows goes first, or else the earlier.
        let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
        let pair = if edges.all[high as usize].next == low { [high, low] } else { [low, high] };
        let [a, b] = pair.map(|index| &edges.all[index as usize]);
        if a.next == pair[1] && lead_apart(a, b, tolerance.merge()) {
            return Ok(());
        }
        self.meet(pair, tolerance).or_else(|stop| {
            self.found.close_calls.extend(pair);
            self.meet(pair, edges.narrow.as_ref().ok_or(stop)?)
        })
    }

    fn meet(&mut self, pair: [u32; 2], tolerance: &Tolerance) -> Attempt<()> {
        let [a, b] = pair.map(|index| &self.edges.all[index as usize]);
        require(!a.starts_near(b, tolerance.merge()))?;
        if self.edges.carrier(a).is_line()
            && self.edges.carrier(b).is_line()
            && self.lines(pair, [a, b], tolerance.band)
        {
            return Ok(());
        }
        let places = self.places_of(pair);
        let (first, second) = (&self.spans[places[0]], &self.spans[places[1]]);
        let is_apart = plainly_apart(first, second, tolerance.band).is_some();
        let follows = [a.next == pair[1], b.next == pair[0]];
        if is_apart && follows == [false; 2] {
            return Ok(());
        }
        // Every vertex starts one edge, whose box holds it.
        let is_clear = |point: Point, edge: &Edge, span: &Span| {
            !edge.box_holds(point, tolerance.band) || span.side(point, tolerance.band) != Side::Within
        };
        require((follows[1] || is_clear(a.ends[0], b, second)) && (follows[0] || is_clear(b.ends[0], a, first)))?;
        if is_apart {
            return Ok(());
        }
        let contact = contact(first, second, tolerance);
        let are_crossings = contact.meetings.iter().all(|meeting| matches!(meeting, Meeting::Crossing(_)));
        require(
            are_crossings
                && (contact.side != Side::Within
                    || (follows != [true; 2] && follows != [false; 2] && first.rise != second.rise)),
        )?;
        let mut turns_left = (contact.side == Side::Above) == (a.is_forward() == b.is_forward());
        for meeting in contact.meetings {
            let Meeting::Crossing(point) = meeting else { continue };
            let [(s, s_miss, u), (t, t_miss, v)] = [a, b]
                .map(|edge| self.edges.carrier(edge).locate(self.edges.pieces.range(edge.piece), edge.ends, point));
            let sine = cross(u, v) / (u.norm() * v.norm());
            require(if turns_left { sine > 0.0 } else { sine < 0.0 })?;
            let point = point.map(|c| c + 0.0);
            self.found.crossings.push(Crossing {
                point,
                radius: s_miss.max(t_miss),
                edges: pair,
                parameters: [s, t],
                sine,
            });
            turns_left = !turns_left;
        }
        Ok(())
    }

    /// Decides a pair of lines, unless an end of one is near the other's line.
    #[inline]
    fn lines(&mut self, pair: [u32; 2], [a, b]: [&Edge; 2], band: f64) -> bool {
        let (u, v) = (a.ends[1] - a.ends[0], b.ends[1] - b.ends[0]);
        let (mine, theirs) = (a.ends.map(|end| cross(v, end - b.ends[0])), b.ends.map(|end| cross(u, end - a.ends[0])));
        let is_clear =
            |[from, to]: [f64; 2], of: crate::math::Vector| from.abs().min(to.abs()) > band * (of.x.abs() + of.y.abs());
        let (clear, crosses) =
            ([is_clear(mine, v), is_clear(theirs, u)], [mine, theirs].map(|[from, to]| (from < 0.0) != (to < 0.0)));
        if (clear[0] && !crosses[0]) || (clear[1] && !crosses[1]) {
            return true;
        }
        if clear != [true; 2] {
            return false;
        }
        let s = mine[0] / (mine[0] - mine[1]);
        // Clamping makes a crossing with a level or upright line lie on it exactly.
        let point = Bounds::new(b.ends[0], b.ends[1]).clamp(a.ends[0] + u * s).map(|c| c + 0.0);
        let (t, lengths) = ((point - b.ends[0]).dot(&v) / v.norm_squared(), u.norm() * v.norm());
        let radius = (point - b.ends[0] - v * t).norm().max((point - a.ends[0] - u * s).norm());
        self.found.crossings.push(Crossing {
            point,
            radius,
            edges: pair,
            parameters: [s, t],
            sine: cross(u, v) / lengths,
        });
        true
    }

    #[inline]
    fn places_of(&mut self, pair: [u32; 2]) -> [usize; 2] {
        let first = pair[0] as usize % KEPT_SPANS;
        let second = Some(pair[1] as usize % KEPT_SPANS).filter(|&slot| slot != first).unwrap_or(first ^ 1);
        [(first, pair[0]), (second, pair[1])].map(|(slot, index)| {
            if self.owners[slot] != index {
                let span = self.edges.span(&self.edges.all[index as usize]);
                if std::mem::replace(&mut self.owners[slot], index) == u32::MAX {
                    self.places[slot] = self.spans.len() as u8;
                    self.spans.push(span);
                } else {
                    self.spans[usize::from(self.places[slot])] = span;
                }
            }
            usize::from(self.places[slot])
        })
    }
}
