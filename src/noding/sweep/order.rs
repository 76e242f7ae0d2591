//! Which of two edges is on top, and until when. Each pair that meets is asked once a pass.

use super::Findings;
use super::graph::{EdgeId, Graph};
use crate::contact::{Meeting, contact, plainly_apart, tangency_beyond};
use crate::curve::Curve;
use crate::math::{Point, precedes};
use crate::monotone::{MonotoneArc, Side};
use rustc_hash::FxHashMap;

/// An edge with its geometry worked out.
#[derive(Clone, Copy)]
pub(super) struct Active<'a> {
    pub id: EdgeId,
    pub arc: MonotoneArc<'a>,
    /// What the answers about it are kept under: its id, unless it was restarted at a [pencil](super::pencil).
    key: u32,
}

impl<'a> Active<'a> {
    #[inline]
    pub fn new(graph: &Graph<'a>, id: EdgeId) -> Self {
        Self { id, arc: graph.arc(&graph.edges[id]), key: id.index() as u32 }
    }

    fn is_restarted(&self) -> bool {
        self.key as usize != self.id.index()
    }
}

/// The side of one edge seen from another at some moment of the sweep.
pub(super) struct Order {
    pub side: Side,
    /// When they next change sides.
    pub until: Option<Point>,
}

#[derive(Clone, Copy)]
struct Answer {
    side: Side,
    crossings: u8,
    first_crossing: u32,
}

pub(super) struct Orders<'g, 'a> {
    graph: &'g Graph<'a>,
    answers: FxHashMap<[u32; 2], Answer>,
    next_key: u32,
    /// When the sweep takes each crossing: at its point, but never after either edge has ended.
    moments: Vec<Point>,
    pub findings: Findings,
}

impl<'g, 'a> Orders<'g, 'a> {
    pub fn new(graph: &'g Graph<'a>) -> Self {
        let (answers, next_key) = (FxHashMap::default(), graph.edges.len() as u32);
        Self { graph, answers, next_key, moments: Vec::new(), findings: Findings::default() }
    }

    /// An edge that goes on as `arc`, about which nothing is known yet.
    pub fn restarted(&mut self, id: EdgeId, arc: MonotoneArc<'a>) -> Active<'a> {
        self.next_key += 1;
        Active { id, arc, key: self.next_key }
    }

    /// The side of `a` seen from `b` just after `now`. Asking also records where they meet.
    #[inline]
    pub fn between(&mut self, a: &Active, b: &Active, now: Point) -> Order {
        // One order of the arguments, so that rounding cannot give two answers.
        let (first, second) = if a.id < b.id { (a, b) } else { (b, a) };
        let order = match plainly_apart(&first.arc, &second.arc, self.graph.tolerance.band) {
            Some(side) => Order { side, until: None },
            None => self.solved(first, second, now),
        };
        if a.id < b.id { order } else { Order { side: order.side.opposite(), ..order } }
    }

    fn solved(&mut self, a: &Active, b: &Active, now: Point) -> Order {
        let answer = self.answers.get(&[a.key, b.key]).copied().unwrap_or_else(|| self.ask(a, b));
        let moments = &self.moments[answer.first_crossing as usize..][..usize::from(answer.crossings)];
        let passed = moments.iter().take_while(|&&moment| !precedes(now, moment)).count();
        let side = if passed % 2 == 0 { answer.side } else { answer.side.opposite() };
        Order { side, until: moments.get(passed).copied() }
    }

    /// Joints and monotone cuts can leave a point of contact on two edges that lie wholly in its horn. Only their
    /// curves tell that from an overlap.
    fn hidden_tangency(&self, a: &Active, b: &Active) -> Option<Point> {
        let (graph, edges) = (self.graph, [a, b].map(|active| &self.graph.edges[active.id]));
        let lengths = edges.map(|edge| match graph.pieces.curve_of(edge.lead.piece) {
            Curve::Nurbs(_) | Curve::Implicit(_) => graph.pieces.support(edge.lead.piece).size(),
            curve => curve.rough_length(),
        });
        // The curvature of an edge that repair has bent says nothing.
        let is_true = edges.iter().all(|edge| graph.deviation(edge) <= graph.tolerance.rounding_margin());
        is_true.then(|| tangency_beyond(&a.arc, &b.arc, lengths[0].min(lengths[1]), &graph.tolerance))?
    }

    fn ask(&mut self, a: &Active, b: &Active) -> Answer {
        let contact = contact(&a.arc, &b.arc, &self.graph.tolerance);
        let (pair, first_crossing) = ([a.id, b.id], self.moments.len());
        let earlier = |p: Point, q: Point| if precedes(q, p) { q } else { p };
        for &meeting in &contact.meetings {
            match meeting {
                Meeting::Crossing(point) => {
                    self.findings.contacts.push((point, pair));
                    self.moments.push(earlier(point, earlier(a.arc.to, b.arc.to)));
                }
                Meeting::Touch(point) => self.findings.contacts.push((point, pair)),
                Meeting::End { arc, end: 0 } if [a, b][arc].is_restarted() => {}
                Meeting::End { arc, end } => {
                    self.findings.cuts.push((pair[1 - arc], self.graph.edges[pair[arc]].ends[end]));
                }
            }
        }
        if contact.side == Side::Within && matches!(contact.meetings[..], [Meeting::End { .. }, Meeting::End { .. }]) {
            self.findings.contacts.extend(self.hidden_tangency(a, b).map(|point| (point, pair)));
        }
        if contact.side == Side::Within && contact.meetings.is_empty() {
            self.findings.overlaps.push(pair);
        }
        let crossings = u8::try_from(self.moments.len() - first_crossing).unwrap_or(u8::MAX);
        let answer = Answer { side: contact.side, crossings, first_crossing: first_crossing as u32 };
        if !contact.meetings.is_empty() {
            self.answers.insert([a.key, b.key], answer);
        }
        answer
    }
}
